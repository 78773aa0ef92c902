/* WAV files of uncompressed sound, read in place. */
#ifndef TTYMSX_FORMATS_WAV_H
#define TTYMSX_FORMATS_WAV_H

#include "formats/buffer.h"

enum { WAV_MAX_SIZE = 512 << 20, WAV_HEADER_SIZE = 44, WAV_SILENCE_8_BIT = 0x80 };

/* PCM_SIGNED is the top 16 bits of a sample of any width. PCM_BITS has eight samples a byte, lowest first. */
typedef enum { PCM_UNSIGNED_8, PCM_SIGNED, PCM_FLOAT, PCM_BITS } PcmEncoding;

/* One channel of sound. */
typedef struct {
    const uint8_t *samples;
    size_t count;
    size_t stride;
    unsigned rate;
    PcmEncoding encoding;
    int mean;
} Pcm;

bool wav_recognize(const uint8_t *file, size_t size);

/* Finds the loudest channel. Returns NULL, or what is wrong with the file. */
const char *wav_read(Pcm *pcm, const uint8_t *file, size_t size);

/* The header for so many mono samples of `width` bytes, or for as many as it can count. */
void wav_write_header(Buffer *file, unsigned rate, unsigned width, uint64_t count);

/* On a 16-bit scale, less the mean; 0 outside the sound. */
int pcm_sample(const Pcm *pcm, size_t index);

/* Whether the sound, lightly smoothed, is above its mean at a place that may lie between samples. */
bool pcm_is_high(const Pcm *pcm, double place);

#endif
