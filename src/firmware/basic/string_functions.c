/* The operators, functions and statements that work on the characters of strings. */
#include "firmware/basic/interpreter.h"

static unsigned smaller(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static Value finish_result(Firmware *fw, BasicString result, unsigned cost_of_a_character)
{
    Value value = basic_refer_to_string(fw, result);
    fw_charge(fw, COST_STRING_RESULT + result.length * cost_of_a_character);
    return value;
}

/* The operands stay in use until the result has its room, as in the original: all three must fit. */
Value string_join(Firmware *fw, Value left, Value right)
{
    unsigned length = fw_peek(fw, left.descriptor) + fw_peek(fw, string_descriptor(fw, right));
    if (length > STRING_MAX)
        basic_error(fw, ERR_STRING_TOO_LONG);
    BasicString result = string_allocate(fw, (uint8_t)length);
    BasicString tail = basic_use_string(fw, right);
    BasicString head = basic_use_string(fw, left);
    fw_move(fw, result.address, head.address, head.length);
    fw_move(fw, (uint16_t)(result.address + head.length), tail.address, tail.length);
    return finish_result(fw, result, COST_STRING_RESULT_CHAR);
}

static unsigned matching_length(Firmware *fw, uint16_t a, uint16_t b, unsigned most)
{
    unsigned length = 0;
    while (length < most && fw_peek(fw, (uint16_t)(a + length)) == fw_peek(fw, (uint16_t)(b + length)))
        length++;
    return length;
}

int string_compare(Firmware *fw, Value left, Value right)
{
    BasicString b = basic_use_string(fw, right);
    BasicString a = basic_use_string(fw, left);
    unsigned shared = smaller(a.length, b.length);
    unsigned same = matching_length(fw, a.address, b.address, shared);
    int difference = a.length - b.length;
    if (same < shared)
        difference = fw_peek(fw, (uint16_t)(a.address + same)) - fw_peek(fw, (uint16_t)(b.address + same));
    fw_charge(fw, COST_STRING_COMPARE + (same + (same < shared)) * COST_STRING_COMPARE_CHAR);
    return (difference > 0) - (difference < 0);
}

/* Reads "(string," and leaves the string in use. */
static Value subject(Firmware *fw)
{
    basic_expect(fw, '(');
    Value value = basic_eval(fw);
    basic_expect(fw, ',');
    string_descriptor(fw, value);
    return value;
}

static uint8_t last_count(Firmware *fw)
{
    uint8_t count = basic_eval_byte(fw);
    basic_expect(fw, ')');
    return count;
}

/* Counted from 0. */
static uint8_t position(Firmware *fw, Value value)
{
    uint8_t from_one = basic_to_byte(fw, value);
    basic_require(fw, from_one != 0);
    return from_one - 1;
}

/* The end of MID$'s arguments, where a count may be left out. */
static uint8_t optional_count(Firmware *fw)
{
    uint8_t count = basic_accept(fw, ',') ? basic_eval_byte(fw) : STRING_MAX;
    basic_expect(fw, ')');
    return count;
}

static Value slice(Firmware *fw, Value string, unsigned start, unsigned count)
{
    unsigned length = fw_peek(fw, string.descriptor);
    BasicString result = string_allocate(fw, (uint8_t)(start < length ? smaller(count, length - start) : 0));
    fw_move(fw, result.address, (uint16_t)(basic_use_string(fw, string).address + start), result.length);
    return finish_result(fw, result, COST_STRING_RESULT_CHAR);
}

Value fn_left(Firmware *fw)
{
    Value string = subject(fw);
    return slice(fw, string, 0, last_count(fw));
}

Value fn_right(Firmware *fw)
{
    Value string = subject(fw);
    unsigned count = last_count(fw);
    unsigned length = fw_peek(fw, string.descriptor);
    return slice(fw, string, length - smaller(count, length), count);
}

Value fn_mid(Firmware *fw)
{
    Value string = subject(fw);
    unsigned start = position(fw, basic_eval(fw));
    return slice(fw, string, start, optional_count(fw));
}

Value fn_len(Firmware *fw)
{
    BasicString string = basic_use_string(fw, basic_argument(fw));
    fw_charge(fw, COST_LEN);
    return value_integer(string.length);
}

static uint8_t first_character(Firmware *fw, Value value)
{
    BasicString string = basic_use_string(fw, value);
    basic_require(fw, string.length != 0);
    return fw_peek(fw, string.address);
}

Value fn_asc(Firmware *fw)
{
    uint8_t code = first_character(fw, basic_argument(fw));
    fw_charge(fw, COST_LEN);
    return value_integer(code);
}

Value fn_chr(Firmware *fw)
{
    uint8_t code = basic_byte_argument(fw);
    return basic_make_string(fw, &code, 1);
}

static Value repeated(Firmware *fw, uint8_t code, uint8_t count)
{
    BasicString result = string_allocate(fw, count);
    fw_fill(fw, result.address, code, count);
    return finish_result(fw, result, COST_STRING_FILL_CHAR);
}

Value fn_space(Firmware *fw)
{
    return repeated(fw, ' ', basic_byte_argument(fw));
}

Value fn_string(Firmware *fw)
{
    basic_expect(fw, '(');
    uint8_t count = basic_eval_byte(fw);
    basic_expect(fw, ',');
    Value fill = basic_eval(fw);
    basic_expect(fw, ')');
    return repeated(fw, fill.type == TYPE_STRING ? first_character(fw, fill) : basic_to_byte(fw, fill),
                    count);
}

/* Counted from 1; 0 if the pattern is not there. */
static unsigned find(Firmware *fw, BasicString text, BasicString pattern, unsigned start)
{
    for (unsigned at = start; at < text.length && at + pattern.length <= text.length; at++) {
        if (matching_length(fw, (uint16_t)(text.address + at), pattern.address, pattern.length) ==
            pattern.length)
            return at + 1;
    }
    return 0;
}

Value fn_instr(Firmware *fw)
{
    basic_expect(fw, '(');
    unsigned start = 0;
    Value searched = basic_eval(fw);
    if (searched.type != TYPE_STRING) {
        start = position(fw, searched);
        basic_expect(fw, ',');
        searched = basic_eval(fw);
        string_descriptor(fw, searched);
    }
    basic_expect(fw, ',');
    BasicString pattern = basic_eval_string(fw);
    basic_expect(fw, ')');
    BasicString text = basic_use_string(fw, searched);
    unsigned found = find(fw, text, pattern, start);
    unsigned end = found ? found : text.length;
    fw_charge(fw, COST_INSTR + (end - smaller(start, end)) * COST_INSTR_CHAR);
    return value_integer((int16_t)found);
}

/* The descriptor of the variable named next, whose characters may now be changed in place. */
static uint16_t target(Firmware *fw)
{
    Variable variable = basic_string_variable(fw);
    string_detach(fw, variable.address);
    return variable.address;
}

void stmt_mid(Firmware *fw)
{
    basic_expect(fw, '(');
    uint16_t descriptor = target(fw);
    basic_expect(fw, ',');
    unsigned start = position(fw, basic_eval(fw));
    unsigned count = optional_count(fw);
    basic_expect(fw, TOKEN_EQUAL);
    BasicString from = basic_eval_string(fw);
    BasicString to = string_at(fw, descriptor);
    basic_require(fw, start < to.length);
    count = smaller(smaller(count, from.length), to.length - start);
    /* Forwards and byte by byte, so a string assigned into itself repeats. */
    for (unsigned i = 0; i < count; i++)
        fw_poke(fw, (uint16_t)(to.address + start + i), fw_peek(fw, (uint16_t)(from.address + i)));
    fw_charge(fw, COST_MID_STATEMENT + count * COST_MID_STATEMENT_CHAR);
}

static void justify(Firmware *fw, bool to_the_right)
{
    uint16_t descriptor = target(fw);
    basic_expect(fw, TOKEN_EQUAL);
    BasicText text;
    basic_eval_text(fw, &text);
    BasicString field = string_at(fw, descriptor);
    unsigned count = smaller(text.length, field.length);
    fw_fill(fw, field.address, ' ', field.length);
    fw_write(fw, (uint16_t)(field.address + (to_the_right ? field.length - count : 0)), text.bytes, count);
    fw_charge(fw, COST_MID_STATEMENT + field.length * COST_MID_STATEMENT_CHAR);
}

void stmt_lset(Firmware *fw)
{
    justify(fw, false);
}

void stmt_rset(Firmware *fw)
{
    justify(fw, true);
}
