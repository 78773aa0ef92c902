/* Konami's SCC. Each channel steps through its wave once every period + 1 cycles. */
#include "sound/scc.h"

#include <string.h>

#include "formats/bus.h"

/* Offsets. The sixteen registers appear twice. */
enum {
    REGISTERS_START = 0x80,
    REGISTERS_END = 0xA0,
    TEST_START = 0xE0,
};
enum { REGISTER_VOLUMES = 10, REGISTER_ENABLE = 15, REGISTER_COUNT = 16 };
enum { TEST_4_BIT_PERIODS = 0x01, TEST_8_BIT_PERIODS = 0x02, TEST_RESTART = 0x20, TEST_PROTECT = 0x40 };

enum {
    MAX_PERIOD = 0xFFF,
    MAX_VOLUME = 15,
    SHORTEST_PERIOD = 9, /* below it a channel stands still */
    GAIN = 2,            /* a full square wave is then about as loud as the PSG's */
    MAX_OUTPUT = 128 * MAX_VOLUME * GAIN,
};

static unsigned period_of(const Scc *scc, const SccChannel *channel)
{
    if (scc->test & TEST_8_BIT_PERIODS)
        return channel->period & 0xFF;
    return scc->test & TEST_4_BIT_PERIODS ? channel->period >> 8 : channel->period;
}

static bool is_audible(const Scc *scc, unsigned number)
{
    return scc->enabled >> number & 1 && scc->channels[number].volume;
}

static void update_output(Scc *scc, Mixer *mixer, unsigned number, uint64_t time)
{
    SccChannel *channel = &scc->channels[number];
    unsigned wave = number < SCC_WAVES ? number : SCC_WAVES - 1;
    int sample = (scc->waves[wave * SCC_WAVE_LENGTH + channel->position] ^ 0x80) - 0x80;
    int output = is_audible(scc, number) ? sample * channel->volume * GAIN : 0;
    mixer_step(mixer, time, output - channel->output);
    channel->output = output;
}

static void skip(SccChannel *channel, unsigned cycles, uint64_t until)
{
    uint64_t steps = (until - channel->last_step) / cycles;
    channel->last_step += steps * cycles;
    channel->position = (channel->position + steps) % SCC_WAVE_LENGTH;
}

static void run_channel(Scc *scc, Mixer *mixer, unsigned number, uint64_t now)
{
    SccChannel *channel = &scc->channels[number];
    unsigned cycles = period_of(scc, channel) + 1;
    if (cycles <= SHORTEST_PERIOD)
        channel->last_step = now;
    else if (!is_audible(scc, number))
        skip(channel, cycles, now);
    else if (channel->last_step < mixer->since)
        skip(channel, cycles, mixer->since);
    while (channel->last_step + cycles <= now) {
        channel->last_step += cycles;
        channel->position = (channel->position + 1) % SCC_WAVE_LENGTH;
        update_output(scc, mixer, number, channel->last_step);
    }
}

void scc_run(Scc *scc, Mixer *mixer, uint64_t now)
{
    for (unsigned number = 0; mixer->listening && number < SCC_CHANNELS; number++)
        run_channel(scc, mixer, number, now);
}

void scc_reset(Scc *scc, uint64_t now)
{
    memset(scc, 0, sizeof *scc);
    memset(scc->waves, 0xFF, sizeof scc->waves);
    for (unsigned number = 0; number < SCC_CHANNELS; number++)
        scc->channels[number] = (SccChannel){.last_step = now, .volume = MAX_VOLUME};
}

uint8_t scc_read(const Scc *scc, uint8_t offset)
{
    return offset < REGISTERS_START ? scc->waves[offset] : OPEN_BUS;
}

static void write_register(Scc *scc, unsigned number, uint8_t value, uint64_t now)
{
    if (number == REGISTER_ENABLE) {
        scc->enabled = value;
    } else if (number >= REGISTER_VOLUMES) {
        scc->channels[number - REGISTER_VOLUMES].volume = value & MAX_VOLUME;
    } else {
        SccChannel *channel = &scc->channels[number / 2];
        unsigned period =
            number % 2 ? value << 8 | (channel->period & 0xFF) : (channel->period & 0xF00) | value;
        channel->period = period & MAX_PERIOD;
        channel->last_step = now;
        if (scc->test & TEST_RESTART)
            channel->position = 0;
    }
}

void scc_write(Scc *scc, Mixer *mixer, uint8_t offset, uint8_t value, uint64_t now)
{
    scc_run(scc, mixer, now);
    if (offset >= TEST_START) {
        scc->test = value;
        for (unsigned number = 0; number < SCC_CHANNELS; number++)
            scc->channels[number].last_step = now;
    } else if (offset < REGISTERS_START) {
        if (!(scc->test & TEST_PROTECT))
            scc->waves[offset] = value;
    } else if (offset < REGISTERS_END) {
        write_register(scc, offset % REGISTER_COUNT, value, now);
    }
    for (unsigned number = 0; mixer->listening && number < SCC_CHANNELS; number++)
        update_output(scc, mixer, number, now);
}

void scc_serialize(Scc *scc, StateIo *io, uint64_t now)
{
    state_bytes(io, scc->waves, sizeof scc->waves);
    for (SccChannel *channel = scc->channels; channel < scc->channels + SCC_CHANNELS; channel++) {
        STATE_RANGED(io, channel->last_step, 0, (int64_t)now);
        STATE_RANGED(io, channel->period, 0, MAX_PERIOD);
        STATE_RANGED(io, channel->volume, 0, MAX_VOLUME);
        STATE_RANGED(io, channel->position, 0, SCC_WAVE_LENGTH - 1);
        STATE_RANGED(io, channel->output, -MAX_OUTPUT, MAX_OUTPUT);
    }
    state_u8(io, &scc->enabled);
    state_u8(io, &scc->test);
}
