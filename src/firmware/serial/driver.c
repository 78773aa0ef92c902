/* The RS-232C driver. It holds the far end back with RTS when its buffer is full, so it never sends XOFF. */
#include <string.h>

#include "firmware/bios/interrupt.h"
#include "firmware/bios/keyboard.h"
#include "firmware/costs.h"
#include "firmware/serial/serial.h"

enum { CLOCK_FACTOR = 16, LEAST_BAUD = 50, MOST_BAUD = 19200, SQUARE_WAVE_WORD = 0x36 };
enum { SHIFT_OUT = 0x0E, SHIFT_IN = 0x0F, XON = 0x11, XOFF = 0x13, HIGH_BIT = 0x80 };

enum {
    WORK_TIMEOUT = RSTMP,
    WORK_BLOCK, /* word: 0 while the port is closed */
    WORK_SIZE = WORK_BLOCK + 2,
    WORK_FIRST,
    WORK_COUNT,
    WORK_MODE,
    WORK_COMMAND,
    WORK_FLAGS,
    WORK_EVENTS,
    WORK_LAST_SENT,
    WORK_FORMAT,
};
enum { FLAG_PAUSED = 0x01, FLAG_RECEIVING_HIGH = 0x02, FLAG_SENDING_HIGH = 0x04 };
enum { EVENT_INTERRUPTED = 0x04, EVENT_TIMED_OUT = 0x40 };
enum { STATUS_CARRIER = 0x01, STATUS_RING = 0x02, STATUS_DSR = 0x08, STATUS_TIMER = 0x40, STATUS_CTS = 0x80 };

const SerialSettings serial_defaults = {{'8', 'N', '1', 'X', 'H', 'N', 'N', 'N'}, 1200, 1200, 0};

static uint8_t chip_in(Firmware *fw, unsigned port)
{
    return fw_in(fw, (uint8_t)(PORT_SERIAL + port));
}

static void chip_out(Firmware *fw, unsigned port, unsigned value)
{
    fw_out(fw, (uint8_t)(PORT_SERIAL + port), (uint8_t)value);
}

static void set_bits(Firmware *fw, uint16_t address, uint8_t bits, bool set)
{
    fw_poke(fw, address, set ? fw_peek(fw, address) | bits : fw_peek(fw, address) & (uint8_t)~bits);
}

static void command(Firmware *fw, uint8_t bits, bool set)
{
    set_bits(fw, WORK_COMMAND, bits, set);
    chip_out(fw, SERIAL_CONTROL, fw_peek(fw, WORK_COMMAND));
}

static bool has_option(Firmware *fw, unsigned letter)
{
    return fw_peek(fw, (uint16_t)(WORK_FORMAT + letter)) != 'N';
}

/* ---- Settings ---- */

static bool is_possible_speed(int baud)
{
    return baud < 0 || (baud >= LEAST_BAUD && baud <= MOST_BAUD);
}

static bool is_possible(const SerialSettings *settings)
{
    static const char *const choices[FORMAT_LETTERS] = {"5678", "EOIN", "123", "XN", "HN", "AN", "AN", "SN"};
    const char *format = settings->format;
    for (unsigned i = 0; i < FORMAT_LETTERS; i++)
        if (!format[i] || !strchr(choices[i], format[i]))
            return false;
    return !(format[FORMAT_PARITY] == 'I' && format[FORMAT_LENGTH] == '8') &&
           !(format[FORMAT_SHIFT_CODES] == 'S' && format[FORMAT_LENGTH] != '7') &&
           is_possible_speed(settings->receive_baud) && is_possible_speed(settings->send_baud);
}

static void set_speed(Firmware *fw, unsigned counter, int baud)
{
    unsigned divisor = (unsigned)(baud < 0 ? -baud : (SERIAL_CRYSTAL / CLOCK_FACTOR + baud / 2) / baud);
    chip_out(fw, SERIAL_TIMER_CONTROL, counter << 6 | SQUARE_WAVE_WORD);
    chip_out(fw, SERIAL_COUNTER + counter, divisor);
    chip_out(fw, SERIAL_COUNTER + counter, divisor >> 8);
}

static unsigned chip_mode(const char *format)
{
    char parity = format[FORMAT_PARITY];
    return SERIAL_MODE_CLOCK_16 | (unsigned)(format[FORMAT_LENGTH] - '5') << SERIAL_MODE_LENGTH_SHIFT |
           (parity != 'N' ? SERIAL_MODE_PARITY : 0) | (parity == 'E' ? SERIAL_MODE_EVEN : 0) |
           (unsigned)(format[FORMAT_STOP_BITS] - '0') << SERIAL_MODE_STOP_SHIFT;
}

bool serial_configure(Firmware *fw, const SerialSettings *settings)
{
    if (!is_possible(settings))
        return false;
    fw_write(fw, WORK_FORMAT, settings->format, FORMAT_LETTERS);
    fw_poke(fw, WORK_TIMEOUT, settings->timeout);
    set_speed(fw, SERIAL_RECEIVE_CLOCK, settings->receive_baud);
    set_speed(fw, SERIAL_SEND_CLOCK, settings->send_baud);
    /* Whatever the 8251 was waiting for, it takes a command after three zeros. */
    for (int i = 0; i < 3; i++)
        chip_out(fw, SERIAL_CONTROL, 0);
    chip_out(fw, SERIAL_CONTROL, SERIAL_RESET);
    chip_out(fw, SERIAL_CONTROL, chip_mode(settings->format));
    command(fw, SERIAL_SEND | SERIAL_RECEIVE | SERIAL_DTR, true);
    return true;
}

void serial_set_dtr(Firmware *fw, bool on)
{
    command(fw, SERIAL_DTR, on);
}

uint16_t serial_status(Firmware *fw)
{
    uint8_t lines = chip_in(fw, SERIAL_LINES) ^ (SERIAL_NO_CARRIER | SERIAL_NO_RING | SERIAL_NO_CTS);
    uint8_t events = fw_peek(fw, WORK_EVENTS);
    fw_poke(fw, WORK_EVENTS, 0);
    return (uint16_t)(events << 8 | (lines & (STATUS_CARRIER | STATUS_RING | STATUS_TIMER | STATUS_CTS)) |
                      (chip_in(fw, SERIAL_CONTROL) & SERIAL_DSR ? STATUS_DSR : 0));
}

/* ---- Opening and receiving ---- */

bool serial_is_open(Firmware *fw)
{
    return fw_peek16(fw, WORK_BLOCK) != 0;
}

bool serial_open(Firmware *fw, uint16_t block, FileMode mode, uint8_t buffer_size)
{
    if (serial_is_open(fw))
        return false;
    fw_fill(fw, WORK_FIRST, 0, WORK_MODE - WORK_FIRST);
    fw_fill(fw, WORK_FLAGS, 0, WORK_FORMAT - WORK_FLAGS);
    fw_poke16(fw, WORK_BLOCK, block);
    fw_poke(fw, WORK_SIZE, buffer_size);
    fw_poke(fw, WORK_MODE, (uint8_t)mode);
    chip_out(fw, SERIAL_LINES, ~(unsigned)SERIAL_MASK_RECEIVE);
    command(fw, SERIAL_RTS, true);
    return true;
}

SerialResult serial_close(Firmware *fw)
{
    bool ends_file = serial_is_open(fw) && fw_peek(fw, WORK_MODE) == FILE_OUTPUT;
    SerialResult result = ends_file ? serial_put(fw, CHAR_END_MARK) : SERIAL_DONE;
    chip_out(fw, SERIAL_LINES, UINT8_MAX);
    command(fw, SERIAL_RTS, false);
    fw_poke16(fw, WORK_BLOCK, 0);
    fw_poke(fw, WORK_COUNT, 0);
    return result;
}

unsigned serial_waiting(Firmware *fw)
{
    return fw_peek(fw, WORK_COUNT);
}

unsigned serial_room(Firmware *fw)
{
    unsigned size = fw_peek(fw, WORK_SIZE), count = serial_waiting(fw);
    return size > count ? size - count : 0;
}

/* A place in the ring, counted from its first byte. */
static uint8_t ring_index(Firmware *fw, unsigned place)
{
    unsigned size = fw_peek(fw, WORK_SIZE);
    return (uint8_t)(size ? (fw_peek(fw, WORK_FIRST) + place) % size : 0);
}

static uint16_t ring_address(Firmware *fw, unsigned place)
{
    return (uint16_t)(fw_peek16(fw, WORK_BLOCK) + BLOCK_BUFFER + ring_index(fw, place));
}

/* RTS stays on while there is room for a byte, the LF that may be added to it, and one that is put back. */
static void change_count(Firmware *fw, int change)
{
    fw_poke(fw, WORK_COUNT, (uint8_t)((int)serial_waiting(fw) + change));
    command(fw, SERIAL_RTS, serial_room(fw) >= 3);
}

static void store(Firmware *fw, uint8_t byte)
{
    if (serial_room(fw) == 0)
        return;
    fw_poke(fw, ring_address(fw, serial_waiting(fw)), byte);
    change_count(fw, 1);
}

void serial_take_interrupt(Firmware *fw)
{
    if (!serial_is_open(fw) || !(chip_in(fw, SERIAL_CONTROL) & SERIAL_RECEIVED))
        return;
    uint8_t byte = chip_in(fw, SERIAL_DATA);
    if (has_option(fw, FORMAT_XON_XOFF) && (byte == XON || byte == XOFF)) {
        set_bits(fw, WORK_FLAGS, FLAG_PAUSED, byte == XOFF);
    } else if (has_option(fw, FORMAT_SHIFT_CODES) && (byte == SHIFT_IN || byte == SHIFT_OUT)) {
        set_bits(fw, WORK_FLAGS, FLAG_RECEIVING_HIGH, byte == SHIFT_OUT);
    } else if (fw_peek(fw, WORK_MODE) != FILE_OUTPUT) {
        store(fw, fw_peek(fw, WORK_FLAGS) & FLAG_RECEIVING_HIGH && byte >= ' ' ? byte | HIGH_BIT : byte);
        if (byte == CHAR_RETURN && has_option(fw, FORMAT_ADD_LF))
            store(fw, CHAR_LINE_FEED);
        interrupt_raise_trap(fw, SERIAL_TRAP_INDEX);
    }
}

/* Lets a moment pass. False on CTRL+STOP. */
static bool wait_a_moment(Firmware *fw)
{
    fw_enable_interrupts(fw);
    fw_charge(fw, COST_SERIAL_POLL);
    if (!keyboard_break_held(fw))
        return true;
    set_bits(fw, WORK_EVENTS, EVENT_INTERRUPTED, true);
    return false;
}

bool serial_ends_file(Firmware *fw, uint8_t byte)
{
    return byte == CHAR_END_MARK && fw_peek(fw, WORK_MODE) == FILE_INPUT;
}

bool serial_at_end(Firmware *fw)
{
    return serial_waiting(fw) != 0 && serial_ends_file(fw, fw_peek(fw, ring_address(fw, 0)));
}

SerialResult serial_get(Firmware *fw, uint8_t *byte)
{
    fw_charge(fw, COST_SERIAL_BYTE);
    while (serial_waiting(fw) == 0)
        if (!wait_a_moment(fw))
            return SERIAL_INTERRUPTED;
    *byte = fw_peek(fw, ring_address(fw, 0));
    fw_poke(fw, WORK_FIRST, ring_index(fw, 1));
    change_count(fw, -1);
    return SERIAL_DONE;
}

void serial_put_back(Firmware *fw, uint8_t byte)
{
    if (!serial_is_open(fw) || serial_room(fw) == 0)
        return;
    fw_poke(fw, WORK_FIRST, ring_index(fw, fw_peek(fw, WORK_SIZE) - 1U));
    fw_poke(fw, ring_address(fw, 0), byte);
    change_count(fw, 1);
}

/* ---- Sending ---- */

static SerialResult send(Firmware *fw, uint8_t byte)
{
    uint64_t patience = (uint64_t)fw_peek(fw, WORK_TIMEOUT) * TTYMSX_CYCLES_PER_SECOND,
             start = fw->machine->now;
    while (fw_peek(fw, WORK_FLAGS) & FLAG_PAUSED || !(chip_in(fw, SERIAL_CONTROL) & SERIAL_CAN_SEND)) {
        if (!wait_a_moment(fw))
            return SERIAL_INTERRUPTED;
        if (patience && fw->machine->now - start >= patience) {
            set_bits(fw, WORK_EVENTS, EVENT_TIMED_OUT, true);
            return SERIAL_TIMED_OUT;
        }
    }
    chip_out(fw, SERIAL_DATA, byte);
    return SERIAL_DONE;
}

SerialResult serial_put(Firmware *fw, uint8_t byte)
{
    bool dropped = byte == CHAR_LINE_FEED && fw_peek(fw, WORK_LAST_SENT) == CHAR_RETURN &&
                   has_option(fw, FORMAT_DROP_LF);
    bool high = byte & HIGH_BIT, was_high = fw_peek(fw, WORK_FLAGS) & FLAG_SENDING_HIGH;
    fw_charge(fw, COST_SERIAL_BYTE);
    fw_poke(fw, WORK_LAST_SENT, byte);
    if (dropped)
        return SERIAL_DONE;
    if (has_option(fw, FORMAT_SHIFT_CODES) && high != was_high) {
        SerialResult result = send(fw, high ? SHIFT_OUT : SHIFT_IN);
        if (result != SERIAL_DONE)
            return result;
        set_bits(fw, WORK_FLAGS, FLAG_SENDING_HIGH, high);
    }
    return send(fw, byte);
}

/* The line is held low for as long as so many characters would take. */
SerialResult serial_send_break(Firmware *fw, unsigned characters)
{
    SerialResult result = SERIAL_DONE;
    command(fw, SERIAL_BREAK, true);
    while (characters-- && result == SERIAL_DONE)
        result = send(fw, 0);
    command(fw, SERIAL_BREAK, false);
    return result;
}
