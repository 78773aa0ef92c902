/* Evaluates expressions straight from the tokenised text, by precedence climbing. */
#include "firmware/basic/interpreter.h"

typedef enum {
    BINDS_NOT_AT_ALL,
    BINDS_IMP,
    BINDS_EQV,
    BINDS_XOR,
    BINDS_OR,
    BINDS_AND,
    BINDS_NOT,
    BINDS_RELATION,
    BINDS_SUM,
    BINDS_MOD,
    BINDS_BACKSLASH,
    BINDS_PRODUCT,
    BINDS_SIGN,
    BINDS_POWER,
} Binding;

static const uint8_t bindings[UINT8_MAX + 1] = {
    [TOKEN_GREATER] = BINDS_RELATION,
    [TOKEN_EQUAL] = BINDS_RELATION,
    [TOKEN_LESS] = BINDS_RELATION,
    [TOKEN_PLUS] = BINDS_SUM,
    [TOKEN_MINUS] = BINDS_SUM,
    [TOKEN_TIMES] = BINDS_PRODUCT,
    [TOKEN_DIVIDE] = BINDS_PRODUCT,
    [TOKEN_POWER] = BINDS_POWER,
    [TOKEN_AND] = BINDS_AND,
    [TOKEN_OR] = BINDS_OR,
    [TOKEN_XOR] = BINDS_XOR,
    [TOKEN_EQV] = BINDS_EQV,
    [TOKEN_IMP] = BINDS_IMP,
    [TOKEN_MOD] = BINDS_MOD,
    [TOKEN_BACKSLASH] = BINDS_BACKSLASH,
};

static Value evaluate(Firmware *fw, Binding floor);

static Value stored_constant(Firmware *fw, ValueType type, unsigned cost)
{
    Value value = value_load(fw, type, fw->basic.text);
    fw->basic.text += type;
    fw_charge(fw, cost);
    return value;
}

static Value small_constant(Firmware *fw, uint8_t number)
{
    fw_charge(fw, COST_CONSTANT_INTEGER);
    return value_integer(number);
}

/* A comparison with ERL. */
static Value line_constant(Firmware *fw)
{
    fw_charge(fw, COST_CONSTANT_SINGLE);
    return value_unsigned(basic_line_number(fw));
}

/* &B, or any number in text that machine code has put together. */
static Value spelt_constant(Firmware *fw)
{
    uint16_t start = fw->basic.text;
    Value value = text_number(fw);
    unsigned length = (uint16_t)(fw->basic.text - start);
    fw_charge(fw, COST_CONSTANT_BINARY + (length > 2 ? length - 2 : 0) * COST_CONSTANT_BINARY_DIGIT);
    return value;
}

static Value literal(Firmware *fw)
{
    BasicString string = text_characters(fw, '"', '"');
    if (fw_peek(fw, fw->basic.text) == '"')
        fw->basic.text++;
    fw_charge(fw, COST_CONSTANT_STRING + string.length * COST_CONSTANT_STRING_CHAR);
    return basic_refer_to_string(fw, string);
}

static Value bracketed(Firmware *fw)
{
    fw_charge(fw, COST_BRACKETS);
    Value value = basic_eval(fw);
    basic_expect(fw, ')');
    return value;
}

static Value negated(Firmware *fw)
{
    fw_charge(fw, COST_UNARY);
    return value_negate(fw, evaluate(fw, BINDS_SIGN));
}

static Value inverted(Firmware *fw)
{
    fw_charge(fw, COST_UNARY);
    return value_integer((int16_t)~basic_to_integer(fw, evaluate(fw, BINDS_NOT)));
}

/* Anything but a variable or a one-digit constant. */
static Value other_operand(Firmware *fw, uint8_t code)
{
    if (code == TOKEN_LINE_NUMBER || code == TOKEN_LINE_POINTER)
        return line_constant(fw);
    if (is_digit(code) || code == '.' || code == '&')
        return spelt_constant(fw);
    fw->basic.text++;
    switch (code) {
    case TOKEN_BYTE:
        return small_constant(fw, fw_peek(fw, fw->basic.text++));
    case TOKEN_OCTAL:
    case TOKEN_HEX:
    case TOKEN_INTEGER:
        return stored_constant(fw, TYPE_INTEGER, COST_CONSTANT_INTEGER);
    case TOKEN_SINGLE:
        return stored_constant(fw, TYPE_SINGLE, COST_CONSTANT_SINGLE);
    case TOKEN_DOUBLE:
        return stored_constant(fw, TYPE_DOUBLE, COST_CONSTANT_DOUBLE);
    case '"':
        return literal(fw);
    case '(':
        return bracketed(fw);
    case TOKEN_PLUS:
        return evaluate(fw, BINDS_POWER);
    case TOKEN_MINUS:
        return negated(fw);
    case TOKEN_NOT:
        return inverted(fw);
    case 0:
    case ':':
        basic_error(fw, ERR_MISSING_OPERAND);
    default:
        return dispatch_function(fw, code);
    }
}

static inline Value operand(Firmware *fw)
{
    if (text_hook(fw, H_EVAL))
        return value_from_dac(fw);
    uint8_t code = basic_peek(fw);
    if (is_capital(code))
        return basic_variable_value(fw);
    if (code < TOKEN_DIGIT_0 || code > TOKEN_DIGIT_9)
        return other_operand(fw, code);
    fw->basic.text++;
    return small_constant(fw, code - TOKEN_DIGIT_0);
}

/* Bit 0 of `wanted` is for greater, bit 1 for equal and bit 2 for less: the order of the tokens. */
static Value relation(Firmware *fw, Value left)
{
    unsigned wanted = 0;
    while (bindings[basic_peek(fw)] == BINDS_RELATION) {
        unsigned bit = 1U << (fw_peek(fw, fw->basic.text++) - TOKEN_GREATER) % 3;
        if (wanted & bit)
            basic_error(fw, ERR_SYNTAX);
        wanted |= bit;
    }
    Value right = evaluate(fw, BINDS_RELATION);
    int order = left.type == TYPE_STRING ? string_compare(fw, left, right) : value_compare(fw, left, right);
    return value_integer(wanted >> (1 - order) & 1 ? -1 : 0);
}

/* Applies the operators that follow, for as long as they bind more tightly than `floor`. */
static inline Value apply_operators(Firmware *fw, Value left, Binding floor)
{
    for (;;) {
        uint8_t token = basic_peek(fw);
        Binding binding = bindings[token];
        if (binding <= floor)
            return left;
        text_hook(fw, H_NTPL);
        if (binding == BINDS_RELATION) {
            left = relation(fw, left);
            continue;
        }
        fw->basic.text++;
        Value right = evaluate(fw, binding);
        if (left.type == TYPE_STRING && token == TOKEN_PLUS)
            left = string_join(fw, left, right);
        else
            left = value_operate(fw, token, left, right);
    }
}

static Value evaluate(Firmware *fw, Binding floor)
{
    if (++fw->basic.depth > MOST_DEPTH)
        basic_error(fw, ERR_OUT_OF_MEMORY);
    Value value = apply_operators(fw, operand(fw), floor);
    fw->basic.depth--;
    return value;
}

Value expression_continue(Firmware *fw, Value first)
{
    return apply_operators(fw, first, BINDS_NOT_AT_ALL);
}

Value basic_eval(Firmware *fw)
{
    if (text_hook(fw, H_FRME))
        return value_from_dac(fw);
    fw_charge(fw, COST_EXPRESSION);
    return evaluate(fw, BINDS_NOT_AT_ALL);
}

Value basic_eval_number(Firmware *fw)
{
    Value value = basic_eval(fw);
    value_require_number(fw, value);
    return value;
}

int16_t basic_to_integer(Firmware *fw, Value value)
{
    if (value.type != TYPE_INTEGER)
        value = value_convert(fw, value, TYPE_INTEGER);
    return value.integer;
}

uint8_t basic_to_byte(Firmware *fw, Value value)
{
    int16_t integer = basic_to_integer(fw, value);
    basic_require(fw, integer >= 0 && integer <= UINT8_MAX);
    return (uint8_t)integer;
}

Bcd basic_eval_real(Firmware *fw)
{
    return value_convert(fw, basic_eval(fw), TYPE_DOUBLE).real;
}

int16_t basic_eval_integer(Firmware *fw)
{
    return basic_to_integer(fw, basic_eval(fw));
}

uint16_t basic_eval_address(Firmware *fw)
{
    Value value = basic_eval(fw);
    text_hook(fw, H_FRQI);
    return value_to_address(fw, value);
}

uint8_t basic_eval_byte(Firmware *fw)
{
    return basic_to_byte(fw, basic_eval(fw));
}

int basic_eval_range(Firmware *fw, int low, int high)
{
    int integer = basic_eval_integer(fw);
    basic_require(fw, integer >= low && integer <= high);
    return integer;
}

BasicString basic_eval_string(Firmware *fw)
{
    return basic_use_string(fw, basic_eval(fw));
}

void basic_eval_text(Firmware *fw, BasicText *text)
{
    basic_use_text(fw, basic_eval(fw), text);
}

Value basic_argument(Firmware *fw)
{
    basic_expect(fw, '(');
    Value value = basic_eval(fw);
    basic_expect(fw, ')');
    return value;
}

uint8_t basic_byte_argument(Firmware *fw)
{
    return basic_to_byte(fw, basic_argument(fw));
}
