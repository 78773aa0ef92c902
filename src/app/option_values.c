#include "app/option_values.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>
#include <ttymsx/ttymsx.h>

#include "app/report.h"

enum {
    MOST_KILOBYTES = 4096,
    MOST_COLUMNS = 80,
    MOST_SECONDS = 1000000000,
    MOST_SPEED = 100000,
    FIRST_CLOCK_YEAR = 1980,
    LAST_CLOCK_YEAR = 2079,
    TM_FIRST_YEAR = 1900
};

static bool refuse(Wanted *wanted, const char *what)
{
    snprintf(wanted->text, sizeof wanted->text, "%s", what);
    return false;
}

bool word_list_add(WordList *list, const char *word)
{
    const char **words = realloc(list->words, (list->count + 1) * sizeof *words);
    if (!words)
        return report("out of memory");
    words[list->count++] = word;
    list->words = words;
    return true;
}

bool read_flag(const char *text, void *field, Wanted *wanted)
{
    (void)text;
    (void)wanted;
    return *(bool *)field = true;
}

bool read_name(const char *text, void *field, Wanted *wanted)
{
    *(const char **)field = text;
    return *text || refuse(wanted, "allowed to be empty");
}

bool read_another(const char *text, void *field, Wanted *wanted)
{
    return word_list_add(field, text) || refuse(wanted, "stored");
}

/* ---- Names. Every enumeration here is stored as an unsigned int. ---- */

static bool read_choice(const char *text, const char *const *names, void *field, Wanted *wanted)
{
    size_t used = 0;
    for (unsigned i = 0; names[i]; i++) {
        if (strcasecmp(text, names[i]) == 0) {
            memcpy(field, &i, sizeof i);
            return true;
        }
        const char *joint = i == 0 ? "" : names[i + 1] ? ", " : " or ";
        if (used < sizeof wanted->text)
            used +=
                (size_t)snprintf(wanted->text + used, sizeof wanted->text - used, "%s%s", joint, names[i]);
    }
    return false;
}

_Static_assert(sizeof(TtymsxModel) == sizeof(unsigned), "read_choice stores an unsigned int");

bool read_model(const char *text, void *field, Wanted *wanted)
{
    return read_choice(text, (const char *const[]){"msx2", "msx1", NULL}, field, wanted);
}

bool read_region(const char *text, void *field, Wanted *wanted)
{
    return read_choice(text, (const char *const[]){"us", "eu", "jp", NULL}, field, wanted);
}

bool read_pixels(const char *text, void *field, Wanted *wanted)
{
    return read_choice(text, pixel_style_names, field, wanted);
}

bool read_colors(const char *text, void *field, Wanted *wanted)
{
    return read_choice(text, color_depth_names, field, wanted);
}

bool read_text_style(const char *text, void *field, Wanted *wanted)
{
    return read_choice(text, text_style_names, field, wanted);
}

bool read_device(const char *text, void *field, Wanted *wanted)
{
    const char *names[TTYMSX_DEVICE_COUNT + 1];
    for (unsigned i = 0; i <= TTYMSX_DEVICE_COUNT; i++)
        names[i] = ttymsx_device_name((TtymsxDevice)i);
    return read_choice(text, names, field, wanted);
}

static bool find_mapper(const char *text, TtymsxMapper *mapper, Wanted *wanted)
{
    const char *names[TTYMSX_MAPPER_COUNT + 1];
    for (unsigned i = 0; i <= TTYMSX_MAPPER_COUNT; i++)
        names[i] = ttymsx_mapper_name((TtymsxMapper)i);
    return read_choice(text, names, mapper, wanted);
}

TtymsxMapper mapper_named(const char *name)
{
    TtymsxMapper mapper = TTYMSX_MAPPER_COUNT;
    find_mapper(name, &mapper, &(Wanted){""});
    return mapper;
}

bool read_mapper(const char *text, void *field, Wanted *wanted)
{
    TtymsxMapper mapper;
    return find_mapper(text, &mapper, wanted) && read_another(text, field, wanted);
}

/* ---- Numbers ---- */

static bool read_decimal(const char *text, double most, double *value)
{
    char *end;
    *value = strtod(text, &end);
    return (isdigit((unsigned char)*text) || *text == '.') && !*end && *value <= most;
}

static bool is_whole(const char *text)
{
    return strspn(text, "0123456789") == strlen(text);
}

static bool read_count(const char *text, unsigned most, void *field, Wanted *wanted)
{
    double value;
    snprintf(wanted->text, sizeof wanted->text, "a whole number from 1 to %u", most);
    if (!is_whole(text) || !read_decimal(text, most, &value) || value < 1)
        return false;
    *(unsigned *)field = (unsigned)value;
    return true;
}

bool read_kilobytes(const char *text, void *field, Wanted *wanted)
{
    return read_count(text, MOST_KILOBYTES, field, wanted);
}

bool read_width(const char *text, void *field, Wanted *wanted)
{
    return read_count(text, MOST_COLUMNS, field, wanted);
}

bool read_fps(const char *text, void *field, Wanted *wanted)
{
    return read_count(text, TERMINAL_MOST_FPS, field, wanted);
}

bool read_key_hold(const char *text, void *field, Wanted *wanted)
{
    return read_count(text, TERMINAL_LONGEST_KEY_HOLD_MS, field, wanted);
}

bool read_seconds(const char *text, void *field, Wanted *wanted)
{
    return read_decimal(text, MOST_SECONDS, field) || refuse(wanted, "a number from 0 to 1000000000");
}

bool read_frames(const char *text, void *field, Wanted *wanted)
{
    double value;
    if (!is_whole(text) || !read_decimal(text, 60.0 * MOST_SECONDS, &value))
        return refuse(wanted, "a whole number from 0 to 60000000000");
    *(uint64_t *)field = (uint64_t)value;
    return true;
}

bool read_speed(const char *text, void *field, Wanted *wanted)
{
    double *speed = field;
    if (strcasecmp(text, "max") == 0) {
        *speed = INFINITY;
        return true;
    }
    return (read_decimal(text, MOST_SPEED, speed) && *speed >= 0.01) ||
           refuse(wanted, "max or a number from 0.01 to 100000");
}

bool read_range(const char *text, void *field, Wanted *wanted)
{
    char *end;
    unsigned long first = strtoul(text, &end, 16);
    bool sound = isxdigit((unsigned char)*text) && *end == '-' && isxdigit((unsigned char)end[1]);
    unsigned long last = sound ? strtoul(end + 1, &end, 16) : 0;
    if (!sound || *end || first > last || last > UINT16_MAX)
        return refuse(wanted, "a range of addresses such as 4000-7FFF");
    *(AddressRange *)field = (AddressRange){true, (uint16_t)first, (uint16_t)last};
    return true;
}

bool read_clock(const char *text, void *field, Wanted *wanted)
{
    TtymsxDate *date = field;
    *date = (TtymsxDate){0};
    if (strcasecmp(text, "now") == 0)
        return true;
    struct tm given = {0};
    const char *end = strptime(text, "%Y-%m-%d", &given);
    if (end && (*end == ' ' || *end == 'T'))
        end = strptime(end + 1, "%H:%M:%S", &given);
    /* timegm moves 30 February on to March, which shows it up. */
    struct tm real = given;
    timegm(&real);
    int year = given.tm_year + TM_FIRST_YEAR;
    if (!end || *end || real.tm_mday != given.tm_mday || real.tm_sec != given.tm_sec ||
        year < FIRST_CLOCK_YEAR || year > LAST_CLOCK_YEAR)
        return refuse(wanted, "now, or a time from 1980 to 2079 as \"YYYY-MM-DD hh:mm:ss\"");
    *date = (TtymsxDate){year, given.tm_mon + 1, given.tm_mday, given.tm_hour, given.tm_min, given.tm_sec};
    return true;
}
