/* Filters and a comparator with hysteresis. */
#include "formats/edges.h"

#include <math.h>

#define DRIFT_HERTZ 200.0
#define LOUDNESS_SECONDS 0.02
#define HYSTERESIS 0.12f /* of the mean loudness */
#define FAINTEST 24.0f   /* on the 16-bit scale */
#define DAMPING 1.2
#define DENORMAL_GUARD 1e-6f

enum { WORKING_RATE = 40000 };

static double working_rate(const Edges *edges)
{
    return (double)edges->pcm->rate * edges->phases;
}

static double windowed_sinc(double x)
{
    return x == 0 ? 1 : sin(M_PI * x) / (M_PI * x) * (0.5 + 0.5 * cos(2 * M_PI * x / EDGES_SINC_TAPS));
}

void edges_init(Edges *edges, const Pcm *pcm)
{
    *edges = (Edges){.pcm = pcm, .phases = (WORKING_RATE + pcm->rate - 1) / pcm->rate};
    const int centre = EDGES_SINC_TAPS / 2;
    for (unsigned phase = 0; phase < edges->phases; phase++)
        for (int tap = 0; tap < EDGES_SINC_TAPS; tap++)
            edges->sinc[phase][tap] = (float)windowed_sinc(tap + 1 - centre - (double)phase / edges->phases);
    edges->drift_gain = (float)(2 * M_PI * DRIFT_HERTZ / working_rate(edges));
    edges->loudness_gain = (float)(1 / (LOUDNESS_SECONDS * working_rate(edges)));
}

void edges_tune(Edges *edges, double hertz)
{
    double k = tan(M_PI * hertz / working_rate(edges));
    double scale = 1 / (1 + k * DAMPING + k * k);
    edges->gain = (float)(k * k * scale);
    edges->feedback[0] = (float)(2 * (k * k - 1) * scale);
    edges->feedback[1] = (float)((1 - k * DAMPING + k * k) * scale);
}

static float next_sample(Edges *edges)
{
    size_t step = edges->step++;
    if (edges->phases == 1)
        return (float)pcm_sample(edges->pcm, step);
    size_t index = step / edges->phases;
    if (step % edges->phases == 0)
        return (float)pcm_sample(edges->pcm, index);
    const float *weights = edges->sinc[step % edges->phases];
    float sum = 0;
    for (size_t tap = 0; tap < EDGES_SINC_TAPS; tap++)
        sum += weights[tap] * (float)pcm_sample(edges->pcm, index + tap + 1 - EDGES_SINC_TAPS / 2);
    return sum;
}

/* One pole of high-pass and two of low-pass. The guard keeps silence from decaying into
 * denormal numbers, which are slow. */
static void filter(Edges *edges, float sample)
{
    edges->drift += (sample + DENORMAL_GUARD - edges->drift) * edges->drift_gain;
    float input = (sample - edges->drift + DENORMAL_GUARD) * edges->gain;
    edges->low = input + edges->delayed[0];
    edges->delayed[0] = 2 * input + edges->delayed[1] - edges->feedback[0] * edges->low;
    edges->delayed[1] = input - edges->feedback[1] * edges->low;
    edges->loudness += (fabsf(edges->low) + DENORMAL_GUARD - edges->loudness) * edges->loudness_gain;
}

/* An edge counts once the sound has gone well past zero, and is dated from when it last crossed. */
static double find_edge(Edges *edges)
{
    size_t end = edges->pcm->count * edges->phases;
    while (edges->step < end) {
        float before = edges->low;
        filter(edges, next_sample(edges));
        float now = edges->low;
        if ((before < 0) != (now < 0))
            edges->crossing = (double)edges->step - now / (now - before);
        if ((edges->high ? -now : now) > edges->loudness * HYSTERESIS + FAINTEST) {
            edges->high = !edges->high;
            return edges->crossing / working_rate(edges);
        }
    }
    edges->crossing = fmax(edges->crossing, (double)end) + working_rate(edges);
    return edges->crossing / working_rate(edges);
}

double edges_time(Edges *edges, unsigned ahead)
{
    while (edges->found <= edges->taken + ahead)
        edges->times[edges->found++ % EDGES_LOOKAHEAD] = find_edge(edges);
    return edges->times[(edges->taken + ahead) % EDGES_LOOKAHEAD];
}

void edges_skip(Edges *edges, unsigned count)
{
    edges_time(edges, count);
    edges->taken += count;
}

bool edges_ended(Edges *edges)
{
    return edges_time(edges, 0) * edges->pcm->rate > (double)edges->pcm->count;
}
