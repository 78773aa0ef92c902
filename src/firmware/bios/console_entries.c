/* OUTDO's choice of device, and the entries of the console. */
#include <stdarg.h>
#include <stdio.h>

#include "firmware/bios/console.h"
#include "firmware/bios/install.h"
#include "firmware/bios/printer.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/settings.h"
#include "firmware/bios/window.h"
#include "firmware/files/channel.h"

void console_out(Firmware *fw, uint8_t character)
{
    if (fw_is_hooked(fw, H_OUTD) && bios_hook(fw, H_OUTD, character))
        return;
    uint16_t file = fw_peek16(fw, PTRFIL);
    if (file)
        channel_put(fw, file, character);
    else if (fw_peek(fw, PRTFLG))
        printer_put(fw, character);
    else
        console_put(fw, character);
    fw_charge(fw, COST_PRINT_CHAR - COST_CHPUT);
}

void console_out_text(Firmware *fw, const char *text)
{
    while (*text)
        console_out(fw, (uint8_t)*text++);
}

void console_out_format(Firmware *fw, const char *format, ...)
{
    char text[WINDOW_COLUMNS_WIDE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    console_out_text(fw, text);
}

void console_new_line(Firmware *fw)
{
    if (!bios_hook(fw, H_CRDO, 0))
        console_out_text(fw, "\r\n");
}

void console_fresh_line(Firmware *fw)
{
    if (console_column(fw) != 0)
        console_new_line(fw);
}

void console_prompt(Firmware *fw)
{
    char prompt[SETTINGS_TEXT_LENGTH + 1];
    console_out_text(fw, settings_read_text(fw, TEXT_PROMPT, prompt) ? prompt : "Ok");
    console_out_text(fw, "\r\n");
}

static void enable_in_text_modes(Firmware *fw)
{
    if (screen_is_text(fw))
        fw_enable_interrupts(fw);
}

static void chput(Firmware *fw)
{
    enable_in_text_modes(fw);
    console_put(fw, fw->cpu->a);
}

/* A file may belong to a cartridge's device, which keeps no register. */
static void outdo(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    KeptRegisters kept = bios_keep_registers(cpu);
    enable_in_text_modes(fw);
    console_out(fw, cpu->a);
    bios_restore_registers(cpu, kept);
}

static void isflio(Firmware *fw)
{
    if (!fw_hook(fw, H_ISFL))
        bios_return_tested(fw, fw_peek(fw, PTRFIL) | fw_peek(fw, PTRFIL + 1));
    fw_charge(fw, COST_SHORT_ENTRY);
}

static void cnvchr(Firmware *fw)
{
    GraphicResult result = console_convert_graphic(fw, &fw->cpu->a);
    fw_set_flags(fw, Z80_CARRY, result != GRAPHIC_HEADER);
    fw_set_flags(fw, Z80_ZERO, result != GRAPHIC_CONVERTED);
    fw_charge(fw, COST_SHORT_ENTRY);
}

static void posit(Firmware *fw)
{
    console_locate(fw, fw->cpu->h, fw->cpu->l);
}

static void eol(Firmware *fw)
{
    window_erase_from(fw, (Place){fw->cpu->h, fw->cpu->l});
    fw_charge(fw, COST_CHPUT);
}

static void dellno(Firmware *fw)
{
    window_delete_row(fw, fw->cpu->l);
}

static void inslno(Firmware *fw)
{
    window_insert_row(fw, fw->cpu->l);
}

static void putvrm(Firmware *fw)
{
    window_write(fw, (Place){fw->cpu->h, fw->cpu->l}, fw->cpu->c);
    fw_charge(fw, COST_NWRVRM);
}

static void dspfnk(Firmware *fw)
{
    fw_enable_interrupts(fw);
    function_keys_show(fw);
    fw_charge(fw, COST_KEY_DISPLAY);
}

static void erafnk(Firmware *fw)
{
    fw_enable_interrupts(fw);
    function_keys_hide(fw);
    fw_charge(fw, COST_CHPUT);
}

static void fnksb(Firmware *fw)
{
    if (fw_peek(fw, CNSDFG))
        dspfnk(fw);
}

void console_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_OUTDO, NO_ENTRY, outdo},
        {BIOS_CHPUT, NO_ENTRY, chput},
        {BIOS_CNVCHR, NO_ENTRY, cnvchr},
        {BIOS_POSIT, NO_ENTRY, posit},
        {BIOS_FNKSB, NO_ENTRY, fnksb},
        {BIOS_ERAFNK, NO_ENTRY, erafnk},
        {BIOS_DSPFNK, SUB_DSPFNK, dspfnk},
        {BIOS_INIFNK, NO_ENTRY, function_keys_reset},
        {BIOS_ISFLIO, NO_ENTRY, isflio},
        {BIOS_EOL, NO_ENTRY, eol},
        {NO_ENTRY, SUB_DELLNO, dellno},
        {NO_ENTRY, SUB_INSLNO, inslno},
        {NO_ENTRY, SUB_PUTVRM, putvrm},
        {NO_ENTRY, SUB_PROMPT, console_prompt},
        {0},
    };
    bios_bind(fw, entries);
}
