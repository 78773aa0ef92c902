/* Reading and skipping tokenised text. Any bytes at all may be there, so every walk is bounded. */
#include "firmware/basic/interpreter.h"
#include "firmware/math/number_text.h"
#include "firmware/program/program.h"

uint8_t basic_skip_blanks(Firmware *fw)
{
    for (unsigned passed = 0; passed < ADDRESS_SPACE; passed++) {
        uint8_t code = fw_peek(fw, (uint16_t)(fw->basic.text + passed));
        if (!is_blank(code)) {
            fw->basic.text = (uint16_t)(fw->basic.text + passed);
            fw_charge(fw, (uint64_t)passed * COST_BLANK);
            return code;
        }
    }
    basic_error(fw, ERR_SYNTAX);
}

bool basic_accept_word(Firmware *fw, const char *word)
{
    basic_peek(fw);
    uint16_t start = fw->basic.text;
    for (; *word; word++) {
        if (!basic_accept(fw, (uint8_t)*word)) {
            fw->basic.text = start;
            return false;
        }
    }
    return true;
}

void basic_expect_word(Firmware *fw, const char *word)
{
    while (*word)
        basic_expect(fw, (uint8_t)*word++);
}

void basic_expect_end(Firmware *fw)
{
    if (!basic_at_end(fw))
        basic_error(fw, ERR_SYNTAX);
}

bool basic_has_argument(Firmware *fw)
{
    return !basic_at_end(fw) && basic_peek(fw) != ',';
}

bool basic_at_name(Firmware *fw)
{
    return is_capital(basic_peek(fw));
}

bool basic_at_line_number(Firmware *fw)
{
    uint8_t code = basic_peek(fw);
    return code == TOKEN_LINE_POINTER || code == TOKEN_LINE_NUMBER || is_digit(code);
}

/* Text that machine code has put together may spell a line's number out. */
static uint16_t spelt_line_number(Firmware *fw)
{
    unsigned number = 0;
    while (is_digit(basic_peek(fw))) {
        number = number * 10 + (basic_next(fw) - '0');
        if (number > LAST_LINE_NUMBER)
            basic_error(fw, ERR_SYNTAX);
    }
    return (uint16_t)number;
}

uint16_t basic_line_number(Firmware *fw)
{
    if (!basic_at_line_number(fw))
        basic_error(fw, ERR_SYNTAX);
    if (is_digit(basic_peek(fw)))
        return spelt_line_number(fw);
    uint8_t code = basic_next(fw);
    uint16_t word = fw_peek16(fw, fw->basic.text);
    fw->basic.text += 2;
    return code == TOKEN_LINE_NUMBER ? word : fw_peek16(fw, (uint16_t)(word + 1 + LINE_NUMBER_OFFSET));
}

static Skipped skip(Firmware *fw, uint8_t end)
{
    Skipped skipped = {0};
    bool quoted = false, remark = false;
    uint16_t text = fw->basic.text;
    for (unsigned count = 0; count < ADDRESS_SPACE; count++, text++) {
        uint8_t code = fw_peek(fw, text);
        if (code == 0 || (code == end && !quoted && !remark))
            break;
        if (quoted || remark) {
            skipped.cost += COST_SKIP_QUOTED_CHAR;
            quoted = quoted && code != '"';
        } else if (code >= TOKEN_OCTAL && code <= TOKEN_DOUBLE) {
            skipped.cost += COST_SKIP_CONSTANT;
            text += token_value_size(code);
        } else {
            skipped.cost += code == ' ' ? COST_BLANK : COST_SKIP_BYTE;
            skipped.ifs += code == TOKEN_IF;
            quoted = code == '"';
            remark = code == TOKEN_REM;
            text += code == TOKEN_FUNCTION && fw_peek(fw, (uint16_t)(text + 1)) >= FUNCTION_FIRST;
        }
    }
    fw->basic.text = text;
    return skipped;
}

Skipped text_skip_statement(Firmware *fw)
{
    return skip(fw, ':');
}

Skipped text_skip_line(Firmware *fw)
{
    return skip(fw, 0);
}

uint16_t text_find_line(Firmware *fw, uint16_t number, uint16_t from, unsigned cost_of_a_line)
{
    uint16_t line = from;
    for (unsigned passed = 0; passed < PROGRAM_MOST_LINES; passed++) {
        uint16_t next = fw_peek16(fw, line);
        uint16_t here = fw_peek16(fw, (uint16_t)(line + LINE_NUMBER_OFFSET));
        if (next == 0 || here > number)
            break;
        if (here == number)
            return (uint16_t)(line - 1);
        fw_charge(fw, cost_of_a_line);
        line = next;
    }
    basic_error(fw, ERR_UNDEFINED_LINE);
}

uint16_t text_handler_line(Firmware *fw)
{
    uint16_t number = basic_at_line_number(fw) ? basic_line_number(fw) : 0;
    if (number == 0)
        return 0;
    return (uint16_t)(text_find_line(fw, number, fw_peek16(fw, TXTTAB), COST_RESTORE_LINE_PASSED) + 1);
}

Value text_number(Firmware *fw)
{
    uint8_t characters[STRING_MAX];
    size_t size = 0;
    for (; size < sizeof characters; size++) {
        uint8_t code = fw_peek(fw, (uint16_t)(fw->basic.text + size));
        if (code == 0 || code == ',' || code == ':')
            break;
        characters[size] = code;
    }
    size_t used = 0;
    MathStatus status = MATH_OK;
    Number number = number_parse(characters, size, &used, &status);
    basic_check(fw, status);
    fw->basic.text = (uint16_t)(fw->basic.text + used);
    return value_from_number(number);
}

BasicString text_characters(Firmware *fw, uint8_t end, uint8_t other_end)
{
    BasicString string = {0, fw->basic.text};
    for (; string.length < STRING_MAX; string.length++, fw->basic.text++) {
        uint8_t code = fw_peek(fw, fw->basic.text);
        if (code == 0 || code == end || code == other_end)
            break;
    }
    return string;
}

bool text_call_hook(Firmware *fw, uint16_t hook)
{
    Z80 *cpu = fw->cpu;
    cpu->a = basic_peek(fw);
    cpu->hl = fw->basic.text;
    cpu->f = cpu->a == 0 || cpu->a == ':' ? Z80_ZERO : 0;
    bool replaced = fw_hook(fw, hook);
    fw->basic.text = cpu->hl;
    /* A hook that reaches BASIC's routines through CALBAS comes back with interrupts off. */
    fw_enable_interrupts(fw);
    return replaced;
}
