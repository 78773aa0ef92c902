/* The reader of PLAY's and DRAW's macro languages. */
#include "firmware/basic/macro.h"

#include "firmware/basic/basic.h"

enum { MAX_NAME_LENGTH = 40, TEXT_STACK_BYTES = 4 };

void macro_open(Macro *macro, uint16_t address, uint8_t length)
{
    macro->text = (MacroText){address, length};
    macro->depth = 0;
}

void macro_open_expression(Firmware *fw, Macro *macro)
{
    BasicString string = basic_eval_string(fw);
    macro_open(macro, string.address, string.length);
}

static void pass(Macro *macro)
{
    macro->text.address++;
    macro->text.length--;
}

int macro_peek(Firmware *fw, Macro *macro)
{
    for (; macro->text.length > 0; pass(macro)) {
        uint8_t character = fw_peek(fw, macro->text.address);
        if (character != ' ')
            return to_capital(character);
    }
    return MACRO_END;
}

bool macro_accept(Firmware *fw, Macro *macro, int wanted)
{
    if (macro_peek(fw, macro) != wanted)
        return false;
    pass(macro);
    return true;
}

/* The interpreter reads the name from a copy in BUF. That is not tokenised, so a subscript has
 * no operators. */
static Value read_variable(Firmware *fw, Macro *macro)
{
    basic_require(fw, is_capital(macro_peek(fw, macro)));
    int character = 0;
    for (unsigned length = 0; character != ';'; length++) {
        character = macro_peek(fw, macro);
        basic_require(fw, character != MACRO_END && length < MAX_NAME_LENGTH);
        fw_poke16(fw, (uint16_t)(BUF + length), (uint16_t)character);
        pass(macro);
    }
    uint16_t text = fw->basic.text;
    fw->basic.text = BUF;
    Value value = basic_variable_value(fw);
    fw->basic.text = text;
    return value;
}

static void enter_substring(Firmware *fw, Macro *macro)
{
    BasicString string = basic_use_string(fw, read_variable(fw, macro));
    if (macro->depth == MACRO_MAX_DEPTH)
        basic_error(fw, ERR_OUT_OF_MEMORY);
    macro->outer[macro->depth++] = macro->text;
    macro->text = (MacroText){string.address, string.length};
}

bool macro_finished(Firmware *fw, Macro *macro)
{
    while (macro_peek(fw, macro) == MACRO_END) {
        if (macro->depth == 0)
            return true;
        macro->text = macro->outer[--macro->depth];
    }
    return false;
}

int macro_command(Firmware *fw, Macro *macro)
{
    while (!macro_finished(fw, macro)) {
        int command = macro_peek(fw, macro);
        pass(macro);
        if (command != 'X')
            return command;
        enter_substring(fw, macro);
        /* Strings that only name each other can go on for ages. */
        basic_check_stop(fw);
    }
    return MACRO_END;
}

bool macro_has_number(Firmware *fw, Macro *macro)
{
    int character = macro_peek(fw, macro);
    return character != MACRO_END && !is_capital(character);
}

bool macro_has_digit(Firmware *fw, Macro *macro)
{
    return is_digit(macro_peek(fw, macro));
}

static uint16_t read_digits(Firmware *fw, Macro *macro)
{
    basic_require(fw, macro_has_digit(fw, macro));
    int number = 0;
    for (; macro_has_digit(fw, macro); pass(macro)) {
        number = number * 10 + macro_peek(fw, macro) - '0';
        basic_require(fw, number <= UINT16_MAX);
    }
    return (uint16_t)number;
}

uint16_t macro_number(Firmware *fw, Macro *macro)
{
    bool negative = !macro_accept(fw, macro, '+') && macro_accept(fw, macro, '-');
    int number = macro_accept(fw, macro, '=') ? basic_to_integer(fw, read_variable(fw, macro))
                                              : read_digits(fw, macro);
    return (uint16_t)(negative ? -number : number);
}

static void push_text(Firmware *fw, MacroText text)
{
    fw_push(fw, text.address);
    fw_push(fw, text.length);
}

static MacroText pop_text(Firmware *fw)
{
    uint8_t length = (uint8_t)fw_pop(fw);
    return (MacroText){fw_pop(fw), length};
}

void macro_push(Firmware *fw, const Macro *macro)
{
    basic_need_memory(fw, (size_t)(macro->depth + 2) * TEXT_STACK_BYTES);
    for (unsigned level = 0; level < macro->depth; level++)
        push_text(fw, macro->outer[level]);
    push_text(fw, macro->text);
    fw_push(fw, (uint16_t)macro->depth);
}

void macro_pop(Firmware *fw, Macro *macro)
{
    macro->depth = fw_pop(fw) % (MACRO_MAX_DEPTH + 1U);
    macro->text = pop_text(fw);
    for (unsigned level = macro->depth; level > 0; level--)
        macro->outer[level - 1] = pop_text(fw);
}
