/* The arguments that the graphics statements share: points, colours, pages and logical operations. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_ARGUMENTS_H
#define TTYMSX_FIRMWARE_GRAPHICS_ARGUMENTS_H

#include "firmware/graphics/canvas.h"

/* The point that STEP, LINE - and DRAW go on from. It may be off the screen. */
Point last_point(Firmware *fw);
void last_point_set(Firmware *fw, Point point);

/* The canvas: Illegal function call in a text mode, or for the second in any but SCREEN 5-8. */
Canvas graphics_canvas(Firmware *fw);
Canvas bitmap_canvas(Firmware *fw);

/* ATRBYT and LOGOPR. */
Ink current_ink(Firmware *fw);

/* Passes the comma before an optional argument, and tells whether the argument is there. After a final
 * comma it counts as there, so that reading it is a Missing operand. */
bool argument_follows(Firmware *fw);

/* [STEP](x,y). The first leaves the last point alone; the second makes this the last point. */
Point argument_position(Firmware *fw);
Point argument_point(Firmware *fw);
/* [,colour], with the system variable that gives the default. The colour is left in ATRBYT. */
uint8_t argument_colour(const Canvas *canvas, uint16_t default_variable);
/* [,operation], which only the bitmap modes take. The operation is left in LOGOPR. */
uint8_t argument_operation(const Canvas *canvas);
/* A page that exists. */
uint8_t argument_page(const Canvas *canvas);

#endif
