/* A frame is sent just as the link should have finished with those before it. The link is then kept busy, yet
 * nothing queues in it, so a key's effect waits for at most one older frame. */
#include "terminal/link.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

Link link_start(void)
{
    /* Until more is known the link is taken for a slow one. */
    return (Link){.round_trip = INFINITY, .busy_seconds = 0.002, .busy_bytes = 200};
}

static double known_round_trip(const Link *link)
{
    return link->has_replied ? link->round_trip : 0;
}

/* When the last byte that was sent enters the link, by this end's clock. */
static double drained(const Link *link)
{
    double time = link->last_reply - known_round_trip(link);
    for (const Flight *flight = link->flights; flight < link->flights + link->in_flight; flight++)
        time = fmax(time, flight->sent) + (double)flight->bytes * link->busy_seconds / link->busy_bytes;
    return time;
}

double link_expected_reply(const Link *link)
{
    return drained(link) + known_round_trip(link);
}

size_t link_bytes_in(const Link *link, double seconds)
{
    const double enough_to_know = 8000, fastest = 1e9;
    if (link->busy_bytes < enough_to_know)
        return SIZE_MAX;
    return 1 + (size_t)(seconds * link->busy_bytes / fmax(link->busy_seconds, link->busy_bytes / fastest));
}

bool link_is_ready(Link *link, double now)
{
    const double first_patience = 0.5, patience = 3, early = 0.008, overdue = 0.1;
    if (link->in_flight == 0)
        return true;
    if (!link->has_replied && now > link->flights[0].sent + first_patience) {
        link->mute = true;
        return true;
    }
    if (link->has_replied && now > link_expected_reply(link) + patience) { /* a reply was lost */
        link->in_flight = 0;
        return true;
    }
    Link oldest = *link;
    oldest.in_flight = 1;
    bool stalled = link->has_replied && now > link_expected_reply(&oldest) + overdue;
    return link->in_flight < LINK_MOST_IN_FLIGHT && !stalled && now + early >= drained(link);
}

void link_sent(Link *link, double now, size_t bytes)
{
    if (link->in_flight < LINK_MOST_IN_FLIGHT)
        link->flights[link->in_flight++] = (Flight){now, bytes};
}

void link_replied(Link *link, double now)
{
    const double fading = 0.8;
    if (link->in_flight == 0)
        return;
    Flight flight = link->flights[0];
    memmove(link->flights, link->flights + 1, --link->in_flight * sizeof flight);
    link->round_trip = fmin(link->round_trip, now - flight.sent);
    double busy = now - fmax(flight.sent + link->round_trip, link->last_reply);
    link->busy_seconds = link->busy_seconds * fading + busy;
    link->busy_bytes = link->busy_bytes * fading + (double)flight.bytes;
    link->last_reply = now;
    link->has_replied = true;
    link->mute = false;
}
