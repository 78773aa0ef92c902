/* What is recorded on a tape: the level of the output bit, sampled. So a saver with a format of its own
 * is kept faithfully as WAV, and a CAS file is what can be heard in the same signal. */
#ifndef TTYMSX_FORMATS_TAPE_RECORDING_H
#define TTYMSX_FORMATS_TAPE_RECORDING_H

#include "formats/tape.h"

/* All zero is an empty one. */
typedef struct {
    Buffer bits;
    size_t count; /* of samples */
    uint64_t time;
} TapeRecording;

/* Each adds to the end, as long as that stays within what a WAV tape may hold. */
void recording_add_level(TapeRecording *recording, bool level, uint64_t duration);
void recording_add_header(TapeRecording *recording, unsigned bit_time, bool is_long);
void recording_add_byte(TapeRecording *recording, unsigned bit_time, uint8_t byte);
bool recording_is_full(const TapeRecording *recording);

void recording_write_wav(Buffer *file, const TapeRecording *recording);
void recording_write_cas(Buffer *file, const TapeRecording *recording);

#endif
