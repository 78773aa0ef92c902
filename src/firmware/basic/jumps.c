/* GOTO, GOSUB, ON, IF and REM. A jump leaves the text at the zero before its line. */
#include "firmware/basic/interpreter.h"
#include "firmware/bios/interrupt.h"
#include "firmware/bios/vram.h"

static uint16_t search_for_target(Firmware *fw)
{
    uint16_t constant = fw->basic.text;
    uint16_t number = basic_line_number(fw);
    uint16_t from = fw_peek16(fw, TXTTAB);
    if (number > fw_peek16(fw, CURLIN)) {
        uint16_t text = fw->basic.text;
        text_skip_line(fw);
        from = fw->basic.text + 1;
        fw->basic.text = text;
    }
    uint16_t target = text_find_line(fw, number, from, COST_LINE_SEARCH_LINE);
    if (fw_peek(fw, constant) == TOKEN_LINE_NUMBER) {
        fw_poke(fw, constant, TOKEN_LINE_POINTER);
        fw_poke16(fw, (uint16_t)(constant + 1), target);
        fw_poke(fw, PTRFLG, TOKEN_LINE_POINTER);
    }
    fw_charge(fw, COST_LINE_SEARCH);
    return target;
}

/* Reads a line number. Its first use replaces it, in the text, with the address that this gives. */
static uint16_t read_target(Firmware *fw)
{
    if (!basic_accept(fw, TOKEN_LINE_POINTER))
        return search_for_target(fw);
    fw->basic.text += 2;
    return fw_peek16(fw, (uint16_t)(fw->basic.text - 2));
}

static bool line_starts_with_goto(Firmware *fw, uint16_t before_line)
{
    uint16_t text = before_line + 1 + LINE_HEADER_SIZE;
    for (unsigned i = 0; i < STRING_MAX && fw_peek(fw, text) == ' '; i++)
        text++;
    return fw_peek(fw, text) == TOKEN_GOTO;
}

/* A line such as 10 GOTO 10 can be left only through an interrupt, so the time until one is skipped. */
static void idle(Firmware *fw)
{
    if (fw_peek(fw, TRCFLG) || fw_is_hooked(fw, H_NEWS) || fw_is_hooked(fw, H_GONE) ||
        interrupt_is_hooked(fw))
        return;
    if (!trap_any_armed(fw)) {
        vram_await_command(fw);
        fw_notify(fw, FW_EVENT_IDLE_LINE, 0);
    }
    if (fw_peek(fw, ONGSBF) == 0 && fw_peek(fw, INTFLG) == 0)
        fw_idle(fw);
}

void stmt_goto(Firmware *fw)
{
    uint16_t target = read_target(fw);
    fw->basic.text = target;
    fw_charge(fw, COST_GOTO);
    if (target == fw_peek16(fw, SAVTXT) && line_starts_with_goto(fw, target))
        idle(fw);
}

void stmt_gosub(Firmware *fw)
{
    uint16_t target = read_target(fw);
    stack_push_gosub(fw, 0);
    fw->basic.text = target;
    fw_charge(fw, COST_GOSUB);
}

/* False if the list has no such place. */
static bool choose_target(Firmware *fw, uint8_t choice)
{
    while (--choice != 0) {
        if (basic_at_line_number(fw))
            basic_line_number(fw);
        fw_charge(fw, COST_ON_NUMBER_PASSED);
        if (!basic_accept(fw, ','))
            return false;
    }
    return true;
}

void stmt_on(Firmware *fw)
{
    if (basic_accept(fw, TOKEN_ERROR)) {
        error_set_handler(fw);
        return;
    }
    if (trap_define(fw))
        return;
    uint8_t choice = basic_eval_byte(fw);
    bool is_gosub = basic_accept(fw, TOKEN_GOSUB);
    if (!is_gosub)
        basic_expect(fw, TOKEN_GOTO);
    fw_charge(fw, COST_ON);
    if (choose_target(fw, choice))
        (is_gosub ? stmt_gosub : stmt_goto)(fw);
}

/* Moves past the ELSE that pairs with the IF just tested. False, at the line's end, if there is none. */
static bool find_else(Firmware *fw)
{
    unsigned open = 1;
    fw_charge(fw, COST_IF_FALSE);
    for (unsigned statements = 0; open != 0 && statements < ADDRESS_SPACE; statements++) {
        Skipped skipped = text_skip_statement(fw);
        open += skipped.ifs;
        fw_charge(fw, skipped.cost);
        if (fw_peek(fw, fw->basic.text) == 0)
            break;
        fw->basic.text++;
        fw_charge(fw, COST_SKIP_BYTE);
        open -= basic_accept(fw, TOKEN_ELSE);
    }
    return open == 0;
}

/* Tests the condition and moves to the branch that is to be run, if there is one. */
static bool choose_branch(Firmware *fw)
{
    Value condition = basic_eval(fw);
    basic_accept(fw, ',');
    if (basic_peek(fw) != TOKEN_GOTO)
        basic_expect(fw, TOKEN_THEN);
    value_require_number(fw, condition);
    fw_charge(fw, COST_IF);
    return value_sign(condition) != 0 || find_else(fw);
}

/* A branch's first statement is part of the IF: no event comes before it, and RESUME tests again. */
void stmt_if(Firmware *fw)
{
    do {
        if (!choose_branch(fw))
            return;
    } while (basic_accept(fw, TOKEN_IF));
    if (basic_at_line_number(fw)) {
        fw_charge(fw, COST_THEN_LINE_NUMBER);
        stmt_goto(fw);
    } else {
        execute_statement(fw);
    }
}

void stmt_else(Firmware *fw)
{
    fw_charge(fw, COST_ELSE + text_skip_line(fw).cost);
}

void stmt_rem(Firmware *fw)
{
    unsigned length = 0;
    while (length < ADDRESS_SPACE && fw_peek(fw, (uint16_t)(fw->basic.text + length)) != 0)
        length++;
    fw->basic.text = (uint16_t)(fw->basic.text + length);
    fw_charge(fw, COST_REM + length * COST_REM_CHAR);
}
