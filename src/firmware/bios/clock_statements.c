/* GET and SET for the date and the time, and the SET statements that write the battery RAM. */
#include "firmware/basic/statements.h"
#include "firmware/bios/clock.h"
#include "firmware/bios/region.h"
#include "firmware/bios/settings.h"

/* A date or a time is three parts of two digits, with a separator between. */
enum { PARTS = 3, TEXT_LENGTH = 3 * PARTS - 1, CHOICES = 4, ADJUST_LOW = -7, ADJUST_HIGH = 8 };
enum { HOUR, MINUTE, SECOND };

/* CLOCK_ALARM after ",A", else CLOCK_TIME. */
static uint8_t chosen_block(Firmware *fw)
{
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (!basic_accept(fw, ','))
        return CLOCK_TIME;
    basic_expect(fw, 'A');
    return CLOCK_ALARM;
}

static void assign_parts(Firmware *fw, Variable variable, const unsigned parts[PARTS], uint8_t separator)
{
    uint8_t text[TEXT_LENGTH + 1], *next = text;
    for (unsigned i = 0; i < PARTS; i++) {
        *next++ = (uint8_t)('0' + parts[i] / 10 % 10);
        *next++ = (uint8_t)('0' + parts[i] % 10);
        *next++ = separator;
    }
    basic_assign(fw, variable, basic_make_string(fw, text, TEXT_LENGTH));
}

static unsigned digit(Firmware *fw, uint8_t character)
{
    if (!is_digit(character))
        basic_error(fw, ERR_SYNTAX);
    return character - '0';
}

static void evaluate_parts(Firmware *fw, unsigned parts[PARTS], uint8_t separator)
{
    BasicText text;
    basic_eval_text(fw, &text);
    if (text.length != TEXT_LENGTH || text.bytes[2] != separator || text.bytes[5] != separator)
        basic_error(fw, ERR_SYNTAX);
    for (size_t i = 0; i < PARTS; i++)
        parts[i] = digit(fw, text.bytes[3 * i]) * 10 + digit(fw, text.bytes[3 * i + 1]);
}

void stmt_get_date(Firmware *fw)
{
    Variable variable = basic_string_variable(fw);
    uint8_t block = chosen_block(fw);
    DateParts order = region_date_parts(fw);
    unsigned parts[PARTS] = {0};
    parts[order.year] = (CLOCK_FIRST_YEAR + clock_read_number(fw, CLOCK_YEAR)) % CENTURY;
    parts[order.month] = clock_read_number(fw, CLOCK_MONTH);
    parts[order.day] = clock_read_number(fw, block + CLOCK_DAY);
    assign_parts(fw, variable, parts, '/');
}

void stmt_get_time(Firmware *fw)
{
    Variable variable = basic_string_variable(fw);
    uint8_t block = chosen_block(fw);
    unsigned parts[PARTS] = {clock_read_number(fw, block + CLOCK_HOUR),
                             clock_read_number(fw, block + CLOCK_MINUTE),
                             clock_read_number(fw, block + CLOCK_SECOND)};
    assign_parts(fw, variable, parts, ':');
}

void stmt_set_date(Firmware *fw)
{
    unsigned parts[PARTS];
    evaluate_parts(fw, parts, '/');
    DateParts order = region_date_parts(fw);
    basic_require(fw, parts[order.month] <= 12 && parts[order.day] <= 31);
    unsigned year = clock_full_year(parts[order.year]);
    if (chosen_block(fw) == CLOCK_ALARM)
        clock_write_number(fw, CLOCK_ALARM + CLOCK_DAY, parts[order.day]);
    else
        clock_set_date(fw, year, parts[order.month], parts[order.day]);
}

void stmt_set_time(Firmware *fw)
{
    unsigned parts[PARTS];
    evaluate_parts(fw, parts, ':');
    basic_require(fw, parts[HOUR] < 24 && parts[MINUTE] < 60 && parts[SECOND] < 60);
    if (chosen_block(fw) == CLOCK_ALARM) {
        clock_write_number(fw, CLOCK_ALARM + CLOCK_HOUR, parts[HOUR]);
        clock_write_number(fw, CLOCK_ALARM + CLOCK_MINUTE, parts[MINUTE]);
    } else {
        clock_set_time(fw, parts[HOUR], parts[MINUTE], parts[SECOND]);
    }
}

/* The VDP counts the other way. */
void stmt_set_adjust(Firmware *fw)
{
    basic_expect(fw, '(');
    int x = basic_eval_range(fw, ADJUST_LOW, ADJUST_HIGH);
    basic_expect(fw, ',');
    int y = basic_eval_range(fw, ADJUST_LOW, ADJUST_HIGH);
    basic_expect(fw, ')');
    clock_write(fw, CLOCK_ADJUST_X, (uint8_t)-x);
    clock_write(fw, CLOCK_ADJUST_Y, (uint8_t)-y);
    settings_apply_adjust(fw);
    fw_charge(fw, COST_OTHER_STATEMENT);
}

/* 1 to 4, kept as 0 to 3. */
static uint8_t evaluate_choice(Firmware *fw)
{
    return (uint8_t)(basic_eval_range(fw, 1, CHOICES) - 1);
}

void stmt_set_beep(Firmware *fw)
{
    uint8_t setting = clock_beep_setting(fw), timbre = setting / CHOICES, volume = setting % CHOICES;
    if (basic_peek(fw) != ',')
        timbre = evaluate_choice(fw);
    if (basic_accept(fw, ','))
        volume = evaluate_choice(fw);
    clock_write(fw, CLOCK_BEEP, timbre * CHOICES + volume);
    fw_charge(fw, COST_OTHER_STATEMENT);
}

static void set_text(Firmware *fw, SettingsText kind)
{
    BasicText text;
    basic_eval_text(fw, &text);
    settings_write_text(fw, kind, text.bytes, text.length);
    fw_charge(fw, COST_OTHER_STATEMENT);
}

void stmt_set_title(Firmware *fw)
{
    if (basic_peek(fw) != ',')
        set_text(fw, TEXT_TITLE);
    if (basic_accept(fw, ','))
        clock_write(fw, CLOCK_TITLE_COLOUR, evaluate_choice(fw));
}

void stmt_set_prompt(Firmware *fw)
{
    set_text(fw, TEXT_PROMPT);
}

void stmt_set_password(Firmware *fw)
{
    BasicText text;
    basic_eval_text(fw, &text);
    uint16_t digest = 0;
    for (unsigned i = 0; i < text.length; i++)
        digest = settings_digest(digest, text.bytes[i]);
    settings_write_password(fw, digest);
    fw_charge(fw, COST_OTHER_STATEMENT);
}

void stmt_set_screen(Firmware *fw)
{
    settings_save_screen(fw);
    fw_charge(fw, COST_OTHER_STATEMENT);
}
