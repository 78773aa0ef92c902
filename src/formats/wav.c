/* Finding the samples of a WAV file. */
#include "formats/wav.h"

#include <stdlib.h>
#include <string.h>

#include "formats/buffer.h"

enum {
    RIFF_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
    FORMAT_SIZE = 16,
    EXTENSIBLE_FORMAT_SIZE = 26,
    TAG_PCM = 1,
    TAG_FLOAT = 3,
    TAG_EXTENSIBLE = 0xFFFE,
    LOWEST_RATE = 5000,
    HIGHEST_RATE = 768000,
    MOST_CHANNELS = 8,
    SURVEYED_SAMPLES = 50000,
    SMOOTHING_RATE = 16000 /* the sound is averaged over one period of this, each way */
};

typedef struct {
    const uint8_t *bytes;
    size_t size;
} Chunk;

bool wav_recognize(const uint8_t *file, size_t size)
{
    return size >= RIFF_HEADER_SIZE && memcmp(file, "RIFF", 4) == 0 && memcmp(file + 8, "WAVE", 4) == 0;
}

/* A recorder that was streaming, or was interrupted, leaves a size that is too large or 0. */
static Chunk find_chunk(const uint8_t *file, size_t size, const char *name)
{
    for (uint64_t at = RIFF_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= size;) {
        uint64_t length = read_le32(file + at + 4);
        size_t rest = size - at - CHUNK_HEADER_SIZE;
        if (memcmp(file + at, name, 4) == 0)
            return (Chunk){file + at + CHUNK_HEADER_SIZE, length == 0 || length > rest ? rest : length};
        at += CHUNK_HEADER_SIZE + length + length % 2;
    }
    return (Chunk){0};
}

static int float_sample(const uint8_t *bytes)
{
    uint32_t bits = read_le32(bytes);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value > -1 && value < 1 ? (int)(value * INT16_MAX) : value > 0 ? INT16_MAX : INT16_MIN;
}

int pcm_sample(const Pcm *pcm, size_t index)
{
    if (index >= pcm->count)
        return 0;
    if (pcm->encoding == PCM_BITS)
        return pcm->samples[index / 8] >> index % 8 & 1 ? INT16_MAX : INT16_MIN;
    const uint8_t *bytes = pcm->samples + index * pcm->stride;
    if (pcm->encoding == PCM_UNSIGNED_8)
        return (bytes[0] - WAV_SILENCE_8_BIT) * 256 - pcm->mean;
    return (pcm->encoding == PCM_FLOAT ? float_sample(bytes) : (int16_t)read_le16(bytes)) - pcm->mean;
}

bool pcm_is_high(const Pcm *pcm, double place)
{
    if (place >= (double)pcm->count)
        return false;
    size_t index = (size_t)place;
    double fraction = place - (double)index;
    size_t reach = pcm->rate / SMOOTHING_RATE / 2;
    double sum = 0;
    for (size_t i = 0; i <= 2 * reach; i++)
        sum += pcm_sample(pcm, index + i - reach) * (1 - fraction) +
               pcm_sample(pcm, index + i + 1 - reach) * fraction;
    return sum > 0;
}

/* Sets the mean, and returns a measure of loudness. Irregular steps keep clear of the tones' periods. */
static int64_t survey(Pcm *pcm)
{
    size_t step = pcm->count / SURVEYED_SAMPLES + 1;
    int64_t sum = 0, movement = 0, count = 0;
    for (size_t i = 0; i + 1 < pcm->count; i += step + (size_t)(count * count % 7), count++) {
        sum += pcm_sample(pcm, i);
        movement += abs(pcm_sample(pcm, i + 1) - pcm_sample(pcm, i));
    }
    pcm->mean = count > 0 ? (int)(sum / count) : 0;
    return movement;
}

static Pcm loudest_channel(Pcm first, size_t channels)
{
    Pcm best = first;
    int64_t best_loudness = -1;
    for (size_t channel = 0; channel < channels; channel++) {
        Pcm candidate = first;
        candidate.samples += channel * first.stride / channels;
        int64_t loudness = survey(&candidate);
        if (loudness > best_loudness) {
            best = candidate;
            best_loudness = loudness;
        }
    }
    return best;
}

const char *wav_read(Pcm *pcm, const uint8_t *file, size_t size)
{
    if (size > WAV_MAX_SIZE)
        return "larger than the limit of 512 MiB for a WAV tape";
    Chunk format = find_chunk(file, size, "fmt ");
    Chunk data = find_chunk(file, size, "data");
    if (format.size < FORMAT_SIZE)
        return "a damaged WAV file";
    unsigned tag = read_le16(format.bytes);
    size_t channels = read_le16(format.bytes + 2);
    unsigned rate = read_le32(format.bytes + 4);
    size_t width = (read_le16(format.bytes + 14) + 7) / 8;
    if (tag == TAG_EXTENSIBLE && format.size >= EXTENSIBLE_FORMAT_SIZE)
        tag = read_le16(format.bytes + 24);
    if (tag != TAG_PCM && !(tag == TAG_FLOAT && width == sizeof(float)))
        return "a compressed WAV file; convert it to 8-bit or 16-bit PCM";
    if (width < 1 || width > 4 || channels < 1 || channels > MOST_CHANNELS || rate < LOWEST_RATE ||
        rate > HIGHEST_RATE)
        return "a WAV file with an unusable sample rate or size";
    size_t count = data.size / width / channels;
    if (count == 0)
        return "a WAV file with no sound in it";
    PcmEncoding encoding = tag == TAG_FLOAT ? PCM_FLOAT : width == 1 ? PCM_UNSIGNED_8 : PCM_SIGNED;
    Pcm first = {.samples = data.bytes + (encoding == PCM_SIGNED ? width - 2 : 0),
                 .count = count,
                 .stride = width * channels,
                 .rate = rate,
                 .encoding = encoding};
    *pcm = loudest_channel(first, channels);
    return NULL;
}

void wav_write_header(Buffer *file, unsigned rate, unsigned width, uint64_t count)
{
    uint64_t most = (UINT32_MAX - WAV_HEADER_SIZE) / width, size = width * (count < most ? count : most);
    buffer_append_text(file, "RIFF");
    buffer_append_le(file, WAV_HEADER_SIZE - CHUNK_HEADER_SIZE + size, 4);
    buffer_append_text(file, "WAVEfmt ");
    buffer_append_le(file, FORMAT_SIZE, 4);
    buffer_append_le(file, TAG_PCM, 2);
    buffer_append_le(file, 1, 2);                      /* channels */
    buffer_append_le(file, rate, 4);                   /* samples a second */
    buffer_append_le(file, (uint64_t)rate * width, 4); /* bytes a second */
    buffer_append_le(file, width, 2);                  /* bytes a sample */
    buffer_append_le(file, 8 * (uint64_t)width, 2);    /* bits a sample */
    buffer_append_text(file, "data");
    buffer_append_le(file, size, 4);
}
