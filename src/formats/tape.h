/* What is on a cassette: blocks of bytes, each behind a header tone.
 *
 * A byte is a 0 bit, eight bits from the lowest, and two 1 bits. At 1200 baud a 0 is one cycle of 1200 Hz and
 * a 1 is two of 2400 Hz; 2400 baud doubles both. A header is a run of 1 bits. Times are Z80 cycles. */
#ifndef TTYMSX_FORMATS_TAPE_H
#define TTYMSX_FORMATS_TAPE_H

#include <ttymsx/types.h>

#include "formats/buffer.h"
#include "formats/wav.h"

enum {
    TAPE_SLOW_BIT = TTYMSX_CYCLES_PER_SECOND / 1200,
    TAPE_FAST_BIT = TTYMSX_CYCLES_PER_SECOND / 2400,
    TAPE_BYTE_BITS = 11,
    TAPE_SHORT_HEADER = 2000 * TAPE_SLOW_BIT,
    TAPE_LONG_HEADER = 4 * TAPE_SHORT_HEADER,
    TAPE_GAP = TTYMSX_CYCLES_PER_SECOND, /* the silence before a header */
    TAPE_MAX_BYTES = 8 << 20
};

/* A file starts with a block of ten times its kind, and its name. */
typedef enum { TAPE_NO_FILE, TAPE_BINARY = 0xD0, TAPE_TOKENIZED = 0xD3, TAPE_ASCII = 0xEA } TapeFileKind;

enum { TAPE_KIND_COUNT = 10, TAPE_NAME_SIZE = 6, TAPE_FILE_HEADER_SIZE = TAPE_KIND_COUNT + TAPE_NAME_SIZE };

typedef struct {
    size_t start, size;    /* within the tape's bytes */
    uint64_t begins, ends; /* when those bytes pass the head */
} TapeBlock;

/* All zero is a blank tape. */
typedef struct {
    Buffer bytes;
    Buffer blocks; /* of TapeBlock */
    Pcm sound;     /* of a WAV file, whose bytes must outlast the tape */
} Tape;

/* Reads a CAS or WAV file; with `first_file_only`, perhaps no further than its first file's header.
 * Returns NULL, or what is wrong with it. */
const char *tape_open(Tape *tape, const uint8_t *file, size_t size, bool first_file_only);
void tape_free(Tape *tape);

static inline size_t tape_block_count(const Tape *tape)
{
    return tape->blocks.size / sizeof(TapeBlock);
}

TapeBlock tape_block(const Tape *tape, size_t index);

/* Makes a block of the bytes that have been appended since the last. */
void tape_end_block(Tape *tape, uint64_t begins, uint64_t ends);

/* The first block whose bytes begin after a time, else the count. */
size_t tape_block_after(const Tape *tape, uint64_t time);

/* The kind of file that these bytes, or a block, announce. */
TapeFileKind tape_file_kind(const uint8_t *bytes, size_t size);
TapeFileKind tape_block_kind(const Tape *tape, size_t index);

/* The signal at a time: a WAV file's own, else that of the blocks at 1200 baud. */
bool tape_level(const Tape *tape, uint64_t time);

/* The bits that stand for a byte, the first one lowest. */
static inline unsigned tape_frame(uint8_t byte)
{
    return 3u << 9 | (unsigned)byte << 1;
}

/* The signal in one of the four quarters of a bit. */
static inline bool tape_bit_level(bool bit, unsigned quarter)
{
    return (bit ? quarter % 2 : quarter / 2) != 0;
}

#endif
