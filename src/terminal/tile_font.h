/* A program's own font, found among its tiles: wherever the pattern table holds shapes like A to Z, a to z or
 * 0 to 9 in a row. */
#ifndef TTYMSX_TERMINAL_TILE_FONT_H
#define TTYMSX_TERMINAL_TILE_FONT_H

#include <ttymsx/ttymsx.h>

enum { FONT_GLYPHS = 256, TILE_BANKS = 3 };

typedef struct {
    uint8_t patterns[FONT_GLYPHS][TTYMSX_GLYPH_ROWS];
    uint32_t characters[FONT_GLYPHS]; /* 0 for a tile that is no character */
} Font;

/* Zeroed, it has found nothing. SCREEN 2 and 4 have a bank for each third of the screen. */
typedef struct {
    Font banks[TILE_BANKS];
} TileFont;

/* Looks at the pattern table again, and says whether it has changed. `own` is the machine's font. */
bool tile_font_update(TileFont *tiles, Ttymsx *msx, const TtymsxTextView *view, const Font *own);

#endif
