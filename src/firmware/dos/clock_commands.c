/* DATE and TIME. */
#include "firmware/bios/clock.h"
#include "firmware/bios/region.h"
#include "firmware/dos/calendar.h"
#include "firmware/dos/console.h"
#include "firmware/dos/devices.h"
#include "firmware/dos/shell.h"

enum { FIELDS = 3 };

void shell_print_date(Firmware *fw, unsigned year, unsigned month, unsigned day)
{
    DateParts order = region_date_parts(fw);
    unsigned fields[FIELDS] = {0};
    fields[order.year] = year;
    fields[order.month] = month;
    fields[order.day] = day;
    dos_print(fw, "%02u-%02u-%02u", fields[0], fields[1], fields[2]);
}

static bool set_date(Firmware *fw, CommandLine *line)
{
    unsigned fields[FIELDS];
    for (unsigned i = 0; i < FIELDS; i++) {
        bool separated = i == 0 || command_line_accept(line, '-') || command_line_accept(line, '/') ||
                         command_line_accept(line, '.');
        if (!separated || !command_line_number(line, &fields[i]))
            return false;
    }
    DateParts order = region_date_parts(fw);
    unsigned year = fields[order.year];
    if (year < CENTURY)
        year = clock_full_year(year);
    return command_line_ended(line) && dos_set_date(fw, year, fields[order.month], fields[order.day]);
}

static bool set_time(Firmware *fw, CommandLine *line)
{
    unsigned fields[FIELDS] = {0}, count = 0;
    do {
        if (!command_line_number(line, &fields[count++]))
            return false;
    } while (count < FIELDS && command_line_accept(line, ':'));
    bool morning = command_line_accept(line, 'A'), afternoon = !morning && command_line_accept(line, 'P');
    if ((morning || afternoon) && fields[0] <= NOON)
        fields[0] = fields[0] % NOON + (afternoon ? NOON : 0);
    return command_line_ended(line) && dos_set_time(fw, fields[0], fields[1], fields[2]);
}

/* Asks until the reply is good, or empty. */
static void ask_for(Firmware *fw, const char *what, bool (*set)(Firmware *, CommandLine *))
{
    for (;;) {
        uint8_t reply[UINT8_MAX];
        dos_print(fw, "Enter new %s: ", what);
        CommandLine line = {reply, reply + dos_device_read(fw, DOS_CON, reply, sizeof reply)};
        if (command_line_ended(&line) || set(fw, &line))
            return;
        dos_print(fw, "Invalid %s\n", what);
    }
}

void command_date(Firmware *fw, CommandLine *arguments)
{
    static const char *const weekdays[] = {"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    if (command_line_ended(arguments)) {
        ClockTime now = clock_now(fw);
        dos_print(fw, "Current date is %s ", weekdays[now.weekday]);
        shell_print_date(fw, now.year, now.month, now.day);
        dos_new_line(fw);
        ask_for(fw, "date", set_date);
    } else if (!set_date(fw, arguments)) {
        shell_fail(fw, "Invalid date");
    }
}

void command_time(Firmware *fw, CommandLine *arguments)
{
    if (command_line_ended(arguments)) {
        ClockTime now = clock_now(fw);
        dos_print(fw, "Current time is %2u:%02u:%02u.00%c\n", hour_on_dial(now.hour), now.minute, now.second,
                  half_of_day(now.hour));
        ask_for(fw, "time", set_time);
    } else if (!set_time(fw, arguments)) {
        shell_fail(fw, "Invalid time");
    }
}
