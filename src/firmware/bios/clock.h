/* The clock chip's registers and battery RAM. Nothing here charges time. */
#ifndef TTYMSX_FIRMWARE_BIOS_CLOCK_H
#define TTYMSX_FIRMWARE_BIOS_CLOCK_H

#include "firmware/firmware.h"

/* An address is one of these blocks plus a register, 0-12. */
enum { CLOCK_TIME = 0x00, CLOCK_ALARM = 0x10, CLOCK_SETTINGS = 0x20, CLOCK_TEXT = 0x30 };

enum {
    CLOCK_24_HOURS = CLOCK_ALARM + 10,
    CLOCK_LEAP_COUNTER = CLOCK_ALARM + 11,
};

enum {
    CLOCK_VALID = CLOCK_SETTINGS,
    CLOCK_ADJUST_X,
    CLOCK_ADJUST_Y,
    CLOCK_SCREEN,
    CLOCK_WIDTH_LOW,
    CLOCK_WIDTH_HIGH,
    CLOCK_FOREGROUND,
    CLOCK_BACKGROUND,
    CLOCK_BORDER,
    CLOCK_SWITCHES,
    CLOCK_BEEP,
    CLOCK_TITLE_COLOUR,
};

enum { CLOCK_DEFAULT_BEEP = 1, CENTURY = 100 };

typedef struct {
    unsigned year; /* 1980-2079 */
    unsigned month, day;
    unsigned weekday; /* 0 is Sunday */
    unsigned hour, minute, second;
} ClockTime;

/* The year that two digits stand for. */
static inline unsigned clock_full_year(unsigned digits)
{
    return CLOCK_FIRST_YEAR + (digits + CENTURY - CLOCK_FIRST_YEAR % CENTURY) % CENTURY;
}

/* REDCLK and WRTCLK: four bits. */
uint8_t clock_read(Firmware *fw, uint8_t address);
void clock_write(Firmware *fw, uint8_t address, uint8_t value);
/* Two decimal digits. */
unsigned clock_read_number(Firmware *fw, uint8_t address);
void clock_write_number(Firmware *fw, uint8_t address, unsigned number);
/* Lets the clock run, counting 24 hours. */
void clock_start(Firmware *fw);

/* The date and time. An MSX1, having no clock, says midnight on 1 January 1984 and ignores the setters. */
ClockTime clock_now(Firmware *fw);
void clock_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day);
void clock_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second);

/* SET BEEP's choice, (timbre - 1) * 4 + volume - 1. An MSX1 always has 1. */
uint8_t clock_beep_setting(Firmware *fw);

#endif
