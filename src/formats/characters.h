/* The MSX's control codes, and the classes of ASCII characters, whatever the host's locale. */
#ifndef TTYMSX_FORMATS_CHARACTERS_H
#define TTYMSX_FORMATS_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    CHAR_BREAK = 0x03,
    CHAR_BELL = 0x07,
    CHAR_BACKSPACE = 0x08,
    CHAR_TAB = 0x09,
    CHAR_LINE_FEED = 0x0A,
    CHAR_HOME = 0x0B,
    CHAR_CLEAR = 0x0C,
    CHAR_RETURN = 0x0D,
    CHAR_INSERT = 0x12,
    CHAR_ERASE_LINE = 0x15,
    CHAR_SELECT = 0x18,
    CHAR_END_MARK = 0x1A, /* ends a text file */
    CHAR_ESCAPE = 0x1B,
    CHAR_RIGHT = 0x1C,
    CHAR_LEFT = 0x1D,
    CHAR_UP = 0x1E,
    CHAR_DOWN = 0x1F,
    CHAR_DELETE = 0x7F,
};

static inline bool is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_capital(int character)
{
    return character >= 'A' && character <= 'Z';
}

/* What BASIC passes over between the items of a line. */
static inline bool is_blank(int character)
{
    return character == ' ' || character == CHAR_TAB || character == CHAR_LINE_FEED;
}

static inline uint8_t to_capital(uint8_t character)
{
    return character >= 'a' && character <= 'z' ? (uint8_t)(character - 'a' + 'A') : character;
}

#endif
