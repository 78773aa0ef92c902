/* The functions, as the same sequences of rounded operations that give the original's digits. The
 * constants are those published in the MSX Red Book. None of the steps may be reordered or merged. */
#include "firmware/math/functions.h"

#include <stddef.h>

/* The bits of .digits * 10^exponent. Packed decimal digits read the same in hexadecimal. */
#define PLUS(digits, exponent) ((uint64_t)((exponent) + BCD_BIAS) << BCD_EXPONENT_SHIFT | 0x##digits)
#define MINUS(digits, exponent) (BCD_SIGN_BIT | PLUS(digits, exponent))
#define POLYNOMIAL(x, terms, status) polynomial(x, terms, sizeof(terms) / sizeof *(terms), status)

static const Bcd quarter = {PLUS(25000000000000, 0)};
static const Bcd half = {PLUS(50000000000000, 0)};
static const Bcd three_quarters = {PLUS(75000000000000, 0)};
static const Bcd turns_per_radian = {PLUS(15915494309190, 0)};
static const Bcd half_pi = {PLUS(15707963267949, 1)};
static const Bcd sixth_of_pi = {PLUS(52359877559830, 0)};
static const Bcd tan_of_15_degrees = {PLUS(26794919243112, 0)};
static const Bcd root_of_3 = {PLUS(17320508075689, 1)};
static const Bcd root_of_10 = {PLUS(31622776601684, 1)};
static const Bcd root_of_a_tenth = {PLUS(31622776601684, 0)};
static const Bcd ln_of_10 = {PLUS(23025850929940, 1)};
static const Bcd log10_of_e = {PLUS(43429448190324, 0)};
static const Bcd twice_log10_of_e = {PLUS(86858896380650, 0)};

static const Bcd sine_terms[] = {{MINUS(69215692291809, 0)}, {PLUS(38172886385771, 1)},
                                 {MINUS(15094499474801, 2)}, {PLUS(42058689667355, 2)},
                                 {MINUS(76705859683291, 2)}, {PLUS(81605249275513, 2)},
                                 {MINUS(41341702240398, 2)}, {PLUS(62831853071796, 1)}};
static const Bcd arctangent_terms[] = {{MINUS(52086939040000, -1)}, {PLUS(75307149134800, -1)},
                                       {MINUS(90813432247050, -1)}, {PLUS(11110794184029, 0)},
                                       {MINUS(14285708554884, 0)},  {PLUS(19999999948967, 0)},
                                       {MINUS(33333333333160, 0)},  {PLUS(10000000000000, 1)}};
static const Bcd log_numerator[] = {{MINUS(71433382153226, 0)},
                                    {PLUS(62503651127908, 1)},
                                    {MINUS(13682370241503, 2)},
                                    {PLUS(85167319872389, 1)}};
static const Bcd log_denominator[] = {{PLUS(10000000000000, 1)},
                                      {MINUS(13210478350156, 2)},
                                      {PLUS(47925256043873, 2)},
                                      {MINUS(64906682740943, 2)},
                                      {PLUS(29415750172323, 2)}};
static const Bcd exp_odd_terms[] = {
    {PLUS(18312360159275, 2)}, {PLUS(83140672129371, 3)}, {PLUS(51780919915162, 4)}};
static const Bcd exp_even_terms[] = {{PLUS(10000000000000, 1)},
                                     {PLUS(15937415236031, 3)},
                                     {PLUS(27093169408516, 4)},
                                     {PLUS(44976335574058, 4)}};

enum { ROOT_STEPS = 7, EXP_VANISHES_BELOW = -128 };

#define RANDOM_MULTIPLIER UINT64_C(21132486540519)
#define RANDOM_INCREMENT UINT64_C(14389820420821)

static Bcd polynomial(Bcd x, const Bcd *terms, size_t count, MathStatus *status)
{
    Bcd sum = terms[0];
    for (size_t i = 1; i < count; i++)
        sum = bcd_add(bcd_multiply(sum, x, status), terms[i], status);
    return sum;
}

static Bcd square(Bcd x, MathStatus *status)
{
    return bcd_multiply(x, x, status);
}

/* The digits of x, made positive, under another exponent. */
static Bcd with_exponent(Bcd x, int exponent)
{
    return (Bcd){(uint64_t)(exponent + BCD_BIAS) << BCD_EXPONENT_SHIFT | (x.bits & BCD_DIGITS_MASK)};
}

static Bcd with_sign_of(Bcd x, Bcd model)
{
    return bcd_is_negative(model) ? bcd_negate(x) : x;
}

Bcd bcd_sqr(Bcd x, MathStatus *status)
{
    if (bcd_is_zero(x))
        return BCD_ZERO;
    if (bcd_is_negative(x))
        return bcd_fail(status, MATH_ILLEGAL_CALL);
    /* Newton's method, from a guess whose first two digits are d1/4 + 1 and d2/4. */
    const unsigned shift = BCD_EXPONENT_SHIFT - 8;
    uint64_t first_digits = (x.bits >> (shift + 2) & 0x33) + 0x10;
    Bcd guess = {first_digits << shift | (x.bits & BCD_DIGITS_MASK >> 8)};
    guess = with_exponent(guess, (bcd_exponent(x) + BCD_BIAS + 1) / 2 - BCD_BIAS / 2);
    for (int step = 0; step < ROOT_STEPS; step++) {
        Bcd better = bcd_multiply(bcd_add(bcd_divide(x, guess, status), guess, status), half, status);
        if (better.bits == guess.bits)
            break;
        guess = better;
    }
    return guess;
}

static Bcd sine_of_turns(Bcd turns, MathStatus *status)
{
    Bcd t = bcd_subtract(bcd_abs(turns), bcd_truncate(bcd_abs(turns)), status);
    if (bcd_compare(t, three_quarters) >= 0)
        t = bcd_subtract(t, BCD_ONE, status);
    else if (bcd_compare(t, quarter) >= 0)
        t = bcd_subtract(half, t, status);
    return with_sign_of(bcd_multiply(POLYNOMIAL(square(t, status), sine_terms, status), t, status), turns);
}

Bcd bcd_sin(Bcd x, MathStatus *status)
{
    return sine_of_turns(bcd_multiply(x, turns_per_radian, status), status);
}

Bcd bcd_cos(Bcd x, MathStatus *status)
{
    Bcd turns = bcd_abs(bcd_multiply(x, turns_per_radian, status));
    return sine_of_turns(bcd_subtract(quarter, turns, status), status);
}

Bcd bcd_tan(Bcd x, MathStatus *status)
{
    Bcd cosine = bcd_cos(x, status);
    if (bcd_is_zero(cosine))
        return bcd_fail(status, MATH_OVERFLOW);
    return bcd_divide(bcd_sin(x, status), cosine, status);
}

static Bcd small_arctangent(Bcd x, MathStatus *status)
{
    return bcd_multiply(POLYNOMIAL(square(x, status), arctangent_terms, status), x, status);
}

static Bcd arctangent_up_to_one(Bcd x, MathStatus *status)
{
    if (bcd_compare(x, tan_of_15_degrees) <= 0)
        return small_arctangent(x, status);
    Bcd numerator = bcd_subtract(bcd_multiply(x, root_of_3, status), BCD_ONE, status);
    Bcd reduced = bcd_divide(numerator, bcd_add(x, root_of_3, status), status);
    return bcd_add(small_arctangent(reduced, status), sixth_of_pi, status);
}

Bcd bcd_atn(Bcd x, MathStatus *status)
{
    Bcd size = bcd_abs(x);
    if (bcd_compare(size, BCD_ONE) < 0)
        return with_sign_of(arctangent_up_to_one(size, status), x);
    Bcd complement = arctangent_up_to_one(bcd_divide(BCD_ONE, size, status), status);
    return with_sign_of(bcd_subtract(half_pi, complement, status), x);
}

Bcd bcd_log(Bcd x, MathStatus *status)
{
    if (bcd_sign(x) <= 0)
        return bcd_fail(status, MATH_ILLEGAL_CALL);
    int shift = bcd_compare(with_exponent(x, 0), root_of_a_tenth) < 0;
    Bcd f = with_exponent(x, shift);
    Bcd z = bcd_divide(bcd_subtract(f, BCD_ONE, status), bcd_add(f, BCD_ONE, status), status);
    Bcd s = square(z, status);
    Bcd ratio =
        bcd_divide(POLYNOMIAL(s, log_numerator, status), POLYNOMIAL(s, log_denominator, status), status);
    Bcd fraction = bcd_multiply(bcd_add(bcd_multiply(ratio, s, status), twice_log10_of_e, status), z, status);
    return bcd_multiply(bcd_add(fraction, bcd_from_integer(bcd_exponent(x) - shift), status), ln_of_10,
                        status);
}

/* Good from 0 to .5. The original uses it down to -1 as well, and loses digits there. */
static Bcd ten_to_the(Bcd f, MathStatus *status)
{
    Bcd s = square(f, status);
    Bcd odd = bcd_multiply(POLYNOMIAL(s, exp_odd_terms, status), f, status);
    Bcd even = POLYNOMIAL(s, exp_even_terms, status);
    return bcd_divide(bcd_add(even, odd, status), bcd_subtract(even, odd, status), status);
}

Bcd bcd_exp(Bcd x, MathStatus *status)
{
    Bcd y = bcd_multiply(x, log10_of_e, status);
    int whole = bcd_to_integer(y, status);
    if (*status != MATH_OK || whole < EXP_VANISHES_BELOW)
        return BCD_ZERO;
    Bcd f = bcd_subtract(y, bcd_from_integer(whole), status);
    Bcd power;
    if (bcd_compare(f, half) >= 0)
        power = bcd_multiply(ten_to_the(bcd_subtract(f, half, status), status), root_of_10, status);
    else
        power = ten_to_the(f, status);
    int exponent = bcd_exponent(power) + whole;
    if (exponent == -BCD_BIAS)
        return BCD_ZERO;
    if (exponent < -BCD_BIAS || exponent > BCD_MAX_EXPONENT)
        return bcd_fail(status, MATH_OVERFLOW);
    return with_exponent(power, exponent);
}

static Bcd whole_power(Bcd base, int exponent, MathStatus *status)
{
    Bcd product = BCD_ONE;
    for (int bits = exponent < 0 ? -exponent : exponent; bits != 0; bits /= 2) {
        if (bits % 2 != 0)
            product = bcd_multiply(product, base, status);
        if (bits > 1)
            base = square(base, status);
    }
    if (exponent >= 0)
        return product;
    return bcd_is_zero(product) ? bcd_fail(status, MATH_OVERFLOW) : bcd_divide(BCD_ONE, product, status);
}

Bcd bcd_power(Bcd base, Bcd exponent, MathStatus *status)
{
    if (bcd_is_zero(exponent))
        return BCD_ONE;
    if (bcd_is_zero(base))
        return bcd_is_negative(exponent) ? bcd_fail(status, MATH_DIVISION_BY_ZERO) : BCD_ZERO;
    if (bcd_is_integer(exponent))
        return whole_power(base, (int)bcd_to_long(exponent), status);
    return bcd_exp(bcd_multiply(exponent, bcd_log(base, status), status), status);
}

Bcd bcd_random(Bcd x, Bcd *state)
{
    uint64_t digits = (bcd_is_negative(x) ? x : *state).bits & BCD_DIGITS_MASK;
    if (!bcd_is_zero(x)) {
        uint64_t low;
        bcd_product(bcd_unpack(digits) % BCD_WHOLE_LIMIT, RANDOM_MULTIPLIER, &low);
        digits = bcd_pack((low + RANDOM_INCREMENT) % BCD_WHOLE_LIMIT);
        state->bits = (state->bits & ~BCD_DIGITS_MASK) | digits;
    }
    MathStatus unfailing = MATH_OK;
    return bcd_normalize(false, 2, digits, &unfailing);
}
