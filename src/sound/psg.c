/* The AY-3-8910. Its output is made edge by edge: only the counters that can be heard are followed, and the
 * others are brought up to date by division when a register changes. */
#include "sound/psg.h"

#include <string.h>

#include "formats/bus.h"

/* Z80 cycles in one unit of a period register. */
enum { TONE_CYCLES = 16, NOISE_CYCLES = 32, ENVELOPE_CYCLES = 32 };

enum { SHAPE_HOLD = 1, SHAPE_ALTERNATE = 2, SHAPE_ATTACK = 4, SHAPE_CONTINUE = 8 };
enum { ENABLE_NO_TONE = 0x01, ENABLE_NO_NOISE = 0x08 }; /* for channel A */

enum {
    LEVELS = 16,
    MAX_LEVEL = LEVELS - 1,
    NOISE_BITS = 17,
    SHORTEST_AUDIBLE_PERIOD = 5, /* 22 kHz; a tone above that is heard as its average */
};

static const uint8_t register_bits[PSG_REGISTERS] = {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                                     0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};

/* 3 dB a step. */
static const int16_t amplitudes[LEVELS] = {0,   55,  77,   109,  155,  219,  309,  438,
                                           619, 875, 1237, 1750, 2475, 3500, 4950, 7000};

static uint32_t at_least_one(uint32_t period)
{
    return period ? period : 1;
}

static uint32_t register_pair(const Psg *psg, unsigned first)
{
    return at_least_one(read_le16(psg->registers + first));
}

static uint32_t period_cycles(const Psg *psg, unsigned counter)
{
    if (counter == PSG_NOISE_COUNTER)
        return at_least_one(psg->registers[PSG_NOISE]) * NOISE_CYCLES;
    if (counter == PSG_ENVELOPE_COUNTER)
        return register_pair(psg, PSG_ENVELOPE_PERIOD) * ENVELOPE_CYCLES;
    return register_pair(psg, PSG_TONE + 2 * counter) * TONE_CYCLES;
}

static bool envelope_repeats(const Psg *psg)
{
    return (psg->registers[PSG_ENVELOPE_SHAPE] & (SHAPE_CONTINUE | SHAPE_HOLD)) == SHAPE_CONTINUE;
}

static unsigned envelope_level(const Psg *psg)
{
    unsigned shape = psg->registers[PSG_ENVELOPE_SHAPE], step = psg->counters[PSG_ENVELOPE_COUNTER].phase;
    bool rising = shape & SHAPE_ATTACK;
    if (step >= LEVELS) {
        if (!(shape & SHAPE_CONTINUE))
            return 0;
        rising ^= (shape & SHAPE_ALTERNATE) != 0;
        if (shape & SHAPE_HOLD)
            return rising ? MAX_LEVEL : 0;
    }
    return rising ? step % LEVELS : MAX_LEVEL - step % LEVELS;
}

/* Noise that nobody hears moves on by only one bit, however long it lasts: any part of it is as good. */
static void tick(Psg *psg, unsigned counter, uint64_t ticks)
{
    uint32_t *phase = &psg->counters[counter].phase;
    if (counter == PSG_NOISE_COUNTER)
        *phase = *phase >> 1 | ((*phase ^ *phase >> 3) & 1) << (NOISE_BITS - 1);
    else if (counter != PSG_ENVELOPE_COUNTER)
        *phase = (*phase + ticks) % 2;
    else if (envelope_repeats(psg))
        *phase = (*phase + ticks) % (2 * LEVELS);
    else
        *phase = *phase + ticks < LEVELS ? (uint32_t)(*phase + ticks) : LEVELS;
}

static void catch_up(Psg *psg, unsigned counter, uint64_t now)
{
    uint32_t period = period_cycles(psg, counter);
    uint64_t ticks = (now - psg->counters[counter].last_tick) / period;
    psg->counters[counter].last_tick += ticks * period;
    if (ticks)
        tick(psg, counter, ticks);
}

static bool tone_is_ultrasonic(const Psg *psg, unsigned channel)
{
    return register_pair(psg, PSG_TONE + 2 * channel) < SHORTEST_AUDIBLE_PERIOD;
}

static int channel_output(const Psg *psg, unsigned channel)
{
    unsigned enable = psg->registers[PSG_ENABLE] >> channel, volume = psg->registers[PSG_VOLUME + channel];
    int amplitude = amplitudes[volume & PSG_USE_ENVELOPE ? envelope_level(psg) : volume];
    if (!(enable & ENABLE_NO_NOISE) && !(psg->counters[PSG_NOISE_COUNTER].phase & 1))
        return 0;
    if (enable & ENABLE_NO_TONE)
        return amplitude;
    if (tone_is_ultrasonic(psg, channel))
        return amplitude / 2;
    return psg->counters[channel].phase ? amplitude : 0;
}

static void update_output(Psg *psg, Mixer *mixer, uint64_t time)
{
    int output = 0;
    for (unsigned channel = 0; channel < PSG_CHANNELS; channel++)
        output += channel_output(psg, channel);
    mixer_step(mixer, time, output - psg->output);
    psg->output = output;
}

/* One bit for each counter whose ticks can change the output. */
static unsigned audible_counters(const Psg *psg)
{
    bool envelope_moves = envelope_repeats(psg) || psg->counters[PSG_ENVELOPE_COUNTER].phase < LEVELS;
    unsigned audible = 0;
    for (unsigned channel = 0; channel < PSG_CHANNELS; channel++) {
        unsigned enable = psg->registers[PSG_ENABLE] >> channel;
        unsigned volume = psg->registers[PSG_VOLUME + channel];
        if (volume == 0)
            continue;
        if (!(enable & ENABLE_NO_TONE) && !tone_is_ultrasonic(psg, channel))
            audible |= 1U << channel;
        if (!(enable & ENABLE_NO_NOISE))
            audible |= 1U << PSG_NOISE_COUNTER;
        if (volume & PSG_USE_ENVELOPE && envelope_moves)
            audible |= 1U << PSG_ENVELOPE_COUNTER;
    }
    return audible;
}

void psg_run(Psg *psg, Mixer *mixer, uint64_t now)
{
    if (!mixer->listening)
        return;
    unsigned audible = audible_counters(psg);
    uint64_t due[PSG_COUNTERS];
    for (unsigned counter = 0; counter < PSG_COUNTERS; counter++) {
        due[counter] = NEVER;
        if (!(audible >> counter & 1))
            continue;
        if (psg->counters[counter].last_tick < mixer->since)
            catch_up(psg, counter, mixer->since);
        due[counter] = psg->counters[counter].last_tick + period_cycles(psg, counter);
    }
    for (;;) {
        unsigned next = 0;
        for (unsigned counter = 1; counter < PSG_COUNTERS; counter++)
            next = due[counter] < due[next] ? counter : next;
        if (due[next] > now)
            return;
        psg->counters[next].last_tick = due[next];
        tick(psg, next, 1);
        update_output(psg, mixer, due[next]);
        due[next] += period_cycles(psg, next);
    }
}

void psg_reset(Psg *psg, uint64_t now)
{
    memset(psg, 0, sizeof *psg);
    for (unsigned counter = 0; counter < PSG_COUNTERS; counter++)
        psg->counters[counter].last_tick = now;
    psg->counters[PSG_NOISE_COUNTER].phase = 1;
}

void psg_select(Psg *psg, uint8_t value)
{
    psg->selected = value % PSG_REGISTERS;
}

uint8_t psg_read(const Psg *psg)
{
    return psg->registers[psg->selected];
}

static void write_audibly(Psg *psg, Mixer *mixer, uint8_t value, uint64_t now)
{
    psg_run(psg, mixer, now);
    for (unsigned counter = 0; counter < PSG_COUNTERS; counter++)
        catch_up(psg, counter, now);
    psg->registers[psg->selected] = value;
    /* A counter that is already past its new period ticks at once. */
    for (unsigned counter = 0; counter < PSG_COUNTERS; counter++) {
        if (now - psg->counters[counter].last_tick >= period_cycles(psg, counter)) {
            psg->counters[counter].last_tick = now;
            tick(psg, counter, 1);
        }
    }
}

void psg_write(Psg *psg, Mixer *mixer, uint8_t value, uint64_t now)
{
    bool restarts = psg->selected == PSG_ENVELOPE_SHAPE;
    value &= register_bits[psg->selected];
    bool heard = mixer->listening && psg->selected < PSG_PORT_A && (restarts || value != psg_read(psg));
    if (heard)
        write_audibly(psg, mixer, value, now);
    else
        psg->registers[psg->selected] = value;
    if (restarts)
        psg->counters[PSG_ENVELOPE_COUNTER] = (PsgCounter){.last_tick = now};
    if (heard)
        update_output(psg, mixer, now);
}

void psg_serialize(Psg *psg, StateIo *io, uint64_t now)
{
    state_begin_block(io, "PSG ", 1);
    state_bytes(io, psg->registers, sizeof psg->registers);
    for (unsigned number = 0; number < PSG_REGISTERS; number++)
        psg->registers[number] &= register_bits[number];
    STATE_RANGED(io, psg->selected, 0, PSG_REGISTERS - 1);
    for (PsgCounter *counter = psg->counters; counter < psg->counters + PSG_COUNTERS; counter++) {
        STATE_RANGED(io, counter->last_tick, 0, (int64_t)now);
        STATE_RANGED(io, counter->phase, 0, (1 << NOISE_BITS) - 1);
    }
    STATE_RANGED(io, psg->output, 0, PSG_CHANNELS * amplitudes[MAX_LEVEL]);
    state_end_block(io);
}
