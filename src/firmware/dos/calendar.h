/* Setting the clock with DOS's checks. */
#ifndef TTYMSX_FIRMWARE_DOS_CALENDAR_H
#define TTYMSX_FIRMWARE_DOS_CALENDAR_H

#include "firmware/firmware.h"

/* False, with nothing changed, if there is no such date or time. */
bool dos_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day);
bool dos_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second);

#endif
