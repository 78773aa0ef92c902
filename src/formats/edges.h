/* The moments at which a sound crosses zero, once it has been cleared of hum and hiss: what the comparator
 * at an MSX's cassette input makes of it. Times are in seconds. */
#ifndef TTYMSX_FORMATS_EDGES_H
#define TTYMSX_FORMATS_EDGES_H

#include "formats/wav.h"

enum { EDGES_LOOKAHEAD = 64, EDGES_SINC_TAPS = 24, EDGES_MOST_PHASES = 8 };

typedef struct {
    const Pcm *pcm;
    unsigned phases; /* a sound with a low rate is raised to a multiple of it */
    float sinc[EDGES_MOST_PHASES][EDGES_SINC_TAPS];
    size_t step; /* at that rate */

    float drift, drift_gain;                  /* the high-pass filter */
    float low, gain, feedback[2], delayed[2]; /* the low-pass filter: its output first */
    float loudness, loudness_gain;
    bool high;
    double crossing;

    double times[EDGES_LOOKAHEAD];
    size_t taken, found;
} Edges;

void edges_init(Edges *edges, const Pcm *pcm);

/* Filters out what lies above a frequency. */
void edges_tune(Edges *edges, double hertz);

/* The time of the edge so many ahead. Past the end of the sound, edges come one a second. */
double edges_time(Edges *edges, unsigned ahead);

static inline double edges_span(Edges *edges, unsigned from, unsigned to)
{
    return edges_time(edges, to) - edges_time(edges, from);
}

void edges_skip(Edges *edges, unsigned count);
bool edges_ended(Edges *edges);

#endif
