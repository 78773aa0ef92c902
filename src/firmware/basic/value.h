/* What an expression yields, and the operations on numbers. These charge their time and raise their
 * errors, Type mismatch for a string among them. */
#ifndef TTYMSX_FIRMWARE_BASIC_VALUE_H
#define TTYMSX_FIRMWARE_BASIC_VALUE_H

#include "firmware/basic/errors.h"
#include "firmware/firmware.h"
#include "firmware/math/bcd.h"

/* As in VALTYP: each is also the size of such a value in memory. */
typedef enum { TYPE_INTEGER = 2, TYPE_STRING = 3, TYPE_SINGLE = 4, TYPE_DOUBLE = 8 } ValueType;

typedef struct {
    ValueType type;
    union {
        int16_t integer;
        uint16_t descriptor; /* the guest's address of a string's length and address */
        Bcd real;
    };
} Value;

static inline Value value_integer(int16_t integer)
{
    return (Value){.type = TYPE_INTEGER, .integer = integer};
}

static inline Value value_single(Bcd real)
{
    return (Value){.type = TYPE_SINGLE, .real = real};
}

static inline Value value_double(Bcd real)
{
    return (Value){.type = TYPE_DOUBLE, .real = real};
}

static inline Value value_string(uint16_t descriptor)
{
    return (Value){.type = TYPE_STRING, .descriptor = descriptor};
}

static inline void value_require_number(Firmware *fw, Value value)
{
    if (value.type == TYPE_STRING)
        basic_error(fw, ERR_TYPE_MISMATCH);
}

/* -1, 0 or 1. The value must not be a string. */
static inline int value_sign(Value value)
{
    return value.type == TYPE_INTEGER ? (value.integer > 0) - (value.integer < 0) : bcd_sign(value.real);
}

Bcd value_load_real(Firmware *fw, ValueType type, uint16_t address);

/* A value as it lies in a variable; a string's is the descriptor at that address. Neither takes time. */
static inline Value value_load(Firmware *fw, ValueType type, uint16_t address)
{
    if (type == TYPE_INTEGER)
        return value_integer((int16_t)fw_peek16(fw, address));
    if (type == TYPE_STRING)
        return value_string(address);
    return (Value){.type = type, .real = value_load_real(fw, type, address)};
}

void value_store(Firmware *fw, uint16_t address, Value value);

/* Where in DAC an integer, or the address of a descriptor, lies. */
enum { DAC_WORD = DAC + 2 };

/* The value in VALTYP and DAC, where machine code gives and takes it. */
Value value_from_dac(Firmware *fw);
void value_to_dac(Firmware *fw, Value value);

/* ---- Defined with the arithmetic, in operators.c ---- */

/* To any type, as assignment converts. A string stays a string. */
Value value_convert(Firmware *fw, Value value, ValueType type);
/* -32768 to 65535, as PEEK and HEX$ take it. */
uint16_t value_to_address(Firmware *fw, Value value);
/* The binary operator with this token, from TOKEN_PLUS to TOKEN_BACKSLASH. */
Value value_operate(Firmware *fw, uint8_t token, Value left, Value right);
/* -1, 0 or 1 as left is below, equal to or above right. */
int value_compare(Firmware *fw, Value left, Value right);
/* The caller charges COST_UNARY. */
Value value_negate(Firmware *fw, Value value);

#endif
