/* Dates and times as DOS checks and shows them. */
#ifndef TTYMSX_FIRMWARE_DOS_CALENDAR_H
#define TTYMSX_FIRMWARE_DOS_CALENDAR_H

#include "firmware/firmware.h"

/* False, with nothing changed, if there is no such date or time. */
bool dos_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day);
bool dos_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second);

/* DOS shows the time in twelve hours. */
enum { NOON = 12 };

static inline unsigned hour_on_dial(unsigned hour)
{
    return (hour + NOON - 1) % NOON + 1;
}

static inline char half_of_day(unsigned hour)
{
    return hour < NOON ? 'a' : 'p';
}

#endif
