/* The clock chip's registers and battery RAM. Nothing here charges time. */
#ifndef TTYMSX_BIOS_CLOCK_H
#define TTYMSX_BIOS_CLOCK_H

#include "firmware/firmware.h"

/* An address is one of these blocks plus a register, 0-12. */
enum { CLOCK_TIME = 0x00, CLOCK_ALARM = 0x10, CLOCK_SETTINGS = 0x20, CLOCK_TEXT = 0x30 };

typedef struct {
    unsigned year; /* 1980-2079 */
    unsigned month, day;
    unsigned weekday; /* 0 is Sunday */
    unsigned hour, minute, second;
} ClockTime;

/* REDCLK and WRTCLK: four bits. */
uint8_t clock_read(Firmware *fw, uint8_t address);
void clock_write(Firmware *fw, uint8_t address, uint8_t value);

/* The date and time. An MSX1, having no clock, says midnight on 1 January 1984 and ignores the setters. */
ClockTime clock_now(Firmware *fw);
void clock_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day);
void clock_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second);

/* SET BEEP's choice, (timbre - 1) * 4 + volume - 1. An MSX1 always has 1. */
uint8_t clock_beep_setting(Firmware *fw);

#endif
