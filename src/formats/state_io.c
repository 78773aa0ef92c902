/* Saving and loading a state's blocks and fields. */
#include "formats/state_io.h"

#include <stdio.h>
#include <string.h>

/* A block starts with its tag, a 16-bit version and the 32-bit length of what follows. */
enum { VERSION_AT = STATE_TAG_LENGTH, LENGTH_AT = VERSION_AT + 2, HEADER_SIZE = LENGTH_AT + 4 };

StateIo state_saver(void)
{
    return (StateIo){.loading = false};
}

StateIo state_loader(const uint8_t *bytes, size_t size)
{
    return (StateIo){.loading = true, .source = bytes, .source_size = size};
}

static void fail_block(StateIo *io, const char *problem, const char *detail)
{
    if (state_ok(io))
        snprintf(io->error, sizeof io->error, "block %s %s%s", io->tag, problem, detail);
}

void state_require(StateIo *io, bool condition, const char *reason)
{
    if (io->loading && !condition && state_ok(io))
        snprintf(io->error, sizeof io->error, "%s", reason);
}

static const uint8_t *find_block(const StateIo *io, const char *tag)
{
    size_t at = 0;
    while (io->source_size - at >= HEADER_SIZE) {
        const uint8_t *header = io->source + at;
        size_t length = read_le32(header + LENGTH_AT);
        if (length > io->source_size - at - HEADER_SIZE)
            break;
        if (memcmp(header, tag, STATE_TAG_LENGTH) == 0)
            return header;
        at += HEADER_SIZE + length;
    }
    return NULL;
}

static void open_saved_block(StateIo *io, uint16_t newest_version)
{
    const uint8_t *header = find_block(io, io->tag);
    if (!header) {
        fail_block(io, "is missing", "");
        return;
    }
    io->version = read_le16(header + VERSION_AT);
    io->position = (size_t)(header - io->source) + HEADER_SIZE;
    io->block_end = io->position + read_le32(header + LENGTH_AT);
    if (io->version > newest_version)
        fail_block(io, "was saved by a later release", "");
}

void state_begin_block(StateIo *io, const char *tag, uint16_t version)
{
    snprintf(io->tag, sizeof io->tag, "%-4.4s", tag);
    if (io->loading) {
        open_saved_block(io, version);
        return;
    }
    io->version = version;
    io->position = io->saved.size;
    buffer_append(&io->saved, io->tag, STATE_TAG_LENGTH);
    buffer_append_le(&io->saved, version, 2);
    buffer_append_le(&io->saved, 0, 4);
}

void state_end_block(StateIo *io)
{
    if (io->loading) {
        if (io->position != io->block_end)
            fail_block(io, "is too long", "");
    } else if (io->saved.out_of_memory) {
        fail_block(io, "does not fit in memory", "");
    } else {
        write_le(io->saved.bytes + io->position + LENGTH_AT, io->saved.size - io->position - HEADER_SIZE, 4);
    }
}

void state_bytes(StateIo *io, void *bytes, size_t count)
{
    if (!io->loading) {
        buffer_append(&io->saved, bytes, count);
    } else if (count > io->block_end - io->position) {
        fail_block(io, "is too short", "");
    } else if (state_ok(io) && count) {
        memcpy(bytes, io->source + io->position, count);
        io->position += count;
    }
}

static uint64_t integer(StateIo *io, uint64_t value, unsigned width)
{
    uint8_t bytes[sizeof value];
    write_le(bytes, value, width);
    state_bytes(io, bytes, width);
    return read_le(bytes, width);
}

void state_bool(StateIo *io, bool *field)
{
    uint64_t value = integer(io, *field, 1);
    if (value > 1)
        fail_block(io, "has a flag that is neither set nor clear", "");
    else
        *field = value;
}

void state_u8(StateIo *io, uint8_t *field)
{
    state_bytes(io, field, 1);
}

void state_u16(StateIo *io, uint16_t *field)
{
    *field = (uint16_t)integer(io, *field, sizeof *field);
}

void state_u32(StateIo *io, uint32_t *field)
{
    *field = (uint32_t)integer(io, *field, sizeof *field);
}

void state_u64(StateIo *io, uint64_t *field)
{
    *field = integer(io, *field, sizeof *field);
}

int64_t state_ranged(StateIo *io, const char *name, int64_t value, int64_t least, int64_t most)
{
    int64_t stored = (int64_t)integer(io, (uint64_t)value, sizeof value);
    if (!io->loading || (stored >= least && stored <= most))
        return stored;
    fail_block(io, "has a value out of range: ", name);
    return value;
}
