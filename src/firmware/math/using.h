/* The fields of PRINT USING. The statement's loop is: while using_field finds no field at the current place
 * in the format, print that character; otherwise evaluate a value, lay it out, and step over the field. */
#ifndef TTYMSX_FIRMWARE_MATH_USING_H
#define TTYMSX_FIRMWARE_MATH_USING_H

#include <stddef.h>

#include "firmware/math/bcd.h"

typedef enum {
    USING_NO_FIELD,
    USING_FIXED_STRING, /* cut or padded with blanks to the field's length */
    USING_WHOLE_STRING,
    USING_NUMBER,
} UsingKind;

/* The bits that PUFOUT takes in A. */
enum {
    USING_EXPONENT = 0x01,
    USING_TRAILING_SIGN = 0x04,
    USING_PLUS = 0x08,
    USING_DOLLAR = 0x10,
    USING_ASTERISKS = 0x20,
    USING_COMMAS = 0x40,
};

enum { USING_MAX_PLACES = 24, USING_TEXT_SIZE = 64 };

typedef struct {
    UsingKind kind;
    size_t length; /* in the format */
    unsigned flags;
    unsigned before; /* places before the point */
    unsigned after;  /* the point and the places after it */
} UsingField;

/* The field that starts at the first of `size` characters, if any. */
UsingField using_field(const uint8_t *format, size_t size);

/* Lays out a number in a USING_NUMBER field, with a terminator, and returns the length.
 * More than USING_MAX_PLACES places are an Illegal function call. */
size_t using_format(const UsingField *field, Bcd x, char text[USING_TEXT_SIZE], MathStatus *status);

#endif
