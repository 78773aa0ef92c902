/* Reading tokenised text: stepping through a line, and turning it back into what was typed. */
#ifndef TTYMSX_FIRMWARE_PROGRAM_LISTER_H
#define TTYMSX_FIRMWARE_PROGRAM_LISTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The 64K in which the text lies. */
typedef struct {
    uint8_t (*peek)(void *context, uint16_t address);
    void *context;
} TextMemory;

/* Steps over one item at a time: a character, a keyword, or a constant with its value. */
typedef struct {
    TextMemory memory;
    uint16_t address; /* of the current item */
    uint8_t code;     /* its first byte */
    bool literal;     /* it is in a string, a remark or DATA, and so is just a character */
    uint32_t next;
    bool in_string, in_data, in_remark;
} LineWalk;

/* `line` is the address of a line's link. */
LineWalk line_walk(TextMemory memory, uint16_t line);
/* False at the line's closing zero, or at the end of memory. */
bool line_walk_next(LineWalk *walk);

enum { LISTED_NUMBER_SIZE = 6, LISTED_TEXT_MAX = 255 /* where LIST cuts a line */ };

/* Writes a line's number, a blank and at most `most` characters of its text. Returns the length. */
size_t list_line(TextMemory memory, uint16_t line, uint8_t *text, size_t most);

#endif
