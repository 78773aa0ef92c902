/* A cell covers up to 2 by 3 samples but has only two colours. A shape has a bit for each sample that takes
 * the foreground, in reading order from bit 0. */
#include "terminal/blocks.h"

#include <stdlib.h>

#include "terminal/scale.h"

enum { MOST_SAMPLES = 6, UPPER_HALF = 0x2580, FULL_BLOCK = 0x2588 };

typedef struct {
    PixelStyle style;
    Palette *palette;
    int across, down;                  /* samples in a cell */
    unsigned darkest, mean, brightest; /* of the whole picture's luma, when there is no colour */
} Blocks;

static uint32_t quadrant(unsigned shape)
{
    static const uint16_t characters[] = {' ',    0x2598, 0x259D, 0x2580, 0x2596, 0x258C, 0x259E, 0x259B,
                                          0x2597, 0x259A, 0x2590, 0x259C, 0x2584, 0x2599, 0x259F, FULL_BLOCK};
    return characters[shape];
}

/* Unicode numbers the sextants by shape, leaving out the four that it already had. */
static uint32_t sextant(unsigned shape)
{
    enum { FIRST_SEXTANT = 0x1FB00, LEFT = 21, RIGHT = 42, ALL = 63 };
    static const uint16_t older[] = {' ', 0x258C, 0x2590, FULL_BLOCK};
    _Static_assert(RIGHT == 2 * LEFT && ALL == 3 * LEFT, "the older shapes are evenly spaced");
    return shape % LEFT == 0 ? older[shape / LEFT] : FIRST_SEXTANT + shape - 1 - shape / LEFT;
}

static uint32_t shape_character(PixelStyle style, unsigned shape)
{
    switch (style) {
    case PIXELS_QUADRANT:
        return quadrant(shape);
    case PIXELS_SEXTANT:
        return sextant(shape);
    case PIXELS_ASCII:
        return (uint32_t) " `'\",[/F.\\]7_LJ#"[shape];
    default:
        return quadrant((shape & 1 ? 3 : 0) | (shape & 2 ? 12 : 0));
    }
}

/* Parts the samples by which of the two most unlike they are nearer to. */
static unsigned split(const uint32_t *samples, int count)
{
    uint32_t one = samples[0], other = samples[0];
    unsigned widest = 0, shape = 0;
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
            unsigned distance = rgb_distance(samples[i], samples[j]);
            if (distance > widest) {
                widest = distance;
                one = samples[j];
                other = samples[i];
            }
        }
    }
    for (int i = 0; i < count; i++)
        if (rgb_distance(samples[i], one) <= rgb_distance(samples[i], other))
            shape |= 1u << i;
    return shape;
}

/* One colour is a space, since a font's blocks may leave seams. */
static Cell two_color_cell(Palette *palette, uint32_t character, uint32_t foreground, uint32_t background)
{
    Cell cell = {character, palette_nearest(palette, foreground), palette_nearest(palette, background)};
    return cell.foreground == cell.background ? blank_cell(cell.background) : cell;
}

static Cell colored_cell(const Blocks *blocks, const uint32_t *samples, int count)
{
    unsigned all = (1u << count) - 1, shape = split(samples, count);
    if (shape == all)
        return blank_cell(palette_nearest(blocks->palette, samples[0]));
    Mix mixes[2] = {{0}};
    for (int i = 0; i < count; i++)
        mix_add(&mixes[shape >> i & 1], blocks->palette, samples[i], 1);
    /* A letter covers less of its cell than its background does. */
    unsigned inked = blocks->style == PIXELS_ASCII && mixes[1].weight > mixes[0].weight ? 0 : 1;
    return two_color_cell(blocks->palette, shape_character(blocks->style, inked ? shape : shape ^ all),
                          mix_result(&mixes[inked], blocks->palette),
                          mix_result(&mixes[!inked], blocks->palette));
}

static Cell colorless_cell(const Blocks *blocks, const uint32_t *samples, int count)
{
    static const char ramp[] = " .:-=+*#%@";
    unsigned shape = 0, light = 0;
    for (int i = 0; i < count; i++) {
        light += rgb_luma(samples[i]) - blocks->darkest;
        shape |= (unsigned)(rgb_luma(samples[i]) > blocks->mean) << i;
    }
    uint32_t character = shape_character(blocks->style, shape);
    if (blocks->style == PIXELS_ASCII && light > 0) {
        unsigned full = (blocks->brightest - blocks->darkest) * (unsigned)count;
        character = (uint32_t)ramp[1 + light * (sizeof ramp - 3) / full];
    }
    return character == ' ' ? blank_cell(INK_UNLIT) : (Cell){character, INK_LIT, INK_UNLIT};
}

static void measure_light(Blocks *blocks, const uint32_t *samples, size_t count)
{
    size_t total = 0;
    blocks->darkest = UINT8_MAX;
    for (size_t i = 0; i < count; i++) {
        unsigned luma = rgb_luma(samples[i]);
        total += luma;
        blocks->darkest = luma < blocks->darkest ? luma : blocks->darkest;
        blocks->brightest = luma > blocks->brightest ? luma : blocks->brightest;
    }
    blocks->mean = (unsigned)(total / count);
}

static Cell make_cell(const Blocks *blocks, const uint32_t *first, int stride)
{
    bool colorless = blocks->palette->kind == PALETTE_MONO;
    if (blocks->across == 1 && !colorless)
        return two_color_cell(blocks->palette, UPPER_HALF, first[0], first[stride]);
    uint32_t samples[MOST_SAMPLES] = {0};
    int count = 0;
    for (int y = 0; y < blocks->down; y++)
        for (int x = 0; x < blocks->across; x++)
            samples[count++] = first[y * stride + x];
    return colorless ? colorless_cell(blocks, samples, count) : colored_cell(blocks, samples, count);
}

bool blocks_draw(Grid *grid, Area area, TtymsxPicture picture, PixelStyle style, Palette *palette)
{
    bool narrow = style == PIXELS_QUADRANT || style == PIXELS_SEXTANT || style == PIXELS_ASCII;
    Blocks blocks = {style, palette, .across = narrow ? 2 : 1, .down = style == PIXELS_SEXTANT ? 3 : 2};
    int width = area.columns * blocks.across, height = area.rows * blocks.down;
    size_t count = (size_t)width * (size_t)height;
    uint32_t *samples = malloc(count * sizeof *samples);
    if (!samples)
        return false;
    scale_picture(picture, palette, samples, width, height);
    if (palette->kind == PALETTE_MONO)
        measure_light(&blocks, samples, count);
    for (int row = 0; row < area.rows; row++)
        for (int column = 0; column < area.columns; column++)
            *grid_cell(grid, area.column + column, area.row + row) =
                make_cell(&blocks, samples + row * blocks.down * width + column * blocks.across, width);
    free(samples);
    return true;
}
