/* The commands that work on the program's text: LIST, LLIST, DELETE, RENUM and AUTO. */
#include <string.h>

#include "firmware/basic/interpreter.h"
#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/program/program.h"
#include "firmware/program/tokenizer.h"

enum { LAST_LISTED_NUMBER = LAST_LINE_NUMBER + 1, DEFAULT_START = 10, DEFAULT_STEP = 10 };

typedef struct {
    uint16_t first, last;
} LineRange;

static uint16_t optional_line(Firmware *fw, uint16_t otherwise)
{
    if (basic_accept(fw, '.'))
        return fw_peek16(fw, DOT);
    return basic_at_line_number(fw) ? basic_line_number(fw) : otherwise;
}

static LineRange read_range(Firmware *fw)
{
    if (basic_at_end(fw))
        return (LineRange){0, LAST_LISTED_NUMBER};
    LineRange range;
    range.first = optional_line(fw, 0);
    range.last = basic_accept(fw, TOKEN_MINUS) ? optional_line(fw, LAST_LISTED_NUMBER) : range.first;
    basic_expect_end(fw);
    return range;
}

void stmt_list(Firmware *fw)
{
    if (!text_hook(fw, H_LIST)) {
        LineRange range = read_range(fw);
        fw_poke16(fw, CURLIN, DIRECT_LINE);
        program_list(fw, range.first, range.last, console_out, true);
    }
    basic_ready(fw);
}

void stmt_llist(Firmware *fw)
{
    fw_poke(fw, PRTFLG, 1);
    stmt_list(fw);
}

void stmt_delete(Firmware *fw)
{
    LineRange range = read_range(fw);
    uint16_t last = program_seek(fw, range.last);
    basic_require(fw, range.first <= range.last && program_has_line_at(fw, last, range.last));
    program_remove_lines(fw, program_seek(fw, range.first), fw_peek16(fw, last));
    basic_ready(fw);
}

typedef struct {
    uint16_t first; /* the first line that changes */
    uint16_t start;
    uint16_t step;
} Renumbering;

/* A link poked to lead backwards ends the program too, so that every walk here ends. */
static bool has_line(Firmware *fw, uint16_t line)
{
    return fw_peek16(fw, line) > line;
}

/* The number that a line is about to get, or -1 if there is no such line. */
static int32_t new_number(Firmware *fw, const Renumbering *plan, uint16_t number)
{
    int32_t next = plan->start;
    for (uint16_t line = fw_peek16(fw, TXTTAB); has_line(fw, line); line = fw_peek16(fw, line)) {
        if (program_line_number(fw, line) == number)
            return line >= plan->first ? next : number;
        next += line >= plan->first ? plan->step : 0;
    }
    return -1;
}

static void report_undefined(Firmware *fw, uint16_t target, uint16_t line)
{
    console_out_format(fw, "Undefined line %u in %u", target, program_line_number(fw, line));
    console_new_line(fw);
}

static void renumber_references(Firmware *fw, const Renumbering *plan, uint16_t line)
{
    const uint16_t error_goto = TOKEN_ERROR << 8 | TOKEN_GOTO;
    uint16_t last_two = 0;
    fw_charge(fw, COST_LINE_SEARCH);
    for (LineWalk walk = line_walk(program_memory(fw), line); line_walk_next(&walk);) {
        uint16_t target = fw_peek16(fw, walk.address + 1);
        if (!walk.literal && walk.code == TOKEN_LINE_NUMBER && (target != 0 || last_two != error_goto)) {
            int32_t number = new_number(fw, plan, target);
            fw_charge(fw, COST_LINE_SEARCH);
            if (number < 0)
                report_undefined(fw, target, line);
            else
                fw_poke16(fw, walk.address + 1, (uint16_t)number);
        }
        if (walk.code != ' ')
            last_two = (uint16_t)(last_two << 8 | walk.code);
    }
}

static Renumbering read_renumbering(Firmware *fw)
{
    Renumbering plan = {.start = optional_line(fw, DEFAULT_START), .step = DEFAULT_STEP};
    uint16_t from = basic_accept(fw, ',') ? optional_line(fw, 0) : 0;
    if (basic_accept(fw, ','))
        plan.step = basic_line_number(fw);
    basic_expect_end(fw);
    plan.first = program_seek(fw, from);
    basic_require(fw, plan.step != 0 && program_seek(fw, plan.start) >= plan.first);
    uint32_t number = plan.start;
    for (uint16_t line = plan.first; has_line(fw, line); line = fw_peek16(fw, line), number += plan.step)
        basic_require(fw, number <= LAST_LINE_NUMBER);
    return plan;
}

void stmt_renum(Firmware *fw)
{
    Renumbering plan = read_renumbering(fw);
    program_restore_line_numbers(fw);
    for (uint16_t line = fw_peek16(fw, TXTTAB); has_line(fw, line); line = fw_peek16(fw, line))
        renumber_references(fw, &plan, line);
    uint16_t number = plan.start;
    for (uint16_t line = plan.first; has_line(fw, line); line = fw_peek16(fw, line), number += plan.step)
        fw_poke16(fw, line + LINE_NUMBER_OFFSET, number);
    basic_ready(fw);
}

void stmt_auto(Firmware *fw)
{
    uint16_t start = basic_at_end(fw) ? DEFAULT_START : optional_line(fw, 0);
    uint16_t step = DEFAULT_STEP;
    if (basic_accept(fw, ','))
        step = basic_at_end(fw) ? fw_peek16(fw, AUTINC) : basic_line_number(fw);
    basic_expect_end(fw);
    basic_require(fw, step != 0);
    fw_poke16(fw, AUTLIN, start);
    fw_poke16(fw, AUTINC, step);
    fw_poke(fw, AUTFLG, 1);
    basic_await_line(fw);
}

void auto_offer_number(Firmware *fw)
{
    uint16_t number = fw_peek16(fw, AUTLIN);
    console_out_format(fw, "%u", number);
    console_out(fw, program_has_line_at(fw, program_seek(fw, number), number) ? '*' : ' ');
}

bool auto_enter_line(Firmware *fw, const uint8_t *text, size_t size)
{
    char row[STRING_MAX + 1] = {0};
    memcpy(row, text, size < STRING_MAX ? size : STRING_MAX);
    size_t digits = strspn(row, "0123456789");
    if (digits > 0 && row[digits] == '*')
        row[digits] = ' ';
    TokenizedLine line;
    basic_check(fw, tokenize_line(&line, (const uint8_t *)row, sizeof row, LINE_TYPED));
    if (line.numbered) {
        uint32_t next = line.number + fw_peek16(fw, AUTINC);
        fw_poke16(fw, AUTLIN, (uint16_t)next);
        fw_poke(fw, AUTFLG, next <= LAST_LINE_NUMBER);
    }
    return (line.numbered && line.empty) ||
           program_enter_line(fw, (const uint8_t *)row, sizeof row, LINE_TYPED);
}
