/* Draws rows of the picture, in any mode, from VRAM and the registers as they are. */
#ifndef TTYMSX_VIDEO_ROW_H
#define TTYMSX_VIDEO_ROW_H

#include "video/picture.h"

/* Where the 240 dots of a text row lie among the 256 of the others. */
enum { ROW_TEXT_LEFT = 9, ROW_TEXT_WIDTH = 240 };

/* Draws rows[first] up to, but not including, rows[end]. */
void rows_draw(const Vdp *vdp, VdpRow *rows, unsigned first, unsigned end, bool odd_field);

#endif
