/* Bytes that grow as they are appended to. A zeroed Buffer is an empty one. */
#ifndef TTYMSX_FORMATS_BUFFER_H
#define TTYMSX_FORMATS_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint8_t *bytes;
    size_t size, capacity;
    bool out_of_memory; /* stays set, so that a writer checks once, at its end */
} Buffer;

/* Adds `count` bytes for the caller to fill. NULL if memory runs out. */
uint8_t *buffer_extend(Buffer *buffer, size_t count);
void buffer_append(Buffer *buffer, const void *bytes, size_t count);
void buffer_append_byte(Buffer *buffer, uint8_t byte);
void buffer_append_text(Buffer *buffer, const char *text);
void buffer_append_le(Buffer *buffer, uint64_t value, unsigned width);
void buffer_free(Buffer *buffer);

static inline uint64_t read_le(const uint8_t *bytes, unsigned width)
{
    uint64_t value = 0;
    while (width--)
        value = value << 8 | bytes[width];
    return value;
}

static inline void write_le(uint8_t *bytes, uint64_t value, unsigned width)
{
    for (unsigned i = 0; i < width; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static inline uint16_t read_le16(const uint8_t *bytes)
{
    return (uint16_t)read_le(bytes, 2);
}

static inline uint32_t read_le32(const uint8_t *bytes)
{
    return (uint32_t)read_le(bytes, 4);
}

#endif
