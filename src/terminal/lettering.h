/* Finds text in a picture: wherever dots form glyphs of the machine's font, be they tiles or drawn. */
#ifndef TTYMSX_TERMINAL_LETTERING_H
#define TTYMSX_TERMINAL_LETTERING_H

#include <ttymsx/types.h>

enum { FONT_GLYPHS = 256, PHRASE_MOST_LETTERS = 88, LETTERING_MOST_PHRASES = 512 };

/* Letters in one colour, at most one space apart. */
typedef struct {
    int x, y, pitch, length; /* in dots, but for the length */
    uint32_t color;
    uint32_t characters[PHRASE_MOST_LETTERS];
} Phrase;

typedef struct {
    const Phrase *phrases; /* from the top down */
    int count;
    TtymsxPicture picture; /* with those phrases rubbed out */
} Reading;

typedef struct Lettering Lettering;

/* `font` has TTYMSX_GLYPH_ROWS bytes for each of `characters`. NULL if memory runs out. */
Lettering *lettering_create(const uint8_t *font, const uint32_t characters[FONT_GLYPHS]);
void lettering_free(Lettering *lettering);
/* The result lasts until the next call. */
Reading lettering_read(Lettering *lettering, TtymsxPicture picture);

#endif
