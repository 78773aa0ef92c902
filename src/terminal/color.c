/* Colours are matched in Ottosson's Oklab space, where distance follows what the eye sees. */
#include "terminal/color.h"

#include <math.h>
#include <stdlib.h>

/* Colours 0-15 differ from one terminal to the next, so they are used only where there are no others. */
enum { FIRST_OF_CUBE = 16, FIRST_GREY = 232, NO_INK = 256 };

static uint32_t rgb_of_number(unsigned number)
{
    static const uint32_t ansi[FIRST_OF_CUBE] = {0x000000, 0xCD0000, 0x00CD00, 0xCDCD00, 0x0000EE, 0xCD00CD,
                                                 0x00CDCD, 0xE5E5E5, 0x7F7F7F, 0xFF0000, 0x00FF00, 0xFFFF00,
                                                 0x5C5CFF, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
    static const uint32_t level[] = {0, 95, 135, 175, 215, 255};
    if (number < FIRST_OF_CUBE)
        return ansi[number];
    if (number >= FIRST_GREY)
        return (8 + 10 * (number - FIRST_GREY)) * 0x010101;
    number -= FIRST_OF_CUBE;
    return level[number / 36] << 16 | level[number / 6 % 6] << 8 | level[number % 6];
}

static Oklab oklab(const Palette *palette, uint32_t rgb)
{
    float red = (float)palette->to_linear[rgb_red(rgb)] / LINEAR_ONE;
    float green = (float)palette->to_linear[rgb_green(rgb)] / LINEAR_ONE;
    float blue = (float)palette->to_linear[rgb_blue(rgb)] / LINEAR_ONE;
    float l = cbrtf(0.41222147f * red + 0.53633254f * green + 0.05144599f * blue);
    float m = cbrtf(0.21190350f * red + 0.68069955f * green + 0.10739696f * blue);
    float s = cbrtf(0.08830246f * red + 0.28171884f * green + 0.62997870f * blue);
    return (Oklab){0.21045426f * l + 0.79361779f * m - 0.00407205f * s,
                   1.97799850f * l - 2.42859221f * m + 0.45059371f * s,
                   0.02590404f * l + 0.78277177f * m - 0.80867577f * s};
}

static double srgb_to_linear(double value)
{
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static void fill_gamma_tables(Palette *palette)
{
    unsigned linear = 0;
    for (unsigned value = 0; value <= UINT8_MAX; value++) {
        palette->to_linear[value] = (uint16_t)lround(srgb_to_linear(value / 255.0) * LINEAR_ONE);
        double halfway_to_next = srgb_to_linear((value + 0.5) / 255.0) * LINEAR_ONE;
        while (linear <= LINEAR_ONE && linear < halfway_to_next)
            palette->from_linear[linear++] = (uint8_t)value;
    }
}

PaletteKind palette_kind(ColorDepth depth, int terminal_colors)
{
    if (depth == COLORS_24BIT) /* terminfo seldom knows, so the user's word is taken */
        return PALETTE_RGB;
    if (depth == COLORS_NONE || terminal_colors < 8)
        return PALETTE_MONO;
    if (depth == COLORS_256 && terminal_colors >= 256)
        return PALETTE_256;
    return terminal_colors >= 16 ? PALETTE_16 : PALETTE_8;
}

Palette *palette_create(PaletteKind kind)
{
    Palette *palette = calloc(1, sizeof *palette);
    if (!palette)
        return NULL;
    palette->kind = kind;
    palette->first = kind == PALETTE_256 ? FIRST_OF_CUBE : 0;
    palette->end = kind == PALETTE_256 ? 256 : kind == PALETTE_16 ? 16 : 8;
    fill_gamma_tables(palette);
    for (unsigned number = palette->first; number < palette->end; number++)
        palette->looks[number] = oklab(palette, rgb_of_number(number));
    return palette;
}

/* Hue and saturation count double: on even terms, too many mixtures would come out grey. */
static Ink search(const Palette *palette, uint32_t rgb, Ink excluded)
{
    enum { CHROMA_WEIGHT = 4 };
    Oklab wanted = oklab(palette, rgb);
    Ink best = palette->first;
    float least = INFINITY;
    for (Ink ink = palette->first; ink < palette->end; ink++) {
        Oklab look = palette->looks[ink];
        float lightness = look.lightness - wanted.lightness, a = look.a - wanted.a, b = look.b - wanted.b;
        float distance = lightness * lightness + CHROMA_WEIGHT * (a * a + b * b);
        if (distance < least && ink != excluded) {
            least = distance;
            best = ink;
        }
    }
    return best;
}

Ink palette_nearest(Palette *palette, uint32_t rgb)
{
    if (palette->kind == PALETTE_RGB)
        return rgb;
    if (palette->kind == PALETTE_MONO)
        return rgb_luma(rgb) > UINT8_MAX / 2 ? INK_LIT : INK_UNLIT;
    uint8_t *known =
        &palette->nearest[rgb_red(rgb) >> 2 << 12 | rgb_green(rgb) >> 2 << 6 | rgb_blue(rgb) >> 2];
    if (*known == 0) {
        /* One colour stands for all that share an entry, so the answer does not depend on who asks first. */
        uint32_t typical = (rgb & 0xFCFCFC) | (rgb >> 6 & 0x030303);
        *known = (uint8_t)(1 + search(palette, typical, NO_INK) - palette->first);
    }
    return palette->first + *known - 1;
}

Ink palette_legible(Palette *palette, uint32_t rgb, uint32_t paper)
{
    Ink ink = palette_nearest(palette, rgb);
    if (rgb == paper || ink != palette_nearest(palette, paper))
        return ink;
    return palette->kind == PALETTE_MONO ? !ink : search(palette, rgb, ink);
}

unsigned rgb_distance(uint32_t one, uint32_t other)
{
    int red = rgb_red(one) - rgb_red(other), green = rgb_green(one) - rgb_green(other);
    int blue = rgb_blue(one) - rgb_blue(other);
    return (unsigned)(3 * red * red + 4 * green * green + 2 * blue * blue);
}

unsigned rgb_luma(uint32_t rgb)
{
    return (77u * rgb_red(rgb) + 150u * rgb_green(rgb) + 29u * rgb_blue(rgb)) >> 8;
}
