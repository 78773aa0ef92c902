/* The 8251 and the 8253. Whole bytes pass to and from the host, each taking the time that its bits would. */
#include "devices/serial.h"

#include "formats/bus.h"

enum { SETUP_DONE, SETUP_LAST_SYNC, SETUP_FIRST_SYNC, SETUP_MODE };
enum { MODE_CLOCK = 0x03, MODE_SINGLE_SYNC = 0x80 };
enum { TIMER_SELECT_SHIFT = 6, TIMER_LOW = 0x10, TIMER_HIGH = 0x20, TIMER_BOTH = 0x30, TIMER_MODE_SHIFT = 1 };
enum { TIMER_PERIODIC = 2, TIMER_SQUARE = 3 }; /* in a mode's low two bits */
enum { QUIET_CYCLES = 4096 };                  /* the least time between two fruitless calls to the host */

void serial_reset(Serial *serial)
{
    *serial = (Serial){.fitted = serial->fitted, .setup_left = SETUP_MODE, .mask = 0xFF, .next_event = NEVER};
}

/* ---- The 8253, counting in binary with its gates always high ---- */

static uint32_t period(const SerialCounter *counter)
{
    return counter->count ? counter->count : 0x10000;
}

static uint64_t ticks(const SerialCounter *counter, uint64_t now)
{
    return ticks_in(now - counter->started, SERIAL_CRYSTAL);
}

static unsigned timer_mode(const SerialCounter *counter)
{
    return counter->control >> TIMER_MODE_SHIFT & 3;
}

static uint16_t counter_value(const SerialCounter *counter, uint64_t now)
{
    uint64_t gone = ticks(counter, now) * (timer_mode(counter) == TIMER_SQUARE ? 2 : 1);
    return (uint16_t)(counter->count -
                      (timer_mode(counter) >= TIMER_PERIODIC ? gone % period(counter) : gone));
}

static bool counter_output(const SerialCounter *counter, uint64_t now)
{
    uint64_t gone = ticks(counter, now);
    if (timer_mode(counter) == TIMER_SQUARE)
        return gone % period(counter) < (period(counter) + 1) / 2;
    return timer_mode(counter) == TIMER_PERIODIC ? counter_value(counter, now) != 1 : gone >= period(counter);
}

/* Which half of the count an access is for. */
static bool takes_high_byte(SerialCounter *counter)
{
    if ((counter->control & TIMER_BOTH) != TIMER_BOTH)
        return counter->control & TIMER_HIGH;
    counter->high_next = !counter->high_next;
    return !counter->high_next;
}

static uint8_t read_counter(SerialCounter *counter, uint64_t now)
{
    uint16_t value = counter->latched ? counter->latch : counter_value(counter, now);
    bool high = takes_high_byte(counter);
    counter->latched &= counter->high_next;
    return (uint8_t)(high ? value >> 8 : value);
}

static void write_counter(SerialCounter *counter, uint8_t value, uint64_t now)
{
    uint8_t low = counter->control & TIMER_LOW ? (uint8_t)counter->count : 0;
    counter->count = takes_high_byte(counter) ? (uint16_t)(value << 8 | low) : value;
    counter->started = now;
}

static void control_timer(Serial *serial, uint8_t value, uint64_t now)
{
    if (value >> TIMER_SELECT_SHIFT >= SERIAL_COUNTERS)
        return;
    SerialCounter *counter = &serial->counters[value >> TIMER_SELECT_SHIFT];
    counter->latch = counter_value(counter, now);
    counter->latched = !(value & TIMER_BOTH);
    counter->high_next = false;
    if (!counter->latched)
        counter->control = value;
}

/* ---- The 8251 ---- */

static unsigned data_bits(const Serial *serial)
{
    return 5 + (serial->mode >> SERIAL_MODE_LENGTH_SHIFT & 3U);
}

static uint8_t trim(const Serial *serial, unsigned byte)
{
    return (uint8_t)(byte & ((1U << data_bits(serial)) - 1));
}

static uint64_t byte_cycles(const Serial *serial, unsigned clock)
{
    static const uint8_t ticks_in_bit[] = {1, 1, 16, 64};
    unsigned stop_halves = (serial->mode >> SERIAL_MODE_STOP_SHIFT) + 1U;
    uint64_t halves = 2 * (1 + data_bits(serial) + (serial->mode & SERIAL_MODE_PARITY ? 1 : 0)) + stop_halves;
    return halves * ticks_in_bit[serial->mode & MODE_CLOCK] * period(&serial->counters[clock]) *
           TTYMSX_CYCLES_PER_SECOND / (2 * SERIAL_CRYSTAL);
}

static void plan_listening(Serial *serial, uint64_t now)
{
    bool ready = serial->command & SERIAL_RECEIVE && serial->command & SERIAL_RTS && !serial->has_received;
    if (!ready)
        serial->next_event = NEVER;
    else if (serial->next_event == NEVER)
        serial->next_event = now + byte_cycles(serial, SERIAL_RECEIVE_CLOCK);
}

void serial_listen(Serial *serial, const TtymsxHost *host, uint64_t now)
{
    int byte = host->serial_receive ? host->serial_receive(host->context) : TTYMSX_NO_BYTE;
    if (byte != TTYMSX_NO_BYTE) {
        serial->received = trim(serial, (unsigned)byte);
        serial->has_received = true;
    }
    serial->next_event = now + QUIET_CYCLES + byte_cycles(serial, SERIAL_RECEIVE_CLOCK);
    plan_listening(serial, now);
}

static void send(Serial *serial, const TtymsxHost *host, uint8_t byte, uint64_t now)
{
    if (!(serial->command & SERIAL_SEND))
        return;
    serial->sent_by =
        (serial->sent_by > now ? serial->sent_by : now) + byte_cycles(serial, SERIAL_SEND_CLOCK);
    if (host->serial_send && !(serial->command & SERIAL_BREAK))
        host->serial_send(host->context, trim(serial, byte));
}

static void control(Serial *serial, uint8_t value)
{
    if (serial->setup_left == SETUP_MODE) {
        serial->mode = value;
        serial->setup_left = value & MODE_CLOCK         ? SETUP_DONE
                             : value & MODE_SINGLE_SYNC ? SETUP_LAST_SYNC
                                                        : SETUP_FIRST_SYNC;
    } else if (serial->setup_left != SETUP_DONE) {
        serial->setup_left--;
    } else if (value & SERIAL_RESET) {
        serial->setup_left = SETUP_MODE;
        serial->command = 0;
    } else {
        serial->command = value;
    }
}

/* One byte can wait while another is being shifted out. */
static uint8_t status(const Serial *serial, uint64_t now)
{
    return (uint8_t)(SERIAL_DSR | (serial->has_received ? SERIAL_RECEIVED : 0) |
                     (now >= serial->sent_by ? SERIAL_ALL_SENT : 0) |
                     (now + byte_cycles(serial, SERIAL_SEND_CLOCK) >= serial->sent_by ? SERIAL_CAN_SEND : 0));
}

uint8_t serial_read(Serial *serial, unsigned port, uint64_t now)
{
    if (!serial->fitted)
        return OPEN_BUS;
    if (port == SERIAL_DATA) {
        serial->has_received = false;
        plan_listening(serial, now);
        return serial->received;
    }
    if (port == SERIAL_CONTROL)
        return status(serial, now);
    if (port == SERIAL_LINES)
        return SERIAL_NO_RING | (counter_output(&serial->counters[SERIAL_TIMER], now) ? SERIAL_TIMER_OUT : 0);
    if (port >= SERIAL_COUNTER && port < SERIAL_TIMER_CONTROL)
        return read_counter(&serial->counters[port - SERIAL_COUNTER], now);
    return OPEN_BUS;
}

void serial_write(Serial *serial, const TtymsxHost *host, unsigned port, uint8_t value, uint64_t now)
{
    if (!serial->fitted)
        return;
    if (port == SERIAL_DATA)
        send(serial, host, value, now);
    else if (port == SERIAL_CONTROL)
        control(serial, value);
    else if (port == SERIAL_LINES)
        serial->mask = value;
    else if (port == SERIAL_TIMER_CONTROL)
        control_timer(serial, value, now);
    else if (port >= SERIAL_COUNTER)
        write_counter(&serial->counters[port - SERIAL_COUNTER], value, now);
    plan_listening(serial, now);
}

void serial_serialize(Serial *serial, StateIo *io)
{
    if (!serial->fitted)
        return;
    state_begin_block(io, "COM ", 1);
    STATE_RANGED(io, serial->setup_left, SETUP_DONE, SETUP_MODE);
    state_u8(io, &serial->mode);
    state_u8(io, &serial->command);
    state_u8(io, &serial->mask);
    state_u8(io, &serial->received);
    state_bool(io, &serial->has_received);
    state_u64(io, &serial->sent_by);
    state_u64(io, &serial->next_event);
    for (SerialCounter *counter = serial->counters; counter < serial->counters + SERIAL_COUNTERS; counter++) {
        state_u8(io, &counter->control);
        state_bool(io, &counter->high_next);
        state_bool(io, &counter->latched);
        state_u16(io, &counter->count);
        state_u16(io, &counter->latch);
        state_u64(io, &counter->started);
    }
    state_end_block(io);
}
