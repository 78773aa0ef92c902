/* One stylised letter can hardly be told from a brick. A whole alphabet in order, each letter somewhat like
 * the machine's own, is unmistakable. */
#include "terminal/tile_font.h"

#include <math.h>
#include <string.h>

enum { SHAPE_WIDTH = 5, SHAPE_HEIGHT = 7, SHAPE_SIZE = SHAPE_WIDTH * SHAPE_HEIGHT, ROWS = TTYMSX_GLYPH_ROWS };

/* A glyph's ink stretched to a standard box, with mean 0 and length 1; all 0 if it is blank or solid. */
typedef struct {
    float shades[SHAPE_SIZE];
} Shape;

static void normalize(Shape *shape)
{
    float sum = 0, squares = 0;
    for (int i = 0; i < SHAPE_SIZE; i++) {
        sum += shape->shades[i];
        squares += shape->shades[i] * shape->shades[i];
    }
    float mean = sum / SHAPE_SIZE, spread = squares - sum * mean,
          scale = spread > 0.5f ? 1 / sqrtf(spread) : 0;
    for (int i = 0; i < SHAPE_SIZE; i++)
        shape->shades[i] = (shape->shades[i] - mean) * scale;
}

static Shape shape_of(const uint8_t pattern[ROWS])
{
    Shape shape = {{0}};
    unsigned columns = 0;
    int top = ROWS, height = 0;
    for (int row = 0; row < ROWS; row++) {
        columns |= pattern[row];
        top = pattern[row] && row < top ? row : top;
        height = pattern[row] ? row + 1 - top : height;
    }
    if (columns == 0)
        return shape;
    int right = __builtin_ctz(columns), width = 32 - __builtin_clz(columns) - right;
    for (int row = 0; row < height; row++) {
        float line[SHAPE_WIDTH] = {0};
        for (int x = 0; x < width * SHAPE_WIDTH; x++)
            line[x / width] += (float)(pattern[top + row] >> (right + x / SHAPE_WIDTH) & 1);
        for (int y = row * SHAPE_HEIGHT; y < (row + 1) * SHAPE_HEIGHT; y++)
            for (int x = 0; x < SHAPE_WIDTH; x++)
                shape.shades[y / height * SHAPE_WIDTH + x] += line[x];
    }
    normalize(&shape);
    return shape;
}

/* One of the machine's glyphs, to compare tiles with. */
typedef struct {
    Shape plain, bold;
} Model;

static Model model_of(const uint8_t pattern[ROWS])
{
    uint8_t bold[ROWS];
    for (int row = 0; row < ROWS; row++)
        bold[row] = pattern[row] | pattern[row] >> 1;
    return (Model){shape_of(pattern), shape_of(bold)};
}

/* The better of two correlations, from -1 to 1. */
static float likeness(const Shape *shape, const Model *model)
{
    float plain = 0, bold = 0;
    for (int i = 0; i < SHAPE_SIZE; i++) {
        plain += shape->shades[i] * model->plain.shades[i];
        bold += shape->shades[i] * model->bold.shades[i];
    }
    return fmaxf(plain, bold);
}

/* Games' alphabets average 0.55 to 0.8, their graphics under 0.4. */
static const float convincing = 0.5f, certain = 0.85f;

/* Labels the tiles that are most like the characters `first` to `last`. Gives their code less the
 * character's, or FONT_GLYPHS if none are convincing. */
static int find_run(Font *font, const Shape *tiles, const Model *own, int first, int last)
{
    int best = FONT_GLYPHS;
    float most = convincing * (float)(last - first + 1);
    for (int offset = -first; offset + last < FONT_GLYPHS; offset++) {
        float sum = 0;
        for (int character = first; character <= last && sum + (float)(last - character + 1) > most;
             character++)
            sum += likeness(&tiles[character + offset], &own[character]);
        if (sum > most) {
            most = sum;
            best = offset;
        }
    }
    for (int character = first; character <= last && best != FONT_GLYPHS; character++)
        if (likeness(&tiles[character + best], &own[character]) >= 0)
            font->characters[character + best] = (uint32_t)character;
    return best;
}

/* Too small to have much of a shape. */
static bool is_mark(const uint8_t pattern[ROWS])
{
    enum { MOST_DOTS = 16 };
    int dots = 0;
    for (int row = 0; row < ROWS; row++)
        dots += __builtin_popcount(pattern[row]);
    return dots > 0 && dots <= MOST_DOTS;
}

static void find_characters(Font *font, const Font *own)
{
    Shape tiles[FONT_GLYPHS];
    Model models[FONT_GLYPHS];
    for (int code = 0; code < FONT_GLYPHS; code++) {
        tiles[code] = shape_of(font->patterns[code]);
        models[code] = model_of(own->patterns[code]);
    }
    memset(font->characters, 0, sizeof font->characters);
    find_run(font, tiles, models, 'a', 'z');
    int offset = find_run(font, tiles, models, 'A', 'Z');
    if (find_run(font, tiles, models, '0', '9') != offset || offset == FONT_GLYPHS)
        return;
    /* The font is in the machine's order, so its other characters are likely to be in their places too. */
    for (int code = 0; code < FONT_GLYPHS; code++) {
        int own_code = code - offset;
        if (own_code < 0 || own_code >= FONT_GLYPHS || font->characters[code])
            continue;
        bool punctuation = own_code > ' ' && own_code < 'A' && is_mark(own->patterns[own_code]) &&
                           is_mark(font->patterns[code]);
        if (punctuation ||
            likeness(&tiles[code], &models[own_code]) > (own_code <= '~' ? convincing : certain))
            font->characters[code] = own->characters[own_code];
    }
}

bool tile_font_update(TileFont *tiles, Ttymsx *msx, const TtymsxTextView *view, const Font *own)
{
    enum { PATTERN_TABLE_REGISTER = 4, BANK_SIZE = FONT_GLYPHS * ROWS, BANK_BITS = 0x3F, THIRDS_BITS = 0x3C };
    bool in_thirds = view->screen > 1, changed = false;
    unsigned banks = view->columns == 0 ? 0 : in_thirds ? TILE_BANKS : 1;
    unsigned first = ttymsx_vdp_register(msx, PATTERN_TABLE_REGISTER) & (in_thirds ? THIRDS_BITS : BANK_BITS);
    for (unsigned bank = 0; bank < TILE_BANKS; bank++) {
        Font *font = &tiles->banks[bank];
        uint8_t patterns[BANK_SIZE] = {0};
        for (unsigned i = 0; i < BANK_SIZE && bank < banks; i++)
            patterns[i] = ttymsx_peek_vram(msx, (first + bank) * BANK_SIZE + i);
        if (memcmp(patterns, font->patterns, BANK_SIZE) == 0)
            continue;
        changed = true;
        memcpy(font->patterns, patterns, BANK_SIZE);
        if (bank > 0 && memcmp(patterns, font[-1].patterns, BANK_SIZE) == 0)
            *font = font[-1];
        else
            find_characters(font, own);
    }
    return changed;
}
