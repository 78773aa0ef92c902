/* Ties the machine's time to the wall clock, whose times are given in seconds. */
#ifndef TTYMSX_APP_SCREEN_PACING_H
#define TTYMSX_APP_SCREEN_PACING_H

#include <stdint.h>

typedef struct {
    double speed; /* a multiple of the real machine's; may be INFINITY */
    double due;   /* when the machine should next run */
} Pacing;

/* After a time in which the machine was not paced: paused, or hurried. */
void pacing_restart(Pacing *pacing, double now);
/* The machine has run for so many cycles. */
void pacing_advance(Pacing *pacing, uint64_t cycles, double now);

#endif
