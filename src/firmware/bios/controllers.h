/* Cursor keys, joysticks and the other devices of the two ports. */
#ifndef TTYMSX_FIRMWARE_BIOS_CONTROLLERS_H
#define TTYMSX_FIRMWARE_BIOS_CONTROLLERS_H

#include "firmware/firmware.h"

/* Each device of GTPAD answers four requests, the first of which reads it. */
enum { PAD_READ, PAD_X, PAD_Y, PAD_SWITCH, PAD_REQUESTS };
enum { PAD_LIGHT_PEN = 8, PAD_FIRST_MOUSE = 12 };

/* TRGFLG with nothing pressed. */
enum { TRIGGERS_RELEASED = 0xF1 };

/* GTSTCK: the direction, 1 (up) to 8 clockwise or 0, of the cursor keys (0) or a joystick (1, 2). */
uint8_t controller_direction(Firmware *fw, unsigned stick);
/* GTTRIG: the space bar (0), button A of port 1 or 2 (1, 2), or button B (3, 4). */
bool controller_trigger(Firmware *fw, unsigned trigger);
/* GTPAD and NEWPAD: touch pads (0-7), light pen (8-11), mice and trackballs (12-19). */
uint8_t controller_pad(Firmware *fw, unsigned request);
/* GTPDL: paddle 1-12. Takes as long as the paddle's pulse. */
uint8_t controller_paddle(Firmware *fw, unsigned paddle);
/* The interrupt's scan: keeps TRGFLG, and raises ON STRIG for buttons newly pressed. */
void controller_scan_triggers(Firmware *fw);
/* Puts the two ports and the printer's strobe at rest. */
void controller_reset_ports(Firmware *fw);

#endif
