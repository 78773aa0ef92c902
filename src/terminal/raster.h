/* A picture as real pixels, for terminals with sixels or kitty's graphics protocol. */
#ifndef TTYMSX_TERMINAL_RASTER_H
#define TTYMSX_TERMINAL_RASTER_H

#include <ttymsx/types.h>

#include "formats/buffer.h"

/* Both draw at the cursor. */
void raster_sixel(Buffer *out, TtymsxPicture picture, int width, int height);
/* The terminal scales the picture to the cells. A `lasting` one is replaced by the next, and by nothing else.
 */
void raster_kitty(Buffer *out, TtymsxPicture picture, int columns, int rows, bool lasting);

#define RASTER_KITTY_REMOVE "\033_Ga=d,d=I,i=9938,q=2\033\\"

#endif
