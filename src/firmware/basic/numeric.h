/* Between BASIC's values and the plain numbers of the arithmetic, and what the Math-Pack shares
 * with BASIC. */
#ifndef TTYMSX_FIRMWARE_BASIC_NUMERIC_H
#define TTYMSX_FIRMWARE_BASIC_NUMERIC_H

#include "firmware/basic/value.h"
#include "firmware/math/functions.h"
#include "firmware/math/number.h"

static inline Value value_from_number(Number number)
{
    if (number.type == NUMBER_INTEGER)
        return value_integer(number.integer);
    return (Value){.type = (ValueType)number.type, .real = number.real};
}

/* The value must not be a string. */
static inline Number value_to_number(Value value)
{
    if (value.type == TYPE_INTEGER)
        return number_from_integer(value.integer);
    return number_from_real((NumberType)value.type, value.real);
}

/* The functions of those names, once their argument has been evaluated. */
typedef Value ValueFunction(Firmware *fw, Value x);
ValueFunction value_abs, value_sgn, value_fix, value_rnd;
ValueFunction value_sqr, value_sin, value_cos, value_tan, value_atn, value_log, value_exp;

#endif
