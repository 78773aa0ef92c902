/* Band-limited synthesis. Every source is a staircase, so each step is spread over a few samples with a
 * windowed sinc, and the output is the running sum. The sum leaks, which takes out the sources' DC as the
 * machine's coupling capacitor does. It is all in integers, so a resumed run gives the very same samples. */
#include "sound/mixer.h"

#include <math.h>
#include <string.h>

#include "formats/bus.h"

enum {
    KERNEL_BITS = 13,
    KERNEL_ONE = 1 << KERNEL_BITS,
    LEAK_DIVISOR = 512, /* a high-pass at 14 Hz */
    CLICK_LEVEL = 5000,
    BUFFER_LENGTH = MIXER_CAPACITY + MIXER_TAPS,
};

static const double CUTOFF = 0.42; /* of the sample rate */

static double impulse(double offset)
{
    double angle = 2 * M_PI * CUTOFF * offset, turn = 2 * M_PI * offset / MIXER_TAPS;
    double blackman = 0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn);
    return 2 * CUTOFF * blackman * (offset == 0 ? 1 : sin(angle) / angle);
}

static void make_kernel(Mixer *mixer)
{
    enum { MIDDLE = MIXER_TAPS / 2 - 1 };
    for (int phase = 0; phase <= MIXER_PHASES; phase++) {
        int16_t *taps = mixer->kernel[phase];
        int sum = 0;
        for (int tap = 0; tap < MIXER_TAPS; tap++) {
            taps[tap] = (int16_t)lround(KERNEL_ONE * impulse(tap - MIDDLE - (double)phase / MIXER_PHASES));
            sum += taps[tap];
        }
        taps[MIDDLE] += KERNEL_ONE - sum; /* or rounding would leave a trace of every step */
    }
}

/* In 1/`parts` of a sample. */
static uint64_t sample_time(uint64_t time, uint64_t parts)
{
    return ticks_in(time, TTYMSX_SAMPLE_RATE * parts);
}

void mixer_init(Mixer *mixer)
{
    mixer->listening = mixer->click = false;
}

void mixer_listen(Mixer *mixer, bool listening, uint64_t now)
{
    if (listening && !mixer->listening) {
        make_kernel(mixer);
        memset(mixer->steps, 0, sizeof mixer->steps);
        mixer->next_sample = sample_time(now, 1);
        mixer->since = now;
        mixer->level = 0;
    }
    mixer->listening = listening;
}

void mixer_step(Mixer *mixer, uint64_t time, int delta)
{
    enum { BETWEEN = 256, PARTS = MIXER_PHASES * BETWEEN };
    if (!mixer->listening || delta == 0)
        return;
    uint64_t position = sample_time(time, PARTS), sample = position / PARTS;
    uint64_t offset = sample > mixer->next_sample ? sample - mixer->next_sample : 0;
    uint32_t *steps = mixer->steps + (offset < MIXER_CAPACITY ? offset : MIXER_CAPACITY);

    /* The step is shared between the two nearest phases. */
    const int16_t *early = mixer->kernel[position % PARTS / BETWEEN];
    const int16_t *late = mixer->kernel[position % PARTS / BETWEEN + 1];
    int late_share = delta * (int)(position % BETWEEN) / BETWEEN, early_share = delta - late_share;
    for (int tap = 0; tap < MIXER_TAPS; tap++)
        steps[tap] += (uint32_t)(early[tap] * early_share + late[tap] * late_share);
}

void mixer_set_click(Mixer *mixer, bool high, uint64_t now)
{
    mixer_step(mixer, now, (high - mixer->click) * CLICK_LEVEL);
    mixer->click = high;
}

static int16_t next_sample(Mixer *mixer, uint32_t step)
{
    mixer->level += step;
    int32_t level = (int32_t)mixer->level, sample = level / KERNEL_ONE;
    mixer->level -= (uint32_t)(level / LEAK_DIVISOR);
    return (int16_t)(sample > INT16_MAX ? INT16_MAX : sample < INT16_MIN ? INT16_MIN : sample);
}

size_t mixer_take(Mixer *mixer, uint64_t now, int16_t *samples, size_t capacity)
{
    uint64_t end = sample_time(now, 1);
    if (!mixer->listening || end <= mixer->next_sample)
        return 0;
    size_t count = end - mixer->next_sample < capacity ? (size_t)(end - mixer->next_sample) : capacity;
    size_t used = count < BUFFER_LENGTH ? count : BUFFER_LENGTH;
    for (size_t i = 0; i < count; i++)
        samples[i] = next_sample(mixer, i < used ? mixer->steps[i] : 0);
    memmove(mixer->steps, mixer->steps + used, (BUFFER_LENGTH - used) * sizeof *mixer->steps);
    memset(mixer->steps + BUFFER_LENGTH - used, 0, used * sizeof *mixer->steps);
    mixer->next_sample += count;
    mixer->since = now;
    return count;
}

void mixer_serialize(Mixer *mixer, StateIo *io, uint64_t now)
{
    state_begin_block(io, "MIX ", 1);
    state_bool(io, &mixer->click);
    state_bool(io, &mixer->listening);
    if (mixer->listening) {
        state_u64(io, &mixer->next_sample);
        STATE_RANGED(io, mixer->since, 0, (int64_t)now);
        state_require(io,
                      now - mixer->since <= TTYMSX_CYCLES_PER_SECOND &&
                          sample_time(now, 1) - mixer->next_sample <= TTYMSX_SAMPLE_RATE,
                      "the sound is out of step");
        state_u32(io, &mixer->level);
        for (size_t i = 0; i < BUFFER_LENGTH; i++)
            state_u32(io, &mixer->steps[i]);
        if (io->loading)
            make_kernel(mixer);
    }
    state_end_block(io);
}
