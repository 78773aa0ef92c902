/* The RP5C01. It counts in decimal digits, low digit first, and only when someone looks. */
#include "devices/clock_chip.h"

#include <string.h>

#include "formats/bus.h"

enum { BLOCK_TIME, BLOCK_ALARM, BLOCK_RAM };
enum { ALARM_HAS_24_HOURS = 10, ALARM_LEAP_COUNTER = 11 };
enum { NIBBLE = 0x0F, FEBRUARY = 2, MONTHS = 12, AFTERNOON = 20 };

static uint8_t digit_mask(unsigned block, unsigned number)
{
    static const uint8_t masks[BLOCK_RAM][CLOCK_CHIP_DIGITS] = {
        {15, 7, 15, 7, 15, 3, 7, 15, 3, 15, 1, 15, 15},
        {0, 0, 15, 7, 15, 3, 7, 15, 3, 0, 1, 3, 0},
    };
    return block < BLOCK_RAM ? masks[block][number] : NIBBLE;
}

static unsigned field(const ClockChip *chip, unsigned first)
{
    return chip->blocks[BLOCK_TIME][first] + 10U * chip->blocks[BLOCK_TIME][first + 1];
}

static void set_field(ClockChip *chip, unsigned first, unsigned value)
{
    chip->blocks[BLOCK_TIME][first] = (uint8_t)(value % 10);
    chip->blocks[BLOCK_TIME][first + 1] = (uint8_t)(value / 10 % 10 & digit_mask(BLOCK_TIME, first + 1));
}

/* Steps a field, and returns whether it went round. */
static bool step(ClockChip *chip, unsigned first, unsigned least, unsigned most)
{
    bool carry = field(chip, first) >= most;
    set_field(chip, first, carry ? least : field(chip, first) + 1);
    return carry;
}

/* With 12 hours, they count from 0 to 11, and from 20 to 31 after noon. */
static bool step_hour(ClockChip *chip)
{
    if (chip->blocks[BLOCK_ALARM][ALARM_HAS_24_HOURS])
        return step(chip, CLOCK_HOUR, 0, 23);
    if (field(chip, CLOCK_HOUR) >= AFTERNOON)
        return step(chip, CLOCK_HOUR, 0, AFTERNOON + 11);
    step(chip, CLOCK_HOUR, AFTERNOON, 11);
    return false;
}

static unsigned month_length(unsigned month, bool leap)
{
    static const uint8_t lengths[MONTHS] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    return lengths[(month + MONTHS - 1) % MONTHS] + (month == FEBRUARY && leap);
}

static void tick(ClockChip *chip)
{
    uint8_t *weekday = &chip->blocks[BLOCK_TIME][CLOCK_WEEKDAY];
    uint8_t *leap_counter = &chip->blocks[BLOCK_ALARM][ALARM_LEAP_COUNTER];
    if (!step(chip, CLOCK_SECOND, 0, 59) || !step(chip, CLOCK_MINUTE, 0, 59) || !step_hour(chip))
        return;
    *weekday = (uint8_t)((*weekday + 1) % 7);
    if (!step(chip, CLOCK_DAY, 1, month_length(field(chip, CLOCK_MONTH), *leap_counter == 0)) ||
        !step(chip, CLOCK_MONTH, 1, MONTHS))
        return;
    step(chip, CLOCK_YEAR, 0, 99);
    *leap_counter = (*leap_counter + 1) & 3;
}

static void catch_up(ClockChip *chip, uint64_t now)
{
    for (; chip->next_tick <= now; chip->next_tick += TTYMSX_CYCLES_PER_SECOND)
        if (chip->mode & CLOCK_MODE_RUNNING)
            tick(chip);
}

/* Sunday is 0. `year` counts from 1980, which began on a Tuesday. */
static uint8_t weekday_of(unsigned year, unsigned month, unsigned day)
{
    unsigned days = year * 365 + (year + 3) / 4 + day - 1;
    for (unsigned past = 1; past < month && past < MONTHS; past++)
        days += month_length(past, year % 4 == 0);
    return (uint8_t)((days + 2) % 7);
}

void clock_chip_init(ClockChip *chip, TtymsxDate date, TtymsxBytes battery)
{
    if (date.year == 0)
        date = (TtymsxDate){.year = 1985, .month = 1, .day = 1};
    unsigned year = ((unsigned)date.year + 100 - CLOCK_FIRST_YEAR % 100) % 100;
    *chip = (ClockChip){.mode = CLOCK_MODE_RUNNING, .next_tick = TTYMSX_CYCLES_PER_SECOND};
    set_field(chip, CLOCK_SECOND, (unsigned)date.second);
    set_field(chip, CLOCK_MINUTE, (unsigned)date.minute);
    set_field(chip, CLOCK_HOUR, (unsigned)date.hour);
    set_field(chip, CLOCK_DAY, (unsigned)date.day);
    set_field(chip, CLOCK_MONTH, (unsigned)date.month);
    set_field(chip, CLOCK_YEAR, year);
    chip->blocks[BLOCK_TIME][CLOCK_WEEKDAY] = weekday_of(year, (unsigned)date.month, (unsigned)date.day);
    chip->blocks[BLOCK_ALARM][ALARM_HAS_24_HOURS] = 1;
    chip->blocks[BLOCK_ALARM][ALARM_LEAP_COUNTER] = year & 3;
    if (battery.size != sizeof chip->blocks)
        return;
    for (unsigned i = BLOCK_RAM * CLOCK_CHIP_DIGITS; i < sizeof chip->blocks; i++)
        chip->blocks[i / CLOCK_CHIP_DIGITS][i % CLOCK_CHIP_DIGITS] = battery.data[i] & NIBBLE;
}

void clock_chip_select(ClockChip *chip, uint8_t value)
{
    chip->selected = value & NIBBLE;
}

uint8_t clock_chip_read(ClockChip *chip, uint64_t now)
{
    catch_up(chip, now);
    if (chip->selected < CLOCK_CHIP_DIGITS)
        return (uint8_t)~NIBBLE | chip->blocks[chip->mode & CLOCK_MODE_BLOCK][chip->selected];
    return chip->selected == CLOCK_REGISTER_MODE ? (uint8_t)~NIBBLE | chip->mode : OPEN_BUS;
}

void clock_chip_write(ClockChip *chip, uint8_t value, uint64_t now)
{
    unsigned block = chip->mode & CLOCK_MODE_BLOCK;
    catch_up(chip, now);
    if (chip->selected < CLOCK_CHIP_DIGITS) {
        chip->blocks[block][chip->selected] = value & digit_mask(block, chip->selected);
    } else if (chip->selected == CLOCK_REGISTER_MODE) {
        chip->mode = value & NIBBLE;
    } else if (chip->selected == CLOCK_REGISTER_RESET) {
        if (value & CLOCK_RESET_ALARM)
            memset(&chip->blocks[BLOCK_ALARM][CLOCK_MINUTE], 0, CLOCK_MONTH - CLOCK_MINUTE);
        if (value & CLOCK_RESET_FRACTION)
            chip->next_tick = now + TTYMSX_CYCLES_PER_SECOND;
    }
}

void clock_chip_serialize(ClockChip *chip, StateIo *io, uint64_t now)
{
    if (!io->loading)
        catch_up(chip, now);
    state_begin_block(io, "CLOK", 1);
    state_bytes(io, chip->blocks, sizeof chip->blocks);
    STATE_RANGED(io, chip->selected, 0, NIBBLE);
    STATE_RANGED(io, chip->mode, 0, NIBBLE);
    STATE_RANGED(io, chip->next_tick, (int64_t)now, (int64_t)now + TTYMSX_CYCLES_PER_SECOND);
    state_end_block(io);
}
