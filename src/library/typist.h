/* Types queued keys on the matrix, at the pace at which the guest is seen to scan it. */
#ifndef TTYMSX_LIBRARY_TYPIST_H
#define TTYMSX_LIBRARY_TYPIST_H

#include <ttymsx/ttymsx.h>

#include "formats/state_io.h"

enum { TYPIST_QUEUE = 1024 };

typedef enum { TYPIST_READY, TYPIST_PRESSING, TYPIST_RELEASING } TypistPhase;

typedef struct {
    TtymsxChord queue[TYPIST_QUEUE]; /* a ring; the first stays in it until it has been released */
    uint16_t first, count;
    TypistPhase phase;
    uint16_t frames;         /* in this phase */
    uint16_t frames_blocked; /* by a full key buffer */
} Typist;

void typist_end_frame(Ttymsx *msx);
void typist_serialize(Typist *typist, StateIo *io);

#endif
