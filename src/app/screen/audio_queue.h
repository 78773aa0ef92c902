/* Carries samples from the machine to a sound card whose clock is never quite the machine's. One thread
 * pushes and one pulls; neither ever waits. */
#ifndef TTYMSX_APP_SCREEN_AUDIO_QUEUE_H
#define TTYMSX_APP_SCREEN_AUDIO_QUEUE_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { AUDIO_QUEUE_SIZE = 4096 }; /* 93 ms */

/* A zeroed queue is empty. */
typedef struct {
    int16_t samples[AUDIO_QUEUE_SIZE];
    atomic_size_t pushed, pulled;
    atomic_uint underruns;

    /* The pusher's. */
    unsigned underruns_seen;
    double excess; /* a running mean of how far the queue is over its target, as a part of that */
    double phase;  /* of the next sample out, from `last` (0) to the next sample in (1) */
    int16_t last;

    /* The puller's. */
    bool flowing;
} AudioQueue;

/* `speed` is the machine's: the samples are played that much faster. What does not fit is dropped. */
void audio_queue_push(AudioQueue *queue, const int16_t *samples, size_t count, double speed);
/* Pads with silence. */
void audio_queue_pull(AudioQueue *queue, int16_t *samples, size_t count);
size_t audio_queue_length(AudioQueue *queue);

#endif
