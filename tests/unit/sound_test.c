/* The sound chips and the mixer, judged by their samples. */
#include <math.h>

#include "check.h"
#include "sound/psg.h"
#include "sound/scc.h"

enum { FRAME = 59736, TONE_A = 0x3E, NOISE_A = 0x37, NEITHER = 0x3F, SECOND = TTYMSX_SAMPLE_RATE };

typedef struct {
    Mixer mixer;
    Psg psg;
    Scc scc;
    uint64_t now;
    int16_t samples[2 * SECOND];
    size_t count;
} Rig;

static Rig rig, twin;

static void power_on(Rig *r, bool listening)
{
    r->now = r->count = 0;
    mixer_init(&r->mixer);
    psg_reset(&r->psg, 0);
    scc_reset(&r->scc, 0);
    mixer_listen(&r->mixer, listening, 0);
}

static void set(Rig *r, uint8_t number, uint8_t value)
{
    psg_select(&r->psg, number);
    psg_write(&r->psg, &r->mixer, value, r->now);
}

static void set_pair(uint8_t number, unsigned value)
{
    set(&rig, number, value & 0xFF);
    set(&rig, number + 1, (uint8_t)(value >> 8));
}

static void set_scc(Rig *r, unsigned offset, unsigned value)
{
    scc_write(&r->scc, &r->mixer, (uint8_t)offset, (uint8_t)value, r->now);
}

static void listen_for(Rig *r, uint64_t cycles)
{
    for (uint64_t end = r->now + cycles; r->now < end;) {
        r->now = r->now + FRAME < end ? r->now + FRAME : end;
        psg_run(&r->psg, &r->mixer, r->now);
        scc_run(&r->scc, &r->mixer, r->now);
        r->count += mixer_take(&r->mixer, r->now, r->samples + r->count, 2 * SECOND - r->count);
    }
}

static void play_tone(unsigned period, uint8_t volume)
{
    power_on(&rig, true);
    set(&rig, PSG_ENABLE, TONE_A);
    set_pair(PSG_TONE, period);
    set(&rig, PSG_VOLUME, volume);
    listen_for(&rig, TTYMSX_CYCLES_PER_SECOND);
}

/* The amplitude at one frequency, in decibels above one unit. */
static double loudness(double hertz)
{
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < rig.count; i++) {
        double window = 1 - cos(2 * M_PI * (double)i / (double)rig.count);
        real += rig.samples[i] * window * cos(2 * M_PI * hertz * (double)i / TTYMSX_SAMPLE_RATE);
        imaginary += rig.samples[i] * window * sin(2 * M_PI * hertz * (double)i / TTYMSX_SAMPLE_RATE);
    }
    return 20 * log10(2 * hypot(real, imaginary) / (double)rig.count + 1e-9);
}

static double tone_hertz(unsigned period)
{
    return TTYMSX_CYCLES_PER_SECOND / 32.0 / period;
}

static void tones_have_their_pitch(void)
{
    play_tone(254, 15);
    CHECK_EQUAL(rig.count, SECOND);
    CHECK(loudness(440.4) > 70);
    CHECK(loudness(436) < 35 && loudness(445) < 35);
}

static void volume_is_logarithmic(void)
{
    play_tone(254, 15);
    double full = loudness(tone_hertz(254));
    for (uint8_t volume = 1; volume < 15; volume += 4) {
        play_tone(254, volume);
        CHECK_EQUAL(lround(full - loudness(tone_hertz(254))), 3 * (15 - volume));
    }
}

static void high_tones_do_not_alias(void)
{
    play_tone(17, 15);
    double hertz = tone_hertz(17);
    for (int harmonic = 5; harmonic < 16; harmonic += 2)
        CHECK(loudness(fabs(remainder(harmonic * hertz, TTYMSX_SAMPLE_RATE))) < loudness(hertz) - 65);
}

/* Each shape's level in the middle of the first step of its first three ramps. */
static void envelopes_have_their_shapes(void)
{
    static const char *const shapes[16] = {"^__", "^__", "^__", "^__", "___", "___", "___", "___",
                                           "^^^", "^__", "^_^", "^^^", "___", "_^^", "_^_", "___"};
    enum { PERIOD = 100, STEP = 32 * PERIOD };
    for (uint8_t shape = 0; shape < 16; shape++) {
        char seen[4] = "";
        power_on(&rig, true);
        set(&rig, PSG_ENABLE, NEITHER);
        set(&rig, PSG_VOLUME, PSG_USE_ENVELOPE);
        set_pair(PSG_ENVELOPE_PERIOD, PERIOD);
        set(&rig, PSG_ENVELOPE_SHAPE, shape);
        listen_for(&rig, STEP / 2);
        for (int ramp = 0; ramp < 3; ramp++) {
            seen[ramp] = rig.psg.output == 0 ? '_' : rig.psg.output > 6000 ? '^' : '?';
            listen_for(&rig, 16 * STEP);
        }
        CHECK_TEXT(seen, shapes[shape]);
    }
}

static void noise_repeats_after_17_bits(void)
{
    power_on(&rig, true);
    set(&rig, PSG_ENABLE, NOISE_A);
    set(&rig, PSG_VOLUME, 15);
    uint32_t first = rig.psg.counters[PSG_NOISE_COUNTER].phase, steps = 0, high = 0;
    do {
        psg_run(&rig.psg, &rig.mixer, rig.now += 32);
        high += rig.psg.output != 0;
    } while (++steps < 1 << 18 && rig.psg.counters[PSG_NOISE_COUNTER].phase != first);
    CHECK_EQUAL(steps, (1 << 17) - 1);
    CHECK_EQUAL(high, 1 << 16);
}

static void the_one_bit_port_sounds_and_settles(void)
{
    power_on(&rig, true);
    for (int half = 0; half < 1001; half++) {
        mixer_set_click(&rig.mixer, half % 2 == 0, rig.now);
        listen_for(&rig, TTYMSX_CYCLES_PER_SECOND / 2000);
    }
    CHECK(loudness(1000.4) > 65);
    listen_for(&rig, TTYMSX_CYCLES_PER_SECOND);
    CHECK_EQUAL(rig.samples[rig.count - 1], 0);
}

static void the_fifth_scc_channel_plays_the_fourth_wave(void)
{
    power_on(&rig, true);
    for (unsigned i = 0; i < SCC_WAVE_LENGTH; i++)
        set_scc(&rig, 0x60 + i, (unsigned)lround(127 * sin(2 * M_PI * i / SCC_WAVE_LENGTH)));
    set_scc(&rig, 0x88, 253);
    set_scc(&rig, 0x8E, 15);
    set_scc(&rig, 0x8F, 0x10);
    listen_for(&rig, TTYMSX_CYCLES_PER_SECOND);
    CHECK(loudness(tone_hertz(254)) > 70);
    CHECK(loudness(3 * tone_hertz(254)) < 25);
}

static void a_late_listener_hears_only_what_comes_after(void)
{
    power_on(&rig, false);
    set(&rig, PSG_ENABLE, TONE_A);
    set_pair(PSG_TONE, 254);
    set(&rig, PSG_VOLUME, 15);
    listen_for(&rig, 100ULL * TTYMSX_CYCLES_PER_SECOND);
    CHECK_EQUAL(rig.count, 0);
    mixer_listen(&rig.mixer, true, rig.now);
    listen_for(&rig, TTYMSX_CYCLES_PER_SECOND);
    CHECK_EQUAL(rig.count, SECOND);
    CHECK(loudness(440.4) > 70);
}

static void serialize(Rig *r, StateIo *io)
{
    mixer_serialize(&r->mixer, io, r->now);
    psg_serialize(&r->psg, io, r->now);
    state_begin_block(io, "SCC ", 1);
    scc_serialize(&r->scc, io, r->now);
    state_end_block(io);
    CHECK_TEXT(io->error, "");
}

static void save_and_load(Rig *r)
{
    StateIo saver = state_saver();
    serialize(r, &saver);
    memset(&r->mixer, 0, sizeof r->mixer);
    psg_reset(&r->psg, 0);
    scc_reset(&r->scc, 0);
    StateIo loader = state_loader(saver.saved.bytes, saver.saved.size);
    serialize(r, &loader);
    buffer_free(&saver.saved);
}

static void pausing_and_saving_change_no_sample(void)
{
    uint64_t seed = 5;
    power_on(&rig, true);
    power_on(&twin, true);
    for (int step = 0; step < 1000; step++) {
        uint64_t dice = check_random(&seed), cycles = 1 + dice % 10000;
        listen_for(&rig, cycles);
        listen_for(&twin, cycles / 3);
        if (step % 20 == 0)
            save_and_load(&twin);
        listen_for(&twin, cycles - cycles / 3);
        uint8_t number = (uint8_t)(dice >> 16), value = (uint8_t)(dice >> 24 & dice >> 32);
        set(&rig, number, value);
        set(&twin, number, value);
        set_scc(&rig, number % 0xA0, value);
        set_scc(&twin, number % 0xA0, value);
    }
    CHECK_EQUAL(twin.count, rig.count);
    CHECK(memcmp(twin.samples, rig.samples, rig.count * sizeof *rig.samples) == 0);
}

int main(void)
{
    RUN(tones_have_their_pitch);
    RUN(volume_is_logarithmic);
    RUN(high_tones_do_not_alias);
    RUN(envelopes_have_their_shapes);
    RUN(noise_repeats_after_17_bits);
    RUN(the_one_bit_port_sounds_and_settles);
    RUN(the_fifth_scc_channel_plays_the_fourth_wave);
    RUN(a_late_listener_hears_only_what_comes_after);
    RUN(pausing_and_saving_change_no_sample);
    return check_status();
}
