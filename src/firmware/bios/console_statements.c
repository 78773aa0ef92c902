/* BASIC's words for the text screen and its cursor: LOCATE, WIDTH, CLS, CSRLIN, POS and LPOS. */
#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/bios/screen.h"

/* Reads a coordinate, if there is one, and counts it from 1. */
static unsigned coordinate_or(Firmware *fw, uint16_t current)
{
    return basic_peek(fw) == ',' ? fw_peek(fw, current) : basic_eval_byte(fw) + 1U;
}

void stmt_locate(Firmware *fw)
{
    unsigned column = coordinate_or(fw, CSRX);
    unsigned row = fw_peek(fw, CSRY);
    if (!basic_at_end(fw)) {
        basic_expect(fw, ',');
        row = coordinate_or(fw, CSRY);
    }
    if (!basic_at_end(fw)) {
        basic_expect(fw, ',');
        fw_poke(fw, CSRSW, basic_eval_byte(fw) != 0);
    }
    fw_notify(fw, FW_EVENT_NEEDS_TERMINAL, 0);
    fw_charge(fw, COST_LOCATE - COST_POSIT);
    console_locate(fw, column, row);
}

void stmt_width(Firmware *fw)
{
    uint8_t width = basic_eval_byte(fw);
    fw->cpu->a = fw->cpu->e = width;
    if (!fw_hook(fw, H_WIDT))
        basic_require(fw, console_set_width(fw, width));
}

void stmt_cls(Firmware *fw)
{
    basic_expect_end(fw);
    screen_clear(fw);
}

Value fn_csrlin(Firmware *fw)
{
    fw_charge(fw, COST_CSRLIN);
    return value_integer((int16_t)(fw_peek(fw, CSRY) - 1));
}

static void pass_unused_argument(Firmware *fw)
{
    Value argument = basic_argument(fw);
    if (argument.type == TYPE_STRING)
        basic_use_string(fw, argument);
    fw_charge(fw, COST_SIMPLE_FUNCTION);
}

Value fn_pos(Firmware *fw)
{
    pass_unused_argument(fw);
    return value_integer(console_column(fw));
}

Value fn_lpos(Firmware *fw)
{
    pass_unused_argument(fw);
    return value_integer(fw_peek(fw, LPTPOS));
}
