/* The PSG's reset, the four beeps and the key click. */
#include "firmware/sound/sound.h"

#include "firmware/bios/clock.h"
#include "firmware/costs.h"
#include "firmware/sound/queue.h"
#include "firmware/sound/voice.h"

enum { ENABLE_ALL_TONES = 0xB8, ENABLE_TONE_A = 0xBE };
enum { PLAIN_BEEP_PERIOD = 85, FIRST_ENVELOPE_PERIOD = 11, BEEP_VOLUMES = 4 };

void sound_write_psg(Firmware *fw, uint8_t number, uint8_t value)
{
    fw_out(fw, PORT_PSG, number);
    fw_out(fw, PORT_PSG_WRITE, value);
}

uint8_t sound_read_psg(Firmware *fw, uint8_t number)
{
    fw_out(fw, PORT_PSG, number);
    return fw_in(fw, PORT_PSG_READ);
}

static void set_volumes(Firmware *fw, unsigned volume)
{
    for (unsigned channel = 0; channel < PSG_CHANNELS; channel++)
        sound_write_psg(fw, (uint8_t)(PSG_VOLUME + channel), (uint8_t)volume);
}

static void set_tone(Firmware *fw, unsigned channel, uint8_t period)
{
    sound_write_psg(fw, (uint8_t)(PSG_TONE + 2 * channel), period);
    sound_write_psg(fw, (uint8_t)(PSG_TONE + 2 * channel + 1), 0);
}

static void reset_music(Firmware *fw)
{
    fw_fill(fw, MUSICF, 0, voice_field(VOICES, 0) - MUSICF);
    for (unsigned voice = 0; voice < VOICES; voice++) {
        queue_reset(fw, voice);
        fw_poke(fw, voice_field(voice, VOICE_OCTAVE), DEFAULT_OCTAVE);
        fw_poke(fw, voice_field(voice, VOICE_LENGTH), DEFAULT_LENGTH);
        fw_poke(fw, voice_field(voice, VOICE_TEMPO), DEFAULT_TEMPO);
        fw_poke(fw, voice_field(voice, VOICE_VOLUME), VOLUME_MARK | DEFAULT_VOLUME);
        fw_poke16(fw, voice_field(voice, VOICE_ENVELOPE), DEFAULT_ENVELOPE);
    }
    set_volumes(fw, 0);
    sound_write_psg(fw, PSG_ENABLE, ENABLE_ALL_TONES);
}

void sound_reset(Firmware *fw)
{
    reset_music(fw);
    fw_charge(fw, COST_GICINI);
}

void sound_power_on(Firmware *fw)
{
    fw_poke16(fw, QUEUES, QUETAB);
    for (unsigned number = 0; number < PSG_ENVELOPE_SHAPE; number++)
        sound_write_psg(fw, (uint8_t)number, 0);
    sound_write_psg(fw, PSG_ENVELOPE_PERIOD, FIRST_ENVELOPE_PERIOD);
    if (fw->msx2) /* as the original's start-up beep leaves it */
        set_tone(fw, 0, PLAIN_BEEP_PERIOD);
    reset_music(fw);
}

static void fade(Firmware *fw, unsigned volume, unsigned cycles)
{
    for (unsigned step = 0; step <= volume; step++) {
        set_volumes(fw, volume - step);
        fw_charge(fw, cycles / (volume + 1));
    }
}

static void beep_plain(Firmware *fw, unsigned volume)
{
    set_tone(fw, 0, PLAIN_BEEP_PERIOD);
    sound_write_psg(fw, PSG_ENABLE, ENABLE_TONE_A);
    sound_write_psg(fw, PSG_VOLUME, (uint8_t)volume);
    fw_charge(fw, COST_BEEP - COST_GICINI);
}

static void beep_chord(Firmware *fw, unsigned volume)
{
    enum { FIRST_PERIOD = 166 };
    for (unsigned channel = 0; channel < PSG_CHANNELS; channel++)
        set_tone(fw, channel, (uint8_t)(FIRST_PERIOD + channel));
    sound_write_psg(fw, PSG_ENABLE, ENABLE_ALL_TONES);
    fade(fw, volume, COST_BEEP_FADE);
}

/* The periods end with 0. */
static void beep_chime(Firmware *fw, unsigned volume, const uint8_t *periods, unsigned cycles_each)
{
    sound_write_psg(fw, PSG_ENABLE, ENABLE_TONE_A);
    for (; *periods; periods++) {
        set_tone(fw, 0, *periods);
        fade(fw, volume, cycles_each);
    }
}

void sound_beep(Firmware *fw)
{
    static const uint8_t volumes[BEEP_VOLUMES] = {4, 7, 10, 15};
    static const uint8_t two_notes[] = {42, 53, 0}, three_notes[] = {107, 71, 85, 0};
    unsigned setting = clock_beep_setting(fw), volume = volumes[setting % BEEP_VOLUMES];
    fw_enable_interrupts(fw);
    switch (setting / BEEP_VOLUMES) {
    case 0:
        beep_plain(fw, volume);
        break;
    case 1:
        beep_chord(fw, volume);
        break;
    case 2:
        beep_chime(fw, volume, two_notes, COST_BEEP_FADE);
        break;
    default:
        beep_chime(fw, volume, three_notes, COST_BEEP_FADE / 3);
    }
    sound_reset(fw);
}

void sound_set_click(Firmware *fw, bool high)
{
    fw_set_ppi_bit(fw, PPI_CLICK, high);
}

void sound_key_click(Firmware *fw)
{
    if (!fw_peek(fw, CLIKSW))
        return;
    sound_set_click(fw, true);
    fw->machine->now += COST_KEY_CLICK;
    sound_set_click(fw, false);
}
