/* The light pen's interface at ports B8h-BBh. The user aims the pen as any other pointing device. */
#ifndef TTYMSX_DEVICES_LIGHT_PEN_H
#define TTYMSX_DEVICES_LIGHT_PEN_H

#include "devices/joystick_port.h"

/* `pen` is NULL if none is fitted; `port` is 0-3. */
uint8_t light_pen_read(const JoystickPort *pen, unsigned port);

#endif
