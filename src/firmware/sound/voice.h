/* What PLAY and the player share: each voice's block of the work area, and the items in its queue.
 *
 * An item is MUSIC_END, or: the count of bytes after the first two * 32 + the high bits of its ticks; their
 * low byte; a volume byte; the envelope period, if that says so; and, unless it is a rest, the tone period.
 * Periods have their high byte first. */
#ifndef TTYMSX_FIRMWARE_SOUND_VOICE_H
#define TTYMSX_FIRMWARE_SOUND_VOICE_H

#include "firmware/firmware.h"

enum { VOICES = 3, ALL_VOICES = (1 << VOICES) - 1 };

/* Offsets in a voice's block. */
enum {
    VOICE_COUNTDOWN = 0, /* word */
    VOICE_STRING_LENGTH = 2,
    VOICE_OCTAVE = 15,
    VOICE_LENGTH = 16,
    VOICE_TEMPO = 17,
    VOICE_VOLUME = 18,   /* the next note's volume byte */
    VOICE_ENVELOPE = 19, /* word */
};

enum {
    DEFAULT_OCTAVE = 4,
    DEFAULT_LENGTH = 4,
    DEFAULT_TEMPO = 120,
    DEFAULT_VOLUME = 8,
    DEFAULT_ENVELOPE = 255,
};

enum { MUSIC_END = 0xFF, ITEM_COUNT_SHIFT = 5, ITEM_TICKS_HIGH = 0x1F, ITEM_MAX_BYTES = 7 };
enum { VOLUME_REGISTER = 0x1F, VOLUME_NEW_ENVELOPE = 0x40, VOLUME_MARK = 0x80 };

static inline uint16_t voice_field(unsigned voice, unsigned offset)
{
    return (uint16_t)(VCBA + voice * (VCBB - VCBA) + offset);
}

#endif
