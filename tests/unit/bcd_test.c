/* BCD arithmetic against exact integer arithmetic, and numbers to and from text. */
#include <math.h>
#include <stdlib.h>

#include "check.h"
#include "firmware/math/functions.h"
#include "firmware/math/number_text.h"

__extension__ typedef __int128 Wide;

enum { ROUNDS = 100000 };

/* digits * 10^(exponent - 14), where the digits are signed and fourteen long. */
typedef struct {
    int64_t digits;
    int exponent;
} Exact;

static Wide ten_to(int power)
{
    Wide result = 1;
    while (power-- > 0)
        result *= 10;
    return result;
}

static Bcd encode(Exact x)
{
    uint64_t bits = 0;
    for (int place = 0; place < BCD_DIGITS; place++)
        bits |= (uint64_t)(llabs(x.digits) / ten_to(place) % 10) << 4 * place;
    return x.digits == 0 ? BCD_ZERO : (Bcd){bits | (uint64_t)((x.digits < 0) * 0x80 + x.exponent + 64) << 56};
}

/* n * 10^power, rounded half up to so many digits. */
static Exact rounded(Wide n, int power, int digits)
{
    Wide size = n < 0 ? -n : n;
    int length = 0;
    while (size >= ten_to(length))
        length++;
    if (length > digits) {
        Wide unit = ten_to(length - digits);
        size = (size + unit / 2) / unit * unit;
        length += size == ten_to(length);
    }
    size = length > BCD_DIGITS ? size / ten_to(length - BCD_DIGITS) : size * ten_to(BCD_DIGITS - length);
    return (Exact){(int64_t)(n < 0 ? -size : size), power + length};
}

/* Rich in the runs of 0 and 9, and the short numbers, that carries depend on. */
static Exact random_number(uint64_t *seed, int most_digits, int exponents)
{
    int length = 1 + (int)(check_random(seed) % (unsigned)most_digits);
    int64_t digits = 1 + (int64_t)(check_random(seed) % 9);
    unsigned style = check_random(seed) % 4;
    for (int place = 1; place < BCD_DIGITS; place++) {
        int64_t digit = (int64_t)(check_random(seed) % 10);
        digits = digits * 10 + (place >= length ? 0 : style < 2 && digit > 1 ? 9 * style : digit);
    }
    return (Exact){check_random(seed) % 2 ? digits : -digits,
                   (int)(check_random(seed) % (unsigned)exponents) - exponents / 2};
}

static void sums_are_exact_to_two_guard_digits(void)
{
    uint64_t seed = 1;
    for (int round = 0; round < ROUNDS; round++) {
        Exact a = random_number(&seed, BCD_DIGITS, 20), b = random_number(&seed, BCD_DIGITS, 20);
        b.exponent = a.exponent - abs(b.exponent) * (round % 3);
        Wide lower = b.digits * 100 / ten_to(a.exponent - b.exponent);
        if ((a.digits < 0) != (b.digits < 0) && llabs((int64_t)lower) % 100 == 50)
            lower += lower < 0 ? -1 : 1;
        Bcd expected = encode(rounded(a.digits * 100 + lower, a.exponent - 16, BCD_DIGITS));
        MathStatus status = MATH_OK;
        CHECK_EQUAL(bcd_add(encode(a), encode(b), &status).bits, expected.bits);
        CHECK_EQUAL(bcd_subtract(encode(b), bcd_negate(encode(a)), &status).bits, expected.bits);
        CHECK_EQUAL(bcd_compare(encode(a), bcd_negate(encode(b))), bcd_sign(expected));
    }
}

static void products_are_correctly_rounded(void)
{
    uint64_t seed = 2;
    for (int round = 0; round < ROUNDS; round++) {
        Exact a = random_number(&seed, BCD_DIGITS, 60), b = random_number(&seed, BCD_DIGITS, 60);
        MathStatus status = MATH_OK;
        CHECK_EQUAL(
            bcd_multiply(encode(a), encode(b), &status).bits,
            encode(rounded((Wide)a.digits * b.digits, a.exponent + b.exponent - 28, BCD_DIGITS)).bits);
    }
}

/* The original's long division, step by step. */
static Exact slow_quotient(Exact a, Exact b)
{
    int64_t remainder = llabs(a.digits), divisor = llabs(b.digits), quotient = 0;
    bool shifted = remainder < divisor;
    remainder *= shifted ? 10 : 1;
    for (int step = 0; step <= BCD_DIGITS; step++) {
        quotient = quotient * 10 + remainder / divisor;
        remainder %= divisor;
        int64_t low = (int64_t)(remainder % ten_to(step / 2 * 2));
        remainder = 10 * (remainder - low) + low;
    }
    return rounded((a.digits < 0) != (b.digits < 0) ? -quotient : quotient,
                   a.exponent - b.exponent - 14 - shifted, BCD_DIGITS);
}

static void quotients_follow_the_long_division(void)
{
    uint64_t seed = 3;
    for (int round = 0; round < ROUNDS; round++) {
        Exact a = random_number(&seed, BCD_DIGITS, 60), b = random_number(&seed, BCD_DIGITS, 60);
        MathStatus status = MATH_OK;
        Bcd quotient = bcd_divide(encode(a), encode(b), &status);
        CHECK_EQUAL(quotient.bits, encode(slow_quotient(a, b)).bits);
        Exact exact = rounded(a.digits * ten_to(20) / b.digits, a.exponent - b.exponent - 20, BCD_DIGITS);
        Bcd shortfall = bcd_subtract(encode(exact), quotient, &status);
        CHECK(bcd_is_zero(shortfall) || bcd_exponent(shortfall) <= exact.exponent - 13);
    }
}

static void conversions_truncate_or_round(void)
{
    uint64_t seed = 4;
    for (int round = 0; round < ROUNDS; round++) {
        Exact a = random_number(&seed, BCD_DIGITS, 28);
        Wide unit = ten_to(BCD_DIGITS - a.exponent);
        int64_t whole = (int64_t)(a.digits / unit);
        MathStatus status = MATH_OK;
        CHECK_EQUAL(bcd_to_single(encode(a), &status).bits,
                    encode(rounded(a.digits, a.exponent - 14, 6)).bits);
        CHECK_EQUAL(bcd_to_long(encode(a)), whole);
        CHECK_EQUAL(bcd_from_integer(whole).bits, encode(rounded(whole, 0, BCD_DIGITS)).bits);
        CHECK_EQUAL(bcd_truncate(encode(a)).bits, bcd_from_integer(whole).bits);
        CHECK_EQUAL(bcd_to_long(bcd_floor(encode(a))), whole - (a.digits % unit < 0));
        bcd_to_integer(encode(a), &status);
        CHECK_EQUAL(status, whole >= INT16_MIN && whole <= INT16_MAX ? MATH_OK : MATH_OVERFLOW);
    }
}

static Bcd parse(const char *text, MathStatus *status)
{
    size_t used;
    return number_to_real(number_parse((const uint8_t *)text, strlen(text), &used, status));
}

static void printed_numbers_read_back(void)
{
    uint64_t seed = 5;
    for (int round = 0; round < ROUNDS; round++) {
        Bcd x = encode(random_number(&seed, BCD_DIGITS, 127));
        char text[NUMBER_TEXT_SIZE];
        number_format(number_from_real(NUMBER_DOUBLE, x), text);
        MathStatus status = MATH_OK;
        CHECK_EQUAL(parse(text, &status).bits, x.bits);
    }
}

static void constants_at_the_limits(void)
{
    static const struct {
        const char *text, *printed;
    } cases[] = {{"1E62", " 1E+62"},
                 {"1E63", NULL},
                 {"1E-64", " 1E-64"},
                 {"1E-65", " 0"},
                 {"1E-66", NULL},
                 {"0E99", " 0"},
                 {"1E99999999999", NULL},
                 {"9.99999999999995E62", NULL},
                 {"-&H10", " 0"},
                 {"&H1 0", " 1"},
                 {"&", NULL},
                 {"1E+", " 1"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        MathStatus status = MATH_OK;
        char text[NUMBER_TEXT_SIZE];
        number_format(number_from_real(NUMBER_DOUBLE, parse(cases[i].text, &status)), text);
        CHECK_TEXT(status == MATH_OK ? text : "error", cases[i].printed ? cases[i].printed : "error");
    }
}

static double to_double(Bcd x)
{
    char text[NUMBER_TEXT_SIZE];
    number_format(number_from_real(NUMBER_DOUBLE, x), text);
    return strtod(text, NULL);
}

static void functions_are_near_the_true_values(void)
{
    static const struct {
        BcdFunction *ours;
        double (*exact)(double);
    } functions[] = {{bcd_sqr, sqrt}, {bcd_sin, sin}, {bcd_cos, cos},
                     {bcd_atn, atan}, {bcd_log, log}, {bcd_exp, exp}};
    uint64_t seed = 6;
    for (int round = 0; round < ROUNDS / 10; round++) {
        Bcd x = bcd_abs(encode(random_number(&seed, BCD_DIGITS, 5)));
        MathStatus status = MATH_OK;
        double exact = functions[round % 6].exact(to_double(x));
        CHECK(fabs(to_double(functions[round % 6].ours(x, &status)) - exact) < 1e-10 * (1 + fabs(exact)));
    }
}

/* A program can poke anything into a variable. The sanitizers watch this one too. */
static void any_bits_are_safe_operands(void)
{
    static BcdFunction *const functions[] = {bcd_sqr, bcd_tan, bcd_atn, bcd_log, bcd_exp, bcd_to_single};
    uint64_t seed = 7;
    for (int round = 0; round < ROUNDS / 4; round++) {
        Bcd a = {check_random(&seed) & ~(round % 2 ? BCD_DIGITS_MASK << round % 56 & BCD_DIGITS_MASK : 0)};
        Bcd b = {check_random(&seed) >> (round % 5 == 0) * 8};
        MathStatus status = MATH_OK;
        Bcd results[] = {bcd_add(a, b, &status),    bcd_multiply(a, b, &status),
                         bcd_divide(b, a, &status), bcd_floor(a),
                         bcd_power(a, b, &status),  functions[round % 6](a, &status),
                         bcd_random(a, &b)};
        for (size_t i = 0; i < sizeof results / sizeof *results; i++) {
            char text[NUMBER_TEXT_SIZE];
            CHECK(number_format(number_from_real(NUMBER_DOUBLE, results[i]), text) < sizeof text);
        }
    }
}

int main(void)
{
    RUN(sums_are_exact_to_two_guard_digits);
    RUN(products_are_correctly_rounded);
    RUN(quotients_follow_the_long_division);
    RUN(conversions_truncate_or_round);
    RUN(printed_numbers_read_back);
    RUN(constants_at_the_limits);
    RUN(functions_are_near_the_true_values);
    RUN(any_bits_are_safe_operands);
    return check_status();
}
