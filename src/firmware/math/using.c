/* Finding the fields of a PRINT USING format, and laying a number out in one. */
#include "firmware/math/using.h"

#include <string.h>

#include "firmware/math/number_text.h"

typedef struct {
    const uint8_t *text;
    size_t size;
    size_t at;
} Format;

static bool comes_next(const Format *format, const char *wanted)
{
    size_t length = strlen(wanted);
    return format->size - format->at >= length && memcmp(format->text + format->at, wanted, length) == 0;
}

static bool accept(Format *format, const char *wanted)
{
    bool found = comes_next(format, wanted);
    format->at += found ? strlen(wanted) : 0;
    return found;
}

/* Reads up to the point. Returns false if no numeric field starts here. */
static bool read_whole_places(Format *format, unsigned *flags)
{
    if (accept(format, "+"))
        *flags |= USING_PLUS;
    if (accept(format, "**"))
        *flags |= USING_ASTERISKS | (accept(format, "$") ? USING_DOLLAR : 0);
    else if (accept(format, "$$"))
        *flags |= USING_DOLLAR;
    else if (!accept(format, "#"))
        return comes_next(format, ".#");
    for (;;) {
        if (accept(format, ","))
            *flags |= USING_COMMAS;
        else if (!accept(format, "#"))
            return true;
    }
}

static UsingField number_field(Format *format)
{
    UsingField field = {.kind = USING_NUMBER};
    if (!read_whole_places(format, &field.flags))
        return (UsingField){.kind = USING_NO_FIELD};
    field.before = (unsigned)format->at;
    if (accept(format, "."))
        for (field.after = 1; accept(format, "#");)
            field.after++;
    if (accept(format, "^^^^"))
        field.flags |= USING_EXPONENT;
    if (!(field.flags & USING_PLUS)) {
        if (accept(format, "+"))
            field.flags |= USING_TRAILING_SIGN | USING_PLUS;
        else if (accept(format, "-"))
            field.flags |= USING_TRAILING_SIGN;
    }
    field.length = format->at;
    return field;
}

UsingField using_field(const uint8_t *format, size_t size)
{
    Format rest = {format, size, 0};
    if (accept(&rest, "&"))
        return (UsingField){.kind = USING_WHOLE_STRING, .length = 1};
    if (accept(&rest, "!"))
        return (UsingField){.kind = USING_FIXED_STRING, .length = 1};
    if (!accept(&rest, "\\"))
        return number_field(&rest);
    while (comes_next(&rest, " "))
        rest.at++;
    if (!accept(&rest, "\\"))
        return (UsingField){.kind = USING_NO_FIELD};
    return (UsingField){.kind = USING_FIXED_STRING, .length = rest.at};
}

/* A number on its way into a field: the digits of `mantissa`, with `point` of them before the point. */
typedef struct {
    Bcd mantissa;
    int point;
    bool negative;
} Scaled;

/* Rounds half up to `places` digits after the point. Returns true if that made a new first digit. */
static bool round_to_places(Scaled *number, int places)
{
    int kept = number->point + places;
    if (kept < 0 || bcd_digit(number->mantissa, kept) < 5)
        return false;
    uint64_t digits = (number->mantissa.bits & BCD_DIGITS_MASK) >> 4 * (BCD_DIGITS - kept);
    number->mantissa = bcd_from_integer((int64_t)bcd_unpack(digits) + 1);
    bool carried = bcd_exponent(number->mantissa) > kept;
    number->point += carried;
    return carried;
}

static unsigned decimal_places(const UsingField *field)
{
    return field->after > 0 ? field->after - 1 : 0;
}

/* The sign, the dollar and the whole digits. */
static size_t left_part(const UsingField *field, const Scaled *number, char *text)
{
    size_t length = 0;
    if (!(field->flags & USING_TRAILING_SIGN) && (number->negative || field->flags & USING_PLUS))
        text[length++] = number->negative ? '-' : '+';
    if (field->flags & USING_DOLLAR)
        text[length++] = '$';
    bool commas = (field->flags & (USING_COMMAS | USING_EXPONENT)) == USING_COMMAS;
    for (int place = 0; place < number->point; place++) {
        if (commas && place > 0 && (number->point - place) % 3 == 0)
            text[length++] = ',';
        text[length++] = (char)('0' + bcd_digit(number->mantissa, place));
    }
    if (number->point <= 0 && (decimal_places(field) == 0 || length < field->before))
        text[length++] = '0';
    return length;
}

static char *put_digits(const UsingField *field, const Scaled *number, char *text)
{
    char left[USING_TEXT_SIZE];
    size_t length = left_part(field, number, left);
    if (length > field->before)
        *text++ = '%';
    for (size_t filled = length; filled < field->before; filled++)
        *text++ = field->flags & USING_ASTERISKS ? '*' : ' ';
    memcpy(text, left, length);
    text += length;
    if (field->after > 0)
        *text++ = '.';
    for (int place = 0; place < (int)decimal_places(field); place++)
        *text++ = (char)('0' + bcd_digit(number->mantissa, number->point + place));
    return text;
}

static Scaled unscaled(Bcd x)
{
    return bcd_is_zero(x) ? (Scaled){BCD_ZERO, 0, false} : (Scaled){x, bcd_exponent(x), bcd_is_negative(x)};
}

static char *put_plain_form(const UsingField *field, Bcd x, char *text)
{
    Scaled number = unscaled(x);
    round_to_places(&number, (int)decimal_places(field));
    return put_digits(field, &number, text);
}

static char *put_exponent_form(const UsingField *field, Bcd x, char *text)
{
    Scaled number = unscaled(x);
    int exponent = 0;
    if (!bcd_is_zero(x)) {
        int point = (int)field->before - !(field->flags & USING_TRAILING_SIGN);
        number.point = point;
        exponent = bcd_exponent(x) - point + round_to_places(&number, (int)decimal_places(field));
        number.point = point;
    }
    return number_put_exponent(put_digits(field, &number, text), exponent);
}

size_t using_format(const UsingField *field, Bcd x, char text[USING_TEXT_SIZE], MathStatus *status)
{
    char *end = text;
    if (field->before + field->after > USING_MAX_PLACES) {
        bcd_fail(status, MATH_ILLEGAL_CALL);
    } else if (!(field->flags & USING_EXPONENT) && bcd_exponent(x) > BCD_DIGITS) {
        *end++ = '%';
        end += number_format(number_from_real(NUMBER_DOUBLE, bcd_abs(x)), end);
    } else {
        end = (field->flags & USING_EXPONENT ? put_exponent_form : put_plain_form)(field, x, text);
        if (field->flags & USING_TRAILING_SIGN)
            *end++ = bcd_is_negative(x) ? '-' : field->flags & USING_PLUS ? '+' : ' ';
    }
    *end = '\0';
    return (size_t)(end - text);
}
