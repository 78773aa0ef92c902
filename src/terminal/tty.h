/* The terminal as a device: raw mode, reads and writes that never block, and signals. A process has only one.
 */
#ifndef TTYMSX_TERMINAL_TTY_H
#define TTYMSX_TERMINAL_TTY_H

#include "formats/buffer.h"

typedef struct {
    int columns, rows;
    int cell_width, cell_height; /* in pixels, or 0 */
} WindowSize;

typedef struct {
    int input, output;
    bool opened; /* the descriptor is our own, on /dev/tty */
    bool gone;   /* it has hung up */
    Buffer queue;
    size_t queue_sent;
    uint64_t bytes_written;
} Tty;

/* What tty_take_signals gives. */
enum { TTY_RESIZED = 1, TTY_STOP_ASKED = 2, TTY_CONTINUED = 4 };

/* False, with errno set, if there is no terminal. */
bool tty_open(Tty *tty);
void tty_close(Tty *tty);
/* Raw mode, with standard error kept off the screen. */
void tty_enter(Tty *tty);
void tty_leave(Tty *tty);
/* What must be sent to put the terminal right if the process crashes or exits before tty_leave. */
void tty_set_rescue(const char *sequences);
/* Stops the job, as Ctrl-Z would, until it is continued. */
void tty_stop_job(const Tty *tty);
unsigned tty_take_signals(void);
/* Fields that the device does not know are 0. */
WindowSize tty_size(const Tty *tty);

/* Waits, at most so long, for input or for room for what is queued, and moves what it can. Gives the number
 * of bytes read. */
size_t tty_exchange(Tty *tty, double seconds, uint8_t *input, size_t room);
/* Writes as much of the queue as the device will take at once. */
void tty_flush(Tty *tty);
/* Seconds on a clock that only goes forward. */
double monotonic_seconds(void);

#endif
