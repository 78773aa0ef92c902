/* Setting the clock with DOS's checks. */
#ifndef TTYMSX_FIRMWARE_DOS_CALENDAR_H
#define TTYMSX_FIRMWARE_DOS_CALENDAR_H

#include "firmware/firmware.h"

enum { DOS_FIRST_YEAR = 1980, DOS_LAST_YEAR = 2079 };

/* False, with nothing changed, if there is no such date or time. */
bool dos_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day);
bool dos_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second);
/* Today's, with 0 for Sunday. It is worked out from the date, since BASIC leaves the clock's own count alone.
 */
unsigned dos_weekday(Firmware *fw);

#endif
