/* Numbers to text and back. */
#include "firmware/math/number_text.h"

#include "formats/characters.h"

enum {
    SMALLEST_PLAIN_EXPONENT = -1,
    HUGE_EXPONENT = 10000, /* where reading an exponent saturates */
};

size_t number_format_word(uint16_t word, unsigned base, char text[NUMBER_TEXT_SIZE])
{
    size_t length = 1;
    for (unsigned rest = word / base; rest != 0; rest /= base)
        length++;
    text[length] = '\0';
    for (size_t i = length; i > 0; word /= base)
        text[--i] = "0123456789ABCDEF"[word % base];
    return length;
}

/* Writes the digits from place `first` up to `end`. Those outside the mantissa are zeros. */
static char *put_digits(char *text, Bcd x, int first, int end)
{
    for (int place = first; place < end; place++)
        *text++ = (char)('0' + bcd_digit(x, place));
    return text;
}

static char *put_real(char *text, Bcd x)
{
    int count = (int)bcd_significant_digits(x);
    int exponent = bcd_exponent(x);
    bool plain = exponent >= SMALLEST_PLAIN_EXPONENT && exponent <= BCD_DIGITS;
    int point = plain ? exponent : 1;
    text = put_digits(text, x, 0, point);
    if (count > point) {
        *text++ = '.';
        text = put_digits(text, x, point, count);
    }
    return plain ? text : number_put_exponent(text, exponent - 1);
}

char *number_put_exponent(char *text, int exponent)
{
    int size = exponent < 0 ? -exponent : exponent;
    *text++ = 'E';
    *text++ = exponent < 0 ? '-' : '+';
    *text++ = (char)('0' + size / 10);
    *text++ = (char)('0' + size % 10);
    return text;
}

size_t number_format(Number number, char text[NUMBER_TEXT_SIZE])
{
    Bcd x = number_to_real(number);
    char *end = text;
    *end++ = bcd_is_negative(x) ? '-' : ' ';
    if (bcd_is_zero(x))
        *end++ = '0';
    else
        end = put_real(end, x);
    *end = '\0';
    return (size_t)(end - text);
}

typedef struct {
    const uint8_t *text;
    size_t size;
    size_t at;
} Reader;

/* The current character as a capital, or 0 at the end. */
static uint8_t current(const Reader *reader)
{
    return reader->at < reader->size ? to_capital(reader->text[reader->at]) : 0;
}

static uint8_t skip_blanks(Reader *reader)
{
    while (is_blank(current(reader)))
        reader->at++;
    return current(reader);
}

static bool accept(Reader *reader, uint8_t wanted)
{
    bool found = skip_blanks(reader) == wanted;
    reader->at += found;
    return found;
}

/* Returns true for a minus. */
static bool read_sign(Reader *reader)
{
    return !accept(reader, '+') && accept(reader, '-');
}

/* The value of a digit in a base up to 16; 16 for anything else. */
static unsigned digit_value(uint8_t c)
{
    return is_digit(c) ? c - '0' : c >= 'A' && c <= 'F' ? c - 'A' + 10 : 16;
}

static Number read_word(Reader *reader, MathStatus *status)
{
    unsigned base = accept(reader, 'H') ? 16 : accept(reader, 'O') ? 8 : accept(reader, 'B') ? 2 : 0;
    if (base == 0)
        bcd_fail(status, MATH_SYNTAX_ERROR);
    uint32_t word = 0;
    for (; word <= UINT16_MAX && digit_value(current(reader)) < base; reader->at++)
        word = word * base + digit_value(current(reader));
    if (word > UINT16_MAX)
        bcd_fail(status, MATH_OVERFLOW);
    return number_from_integer((int16_t)word);
}

typedef struct {
    uint64_t digits; /* the first sixteen, packed */
    int count;       /* from the first that is not 0 */
    int exponent;
    bool has_point;
} Decimal;

static Decimal read_digits(Reader *reader)
{
    Decimal decimal = {0};
    for (uint64_t place = UINT64_C(1) << 60;; reader->at++) {
        if (!decimal.has_point && accept(reader, '.'))
            decimal.has_point = true;
        unsigned digit = digit_value(skip_blanks(reader));
        if (digit > 9)
            return decimal;
        if (digit == 0 && decimal.count == 0) {
            decimal.exponent -= decimal.has_point;
            continue;
        }
        decimal.digits += digit * place;
        place >>= 4;
        decimal.count++;
        decimal.exponent += !decimal.has_point;
    }
}

/* The E of ELSE or EQV is none. */
static bool at_exponent(Reader reader)
{
    if (accept(&reader, 'E'))
        return !accept(&reader, 'L') && !accept(&reader, 'Q');
    return accept(&reader, 'D');
}

static int read_exponent(Reader *reader)
{
    reader->at++;
    bool negative = read_sign(reader);
    int size = 0;
    for (; digit_value(skip_blanks(reader)) <= 9; reader->at++)
        size = size < HUGE_EXPONENT ? size * 10 + (int)digit_value(current(reader)) : size;
    return negative ? -size : size;
}

static Bcd decimal_value(const Decimal *decimal, bool negative, MathStatus *status)
{
    if (decimal->count > 0 && decimal->exponent < -BCD_BIAS)
        return bcd_fail(status, MATH_OVERFLOW);
    return bcd_normalize(negative, decimal->exponent, decimal->digits, status);
}

static Number read_decimal(Reader *reader, MathStatus *status)
{
    bool negative = read_sign(reader);
    Decimal decimal = read_digits(reader);
    NumberType type = decimal.count > BCD_SINGLE_DIGITS ? NUMBER_DOUBLE : NUMBER_SINGLE;
    if (at_exponent(*reader)) {
        type = current(reader) == 'D' ? NUMBER_DOUBLE : type;
        decimal.exponent += read_exponent(reader);
        return number_from_real(type, decimal_value(&decimal, negative, status));
    }
    Bcd x = decimal_value(&decimal, negative, status);
    if (accept(reader, '#'))
        return number_from_real(NUMBER_DOUBLE, x);
    if (accept(reader, '!'))
        return number_from_real(NUMBER_SINGLE, bcd_to_single(x, status));
    if (accept(reader, '%') || (!decimal.has_point && bcd_is_integer(bcd_abs(x))))
        return number_from_integer(bcd_to_integer(x, status));
    return number_from_real(type, x);
}

Number number_parse(const uint8_t *text, size_t size, size_t *used, MathStatus *status)
{
    Reader reader = {text, size, 0};
    Number number = accept(&reader, '&') ? read_word(&reader, status) : read_decimal(&reader, status);
    skip_blanks(&reader);
    *used = reader.at;
    return number;
}
