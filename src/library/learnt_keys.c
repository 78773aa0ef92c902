/* The twin runs a cartridge that does nothing, so that what its BIOS puts in the key buffer stays there. */
#include "library/instance.h"

enum { IDLE_LOOP = 0x4010, LONGEST_START = 20 * TTYMSX_CYCLES_PER_SECOND, MOST_FRAMES_FOR_A_KEY = 20 };

static const uint8_t idle_cartridge[] = {
    'A',         'B',       WORD_BYTES(IDLE_LOOP), [IDLE_LOOP - SLOT_PAGE_1] = OPCODE_EI,
    OPCODE_HALT, OPCODE_JP, WORD_BYTES(IDLE_LOOP)};

/* The one code that a chord gives, or TTYMSX_NO_BYTE. */
static int try_chord(Ttymsx *twin, TtymsxChord chord)
{
    uint16_t place = library_peek16(twin, PUTPNT);
    library_poke16(twin, GETPNT, place);
    ttymsx_type_chord(twin, chord);
    for (int frame = 0; frame < MOST_FRAMES_FOR_A_KEY && ttymsx_typing_left(twin); frame++)
        ttymsx_run_frame(twin);
    ttymsx_cancel_typing(twin);
    return console_buffered_keys(twin) == 1 ? ttymsx_peek(twin, place) : TTYMSX_NO_BYTE;
}

static void learn_layer(LearntKeys *keys, Ttymsx *twin, uint8_t modifiers)
{
    for (TtymsxChord chord = {0, modifiers}; chord.key < TTYMSX_KEY_SHIFT; chord.key++) {
        int code = try_chord(twin, chord);
        if (code == TTYMSX_NO_BYTE) {
            /* It may have been a dead key, whose accent must not fall on the next. */
            try_chord(twin, (TtymsxChord){TTYMSX_KEY_SPACE, 0});
        } else if (code > ' ' && !keys->known[code]) {
            keys->known[code] = true;
            keys->chords[code] = chord;
        }
    }
}

static void learn(LearntKeys *keys, const TtymsxConfig *config)
{
    static const uint8_t layers[] = {0, TTYMSX_WITH_GRAPH, TTYMSX_WITH_CODE};
    TtymsxConfig bare = {.roms = config->roms, .cartridges[0].rom = {idle_cartridge, sizeof idle_cartridge}};
    Ttymsx *twin = ttymsx_create(&bare, NULL, NULL);
    if (!twin)
        return;
    ttymsx_set_break(twin, IDLE_LOOP, TTYMSX_BREAK_EXECUTE);
    bool started = false;
    while (!started && ttymsx_run_until(twin, LONGEST_START).reason == TTYMSX_STOP_BREAKPOINT)
        started = machine_slot_at(twin->machine, IDLE_LOOP) == SLOT_CARTRIDGE_1;
    ttymsx_set_break(twin, IDLE_LOOP, 0);
    /* In Japan, CODE is the lock for kana. */
    size_t count = sizeof layers - (config->region == TTYMSX_REGION_JP);
    for (size_t i = 0; started && i < count; i++) {
        learn_layer(keys, twin, layers[i]);
        learn_layer(keys, twin, layers[i] | TTYMSX_WITH_SHIFT);
    }
    ttymsx_destroy(twin);
}

bool learnt_keys_find(Ttymsx *msx, uint8_t code, TtymsxChord *chord)
{
    LearntKeys *keys = &msx->learnt_keys;
    if (!keys->tried)
        learn(keys, &msx->config);
    keys->tried = true;
    *chord = keys->chords[code];
    return keys->known[code];
}
