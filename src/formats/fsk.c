/* Reading bytes from the edges of a sound. Like an MSX, this takes its speed from each header and its timing
 * from the signal itself. The unit of time is the short half-cycle: a 1 bit is four of one unit each, and a
 * 0 bit is two of two units each. */
#include "formats/fsk.h"

#include <math.h>

#include "formats/edges.h"

#define LOWEST_HEADER_HERTZ 1700.0
#define HIGHEST_HEADER_HERTZ 8000.0
#define PASSBAND 1.1      /* times the header's frequency */
#define LONG_HALF 1.4     /* units: what may be the first half of a start bit */
#define LONG_CYCLE 3.0    /* units: a 0 bit, and not half a 1 bit */
#define WORST_FIT 0.36    /* mean square error of a byte's cycles, in units */
#define LONGEST_PAUSE 0.5 /* seconds, within a block */

enum {
    HEADER_CYCLES = 100,
    GLITCH_PENALTY = 6,
    MEASURED_HALVES = 60,
    FITTED_BITS = 10, /* the second stop bit may run into a pause */
    MOST_IDLE_HALVES = 150,
    MOST_HEADER_GLITCHES = 32
};

typedef struct {
    uint8_t byte;
    unsigned end; /* in edges ahead */
    double error;
    double unit;
} Fit;

static double square(double x)
{
    return x * x;
}

/* Passes the start of the next steady tone and returns its unit, or 0 at the end of the sound. */
static double find_header(Edges *edges)
{
    edges_tune(edges, HIGHEST_HEADER_HERTZ * 0.75);
    double cycle = 0;
    for (int steady = 0; steady < HEADER_CYCLES; edges_skip(edges, 2)) {
        if (edges_ended(edges))
            return 0;
        double next = edges_span(edges, 0, 2);
        bool audible = next * LOWEST_HEADER_HERTZ < 1 && next * HIGHEST_HEADER_HERTZ > 1;
        if (audible && fabs(next - cycle) < cycle / 4) {
            cycle += (next - cycle) / 16;
            steady++;
        } else if ((steady -= GLITCH_PENALTY) <= 0) {
            cycle = next;
            steady = 0;
        }
    }
    edges_tune(edges, PASSBAND / cycle);
    edges_skip(edges, MEASURED_HALVES);
    return cycle / 2;
}

/* How well a byte fits the edges if its start bit begins so many ahead. */
static Fit fit_byte(Edges *edges, unsigned first, double unit)
{
    if (edges_span(edges, first, first + 2) < unit * LONG_CYCLE)
        return (Fit){.error = INFINITY};
    Fit fit = {.end = first};
    unsigned frame = 0;
    for (unsigned bit = 0; bit < FITTED_BITS; bit++) {
        double cycle = edges_span(edges, fit.end, fit.end + 2) / unit;
        if (cycle >= LONG_CYCLE && bit < FITTED_BITS - 1) {
            fit.error += square(cycle - 4);
            fit.end += 2;
        } else {
            fit.error += square(cycle - 2) + square(edges_span(edges, fit.end + 2, fit.end + 4) / unit - 2);
            fit.end += 4;
            frame |= 1u << bit;
        }
    }
    fit.byte = (uint8_t)(frame >> 1);
    fit.error /= FITTED_BITS;
    fit.unit = edges_span(edges, first, fit.end) / (4 * FITTED_BITS);
    return fit;
}

/* A long half-cycle starts a byte, unless it is the end of the stop bit before, stretched by a pause. */
static Fit best_fit(Edges *edges, double unit)
{
    Fit here = fit_byte(edges, 0, unit);
    Fit later = fit_byte(edges, 1, unit);
    return here.error <= later.error ? here : later;
}

/* Passes short half-cycles, following their speed. False if there are so many that they are a new header. */
static bool find_start_bit(Edges *edges, double *unit, bool in_header)
{
    for (unsigned count = 0; edges_span(edges, 0, 1) < *unit * LONG_HALF; count++) {
        if (in_header)
            *unit += (edges_span(edges, 0, 1) - *unit) / 256;
        else if (count > MOST_IDLE_HALVES)
            return false;
        edges_skip(edges, 1);
    }
    return edges_span(edges, 0, 1) < LONGEST_PAUSE;
}

static uint64_t tape_time(Edges *edges)
{
    return (uint64_t)(edges_time(edges, 0) * TTYMSX_CYCLES_PER_SECOND);
}

static void read_block(Tape *tape, Edges *edges, double unit)
{
    uint64_t begins = 0, ends = 0;
    unsigned glitches = 0;
    while (tape->bytes.size < TAPE_MAX_BYTES && find_start_bit(edges, &unit, ends == 0)) {
        Fit fit = best_fit(edges, unit);
        if (fit.error < WORST_FIT) {
            begins = ends == 0 ? tape_time(edges) : begins;
            buffer_append_byte(&tape->bytes, fit.byte);
            unit += (fit.unit - unit) / 4;
            edges_skip(edges, fit.end);
            ends = tape_time(edges);
        } else if (edges_span(edges, 0, 2) < unit * LONG_CYCLE ||
                   (ends == 0 && glitches++ < MOST_HEADER_GLITCHES)) {
            edges_skip(edges, 1);
        } else {
            break;
        }
    }
    tape_end_block(tape, begins, ends);
}

void fsk_demodulate(Tape *tape, const Pcm *sound, bool first_file_only)
{
    Edges edges;
    edges_init(&edges, sound);
    while (!first_file_only || tape_block_kind(tape, tape_block_count(tape) - 1) == TAPE_NO_FILE) {
        double unit = find_header(&edges);
        if (unit == 0)
            break;
        read_block(tape, &edges, unit);
    }
}
