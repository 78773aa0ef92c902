/* The wall clock paces the machine, never the sound card, which may have no clock at all. The samples are
 * stretched a little, in proportion to how far the queue is from its target length. */
#include "app/screen/audio_queue.h"

#include <math.h>
#include <ttymsx/types.h>

enum {
    TARGET = TTYMSX_SAMPLE_RATE * 40 / 1000, /* before a frame's samples are added */
    ENOUGH_TO_START = TARGET + TTYMSX_SAMPLE_RATE / 60,
    MEAN_OVER = TTYMSX_SAMPLE_RATE / 2
};

size_t audio_queue_length(AudioQueue *queue)
{
    return queue->pushed - queue->pulled;
}

/* The gain is low enough for the pitch not to waver, yet a drift of 0.5% moves the queue by only 13 ms. */
static double drift_correction(AudioQueue *queue, size_t count)
{
    const double gain = 0.015;
    unsigned underruns = queue->underruns;
    if (underruns != queue->underruns_seen) { /* a pause says nothing of the clocks */
        queue->underruns_seen = underruns;
        queue->excess = 0;
    }
    double excess = ((double)audio_queue_length(queue) - TARGET) / TARGET;
    queue->excess += (excess - queue->excess) * fmin(1, (double)count / MEAN_OVER);
    return 1 + gain * queue->excess;
}

void audio_queue_push(AudioQueue *queue, const int16_t *samples, size_t count, double speed)
{
    double step = speed * drift_correction(queue, count);
    size_t pushed = queue->pushed, full = queue->pulled + AUDIO_QUEUE_SIZE;
    for (size_t i = 0; i < count; i++) {
        while (queue->phase < 1 && pushed != full) {
            queue->samples[pushed++ % AUDIO_QUEUE_SIZE] =
                (int16_t)(queue->last + (samples[i] - queue->last) * queue->phase);
            queue->phase += step;
        }
        queue->phase = queue->phase < 1 ? 0 : queue->phase - 1;
        queue->last = samples[i];
    }
    queue->pushed = pushed;
}

void audio_queue_pull(AudioQueue *queue, int16_t *samples, size_t count)
{
    size_t pulled = queue->pulled, length = queue->pushed - pulled;
    queue->flowing |= length >= ENOUGH_TO_START;
    size_t taken = !queue->flowing ? 0 : length < count ? length : count;
    for (size_t i = 0; i < count; i++)
        samples[i] = (int16_t)(i < taken ? queue->samples[(pulled + i) % AUDIO_QUEUE_SIZE] : 0);
    queue->pulled = pulled + taken;
    if (queue->flowing && taken < count) {
        queue->flowing = false;
        queue->underruns++;
    }
}
