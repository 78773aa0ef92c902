/* The steps of PAINT that the BIOS also offers. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_PAINT_H
#define TTYMSX_FIRMWARE_GRAPHICS_PAINT_H

#include "firmware/graphics/canvas.h"

/* PNTINI: sets BRDATR. SCREEN 2 and 4 take ATRBYT whatever is given. False if it is no colour. */
bool paint_set_border(const Canvas *canvas, uint8_t border);

/* Whether a cell has the colour in BRDATR. */
bool paint_is_border(const Canvas *canvas, Point cell);

/* Counts the cells from `from` on, rightwards for a `step` of 1 and leftwards for -1, that come before the
 * border or the edge. Sets *unpainted if one of them lacks the colour in ATRBYT. */
int paint_measure(const Canvas *canvas, Point from, int step, bool *unpainted);

/* Gives a run the colour in ATRBYT, and charges for having found it. */
void paint_fill(const Canvas *canvas, Point first, int length);

#endif
