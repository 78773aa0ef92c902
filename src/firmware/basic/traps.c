/* ON KEY, STOP, SPRITE, STRIG and INTERVAL. The interrupt notes events in TRPTBL; they are taken here,
 * between statements. */
#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"
#include "firmware/bios/interrupt.h"

enum { TRAP_LINE = 1, TRIGGERS = 5 };
enum { TRAP_STATE_DUE = TRAP_STATE_ON | TRAP_STATE_PENDING };

static uint16_t handler_of(Firmware *fw, uint16_t entry)
{
    return fw_peek16(fw, (uint16_t)(entry + TRAP_LINE));
}

static void set_state(Firmware *fw, uint16_t entry, unsigned state)
{
    int change = (state == TRAP_STATE_DUE) - (fw_peek(fw, entry) == TRAP_STATE_DUE);
    fw_poke(fw, entry, (uint8_t)state);
    fw_poke(fw, ONGSBF, (uint8_t)(fw_peek(fw, ONGSBF) + change));
}

void trap_clear_all(Firmware *fw)
{
    fw_fill(fw, TRPTBL, 0, (size_t)TRAP_COUNT * TRAP_ENTRY_SIZE);
    fw_fill(fw, FNKFLG, 0, FUNCTION_KEYS);
    fw_poke(fw, ONGSBF, 0);
}

bool trap_any_armed(Firmware *fw)
{
    for (unsigned index = 0; index < TRAP_COUNT; index++) {
        if (interrupt_trap_is_armed(fw, index) && !(fw_peek(fw, trap_entry(index)) & TRAP_STATE_STOPPED))
            return true;
    }
    return false;
}

void trap_take_event(Firmware *fw)
{
    if (fw_peek(fw, ONEFLG) || basic_is_direct(fw))
        return;
    for (unsigned index = 0; index < TRAP_COUNT; index++) {
        uint16_t entry = trap_entry(index);
        if (fw_peek(fw, entry) == TRAP_STATE_DUE && handler_of(fw, entry) != 0) {
            set_state(fw, entry, TRAP_STATE_ON | TRAP_STATE_STOPPED);
            stack_push_gosub(fw, entry);
            fw->basic.text = handler_of(fw, entry) - 1;
            fw_charge(fw, COST_GOSUB);
            return;
        }
    }
}

void trap_return(Firmware *fw, uint16_t entry)
{
    uint8_t state = fw_peek(fw, entry);
    if (state & TRAP_STATE_ON)
        set_state(fw, entry, state & ~TRAP_STATE_STOPPED);
}

void trap_switch(Firmware *fw, unsigned index, uint8_t token)
{
    uint16_t entry = trap_entry(index);
    fw_charge(fw, COST_OTHER_STATEMENT);
    switch (token) {
    case TOKEN_ON:
        set_state(fw, entry, (fw_peek(fw, entry) & TRAP_STATE_PENDING) | TRAP_STATE_ON);
        break;
    case TOKEN_OFF:
        set_state(fw, entry, 0);
        break;
    case TOKEN_STOP:
        set_state(fw, entry, fw_peek(fw, entry) | TRAP_STATE_STOPPED);
        break;
    default:
        basic_error(fw, ERR_SYNTAX);
    }
}

static void switch_trap(Firmware *fw, unsigned index)
{
    trap_switch(fw, index, basic_next(fw));
}

void trap_switch_stop(Firmware *fw)
{
    switch_trap(fw, TRAP_INDEX_STOP);
}

void stmt_sprite_trap(Firmware *fw)
{
    switch_trap(fw, TRAP_INDEX_SPRITE);
}

void stmt_interval(Firmware *fw)
{
    switch_trap(fw, TRAP_INDEX_INTERVAL);
}

void stmt_strig(Firmware *fw)
{
    uint8_t trigger = basic_byte_argument(fw);
    basic_require(fw, trigger < TRIGGERS);
    switch_trap(fw, TRAP_INDEX_STRIG + trigger);
}

void stmt_key_trap(Firmware *fw)
{
    unsigned key = basic_byte_argument(fw) - 1U;
    basic_require(fw, key < FUNCTION_KEYS);
    switch_trap(fw, TRAP_INDEX_KEY + key);
    fw_poke(fw, (uint16_t)(FNKFLG + key), fw_peek(fw, trap_entry(TRAP_INDEX_KEY + key)) & TRAP_STATE_ON);
}

void trap_read_handlers(Firmware *fw, unsigned index, unsigned most)
{
    basic_expect(fw, TOKEN_GOSUB);
    fw_charge(fw, COST_OTHER_STATEMENT);
    do
        fw_poke16(fw, (uint16_t)(trap_entry(index++) + TRAP_LINE), text_handler_line(fw));
    while (--most != 0 && basic_accept(fw, ','));
}

static void read_period(Firmware *fw)
{
    basic_expect(fw, TOKEN_EQUAL);
    uint16_t period = basic_eval_address(fw);
    basic_require(fw, period != 0);
    fw_poke16(fw, INTVAL, period);
    fw_poke16(fw, INTCNT, period);
}

/* The tokeniser finds two functions in this word. */
bool trap_accept_interval(Firmware *fw)
{
    return basic_accept_word(fw, WORD(TOKEN_FUNCTION, FUNCTION_INT, 'E', 'R', TOKEN_FUNCTION, FUNCTION_VAL));
}

bool trap_define(Firmware *fw)
{
    text_hook(fw, H_ONGO);
    if (basic_accept(fw, TOKEN_KEY)) {
        trap_read_handlers(fw, TRAP_INDEX_KEY, FUNCTION_KEYS);
    } else if (basic_accept(fw, TOKEN_STOP)) {
        trap_read_handlers(fw, TRAP_INDEX_STOP, 1);
    } else if (basic_accept(fw, TOKEN_SPRITE)) {
        trap_read_handlers(fw, TRAP_INDEX_SPRITE, 1);
    } else if (basic_accept_word(fw, WORD(TOKEN_FUNCTION, FUNCTION_STRIG, TOKEN_GOSUB))) {
        fw->basic.text--;
        trap_read_handlers(fw, TRAP_INDEX_STRIG, TRIGGERS);
    } else if (trap_accept_interval(fw)) {
        read_period(fw);
        trap_read_handlers(fw, TRAP_INDEX_INTERVAL, 1);
    } else {
        return false;
    }
    return true;
}
