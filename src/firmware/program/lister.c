/* Tokenised text back to characters. Constants are rebuilt from their values. */
#include "firmware/program/lister.h"

#include <string.h>

#include "firmware/math/number_text.h"
#include "firmware/program/tokens.h"

typedef struct {
    uint8_t *text;
    size_t length;
    size_t room;
} Output;

static uint8_t peek(TextMemory memory, unsigned address)
{
    return memory.peek(memory.context, (uint16_t)address);
}

static uint16_t peek16(TextMemory memory, unsigned address)
{
    return (uint16_t)(peek(memory, address) | peek(memory, address + 1) << 8);
}

LineWalk line_walk(TextMemory memory, uint16_t line)
{
    return (LineWalk){.memory = memory, .next = line + LINE_HEADER_SIZE};
}

bool line_walk_next(LineWalk *walk)
{
    walk->address = walk->next < UINT16_MAX ? (uint16_t)walk->next : UINT16_MAX;
    walk->code = walk->next < UINT16_MAX ? peek(walk->memory, walk->next++) : 0;
    if (walk->code == ':' && !walk->in_string)
        walk->in_data = false;
    walk->literal = walk->in_string || walk->in_data || walk->in_remark;
    if (walk->code == '"')
        walk->in_string = !walk->in_string;
    if (!walk->literal) {
        bool is_function = walk->code == TOKEN_FUNCTION && peek(walk->memory, walk->next) != 0;
        walk->next += is_function ? 1 : token_value_size(walk->code);
        walk->in_data = walk->code == TOKEN_DATA;
        walk->in_remark = walk->code == TOKEN_REM;
    }
    return walk->code != 0;
}

static void put(Output *out, uint8_t character)
{
    if (out->length < out->room)
        out->text[out->length++] = character;
}

static void put_text(Output *out, const char *text)
{
    while (text && *text != '\0')
        put(out, (uint8_t)*text++);
}

static void put_word(Output *out, const char *prefix, uint16_t word, unsigned base)
{
    char digits[NUMBER_TEXT_SIZE];
    number_format_word(word, base, digits);
    put_text(out, prefix);
    put_text(out, digits);
}

static void put_number(Output *out, Number number)
{
    char text[NUMBER_TEXT_SIZE];
    number_format(number, text);
    put_text(out, text + (text[0] == ' '));
    if (number.type == NUMBER_DOUBLE && !strchr(text, 'E'))
        put(out, '#');
    if (number.type == NUMBER_SINGLE && !strpbrk(text, ".E"))
        put(out, '!');
}

static Number real_constant(const LineWalk *walk)
{
    uint8_t bytes[BCD_DOUBLE_SIZE] = {0};
    unsigned size = token_value_size(walk->code);
    for (unsigned i = 0; i < size; i++)
        bytes[i] = peek(walk->memory, walk->address + 1 + i);
    return number_from_real((NumberType)size, bcd_load_double(bytes));
}

/* Leaves out the colon that is stored before ELSE, and the colon and REM before an apostrophe. */
static void put_colon(Output *out, LineWalk *walk, uint16_t following)
{
    if (following == (TOKEN_REM | TOKEN_APOSTROPHE << 8)) {
        line_walk_next(walk);
        line_walk_next(walk);
        put(out, '\'');
    } else if ((uint8_t)following != TOKEN_ELSE) {
        put(out, ':');
    }
}

static void put_item(Output *out, LineWalk *walk)
{
    uint16_t word = peek16(walk->memory, walk->address + 1);
    switch (walk->code) {
    case ':':
        put_colon(out, walk, word);
        break;
    case TOKEN_OCTAL:
        put_word(out, "&O", word, 8);
        break;
    case TOKEN_HEX:
        put_word(out, "&H", word, 16);
        break;
    case TOKEN_LINE_POINTER:
        put_word(out, "", peek16(walk->memory, word + 1 + LINE_NUMBER_OFFSET), 10);
        break;
    case TOKEN_LINE_NUMBER:
        put_word(out, "", word, 10);
        break;
    case TOKEN_BYTE:
        put_word(out, "", (uint8_t)word, 10);
        break;
    case TOKEN_INTEGER:
        put_number(out, number_from_integer((int16_t)word));
        break;
    case TOKEN_SINGLE:
    case TOKEN_DOUBLE:
        put_number(out, real_constant(walk));
        break;
    case TOKEN_FUNCTION:
        put_text(out, function_name((uint8_t)word));
        break;
    default:
        if (walk->code > INT8_MAX)
            put_text(out, token_name(walk->code));
        else if (walk->code >= TOKEN_DIGIT_0 && walk->code <= TOKEN_DIGIT_9)
            put(out, walk->code - TOKEN_DIGIT_0 + '0');
        else
            put(out, walk->code);
    }
}

size_t list_line(TextMemory memory, uint16_t line, uint8_t *text, size_t most)
{
    Output out = {text, 0, LISTED_NUMBER_SIZE};
    put_word(&out, "", peek16(memory, line + LINE_NUMBER_OFFSET), 10);
    put(&out, ' ');
    out.room = out.length + most;
    for (LineWalk walk = line_walk(memory, line); out.length < out.room && line_walk_next(&walk);) {
        if (walk.literal)
            put(&out, walk.code);
        else
            put_item(&out, &walk);
    }
    return out.length;
}
