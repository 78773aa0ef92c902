/* The RS-232C interface at ports 80h-87h: an 8251 clocked by an 8253. The far end is always connected and
 * sends only while RTS is on and the last byte has been read, so no byte is lost and there are no line
 * errors. */
#ifndef TTYMSX_DEVICES_SERIAL_H
#define TTYMSX_DEVICES_SERIAL_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

enum { SERIAL_DATA, SERIAL_CONTROL, SERIAL_LINES, SERIAL_COUNTER = 4, SERIAL_TIMER_CONTROL = 7 };

/* The 8251's mode, command and status. */
enum { SERIAL_MODE_CLOCK_16 = 0x02, SERIAL_MODE_LENGTH_SHIFT = 2, SERIAL_MODE_PARITY = 0x10 };
enum { SERIAL_MODE_EVEN = 0x20, SERIAL_MODE_STOP_SHIFT = 6 };
enum { SERIAL_SEND = 0x01, SERIAL_DTR = 0x02, SERIAL_RECEIVE = 0x04, SERIAL_BREAK = 0x08 };
enum { SERIAL_RTS = 0x20, SERIAL_RESET = 0x40 };
enum { SERIAL_CAN_SEND = 0x01, SERIAL_RECEIVED = 0x02, SERIAL_ALL_SENT = 0x04, SERIAL_DSR = 0x80 };

/* Port 82h: what is written masks interrupts; in what is read, a signal that is on is 0. */
enum { SERIAL_MASK_RECEIVE = 0x01 };
enum { SERIAL_NO_CARRIER = 0x01, SERIAL_NO_RING = 0x02, SERIAL_TIMER_OUT = 0x40, SERIAL_NO_CTS = 0x80 };

/* The 8253's counters, and its clock in hertz. */
enum { SERIAL_RECEIVE_CLOCK, SERIAL_SEND_CLOCK, SERIAL_TIMER, SERIAL_COUNTERS, SERIAL_CRYSTAL = 1843200 };

typedef struct {
    uint8_t control;
    bool high_next, latched;
    uint16_t count, latch;
    uint64_t started;
} SerialCounter;

typedef struct {
    bool fitted;
    uint8_t setup_left; /* the mode, or sync characters, that must come before commands */
    uint8_t mode, command, mask;
    uint8_t received;
    bool has_received;
    uint64_t sent_by;    /* when the last byte will have left */
    uint64_t next_event; /* when to ask the host for a byte */
    SerialCounter counters[SERIAL_COUNTERS];
} Serial;

void serial_reset(Serial *serial);
uint8_t serial_read(Serial *serial, unsigned port, uint64_t now);
void serial_write(Serial *serial, const TtymsxHost *host, unsigned port, uint8_t value, uint64_t now);
/* When next_event is due. */
void serial_listen(Serial *serial, const TtymsxHost *host, uint64_t now);
void serial_serialize(Serial *serial, StateIo *io);

static inline bool serial_irq(const Serial *serial)
{
    return serial->has_received && !(serial->mask & SERIAL_MASK_RECEIVE);
}

#endif
