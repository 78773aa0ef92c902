/* A tape's blocks, and the signal that they make. */
#include "formats/tape.h"

#include <string.h>

#include "formats/cas.h"
#include "formats/fsk.h"

static const char *read_file(Tape *tape, const uint8_t *file, size_t size, bool first_file_only)
{
    if (!wav_recognize(file, size))
        return cas_read(tape, file, size);
    const char *fault = wav_read(&tape->sound, file, size);
    if (!fault)
        fsk_demodulate(tape, &tape->sound, first_file_only);
    return fault;
}

const char *tape_open(Tape *tape, const uint8_t *file, size_t size, bool first_file_only)
{
    *tape = (Tape){0};
    const char *fault = read_file(tape, file, size, first_file_only);
    if (tape->bytes.out_of_memory || tape->blocks.out_of_memory)
        fault = "out of memory";
    if (fault)
        tape_free(tape);
    return fault;
}

void tape_free(Tape *tape)
{
    buffer_free(&tape->bytes);
    buffer_free(&tape->blocks);
    *tape = (Tape){0};
}

TapeBlock tape_block(const Tape *tape, size_t index)
{
    TapeBlock block = {0};
    if (index < tape_block_count(tape))
        memcpy(&block, tape->blocks.bytes + index * sizeof block, sizeof block);
    return block;
}

void tape_end_block(Tape *tape, uint64_t begins, uint64_t ends)
{
    TapeBlock last = tape_block(tape, tape_block_count(tape) - 1);
    size_t start = last.start + last.size;
    TapeBlock block = {start, tape->bytes.size - start, begins, ends};
    if (block.size > 0)
        buffer_append(&tape->blocks, &block, sizeof block);
}

size_t tape_block_after(const Tape *tape, uint64_t time)
{
    size_t low = 0;
    for (size_t high = tape_block_count(tape); low < high;) {
        size_t middle = (low + high) / 2;
        if (tape_block(tape, middle).begins > time)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

TapeFileKind tape_file_kind(const uint8_t *bytes, size_t size)
{
    if (size < TAPE_FILE_HEADER_SIZE || memcmp(bytes, bytes + 1, TAPE_KIND_COUNT - 1) != 0)
        return TAPE_NO_FILE;
    bool known = bytes[0] == TAPE_BINARY || bytes[0] == TAPE_TOKENIZED || bytes[0] == TAPE_ASCII;
    return known ? (TapeFileKind)bytes[0] : TAPE_NO_FILE;
}

TapeFileKind tape_block_kind(const Tape *tape, size_t index)
{
    TapeBlock block = tape_block(tape, index);
    return block.size > 0 ? tape_file_kind(tape->bytes.bytes + block.start, block.size) : TAPE_NO_FILE;
}

static bool level_in_bit(bool bit, uint64_t time)
{
    return tape_bit_level(bit, (unsigned)(time % TAPE_SLOW_BIT * 4 / TAPE_SLOW_BIT));
}

static bool block_level(const Tape *tape, uint64_t time)
{
    size_t next = tape_block_after(tape, time);
    TapeBlock block = tape_block(tape, next - 1);
    if (time < block.ends) {
        uint64_t bit = (time - block.begins) / TAPE_SLOW_BIT;
        unsigned frame = tape_frame(tape->bytes.bytes[block.start + bit / TAPE_BYTE_BITS]);
        return level_in_bit(frame >> bit % TAPE_BYTE_BITS & 1, time - block.begins);
    }
    uint64_t header = block.ends + TAPE_GAP;
    return next < tape_block_count(tape) && time >= header && level_in_bit(true, time - header);
}

bool tape_level(const Tape *tape, uint64_t time)
{
    if (tape->sound.rate == 0)
        return block_level(tape, time);
    return pcm_is_high(&tape->sound, (double)time * tape->sound.rate / TTYMSX_CYCLES_PER_SECOND);
}
