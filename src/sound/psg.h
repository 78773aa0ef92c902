/* The AY-3-8910: three square waves, noise and an envelope. What is wired to its I/O ports is the machine's
 * business: it looks at `selected`, answers for PSG_PORT_A itself and follows registers[PSG_PORT_B]. */
#ifndef TTYMSX_SOUND_PSG_H
#define TTYMSX_SOUND_PSG_H

#include "sound/mixer.h"

enum {
    PSG_TONE = 0, /* two registers a channel, low byte first */
    PSG_NOISE = 6,
    PSG_ENABLE = 7,
    PSG_VOLUME = 8, /* one a channel */
    PSG_ENVELOPE_PERIOD = 11,
    PSG_ENVELOPE_SHAPE = 13,
    PSG_PORT_A = 14,
    PSG_PORT_B = 15,
    PSG_REGISTERS = 16,
    PSG_CHANNELS = 3,
    PSG_USE_ENVELOPE = 0x10, /* in a volume register */
};

/* The counters: first one for each tone. */
enum { PSG_NOISE_COUNTER = PSG_CHANNELS, PSG_ENVELOPE_COUNTER, PSG_COUNTERS };

/* A counter that ticks once a period. */
typedef struct {
    uint64_t last_tick;
    uint32_t phase; /* a tone's level in bit 0, the noise's shift register, or the envelope's step */
} PsgCounter;

typedef struct {
    uint8_t registers[PSG_REGISTERS];
    uint8_t selected;
    PsgCounter counters[PSG_COUNTERS];
    int32_t output;
} Psg;

void psg_reset(Psg *psg, uint64_t now);
/* Ports A0h, A1h and A2h. */
void psg_select(Psg *psg, uint8_t value);
void psg_write(Psg *psg, Mixer *mixer, uint8_t value, uint64_t now);
uint8_t psg_read(const Psg *psg);
/* Gives the mixer its steps up to `now`; returns at once if nobody listens. */
void psg_run(Psg *psg, Mixer *mixer, uint64_t now);
/* A block of its own. */
void psg_serialize(Psg *psg, StateIo *io, uint64_t now);

#endif
