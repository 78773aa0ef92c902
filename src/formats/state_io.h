/* The bytes of a save state: tagged, versioned blocks of little-endian fields.
 *
 * One function lists a part's fields for both saving and loading, so the two cannot drift apart.
 * What is loaded is untrusted: the first field that is missing or out of range fails the whole
 * load, and from then on no field is changed. */
#ifndef TTYMSX_FORMATS_STATE_IO_H
#define TTYMSX_FORMATS_STATE_IO_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "formats/buffer.h"

enum { STATE_TAG_LENGTH = 4, STATE_ERROR_SIZE = 160 };

typedef struct StateIo {
    bool loading;
    uint16_t version;             /* of the open block; a field added later is guarded by it */
    char error[STATE_ERROR_SIZE]; /* empty while all is well */
    Buffer saved;                 /* the result of saving, which the caller frees */

    const uint8_t *source;
    size_t source_size;
    size_t position, block_end;
    char tag[STATE_TAG_LENGTH + 1];
} StateIo;

StateIo state_saver(void);
StateIo state_loader(const uint8_t *bytes, size_t size);

/* Blocks do not nest. Loading finds a block wherever it is, and fails if it is absent or newer
 * than `version`. */
void state_begin_block(StateIo *io, const char *tag, uint16_t version);
void state_end_block(StateIo *io);

void state_bool(StateIo *io, bool *field);
void state_u8(StateIo *io, uint8_t *field);
void state_u16(StateIo *io, uint16_t *field);
void state_u32(StateIo *io, uint32_t *field);
void state_u64(StateIo *io, uint64_t *field);
void state_bytes(StateIo *io, void *bytes, size_t count);

/* For an index, enumeration or signed field, of any integer type: it is stored in 8 bytes, and
 * must lie from `least` to `most`. */
#define STATE_RANGED(io, field, least, most) ((field) = state_ranged(io, #field, field, least, most))
int64_t state_ranged(StateIo *io, const char *name, int64_t value, int64_t least, int64_t most);

/* Fails a load, with `reason`, unless `condition` holds. */
void state_require(StateIo *io, bool condition, const char *reason);

static inline bool state_ok(const StateIo *io)
{
    return io->error[0] == '\0';
}

#endif
