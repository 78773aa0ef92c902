/* Conversions and operators on BASIC's numbers, each charged what it takes the original. */
#include "firmware/basic/basic.h"
#include "firmware/math/functions.h"

/* Widens an operand to `type`, adding the time that takes to *cost. */
static inline Bcd widen(Firmware *fw, Value value, ValueType type, unsigned *cost)
{
    if (value.type == type)
        return value.real;
    if (value.type == TYPE_INTEGER) {
        *cost += value.integer != 0 ? COST_INTEGER_TO_REAL : COST_ZERO_TO_REAL;
        return bcd_from_integer(value.integer);
    }
    value_require_number(fw, value);
    *cost += COST_CHANGE_PRECISION;
    return value.real;
}

static inline int16_t to_integer(Firmware *fw, Value value)
{
    if (value.type == TYPE_INTEGER)
        return value.integer;
    value_require_number(fw, value);
    MathStatus status = MATH_OK;
    int16_t integer = bcd_to_integer(value.real, &status);
    basic_check(fw, status);
    int digits = bcd_exponent(value.real);
    fw_charge(fw, COST_REAL_TO_INTEGER + COST_REAL_TO_INTEGER_DIGIT * (digits > 0 ? digits : 0));
    return integer;
}

Value value_convert(Firmware *fw, Value value, ValueType type)
{
    if (value.type == type)
        return value;
    if (type == TYPE_INTEGER)
        return value_integer(to_integer(fw, value));
    if (type == TYPE_STRING)
        basic_error(fw, ERR_TYPE_MISMATCH);
    unsigned cost = 0;
    Bcd real = widen(fw, value, type, &cost);
    fw_charge(fw, cost);
    if (value.type != TYPE_DOUBLE)
        return (Value){.type = type, .real = real};
    MathStatus status = MATH_OK;
    real = bcd_to_single(real, &status);
    basic_check(fw, status);
    return value_single(real);
}

uint16_t value_to_address(Firmware *fw, Value value)
{
    if (value.type == TYPE_INTEGER || value.type == TYPE_STRING || bcd_to_long(value.real) <= INT16_MAX)
        return (uint16_t)to_integer(fw, value);
    if (bcd_to_long(value.real) > UINT16_MAX)
        basic_error(fw, ERR_OVERFLOW);
    fw_charge(fw, COST_REAL_TO_ADDRESS);
    /* The original subtracts 65536 before it truncates, so a fraction rounds up. */
    return (uint16_t)-bcd_to_long(bcd_floor(bcd_negate(value.real)));
}

/* The type in which two operands meet, unless both are integers. */
static inline ValueType common_type(Value left, Value right)
{
    return left.type == TYPE_DOUBLE || right.type == TYPE_DOUBLE ? TYPE_DOUBLE : TYPE_SINGLE;
}

static inline unsigned multiplication_cost(Bcd multiplier)
{
    return COST_REAL_MULTIPLY + COST_REAL_MULTIPLY_DIGIT * bcd_significant_digits(multiplier);
}

static inline unsigned division_cost(Bcd divisor, Bcd quotient)
{
    return COST_REAL_DIVIDE + COST_REAL_DIVIDE_DIGIT * bcd_significant_digits(divisor) +
           COST_REAL_DIVIDE_STEP * bcd_digit_sum(quotient);
}

static Value real_arithmetic(Firmware *fw, uint8_t token, Value left, Value right)
{
    unsigned conversions = 0;
    Bcd a = widen(fw, left, common_type(left, right), &conversions);
    Bcd b = widen(fw, right, common_type(left, right), &conversions);
    MathStatus status = MATH_OK;
    unsigned cost = COST_REAL_ADD;
    Bcd result;
    if (token == TOKEN_TIMES) {
        result = bcd_multiply(a, b, &status);
        cost = multiplication_cost(b);
    } else if (token == TOKEN_DIVIDE) {
        result = bcd_divide(a, b, &status);
        cost = division_cost(b, result);
    } else {
        result = bcd_add(a, token == TOKEN_MINUS ? bcd_negate(b) : b, &status);
    }
    fw_charge(fw, conversions + (bcd_is_zero(a) || bcd_is_zero(b) ? COST_REAL_WITH_ZERO : cost));
    basic_check(fw, status);
    return value_double(result);
}

static inline Value arithmetic(Firmware *fw, uint8_t token, Value left, Value right)
{
    if (left.type == TYPE_INTEGER && right.type == TYPE_INTEGER) {
        int32_t a = left.integer, b = right.integer;
        int32_t result = token == TOKEN_PLUS ? a + b : token == TOKEN_MINUS ? a - b : a * b;
        fw_charge(fw, token == TOKEN_TIMES ? COST_INTEGER_MULTIPLY : COST_INTEGER_ADD);
        if (result >= INT16_MIN && result <= INT16_MAX)
            return value_integer((int16_t)result);
    }
    return real_arithmetic(fw, token, left, right);
}

static unsigned power_cost(Bcd base, Bcd exponent)
{
    if (!bcd_is_integer(exponent))
        return COST_POWER_FRACTIONAL;
    unsigned cost = 0;
    for (int64_t bits = bcd_to_long(exponent); bits != 0; bits /= 2)
        cost += bcd_is_integer(base) ? COST_POWER_BIT : multiplication_cost(base);
    return cost;
}

static Value power(Firmware *fw, Value left, Value right)
{
    unsigned conversions = 0;
    Bcd base = widen(fw, left, common_type(left, right), &conversions);
    Bcd exponent = widen(fw, right, common_type(left, right), &conversions);
    MathStatus status = MATH_OK;
    Bcd result = bcd_power(base, exponent, &status);
    bool in_integers = left.type == TYPE_INTEGER && right.type == TYPE_INTEGER;
    fw_charge(fw, (in_integers ? 0 : conversions) + power_cost(base, exponent));
    basic_check(fw, status);
    if (bcd_is_integer(base) && bcd_is_integer(exponent) && !bcd_is_negative(exponent) &&
        bcd_is_integer(result))
        return value_integer((int16_t)bcd_to_long(result));
    return value_double(result);
}

static Value integer_division(Firmware *fw, uint8_t token, int32_t dividend, int32_t divisor)
{
    if (divisor == 0)
        basic_error(fw, ERR_DIVISION_BY_ZERO);
    fw_charge(fw, COST_INTEGER_DIVIDE);
    int32_t result = token == TOKEN_MOD ? dividend % divisor : dividend / divisor;
    return result > INT16_MAX ? value_single(bcd_from_integer(result)) : value_integer((int16_t)result);
}

static inline int16_t logic(uint8_t token, int16_t a, int16_t b)
{
    switch (token) {
    case TOKEN_AND:
        return (int16_t)(a & b);
    case TOKEN_OR:
        return (int16_t)(a | b);
    case TOKEN_XOR:
        return (int16_t)(a ^ b);
    case TOKEN_EQV:
        return (int16_t) ~(a ^ b);
    default:
        return (int16_t)(~a | b);
    }
}

Value value_operate(Firmware *fw, uint8_t token, Value left, Value right)
{
    if (token <= TOKEN_TIMES)
        return arithmetic(fw, token, left, right);
    if (token == TOKEN_DIVIDE)
        return real_arithmetic(fw, token, left, right);
    if (token == TOKEN_POWER)
        return power(fw, left, right);
    int16_t a = to_integer(fw, left);
    int16_t b = to_integer(fw, right);
    if (token >= TOKEN_MOD)
        return integer_division(fw, token, a, b);
    fw_charge(fw, COST_INTEGER_ADD);
    return value_integer(logic(token, a, b));
}

int value_compare(Firmware *fw, Value left, Value right)
{
    if (left.type == TYPE_INTEGER && right.type == TYPE_INTEGER) {
        fw_charge(fw, COST_INTEGER_COMPARE);
        return (left.integer > right.integer) - (left.integer < right.integer);
    }
    ValueType type = common_type(left, right);
    unsigned cost = type == TYPE_DOUBLE ? COST_DOUBLE_COMPARE : COST_SINGLE_COMPARE;
    Bcd a = widen(fw, left, type, &cost);
    Bcd b = widen(fw, right, type, &cost);
    fw_charge(fw, cost);
    return bcd_compare(a, b);
}

Value value_negate(Firmware *fw, Value value)
{
    value_require_number(fw, value);
    if (value.type != TYPE_INTEGER)
        return (Value){.type = value.type, .real = bcd_negate(value.real)};
    if (value.integer == INT16_MIN)
        return value_single(bcd_from_integer(-INT16_MIN));
    return value_integer((int16_t)-value.integer);
}
