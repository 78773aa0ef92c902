/* The RP5C01: a calendar clock and 26 nibbles of battery RAM. Left out: the test register, and the alarm's
 * output, which no MSX connects. */
#ifndef TTYMSX_DEVICES_CLOCK_CHIP_H
#define TTYMSX_DEVICES_CLOCK_CHIP_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

enum { CLOCK_CHIP_BLOCKS = 4, CLOCK_CHIP_DIGITS = 13, CLOCK_FIRST_YEAR = 1980 };

/* The time is in pairs of digits, units first. The alarm has the same minute, hour and day in its block. */
enum {
    CLOCK_SECOND = 0,
    CLOCK_MINUTE = 2,
    CLOCK_HOUR = 4,
    CLOCK_WEEKDAY = 6,
    CLOCK_DAY = 7,
    CLOCK_MONTH = 9,
    CLOCK_YEAR = 11
};
/* The registers that every block shares, and their bits. */
enum { CLOCK_REGISTER_MODE = 13, CLOCK_REGISTER_TEST, CLOCK_REGISTER_RESET };
enum { CLOCK_MODE_BLOCK = 0x03, CLOCK_MODE_ALARM = 0x04, CLOCK_MODE_RUNNING = 0x08 };
enum { CLOCK_RESET_ALARM = 0x01, CLOCK_RESET_FRACTION = 0x02, CLOCK_RESET_NO_PULSES = 0x0C };

typedef struct {
    uint8_t blocks[CLOCK_CHIP_BLOCKS][CLOCK_CHIP_DIGITS];
    uint8_t selected, mode;
    uint64_t next_tick;
} ClockChip;

/* At time 0. Of `battery`, which may be empty, only the RAM is taken. */
void clock_chip_init(ClockChip *chip, TtymsxDate date, TtymsxBytes battery);
/* Ports B4h and B5h. */
void clock_chip_select(ClockChip *chip, uint8_t value);
uint8_t clock_chip_read(ClockChip *chip, uint64_t now);
void clock_chip_write(ClockChip *chip, uint8_t value, uint64_t now);
void clock_chip_serialize(ClockChip *chip, StateIo *io, uint64_t now);

#endif
