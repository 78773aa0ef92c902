/* The light pen. The handbook gives its ports but not their bits, so the layout here is unverified: it is
 * what the built-in GTPAD reads. */
#include "devices/light_pen.h"

#include "formats/bus.h"

uint8_t light_pen_read(const JoystickPort *pen, unsigned port)
{
    if (!pen || port > PEN_STATUS)
        return OPEN_BUS;
    if (port != PEN_STATUS)
        return pen->place[port == PEN_X ? AXIS_X : AXIS_Y];
    return (pen->buttons & TTYMSX_JOY_A ? PEN_SEES_LIGHT : 0) |
           (pen->buttons & TTYMSX_JOY_B ? PEN_SWITCH : 0);
}
