/* Buffers that grow. */
#include "formats/buffer.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_CAPACITY = 256 };

uint8_t *buffer_extend(Buffer *buffer, size_t count)
{
    if (buffer->out_of_memory)
        return NULL;
    if (!buffer->bytes || count > buffer->capacity - buffer->size) {
        size_t capacity = buffer->size + (count > buffer->size ? count : buffer->size) + LEAST_CAPACITY;
        uint8_t *bytes = capacity > count ? realloc(buffer->bytes, capacity) : NULL;
        if (!bytes) {
            buffer->out_of_memory = true;
            return NULL;
        }
        buffer->bytes = bytes;
        buffer->capacity = capacity;
    }
    buffer->size += count;
    return buffer->bytes + buffer->size - count;
}

void buffer_append(Buffer *buffer, const void *bytes, size_t count)
{
    uint8_t *room = buffer_extend(buffer, count);
    if (room && count)
        memcpy(room, bytes, count);
}

void buffer_append_byte(Buffer *buffer, uint8_t byte)
{
    buffer_append(buffer, &byte, 1);
}

void buffer_append_text(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_append_le(Buffer *buffer, uint64_t value, unsigned width)
{
    uint8_t *room = buffer_extend(buffer, width);
    if (room)
        write_le(room, value, width);
}

void buffer_free(Buffer *buffer)
{
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
