#include "app/screen/pacing.h"

#include <ttymsx/types.h>

void pacing_restart(Pacing *pacing, double now)
{
    pacing->due = now;
}

/* Time that a busy host has lost is made up, unless it is so much that the host must have been asleep. */
void pacing_advance(Pacing *pacing, uint64_t cycles, double now)
{
    const double most_made_up = 1;
    pacing->due += (double)cycles / TTYMSX_CYCLES_PER_SECOND / pacing->speed;
    if (pacing->due < now - most_made_up)
        pacing_restart(pacing, now);
}
