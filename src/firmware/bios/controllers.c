/* The devices of the two joystick ports, each read by its own protocol through the PSG. */
#include "firmware/bios/controllers.h"

#include "firmware/bios/install.h"
#include "firmware/bios/interrupt.h"
#include "firmware/bios/key_layout.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/printer.h"
#include "firmware/sound/sound.h"

enum { YES = 0xFF, NIBBLE = 0x0F, CURSOR_ROW = MATRIX_SPACE / MATRIX_ROW_KEYS };
enum { PORT_B_AT_REST = 0xCF };
enum { BUTTONS = TTYMSX_JOY_A | TTYMSX_JOY_B, BUTTONS_RELEASED = OUT_PIN_6 | OUT_PIN_7 };

/* ---- The pins. Ports count from 0. ---- */

/* Selects a port for reading, and sets its three outputs. */
static void drive(Firmware *fw, unsigned port, unsigned pins)
{
    unsigned pins_6_and_7 = PSG_B_PINS_6_AND_7 << 2 * port, pin_8 = PSG_B_PIN_8 << port;
    unsigned others = sound_read_psg(fw, PSG_PORT_B) & ~(PSG_B_SECOND_PORT | pins_6_and_7 | pin_8);
    unsigned own = (pins & BUTTONS_RELEASED) << 2 * port | (pins & OUT_PIN_8 ? pin_8 : 0);
    sound_write_psg(fw, PSG_PORT_B, (uint8_t)(others | own | (port ? PSG_B_SECOND_PORT : 0)));
}

static uint8_t sense(Firmware *fw)
{
    return sound_read_psg(fw, PSG_PORT_A);
}

/* The TTYMSX_JOY_ bits of the switches that are closed. */
static uint8_t joystick_switches(Firmware *fw, unsigned port)
{
    drive(fw, port, BUTTONS_RELEASED);
    return (uint8_t)~sense(fw);
}

void controller_reset_ports(Firmware *fw)
{
    sound_write_psg(fw, PSG_PORT_B, PORT_B_AT_REST);
    printer_reset(fw);
}

/* ---- Joysticks and the keys that stand in for them ---- */

static uint8_t direction_of(bool up, bool down, bool left, bool right)
{
    static const uint8_t compass[3][3] = {{8, 1, 2}, {7, 0, 3}, {6, 5, 4}};
    return compass[1 + down - up][1 + right - left];
}

uint8_t controller_direction(Firmware *fw, unsigned stick)
{
    if (stick == 0) {
        uint8_t row = keyboard_read_row(fw, CURSOR_ROW);
        return direction_of(matrix_is_down(row, MATRIX_UP), matrix_is_down(row, MATRIX_DOWN),
                            matrix_is_down(row, MATRIX_LEFT), matrix_is_down(row, MATRIX_RIGHT));
    }
    uint8_t closed = joystick_switches(fw, stick != 1);
    return direction_of(closed & TTYMSX_JOY_UP, closed & TTYMSX_JOY_DOWN, closed & TTYMSX_JOY_LEFT,
                        closed & TTYMSX_JOY_RIGHT);
}

bool controller_trigger(Firmware *fw, unsigned trigger)
{
    if (trigger == 0)
        return matrix_is_down(keyboard_read_row(fw, CURSOR_ROW), MATRIX_SPACE);
    return joystick_switches(fw, (trigger - 1) % 2) & (trigger <= 2 ? TTYMSX_JOY_A : TTYMSX_JOY_B);
}

/* The scan runs at every frame, and nearly always finds the ports as it left them with nothing pressed. */
static uint8_t scan_buttons(Firmware *fw)
{
    Machine *machine = fw->machine;
    if (machine->psg.registers[PSG_PORT_B] == PORT_B_AT_REST && !machine->ports[0].buttons &&
        !machine->ports[1].buttons) {
        psg_select(&machine->psg, PSG_PORT_A);
        return 0;
    }
    uint8_t first = joystick_switches(fw, 0) & BUTTONS;
    return (uint8_t)(first | (joystick_switches(fw, 1) & BUTTONS) << 2);
}

void controller_scan_triggers(Firmware *fw)
{
    /* The bit in TRGFLG of each STRIG. */
    static const uint8_t flags[] = {0x01, 0x10, 0x40, 0x20, 0x80};
    uint8_t pressed = scan_buttons(fw) | matrix_is_down(fw_peek(fw, NEWKEY + CURSOR_ROW), MATRIX_SPACE);
    uint8_t newly_pressed = pressed & fw_peek(fw, TRGFLG);
    fw_poke(fw, TRGFLG, TRIGGERS_RELEASED & ~pressed);
    for (unsigned trigger = 0; newly_pressed && trigger < sizeof flags; trigger++)
        if (newly_pressed & flags[trigger])
            interrupt_raise_trap(fw, TRAP_INDEX_STRIG + trigger);
}

/* ---- Paddles: pin 8 starts a pulse, whose length is the angle ---- */

static uint8_t time_pulse(Firmware *fw, unsigned port, uint8_t pin)
{
    drive(fw, port, BUTTONS_RELEASED);
    drive(fw, port, BUTTONS_RELEASED | OUT_PIN_8);
    drive(fw, port, BUTTONS_RELEASED);
    uint8_t steps = 0;
    for (; steps < UINT8_MAX && sense(fw) & pin; steps++)
        fw->machine->now += COST_PADDLE_STEP;
    return steps;
}

uint8_t controller_paddle(Firmware *fw, unsigned paddle)
{
    enum { PADDLES_ON_A_PORT = 6 };
    unsigned index = paddle - 1;
    return time_pulse(fw, index % 2, (uint8_t)(1 << index / 2 % PADDLES_ON_A_PORT));
}

/* ---- Touch pads: a serial converter with its clock on pin 6, its input on 7 and its select on 8 ---- */

enum { TOUCH_CONVERSION_CYCLES = 500 };

/* Sends the channel to convert next, and gives the result of the conversion before. */
static uint8_t exchange(Firmware *fw, unsigned port, uint8_t channel)
{
    unsigned result = 0;
    for (unsigned bit = 8; bit-- > 0;) {
        unsigned data = channel >> bit & 1 ? OUT_PIN_7 : 0;
        drive(fw, port, data);
        result = result << 1 | (sense(fw) & TOUCH_DATA ? 1 : 0);
        drive(fw, port, data | OUT_PIN_6);
    }
    drive(fw, port, BUTTONS_RELEASED | OUT_PIN_8);
    fw->machine->now += TOUCH_CONVERSION_CYCLES;
    return (uint8_t)result;
}

static uint8_t touch_pad(Firmware *fw, unsigned port, unsigned request)
{
    if (request == PAD_X || request == PAD_Y)
        return fw_peek(fw, request == PAD_X ? PADX : PADY);
    drive(fw, port, BUTTONS_RELEASED | OUT_PIN_8);
    uint8_t pins = sense(fw);
    if (request == PAD_SWITCH)
        return pins & TOUCH_SWITCH ? 0 : YES;
    if (pins & TOUCH_SENSE)
        return 0;
    exchange(fw, port, TOUCH_CHANNEL_X);
    fw_poke(fw, PADX, exchange(fw, port, TOUCH_CHANNEL_Y));
    fw_poke(fw, PADY, exchange(fw, port, TOUCH_CHANNEL_X));
    return YES;
}

/* ---- The light pen, which has an interface of its own ---- */

static uint8_t light_pen(Firmware *fw, unsigned request)
{
    if (request == PAD_X || request == PAD_Y)
        return fw_peek(fw, request == PAD_X ? XSAVE : YSAVE);
    uint8_t status = fw_in(fw, PORT_LIGHT_PEN + PEN_STATUS);
    if (status == OPEN_BUS)
        return 0;
    if (request == PAD_SWITCH)
        return status & PEN_SWITCH ? YES : 0;
    if (!(status & PEN_SEES_LIGHT))
        return 0;
    fw_poke(fw, XSAVE, fw_in(fw, PORT_LIGHT_PEN + PEN_X));
    fw_poke(fw, YSAVE, fw_in(fw, PORT_LIGHT_PEN + PEN_Y));
    return YES;
}

/* ---- Mice and trackballs: each edge on pin 8 brings a nibble ---- */

/* A mouse follows its report with zeros, and an empty port is all ones. */
static bool is_trackball(const uint8_t nibbles[MOUSE_PHASES + 1])
{
    unsigned sum = 0;
    for (unsigned i = MOUSE_NIBBLES + 1; i <= MOUSE_PHASES; i++)
        sum += nibbles[i];
    return sum != 0 && sum != MOUSE_NIBBLES * NIBBLE;
}

static void read_mouse(Firmware *fw, unsigned port)
{
    enum { SETTLING_CYCLES = 150 };
    uint8_t nibbles[MOUSE_PHASES + 1];
    for (unsigned i = 0; i <= MOUSE_PHASES; i++) {
        drive(fw, port, BUTTONS_RELEASED | (i % 2 ? OUT_PIN_8 : 0));
        fw->machine->now += SETTLING_CYCLES;
        nibbles[i] = sense(fw) & NIBBLE;
    }
    int motion[AXES] = {0};
    if (is_trackball(nibbles)) {
        for (unsigned i = 0; i < MOUSE_PHASES; i++)
            motion[i % AXES] += nibbles[i] - TRACKBALL_REST;
    } else {
        motion[AXIS_X] = -(nibbles[1] << 4 | nibbles[2]);
        motion[AXIS_Y] = -(nibbles[3] << 4 | nibbles[4]);
    }
    fw_poke(fw, XSAVE, (uint8_t)motion[AXIS_X]);
    fw_poke(fw, YSAVE, (uint8_t)motion[AXIS_Y]);
}

static uint8_t mouse(Firmware *fw, unsigned port, unsigned request)
{
    if (request == PAD_X || request == PAD_Y)
        return fw_peek(fw, request == PAD_X ? XSAVE : YSAVE);
    if (request == PAD_SWITCH)
        return 0;
    read_mouse(fw, port);
    return YES;
}

uint8_t controller_pad(Firmware *fw, unsigned request)
{
    unsigned device = request / PAD_REQUESTS;
    if (request < PAD_LIGHT_PEN || !fw->msx2)
        return touch_pad(fw, device % 2, request % PAD_REQUESTS);
    if (request < PAD_FIRST_MOUSE)
        return light_pen(fw, request % PAD_REQUESTS);
    unsigned port = (request - PAD_FIRST_MOUSE) / PAD_REQUESTS;
    return port < TTYMSX_PORTS ? mouse(fw, port, request % PAD_REQUESTS) : 0;
}

/* ---- Entries ---- */

static void finish(Firmware *fw, uint8_t result, unsigned cycles)
{
    bios_return_tested(fw, result);
    fw_enable_interrupts(fw);
    fw_charge(fw, cycles);
}

static void gtstck(Firmware *fw)
{
    uint8_t stick = fw->cpu->a;
    finish(fw, controller_direction(fw, stick), stick ? COST_GTSTCK_JOYSTICK : COST_GTSTCK_KEYS);
}

static void gttrig(Firmware *fw)
{
    uint8_t trigger = fw->cpu->a;
    bool pressed = controller_trigger(fw, trigger);
    finish(fw, pressed ? YES : 0, trigger ? COST_GTTRIG_JOYSTICK : COST_GTTRIG_SPACE);
    fw_set_flags(fw, Z80_CARRY, pressed);
}

static void gtpad(Firmware *fw)
{
    finish(fw, controller_pad(fw, fw->cpu->a), COST_GTTRIG_JOYSTICK);
}

static void gtpdl(Firmware *fw)
{
    finish(fw, controller_paddle(fw, fw->cpu->a), COST_GTTRIG_JOYSTICK);
}

static void initio(Firmware *fw)
{
    controller_reset_ports(fw);
    sound_reset(fw);
    fw_enable_interrupts(fw);
}

void controllers_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_INITIO, NO_ENTRY, initio}, {BIOS_GTSTCK, NO_ENTRY, gtstck}, {BIOS_GTTRIG, NO_ENTRY, gttrig},
        {BIOS_GTPAD, SUB_NEWPAD, gtpad}, {BIOS_GTPDL, NO_ENTRY, gtpdl},   {0},
    };
    bios_bind(fw, entries);
}
