/* A joystick port and the device in it. The MSX reads pins 1-4, 6 and 7, and drives pins 6, 7 and 8. */
#ifndef TTYMSX_DEVICES_JOYSTICK_PORT_H
#define TTYMSX_DEVICES_JOYSTICK_PORT_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

enum { OUT_PIN_6 = 0x01, OUT_PIN_7 = 0x02, OUT_PIN_8 = 0x04 };
enum { AXIS_X, AXIS_Y, AXES };
/* A mouse reports in nibbles and then as many zeros. A trackball's are offsets from its rest. */
enum { MOUSE_NIBBLES = 4, MOUSE_PHASES = 2 * MOUSE_NIBBLES, TRACKBALL_REST = 8 };
/* A touch pad's pins, and the channels of its converter. */
enum { TOUCH_SENSE = 0x01, TOUCH_CONVERTED = 0x02, TOUCH_DATA = 0x04, TOUCH_SWITCH = 0x08 };
enum { TOUCH_CHANNEL_X = 0, TOUCH_CHANNEL_Y = 3 };

typedef struct {
    TtymsxDevice device;
    uint8_t buttons;      /* the TTYMSX_JOY_ bits that are held */
    uint8_t place[AXES];  /* where the user points */
    int16_t motion[AXES]; /* right and down, not yet reported */
    uint8_t outputs;
    uint64_t last_edge; /* of pin 8; for a paddle or touch pad, the last rising one */
    uint8_t phase;      /* a mouse's: which of its four nibbles it shows */
    uint16_t shifter;   /* a mouse's report, or a touch pad's converter */
} JoystickPort;

void joystick_port_plug(JoystickPort *port, TtymsxDevice device);
void joystick_port_move(JoystickPort *port, int right, int down);
/* Pins 1-4, 6 and 7, as bits 0-5. */
uint8_t joystick_port_read(const JoystickPort *port, uint64_t now);
void joystick_port_write(JoystickPort *port, uint8_t outputs, uint64_t now);
void joystick_port_serialize(JoystickPort *port, StateIo *io);

#endif
