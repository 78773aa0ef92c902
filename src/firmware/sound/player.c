/* Plays the items in the voices' queues, from the timer interrupt. */
#include "firmware/sound/player.h"

#include "firmware/costs.h"
#include "firmware/sound/queue.h"
#include "firmware/sound/sound.h"
#include "firmware/sound/voice.h"

void player_start(Firmware *fw)
{
    uint8_t waiting = fw_peek(fw, PLYCNT);
    if (fw_peek(fw, MUSICF) != 0 || waiting == 0)
        return;
    fw_poke(fw, PLYCNT, waiting - 1);
    fw_poke(fw, MUSICF, ALL_VOICES);
    for (unsigned voice = 0; voice < VOICES; voice++)
        fw_poke16(fw, voice_field(voice, VOICE_COUNTDOWN), 1);
}

static uint8_t take(Firmware *fw, unsigned voice)
{
    uint8_t byte = 0;
    queue_get(fw, voice, &byte);
    return byte;
}

static void take_period(Firmware *fw, unsigned voice, unsigned low_register)
{
    sound_write_psg(fw, (uint8_t)(low_register + 1), take(fw, voice));
    sound_write_psg(fw, (uint8_t)low_register, take(fw, voice));
}

static void begin_item(Firmware *fw, unsigned voice, uint8_t header)
{
    fw_poke16(fw, voice_field(voice, VOICE_COUNTDOWN), (header & ITEM_TICKS_HIGH) << 8 | take(fw, voice));
    int bytes = header >> ITEM_COUNT_SHIFT;
    if (bytes-- == 0)
        return;
    uint8_t volume = take(fw, voice);
    if (volume & VOLUME_NEW_ENVELOPE) {
        take_period(fw, voice, PSG_ENVELOPE_PERIOD);
        bytes -= 2;
    }
    if (bytes > 0)
        take_period(fw, voice, PSG_TONE + 2 * voice);
    sound_write_psg(fw, (uint8_t)(PSG_VOLUME + voice), volume & VOLUME_REGISTER);
    if (volume & PSG_USE_ENVELOPE)
        sound_write_psg(fw, PSG_ENVELOPE_SHAPE, volume % PSG_USE_ENVELOPE);
}

static void end_voice(Firmware *fw, unsigned voice)
{
    sound_write_psg(fw, (uint8_t)(PSG_VOLUME + voice), 0);
    fw_poke(fw, MUSICF, fw_peek(fw, MUSICF) & ~(1U << voice));
    player_start(fw);
}

static unsigned tick_voice(Firmware *fw, unsigned voice)
{
    uint16_t countdown = voice_field(voice, VOICE_COUNTDOWN), ticks = fw_peek16(fw, countdown);
    uint8_t header;
    if (ticks != 1) {
        fw_poke16(fw, countdown, ticks - 1);
        return COST_PLAY_VOICE_TICK;
    }
    fw_poke(fw, QUEUEN, (uint8_t)voice);
    if (!queue_get(fw, voice, &header)) /* PLAY has fallen behind: look again next time */
        return COST_PLAY_VOICE_TICK;
    if (header == MUSIC_END)
        end_voice(fw, voice);
    else
        begin_item(fw, voice, header);
    return COST_PLAY_VOICE_TICK + COST_PLAY_NOTE_START;
}

unsigned player_tick(Firmware *fw)
{
    /* Read once, so that the voices of a statement begun in this tick start together in the next. */
    unsigned playing = fw_peek(fw, MUSICF) & ALL_VOICES, cycles = 0;
    for (unsigned voice = 0; playing >> voice; voice++) {
        if (playing >> voice & 1)
            cycles += tick_voice(fw, voice);
    }
    return cycles;
}
