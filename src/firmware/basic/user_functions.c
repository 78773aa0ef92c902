/* DEF FN. A function is a variable with bit 7 set in its name, which holds the address of its definition. */
#include "firmware/basic/interpreter.h"

enum { MOST_PARAMETER_BYTES = 100 };

static Name function_name_read(Firmware *fw)
{
    Name name = name_read(fw);
    name.first |= FUNCTION_MARK;
    return name;
}

static void define(Firmware *fw)
{
    uint16_t entry = variable_need(fw, function_name_read(fw));
    if (basic_is_direct(fw))
        basic_error(fw, ERR_ILLEGAL_DIRECT);
    fw_poke16(fw, entry, fw->basic.text);
    if (basic_accept(fw, '(')) {
        do
            basic_variable(fw);
        while (basic_accept(fw, ','));
        basic_expect(fw, ')');
    }
    fw_charge(fw, COST_OTHER_STATEMENT + text_skip_statement(fw).cost);
}

void stmt_def(Firmware *fw)
{
    if (basic_accept(fw, TOKEN_USR)) {
        usr_define(fw);
    } else {
        basic_expect(fw, TOKEN_FN);
        define(fw);
    }
}

/* A call reads two texts by turns: its own and the definition's. */
static void change_texts(Firmware *fw, uint16_t *other)
{
    uint16_t text = fw->basic.text;
    fw->basic.text = *other;
    *other = text;
}

static uint16_t open_block(Firmware *fw)
{
    basic_need_memory(fw, MOST_PARAMETER_BYTES);
    uint16_t block = fw->cpu->sp - PARAMETERS_HEADER_SIZE;
    fw_push(fw, block);
    fw_push(fw, fw_peek16(fw, PRMSTK));
    fw_poke16(fw, PRMSTK, block);
    return block;
}

static void close_block(Firmware *fw, uint16_t block)
{
    fw_poke16(fw, PRMSTK, fw_peek16(fw, (uint16_t)(block + PARAMETERS_OUTER)));
    fw->cpu->sp = block + PARAMETERS_HEADER_SIZE;
}

static void add_parameter(Firmware *fw, uint16_t block, Name name, Value value)
{
    fw->cpu->sp -= NAME_SIZE + name.type;
    uint16_t entry = fw->cpu->sp;
    basic_require(fw, (uint16_t)(block - entry) <= MOST_PARAMETER_BYTES);
    name_store(fw, entry, name);
    fw_fill(fw, (uint16_t)(entry + NAME_SIZE), 0, name.type);
    fw_poke16(fw, (uint16_t)(block + PARAMETERS_START), entry);
    basic_assign(fw, (Variable){name.type, (uint16_t)(entry + NAME_SIZE)}, value);
    fw_charge(fw, COST_FN_ARGUMENT);
}

/* Starts and ends in the definition's text, and moves the caller's past the arguments. */
static void bind_arguments(Firmware *fw, uint16_t block, uint16_t *caller)
{
    uint8_t separator = '(';
    do {
        Name name = name_read(fw);
        change_texts(fw, caller);
        basic_expect(fw, separator);
        add_parameter(fw, block, name, basic_eval(fw));
        change_texts(fw, caller);
        separator = ',';
    } while (basic_accept(fw, ','));
    basic_expect(fw, ')');
    change_texts(fw, caller);
    basic_expect(fw, ')');
    change_texts(fw, caller);
}

Value fn_fn(Firmware *fw)
{
    Name name = function_name_read(fw);
    uint16_t entry = variable_find(fw, name);
    uint16_t other = entry != 0 ? fw_peek16(fw, entry) : 0;
    if (other == 0)
        basic_error(fw, ERR_UNDEFINED_FUNCTION);
    fw_charge(fw, COST_FN_CALL);

    uint16_t block = open_block(fw);
    change_texts(fw, &other);
    if (basic_accept(fw, '('))
        bind_arguments(fw, block, &other);
    basic_expect(fw, TOKEN_EQUAL);

    uint16_t outer = fw->basic.parameters;
    fw->basic.parameters = block;
    Value result = basic_eval(fw);
    basic_expect_end(fw);
    /* A parameter's descriptor is about to vanish. */
    if (result.type == TYPE_STRING && result.descriptor >= fw->cpu->sp && result.descriptor < block)
        result = basic_refer_to_string(fw, string_copy(fw, result.descriptor));
    fw->basic.parameters = outer;
    close_block(fw, block);
    change_texts(fw, &other);
    return value_convert(fw, result, name.type);
}
