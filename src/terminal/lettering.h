/* Finds text in a picture: wherever dots form glyphs of a known font, be they tiles or drawn. */
#ifndef TTYMSX_TERMINAL_LETTERING_H
#define TTYMSX_TERMINAL_LETTERING_H

#include "terminal/tile_font.h"

enum { PHRASE_MOST_LETTERS = 88, LETTERING_MOST_PHRASES = 512 };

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

/* It knows no font yet. NULL if memory runs out. */
Lettering *lettering_create(void);
void lettering_free(Lettering *lettering);
/* From now on it knows the machine's font and the program's. */
void lettering_learn(Lettering *lettering, const Font *own, const TileFont *tiles);
/* The result lasts until the next call. */
Reading lettering_read(Lettering *lettering, TtymsxPicture picture);

#endif
