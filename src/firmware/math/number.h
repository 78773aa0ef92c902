/* A number of one of BASIC's three numeric types. */
#ifndef TTYMSX_FIRMWARE_MATH_NUMBER_H
#define TTYMSX_FIRMWARE_MATH_NUMBER_H

#include "firmware/math/bcd.h"

/* As in VALTYP: the size in bytes. */
typedef enum { NUMBER_INTEGER = 2, NUMBER_SINGLE = 4, NUMBER_DOUBLE = 8 } NumberType;

typedef struct {
    NumberType type;
    int16_t integer; /* if the type is NUMBER_INTEGER */
    Bcd real;        /* otherwise */
} Number;

static inline Number number_from_integer(int16_t integer)
{
    return (Number){.type = NUMBER_INTEGER, .integer = integer};
}

static inline Number number_from_real(NumberType type, Bcd real)
{
    return (Number){.type = type, .real = real};
}

static inline Bcd number_to_real(Number number)
{
    return number.type == NUMBER_INTEGER ? bcd_from_integer(number.integer) : number.real;
}

#endif
