/* One pass over the picture looks up the pattern of colour changes in every 6 by 8 window, which does not
 * depend on the colours. A distinctive glyph found so is a seed. From it the phrase grows sideways by the
 * seed's colours alone, which also takes in full stops and letters on a patterned ground. */
#include "terminal/lettering.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROWS = TTYMSX_GLYPH_ROWS,
    NARROW = 6, /* the pitch of text in SCREEN 0, and of much that is drawn */
    WIDE = 8,
    EDGE_BITS = NARROW - 1,
    MOST_WIDTH = 512,
    MOST_DOTS = MOST_WIDTH * 512,
    BUCKET_BITS = 14,
    NO_CHARACTER = 0
};

/* 8 by 8 dots: the top row in the high byte, the left dot in a byte's high bit. */
typedef uint64_t Bitmap;
/* Where neighbours differ in a window's first NARROW columns: EDGE_BITS a row, the bottom row lowest. */
typedef uint64_t Edges;

typedef struct {
    Bitmap dots;
    int width; /* the columns that must match */
    uint32_t character;
    bool is_seed;
    uint16_t next; /* in its bucket, or 0 */
} Glyph;

/* A tile may have another colour in every row. */
typedef struct {
    uint32_t rows[ROWS];
} Pen;

struct Lettering {
    Glyph glyphs[1 + (2 + TILE_BANKS) * FONT_GLYPHS]; /* from 1: plain, bold and tiles */
    uint16_t glyph_count;
    uint16_t buckets[1 << BUCKET_BITS];
    Reading reading;
    Phrase phrases[LETTERING_MOST_PHRASES];
    uint32_t dots[MOST_DOTS];
};

static unsigned bitmap_row(Bitmap bitmap, int row)
{
    return bitmap >> 8 * (ROWS - 1 - row) & 0xFF;
}

static Bitmap left_columns(int count)
{
    return UINT64_C(0x0101010101010101) * (0xFF00u >> count & 0xFF);
}

static Edges edges_of(Bitmap bitmap)
{
    Edges edges = 0;
    for (int row = 0; row < ROWS; row++) {
        unsigned dots = bitmap_row(bitmap, row);
        edges = edges << EDGE_BITS | ((dots ^ dots << 1) & 0xFF) >> (WIDE - EDGE_BITS);
    }
    return edges;
}

static unsigned bucket_of(Edges edges)
{
    return (unsigned)(edges * UINT64_C(0x9E3779B97F4A7C15) >> (64 - BUCKET_BITS));
}

/* Lines and blocks are better left to the picture. */
static bool is_lettering(uint32_t character)
{
    enum { FIRST_BOX = 0x2500, LAST_SHAPE = 0x25FF, FIRST_LEGACY_GRAPHIC = 0x1FB00 };
    return character > ' ' && (character < FIRST_BOX || character > LAST_SHAPE) &&
           character < FIRST_LEGACY_GRAPHIC;
}

static bool is_distinctive(Bitmap dots, uint32_t character)
{
    enum { LEAST_ASCII_DOTS = 9, LEAST_OTHER_DOTS = 14 };
    return character != '=' &&
           __builtin_popcountll(dots) >= (character <= '~' ? LEAST_ASCII_DOTS : LEAST_OTHER_DOTS);
}

static void add_glyph(Lettering *lettering, Bitmap dots, uint32_t character, bool is_seed)
{
    Glyph glyph = {.dots = dots, .width = NARROW, .character = character, .is_seed = is_seed};
    while (glyph.width < WIDE && (dots & ~left_columns(glyph.width - 1)))
        glyph.width++;
    uint16_t *link = &lettering->buckets[bucket_of(edges_of(dots))];
    while (*link)
        link = &lettering->glyphs[*link].next;
    *link = ++lettering->glyph_count;
    lettering->glyphs[*link] = glyph;
}

/* Programs make bold type by printing twice, a dot apart. */
static void add_font(Lettering *lettering, const Font *font, bool is_own)
{
    for (unsigned i = 0; i < FONT_GLYPHS; i++) {
        unsigned code = (i + ' ') % FONT_GLYPHS; /* of two alike the first wins, so ASCII goes first */
        uint32_t character = font->characters[code];
        Bitmap dots = 0;
        for (unsigned row = 0; row < ROWS; row++)
            dots = dots << 8 | font->patterns[code][row];
        if (!is_lettering(character) || edges_of(dots) == 0)
            continue;
        bool is_seed =
            is_distinctive(dots, character) && (is_own || isalnum(character <= '~' ? (int)character : 0));
        add_glyph(lettering, dots, character, is_seed);
        if (is_own && character <= '~')
            add_glyph(lettering, dots | (dots & left_columns(WIDE - 1)) >> 1, character, is_seed);
    }
}

void lettering_learn(Lettering *lettering, const Font *own, const TileFont *tiles)
{
    lettering->glyph_count = 0;
    memset(lettering->buckets, 0, sizeof lettering->buckets);
    add_font(lettering, own, true);
    for (unsigned bank = 0; bank < TILE_BANKS; bank++)
        add_font(lettering, &tiles->banks[bank], false);
}

Lettering *lettering_create(void)
{
    return calloc(1, sizeof(Lettering));
}

void lettering_free(Lettering *lettering)
{
    free(lettering);
}

/* The dots that have the pen's colour. None do beyond the right edge. */
static Bitmap inked_dots(TtymsxPicture picture, int x, int y, const Pen *pen)
{
    Bitmap bitmap = 0;
    int columns = (int)picture.width - x < WIDE ? (int)picture.width - x : WIDE;
    for (int row = 0; row < ROWS; row++) {
        const uint32_t *dots = picture.pixels + (y + row) * (int)picture.width + x;
        for (int column = 0; column < columns; column++)
            bitmap = bitmap << 1 | (dots[column] == pen->rows[row]);
        bitmap <<= WIDE - columns;
    }
    return bitmap;
}

/* The pen that would have drawn a glyph here. Its empty rows take the colour of the last that is not. */
static Pen pen_of(TtymsxPicture picture, int x, int y, Bitmap dots)
{
    Pen pen;
    int source = __builtin_clzll(dots) / 8;
    for (int row = 0; row < ROWS; row++) {
        source = bitmap_row(dots, row) ? row : source;
        int column = __builtin_clzll((uint64_t)bitmap_row(dots, source) << 56);
        pen.rows[row] = picture.pixels[(y + source) * (int)picture.width + x + column];
    }
    return pen;
}

static bool glyph_matches(const Glyph *glyph, Bitmap inked)
{
    return (inked & left_columns(glyph->width)) == glyph->dots;
}

/* A space, a character, or NO_CHARACTER. */
static uint32_t character_at(const Lettering *lettering, int x, int y, int pitch, const Pen *pen)
{
    TtymsxPicture picture = lettering->reading.picture;
    if (x < 0 || x + NARROW > (int)picture.width)
        return NO_CHARACTER;
    Bitmap inked = inked_dots(picture, x, y, pen);
    if ((inked & left_columns(pitch)) == 0)
        return ' ';
    for (unsigned i = lettering->buckets[bucket_of(edges_of(inked))]; i; i = lettering->glyphs[i].next)
        if (glyph_matches(&lettering->glyphs[i], inked))
            return lettering->glyphs[i].character;
    return NO_CHARACTER;
}

/* How many steps from the seed the last letter lies. */
static int reach(const Lettering *lettering, int x, int y, int step, const Pen *pen)
{
    int last = 0;
    for (int i = 1; i <= last + 2; i++) {
        uint32_t character = character_at(lettering, x + i * step, y, abs(step), pen);
        if (character == NO_CHARACTER)
            break;
        last = character == ' ' ? last : i;
    }
    return last;
}

static Phrase grow(const Lettering *lettering, int x, int y, int pitch, const Pen *pen)
{
    _Static_assert(PHRASE_MOST_LETTERS > MOST_WIDTH / NARROW, "a phrase holds a whole line");
    int before = reach(lettering, x, y, -pitch, pen), after = reach(lettering, x, y, pitch, pen);
    return (Phrase){x - before * pitch, y, pitch, before + 1 + after, .color = pen->rows[ROWS / 2]};
}

/* Each dot of the pen's colour gives way to its neighbour. */
static void rub_out(Lettering *lettering, const Phrase *phrase, const Pen *pen)
{
    TtymsxPicture *picture = &lettering->reading.picture;
    if (picture->pixels != lettering->dots)
        picture->pixels =
            memcpy(lettering->dots, picture->pixels, sizeof(uint32_t) * picture->width * picture->height);
    int width = (int)picture->width, end = phrase->x + phrase->length * phrase->pitch;
    end = end < width ? end : width;
    for (int row = 0; row < ROWS; row++) {
        uint32_t *line = lettering->dots + (phrase->y + row) * width;
        int unlit = phrase->x;
        while (unlit < end - 1 && line[unlit] == pen->rows[row])
            unlit++;
        uint32_t paper = line[unlit];
        for (int x = phrase->x; x < end; x++)
            paper = line[x] = line[x] == pen->rows[row] ? paper : line[x];
    }
}

/* A letter or two amid unreadable ones belong to some other font, and may well have been misread. */
static bool is_stray(const Lettering *lettering, const Phrase *phrase, const Pen *pen)
{
    enum { MOST_STRAY_LETTERS = 2 };
    int sides[] = {phrase->x - WIDE, phrase->x + phrase->length * phrase->pitch};
    for (size_t i = 0; i < sizeof sides / sizeof *sides && phrase->length <= MOST_STRAY_LETTERS; i++)
        if (sides[i] >= 0 && sides[i] + NARROW <= (int)lettering->reading.picture.width &&
            character_at(lettering, sides[i], phrase->y, WIDE, pen) == NO_CHARACTER)
            return true;
    return false;
}

static void take_phrase(Lettering *lettering, int x, int y, const Pen *pen)
{
    Phrase wide = grow(lettering, x, y, WIDE, pen), narrow = grow(lettering, x, y, NARROW, pen);
    Phrase *phrase = &lettering->phrases[lettering->reading.count];
    *phrase = narrow.length > wide.length ? narrow : wide;
    if (is_stray(lettering, phrase, pen))
        return;
    lettering->reading.count++;
    for (int i = 0; i < phrase->length; i++)
        phrase->characters[i] = character_at(lettering, phrase->x + i * phrase->pitch, y, phrase->pitch, pen);
    rub_out(lettering, phrase, pen);
}

/* Whether no row's ink is another's paper, as it would be in a pattern that only has a glyph's outline. */
static bool pen_stands_out(TtymsxPicture picture, int x, int y, const Glyph *glyph, const Pen *pen)
{
    for (int row = 1; row < ROWS; row++) {
        if (pen->rows[row] == pen->rows[row - 1])
            continue;
        Pen plain;
        for (int i = 0; i < ROWS; i++)
            plain.rows[i] = pen->rows[row];
        if (inked_dots(picture, x, y, &plain) & left_columns(glyph->width) & ~glyph->dots)
            return false;
    }
    return true;
}

static void try_seeds(Lettering *lettering, unsigned first, int x, int y, Edges edges)
{
    TtymsxPicture picture = lettering->reading.picture;
    for (unsigned i = first; i && lettering->reading.count < LETTERING_MOST_PHRASES;
         i = lettering->glyphs[i].next) {
        const Glyph *glyph = &lettering->glyphs[i];
        if (!glyph->is_seed || x + glyph->width > (int)picture.width || edges_of(glyph->dots) != edges)
            continue;
        Pen pen = pen_of(picture, x, y, glyph->dots);
        if (glyph_matches(glyph, inked_dots(picture, x, y, &pen)) &&
            pen_stands_out(picture, x, y, glyph, &pen)) {
            take_phrase(lettering, x, y, &pen);
            return;
        }
    }
}

Reading lettering_read(Lettering *lettering, TtymsxPicture picture)
{
    const Edges window_mask = (UINT64_C(1) << EDGE_BITS * ROWS) - 1;
    lettering->reading = (Reading){.phrases = lettering->phrases, .picture = picture};
    if (picture.width > MOST_WIDTH || picture.width * picture.height > MOST_DOTS)
        return lettering->reading;
    Edges windows[MOST_WIDTH] = {0}; /* by the right-hand column of those that end on the present line */
    for (int y = 0; y < (int)picture.height; y++) {
        const uint32_t *line = picture.pixels + y * (int)picture.width;
        unsigned changes = 0;
        for (int x = 1; x < (int)picture.width; x++) {
            changes = (changes << 1 | (line[x] != line[x - 1])) & ((1u << EDGE_BITS) - 1);
            Edges edges = windows[x] = (windows[x] << EDGE_BITS | changes) & window_mask;
            unsigned first = lettering->buckets[bucket_of(edges)];
            if (first && edges && x >= NARROW - 1 && y >= ROWS - 1)
                try_seeds(lettering, first, x - (NARROW - 1), y - (ROWS - 1), edges);
        }
    }
    return lettering->reading;
}
