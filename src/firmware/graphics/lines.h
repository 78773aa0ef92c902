/* Lines and boxes between two dots. A dot that is off the screen is first moved to the nearest edge. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_LINES_H
#define TTYMSX_FIRMWARE_GRAPHICS_LINES_H

#include "firmware/graphics/canvas.h"

typedef void Figure(const Canvas *canvas, Point from, Point to, Ink ink);

/* Charges only for its cells: the fixed cost depends on who asks. */
void draw_line(const Canvas *canvas, Point from, Point to, Ink ink);
/* These charge all their time. */
void draw_box(const Canvas *canvas, Point from, Point to, Ink ink);
void draw_filled_box(const Canvas *canvas, Point from, Point to, Ink ink);

#endif
