/* Numbers to text and back, as PRINT, STR$, VAL and the tokeniser need them. */
#ifndef TTYMSX_FIRMWARE_MATH_NUMBER_TEXT_H
#define TTYMSX_FIRMWARE_MATH_NUMBER_TEXT_H

#include <stddef.h>

#include "firmware/math/number.h"

enum { NUMBER_TEXT_SIZE = 24 };

/* Writes what STR$ gives, a blank or a minus first, with a terminator. Returns the length. */
size_t number_format(Number number, char text[NUMBER_TEXT_SIZE]);

/* The same for a word in base 2, 8, 10 or 16, with no sign place and no leading zeros. */
size_t number_format_word(uint16_t word, unsigned base, char text[NUMBER_TEXT_SIZE]);

/* Writes E, a sign and two digits, and returns their end. */
char *number_put_exponent(char *text, int exponent);

/* Reads as VAL does: blanks, a sign and a constant, or &H, &O or &B and digits. Nothing usable gives 0.
 * *used is the number of characters up to the first that is neither used nor a blank.
 * Fails with Overflow, or with Syntax error for & before anything but H, O or B. */
Number number_parse(const uint8_t *text, size_t size, size_t *used, MathStatus *status);

#endif
