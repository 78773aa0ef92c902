/* What all the chips share: one clock, which counts Z80 cycles, and one data bus. */
#ifndef TTYMSX_FORMATS_BUS_H
#define TTYMSX_FORMATS_BUS_H

#include <ttymsx/types.h>

/* The time of an event that is not going to happen. */
#define NEVER UINT64_MAX

/* What is read where nothing answers. */
enum { OPEN_BUS = 0xFF };

static inline uint64_t earlier(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

/* How often another clock ticks in so many cycles. Whole seconds are split off, so that no time overflows. */
static inline uint64_t ticks_in(uint64_t cycles, uint64_t hertz)
{
    return cycles / TTYMSX_CYCLES_PER_SECOND * hertz +
           cycles % TTYMSX_CYCLES_PER_SECOND * hertz / TTYMSX_CYCLES_PER_SECOND;
}

#endif
