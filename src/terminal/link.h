/* Decides when the link to the terminal can take another frame. Each frame ends with a status query; from the
 * replies come the link's delay and speed. Times are in seconds. */
#ifndef TTYMSX_TERMINAL_LINK_H
#define TTYMSX_TERMINAL_LINK_H

#include <stdbool.h>
#include <stddef.h>

enum { LINK_MOST_IN_FLIGHT = 8 };

typedef struct {
    double sent;
    size_t bytes;
} Flight;

typedef struct {
    Flight flights[LINK_MOST_IN_FLIGHT]; /* the oldest first */
    unsigned in_flight;
    bool has_replied, mute; /* a mute terminal is asked nothing, and not waited for */
    double last_reply, round_trip;
    double busy_seconds, busy_bytes; /* fading sums whose ratio is the link's speed */
} Link;

Link link_start(void);
bool link_is_ready(Link *link, double now);
void link_sent(Link *link, double now, size_t bytes);
void link_replied(Link *link, double now);
/* How many bytes it carries in that time; SIZE_MAX until enough have been sent to know. */
size_t link_bytes_in(const Link *link, double seconds);
/* When the last reply that is owed should have come. */
double link_expected_reply(const Link *link);

#endif
