/* The RP5C01 clock: four blocks of thirteen 4-bit registers, with a decimal digit in each. */
#include "firmware/bios/clock.h"

enum { NIBBLE = 0x0F, DAYS_IN_WEEK = 7, LEAP_PERIOD = 4 };

static void write_register(Firmware *fw, unsigned number, unsigned value)
{
    fw_out(fw, PORT_CLOCK, number);
    fw_out(fw, PORT_CLOCK_DATA, value);
}

static uint8_t read_register(Firmware *fw, unsigned number)
{
    fw_out(fw, PORT_CLOCK, number);
    return fw_in(fw, PORT_CLOCK_DATA) & NIBBLE;
}

static void select_block(Firmware *fw, uint8_t address)
{
    unsigned switches = read_register(fw, CLOCK_REGISTER_MODE) & (CLOCK_MODE_RUNNING | CLOCK_MODE_ALARM);
    write_register(fw, CLOCK_REGISTER_MODE, switches | (address >> 4 & CLOCK_MODE_BLOCK));
}

uint8_t clock_read(Firmware *fw, uint8_t address)
{
    select_block(fw, address);
    return read_register(fw, address & NIBBLE);
}

void clock_write(Firmware *fw, uint8_t address, uint8_t value)
{
    select_block(fw, address);
    write_register(fw, address & NIBBLE, value & NIBBLE);
}

void clock_start(Firmware *fw)
{
    write_register(fw, CLOCK_REGISTER_MODE, CLOCK_MODE_RUNNING);
    clock_write(fw, CLOCK_24_HOURS, 1);
}

unsigned clock_read_number(Firmware *fw, uint8_t address)
{
    return clock_read(fw, address) + 10U * clock_read(fw, address + 1);
}

void clock_write_number(Firmware *fw, uint8_t address, unsigned number)
{
    clock_write(fw, address, (uint8_t)(number % 10));
    clock_write(fw, address + 1, (uint8_t)(number / 10));
}

/* By Sakamoto's method: the chip's own weekday counter has no fixed meaning. */
static unsigned weekday_of(unsigned year, unsigned month, unsigned day)
{
    static const uint8_t month_offsets[12] = {0, 3, 2, 5, 0, 3, 5, 1, 4, 6, 2, 4};
    year -= month < 3;
    return (year + year / 4 - year / 100 + year / 400 + month_offsets[(month + 11) % 12] + day) %
           DAYS_IN_WEEK;
}

ClockTime clock_now(Firmware *fw)
{
    if (!fw->msx2)
        return (ClockTime){.year = 1984, .month = 1, .day = 1};
    ClockTime now = {
        .year = CLOCK_FIRST_YEAR + clock_read_number(fw, CLOCK_YEAR),
        .month = clock_read_number(fw, CLOCK_MONTH),
        .day = clock_read_number(fw, CLOCK_DAY),
        .hour = clock_read_number(fw, CLOCK_HOUR),
        .minute = clock_read_number(fw, CLOCK_MINUTE),
        .second = clock_read_number(fw, CLOCK_SECOND),
    };
    now.weekday = weekday_of(now.year, now.month, now.day);
    return now;
}

void clock_set_date(Firmware *fw, unsigned year, unsigned month, unsigned day)
{
    clock_write(fw, CLOCK_LEAP_COUNTER, year % LEAP_PERIOD);
    clock_write_number(fw, CLOCK_YEAR, year - CLOCK_FIRST_YEAR);
    clock_write_number(fw, CLOCK_MONTH, month);
    clock_write_number(fw, CLOCK_DAY, day);
    clock_write(fw, CLOCK_WEEKDAY, (uint8_t)weekday_of(year, month, day));
}

void clock_set_time(Firmware *fw, unsigned hour, unsigned minute, unsigned second)
{
    write_register(fw, CLOCK_REGISTER_RESET, CLOCK_RESET_FRACTION | CLOCK_RESET_NO_PULSES);
    clock_write_number(fw, CLOCK_HOUR, hour);
    clock_write_number(fw, CLOCK_MINUTE, minute);
    clock_write_number(fw, CLOCK_SECOND, second);
}

uint8_t clock_beep_setting(Firmware *fw)
{
    return fw->msx2 ? clock_read(fw, CLOCK_BEEP) : CLOCK_DEFAULT_BEEP;
}
