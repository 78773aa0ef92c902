/* Making a tape's signal, and files from it. */
#include "formats/tape_recording.h"

#include <string.h>

#include "formats/cas.h"
#include "formats/fsk.h"

enum {
    RATE = TTYMSX_SAMPLE_RATE,
    TAIL = RATE / 2, /* the samples of silence that end a WAV file */
    MOST_SAMPLES = WAV_MAX_SIZE - WAV_HEADER_SIZE - TAIL - 1,
    LONGEST_PULSE = RATE / 200, /* a level held for longer than this is written as silence */
    AMPLITUDE = 96
};

bool recording_is_full(const TapeRecording *recording)
{
    return recording->count >= MOST_SAMPLES || recording->bits.out_of_memory;
}

void recording_add_level(TapeRecording *recording, bool level, uint64_t duration)
{
    recording->time += duration;
    uint64_t end = recording->time * RATE / TTYMSX_CYCLES_PER_SECOND;
    for (; recording->count < end; recording->count++) {
        if (recording->count % 8 == 0)
            buffer_append_byte(&recording->bits, 0);
        if (recording_is_full(recording))
            return;
        recording->bits.bytes[recording->count / 8] |= (uint8_t)(level << recording->count % 8);
    }
}

static void add_bit(TapeRecording *recording, unsigned bit_time, bool bit)
{
    for (unsigned quarter = 0; quarter < 4; quarter++)
        recording_add_level(recording, tape_bit_level(bit, quarter), (bit_time + quarter) / 4);
}

void recording_add_header(TapeRecording *recording, unsigned bit_time, bool is_long)
{
    recording_add_level(recording, false, TAPE_GAP);
    for (unsigned time = 0; time < (is_long ? TAPE_LONG_HEADER : TAPE_SHORT_HEADER); time += bit_time)
        add_bit(recording, bit_time, true);
}

void recording_add_byte(TapeRecording *recording, unsigned bit_time, uint8_t byte)
{
    for (unsigned bit = 0; bit < TAPE_BYTE_BITS; bit++)
        add_bit(recording, bit_time, tape_frame(byte) >> bit & 1);
}

static Pcm sound_of(const TapeRecording *recording)
{
    return (Pcm){
        .samples = recording->bits.bytes, .count = recording->count, .rate = RATE, .encoding = PCM_BITS};
}

void recording_write_wav(Buffer *file, const TapeRecording *recording)
{
    Pcm sound = sound_of(recording);
    size_t count = sound.count + sound.count % 2 + TAIL;
    wav_write_header(file, RATE, 1, count);
    uint8_t *samples = buffer_extend(file, count);
    if (!samples)
        return;
    memset(samples, WAV_SILENCE_8_BIT, count);
    for (size_t start = 0, end = 0; start < sound.count; start = end) {
        int level = pcm_sample(&sound, start);
        while (pcm_sample(&sound, end) == level)
            end++;
        size_t length = end - start < LONGEST_PULSE ? end - start : LONGEST_PULSE;
        memset(samples + start, WAV_SILENCE_8_BIT + (level > 0 ? AMPLITUDE : -AMPLITUDE), length);
    }
}

void recording_write_cas(Buffer *file, const TapeRecording *recording)
{
    Pcm sound = sound_of(recording);
    Tape tape = {0};
    fsk_demodulate(&tape, &sound, false);
    file->out_of_memory |= tape.bytes.out_of_memory || tape.blocks.out_of_memory;
    cas_write(file, &tape);
    tape_free(&tape);
}
