/* The keyboards of the international and the Japanese MSX. */
#include "firmware/bios/key_layout.h"

#include <string.h>

#include "formats/characters.h"

/* What the keys of rows 0-5 give under one set of modifiers: 0 for nothing, below 20h a graphic character. */
typedef uint8_t Layer[MATRIX_SHIFT + 1];

static const Layer international_plain = "0123456789-=\\[];'`,./\0abcdefghijklmnopqrstuvwxyz";
static const Layer international_shift = ")!@#$%^&*(_+|{}:\"~<>?\0ABCDEFGHIJKLMNOPQRSTUVWXYZ";
static const Layer japanese_plain = "0123456789-^\\@[;:],./\0abcdefghijklmnopqrstuvwxyz";
static const Layer japanese_shift = "\0!\"#$%&'()=~|`{+*}<>?_ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/* clang-format off */
static const Layer international_graph = {
    0x09, 0xAC, 0xAB, 0xBA, 0xEF, 0xBD, 0xF4, 0xFB, 0xEC, 0x07, 0x17, 0xF1, 0x1E, 0x01, 0x0D, 0x06,
    0x05, 0xBB, 0xF3, 0xF2, 0x1D, 0x00, 0xC4, 0x11, 0xBC, 0xC7, 0xCD, 0x14, 0x15, 0x13, 0xDC, 0xC6,
    0xDD, 0xC8, 0x0B, 0x1B, 0xC2, 0xDB, 0xCC, 0x18, 0xD2, 0x12, 0xC0, 0x1A, 0xCF, 0x1C, 0x19, 0x0F,
};

static const Layer international_shift_graph = {
    0x0A, 0x00, 0xFD, 0xFC, 0x00, 0x00, 0xF5, 0x00, 0x00, 0x08, 0x1F, 0xF0, 0x16, 0x02, 0x0E, 0x04,
    0x03, 0xF7, 0xAE, 0xAF, 0xF6, 0x00, 0xFE, 0x00, 0xFA, 0xC1, 0xCE, 0xD4, 0x10, 0xD6, 0xDF, 0xCA,
    0xDE, 0xC9, 0x0C, 0xD3, 0xC3, 0xD7, 0xCB, 0xA9, 0xD1, 0x00, 0xC5, 0xD5, 0xD0, 0xF9, 0xAA, 0xF8,
};

static const Layer international_code = {
    0xEB, 0x9F, 0xD9, 0xBF, 0x9B, 0x98, 0xE0, 0xE1, 0xE7, 0x87, 0xEE, 0xE9, 0x00, 0xED, 0xDA, 0xB7,
    0xB9, 0xE5, 0x86, 0xA6, 0xA7, 0x00, 0x84, 0x97, 0x8D, 0x8B, 0x8C, 0x94, 0x81, 0xB1, 0xA1, 0x91,
    0xB3, 0xB5, 0xE6, 0xA4, 0xA2, 0xA3, 0x83, 0x93, 0x89, 0x96, 0x82, 0x95, 0x88, 0x8A, 0xA0, 0x85,
};

static const Layer international_shift_code = {
    0xD8, 0xAD, 0x9E, 0xBE, 0x9C, 0x9D, 0x00, 0x00, 0xE2, 0x80, 0x00, 0x00, 0x00, 0xE8, 0xEA, 0xB6,
    0xB8, 0xE4, 0x8F, 0x00, 0xA8, 0x00, 0x8E, 0x00, 0x00, 0x00, 0x00, 0x99, 0x9A, 0xB0, 0x00, 0x92,
    0xB2, 0xB4, 0x00, 0xA5, 0x00, 0xE3, 0x00, 0x00, 0x00, 0x00, 0x90, 0x00, 0x00, 0x00, 0x00, 0x00,
};

static const Layer japanese_graph = {
    0x0F, 0x07, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06, 0x0D, 0x0E, 0x17, 0x00, 0x09, 0x00, 0x84, 0x82,
    0x81, 0x85, 0x1F, 0x1D, 0x80, 0x83, 0x00, 0x1B, 0x1A, 0x14, 0x18, 0x15, 0x13, 0x0A, 0x16, 0x00,
    0x00, 0x1E, 0x0B, 0x00, 0x00, 0x10, 0x00, 0x12, 0x0C, 0x19, 0x00, 0x11, 0x00, 0x1C, 0x08, 0x00,
};

/* KANA locked, in the JIS arrangement */
static const Layer japanese_kana = {
    0xFC, 0xE7, 0xEC, 0x91, 0x93, 0x94, 0x95, 0xF4, 0xF5, 0xF6, 0xEE, 0xED, 0xB0, 0xDE, 0xDF, 0xFA,
    0x99, 0xF1, 0xE8, 0xF9, 0xF2, 0xFB, 0xE1, 0x9A, 0x9F, 0x9C, 0x92, 0xEA, 0x97, 0x98, 0xE6, 0xEF,
    0xE9, 0xF8, 0xF3, 0xF0, 0xF7, 0x9E, 0xE0, 0x9D, 0xE4, 0x96, 0xE5, 0xEB, 0xE3, 0x9B, 0xFD, 0xE2,
};

/* The same with SHIFT */
static const Layer japanese_shift_kana = {
    0x86, 0x00, 0x00, 0x87, 0x89, 0x8A, 0x8B, 0x8C, 0x8D, 0x8E, 0x00, 0x00, 0x00, 0x00, 0xA2, 0x00,
    0x00, 0xA3, 0xA4, 0xA1, 0xA5, 0x00, 0x00, 0x00, 0x00, 0x00, 0x88, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x8F,
};
/* clang-format on */

/* From ESC to the end of the numeric pad, the same everywhere. STOP gives no character. */
static const uint8_t common_keys[MATRIX_KEYS - MATRIX_ESC + 1] =
    "\x1B\t\0\b\x18\r \x0B\x12\x7F\x1D\x1E\x1F\x1C"
    "*+/0123456789-,.";

/* The dead key's accents go by SHIFT and CODE: grave, acute, circumflex, diaeresis. */
enum { ACCENTS = 4, CONTROL_MASK = 0x1F };
static const char vowels[] = "aeiouy";
static const uint8_t accented[ACCENTS][sizeof vowels - 1] = {
    {0x85, 0x8A, 0x8D, 0x95, 0x97, 'y'},
    {0xA0, 0x82, 0xA1, 0xA2, 0xA3, 'y'},
    {0x83, 0x88, 0x8C, 0x93, 0x96, 'y'},
    {0x84, 0x89, 0x8B, 0x94, 0x81, 0x98},
};

/* The accented letters that have a capital, and those capitals. */
static const char small_accented[] = "\x81\x82\x84\x86\x87\x91\x94\xA4\xB1\xB3\xB5\xB7\xB9";
static const char capital_accented[] = "\x9A\x90\x8E\x8F\x80\x92\x99\xA5\xB0\xB2\xB4\xB6\xB8";

static bool is_letter(int character)
{
    return character < KEY_GRAPHIC && is_capital(to_capital((uint8_t)character));
}

static int capital(int character)
{
    if (is_letter(character))
        return to_capital((uint8_t)character);
    const char *small = character >= 0x80 && character <= 0xFF ? strchr(small_accented, character) : NULL;
    return small ? (uint8_t)capital_accented[small - small_accented] : character;
}

uint8_t key_layout_katakana(uint8_t character)
{
    /* The katakana lie together between the two runs of hiragana. */
    enum { FIRST_LOW = 0x86, LAST_LOW = 0x9F, FIRST_HIGH = 0xE0, LAST_HIGH = 0xFD, DISTANCE = 0x20 };
    if (character >= FIRST_LOW && character <= LAST_LOW)
        return (uint8_t)(character + DISTANCE);
    return character >= FIRST_HIGH && character <= LAST_HIGH ? (uint8_t)(character - DISTANCE) : character;
}

static const uint8_t *choose_layer(KeyLayout layout, uint8_t modifiers)
{
    bool shift = modifiers & MODIFIER_SHIFT;
    if (modifiers & MODIFIER_CTRL)
        modifiers = 0;
    if (layout == KEY_LAYOUT_JAPANESE) {
        if (modifiers & MODIFIER_GRAPH)
            return japanese_graph;
        if (modifiers & MODIFIER_CODE)
            return shift ? japanese_shift_kana : japanese_kana;
        return shift ? japanese_shift : japanese_plain;
    }
    if (modifiers & MODIFIER_GRAPH)
        return shift ? international_shift_graph : international_graph;
    if (modifiers & MODIFIER_CODE)
        return shift ? international_shift_code : international_code;
    return shift ? international_shift : international_plain;
}

static int layer_character(KeyLayout layout, KeyStroke stroke)
{
    int character = choose_layer(layout, stroke.modifiers)[stroke.key];
    if (character == 0)
        return KEY_NOTHING;
    if (stroke.modifiers & MODIFIER_CTRL)
        return character >= '@' ? character & CONTROL_MASK : character;
    if (character < ' ')
        return character + KEY_GRAPHIC;
    if (!(stroke.modifiers & MODIFIER_CAPS))
        return character;
    if (layout == KEY_LAYOUT_JAPANESE && character >= 0x80)
        return key_layout_katakana((uint8_t)character);
    return capital(character);
}

int key_layout_character(KeyLayout layout, KeyStroke stroke)
{
    if (stroke.key < MATRIX_SHIFT)
        return layer_character(layout, stroke);
    if (stroke.key < MATRIX_ESC || stroke.key == MATRIX_STOP || stroke.key >= MATRIX_KEYS)
        return KEY_NOTHING;
    if (stroke.key == MATRIX_HOME && stroke.modifiers & MODIFIER_SHIFT)
        return CHAR_CLEAR;
    return common_keys[stroke.key - MATRIX_ESC];
}

int key_layout_accent(int character, uint8_t modifiers)
{
    const char *vowel = is_letter(character) ? strchr(vowels, character | ('a' - 'A')) : NULL;
    if (!vowel)
        return character;
    unsigned accent = (modifiers & MODIFIER_SHIFT ? 1 : 0) + (modifiers & MODIFIER_CODE ? 2 : 0);
    int small = accented[accent][vowel - vowels];
    if (character == *vowel)
        return small;
    return capital(small) != small ? capital(small) : character;
}

/* Keys of their own come before CTRL and a letter, and the main keys before the numeric pad. */
static bool find_stroke(KeyLayout layout, int character, KeyStroke *stroke)
{
    static const uint8_t tried[] = {
        0,
        MODIFIER_SHIFT,
        MODIFIER_CTRL,
        MODIFIER_CTRL | MODIFIER_SHIFT,
        MODIFIER_GRAPH,
        MODIFIER_GRAPH | MODIFIER_SHIFT,
        MODIFIER_CODE,
        MODIFIER_CODE | MODIFIER_SHIFT,
        MODIFIER_CODE | MODIFIER_CAPS,
        MODIFIER_CODE | MODIFIER_CAPS | MODIFIER_SHIFT,
    };
    for (size_t i = 0; i < sizeof tried; i++) {
        stroke->modifiers = tried[i];
        for (stroke->key = 0; stroke->key < MATRIX_KEYPAD; stroke->key++)
            if (key_layout_character(layout, *stroke) == character)
                return true;
    }
    return false;
}

size_t key_layout_strokes(KeyLayout layout, int character, KeyStroke strokes[KEY_STROKES_MAX])
{
    KeyStroke stroke;
    if (character == KEY_NOTHING || !find_stroke(layout, character, &stroke))
        return 0;
    uint8_t locks = layout == KEY_LAYOUT_JAPANESE ? stroke.modifiers & (MODIFIER_CODE | MODIFIER_CAPS) : 0;
    size_t count = 0;
    if (locks & MODIFIER_CODE)
        strokes[count++] = (KeyStroke){MATRIX_CODE, 0};
    if (locks & MODIFIER_CAPS)
        strokes[count++] = (KeyStroke){MATRIX_CAPS, 0};
    size_t lock_count = count;
    strokes[count++] = (KeyStroke){stroke.key, (uint8_t)(stroke.modifiers & ~locks)};
    for (size_t i = 0; i < lock_count; i++)
        strokes[count++] = strokes[i];
    return count;
}
