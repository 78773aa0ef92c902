/* Konami's SCC: five channels that play 32-byte waves. The cartridge decides when it is mapped in. */
#ifndef TTYMSX_SOUND_SCC_H
#define TTYMSX_SOUND_SCC_H

#include "sound/mixer.h"

enum { SCC_CHANNELS = 5, SCC_WAVES = 4, SCC_WAVE_LENGTH = 32 };

typedef struct {
    uint64_t last_step;
    uint16_t period;
    uint8_t volume, position;
    int32_t output;
} SccChannel;

typedef struct {
    uint8_t waves[SCC_WAVES * SCC_WAVE_LENGTH]; /* the last two channels share one */
    SccChannel channels[SCC_CHANNELS];
    uint8_t enabled, test;
} Scc;

void scc_reset(Scc *scc, uint64_t now);
/* `offset` is the low byte of an address in 9800h-9FFFh. */
uint8_t scc_read(const Scc *scc, uint8_t offset);
void scc_write(Scc *scc, Mixer *mixer, uint8_t offset, uint8_t value, uint64_t now);
/* Gives the mixer its steps up to `now`; returns at once if nobody listens. */
void scc_run(Scc *scc, Mixer *mixer, uint64_t now);
/* Within its cartridge's block. */
void scc_serialize(Scc *scc, StateIo *io, uint64_t now);

#endif
