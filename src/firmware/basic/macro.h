/* Reads the macro languages of PLAY and DRAW from a string in RAM. Case and blanks never matter. Faults are
 * raised as BASIC errors. */
#ifndef TTYMSX_FIRMWARE_BASIC_MACRO_H
#define TTYMSX_FIRMWARE_BASIC_MACRO_H

#include "firmware/firmware.h"

enum { MACRO_END = -1, MACRO_MAX_DEPTH = 64 };

typedef struct {
    uint16_t address;
    uint8_t length;
} MacroText;

typedef struct {
    MacroText text; /* what is left of the innermost string */
    MacroText outer[MACRO_MAX_DEPTH];
    unsigned depth;
} Macro;

/* Evaluates the string expression at the text pointer and starts reading it. A temporary is freed, so read
 * it all before making another string. */
void macro_open_expression(Firmware *fw, Macro *macro);
/* Starts reading the `length` characters at `address`. */
void macro_open(Macro *macro, uint16_t address, uint8_t length);

/* Whether nothing is left, in any of the strings. */
bool macro_finished(Firmware *fw, Macro *macro);
/* Takes the next command's character, in upper case, or returns MACRO_END. `Xname;` is followed here, and
 * never returned. */
int macro_command(Firmware *fw, Macro *macro);
/* The command's next character, in upper case and not taken; MACRO_END at the end of the innermost string. */
int macro_peek(Firmware *fw, Macro *macro);
/* Takes that character if it is `wanted`. */
bool macro_accept(Firmware *fw, Macro *macro, int wanted);

/* False if a letter or the end of the string comes next: the command then has no number. */
bool macro_has_number(Firmware *fw, Macro *macro);
bool macro_has_digit(Firmware *fw, Macro *macro);
/* An optional sign, then digits (up to 65535) or `=name;`. The result is modulo 65536. A `;` after digits is
 * left for the caller. */
uint16_t macro_number(Firmware *fw, Macro *macro);

/* Keeps the place on the Z80's stack, for a statement that leaves C. */
void macro_push(Firmware *fw, const Macro *macro);
void macro_pop(Firmware *fw, Macro *macro);

#endif
