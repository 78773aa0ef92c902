/* The light pen's interface at ports B8h-BBh. The user aims the pen as any other pointing device. */
#ifndef TTYMSX_DEVICES_LIGHT_PEN_H
#define TTYMSX_DEVICES_LIGHT_PEN_H

#include "devices/joystick_port.h"

/* The ports, and the bits of the last. */
enum { PEN_X, PEN_Y, PEN_STATUS };
enum { PEN_SEES_LIGHT = 0x01, PEN_SWITCH = 0x02 };

/* `pen` is NULL if none is fitted; `port` is 0-3. */
uint8_t light_pen_read(const JoystickPort *pen, unsigned port);

#endif
