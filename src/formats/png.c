/* Writing PNG files: one unfiltered image in one chunk. */
#include "formats/png.h"

#include <zlib.h>

#include "formats/archive.h"

enum { BIT_DEPTH = 8, COLOR_TYPE_RGB = 2, FILTER_NONE = 0, TYPE_LENGTH = 4 };

static void append_big_endian(Buffer *buffer, uint32_t value, unsigned width)
{
    while (width--)
        buffer_append_byte(buffer, (uint8_t)(value >> 8 * width));
}

/* Uses up `data`. */
static void append_chunk(Buffer *file, const char *type, Buffer *data)
{
    uLong crc = crc32(0, (const Bytef *)type, TYPE_LENGTH);
    if (data->size)
        crc = crc32(crc, data->bytes, (uInt)data->size);
    append_big_endian(file, (uint32_t)data->size, 4);
    buffer_append_text(file, type);
    buffer_append(file, data->bytes, data->size);
    append_big_endian(file, (uint32_t)crc, 4);
    file->out_of_memory |= data->out_of_memory;
    buffer_free(data);
}

bool png_encode(Buffer *file, const uint32_t *pixels, unsigned width, unsigned height)
{
    Buffer chunk = {0}, rows = {0};
    buffer_append_text(file, "\x89PNG\r\n\x1A\n");
    append_big_endian(&chunk, width, 4);
    append_big_endian(&chunk, height, 4);
    buffer_append(&chunk, (const uint8_t[]){BIT_DEPTH, COLOR_TYPE_RGB, 0, 0, 0}, 5);
    append_chunk(file, "IHDR", &chunk);

    for (unsigned y = 0; y < height; y++) {
        buffer_append_byte(&rows, FILTER_NONE);
        for (unsigned x = 0; x < width; x++)
            append_big_endian(&rows, *pixels++, 3);
    }
    bool packed = !rows.out_of_memory && zlib_append(&chunk, rows.bytes, rows.size);
    buffer_free(&rows);
    append_chunk(file, "IDAT", &chunk);
    append_chunk(file, "IEND", &chunk);
    return packed && !file->out_of_memory;
}
