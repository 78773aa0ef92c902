/* A cassette recorder with one tape to play and one to record on.
 *
 * Tapes hold decoded blocks (formats/tape.h). The built-in firmware moves whole bytes. Code that works the
 * ports itself hears the same blocks as FSK at the PSG's input bit, and what it plays on the PPI's output
 * bit is decoded as it is recorded. All zero is a deck with no tapes. */
#ifndef TTYMSX_DEVICES_TAPE_DECK_H
#define TTYMSX_DEVICES_TAPE_DECK_H

#include "formats/state_io.h"

typedef struct {
    bool motor;
} TapeDeck;

/* Releases the tapes. */
void tape_deck_free(TapeDeck *deck);

/* The PPI's port C: the motor runs while bit 4 is 0; bit 5 is the signal to record. */
void tape_deck_set_motor(TapeDeck *deck, bool on, uint64_t now);
void tape_deck_write(TapeDeck *deck, bool level, uint64_t now);

/* Bit 7 of the PSG's register 14. */
bool tape_deck_read(TapeDeck *deck, uint64_t now);

/* The place on the tape, not the tapes themselves. */
void tape_deck_serialize(TapeDeck *deck, StateIo *io);

#endif
