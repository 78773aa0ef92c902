/* The small devices alone, driven through their ports as software drives them. */
#include "check.h"
#include "devices/clock_chip.h"
#include "devices/debug_port.h"
#include "devices/joystick_port.h"
#include "devices/kanji_rom.h"
#include "devices/serial.h"

enum { SECOND = TTYMSX_CYCLES_PER_SECOND, IDLE_PINS = OUT_PIN_6 | OUT_PIN_7 };

static uint64_t now;

/* ---- The clock ---- */

/* The digits of block 0, highest first: YYMMDDWhhmmss. */
static const char *clock_digits(ClockChip *chip, uint64_t time)
{
    static char text[CLOCK_CHIP_DIGITS + 1];
    for (unsigned digit = 0; digit < CLOCK_CHIP_DIGITS; digit++) {
        clock_chip_select(chip, (uint8_t)digit);
        text[CLOCK_CHIP_DIGITS - 1 - digit] = (char)('0' + (clock_chip_read(chip, time) & 0x0F));
    }
    return text;
}

static void set_clock(ClockChip *chip, uint8_t number, uint8_t value)
{
    clock_chip_select(chip, number);
    clock_chip_write(chip, value, 0);
}

static void the_clock_keeps_the_calendar(void)
{
    ClockChip chip;
    clock_chip_init(&chip, (TtymsxDate){2024, 2, 28, 23, 59, 59}, (TtymsxBytes){0});
    CHECK_TEXT(clock_digits(&chip, SECOND - 1), "4402283235959");
    CHECK_TEXT(clock_digits(&chip, SECOND), "4402294000000");
    CHECK_TEXT(clock_digits(&chip, (uint64_t)SECOND * (86400 * 2 + 62)), "4403026000101");
    clock_chip_init(&chip, (TtymsxDate){2079, 12, 31, 23, 59, 59}, (TtymsxBytes){0});
    CHECK_TEXT(clock_digits(&chip, SECOND), "0001011000000");
}

static void twelve_hours_turn_at_noon_and_midnight(void)
{
    ClockChip chip;
    clock_chip_init(&chip, (TtymsxDate){1980, 1, 1, 11, 59, 59}, (TtymsxBytes){0});
    set_clock(&chip, 13, 9), set_clock(&chip, 10, 0), set_clock(&chip, 13, 8);
    CHECK_TEXT(clock_digits(&chip, SECOND), "0001012200000");
    CHECK_TEXT(clock_digits(&chip, (uint64_t)SECOND * (12 * 3600 + 1)), "0001023000000");
}

static void the_battery_gives_only_the_ram(void)
{
    uint8_t battery[TTYMSX_BATTERY_SIZE];
    ClockChip chip;
    memset(battery, 0x75, sizeof battery);
    clock_chip_init(&chip, (TtymsxDate){0}, (TtymsxBytes){battery, sizeof battery});
    CHECK_TEXT(clock_digits(&chip, 0), "0501012000000");
    set_clock(&chip, 13, 3);
    CHECK_TEXT(clock_digits(&chip, 0), "5555555555555");
}

/* ---- The joystick ports ---- */

static JoystickPort plugged(TtymsxDevice device)
{
    JoystickPort port = {.outputs = IDLE_PINS};
    joystick_port_plug(&port, device);
    now = SECOND;
    return port;
}

static uint8_t drive(JoystickPort *port, unsigned pins)
{
    joystick_port_write(port, (uint8_t)pins, now += 100);
    return joystick_port_read(port, now += 100);
}

static unsigned four_nibbles(JoystickPort *port)
{
    unsigned report = 0;
    for (unsigned i = 0; i < 4; i++)
        report = report << 4 | (drive(port, i & 1 ? IDLE_PINS : IDLE_PINS | OUT_PIN_8) & 0x0FU);
    return report;
}

static void a_joystick_needs_pin_8_low(void)
{
    JoystickPort port = plugged(TTYMSX_DEVICE_JOYSTICK);
    port.buttons = TTYMSX_JOY_LEFT | TTYMSX_JOY_B;
    CHECK_EQUAL(drive(&port, IDLE_PINS), 0x1B);
    CHECK_EQUAL(drive(&port, IDLE_PINS | OUT_PIN_8), 0x3F);
    CHECK_EQUAL(drive(&port, OUT_PIN_7), 0x0B);
}

static void a_mouse_reports_its_motion_once(void)
{
    JoystickPort port = plugged(TTYMSX_DEVICE_MOUSE);
    joystick_port_move(&port, 200, -0x12);
    CHECK_EQUAL(four_nibbles(&port), 0x8112);
    CHECK_EQUAL(four_nibbles(&port), 0);
    now += SECOND / 60;
    CHECK_EQUAL(four_nibbles(&port), (uint8_t)(127 - 200) << 8);
    now += SECOND / 60;
    port.buttons = TTYMSX_JOY_A;
    CHECK_EQUAL(drive(&port, IDLE_PINS | OUT_PIN_8), 0x20);
}

static void a_trackball_counts_about_8(void)
{
    JoystickPort port = plugged(TTYMSX_DEVICE_TRACKBALL);
    joystick_port_move(&port, 9, -3);
    CHECK_EQUAL(drive(&port, IDLE_PINS) & 0x0F, 15);
    CHECK_EQUAL(four_nibbles(&port), 0x5A88);
}

static void a_paddles_pulse_follows_its_angle(void)
{
    JoystickPort port = plugged(TTYMSX_DEVICE_PADDLE);
    port.place[AXIS_X] = 250;
    CHECK_EQUAL(drive(&port, IDLE_PINS) & 1, 0);
    CHECK_EQUAL(drive(&port, IDLE_PINS | OUT_PIN_8) & 1, 1);
    CHECK_EQUAL(joystick_port_read(&port, now + SECOND * 29 / 10000) & 1, 1);
    CHECK_EQUAL(joystick_port_read(&port, now + SECOND * 3 / 1000) & 1, 0);
}

/* Reads the last conversion while choosing the channel of the next. */
static unsigned convert(JoystickPort *port, unsigned channel_pin)
{
    unsigned value = 0;
    for (int bit = 0; bit < 8; bit++) {
        value = value << 1 | (drive(port, channel_pin) >> 2 & 1U);
        drive(port, channel_pin | OUT_PIN_6);
    }
    CHECK_EQUAL(drive(port, IDLE_PINS | OUT_PIN_8) & 2, 0);
    CHECK_EQUAL(drive(port, IDLE_PINS | OUT_PIN_8) & 2, 2);
    return value;
}

static void a_touch_pad_shifts_its_place_out(void)
{
    JoystickPort port = plugged(TTYMSX_DEVICE_TOUCH_PAD);
    joystick_port_move(&port, 37, -100);
    CHECK_EQUAL(drive(&port, IDLE_PINS) & 9, 9);
    port.buttons = TTYMSX_JOY_A;
    CHECK_EQUAL(drive(&port, IDLE_PINS) & 9, 8);
    convert(&port, 0);
    CHECK_EQUAL(convert(&port, OUT_PIN_7), 165);
    CHECK_EQUAL(convert(&port, 0), 28);
}

/* ---- Kanji, debug and serial ports ---- */

static void kanji_bytes_go_round_their_character(void)
{
    static uint8_t image[KANJI_LEVEL_SIZE];
    KanjiRom rom = {.image = {image, sizeof image}};
    image[(5 * 64 + 3) * 32] = 0x77;
    kanji_rom_write(&rom, 0, 3), kanji_rom_write(&rom, 1, 0xC5);
    for (int i = 0; i < 65; i++)
        CHECK_EQUAL(kanji_rom_read(&rom, 1), i % 32 ? 0 : 0x77);
    CHECK_EQUAL(kanji_rom_read(&rom, 3), 0xFF);
}

static char heard[128];

static void hear_text(void *context, const char *text)
{
    (void)context;
    size_t used = strlen(heard);
    snprintf(heard + used, sizeof heard - used, "%s", text);
}

static void hear_byte(void *context, uint8_t byte)
{
    hear_text(context, (char[]){(char)byte, 0});
}

static int say_x(void *context)
{
    (void)context;
    return 'x' | 0x80;
}

static const TtymsxHost host = {.debug_text = hear_text, .serial_send = hear_byte, .serial_receive = say_x};

static void the_debug_port_prints_in_each_format(void)
{
    static const uint8_t writes[][2] = {{1, 9},   {0, 0x5F}, {1, 'A'},  {0, 0x63},
                                        {1, 'h'}, {1, 0x1B}, {0, 0x20}, {1, 10}};
    DebugPort port = {0};
    heard[0] = '\0';
    for (size_t i = 0; i < sizeof writes / sizeof *writes; i++)
        debug_port_write(&port, &host, writes[i][0], writes[i][1], 99);
    CHECK_TEXT(heard, "41h 01000001b 065 'A' emutime: 99\nh.\n0ah ");
}

static void serial_bytes_take_their_time(void)
{
    /* 9600 baud each way; seven bits, even parity and one stop bit. */
    static const uint8_t set_up[][2] = {{7, 0x36}, {4, 12}, {4, 0},    {7, 0x76},
                                        {5, 12},   {5, 0},  {1, 0x7A}, {1, 0x07}};
    const uint64_t byte_time = SECOND / 960;
    Serial serial = {.fitted = true};
    serial_reset(&serial);
    heard[0] = '\0';
    for (size_t i = 0; i < sizeof set_up / sizeof *set_up; i++)
        serial_write(&serial, &host, set_up[i][0], set_up[i][1], 0);
    serial_write(&serial, &host, SERIAL_DATA, 'a', 0),
        serial_write(&serial, &host, SERIAL_DATA, 'b' | 0x80, 0);
    CHECK_TEXT(heard, "ab");
    CHECK_EQUAL(serial_read(&serial, SERIAL_CONTROL, byte_time - 1), SERIAL_DSR);
    CHECK_EQUAL(serial_read(&serial, SERIAL_CONTROL, byte_time), SERIAL_DSR | SERIAL_CAN_SEND);

    CHECK(serial.next_event == UINT64_MAX);
    serial_write(&serial, &host, SERIAL_CONTROL, 0x07 | SERIAL_RTS, SECOND);
    CHECK_EQUAL(serial.next_event, SECOND + byte_time);
    serial_listen(&serial, &host, serial.next_event);
    CHECK(!serial_irq(&serial) && serial.next_event == UINT64_MAX);
    serial_write(&serial, &host, SERIAL_LINES, 0xFE, 2 * SECOND);
    CHECK(serial_irq(&serial));
    CHECK_EQUAL(serial_read(&serial, SERIAL_DATA, 2 * SECOND), 'x');
    CHECK(!serial_irq(&serial));
}

static void the_serial_timer_counts_down(void)
{
    Serial serial = {.fitted = true};
    serial_reset(&serial);
    serial_write(&serial, &host, 7, 0xB0, 0), serial_write(&serial, &host, 6, 0, 0),
        serial_write(&serial, &host, 6, 0x90, 0);
    serial_write(&serial, &host, 7, 0x80, SECOND / 100 + 1);
    CHECK_EQUAL(serial_read(&serial, 6, SECOND / 60), 0x00);
    CHECK_EQUAL(serial_read(&serial, 6, SECOND / 60), 0x48);
    CHECK_EQUAL(serial_read(&serial, SERIAL_LINES, SECOND / 51) & SERIAL_TIMER_OUT, 0);
    CHECK_EQUAL(serial_read(&serial, SERIAL_LINES, SECOND / 49) & SERIAL_TIMER_OUT, SERIAL_TIMER_OUT);
}

int main(void)
{
    RUN(the_clock_keeps_the_calendar);
    RUN(twelve_hours_turn_at_noon_and_midnight);
    RUN(the_battery_gives_only_the_ram);
    RUN(a_joystick_needs_pin_8_low);
    RUN(a_mouse_reports_its_motion_once);
    RUN(a_trackball_counts_about_8);
    RUN(a_paddles_pulse_follows_its_angle);
    RUN(a_touch_pad_shifts_its_place_out);
    RUN(kanji_bytes_go_round_their_character);
    RUN(the_debug_port_prints_in_each_format);
    RUN(serial_bytes_take_their_time);
    RUN(the_serial_timer_counts_down);
    return check_status();
}
