/* Reading and writing CAS files. */
#include "formats/cas.h"

#include <string.h>

#include "formats/buffer.h"

enum { MARK_SIZE = 8, ADDRESSES_SIZE = 6 };

static const uint8_t mark[MARK_SIZE] = {0x1F, 0xA6, 0xDE, 0xBA, 0xCC, 0x13, 0x7D, 0x74};

bool cas_recognize(const uint8_t *file, size_t size)
{
    return size >= MARK_SIZE && memcmp(file, mark, MARK_SIZE) == 0;
}

/* The size that the body of a binary file claims, by its start and end addresses. */
static size_t binary_size(const uint8_t *body, size_t size)
{
    return size < ADDRESSES_SIZE ? 0 : ADDRESSES_SIZE + (uint16_t)(read_le16(body + 2) - read_le16(body)) + 1;
}

/* A mark belongs at a multiple of eight. Some converters do not pad, so one is accepted anywhere else too,
 * except among bytes that are known to be data. */
static size_t block_size(const uint8_t *block, size_t rest, size_t known_data)
{
    size_t size = 0;
    while (size < rest &&
           !((size >= known_data || size % MARK_SIZE == 0) && cas_recognize(block + size, rest - size)))
        size++;
    return size;
}

static void add_block(Tape *tape, const uint8_t *bytes, size_t size, size_t claimed_size)
{
    buffer_append(&tape->bytes, bytes, size);
    /* A common slip is an end address one too high. */
    if (size + 1 == claimed_size) {
        buffer_append_byte(&tape->bytes, 0);
        size++;
    }
    uint64_t header = tape_file_kind(bytes, size) != TAPE_NO_FILE ? TAPE_LONG_HEADER : TAPE_SHORT_HEADER;
    uint64_t begins = tape_block(tape, tape_block_count(tape) - 1).ends + TAPE_GAP + header;
    tape_end_block(tape, begins, begins + (uint64_t)size * TAPE_BYTE_BITS * TAPE_SLOW_BIT);
}

const char *cas_read(Tape *tape, const uint8_t *file, size_t size)
{
    if (!cas_recognize(file, size))
        return "not a CAS or WAV tape";
    if (size > TAPE_MAX_BYTES)
        return "larger than the limit of 8 MiB for a CAS tape";
    for (size_t at = MARK_SIZE; at < size && !tape->bytes.out_of_memory;) {
        bool is_binary = tape_block_kind(tape, tape_block_count(tape) - 1) == TAPE_BINARY;
        size_t claimed_size = is_binary ? binary_size(file + at, size - at) : 0;
        size_t length = block_size(file + at, size - at, claimed_size > 0 ? claimed_size - 1 : 0);
        add_block(tape, file + at, length, claimed_size);
        at += length + MARK_SIZE;
    }
    return NULL;
}

void cas_write(Buffer *file, const Tape *tape)
{
    for (size_t i = 0; i < tape_block_count(tape); i++) {
        TapeBlock block = tape_block(tape, i);
        buffer_append_le(file, 0, (MARK_SIZE - file->size % MARK_SIZE) % MARK_SIZE);
        buffer_append(file, mark, MARK_SIZE);
        buffer_append(file, tape->bytes.bytes + block.start, block.size);
    }
}
