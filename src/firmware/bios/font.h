/* The 8 by 8 fonts, kept as drawings and packed into the MAIN-ROM at start-up. */
#ifndef TTYMSX_FIRMWARE_BIOS_FONT_H
#define TTYMSX_FIRMWARE_BIOS_FONT_H

#include <stdbool.h>
#include <stdint.h>

enum {
    FONT_ADDRESS = 0x1BBF,
    GLYPH_SIZE = 8,
    FONT_GLYPHS = 256,
    FONT_SIZE = FONT_GLYPHS * GLYPH_SIZE,
    FONT_GRAPHICS = 0x20, /* the characters below this are reached through the graphic header */
    FONT_UPPER_HALF = 0x80,
    GLYPHS_ACROSS = 8,
};

/* One row of dots through eight characters that stand side by side, a blank apart. */
typedef char FontRow[GLYPHS_ACROSS * (GLYPH_SIZE + 1)];

extern const FontRow font_international[FONT_GLYPHS];
extern const FontRow font_japanese_graphics[FONT_GRAPHICS];
extern const FontRow font_japanese_kana[FONT_GLYPHS - FONT_UPPER_HALF];

void font_build(uint8_t font[FONT_SIZE], bool japanese);

#endif
