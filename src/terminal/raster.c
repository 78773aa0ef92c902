#include "terminal/raster.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "terminal/ansi.h"

/* ---- Sixels: bands six pixels high, each written once for every colour in it ---- */

enum { REGISTERS = 256, BAND = 6, EMPTY_SIXEL = '?', SHORTEST_REPEAT = 4 };

typedef struct {
    uint32_t colors[REGISTERS];
    unsigned count;
} Registers;

/* Only SCREEN 8 with sprites, or a palette changed in mid-frame, can run out of registers. */
static uint8_t register_for(Registers *registers, uint32_t rgb)
{
    for (unsigned i = 0; i < registers->count; i++)
        if (registers->colors[i] == rgb)
            return (uint8_t)i;
    if (registers->count < REGISTERS) {
        registers->colors[registers->count] = rgb;
        return (uint8_t)registers->count++;
    }
    unsigned best = 0;
    for (unsigned i = 1; i < REGISTERS; i++)
        if (rgb_distance(registers->colors[i], rgb) < rgb_distance(registers->colors[best], rgb))
            best = i;
    return (uint8_t)best;
}

static unsigned percent(uint8_t level)
{
    return (level * 100u + UINT8_MAX / 2) / UINT8_MAX;
}

static void define_colors(Buffer *out, TtymsxPicture picture, uint8_t *indices)
{
    Registers registers = {.count = 0};
    for (size_t i = 0; i < (size_t)picture.width * picture.height; i++) {
        bool repeated = i > 0 && picture.pixels[i] == picture.pixels[i - 1];
        indices[i] = repeated ? indices[i - 1] : register_for(&registers, picture.pixels[i]);
    }
    for (unsigned i = 0; i < registers.count; i++) {
        buffer_append_byte(out, '#');
        ansi_number(out, i, ";2;");
        ansi_number(out, percent(rgb_red(registers.colors[i])), ";");
        ansi_number(out, percent(rgb_green(registers.colors[i])), ";");
        ansi_number(out, percent(rgb_blue(registers.colors[i])), "");
    }
}

static void put_repeated(Buffer *out, uint8_t bits, int count)
{
    if (count >= SHORTEST_REPEAT) {
        buffer_append_byte(out, '!');
        ansi_number(out, (unsigned)count, "");
        count = 1;
    }
    while (count-- > 0)
        buffer_append_byte(out, EMPTY_SIXEL + bits);
}

/* One colour of a band, stretched from the picture's own `dots` columns to `width`. */
static void put_plane(Buffer *out, const uint8_t *bits, int dots, int width)
{
    for (int x = 0, start = 0; x < dots; x++) {
        bool last = x + 1 == dots;
        if (last ? bits[x] == 0 : bits[x + 1] == bits[x])
            continue;
        int end = (x + 1) * width / dots;
        put_repeated(out, bits[x], end - start);
        start = end;
    }
}

/* `planes` has a row of dots for each register, and is clear before and after. */
static void put_band(Buffer *out, TtymsxPicture picture, const uint8_t *indices, uint8_t *planes, int top,
                     int width, int height)
{
    int dots = (int)picture.width;
    bool used[REGISTERS] = {false};
    for (int y = top; y < top + BAND && y < height; y++) {
        const uint8_t *line = indices + y * (int)picture.height / height * dots;
        for (int x = 0; x < dots; x++) {
            planes[line[x] * dots + x] |= (uint8_t)(1 << (y - top));
            used[line[x]] = true;
        }
    }
    for (int color = 0; color < REGISTERS; color++) {
        if (!used[color])
            continue;
        buffer_append_byte(out, '#');
        ansi_number(out, (unsigned)color, "");
        put_plane(out, planes + color * dots, dots, width);
        buffer_append_byte(out, '$');
        memset(planes + color * dots, 0, picture.width);
    }
}

void raster_sixel(Buffer *out, TtymsxPicture picture, int width, int height)
{
    uint8_t *indices = calloc(picture.height + REGISTERS, picture.width);
    if (!indices) {
        out->out_of_memory = true;
        return;
    }
    buffer_append_text(out, "\033P0;1q\"1;1;");
    ansi_number(out, (unsigned)width, ";");
    ansi_number(out, (unsigned)height, "");
    define_colors(out, picture, indices);
    for (int top = 0; top < height; top += BAND) {
        if (top > 0)
            buffer_append_byte(out, '-');
        put_band(out, picture, indices, indices + picture.width * picture.height, top, width, height);
    }
    buffer_append_text(out, "\033\\");
    free(indices);
}

/* ---- Kitty: deflated RGB, in base 64, in chunks ---- */

enum { CHUNK_BYTES = 4096 / 4 * 3 };

static void put_base64(Buffer *out, const uint8_t *bytes, size_t count)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t i = 0; i < count; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < count ? bytes[j] : 0);
        char text[4];
        for (size_t j = 0; j < sizeof text; j++)
            text[j] = (char)(i + j <= count ? digits[group >> (18 - 6 * j) & 63] : '=');
        buffer_append(out, text, sizeof text);
    }
}

static Buffer deflate_picture(TtymsxPicture picture)
{
    size_t count = (size_t)picture.width * picture.height;
    Buffer plain = {0}, packed = {0};
    uLongf size = compressBound(3 * count);
    uint8_t *rgb = buffer_extend(&plain, 3 * count);
    for (size_t i = 0; rgb && i < count; i++) {
        rgb[3 * i] = rgb_red(picture.pixels[i]);
        rgb[3 * i + 1] = rgb_green(picture.pixels[i]);
        rgb[3 * i + 2] = rgb_blue(picture.pixels[i]);
    }
    bool done = rgb && buffer_extend(&packed, size) &&
                compress2(packed.bytes, &size, rgb, plain.size, Z_BEST_SPEED) == Z_OK;
    packed.size = done ? size : 0;
    buffer_free(&plain);
    return packed;
}

void raster_kitty(Buffer *out, TtymsxPicture picture, int columns, int rows, bool lasting)
{
    Buffer packed = deflate_picture(picture);
    out->out_of_memory |= packed.size == 0;
    for (size_t sent = 0; sent < packed.size; sent += CHUNK_BYTES) {
        size_t left = packed.size - sent;
        buffer_append_text(out, "\033_G");
        if (sent == 0) {
            buffer_append_text(out, lasting ? "a=T,i=9938,p=1,C=1,f=24,o=z,s=" : "a=T,f=24,o=z,s=");
            ansi_number(out, picture.width, ",v=");
            ansi_number(out, picture.height, ",c=");
            ansi_number(out, (unsigned)columns, ",r=");
            ansi_number(out, (unsigned)rows, ",");
        }
        buffer_append_text(out, left > CHUNK_BYTES ? "q=2,m=1;" : "q=2,m=0;");
        put_base64(out, packed.bytes + sent, left > CHUNK_BYTES ? CHUNK_BYTES : left);
        buffer_append_text(out, "\033\\");
    }
    buffer_free(&packed);
}
