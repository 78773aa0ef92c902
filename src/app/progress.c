#include "app/progress.h"

#include <stdio.h>
#include <unistd.h>

#include "terminal/tty.h"

static const double quiet_seconds = 2, update_seconds = 0.25;

static double next_update; /* 0 while the quiet time has not begun */
static int width_shown;

void progress_show(double emulated_seconds, double limit)
{
    double now = monotonic_seconds();
    if (next_update == 0)
        next_update = now + quiet_seconds;
    if (now < next_update)
        return;
    next_update = now + update_seconds;
    if (!isatty(STDERR_FILENO))
        return;
    width_shown = fprintf(stderr, "\rttymsx: %.0f emulated seconds", emulated_seconds);
    if (limit > 0)
        width_shown += fprintf(stderr, " (%.0f%%)", 100 * emulated_seconds / limit);
    fflush(stderr);
}

void progress_clear(void)
{
    next_update = 0;
    if (width_shown > 0) {
        fprintf(stderr, "\r%*s\r", width_shown, "");
        fflush(stderr);
    }
    width_shown = 0;
}
