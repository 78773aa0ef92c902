/* The MSX character sets and Unicode. The two mappings are by Rebecca Bettencourt (2021). */
#include "formats/charset.h"

#include <string.h>

enum {
    GRAPHIC_COUNT = 0x20,
    FIRST_HIGH = 0x7F,
    HIGH_COUNT = 0x100 - FIRST_HIGH,
    JAPANESE_YEN = 0x5C,
    JAPANESE_FULL_STOP = 0xA1,
    JAPANESE_VOICED_MARK = 0xDE,
    JAPANESE_HALF_VOICED_MARK = 0xDF
};

/* The glyphs below and above ASCII. A 0 shows nothing. */
typedef struct {
    uint32_t graphic[GRAPHIC_COUNT];
    uint32_t high[HIGH_COUNT];
} Mapping;

static const Mapping international = {
    {0x0000, 0x263A, 0x263B, 0x2665, 0x2666, 0x2663, 0x2660, 0x2022, 0x25D8, 0x25CB, 0x25D9,
     0x2642, 0x2640, 0x266A, 0x266B, 0x263C, 0x27CA, 0x2534, 0x252C, 0x2524, 0x251C, 0x253C,
     0x2502, 0x2500, 0x250C, 0x2510, 0x2514, 0x2518, 0x2573, 0x2571, 0x2572, 0x1FBAF},
    {0x2302, 0x00C7, 0x00FC,  0x00E9,  0x00E2,  0x00E4,  0x00E0,  0x00E5,  0x00E7,  0x00EA,  0x00EB,  0x00E8,
     0x00EF, 0x00EE, 0x00EC,  0x00C4,  0x00C5,  0x00C9,  0x00E6,  0x00C6,  0x00F4,  0x00F6,  0x00F2,  0x00FB,
     0x00F9, 0x00FF, 0x00D6,  0x00DC,  0x00A2,  0x00A3,  0x00A5,  0x20A7,  0x0192,  0x00E1,  0x00ED,  0x00F3,
     0x00FA, 0x00F1, 0x00D1,  0x00AA,  0x00BA,  0x00BF,  0x2310,  0x00AC,  0x00BD,  0x00BC,  0x00A1,  0x00AB,
     0x00BB, 0x00C3, 0x00E3,  0x0128,  0x0129,  0x00D5,  0x00F5,  0x0168,  0x0169,  0x0132,  0x0133,  0x00BE,
     0x223D, 0x25C7, 0x2030,  0x00B6,  0x00A7,  0x2582,  0x259A,  0x2586,  0x1FB82, 0x25AC,  0x1FB85, 0x258E,
     0x259E, 0x258A, 0x1FB87, 0x1FB8A, 0x1FB99, 0x1FB98, 0x1FB6D, 0x1FB6F, 0x1FB6C, 0x1FB6E, 0x1FB9A, 0x1FB9B,
     0x2598, 0x2597, 0x259D,  0x2596,  0x1FB96, 0x0394,  0x2021,  0x03C9,  0x2588,  0x2584,  0x258C,  0x2590,
     0x2580, 0x03B1, 0x00DF,  0x0393,  0x03C0,  0x03A3,  0x03C3,  0x00B5,  0x03C4,  0x03A6,  0x0398,  0x03A9,
     0x03B4, 0x221E, 0x2205,  0x2208,  0x2229,  0x2261,  0x00B1,  0x2265,  0x2264,  0x2320,  0x2321,  0x00F7,
     0x2248, 0x00B0, 0x2219,  0x00B7,  0x221A,  0x207F,  0x00B2,  0x25A0,  0x0000}};

static const Mapping japanese = {
    {0x0000, 0x6708, 0x706B, 0x6C34, 0x6728, 0x91D1, 0x571F, 0x65E5, 0x5E74, 0x5186, 0x6642,
     0x5206, 0x79D2, 0x767E, 0x5343, 0x4E07, 0x03C0, 0x2534, 0x252C, 0x2524, 0x251C, 0x253C,
     0x2502, 0x2500, 0x250C, 0x2510, 0x2514, 0x2518, 0x2573, 0x5927, 0x4E2D, 0x5C0F},
    {0x0000, 0x2660, 0x2665, 0x2663, 0x2666, 0x25CB, 0x25CF, 0x3092, 0x3041, 0x3043, 0x3045, 0x3047, 0x3049,
     0x3083, 0x3085, 0x3087, 0x3063, 0x0000, 0x3042, 0x3044, 0x3046, 0x3048, 0x304A, 0x304B, 0x304D, 0x304F,
     0x3051, 0x3053, 0x3055, 0x3057, 0x3059, 0x305B, 0x305D, 0x3000, 0x3002, 0x300C, 0x300D, 0x3001, 0x30FB,
     0x30F2, 0x30A1, 0x30A3, 0x30A5, 0x30A7, 0x30A9, 0x30E3, 0x30E5, 0x30E7, 0x30C3, 0x30FC, 0x30A2, 0x30A4,
     0x30A6, 0x30A8, 0x30AA, 0x30AB, 0x30AD, 0x30AF, 0x30B1, 0x30B3, 0x30B5, 0x30B7, 0x30B9, 0x30BB, 0x30BD,
     0x30BF, 0x30C1, 0x30C4, 0x30C6, 0x30C8, 0x30CA, 0x30CB, 0x30CC, 0x30CD, 0x30CE, 0x30CF, 0x30D2, 0x30D5,
     0x30D8, 0x30DB, 0x30DE, 0x30DF, 0x30E0, 0x30E1, 0x30E2, 0x30E4, 0x30E6, 0x30E8, 0x30E9, 0x30EA, 0x30EB,
     0x30EC, 0x30ED, 0x30EF, 0x30F3, 0x309B, 0x309C, 0x305F, 0x3061, 0x3064, 0x3066, 0x3068, 0x306A, 0x306B,
     0x306C, 0x306D, 0x306E, 0x306F, 0x3072, 0x3075, 0x3078, 0x307B, 0x307E, 0x307F, 0x3080, 0x3081, 0x3082,
     0x3084, 0x3086, 0x3088, 0x3089, 0x308A, 0x308B, 0x308C, 0x308D, 0x308F, 0x3093, 0x0000, 0x0000}};

/* What web pages and word processors put for a character that an MSX has. */
static const struct {
    uint16_t first, last, plain;
} stand_ins[] = {
    {0x00A0, 0x00A0, ' '},    {0x2000, 0x200A, ' '},    {0x202F, 0x202F, ' '},    {0x205F, 0x205F, ' '},
    {0x3000, 0x3000, ' '},    {0x2018, 0x201B, '\''},   {0x2032, 0x2032, '\''},   {0x201C, 0x201F, '"'},
    {0x2033, 0x2033, '"'},    {0x2010, 0x2015, '-'},    {0x2212, 0x2212, '-'},    {0x03B2, 0x03B2, 0x00DF},
    {0x03BC, 0x03BC, 0x00B5}, {0x2126, 0x2126, 0x03A9}, {0x212B, 0x212B, 0x00C5}, {0x2206, 0x2206, 0x0394},
    {0x3099, 0x3099, 0x309B}, {0x309A, 0x309A, 0x309C}, {0xFFE5, 0xFFE5, 0x00A5},
};

static const struct {
    uint16_t accent;
    const char *letters;
    const uint_least16_t *composed;
} accented_letters[] = {
    {0x0300, "aeiou", u"àèìòù"},
    {0x0301, "eEaiou", u"éÉáíóú"},
    {0x0302, "aeiou", u"âêîôû"},
    {0x0303, "nNAaIiOoUu", u"ñÑÃãĨĩÕõŨũ"},
    {0x0308, "uaeiAoyOU", u"üäëïÄöÿÖÜ"},
    {0x030A, "aA", u"åÅ"},
    {0x0327, "Cc", u"Çç"},
};

static uint32_t shown_by(Charset charset, uint8_t glyph)
{
    const Mapping *mapping = charset == CHARSET_JAPANESE ? &japanese : &international;
    if (glyph < GRAPHIC_COUNT)
        return mapping->graphic[glyph];
    if (glyph >= FIRST_HIGH)
        return mapping->high[glyph - FIRST_HIGH];
    return charset == CHARSET_JAPANESE && glyph == JAPANESE_YEN ? u'¥' : glyph;
}

uint32_t charset_to_unicode(Charset charset, uint8_t glyph)
{
    uint32_t character = shown_by(charset, glyph);
    return character != 0 ? character : ' ';
}

size_t charset_read_text(Charset charset, const uint8_t *text, size_t size, uint32_t *character)
{
    uint8_t graphic = size > 1 ? (uint8_t)(text[1] - CHARSET_GRAPHIC_OFFSET) : 0;
    if (text[0] == CHARSET_GRAPHIC_PREFIX && graphic > 0 && graphic < GRAPHIC_COUNT) {
        *character = shown_by(charset, graphic);
        return 2;
    }
    *character = text[0] == '\t' ? '\t' : text[0] >= GRAPHIC_COUNT ? shown_by(charset, text[0]) : 0;
    if (*character == 0)
        *character = CHARSET_PRIVATE_BYTES + text[0];
    return 1;
}

static size_t write_exactly(Charset charset, uint32_t character, uint8_t text[CHARSET_MAX_BYTES])
{
    if (character < 0x80 || (character & ~0xFFu) == CHARSET_PRIVATE_BYTES) {
        text[0] = (uint8_t)character;
        return 1;
    }
    for (unsigned glyph = UINT8_MAX; glyph > 0; glyph--) {
        if (shown_by(charset, (uint8_t)glyph) != character)
            continue;
        text[0] = glyph < GRAPHIC_COUNT ? CHARSET_GRAPHIC_PREFIX : (uint8_t)glyph;
        text[1] = (uint8_t)(glyph + CHARSET_GRAPHIC_OFFSET);
        return glyph < GRAPHIC_COUNT ? 2 : 1;
    }
    return 0;
}

static uint32_t plain_form(uint32_t character)
{
    for (size_t i = 0; i < sizeof stand_ins / sizeof *stand_ins; i++)
        if (character >= stand_ins[i].first && character <= stand_ins[i].last)
            return stand_ins[i].plain;
    return character >= u'！' && character <= u'～' ? character - u'！' + '!' : character;
}

/* Half-width kana are in the MSX's order. A voiced kana follows its plain one in Unicode, and is two
 * characters on an MSX. */
static size_t write_other_kana(uint32_t character, uint8_t text[CHARSET_MAX_BYTES])
{
    if (character >= u'｡' && character <= u'ﾟ') {
        text[0] = (uint8_t)(character - u'｡' + JAPANESE_FULL_STOP);
        return 1;
    }
    uint32_t plain = character == u'ヴ' ? u'ウ' : character - 1;
    if (character != u'ヴ' && !(plain >= u'か' && plain < u'ぽ') && !(plain >= u'カ' && plain < u'ポ'))
        return 0;
    bool voiced = write_exactly(CHARSET_JAPANESE, plain, text) != 0;
    if (!voiced)
        write_exactly(CHARSET_JAPANESE, plain - 1, text);
    text[1] = voiced ? JAPANESE_VOICED_MARK : JAPANESE_HALF_VOICED_MARK;
    return 2;
}

size_t charset_from_unicode(Charset charset, uint32_t character, uint8_t text[CHARSET_MAX_BYTES])
{
    size_t size = write_exactly(charset, character, text);
    if (size == 0)
        size = write_exactly(charset, plain_form(character), text);
    if (size == 0 && charset == CHARSET_JAPANESE)
        size = write_other_kana(character, text);
    return size;
}

bool unicode_is_combining(uint32_t character)
{
    return character >= 0x0300 && character <= 0x036F;
}

uint32_t unicode_compose(uint32_t letter, uint32_t accent)
{
    for (size_t i = 0; i < sizeof accented_letters / sizeof *accented_letters; i++) {
        const char *letters = accented_letters[i].letters;
        const char *found = letter < 0x80 ? strchr(letters, (int)letter) : NULL;
        if (found && accent == accented_letters[i].accent)
            return accented_letters[i].composed[found - letters];
    }
    return 0;
}

size_t utf8_encode(uint32_t character, char text[UTF8_MAX_BYTES])
{
    static const uint8_t first_byte_marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, character >>= 6)
        text[i] = (char)(0x80 | (character & 0x3F));
    text[0] = (char)(first_byte_marks[size - 1] | character);
    return size;
}

int utf8_decode(const uint8_t *text, size_t size, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    if (size == 0)
        return 0;
    if (text[0] >= 0xF5 || (text[0] >= 0x80 && text[0] < 0xC2))
        return -1;
    size_t length = text[0] < 0x80 ? 1 : text[0] < 0xE0 ? 2 : text[0] < 0xF0 ? 3 : 4;
    uint32_t value = length == 1 ? text[0] : text[0] & 0x7Fu >> length;
    for (size_t i = 1; i < length; i++) {
        if (i == size)
            return 0;
        if ((text[i] & 0xC0) != 0x80)
            return -1;
        value = value << 6 | (text[i] & 0x3F);
    }
    if (value < smallest[length - 1] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return -1;
    *character = value;
    return (int)length;
}
