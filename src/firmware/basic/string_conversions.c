/* The functions that turn numbers into strings and back. */
#include "firmware/basic/interpreter.h"
#include "firmware/math/number_text.h"

Value fn_str(Firmware *fw)
{
    Value value = basic_argument(fw);
    value_require_number(fw, value);
    char text[NUMBER_TEXT_SIZE];
    size_t length = number_format(value_to_number(value), text);
    fw_charge(fw, COST_NUMBER_TO_TEXT);
    return basic_make_string(fw, text, length);
}

Value fn_val(Firmware *fw)
{
    BasicText text;
    basic_use_text(fw, basic_argument(fw), &text);
    size_t used = 0;
    MathStatus status = MATH_OK;
    Number number = number_parse(text.bytes, text.length, &used, &status);
    basic_check(fw, status);
    fw_charge(fw, COST_VAL + used * COST_TEXT_TO_NUMBER_CHAR);
    return value_from_number(number);
}

static Value in_base(Firmware *fw, unsigned base)
{
    char text[NUMBER_TEXT_SIZE];
    size_t length = number_format_word(value_to_address(fw, basic_argument(fw)), base, text);
    fw_charge(fw, COST_RADIX_TO_TEXT);
    return basic_make_string(fw, text, length);
}

Value fn_hex(Firmware *fw)
{
    return in_base(fw, 16);
}

Value fn_oct(Firmware *fw)
{
    return in_base(fw, 8);
}

Value fn_bin(Firmware *fw)
{
    return in_base(fw, 2);
}

static Value to_bytes(Firmware *fw, ValueType type)
{
    Value number = value_convert(fw, basic_argument(fw), type);
    uint16_t address;
    Value string = basic_new_string(fw, type, &address);
    value_store(fw, address, number);
    fw_charge(fw, COST_STRING_RESULT + type * COST_STRING_RESULT_CHAR);
    return string;
}

Value fn_mki(Firmware *fw)
{
    return to_bytes(fw, TYPE_INTEGER);
}

Value fn_mks(Firmware *fw)
{
    return to_bytes(fw, TYPE_SINGLE);
}

Value fn_mkd(Firmware *fw)
{
    return to_bytes(fw, TYPE_DOUBLE);
}

static Value from_bytes(Firmware *fw, ValueType type)
{
    BasicString string = basic_use_string(fw, basic_argument(fw));
    basic_require(fw, string.length >= type);
    Value number = value_load(fw, type, string.address);
    fw_charge(fw, COST_LEN);
    return number;
}

Value fn_cvi(Firmware *fw)
{
    return from_bytes(fw, TYPE_INTEGER);
}

Value fn_cvs(Firmware *fw)
{
    return from_bytes(fw, TYPE_SINGLE);
}

Value fn_cvd(Firmware *fw)
{
    return from_bytes(fw, TYPE_DOUBLE);
}
