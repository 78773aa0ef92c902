/* The four operations and the conversions. Sums are done on the packed digits, sixteen at a time;
 * products and quotients in binary. */
#include "firmware/math/bcd.h"

#define ONES UINT64_C(0x1111111111111111)
#define SIXES (6 * ONES)

enum { DIGIT_BITS = 4, GUARD_BITS = 8, HALF_GUARD = 0x50, TEN_MILLION = 10000000 };

/* Each step splits every field of the word in two, by a multiplication with the divisor's reciprocal. */
static inline uint64_t pack_eight(uint64_t n)
{
    uint64_t fields = n + n / 10000 * ((UINT64_C(1) << 32) - 10000);
    fields += (fields * 5243 >> 19 & UINT64_C(0x0000007F0000007F)) * (0x10000 - 100);
    fields += (fields * 103 >> 10 & UINT64_C(0x000F000F000F000F)) * (0x10 - 10);
    fields = (fields | fields >> 8) & UINT64_C(0x0000FFFF0000FFFF);
    return (uint32_t)(fields | fields >> 16);
}

uint64_t bcd_pack(uint64_t n)
{
    return pack_eight(n / 100000000) << 32 | pack_eight(n % 100000000);
}

uint64_t bcd_unpack(uint64_t digits)
{
    digits -= (digits >> 4 & UINT64_C(0x0F0F0F0F0F0F0F0F)) * (0x10 - 10);
    digits -= (digits >> 8 & UINT64_C(0x00FF00FF00FF00FF)) * (0x100 - 100);
    digits -= (digits >> 16 & UINT64_C(0x0000FFFF0000FFFF)) * (0x10000 - 10000);
    return digits - (digits >> 32) * ((UINT64_C(1) << 32) - 100000000);
}

/* Adds packed digits. Six is added to each so that it carries at ten, and taken back where it did not. */
static inline uint64_t add_digits(uint64_t a, uint64_t b, bool *carry)
{
    uint64_t biased = a + SIXES;
    uint64_t sum = biased + b;
    *carry = sum < biased;
    uint64_t carried = ((sum ^ biased ^ b) >> DIGIT_BITS & ONES) | (uint64_t)*carry << 60;
    return sum - (carried ^ ONES) * 6;
}

/* a must not be below b. */
static inline uint64_t subtract_digits(uint64_t a, uint64_t b)
{
    uint64_t difference = a - b;
    return difference - ((difference ^ a ^ b) >> DIGIT_BITS & ONES) * 6;
}

static inline Bcd assemble(bool negative, int exponent, uint64_t digits)
{
    return (Bcd){(uint64_t)negative << 63 | (uint64_t)(exponent + BCD_BIAS) << BCD_EXPONENT_SHIFT | digits};
}

/* Adds one in the place of the digit at bit `shift`. A carry out of the first digit raises the exponent. */
static inline uint64_t increment(uint64_t digits, unsigned shift, int *exponent)
{
    bool unused;
    digits = add_digits(digits, UINT64_C(1) << shift, &unused);
    if (digits <= BCD_DIGITS_MASK)
        return digits;
    ++*exponent;
    return digits >> DIGIT_BITS & BCD_DIGITS_MASK;
}

Bcd bcd_round(bool negative, int exponent, uint64_t digits, MathStatus *status)
{
    uint64_t kept = digits >> GUARD_BITS;
    if ((uint8_t)digits >= HALF_GUARD)
        kept = increment(kept, 0, &exponent);
    if (exponent > BCD_MAX_EXPONENT)
        return bcd_fail(status, MATH_OVERFLOW);
    return assemble(negative, exponent, kept);
}

Bcd bcd_normalize(bool negative, int exponent, uint64_t digits, MathStatus *status)
{
    if (digits == 0)
        return BCD_ZERO;
    int zeros = __builtin_clzll(digits) / DIGIT_BITS;
    if (exponent - zeros < -BCD_MAX_EXPONENT)
        return BCD_ZERO;
    return bcd_round(negative, exponent - zeros, digits << zeros * DIGIT_BITS, status);
}

Bcd bcd_add(Bcd a, Bcd b, MathStatus *status)
{
    if (bcd_is_zero(b))
        return a;
    if (bcd_is_zero(a))
        return b;
    bool swap = bcd_abs(a).bits < bcd_abs(b).bits;
    Bcd large = swap ? b : a;
    Bcd small = swap ? a : b;
    int exponent = bcd_exponent(large);
    int distance = exponent - bcd_exponent(small);
    if (distance >= BCD_DIGITS + 2)
        return large;

    uint64_t upper = large.bits << GUARD_BITS;
    uint64_t lower = small.bits << GUARD_BITS >> distance * DIGIT_BITS;
    uint64_t digits;
    if (bcd_is_negative(a) == bcd_is_negative(b)) {
        bool carry;
        digits = add_digits(upper, lower, &carry);
        if (carry) {
            digits = UINT64_C(1) << 60 | digits >> DIGIT_BITS;
            exponent++;
        }
    } else {
        /* The original's slip: guard digits of 50 are taken as 51. */
        digits = subtract_digits(upper, lower + ((uint8_t)lower == HALF_GUARD));
    }
    return bcd_normalize(bcd_is_negative(large), exponent, digits, status);
}

Bcd bcd_subtract(Bcd a, Bcd b, MathStatus *status)
{
    return bcd_add(a, bcd_negate(b), status);
}

/* Below 10^14 even if a program has poked nibbles that are no digits. */
static inline uint64_t mantissa(Bcd x)
{
    uint64_t n = bcd_unpack(x.bits & BCD_DIGITS_MASK);
    return n < BCD_WHOLE_LIMIT ? n : BCD_WHOLE_LIMIT - 1;
}

uint64_t bcd_product(uint64_t a, uint64_t b, uint64_t *low)
{
    uint64_t a_high = a / TEN_MILLION, a_low = a % TEN_MILLION;
    uint64_t b_high = b / TEN_MILLION, b_low = b % TEN_MILLION;
    uint64_t middle = a_high * b_low + a_low * b_high;
    uint64_t bottom = middle % TEN_MILLION * TEN_MILLION + a_low * b_low;
    bool carry = bottom >= BCD_WHOLE_LIMIT;
    *low = bottom - (carry ? BCD_WHOLE_LIMIT : 0);
    return a_high * b_high + middle / TEN_MILLION + carry;
}

Bcd bcd_multiply(Bcd a, Bcd b, MathStatus *status)
{
    if (bcd_is_zero(a) || bcd_is_zero(b))
        return BCD_ZERO;
    int exponent = bcd_exponent(a) + bcd_exponent(b);
    if (exponent > BCD_MAX_EXPONENT)
        return bcd_fail(status, MATH_OVERFLOW);
    uint64_t low;
    uint64_t high = bcd_product(mantissa(a), mantissa(b), &low);
    uint64_t digits = bcd_pack(high * 100 + low / (BCD_WHOLE_LIMIT / 100));
    return bcd_normalize(bcd_is_negative(a) != bcd_is_negative(b), exponent, digits, status);
}

/* Long division as the original does it: every second step leaves two more low digits of the remainder
 * unshifted, which is why a long divisor can leave the quotient a little short. */
static inline uint64_t fifteen_quotient_digits(uint64_t remainder, uint64_t divisor)
{
    static const uint64_t unshifted[] = {1,         100,         10000,         1000000,
                                         100000000, 10000000000, 1000000000000, 100000000000000};
    uint64_t digits = 0;
#pragma GCC unroll 15
    for (int step = 0; step <= BCD_DIGITS; step++) {
        digits = digits << DIGIT_BITS | remainder / divisor;
        remainder %= divisor;
        if (remainder == 0)
            return digits << (BCD_DIGITS - step) * DIGIT_BITS;
        remainder = 10 * remainder - 9 * (remainder % unshifted[step / 2]);
    }
    return digits;
}

Bcd bcd_divide(Bcd a, Bcd b, MathStatus *status)
{
    uint64_t dividend = mantissa(a);
    uint64_t divisor = mantissa(b);
    if (bcd_is_zero(b) || divisor == 0)
        return bcd_fail(status, MATH_DIVISION_BY_ZERO);
    if (bcd_is_zero(a))
        return BCD_ZERO;
    int exponent = bcd_exponent(a) - bcd_exponent(b) + 1;
    if (exponent > BCD_MAX_EXPONENT)
        return bcd_fail(status, MATH_OVERFLOW);
    if (dividend < divisor) {
        dividend *= 10;
        exponent--;
    }
    uint64_t digits = fifteen_quotient_digits(dividend, divisor) << DIGIT_BITS;
    return bcd_normalize(bcd_is_negative(a) != bcd_is_negative(b), exponent, digits, status);
}

Bcd bcd_to_single(Bcd x, MathStatus *status)
{
    const unsigned dropped = (BCD_DIGITS - BCD_SINGLE_DIGITS) * DIGIT_BITS;
    Bcd cut = {x.bits >> dropped << dropped};
    if ((uint8_t)(x.bits >> (dropped - GUARD_BITS)) < HALF_GUARD || bcd_is_zero(x))
        return cut;
    int exponent = bcd_exponent(x);
    uint64_t digits = increment(cut.bits & BCD_DIGITS_MASK, dropped, &exponent);
    if (exponent > BCD_MAX_EXPONENT)
        return bcd_fail(status, MATH_OVERFLOW);
    return assemble(bcd_is_negative(x), exponent, digits >> dropped << dropped);
}

/* For an exponent from 1 to 14. */
static inline unsigned fraction_bits(Bcd x)
{
    return (unsigned)(BCD_DIGITS - bcd_exponent(x)) * DIGIT_BITS;
}

Bcd bcd_truncate(Bcd x)
{
    if (bcd_exponent(x) <= 0)
        return BCD_ZERO;
    if (bcd_exponent(x) >= BCD_DIGITS)
        return x;
    return (Bcd){x.bits >> fraction_bits(x) << fraction_bits(x)};
}

Bcd bcd_floor(Bcd x)
{
    Bcd whole = bcd_truncate(x);
    if (!bcd_is_negative(x) || whole.bits == x.bits)
        return whole;
    MathStatus unfailing = MATH_OK;
    return bcd_subtract(whole, BCD_ONE, &unfailing);
}

Bcd bcd_from_integer(int64_t n)
{
    if (n == 0)
        return BCD_ZERO;
    uint64_t size = (uint64_t)(n < 0 ? -n : n);
    uint64_t digits = size < 10 ? size : size < 100000000 ? pack_eight(size) : bcd_pack(size);
    int zeros = __builtin_clzll(digits) / DIGIT_BITS;
    return assemble(n < 0, BCD_DIGITS + 2 - zeros, digits << zeros * DIGIT_BITS >> GUARD_BITS);
}

int64_t bcd_to_long(Bcd x)
{
    if (bcd_exponent(x) <= 0)
        return 0;
    int64_t size = BCD_WHOLE_LIMIT;
    if (bcd_exponent(x) <= BCD_DIGITS)
        size = (int64_t)bcd_unpack((x.bits & BCD_DIGITS_MASK) >> fraction_bits(x));
    return bcd_is_negative(x) ? -size : size;
}

int16_t bcd_to_integer(Bcd x, MathStatus *status)
{
    int64_t n = bcd_to_long(x);
    if (n >= INT16_MIN && n <= INT16_MAX)
        return (int16_t)n;
    bcd_fail(status, MATH_OVERFLOW);
    return 0;
}

bool bcd_is_integer(Bcd x)
{
    int64_t n = bcd_to_long(x);
    return n >= INT16_MIN && n <= INT16_MAX && bcd_compare(bcd_truncate(x), x) == 0;
}

unsigned bcd_significant_digits(Bcd x)
{
    return BCD_DIGITS - (unsigned)__builtin_ctzll(x.bits | (BCD_DIGITS_MASK + 1)) / DIGIT_BITS;
}

unsigned bcd_digit_sum(Bcd x)
{
    const uint64_t low_digits = UINT64_C(0x000F0F0F0F0F0F0F);
    uint64_t pairs = (x.bits & low_digits) + (x.bits >> DIGIT_BITS & low_digits);
    return (unsigned)(pairs * UINT64_C(0x0101010101010101) >> 56);
}
