/* A cassette recorder with one tape to play and one to record on.
 *
 * The built-in firmware moves whole bytes, and winds the tape on to match, so it need not wait. Code that
 * works the ports itself hears the tape in real time at the PSG's input bit, and records through the PPI's
 * output bit. All zero is a deck with no tapes. */
#ifndef TTYMSX_DEVICES_TAPE_DECK_H
#define TTYMSX_DEVICES_TAPE_DECK_H

#include "formats/state_io.h"
#include "formats/tape_recording.h"

enum { TAPE_DECK_NO_BYTE = -1 };

typedef struct {
    Tape tape;
    bool motor;
    uint64_t position; /* on the tape, at the time `since` */
    uint64_t since;
    uint32_t block, offset; /* of the next whole byte */

    bool records; /* else what is saved is lost */
    TapeRecording recording;
    bool output;
    uint64_t output_since;
} TapeDeck;

/* Puts in a CAS or WAV file, rewound, whose bytes must outlast its stay; with no bytes, takes the tape out.
 * Returns NULL, or what is wrong with the file: nothing has then changed. */
const char *tape_deck_insert(TapeDeck *deck, const uint8_t *file, size_t size, uint64_t now);

/* All that was recorded, as a WAV or CAS file for the caller to free(); NULL if there is nothing. */
uint8_t *tape_deck_recording(const TapeDeck *deck, bool as_wav, size_t *size);

/* Releases the tapes. */
void tape_deck_free(TapeDeck *deck);

/* The PPI's port C: the motor runs while bit 4 is 0; bit 5 is the signal to record. */
void tape_deck_set_motor(TapeDeck *deck, bool on, uint64_t now);
void tape_deck_write(TapeDeck *deck, bool level, uint64_t now);

/* Bit 7 of the PSG's register 14, which is high while the tape stands still. */
bool tape_deck_read(const TapeDeck *deck, uint64_t now);

/* Winds on past the next header; false if there is none. */
bool tape_deck_find_block(TapeDeck *deck, uint64_t now);
/* The block's next byte, or TAPE_DECK_NO_BYTE after its last. */
int tape_deck_read_byte(TapeDeck *deck, uint64_t now);

/* False if the tape is full. */
bool tape_deck_write_header(TapeDeck *deck, unsigned bit_time, bool is_long);
bool tape_deck_write_byte(TapeDeck *deck, unsigned bit_time, uint8_t byte);

/* The place on the tape, not the tapes themselves. */
void tape_deck_serialize(TapeDeck *deck, StateIo *io);

#endif
