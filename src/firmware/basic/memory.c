/* How BASIC's memory is shared out, and the statements that start it afresh: CLEAR, NEW and RUN. */
#include "firmware/basic/interpreter.h"
#include "firmware/files/channel.h"
#include "firmware/math/functions.h"

enum {
    FILE_ROOM = BLOCK_SIZE + 2, /* a control block and the pointer to it */
    LETTERS = 26,
    /* What the original has on its stack when it gets to FRE, and for each expression around it. */
    FRE_STACK_USE = 6,
    EXPRESSION_STACK_USE = 6,
};

void basic_need_memory(Firmware *fw, size_t bytes)
{
    if (fw_peek16(fw, STREND) + bytes + STACK_RESERVE > fw->cpu->sp)
        basic_error(fw, ERR_OUT_OF_MEMORY);
}

void memory_forget(Firmware *fw)
{
    uint16_t variables = fw_peek16(fw, VARTAB);
    fw_poke16(fw, ARYTAB, variables);
    fw_poke16(fw, STREND, variables);
    fw_poke16(fw, FRETOP, fw_peek16(fw, MEMSIZ));
    fw_poke16(fw, TEMPPT, TEMPST);
    fw_poke16(fw, PRMSTK, 0);
    fw_poke16(fw, DATPTR, (uint16_t)(fw_peek16(fw, TXTTAB) - 1));
    fw_poke16(fw, ONELIN, 0);
    fw_poke(fw, ONEFLG, 0);
    fw_poke16(fw, OLDTXT, 0);
    fw_fill(fw, DEFTBL, TYPE_DOUBLE, LETTERS);
    value_store(fw, RNDX, value_double(BCD_RANDOM_SEED));
    trap_clear_all(fw);
    stack_reset(fw);
}

static void close_files(Firmware *fw)
{
    if (!fw_peek(fw, NLONLY))
        channel_close_all(fw);
}

void basic_clear(Firmware *fw)
{
    fw_hook(fw, H_CLEA);
    fw_hook(fw, H_LOPD);
    close_files(fw);
    memory_forget(fw);
    fw_hook(fw, H_STKE);
}

void memory_empty_program(Firmware *fw)
{
    uint16_t text = fw_peek16(fw, TXTTAB);
    fw_poke16(fw, text, 0);
    fw_poke16(fw, VARTAB, (uint16_t)(text + LINK_SIZE));
    fw_poke(fw, PTRFLG, 0);
    fw_poke(fw, TRCFLG, 0);
}

void basic_new(Firmware *fw)
{
    memory_empty_program(fw);
    fw_hook(fw, H_RUNC);
    basic_clear(fw);
}

void basic_run(Firmware *fw)
{
    fw_hook(fw, H_RUNC);
    basic_clear(fw);
    fw->basic.text = fw_peek16(fw, TXTTAB) - 1;
    basic_next_statement(fw);
}

uint16_t basic_string_space(Firmware *fw)
{
    return fw_peek16(fw, MEMSIZ) - fw_peek16(fw, STKTOP);
}

void memory_lay_out(Firmware *fw, uint16_t himem, uint8_t max_files, uint16_t string_space)
{
    fw_poke16(fw, HIMEM, himem);
    uint16_t strings = channel_lay_out(fw, himem, max_files) - 2;
    fw_poke16(fw, MEMSIZ, strings);
    fw_poke16(fw, STKTOP, (uint16_t)(strings - string_space));
    stack_reset(fw);
}

void basic_set_memory(Firmware *fw, uint16_t himem, uint8_t max_files, uint16_t string_space)
{
    int stack = himem - FILE_ROOM * (max_files + 1) - 2 - string_space;
    if (stack < fw_peek16(fw, VARTAB) + STACK_RESERVE)
        basic_error(fw, ERR_OUT_OF_MEMORY);
    channel_close_all(fw);
    memory_lay_out(fw, himem, max_files, string_space);
    basic_clear(fw);
}

void stmt_clear(Firmware *fw)
{
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (basic_at_end(fw)) {
        basic_clear(fw);
        return;
    }
    uint16_t string_space = (uint16_t)basic_eval_range(fw, 0, INT16_MAX);
    uint16_t himem = fw_peek16(fw, HIMEM);
    if (basic_accept(fw, ',')) {
        himem = basic_eval_address(fw);
        basic_require(fw, himem >= SLOT_PAGE_2 && himem <= RDPRIM);
    }
    basic_expect_end(fw);
    basic_set_memory(fw, himem, fw_peek(fw, MAXFIL), string_space);
}

void stmt_new(Firmware *fw)
{
    basic_expect_end(fw);
    basic_new(fw);
    basic_ready(fw);
}

void stmt_run(Firmware *fw)
{
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (basic_at_end(fw))
        basic_run(fw);
    if (basic_at_line_number(fw)) {
        basic_clear(fw);
        stmt_goto(fw);
    } else {
        stmt_run_file(fw);
    }
}

Value fn_fre(Firmware *fw)
{
    Value argument = basic_argument(fw);
    fw_charge(fw, COST_FRE);
    if (argument.type == TYPE_STRING) {
        basic_use_string(fw, argument);
        string_collect_garbage(fw);
        return value_unsigned(fw_peek16(fw, FRETOP) - fw_peek16(fw, STKTOP));
    }
    unsigned in_use = FRE_STACK_USE + fw->basic.depth * EXPRESSION_STACK_USE;
    return value_unsigned((uint16_t)(fw->cpu->sp - in_use - fw_peek16(fw, STREND)));
}
