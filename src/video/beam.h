/* The VDP's time. Catching up has two depths: beam_run keeps the events and the command engine up to date,
 * and every access needs it; beam_scan then checks and draws the rows that the beam has passed, and is needed
 * only before something that they depend on changes, or their outcome is read. */
#ifndef TTYMSX_VIDEO_BEAM_H
#define TTYMSX_VIDEO_BEAM_H

#include "video/vdp.h"

void beam_reset(Vdp *vdp, uint64_t now);
/* Works out the rest of the frame's events, after a change in the registers that place them. */
void beam_plan(Vdp *vdp, uint64_t now);
void beam_restart_blinking(Vdp *vdp);

void beam_catch_up(Vdp *vdp, uint64_t now);
void beam_scan(Vdp *vdp, uint64_t now);

/* S#2's VR, HR and EO. */
uint8_t beam_status(const Vdp *vdp, uint64_t now);
/* FH, as it reads while IE1 is off. */
bool beam_on_interrupt_line(const Vdp *vdp, uint64_t now);
VdpLoad beam_load(const Vdp *vdp, uint64_t now);

static inline void beam_run(Vdp *vdp, uint64_t now)
{
    if (now >= vdp->next_event || vdp->command.working)
        beam_catch_up(vdp, now);
}

static inline void beam_scan_if_due(Vdp *vdp, uint64_t now)
{
    if (now >= vdp->beam.next_scan)
        beam_scan(vdp, now);
}

#endif
