/* Colour: mixing 0xRRGGBB values in linear light, and finding what a terminal has that looks most alike. */
#ifndef TTYMSX_TERMINAL_COLOR_H
#define TTYMSX_TERMINAL_COLOR_H

#include <stdbool.h>
#include <stdint.h>

#include "terminal/settings.h"

typedef enum { PALETTE_MONO, PALETTE_8, PALETTE_16, PALETTE_256, PALETTE_RGB } PaletteKind;

/* A colour in a palette's own terms: a terminal's colour number, 0xRRGGBB, or one of these two. */
typedef uint32_t Ink;
enum { INK_UNLIT, INK_LIT };

enum { RGB_BLACK = 0x000000, RGB_WHITE = 0xFFFFFF, LINEAR_ONE = 16383 };

typedef struct {
    float lightness, a, b;
} Oklab;

typedef struct {
    PaletteKind kind;
    unsigned first, end; /* the colour numbers in use */
    Oklab looks[256];
    uint8_t nearest[1 << 18]; /* by six bits a channel: 1 + the number less `first`, or 0 until asked for */
    uint16_t to_linear[256];
    uint8_t from_linear[LINEAR_ONE + 1];
} Palette;

/* Colours being averaged. A zeroed one is empty. */
typedef struct {
    uint32_t red, green, blue, weight;
} Mix;

/* What --colors comes to on a terminal that has so many. */
PaletteKind palette_kind(ColorDepth depth, int terminal_colors);
/* For free(). NULL if memory runs out. */
Palette *palette_create(PaletteKind kind);
Ink palette_nearest(Palette *palette, uint32_t rgb);
/* For lettering: the nearest that can be told from the paper, unless the two really are the same. */
Ink palette_legible(Palette *palette, uint32_t rgb, uint32_t paper);

/* A quick measure of how far apart two colours are: 0 to 9 * 255 * 255. */
unsigned rgb_distance(uint32_t one, uint32_t other);
/* 0 to 255. */
unsigned rgb_luma(uint32_t rgb);

static inline uint8_t rgb_red(uint32_t rgb)
{
    return (uint8_t)(rgb >> 16);
}

static inline uint8_t rgb_green(uint32_t rgb)
{
    return (uint8_t)(rgb >> 8);
}

static inline uint8_t rgb_blue(uint32_t rgb)
{
    return (uint8_t)rgb;
}

static inline void mix_add(Mix *mix, const Palette *palette, uint32_t rgb, unsigned weight)
{
    mix->red += palette->to_linear[rgb_red(rgb)] * weight;
    mix->green += palette->to_linear[rgb_green(rgb)] * weight;
    mix->blue += palette->to_linear[rgb_blue(rgb)] * weight;
    mix->weight += weight;
}

static inline uint32_t mix_result(const Mix *mix, const Palette *palette)
{
    if (mix->weight == 0)
        return RGB_BLACK;
    return (uint32_t)palette->from_linear[mix->red / mix->weight] << 16 |
           (uint32_t)palette->from_linear[mix->green / mix->weight] << 8 |
           palette->from_linear[mix->blue / mix->weight];
}

#endif
