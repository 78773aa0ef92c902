/* The commands of PLAY's macro language. */
#include "firmware/sound/notation.h"

#include "firmware/basic/basic.h"
#include "firmware/bios/region.h"
#include "firmware/sound/queue.h"
#include "firmware/sound/voice.h"

enum {
    SEMITONES = 12,
    MAX_OCTAVE = 8,
    MAX_NOTE_NUMBER = MAX_OCTAVE * SEMITONES,
    MAX_LENGTH = 64,
    MIN_TEMPO = 32,
    MAX_TEMPO = 255,
    MAX_VOLUME = 15,
    MAX_SHAPE = 15,
    DEFAULT_SHAPE = 1,
    MIN_TICKS = 5,
    WHOLE_NOTE_SECONDS = 4 * 60, /* at one beat a minute */
};

typedef struct {
    Firmware *fw;
    Macro *macro;
    unsigned voice;
} Part;

static uint8_t setting(const Part *part, unsigned offset)
{
    return fw_peek(part->fw, voice_field(part->voice, offset));
}

static void set(const Part *part, unsigned offset, unsigned value)
{
    fw_poke(part->fw, voice_field(part->voice, offset), (uint8_t)value);
}

static unsigned read_number(const Part *part, unsigned least, unsigned most)
{
    unsigned number = macro_number(part->fw, part->macro);
    basic_require(part->fw, number >= least && number <= most);
    return number;
}

static unsigned read_optional(const Part *part, unsigned least, unsigned most, unsigned otherwise)
{
    return macro_has_number(part->fw, part->macro) ? read_number(part, least, most) : otherwise;
}

/* How long a note lasts, with the dots that follow it. */
static unsigned read_ticks(const Part *part, unsigned length)
{
    unsigned whole = WHOLE_NOTE_SECONDS * (region_is_50_hz(part->fw) ? 50U : 60U);
    unsigned divisor = setting(part, VOICE_TEMPO) * length; /* 0 only after a POKE */
    unsigned plain = divisor ? whole / divisor : 0, shortfall = plain;
    while (macro_accept(part->fw, part->macro, '.'))
        shortfall /= 2;
    return 2 * plain - shortfall > MIN_TICKS ? 2 * plain - shortfall : MIN_TICKS;
}

/* `number` counts semitones from the C of octave 1. */
static unsigned tone_period(unsigned number)
{
    static const uint16_t first_octave[SEMITONES] = {3421, 3228, 3047, 2876, 2715, 2562,
                                                     2419, 2283, 2155, 2034, 1920, 1812};
    unsigned halvings = number / SEMITONES;
    return (first_octave[number % SEMITONES] + (1U << halvings) / 2) >> halvings;
}

static void put_word(const Part *part, unsigned word)
{
    queue_put(part->fw, part->voice, (uint8_t)(word >> 8));
    queue_put(part->fw, part->voice, (uint8_t)word);
}

/* The time is charged first, so that the interrupt never finds half an item. */
static void begin_item(const Part *part, unsigned ticks, uint8_t volume, unsigned periods)
{
    fw_charge(part->fw, COST_PLAY_NOTE);
    put_word(part, (1 + 2 * periods) << ITEM_COUNT_SHIFT << 8 | (ticks & (ITEM_TICKS_HIGH << 8 | 0xFF)));
    queue_put(part->fw, part->voice, volume);
}

static void queue_rest(const Part *part, unsigned ticks)
{
    begin_item(part, ticks, VOLUME_MARK, 0);
}

static void queue_note(const Part *part, unsigned number, unsigned ticks)
{
    uint8_t volume = setting(part, VOICE_VOLUME);
    begin_item(part, ticks, volume, volume & VOLUME_NEW_ENVELOPE ? 2 : 1);
    if (volume & VOLUME_NEW_ENVELOPE)
        put_word(part, fw_peek16(part->fw, voice_field(part->voice, VOICE_ENVELOPE)));
    put_word(part, tone_period(number));
    set(part, VOICE_VOLUME, volume & ~VOLUME_NEW_ENVELOPE);
}

/* Sharps and flats stay within the octave. */
static void translate_letter(const Part *part, int letter)
{
    static const uint8_t semitones[] = {9, 11, 0, 2, 4, 5, 7};
    unsigned semitone = semitones[letter - 'A'];
    if (macro_accept(part->fw, part->macro, '#') || macro_accept(part->fw, part->macro, '+'))
        semitone++;
    else if (macro_accept(part->fw, part->macro, '-'))
        semitone += SEMITONES - 1;
    unsigned length = macro_has_digit(part->fw, part->macro) ? read_number(part, 0, MAX_LENGTH) : 0;
    unsigned octave = (setting(part, VOICE_OCTAVE) - 1U) % MAX_OCTAVE;
    queue_note(part, octave * SEMITONES + semitone % SEMITONES,
               read_ticks(part, length ? length : setting(part, VOICE_LENGTH)));
}

static void translate_note_number(const Part *part)
{
    unsigned number = read_number(part, 0, MAX_NOTE_NUMBER);
    unsigned ticks = read_ticks(part, setting(part, VOICE_LENGTH));
    if (number == 0)
        queue_rest(part, MIN_TICKS);
    else
        queue_note(part, number, ticks);
}

static void set_volume(const Part *part, unsigned value)
{
    set(part, VOICE_VOLUME, VOLUME_MARK | (setting(part, VOICE_VOLUME) & VOLUME_NEW_ENVELOPE) | value);
}

static void set_envelope_period(const Part *part, unsigned period)
{
    uint16_t field = voice_field(part->voice, VOICE_ENVELOPE);
    if (fw_peek16(part->fw, field) != period)
        set(part, VOICE_VOLUME, setting(part, VOICE_VOLUME) | VOLUME_NEW_ENVELOPE);
    fw_poke16(part->fw, field, (uint16_t)period);
}

static void translate_setting(const Part *part, int command)
{
    fw_charge(part->fw, COST_PLAY_COMMAND);
    switch (command) {
    case 'O':
        set(part, VOICE_OCTAVE, read_optional(part, 1, MAX_OCTAVE, DEFAULT_OCTAVE));
        break;
    case 'L':
        set(part, VOICE_LENGTH, read_optional(part, 1, MAX_LENGTH, DEFAULT_LENGTH));
        break;
    case 'T':
        set(part, VOICE_TEMPO, read_optional(part, MIN_TEMPO, MAX_TEMPO, DEFAULT_TEMPO));
        break;
    case 'V':
        set_volume(part, read_optional(part, 0, MAX_VOLUME, DEFAULT_VOLUME));
        break;
    case 'S':
        set_volume(part, PSG_USE_ENVELOPE | read_optional(part, 0, MAX_SHAPE, DEFAULT_SHAPE));
        break;
    case 'M':
        set_envelope_period(part, read_optional(part, 1, UINT16_MAX, DEFAULT_ENVELOPE));
        break;
    default:
        basic_error(part->fw, ERR_ILLEGAL_CALL);
    }
}

void notation_translate(Firmware *fw, unsigned voice, Macro *macro)
{
    const Part part = {fw, macro, voice};
    int command = macro_command(fw, macro);
    if (command == MACRO_END)
        return;
    if (command >= 'A' && command <= 'G')
        translate_letter(&part, command);
    else if (command == 'N')
        translate_note_number(&part);
    else if (command == 'R')
        queue_rest(&part, read_ticks(&part, read_optional(&part, 1, MAX_LENGTH, DEFAULT_LENGTH)));
    else
        translate_setting(&part, command);
    macro_accept(fw, macro, ';');
}
