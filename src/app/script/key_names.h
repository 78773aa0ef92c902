/* The names by which scripts know keys and joystick buttons. */
#ifndef TTYMSX_APP_SCRIPT_KEY_NAMES_H
#define TTYMSX_APP_SCRIPT_KEY_NAMES_H

#include <stdio.h>
#include <ttymsx/ttymsx.h>

enum { KEY_IS_CHARACTER = 1 << 24 }; /* added to a Unicode character, whose key depends on the layout */

/* A key of the matrix by its name or as "row.bit", or one character. */
bool key_named(const char *name, uint32_t *key);
void print_key_name(FILE *out, unsigned key);
/* The TTYMSX_JOY_ bits are named from the lowest; NULL ends the list. */
extern const char *const button_names[];

#endif
