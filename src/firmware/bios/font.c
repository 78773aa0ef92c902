/* Packs the drawings of the fonts into pattern bytes. */
#include "firmware/bios/font.h"

#include <stddef.h>
#include <string.h>

enum { YEN = 0x5C, INTERNATIONAL_YEN = 0x9D, INTERNATIONAL_HOUSE = 0x7F };

static uint8_t *glyph(uint8_t *font, size_t character)
{
    return font + character * GLYPH_SIZE;
}

static uint8_t pack_dots(const char *dots)
{
    unsigned byte = 0;
    for (unsigned x = 0; x < GLYPH_SIZE; x++)
        byte = byte << 1 | (dots[x] == '#');
    return (uint8_t)byte;
}

static void pack(uint8_t *patterns, const FontRow *rows, size_t characters)
{
    for (size_t character = 0; character < characters; character++) {
        const FontRow *band = rows + character / GLYPHS_ACROSS * GLYPH_SIZE;
        size_t left = character % GLYPHS_ACROSS * (GLYPH_SIZE + 1);
        for (unsigned y = 0; y < GLYPH_SIZE; y++)
            *patterns++ = pack_dots(band[y] + left);
    }
}

void font_build(uint8_t font[FONT_SIZE], bool japanese)
{
    pack(font, font_international, FONT_GLYPHS);
    if (!japanese)
        return;
    memcpy(glyph(font, YEN), glyph(font, INTERNATIONAL_YEN), GLYPH_SIZE);
    memset(glyph(font, INTERNATIONAL_HOUSE), 0, GLYPH_SIZE);
    pack(font, font_japanese_graphics, FONT_GRAPHICS);
    pack(glyph(font, FONT_UPPER_HALF), font_japanese_kana, FONT_GLYPHS - FONT_UPPER_HALF);
}
