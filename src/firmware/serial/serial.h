/* The RS-232C driver, behind the extended BIOS and BASIC's COM:. Its state is in the work area from RSTMP on;
 * what has been received waits in the buffer of the control block that opened the port. */
#ifndef TTYMSX_FIRMWARE_SERIAL_SERIAL_H
#define TTYMSX_FIRMWARE_SERIAL_SERIAL_H

#include "firmware/files/device.h"

enum { SERIAL_TRAP_INDEX = 18, SERIAL_LEAST_BUFFER = 32, SERIAL_MOST_BUFFER = 254 };

/* The letters of a format such as "8N1XHNNN". */
enum {
    FORMAT_LENGTH,
    FORMAT_PARITY,
    FORMAT_STOP_BITS,
    FORMAT_XON_XOFF,
    FORMAT_HANDSHAKE,
    FORMAT_ADD_LF,
    FORMAT_DROP_LF,
    FORMAT_SHIFT_CODES,
    FORMAT_LETTERS,
};

/* A speed below zero is the timer's divisor, negated. */
typedef struct {
    char format[FORMAT_LETTERS];
    int16_t receive_baud, send_baud;
    uint8_t timeout; /* in seconds, for sending; 0 is for ever */
} SerialSettings;

extern const SerialSettings serial_defaults;

typedef enum { SERIAL_DONE, SERIAL_INTERRUPTED, SERIAL_TIMED_OUT } SerialResult;

/* False, with nothing changed, if a setting is impossible. */
bool serial_configure(Firmware *fw, const SerialSettings *settings);
/* False if the port is open already. */
bool serial_open(Firmware *fw, uint16_t block, FileMode mode, uint8_t buffer_size);
/* A file that was opened for output ends with 1Ah. */
SerialResult serial_close(Firmware *fw);
bool serial_is_open(Firmware *fw);
/* For H.KEYI: moves a byte from the chip to the buffer. */
void serial_take_interrupt(Firmware *fw);

unsigned serial_waiting(Firmware *fw);
unsigned serial_room(Firmware *fw);
/* Whether a byte ends the file, which then was opened for input; and whether the next has come and does. */
bool serial_ends_file(Firmware *fw, uint8_t byte);
bool serial_at_end(Firmware *fw);
/* Both wait, until CTRL+STOP. */
SerialResult serial_get(Firmware *fw, uint8_t *byte);
SerialResult serial_put(Firmware *fw, uint8_t byte);
void serial_put_back(Firmware *fw, uint8_t byte);
SerialResult serial_send_break(Firmware *fw, unsigned characters);
void serial_set_dtr(Firmware *fw, bool on);
/* The word of STAT and CALL COMSTAT. Reading it clears its events. */
uint16_t serial_status(Firmware *fw);

/* At start-up, with a port fitted: sets it up, and takes EXTBIO and H.KEYI. */
void serial_start(Firmware *fw);
/* CALL COMINI and its kin. False if the name is none of them. */
bool serial_call(Firmware *fw, const char *name);

#endif
