/* The protocols of the devices for the joystick ports. A switch that is closed reads 0. */
#include "devices/joystick_port.h"

#define MICROSECONDS(count) ((uint64_t)(count)*TTYMSX_CYCLES_PER_SECOND / 1000000)

enum { ALL_PINS = 0x3F, DATA_PINS = 0x0F, BUTTON_PINS = TTYMSX_JOY_A | TTYMSX_JOY_B, PINS_6_AND_7_SHIFT = 4 };
enum { MOST_MOTION = 4096, CENTRE = 128 };
enum { MOUSE_TIMEOUT = 1500 };
enum { PADDLE_PULSE_PIN = 0x01, PADDLE_STEP = 12 };
/* The touch pad's uPD7001 has its clock on pin 6, serial input on 7 and chip select on 8. */
enum { TOUCH_CONVERSION = 56, TOUCH_CHANNEL = 0x03, TOUCH_TOP_BIT = 0x80 };

static int clamp(long long value, int least, int most)
{
    return value < least ? least : value > most ? most : (int)value;
}

void joystick_port_plug(JoystickPort *port, TtymsxDevice device)
{
    *port = (JoystickPort){
        .device = device, .place = {CENTRE, CENTRE}, .outputs = port->outputs, .phase = MOUSE_PHASES - 1};
}

void joystick_port_move(JoystickPort *port, int right, int down)
{
    const long long steps[AXES] = {right, down};
    for (unsigned axis = 0; axis < AXES; axis++) {
        port->place[axis] = (uint8_t)clamp(port->place[axis] + steps[axis], 0, UINT8_MAX);
        port->motion[axis] = (int16_t)clamp(port->motion[axis] + steps[axis], -MOST_MOTION, MOST_MOTION);
    }
}

/* What does not fit in one report is kept for the next. */
static int take_motion(JoystickPort *port, unsigned axis, int least, int most)
{
    int taken = clamp(port->motion[axis], least, most);
    port->motion[axis] = (int16_t)(port->motion[axis] - taken);
    return taken;
}

/* Each edge shows the next nibble of X and Y, which count to the left and up. A second report straight after
 * the first is all zeros, by which software tells a mouse from a trackball. A pause starts afresh. */
static void clock_mouse(JoystickPort *port, bool rising, uint64_t now)
{
    if (now - port->last_edge > MICROSECONDS(MOUSE_TIMEOUT))
        port->phase = MOUSE_PHASES - 1;
    if (rising == (port->phase & 1))
        port->phase = (port->phase + 1) % MOUSE_PHASES;
    if (port->phase == 0) {
        uint8_t left = (uint8_t)-take_motion(port, AXIS_X, -INT8_MAX, INT8_MAX);
        port->shifter = (uint16_t)(left << 8 | (uint8_t)-take_motion(port, AXIS_Y, -INT8_MAX, INT8_MAX));
    } else {
        port->shifter = (uint16_t)(port->shifter << 4);
    }
}

/* Pin 8 chooses the axis that shows, as a count about 8, and a count is cleared when the other takes over. */
static int trackball_count(const JoystickPort *port)
{
    return clamp(port->motion[port->outputs & OUT_PIN_8 ? AXIS_Y : AXIS_X], -TRACKBALL_REST,
                 TRACKBALL_REST - 1);
}

static void start_conversion(JoystickPort *port)
{
    unsigned channel = port->shifter & TOUCH_CHANNEL;
    port->shifter = channel == TOUCH_CHANNEL_X   ? port->place[AXIS_X]
                    : channel == TOUCH_CHANNEL_Y ? port->place[AXIS_Y]
                                                 : 0;
}

static uint8_t read_touch_pad(const JoystickPort *port, uint64_t now)
{
    return (uint8_t)(BUTTON_PINS | (port->buttons & TTYMSX_JOY_A ? 0 : TOUCH_SENSE) |
                     (port->buttons & TTYMSX_JOY_B ? 0 : TOUCH_SWITCH) |
                     (now - port->last_edge >= MICROSECONDS(TOUCH_CONVERSION) ? TOUCH_CONVERTED : 0) |
                     (port->shifter & TOUCH_TOP_BIT ? TOUCH_DATA : 0));
}

static uint8_t read_device(const JoystickPort *port, uint64_t now)
{
    uint8_t buttons = ~port->buttons & BUTTON_PINS;
    switch (port->device) {
    case TTYMSX_DEVICE_JOYSTICK: /* its switches connect to pin 8 */
        return port->outputs & OUT_PIN_8 ? ALL_PINS : ~port->buttons & ALL_PINS;
    case TTYMSX_DEVICE_MOUSE:
        return (uint8_t)(buttons | port->shifter >> 12);
    case TTYMSX_DEVICE_TRACKBALL:
        return (uint8_t)(buttons | (trackball_count(port) + TRACKBALL_REST));
    case TTYMSX_DEVICE_PADDLE: {
        bool pulse = now - port->last_edge < MICROSECONDS(port->place[AXIS_X] * PADDLE_STEP);
        return (uint8_t)(buttons | (pulse ? DATA_PINS : DATA_PINS & ~PADDLE_PULSE_PIN));
    }
    case TTYMSX_DEVICE_TOUCH_PAD:
        return read_touch_pad(port, now);
    default:
        return ALL_PINS;
    }
}

/* Pins 6 and 7 read low while the MSX itself pulls them down. */
uint8_t joystick_port_read(const JoystickPort *port, uint64_t now)
{
    return read_device(port, now) & (uint8_t)(port->outputs << PINS_6_AND_7_SHIFT | DATA_PINS);
}

static void clock_pin_8(JoystickPort *port, bool rising, uint64_t now)
{
    if (port->device == TTYMSX_DEVICE_MOUSE)
        clock_mouse(port, rising, now);
    else if (port->device == TTYMSX_DEVICE_TRACKBALL)
        take_motion(port, rising ? AXIS_X : AXIS_Y, -TRACKBALL_REST, TRACKBALL_REST - 1);
    else if (port->device == TTYMSX_DEVICE_TOUCH_PAD && rising)
        start_conversion(port);
    if (rising || port->device == TTYMSX_DEVICE_MOUSE)
        port->last_edge = now;
}

void joystick_port_write(JoystickPort *port, uint8_t outputs, uint64_t now)
{
    uint8_t changed = port->outputs ^ outputs;
    port->outputs = outputs;
    if (changed & OUT_PIN_8)
        clock_pin_8(port, outputs & OUT_PIN_8, now);
    if (port->device == TTYMSX_DEVICE_TOUCH_PAD && changed & outputs & OUT_PIN_6 && !(outputs & OUT_PIN_8))
        port->shifter = (uint8_t)(port->shifter << 1 | (outputs & OUT_PIN_7 ? 1 : 0));
}

void joystick_port_serialize(JoystickPort *port, StateIo *io)
{
    STATE_RANGED(io, port->device, 0, TTYMSX_DEVICE_COUNT - 1);
    state_u8(io, &port->buttons);
    state_bytes(io, port->place, sizeof port->place);
    for (unsigned axis = 0; axis < AXES; axis++)
        STATE_RANGED(io, port->motion[axis], -MOST_MOTION, MOST_MOTION);
    state_u8(io, &port->outputs);
    state_u64(io, &port->last_edge);
    STATE_RANGED(io, port->phase, 0, MOUSE_PHASES - 1);
    state_u16(io, &port->shifter);
}
