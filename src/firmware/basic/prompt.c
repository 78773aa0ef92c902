/* The prompt, and the ways to it: END, STOP, a break, the end of the text. CONT is the way back. */

#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"
#include "firmware/bios/entries.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/printer.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/slots.h"
#include "firmware/bios/vram.h"
#include "firmware/files/channel.h"
#include "firmware/program/program.h"

void prompt_select_rom(Firmware *fw)
{
    slot_enable(fw, fw_peek(fw, EXPTBL), SLOT_PAGE_0);
    slot_enable(fw, fw_peek(fw, EXPTBL), SLOT_PAGE_1);
}

void prompt_abandon_statement(Firmware *fw)
{
    prompt_select_rom(fw);
    fw->cpu->sp = fw_peek16(fw, SAVSTK);
    fw->basic = (BasicState){.text = fw->basic.text};
    fw_poke16(fw, TEMPPT, TEMPST);
    fw_poke16(fw, PRMSTK, 0);
    fw_poke(fw, SUBFLG, 0);
    fw_enable_interrupts(fw);
    channel_reset(fw);
}

void prompt_allow_continue(Firmware *fw, uint16_t text)
{
    if (basic_is_direct(fw))
        return;
    fw_poke16(fw, OLDLIN, fw_peek16(fw, CURLIN));
    fw_poke16(fw, OLDTXT, text);
}

void prompt_begin_message(Firmware *fw)
{
    fw->turbo = false;
    /* The host may take the picture now, so the VDP must have finished it. */
    if (fw_peek(fw, SCRMOD) >= SCREEN_FIRST_BITMAP)
        vram_await_command(fw);
    fw_notify(fw, FW_EVENT_PROGRAM_ENDS, 0);
    screen_to_text(fw);
    printer_finish(fw);
    console_fresh_line(fw);
}

void basic_await_line(Firmware *fw)
{
    fw_restart(fw, BASIC_NEXT_LINE);
}

static _Noreturn void say_ok(Firmware *fw)
{
    fw_poke(fw, AUTFLG, 0);
    fw_hook(fw, H_READ);
    console_fresh_line(fw);
    console_prompt(fw);
    basic_await_line(fw);
}

void prompt_end_message(Firmware *fw, const char *message)
{
    console_out(fw, CHAR_BELL);
    console_out_text(fw, message);
    if (!basic_is_direct(fw))
        console_out_format(fw, " in %u", fw_peek16(fw, CURLIN));
    say_ok(fw);
}

void basic_ready(Firmware *fw)
{
    prompt_abandon_statement(fw);
    prompt_begin_message(fw);
    say_ok(fw);
}

/* The entry for machine code, whose stack is not ours. */
static void warm_start(Firmware *fw)
{
    stack_reset(fw);
    basic_ready(fw);
}

static void await_line(Firmware *fw)
{
    fw_hook(fw, H_MAIN);
    fw_poke16(fw, CURLIN, DIRECT_LINE);
    fw_poke16(fw, SAVSTK, fw->cpu->sp);
    if (fw_peek(fw, AUTFLG))
        auto_offer_number(fw);
    fw_continue_with(fw, BIOS_PINLIN, BASIC_AFTER_LINE);
}

static void take_line(Firmware *fw)
{
    if (fw->cpu->f & Z80_CARRY) {
        fw_poke(fw, AUTFLG, 0);
        basic_await_line(fw);
    }
    fw->basic = (BasicState){.text = BUF};
    uint8_t line[ENDBUF - BUF];
    size_t size = 0;
    while (size < sizeof line && (line[size] = fw_peek(fw, (uint16_t)(BUF + size))) != 0)
        size++;
    bool automatic = fw_peek(fw, AUTFLG);
    if (automatic ? auto_enter_line(fw, line, size)
                  : size == 0 || program_enter_line(fw, line, size, LINE_TYPED))
        basic_await_line(fw);
    fw->basic.text = KBUF;
    text_hook(fw, H_DIRD);
    fw->basic.text = KBFMIN;
    basic_next_statement(fw);
}

void prompt_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, BASIC_READY, warm_start);
    fw_bind(fw, ROM_MAIN, BASIC_NEXT_LINE, await_line);
    fw_bind(fw, ROM_MAIN, BASIC_AFTER_LINE, take_line);
}

void prompt_program_ends(Firmware *fw)
{
    text_hook(fw, H_PRGE);
    if (fw_peek(fw, ONEFLG) && !basic_is_direct(fw))
        basic_error(fw, ERR_NO_RESUME);
    prompt_allow_continue(fw, fw->basic.text);
    basic_ready(fw);
}

void stmt_end(Firmware *fw)
{
    basic_expect_end(fw);
    fw_poke(fw, ONEFLG, 0);
    channel_close_all(fw);
    prompt_allow_continue(fw, fw->basic.text);
    basic_ready(fw);
}

static _Noreturn void break_at(Firmware *fw, uint16_t text)
{
    prompt_allow_continue(fw, text);
    prompt_abandon_statement(fw);
    prompt_begin_message(fw);
    prompt_end_message(fw, "Break");
}

void basic_break(Firmware *fw)
{
    break_at(fw, fw_peek16(fw, SAVTXT));
}

void basic_check_stop(Firmware *fw)
{
    if (fw_peek(fw, INTFLG) && keyboard_check_stop(fw))
        basic_break(fw);
}

void stmt_stop(Firmware *fw)
{
    if (basic_at_end(fw))
        break_at(fw, fw->basic.text);
    trap_switch_stop(fw);
}

void stmt_cont(Firmware *fw)
{
    uint16_t text = fw_peek16(fw, OLDTXT);
    if (text == 0)
        basic_error(fw, ERR_CANT_CONTINUE);
    fw_poke16(fw, CURLIN, fw_peek16(fw, OLDLIN));
    fw->basic.text = text;
}
