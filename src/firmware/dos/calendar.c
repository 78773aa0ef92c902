/* The date and the time, and their system calls. */
#include "firmware/dos/calendar.h"

#include "firmware/bios/clock.h"
#include "firmware/dos/call.h"

enum { MONTHS = 12, FEBRUARY = 2 };

static unsigned days_in_month(unsigned year, unsigned month)
{
    static const uint8_t days[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return days[month - 1] + (month == FEBRUARY && year % 4 == 0);
}

bool dos_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day)
{
    if (year < CLOCK_FIRST_YEAR || year >= CLOCK_FIRST_YEAR + CENTURY || month < 1 || month > MONTHS ||
        day < 1 || day > days_in_month(year, month))
        return false;
    clock_set_date(fw, year, month, day);
    return true;
}

bool dos_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second)
{
    if (hour > 23 || minute > 59 || second > 59)
        return false;
    clock_set_time(fw, hour, minute, second);
    return true;
}

uint8_t call_get_date(SystemCall *call)
{
    ClockTime now = clock_now(call->fw);
    call->registers.hl = (uint16_t)now.year;
    call->registers.d = (uint8_t)now.month;
    call->registers.e = (uint8_t)now.day;
    call->gives_hl = true;
    return (uint8_t)now.weekday;
}

uint8_t call_set_date(SystemCall *call)
{
    const Z80 *given = &call->registers;
    return dos_set_date(call->fw, given->hl, given->d, given->e) ? CALL_DONE : CALL_FAILED;
}

uint8_t call_get_time(SystemCall *call)
{
    ClockTime now = clock_now(call->fw);
    call->registers.h = (uint8_t)now.hour;
    call->registers.l = (uint8_t)now.minute;
    call->registers.d = (uint8_t)now.second;
    call->registers.e = 0;
    call->gives_hl = true;
    return CALL_DONE;
}

uint8_t call_set_time(SystemCall *call)
{
    const Z80 *given = &call->registers;
    return dos_set_time(call->fw, given->h, given->l, given->d) ? CALL_DONE : CALL_FAILED;
}
