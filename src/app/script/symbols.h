/* Labels from an assembler's symbol file. */
#ifndef TTYMSX_APP_SCRIPT_SYMBOLS_H
#define TTYMSX_APP_SCRIPT_SYMBOLS_H

#include "formats/buffer.h"

typedef struct {
    Buffer names;
    Buffer list; /* of Symbol, by address */
} Symbols;

/* Adds the lines of the form "name EQU value" or "name: equ value", as pasmo and sjasm write them. */
bool symbols_load(Symbols *symbols, const char *path);
void symbols_free(Symbols *symbols);
bool symbols_find(const Symbols *symbols, const char *name, uint32_t *value);
/* NULL if no label has that value. */
const char *symbols_name(const Symbols *symbols, uint32_t value);

/* Decimal, or hexadecimal as 0x1F, $1F, #1F, &H1F or 1Fh, or binary as &B101. */
bool parse_number(const char *text, uint32_t *value);

#endif
