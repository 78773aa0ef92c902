/* The interrupt's scan of the key matrix. */
#include <string.h>

#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/bios/install.h"
#include "firmware/bios/interrupt.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/region.h"
#include "firmware/bios/slots.h"
#include "firmware/sound/sound.h"
#include "formats/charset.h"

enum {
    MODIFIER_ROW = MATRIX_SHIFT / MATRIX_ROW_KEYS,
    HELD_MODIFIERS = MODIFIER_SHIFT | MODIFIER_CTRL | MODIFIER_GRAPH | MODIFIER_CODE,
    REPEAT_DELAY = 40, /* scans */
    REPEAT_INTERVAL = 3,
    SHIFTED_FUNCTION_KEY = 5,
    DEAD_KEY_PENDING = 0x80, /* in KANAST, with the modifiers that chose the accent */
    LOCKED = 0xFF,
};

static void click(Firmware *fw)
{
    if (fw_peek(fw, CLIKFL))
        return;
    fw_poke(fw, CLIKFL, 1);
    sound_key_click(fw);
}

static void type(Firmware *fw, int character)
{
    if (character >= KEY_GRAPHIC) {
        keyboard_put(fw, CHARSET_GRAPHIC_PREFIX);
        character += CHARSET_GRAPHIC_OFFSET - KEY_GRAPHIC;
    }
    keyboard_put(fw, (uint8_t)character);
    click(fw);
}

static void press_function_key(Firmware *fw, unsigned key)
{
    if (fw_peek(fw, (uint16_t)(FNKFLG + key)) && !basic_is_direct(fw)) {
        interrupt_raise_trap(fw, TRAP_INDEX_KEY + key);
        return;
    }
    /* A text with no end runs on into the next key's. */
    uint16_t end = FNKSTR + FUNCTION_KEYS * FUNCTION_KEY_SIZE;
    for (uint16_t text = (uint16_t)(FNKSTR + key * FUNCTION_KEY_SIZE); text < end && fw_peek(fw, text);
         text++)
        type(fw, fw_peek(fw, text));
}

static bool toggle_lock(Firmware *fw, uint16_t lock)
{
    bool locked = fw_peek(fw, lock) == 0;
    fw_poke(fw, lock, locked ? LOCKED : 0);
    click(fw);
    return locked;
}

static void toggle_kana(Firmware *fw)
{
    uint8_t port = sound_read_psg(fw, PSG_PORT_B) & ~PSG_B_KANA_LAMP_OFF;
    sound_write_psg(fw, PSG_PORT_B, port | (toggle_lock(fw, KANAST) ? 0 : PSG_B_KANA_LAMP_OFF));
}

static void press_stop(Firmware *fw, bool with_ctrl)
{
    fw_poke(fw, INTFLG, with_ctrl ? INTFLG_BREAK : INTFLG_PAUSE);
    if (with_ctrl) {
        keyboard_clear(fw);
        type(fw, CHAR_BREAK);
    }
}

/* On a Japanese keyboard KANAST is the kana lock; on the others it remembers the dead key. */
static void press_character_key(Firmware *fw, KeyStroke stroke)
{
    bool japanese = region_is_japanese(fw);
    uint8_t kana = fw_peek(fw, KANAST);
    if (!japanese && stroke.key == MATRIX_DEAD) {
        fw_poke(fw, KANAST, DEAD_KEY_PENDING | stroke.modifiers);
        click(fw);
        return;
    }
    if (japanese)
        stroke.modifiers = (stroke.modifiers & ~MODIFIER_CODE) | (kana ? MODIFIER_CODE : 0);
    if (fw_peek(fw, CAPST))
        stroke.modifiers |= MODIFIER_CAPS;
    int character = key_layout_character(region_key_layout(fw), stroke);
    if (character == KEY_NOTHING)
        return;
    if (!japanese && kana) {
        character = key_layout_accent(character, kana);
        fw_poke(fw, KANAST, 0);
    }
    type(fw, character);
}

/* Both hooks are given the key's number in A and C. */
static bool hook_takes_key(Firmware *fw, uint16_t hook, uint8_t key)
{
    uint8_t c = fw->cpu->c;
    fw->cpu->c = key;
    bool taken = bios_hook(fw, hook, key);
    fw->cpu->c = c;
    return taken;
}

static void press(Firmware *fw, KeyStroke stroke)
{
    if (hook_takes_key(fw, H_KEYC, stroke.key) ||
        (stroke.key >= MATRIX_SHIFT && hook_takes_key(fw, H_KYEA, stroke.key)))
        return;
    if (stroke.key >= MATRIX_F1 && stroke.key <= MATRIX_F5)
        press_function_key(fw, stroke.key - MATRIX_F1 +
                                   (stroke.modifiers & MODIFIER_SHIFT ? SHIFTED_FUNCTION_KEY : 0));
    else if (stroke.key == MATRIX_STOP)
        press_stop(fw, stroke.modifiers & MODIFIER_CTRL);
    else if (stroke.key == MATRIX_CAPS)
        keyboard_light_caps(fw, toggle_lock(fw, CAPST));
    else if (stroke.key == MATRIX_CODE && region_is_japanese(fw))
        toggle_kana(fw);
    else
        press_character_key(fw, stroke);
}

static bool repeats(unsigned key)
{
    return (key < MATRIX_SHIFT || key > MATRIX_CODE) && key != MATRIX_STOP;
}

/* A held key repeats only into an empty buffer, so that it never runs ahead of the program. */
static bool repeat_is_due(Firmware *fw)
{
    if (!keyboard_is_empty(fw))
        return false;
    uint8_t count = fw_peek(fw, REPCNT) - 1;
    fw_poke(fw, REPCNT, count ? count : REPEAT_INTERVAL);
    return count == 0;
}

static bool is_down(const uint8_t rows[MATRIX_ROWS], unsigned key)
{
    return matrix_is_down(rows[key / MATRIX_ROW_KEYS], key);
}

static _Noreturn void warm_start(Firmware *fw)
{
    slot_enable(fw, fw_peek(fw, EXPTBL), SLOT_PAGE_SIZE);
    fw_restart(fw, BASIC_READY);
}

static void press_keys(Firmware *fw, const uint8_t rows[MATRIX_ROWS], const uint8_t old_rows[MATRIX_ROWS])
{
    bool changed = memcmp(rows, old_rows, MATRIX_ROWS) != 0;
    if (changed)
        fw_poke(fw, REPCNT, REPEAT_DELAY);
    bool repeating = !changed && repeat_is_due(fw);
    uint8_t modifiers = ~rows[MODIFIER_ROW] & HELD_MODIFIERS;
    if (modifiers == HELD_MODIFIERS && fw_peek(fw, ENSTOP))
        warm_start(fw);
    fw_poke(fw, CLIKFL, 0);
    for (unsigned key = 0; key < MATRIX_KEYS; key++)
        if (is_down(rows, key) && (!is_down(old_rows, key) || (repeating && repeats(key))))
            press(fw, (KeyStroke){(uint8_t)key, modifiers});
}

void keyboard_scan(Firmware *fw)
{
    uint8_t both[2 * MATRIX_ROWS], old_rows[MATRIX_ROWS];
    bool any_down = ppi_scan(&fw->machine->ppi, both);
    if (any_down)
        fw_read(fw, OLDKEY, old_rows, MATRIX_ROWS);
    memcpy(both + MATRIX_ROWS, both, MATRIX_ROWS); /* NEWKEY follows OLDKEY */
    fw_write(fw, OLDKEY, both, sizeof both);
    if (any_down)
        press_keys(fw, both, old_rows);
}
