/* PLAY, PLAY(), SOUND and BEEP. A PLAY whose music does not fit the queues may wait for minutes, so it waits
 * outside C, with its place in each string on the Z80's stack. */

#include "firmware/basic/statements.h"
#include "firmware/basic/interpreter.h"
#include "firmware/sound/notation.h"
#include "firmware/sound/player.h"
#include "firmware/sound/queue.h"
#include "firmware/sound/sound.h"
#include "firmware/sound/voice.h"

enum { PLAY_WAIT = MAIN_SOUND_AREA, PLAY_RESUME = MAIN_SOUND_AREA + 2 };
enum { ENABLE_SOUND_BITS = 0x3F, ENABLE_PORT_DIRECTIONS = 0x80 };

typedef struct {
    Macro parts[VOICES];
    unsigned unfinished; /* a bit for each voice whose MUSIC_END is still to be queued */
} Score;

/* Translates what the queue has room for; true if that was all. */
static bool translate_part(Firmware *fw, unsigned voice, Macro *part)
{
    fw_poke(fw, VOICEN, (uint8_t)voice);
    while (!macro_finished(fw, part)) {
        if (queue_room(fw, voice) <= ITEM_MAX_BYTES)
            return false;
        notation_translate(fw, voice, part);
    }
    return queue_put(fw, voice, MUSIC_END);
}

static void translate_score(Firmware *fw, Score *score)
{
    for (unsigned voice = 0; voice < VOICES; voice++) {
        if (score->unfinished >> voice & 1 && translate_part(fw, voice, &score->parts[voice]))
            score->unfinished &= ~(1U << voice);
    }
}

static void wait_if_unfinished(Firmware *fw, const Score *score)
{
    if (!score->unfinished)
        return;
    for (unsigned voice = 0; voice < VOICES; voice++)
        macro_push(fw, &score->parts[voice]);
    fw_push(fw, (uint16_t)score->unfinished);
    fw_enable_interrupts(fw);
    basic_suspend(fw, PLAY_WAIT, PLAY_RESUME);
}

static void resume_play(Firmware *fw)
{
    Score score;
    basic_resume(fw);
    score.unfinished = fw_pop(fw) & ALL_VOICES;
    for (unsigned voice = VOICES; voice > 0; voice--)
        macro_pop(fw, &score.parts[voice - 1]);
    basic_check_stop(fw);
    translate_score(fw, &score);
    wait_if_unfinished(fw, &score);
    basic_next_statement(fw);
}

void play_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, PLAY_WAIT, fw_idle);
    fw_bind(fw, ROM_MAIN, PLAY_RESUME, resume_play);
}

/* No temporary is freed until all are made, or a later one would be written over it. */
static void read_score(Firmware *fw, Score *score)
{
    Value strings[VOICES];
    unsigned count = 0;
    do {
        strings[count] = basic_eval(fw);
        if (strings[count++].type != TYPE_STRING)
            basic_error(fw, ERR_TYPE_MISMATCH);
    } while (count < VOICES && basic_accept(fw, ','));
    basic_expect_end(fw);

    score->unfinished = ALL_VOICES;
    for (unsigned voice = VOICES; voice-- > 0;) {
        BasicString string = voice < count ? basic_use_string(fw, strings[voice]) : (BasicString){0};
        macro_open(&score->parts[voice], string.address, string.length);
    }
}

void stmt_play(Firmware *fw)
{
    Score score;
    /* A music cartridge may take the statement over. */
    if (text_hook(fw, H_PLAY))
        return;
    read_score(fw, &score);
    fw_notify(fw, FW_EVENT_NEEDS_TERMINAL, 0);
    fw_charge(fw, COST_PLAY);
    translate_score(fw, &score);
    fw_poke(fw, PLYCNT, fw_peek(fw, PLYCNT) + 1);
    player_start(fw);
    wait_if_unfinished(fw, &score);
}

Value fn_play(Firmware *fw)
{
    unsigned number = basic_byte_argument(fw);
    basic_require(fw, number <= VOICES);
    fw_charge(fw, COST_STICK);
    unsigned voices = number ? 1U << (number - 1) : ALL_VOICES;
    return value_integer(fw_peek(fw, MUSICF) & voices ? -1 : 0);
}

void stmt_sound(Firmware *fw)
{
    uint8_t number = (uint8_t)basic_eval_range(fw, 0, PSG_ENVELOPE_SHAPE);
    basic_expect(fw, ',');
    uint8_t value = basic_eval_byte(fw);
    if (number == PSG_ENABLE)
        value = (value & ENABLE_SOUND_BITS) | ENABLE_PORT_DIRECTIONS;
    fw_notify(fw, FW_EVENT_NEEDS_TERMINAL, 0);
    fw_charge(fw, COST_SOUND);
    sound_write_psg(fw, number, value);
}

void stmt_beep(Firmware *fw)
{
    sound_beep(fw);
}
