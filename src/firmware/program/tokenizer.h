/* A line of BASIC from the way it is typed to the way it is stored. */
#ifndef TTYMSX_FIRMWARE_PROGRAM_TOKENIZER_H
#define TTYMSX_FIRMWARE_PROGRAM_TOKENIZER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LINE_MAX_TOKENS = 314 };

typedef struct {
    bool numbered;
    uint16_t number;
    bool empty; /* nothing but blanks follows the number */
    size_t size;
    uint8_t tokens[LINE_MAX_TOKENS + 1]; /* a zero follows them */
} TokenizedLine;

/* A line number that is too large refuses a typed line. In a file, the digits left over start the text. */
typedef enum { LINE_TYPED, LINE_LOADED } LineSource;

/* Tokenises text up to its end or a zero. Returns 0, or the code of the BASIC error that refuses the line. */
uint8_t tokenize_line(TokenizedLine *line, const uint8_t *text, size_t size, LineSource source);

#endif
