/* The key buffer, the STOP key, and the entries that read them. */
#include "firmware/bios/keyboard.h"

#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/bios/install.h"
#include "firmware/bios/interrupt.h"
#include "firmware/bios/key_layout.h"
#include "firmware/bios/window.h"

enum { BUFFER_SIZE = 40 };

static uint16_t next_in_buffer(uint16_t address)
{
    return address >= KEYBUF && address < KEYBUF + BUFFER_SIZE - 1 ? address + 1 : KEYBUF;
}

void keyboard_put(Firmware *fw, uint8_t character)
{
    uint16_t put = fw_peek16(fw, PUTPNT);
    if (next_in_buffer(put) == fw_peek16(fw, GETPNT))
        return;
    fw_poke(fw, put, character);
    fw_poke16(fw, PUTPNT, next_in_buffer(put));
}

/* Taking any key ends a pause that STOP has asked for. */
static uint8_t take(Firmware *fw)
{
    uint16_t get = fw_peek16(fw, GETPNT);
    fw_poke16(fw, GETPNT, next_in_buffer(get));
    if (fw_peek(fw, INTFLG) == INTFLG_PAUSE)
        fw_poke(fw, INTFLG, 0);
    return fw_peek(fw, get);
}

void keyboard_clear(Firmware *fw)
{
    fw_poke16(fw, GETPNT, fw_peek16(fw, PUTPNT));
}

static bool look_for_key(Firmware *fw, FirmwareEvent event)
{
    fw_enable_interrupts(fw);
    function_keys_follow_shift(fw);
    if (keyboard_is_empty(fw))
        fw_notify(fw, event, 0);
    return !keyboard_is_empty(fw);
}

bool keyboard_has_key(Firmware *fw)
{
    return look_for_key(fw, FW_EVENT_KEY_POLLED);
}

/* With CSRSW set the cursor is on the screen all the time. */
static void show_waiting_cursor(Firmware *fw)
{
    if (!fw_peek(fw, CSRSW))
        window_show_cursor(fw);
}

static void hide_waiting_cursor(Firmware *fw)
{
    if (!fw_peek(fw, CSRSW))
        window_hide_cursor(fw);
}

static void await_key(Firmware *fw)
{
    if (!look_for_key(fw, FW_EVENT_KEY_AWAITED)) {
        fw_idle(fw);
        fw_jump(fw, CODE_KEY_WAIT);
    }
    hide_waiting_cursor(fw);
    fw->cpu->a = take(fw);
}

static void chget(Firmware *fw)
{
    if (fw_hook(fw, H_CHGE))
        return;
    fw_charge(fw, COST_CHSNS);
    if (!look_for_key(fw, FW_EVENT_KEY_AWAITED)) {
        show_waiting_cursor(fw);
        fw_jump(fw, CODE_KEY_WAIT);
    }
    fw->cpu->a = take(fw);
}

void keyboard_wait(Firmware *fw, uint16_t continuation)
{
    fw_continue_with(fw, BIOS_CHGET, continuation);
}

uint8_t keyboard_get(Firmware *fw)
{
    fw_call(fw, BIOS_CHGET);
    return fw->cpu->a;
}

uint8_t keyboard_read_row(Firmware *fw, unsigned row)
{
    fw_out(fw, PORT_PPI_CONTROL, (fw_in(fw, PORT_PPI_CONTROL) & ~PPI_ROW) | (row & PPI_ROW));
    return fw_in(fw, PORT_PPI_KEYS);
}

static bool is_down(Firmware *fw, unsigned key)
{
    return matrix_is_down(keyboard_read_row(fw, key / MATRIX_ROW_KEYS), key);
}

/* The scan is then told that it has seen this STOP already. */
bool keyboard_break_held(Firmware *fw)
{
    if (!is_down(fw, MATRIX_STOP) || !is_down(fw, MATRIX_CTRL))
        return false;
    keyboard_clear(fw);
    uint16_t row = OLDKEY + MATRIX_STOP / MATRIX_ROW_KEYS;
    fw_poke(fw, row, fw_peek(fw, row) & ~(1 << MATRIX_STOP % MATRIX_ROW_KEYS));
    return true;
}

static uint8_t take_stop_request(Firmware *fw)
{
    uint8_t request = fw_peek(fw, INTFLG);
    fw_poke(fw, INTFLG, 0);
    return request;
}

static uint8_t pause_until_stop(Firmware *fw)
{
    fw_enable_interrupts(fw);
    show_waiting_cursor(fw);
    while (fw_peek(fw, INTFLG) == 0)
        fw_idle(fw);
    hide_waiting_cursor(fw);
    return take_stop_request(fw);
}

bool keyboard_check_stop(Firmware *fw)
{
    uint8_t request = take_stop_request(fw);
    if (request == 0 || fw_peek(fw, BASROM))
        return false;
    if (request != INTFLG_BREAK && pause_until_stop(fw) != INTFLG_BREAK)
        return false;
    keyboard_clear(fw);
    if (basic_is_direct(fw) || !interrupt_trap_is_armed(fw, TRAP_INDEX_STOP))
        return true;
    interrupt_raise_trap(fw, TRAP_INDEX_STOP);
    return false;
}

void keyboard_light_caps(Firmware *fw, bool lit)
{
    fw_set_ppi_bit(fw, PPI_CAPS_LAMP_OFF, !lit);
}

static void chsns(Firmware *fw)
{
    bool waiting = keyboard_has_key(fw);
    fw_charge(fw, COST_CHSNS);
    bios_return_tested(fw, waiting ? 0xFF : 0);
}

static void kilbuf(Firmware *fw)
{
    keyboard_clear(fw);
    fw->cpu->hl = fw_peek16(fw, PUTPNT);
    fw_charge(fw, COST_KILBUF);
}

static void snsmat(Firmware *fw)
{
    fw_charge(fw, COST_SNSMAT);
    fw->cpu->c = fw->cpu->a;
    fw->cpu->a = keyboard_read_row(fw, fw->cpu->c);
    fw_enable_interrupts(fw);
}

static void breakx(Firmware *fw)
{
    fw_charge(fw, COST_SNSMAT);
    bool held = keyboard_break_held(fw);
    bios_return_tested(fw, !held);
    fw_set_flags(fw, Z80_CARRY, held);
}

static void iscntc(Firmware *fw)
{
    fw_enable_interrupts(fw);
    fw_charge(fw, COST_SNSMAT);
    basic_check_stop(fw);
}

static void chgcap(Firmware *fw)
{
    keyboard_light_caps(fw, fw->cpu->a == 0);
    fw_charge(fw, COST_KILBUF);
}

void keyboard_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_CHSNS, NO_ENTRY, chsns},   {BIOS_CHGET, NO_ENTRY, chget},   {BIOS_BREAKX, NO_ENTRY, breakx},
        {BIOS_ISCNTC, NO_ENTRY, iscntc}, {BIOS_CKCNTC, NO_ENTRY, iscntc}, {BIOS_CHGCAP, NO_ENTRY, chgcap},
        {BIOS_SNSMAT, NO_ENTRY, snsmat}, {BIOS_KILBUF, NO_ENTRY, kilbuf}, {0},
    };
    bios_bind(fw, entries);
    fw_bind(fw, ROM_MAIN, CODE_KEY_WAIT, await_key);
}
