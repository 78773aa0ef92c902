/* The RP5C01: a calendar clock and 26 nibbles of battery RAM. Left out: the test register, and the alarm's
 * output, which no MSX connects. */
#ifndef TTYMSX_DEVICES_CLOCK_CHIP_H
#define TTYMSX_DEVICES_CLOCK_CHIP_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

enum { CLOCK_CHIP_BLOCKS = 4, CLOCK_CHIP_DIGITS = 13 };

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
