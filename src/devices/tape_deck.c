/* The cassette recorder. */
#include "devices/tape_deck.h"

#define NO_BLOCK UINT32_MAX

static void wind_to(TapeDeck *deck, uint64_t position, uint64_t now)
{
    deck->position = position;
    deck->since = now;
}

static uint64_t position_at(const TapeDeck *deck, uint64_t now)
{
    return deck->position + (deck->motor ? now - deck->since : 0);
}

const char *tape_deck_insert(TapeDeck *deck, const uint8_t *file, size_t size, uint64_t now)
{
    Tape tape = {0};
    const char *fault = size > 0 ? tape_open(&tape, file, size, false) : NULL;
    if (fault)
        return fault;
    tape_free(&deck->tape);
    deck->tape = tape;
    deck->block = NO_BLOCK;
    wind_to(deck, 0, now);
    return NULL;
}

uint8_t *tape_deck_recording(const TapeDeck *deck, bool as_wav, size_t *size)
{
    Buffer file = {0};
    if (deck->recording.count > 0)
        (as_wav ? recording_write_wav : recording_write_cas)(&file, &deck->recording);
    *size = file.out_of_memory ? 0 : file.size;
    if (*size > 0)
        return file.bytes;
    buffer_free(&file);
    return NULL;
}

void tape_deck_free(TapeDeck *deck)
{
    tape_free(&deck->tape);
    buffer_free(&deck->recording.bits);
    *deck = (TapeDeck){0};
}

void tape_deck_set_motor(TapeDeck *deck, bool on, uint64_t now)
{
    wind_to(deck, position_at(deck, now), now);
    deck->motor = on;
}

/* However long the bit stood still, with the motor on or off, the tape gets no more than a gap of it. */
void tape_deck_write(TapeDeck *deck, bool level, uint64_t now)
{
    uint64_t held = now - deck->output_since;
    if (deck->motor && deck->records)
        recording_add_level(&deck->recording, deck->output, held < TAPE_GAP ? held : TAPE_GAP);
    deck->output = level;
    deck->output_since = now;
}

bool tape_deck_read(const TapeDeck *deck, uint64_t now)
{
    return !deck->motor || tape_level(&deck->tape, position_at(deck, now));
}

bool tape_deck_find_block(TapeDeck *deck, uint64_t now)
{
    deck->block = (uint32_t)tape_block_after(&deck->tape, position_at(deck, now));
    deck->offset = 0;
    if (deck->block == tape_block_count(&deck->tape))
        return false;
    wind_to(deck, tape_block(&deck->tape, deck->block).begins, now);
    return true;
}

int tape_deck_read_byte(TapeDeck *deck, uint64_t now)
{
    TapeBlock block = tape_block(&deck->tape, deck->block);
    if (deck->offset >= block.size)
        return TAPE_DECK_NO_BYTE;
    uint8_t byte = deck->tape.bytes.bytes[block.start + deck->offset++];
    /* An MSX is done with a byte when its stop bits begin. */
    uint64_t bits = (uint64_t)deck->offset * TAPE_BYTE_BITS - 2;
    double share = (double)bits / (double)(block.size * TAPE_BYTE_BITS);
    wind_to(deck, block.begins + (uint64_t)((double)(block.ends - block.begins) * share), now);
    return byte;
}

bool tape_deck_write_header(TapeDeck *deck, unsigned bit_time, bool is_long)
{
    if (deck->records)
        recording_add_header(&deck->recording, bit_time, is_long);
    return !recording_is_full(&deck->recording);
}

bool tape_deck_write_byte(TapeDeck *deck, unsigned bit_time, uint8_t byte)
{
    if (deck->records)
        recording_add_byte(&deck->recording, bit_time, byte);
    return !recording_is_full(&deck->recording);
}

/* Any values are safe: a block or a position that the tape lacks is its end. */
void tape_deck_serialize(TapeDeck *deck, StateIo *io)
{
    state_bool(io, &deck->motor);
    state_u64(io, &deck->position);
    state_u64(io, &deck->since);
    state_u32(io, &deck->block);
    state_u32(io, &deck->offset);
    state_bool(io, &deck->output);
    state_u64(io, &deck->output_since);
}
