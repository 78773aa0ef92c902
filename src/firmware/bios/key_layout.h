/* Which key of the matrix gives which character: read one way by the key scan, the other way for typing. */
#ifndef TTYMSX_FIRMWARE_BIOS_KEY_LAYOUT_H
#define TTYMSX_FIRMWARE_BIOS_KEY_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Numbered as in the low four bits of ID byte 002Ch. Any other number is taken as international. */
typedef enum { KEY_LAYOUT_JAPANESE, KEY_LAYOUT_INTERNATIONAL } KeyLayout;

/* A key is its row * 8 + its bit. Those below MATRIX_SHIFT differ between layouts. */
enum {
    MATRIX_DEAD = 0x15,
    MATRIX_SHIFT = 0x30,
    MATRIX_CTRL,
    MATRIX_GRAPH,
    MATRIX_CAPS,
    MATRIX_CODE,
    MATRIX_F1,
    MATRIX_F2,
    MATRIX_F3,
    MATRIX_F4,
    MATRIX_F5,
    MATRIX_ESC,
    MATRIX_TAB,
    MATRIX_STOP,
    MATRIX_BS,
    MATRIX_SELECT,
    MATRIX_RETURN,
    MATRIX_SPACE,
    MATRIX_HOME,
    MATRIX_INS,
    MATRIX_DEL,
    MATRIX_LEFT,
    MATRIX_UP,
    MATRIX_DOWN,
    MATRIX_RIGHT,
    MATRIX_KEYPAD,
    MATRIX_KEYS = 88,
};

enum { MATRIX_ROW_KEYS = 8, MATRIX_ROWS = MATRIX_KEYS / MATRIX_ROW_KEYS };

/* `row` is the key's row as the PPI gives it. */
static inline bool matrix_is_down(uint8_t row, unsigned key)
{
    return !(row >> key % MATRIX_ROW_KEYS & 1);
}

/* Modifier keys, as their bits in row 6. On a Japanese keyboard CAPS and CODE (KANA) stand for the locks. */
enum {
    MODIFIER_SHIFT = 0x01,
    MODIFIER_CTRL = 0x02,
    MODIFIER_GRAPH = 0x04,
    MODIFIER_CAPS = 0x08,
    MODIFIER_CODE = 0x10,
};

/* Added to a pattern number below 20h to tell the graphic character from the control code. */
enum { KEY_GRAPHIC = 0x100, KEY_NOTHING = -1 };

/* One key, pressed and released while the modifiers are held. */
typedef struct {
    uint8_t key;
    uint8_t modifiers;
} KeyStroke;

enum { KEY_STROKES_MAX = 5 };

/* The character that a key gives, or KEY_NOTHING. MODIFIER_CAPS is the state of the lock. */
int key_layout_character(KeyLayout layout, KeyStroke stroke);
/* The vowel with the accent of the dead key as pressed with `modifiers`; any other character unchanged. */
int key_layout_accent(int character, uint8_t modifiers);
/* The katakana for a hiragana; any other character unchanged. */
uint8_t key_layout_katakana(uint8_t character);
/* The strokes that type a character, starting and ending with the locks off: more than one for
 * kana. Returns how many, 0 if the keyboard has no such character. */
size_t key_layout_strokes(KeyLayout layout, int character, KeyStroke strokes[KEY_STROKES_MAX]);

#endif
