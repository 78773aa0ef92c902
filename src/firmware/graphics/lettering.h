/* Characters on a graphics screen. They are drawn at the last point, which then moves on. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_LETTERING_H
#define TTYMSX_FIRMWARE_GRAPHICS_LETTERING_H

#include "firmware/graphics/canvas.h"

/* GRPPRT. Does nothing in a text mode. */
void graphics_print(Firmware *fw, uint8_t character);

/* The halves are for the two fields of an interlaced picture. */
typedef enum { KANJI_WHOLE, KANJI_EVEN_ROWS, KANJI_ODD_ROWS } KanjiRows;

/* Draws the character with this JIS code on the background colour, in a bitmap mode. */
void draw_kanji(const Canvas *canvas, uint16_t code, Ink ink, KanjiRows rows);

#endif
