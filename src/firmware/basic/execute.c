/* The loop that runs statements. Between two of them all of BASIC's state is in the guest's RAM and in HL. */

#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"

/* Moves from the zero that ends a line into the next. */
static inline void enter_line(Firmware *fw)
{
    uint16_t link = fw->basic.text + 1;
    if (fw_peek16(fw, link) == 0)
        prompt_program_ends(fw);
    uint16_t number = fw_peek16(fw, (uint16_t)(link + LINE_NUMBER_OFFSET));
    fw_poke16(fw, CURLIN, number);
    fw->basic.text = link + LINE_HEADER_SIZE;
    if (fw->profiling)
        fw_notify(fw, FW_EVENT_LINE_STARTS, number);
    if (fw_peek(fw, TRCFLG))
        console_out_format(fw, "[%u]", number);
}

void execute_statement(Firmware *fw)
{
    if (text_hook(fw, H_GONE))
        return;
    uint8_t code = basic_peek(fw);
    if (is_capital(code)) {
        stmt_let(fw);
    } else if (code != 0 && code != ':') {
        fw->basic.text++;
        dispatch_statement(fw, code);
    }
}

static inline void mark_statement(Firmware *fw)
{
    fw_poke16(fw, SAVTXT, fw->basic.text);
    fw_poke16(fw, SAVSTK, fw->cpu->sp);
}

static void take_events(Firmware *fw)
{
    basic_check_stop(fw);
    if (fw_peek(fw, ONGSBF)) {
        trap_take_event(fw);
        mark_statement(fw);
    }
}

static inline void run_next_statement(Firmware *fw)
{
    text_hook(fw, H_NEWS);
    mark_statement(fw);
    if (fw_peek(fw, INTFLG) | fw_peek(fw, ONGSBF))
        take_events(fw);
    uint8_t code = basic_peek(fw);
    if (code == ':') {
        fw->basic.text++;
        fw_charge(fw, COST_STATEMENT);
    } else if (code == 0) {
        enter_line(fw);
        fw_charge(fw, COST_STATEMENT + COST_LINE_ENTRY);
    } else {
        basic_error(fw, ERR_SYNTAX);
    }
    execute_statement(fw);
}

void execute_program(Firmware *fw)
{
    /* Machine code that comes here does not expect to go back. */
    if (fw_is_nested(fw))
        fw_restart(fw, BASIC_NEWSTT);
    fw->basic = (BasicState){.text = fw->cpu->hl};
    fw_enable_interrupts(fw);
    do {
        run_next_statement(fw);
        fw->cpu->hl = fw->basic.text;
    } while (!fw->save_wanted);
    fw_jump(fw, BASIC_NEWSTT);
}

void basic_next_statement(Firmware *fw)
{
    fw->cpu->hl = fw->basic.text;
    fw_jump(fw, BASIC_NEWSTT);
}

void basic_suspend(Firmware *fw, uint16_t subroutine, uint16_t continuation)
{
    fw_push(fw, fw->basic.text);
    fw_continue_with(fw, subroutine, continuation);
}

void basic_resume(Firmware *fw)
{
    fw->basic = (BasicState){.text = fw_pop(fw)};
    fw_enable_interrupts(fw);
}

void basic_finish_with(Firmware *fw, uint16_t subroutine)
{
    basic_suspend(fw, subroutine, BASIC_AFTER_SUBROUTINE);
}

void stmt_tron(Firmware *fw)
{
    fw_poke(fw, TRCFLG, UINT8_MAX);
}

void stmt_troff(Firmware *fw)
{
    fw_poke(fw, TRCFLG, 0);
}
