/* How fast the commands go. VRAM is free for them only at fixed slots in a line, fewer the more the beam has
 * to fetch; these are the averages that result. */
#ifndef TTYMSX_VIDEO_PACE_H
#define TTYMSX_VIDEO_PACE_H

#include "video/command.h"

enum { PACE_SCALE = 100 };

/* In 1/PACE_SCALE of a cycle. */
typedef struct {
    uint16_t unit;
    uint16_t turn;  /* more for a new row, or a step along a line's short side */
    uint16_t yield; /* lost to an access by the CPU */
} Pace;

/* For the commands that go on by themselves. */
static inline Pace pace_of(VdpOpcode opcode, VdpLoad load)
{
    static const Pace paces[VDP_HMMC + 1][VDP_LOADS] = {
        [VDP_SRCH] = {{1510, 0, 0}, {1620, 0, 0}, {2070, 0, 600}},
        [VDP_LINE] = {{1900, 560, 0}, {2070, 610, 0}, {2280, 760, 600}},
        [VDP_LMMV] = {{1630, 1000, 30}, {2070, 1000, 0}, {2280, 2300, 590}},
        [VDP_LMMM] = {{2170, 1000, 0}, {2210, 1000, 0}, {2530, 2400, 690}},
        [VDP_HMMV] = {{820, 1000, 30}, {1040, 1000, 0}, {1090, 1000, 620}},
        [VDP_HMMM] = {{1520, 1000, 0}, {1630, 1000, 0}, {2280, 0, 480}},
        [VDP_YMMM] = {{1090, 0, 130}, {1520, 0, 0}, {2070, 0, 540}},
    };
    return paces[opcode][load];
}

#endif
