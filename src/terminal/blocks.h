/* A picture as block characters: halves, quadrants, sextants, or what ASCII can do. */
#ifndef TTYMSX_TERMINAL_BLOCKS_H
#define TTYMSX_TERMINAL_BLOCKS_H

#include <ttymsx/types.h>

#include "terminal/grid.h"

/* `area` lies within the grid. Styles that are not made of characters give halves. False without memory. */
bool blocks_draw(Grid *grid, Area area, TtymsxPicture picture, PixelStyle style, Palette *palette);

#endif
