/* The line by which a long batch run shows that it is alive. */
#ifndef TTYMSX_APP_PROGRESS_H
#define TTYMSX_APP_PROGRESS_H

/* Updates the line, now and then, if standard error is a terminal. `limit` is 0 if there is none. */
void progress_show(double emulated_seconds, double limit);
/* Rubs it out before other text is written, and keeps it away for a while. */
void progress_clear(void);

#endif
