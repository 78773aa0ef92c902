/* The keyboard of a user's ROM, whatever its country: found by pressing every key of a twin machine. */
#ifndef TTYMSX_LIBRARY_LEARNT_KEYS_H
#define TTYMSX_LIBRARY_LEARNT_KEYS_H

#include <ttymsx/ttymsx.h>

typedef struct {
    bool tried;
    bool known[256];
    TtymsxChord chords[256];
} LearntKeys;

/* The chord for a printable MSX code. The first call takes some tens of milliseconds. */
bool learnt_keys_find(Ttymsx *msx, uint8_t code, TtymsxChord *chord);

#endif
