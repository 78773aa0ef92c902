/* The real numbers of MSX-BASIC: 14 decimal digits, and arithmetic that gives the original's digits.
 *
 * A Bcd is the eight bytes of a double-precision variable read as one big-endian word: a sign bit, an
 * exponent in excess 64, and the digits of a fraction. A single is the same with the last four bytes zero.
 * So loading and storing cost a byte swap, and any bit pattern that a program pokes is a safe operand.
 *
 * An operation that fails returns zero and sets *status, unless that already holds an error. A whole
 * formula can therefore be worked out and checked once. */
#ifndef TTYMSX_FIRMWARE_MATH_BCD_H
#define TTYMSX_FIRMWARE_MATH_BCD_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t bits;
} Bcd;

/* The values are BASIC's error codes. */
typedef enum {
    MATH_OK = 0,
    MATH_SYNTAX_ERROR = 2,
    MATH_ILLEGAL_CALL = 5,
    MATH_OVERFLOW = 6,
    MATH_DIVISION_BY_ZERO = 11,
} MathStatus;

enum {
    BCD_DIGITS = 14,
    BCD_SINGLE_DIGITS = 6,
    BCD_SINGLE_SIZE = 4,
    BCD_DOUBLE_SIZE = 8,
    BCD_BIAS = 64,
    BCD_MAX_EXPONENT = 63,
    BCD_EXPONENT_SHIFT = 56,
};

#define BCD_SIGN_BIT (UINT64_C(1) << 63)
#define BCD_DIGITS_MASK ((UINT64_C(1) << BCD_EXPONENT_SHIFT) - 1)
#define BCD_ZERO ((Bcd){0})
#define BCD_ONE ((Bcd){UINT64_C(0x4110000000000000)})
#define BCD_WHOLE_LIMIT INT64_C(100000000000000) /* 10^14 */

static inline Bcd bcd_load_single(const uint8_t *bytes)
{
    uint32_t word = (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
    return (Bcd){(uint64_t)word << 32};
}

static inline Bcd bcd_load_double(const uint8_t *bytes)
{
    return (Bcd){bcd_load_single(bytes).bits | bcd_load_single(bytes + BCD_SINGLE_SIZE).bits >> 32};
}

/* Stores the first four bytes as they are: round with bcd_to_single first. */
static inline void bcd_store_single(uint8_t *bytes, Bcd x)
{
    bytes[0] = (uint8_t)(x.bits >> 56);
    bytes[1] = (uint8_t)(x.bits >> 48);
    bytes[2] = (uint8_t)(x.bits >> 40);
    bytes[3] = (uint8_t)(x.bits >> 32);
}

static inline void bcd_store_double(uint8_t *bytes, Bcd x)
{
    bcd_store_single(bytes, x);
    bcd_store_single(bytes + BCD_SINGLE_SIZE, (Bcd){x.bits << 32});
}

/* A first byte of 0 is zero, whatever follows. */
static inline bool bcd_is_zero(Bcd x)
{
    return x.bits <= BCD_DIGITS_MASK;
}

static inline bool bcd_is_negative(Bcd x)
{
    return x.bits >= BCD_SIGN_BIT;
}

/* -1, 0 or 1. */
static inline int bcd_sign(Bcd x)
{
    return bcd_is_negative(x) ? -1 : !bcd_is_zero(x);
}

/* The number is .digits times ten to this power. */
static inline int bcd_exponent(Bcd x)
{
    return (int)(x.bits >> BCD_EXPONENT_SHIFT & 0x7F) - BCD_BIAS;
}

/* The first digit is at place 0. Places outside the mantissa hold 0. */
static inline unsigned bcd_digit(Bcd x, int place)
{
    return place >= 0 && place < BCD_DIGITS ? x.bits >> 4 * (BCD_DIGITS - 1 - place) & 0xF : 0;
}

static inline Bcd bcd_negate(Bcd x)
{
    return bcd_is_zero(x) ? x : (Bcd){x.bits ^ BCD_SIGN_BIT};
}

static inline Bcd bcd_abs(Bcd x)
{
    return (Bcd){x.bits & ~BCD_SIGN_BIT};
}

/* -1, 0 or 1 as a is below, equal to or above b. */
static inline int bcd_compare(Bcd a, Bcd b)
{
    int64_t left = (int64_t)bcd_abs(a).bits * bcd_sign(a);
    int64_t right = (int64_t)bcd_abs(b).bits * bcd_sign(b);
    return (left > right) - (left < right);
}

static inline Bcd bcd_fail(MathStatus *status, MathStatus error)
{
    if (*status == MATH_OK)
        *status = error;
    return BCD_ZERO;
}

Bcd bcd_add(Bcd a, Bcd b, MathStatus *status);
Bcd bcd_subtract(Bcd a, Bcd b, MathStatus *status);
Bcd bcd_multiply(Bcd a, Bcd b, MathStatus *status);
Bcd bcd_divide(Bcd a, Bcd b, MathStatus *status);

/* Rounds to six digits, as CSNG. */
Bcd bcd_to_single(Bcd x, MathStatus *status);

/* Drops the fraction, as FIX; rounds down, as INT. */
Bcd bcd_truncate(Bcd x);
Bcd bcd_floor(Bcd x);

/* Exact. The size must be below 10^14. */
Bcd bcd_from_integer(int64_t n);

/* Truncates, as CINT: Overflow outside -32768..32767. */
int16_t bcd_to_integer(Bcd x, MathStatus *status);

/* Whether it is a whole number from -32768 to 32767. */
bool bcd_is_integer(Bcd x);

/* Truncates. From 10^14 in size the result is 10^14 with the sign. */
int64_t bcd_to_long(Bcd x);

/* The number .digits * 10^exponent from 16 packed digits: normalised, then rounded to 14. */
Bcd bcd_normalize(bool negative, int exponent, uint64_t digits, MathStatus *status);

/* The same without normalising. */
Bcd bcd_round(bool negative, int exponent, uint64_t digits, MathStatus *status);

/* Between a whole number below 10^16 and its 16 packed digits. */
uint64_t bcd_pack(uint64_t n);
uint64_t bcd_unpack(uint64_t digits);

/* The 28-digit product of two whole numbers below 10^14: returns its first 14 digits and stores the rest. */
uint64_t bcd_product(uint64_t a, uint64_t b, uint64_t *low);

/* The digits up to the last one that is not 0, and the sum of all: the original's speed depends on both. */
unsigned bcd_significant_digits(Bcd x);
unsigned bcd_digit_sum(Bcd x);

#endif
