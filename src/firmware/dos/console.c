/* DOS's console. The BIOS is put in page 0 whenever it is used, since its hooks expect to find it there. */
#include "firmware/dos/console.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "firmware/bios/console.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/printer.h"
#include "firmware/bios/slots.h"
#include "firmware/dos/memory.h"

enum { KEY_ECHO_OFF = 0x0E, KEY_ECHO_ON = 0x10, KEY_PAUSE = 0x13, LONGEST_MESSAGE = 160 };

void dos_put_raw(Firmware *fw, uint8_t character)
{
    uint8_t slot = dos_select_bios(fw, SLOT_PAGE_0);
    console_put(fw, character);
    slot_enable(fw, slot, SLOT_PAGE_0);
}

void dos_put_printer(Firmware *fw, uint8_t character)
{
    uint8_t slot = dos_select_bios(fw, SLOT_PAGE_0);
    printer_send(fw, character);
    slot_enable(fw, slot, SLOT_PAGE_0);
}

static void put_counted(Firmware *fw, uint8_t character)
{
    uint8_t column = fw_peek(fw, DOS_COLUMN);
    if (character == CHAR_RETURN)
        column = 0;
    else if (character == CHAR_BACKSPACE)
        column--;
    else if (character >= ' ' && character != CHAR_DELETE)
        column++;
    fw_poke(fw, DOS_COLUMN, column);
    dos_put_raw(fw, character);
    if (fw_peek(fw, DOS_PRINTER_ECHO))
        dos_put_printer(fw, character);
}

void dos_put(Firmware *fw, uint8_t character)
{
    dos_check_keys(fw);
    if (character != CHAR_TAB) {
        put_counted(fw, character);
        return;
    }
    for (int blanks = CONSOLE_TAB_STOP - fw_peek(fw, DOS_COLUMN) % CONSOLE_TAB_STOP; blanks > 0; blanks--)
        put_counted(fw, ' ');
}

void dos_print(Firmware *fw, const char *format, ...)
{
    char text[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (const char *next = text; *next; next++) {
        if (*next == '\n')
            dos_put(fw, CHAR_RETURN);
        dos_put(fw, (uint8_t)*next);
    }
}

void dos_new_line(Firmware *fw)
{
    dos_print(fw, "\n");
}

void dos_fresh_line(Firmware *fw)
{
    if (console_column(fw) != 0)
        dos_new_line(fw);
}

static bool break_is_pressed(Firmware *fw)
{
    return fw_peek(fw, INTFLG) == INTFLG_BREAK;
}

bool dos_has_key(Firmware *fw)
{
    return fw_peek(fw, DOS_KEY_WAITING) || break_is_pressed(fw) || keyboard_has_key(fw);
}

static void keep_key(Firmware *fw, uint8_t key)
{
    fw_poke(fw, DOS_KEY, key);
    fw_poke(fw, DOS_KEY_WAITING, true);
}

static _Noreturn void leave_for_key(Firmware *fw, uint16_t restart)
{
    fw_push(fw, restart);
    fw_push(fw, fw->cpu->bc);
    fw_push(fw, fw->cpu->de);
    fw_push(fw, fw->cpu->hl);
    fw_push(fw, dos_select_bios(fw, SLOT_PAGE_0));
    keyboard_wait(fw, TRAP_KEY_ARRIVED);
}

void dos_key_arrived(Firmware *fw)
{
    keep_key(fw, fw->cpu->a);
    slot_enable(fw, (uint8_t)fw_pop(fw), SLOT_PAGE_0);
    fw->cpu->hl = fw_pop(fw);
    fw->cpu->de = fw_pop(fw);
    fw->cpu->bc = fw_pop(fw);
}

uint8_t dos_key_raw(Firmware *fw, uint16_t restart)
{
    if (!fw_peek(fw, DOS_KEY_WAITING) && !break_is_pressed(fw)) {
        if (restart != DOS_NESTED)
            leave_for_key(fw, restart);
        uint8_t slot = dos_select_bios(fw, SLOT_PAGE_0);
        keep_key(fw, keyboard_get(fw));
        slot_enable(fw, slot, SLOT_PAGE_0);
    }
    fw_poke(fw, DOS_KEY_WAITING, false);
    if (!break_is_pressed(fw))
        return fw_peek(fw, DOS_KEY);
    fw_poke(fw, INTFLG, 0);
    keyboard_clear(fw);
    return CHAR_BREAK;
}

static bool is_control_key(uint8_t key)
{
    return key == CHAR_BREAK || key == KEY_PAUSE || key == KEY_ECHO_ON || key == KEY_ECHO_OFF;
}

static void obey_control_key(Firmware *fw, uint8_t key)
{
    if (key == KEY_PAUSE)
        key = dos_key_raw(fw, DOS_NESTED);
    if (key == KEY_ECHO_ON || key == KEY_ECHO_OFF)
        fw_poke(fw, DOS_PRINTER_ECHO, key == KEY_ECHO_ON);
    if (key == CHAR_BREAK) {
        fw_poke(fw, DOS_LINE_STATE, 0);
        fw_restart(fw, fw_peek16(fw, fw_peek16(fw, DOS_BREAK_VECTOR)));
    }
}

uint8_t dos_key(Firmware *fw, uint16_t restart)
{
    for (;;) {
        uint8_t key = dos_key_raw(fw, restart);
        if (!is_control_key(key))
            return key;
        obey_control_key(fw, key);
    }
}

void dos_check_keys(Firmware *fw)
{
    if (break_is_pressed(fw) ||
        (!keyboard_is_empty(fw) && is_control_key(fw_peek(fw, fw_peek16(fw, GETPNT)))))
        obey_control_key(fw, dos_key_raw(fw, DOS_NESTED));
}

char dos_ask(Firmware *fw, const char *question, const char *choices)
{
    dos_print(fw, "%s", question);
    char answer;
    do {
        uint8_t key = dos_key(fw, DOS_NESTED);
        answer = key == CHAR_END_MARK ? choices[0] : (char)to_capital(key);
    } while (answer == '\0' || !strchr(choices, answer));
    dos_print(fw, "%c\n", answer);
    return answer;
}
