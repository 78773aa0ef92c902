/* Fitting a picture to a window, and shrinking its dots to the samples that a window can show. */
#ifndef TTYMSX_TERMINAL_SCALE_H
#define TTYMSX_TERMINAL_SCALE_H

#include <ttymsx/types.h>

#include "terminal/grid.h"

/* The picture's size in square units: the dots of 512-wide and of interlaced modes are halves. */
int picture_shape_width(TtymsxPicture picture);
int picture_shape_height(TtymsxPicture picture);

/* The cells that the picture takes in the middle of a window whose cells are twice as high as wide. */
Area scale_fit(TtymsxPicture picture, int columns, int rows);
/* Fills `samples`, row after row, with `width` by `height` colours. */
void scale_picture(TtymsxPicture picture, Palette *palette, uint32_t *samples, int width, int height);

#endif
