/* CAS and WAV tapes, the demodulator on spoiled recordings, and the deck. */
#include <math.h>
#include <stdlib.h>

#include "check.h"
#include "devices/tape_deck.h"
#include "formats/buffer.h"

#define MARK "\x1F\xA6\xDE\xBA\xCC\x13\x7D\x74"
#define BINARY_HEADER MARK "\xD0\xD0\xD0\xD0\xD0\xD0\xD0\xD0\xD0\xD0NAME  "
#define PI 3.14159265358979323846

enum { BODY_SIZE = 400 };

/* How a recording was made, and what has happened to it since. Levels are fractions of full scale. */
typedef struct {
    unsigned rate, baud, bits, channels;
    double speed, level, noise, offset, wow;
    double phase; /* in turns: a recorder's amplifier shifts the waves against the bits */
    double pause; /* after each byte, in bits */
} Conditions;

typedef struct {
    Conditions conditions;
    Buffer samples;
    double time;
    size_t count;
    uint64_t seed;
} Player;

static void add_sample(Player *player, double signal)
{
    const Conditions *c = &player->conditions;
    double noise = 0;
    for (int i = 0; i < 3; i++)
        noise += (double)(check_random(&player->seed) % 2001) / 1000 - 1;
    double value = fmax(-1, fmin(1, signal * c->level + noise * c->noise + c->offset));
    for (unsigned channel = 1; channel <= c->channels; channel++) {
        int64_t sample = channel == c->channels ? (int64_t)(value * INT32_MAX) >> (32 - c->bits) : 0;
        buffer_append_le(&player->samples, (uint64_t)(c->bits == 8 ? sample + 128 : sample), c->bits / 8);
    }
    player->count++;
}

/* With no cycles, the level is held. */
static void add_wave(Player *player, double bits, unsigned cycles, double held)
{
    const Conditions *c = &player->conditions;
    double length = bits / c->baud / (c->speed + c->wow * sin(2 * PI * 4 * player->time));
    for (double t; (t = (double)player->count / c->rate - player->time) < length;)
        add_sample(player, cycles > 0 ? sin(2 * PI * (cycles * t / length + c->phase)) : held);
    player->time += length;
}

static void add_block(Player *player, const uint8_t *bytes, size_t size)
{
    add_wave(player, 300, 0, 0);
    add_wave(player, 400, 800, 0);
    for (size_t i = 0; i < size; i++) {
        add_wave(player, player->conditions.pause, 0, -0.5);
        for (unsigned bit = 0; bit < TAPE_BYTE_BITS; bit++)
            add_wave(player, 1, 1 + (tape_frame(bytes[i]) >> bit & 1), 0);
    }
}

static Buffer wav_file(Player *player)
{
    const Conditions *c = &player->conditions;
    Buffer file = {0};
    wav_write_header(&file, c->rate, 1, player->samples.size);
    write_le(file.bytes + 22, (uint16_t)c->channels, 2);
    write_le(file.bytes + 34, (uint16_t)c->bits, 2);
    buffer_append(&file, player->samples.bytes, player->samples.size);
    buffer_free(&player->samples);
    return file;
}

static void random_body(uint8_t body[BODY_SIZE], uint64_t seed)
{
    for (size_t i = 0; i < BODY_SIZE; i++)
        body[i] = i < 20 ? 0xFF : i < 40 ? 0 : (uint8_t)check_random(&seed);
}

static bool block_is(const Tape *tape, size_t index, const void *bytes, size_t size)
{
    TapeBlock block = tape_block(tape, index);
    return block.size == size && memcmp(tape->bytes.bytes + block.start, bytes, size) == 0;
}

static void check_readable(Conditions c)
{
    uint8_t body[BODY_SIZE];
    random_body(body, c.rate + c.baud);
    Player player = {.conditions = c, .seed = 5};
    add_block(&player, body + 50, 16);
    add_block(&player, body, sizeof body);
    add_wave(&player, 300, 0, 0);
    Buffer file = wav_file(&player);
    Tape tape;
    CHECK(tape_open(&tape, file.bytes, file.size, false) == NULL);
    if (!CHECK(tape_block_count(&tape) == 2 && block_is(&tape, 0, body + 50, 16) &&
               block_is(&tape, 1, body, sizeof body)))
        printf("# %u Hz, %u baud, speed %g, noise %g, phase %g, pause %g: %zu blocks, %zu bytes\n", c.rate,
               c.baud, c.speed, c.noise, c.phase, c.pause, tape_block_count(&tape), tape.bytes.size);
    tape_free(&tape);
    buffer_free(&file);
}

static Conditions clean(unsigned rate, unsigned baud)
{
    return (Conditions){.rate = rate, .baud = baud, .bits = 16, .channels = 1, .speed = 1, .level = 0.5};
}

static void usual_rates_and_sample_sizes_are_read(void)
{
    static const unsigned rates[] = {8000, 11025, 16000, 22050, 32000, 44100, 48000, 96000};
    for (unsigned i = 0; i < sizeof rates / sizeof *rates; i++) {
        for (unsigned baud = 1200; baud <= 2400 && 4 * baud < rates[i]; baud *= 2) {
            Conditions c = clean(rates[i], baud);
            c.bits = 8 * (1 + (i + baud / 2400) % 4);
            c.channels = 1 + i % 2;
            check_readable(c);
        }
    }
}

static void spoiled_recordings_are_read(void)
{
    for (unsigned baud = 1200; baud <= 2400; baud *= 2) {
        Conditions c = clean(44100, baud);
        for (int eighth = 1; eighth < 8; eighth++) {
            c.phase = eighth / 8.0;
            check_readable(c);
        }
        for (int percent = 85; percent <= 115; percent += 10) {
            c = clean(22050, baud);
            c.speed = percent / 100.0;
            c.wow = 0.04;
            check_readable(c);
        }
        c = clean(44100, baud);
        c.level = -0.02;
        c.offset = 0.3;
        check_readable(c);
        c = clean(44100, baud);
        c.noise = 0.13; /* 9 dB below the signal */
        check_readable(c);
        for (int tenths = 1; tenths < 30; tenths *= 3) {
            c = clean(48000, baud);
            c.pause = tenths / 10.0;
            check_readable(c);
        }
    }
}

static void a_dropout_ends_its_block(void)
{
    uint8_t body[BODY_SIZE];
    random_body(body, 9);
    Player player = {.conditions = clean(44100, 1200), .seed = 5};
    add_block(&player, body, sizeof body);
    memset(player.samples.bytes + player.samples.size / 4 * 2, 0, 400);
    Buffer file = wav_file(&player);
    Tape tape;
    tape_open(&tape, file.bytes, file.size, false);
    CHECK(tape.bytes.size > 100 && tape.bytes.size < sizeof body);
    CHECK(tape_block_count(&tape) == 1 && block_is(&tape, 0, body, tape.bytes.size));
    tape_free(&tape);
    buffer_free(&file);
}

static void damaged_wav_headers_are_refused_or_harmless(void)
{
    Player player = {.conditions = clean(22050, 2400), .seed = 5};
    add_wave(&player, 150, 300, 0);
    Buffer file = wav_file(&player);
    uint64_t seed = 3;
    for (int i = 0; i < 400; i++) {
        size_t at = check_random(&seed) % WAV_HEADER_SIZE;
        uint8_t old = file.bytes[at];
        file.bytes[at] = (uint8_t)check_random(&seed);
        Tape tape;
        tape_open(&tape, file.bytes, i % 2 ? file.size : check_random(&seed) % 64, false);
        CHECK_EQUAL(tape_block_count(&tape), 0);
        tape_free(&tape);
        file.bytes[at] = old;
    }
    file.bytes[20] = 2;
    Tape tape;
    CHECK(strstr(tape_open(&tape, file.bytes, file.size, false), "compressed"));
    buffer_free(&file);
}

static void cas_marks_count_anywhere_but_inside_a_binary(void)
{
    static const char file[] = BINARY_HEADER MARK "\x00\xC0\x08\xC0\x00\xC0" MARK "x" MARK "odd" MARK;
    Tape tape;
    CHECK(tape_open(&tape, (const uint8_t *)file, sizeof file - 1, false) == NULL);
    CHECK_EQUAL(tape_block_count(&tape), 3);
    CHECK_EQUAL(tape_block_kind(&tape, 0), TAPE_BINARY);
    CHECK(block_is(&tape, 1, "\x00\xC0\x08\xC0\x00\xC0" MARK "x", 15));
    CHECK(block_is(&tape, 2, "odd", 3));
    tape_free(&tape);
    CHECK(tape_open(&tape, (const uint8_t *)file + 1, sizeof file - 2, false) != NULL);
}

static const char two_blocks[] = BINARY_HEADER MARK "\x00\xC0\x01\xC0\x00\xC0\xAA\xC9";

static void check_recording(const TapeDeck *deck)
{
    size_t size;
    uint8_t *cas = tape_deck_recording(deck, false, &size);
    CHECK(size == sizeof two_blocks - 1 && memcmp(cas, two_blocks, size) == 0);
    free(cas);
}

/* One deck's input bit is wired to another's output bit, as code that works the ports would see them. */
static void copy_through_the_ports(const uint8_t *file, size_t size)
{
    TapeDeck deck = {.records = true};
    CHECK(tape_deck_insert(&deck, file, size, 0) == NULL);
    tape_deck_set_motor(&deck, true, 0);
    for (uint64_t now = 0; now < 12 * (uint64_t)TTYMSX_CYCLES_PER_SECOND; now += 45)
        if (tape_deck_read(&deck, now) != deck.output)
            tape_deck_write(&deck, !deck.output, now);
    check_recording(&deck);
    tape_deck_free(&deck);
}

static void what_is_saved_plays_back_at_the_ports(void)
{
    const uint8_t *cas = (const uint8_t *)two_blocks;
    copy_through_the_ports(cas, sizeof two_blocks - 1);
    for (unsigned bit_time = TAPE_FAST_BIT; bit_time <= TAPE_SLOW_BIT; bit_time *= 2) {
        TapeDeck deck = {.records = true};
        for (size_t at = 0; at < sizeof two_blocks - 1; at++) {
            if (cas[at] == (uint8_t)MARK[0] && CHECK(tape_deck_write_header(&deck, bit_time, at == 0)))
                at += sizeof MARK - 1;
            CHECK(tape_deck_write_byte(&deck, bit_time, cas[at]));
        }
        check_recording(&deck);
        size_t size;
        uint8_t *wav = tape_deck_recording(&deck, true, &size);
        copy_through_the_ports(wav, size);
        free(wav);
        tape_deck_free(&deck);
    }
}

static void the_tape_moves_only_while_the_motor_runs(void)
{
    const uint64_t minute = 60 * (uint64_t)TTYMSX_CYCLES_PER_SECOND;
    TapeDeck deck = {0};
    CHECK(!tape_deck_find_block(&deck, 0));
    tape_deck_insert(&deck, (const uint8_t *)two_blocks, sizeof two_blocks - 1, 0);
    CHECK_EQUAL(tape_deck_read_byte(&deck, 0), TAPE_DECK_NO_BYTE);
    CHECK(tape_deck_find_block(&deck, minute));
    CHECK_EQUAL(tape_deck_read_byte(&deck, minute), TAPE_BINARY);
    tape_deck_set_motor(&deck, true, minute);
    CHECK(!tape_deck_find_block(&deck, 2 * minute));
    tape_deck_free(&deck);
}

int main(void)
{
    RUN(usual_rates_and_sample_sizes_are_read);
    RUN(spoiled_recordings_are_read);
    RUN(a_dropout_ends_its_block);
    RUN(damaged_wav_headers_are_refused_or_harmless);
    RUN(cas_marks_count_anywhere_but_inside_a_binary);
    RUN(what_is_saved_plays_back_at_the_ports);
    RUN(the_tape_moves_only_while_the_motor_runs);
    return check_status();
}
