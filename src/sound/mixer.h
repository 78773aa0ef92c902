/* Turns the steps in the sound sources' levels into band-limited 16-bit mono samples. While nobody listens
 * it takes no steps, and the sources make none. Times are Z80 cycles. */
#ifndef TTYMSX_SOUND_MIXER_H
#define TTYMSX_SOUND_MIXER_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

enum {
    MIXER_CAPACITY = 8192, /* samples that can wait to be taken: about 11 frames */
    MIXER_TAPS = 24,
    MIXER_PHASES = 64,
};

typedef struct {
    bool listening;
    bool click;                                  /* the 1-bit port */
    uint64_t since;                              /* no step before this time is wanted any more */
    uint64_t next_sample;                        /* counted from time 0; steps[0] belongs to it */
    uint32_t level;                              /* the sum of the steps so far, leaking towards 0 */
    uint32_t steps[MIXER_CAPACITY + MIXER_TAPS]; /* these and `level` are signed, but may wrap on the way */
    int16_t kernel[MIXER_PHASES + 1][MIXER_TAPS];
} Mixer;

/* Power-on: nobody listens. */
void mixer_init(Mixer *mixer);
/* Starts or stops making samples. Saying what already holds does nothing. */
void mixer_listen(Mixer *mixer, bool listening, uint64_t now);

/* For the sources: the level changes by `delta` at `time`. */
void mixer_step(Mixer *mixer, uint64_t time, int delta);
/* The 1-bit port: bit 7 of the PPI's port C. */
void mixer_set_click(Mixer *mixer, bool high, uint64_t now);

/* Hands over the samples up to `now`, at most `capacity`, and returns their number. First bring every source
 * up to `now` (psg_run, scc_run). Call it about once a frame: what exceeds MIXER_CAPACITY is distorted. */
size_t mixer_take(Mixer *mixer, uint64_t now, int16_t *samples, size_t capacity);

/* A block of its own. It includes whether anyone listened, so call mixer_listen after loading. */
void mixer_serialize(Mixer *mixer, StateIo *io, uint64_t now);

#endif
