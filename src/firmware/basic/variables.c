/* Simple variables: their names, their table from VARTAB to ARYTAB, and assignment. */
#include "firmware/basic/interpreter.h"

/* What LET keeps on the original's stack while it evaluates, which FRE(0) shows. */
enum { ASSIGNMENT_STACK_USE = 4 };

static const uint16_t reading_costs[] = {[TYPE_INTEGER] = COST_READ_INTEGER,
                                         [TYPE_STRING] = COST_READ_STRING,
                                         [TYPE_SINGLE] = COST_READ_SINGLE,
                                         [TYPE_DOUBLE] = COST_READ_DOUBLE};

static const uint16_t storing_costs[] = {
    [TYPE_STRING] = COST_STORE_STRING, [TYPE_SINGLE] = COST_STORE_SINGLE, [TYPE_DOUBLE] = COST_STORE_DOUBLE};

static const uint8_t marked_types[UINT8_MAX + 1] = {
    ['%'] = TYPE_INTEGER, ['$'] = TYPE_STRING, ['!'] = TYPE_SINGLE, ['#'] = TYPE_DOUBLE};

static inline Name read_name(Firmware *fw)
{
    Name name = {.first = basic_next(fw)};
    if (!is_capital(name.first))
        basic_error(fw, ERR_SYNTAX);
    uint8_t code = basic_peek(fw);
    for (; is_capital(code) || is_digit(code); code = basic_peek(fw)) {
        if (name.second == 0)
            name.second = code;
        fw->basic.text++;
        fw_charge(fw, COST_NAME_CHAR);
    }
    if (marked_types[code]) {
        fw->basic.text++;
        name.type = marked_types[code];
    } else {
        name.type = value_type_of(fw_peek(fw, (uint16_t)(DEFTBL + name.first - 'A')));
    }
    return name;
}

Name name_read(Firmware *fw)
{
    return read_name(fw);
}

void name_store(Firmware *fw, uint16_t address, Name name)
{
    const uint8_t bytes[NAME_SIZE] = {(uint8_t)name.type, name.first, name.second};
    fw_write(fw, address, bytes, sizeof bytes);
}

static uint16_t search_across_pages(Firmware *fw, Name name, unsigned entry, unsigned end, unsigned *cost)
{
    for (; entry < end; entry += NAME_SIZE + fw_peek(fw, (uint16_t)entry)) {
        if (name_is_at(fw, (uint16_t)entry, name))
            return (uint16_t)(entry + NAME_SIZE);
        *cost += COST_VARIABLE_PASSED;
    }
    return 0;
}

/* The hottest loop of most programs. Searching as the original does, with no cache, is fast enough. */
static inline uint16_t search(Firmware *fw, Name name, unsigned entry, unsigned end, unsigned *cost)
{
    const uint8_t *table = entry < end ? fw_readable(fw, (uint16_t)entry, end - entry + NAME_SIZE) : NULL;
    if (!table)
        return search_across_pages(fw, name, entry, end, cost);
    for (unsigned at = 0; at < end - entry; at += NAME_SIZE + table[at]) {
        if (table[at + 1] == name.first && table[at + 2] == name.second && table[at] == name.type)
            return (uint16_t)(entry + at + NAME_SIZE);
        *cost += COST_VARIABLE_PASSED;
    }
    return 0;
}

static inline uint16_t find(Firmware *fw, Name name, unsigned cost)
{
    uint16_t block = fw->basic.parameters;
    uint16_t address = 0;
    if (block != 0)
        address = search(fw, name, fw_peek16(fw, (uint16_t)(block + PARAMETERS_START)), block, &cost);
    if (address == 0)
        address = search(fw, name, fw_peek16(fw, VARTAB), fw_peek16(fw, ARYTAB), &cost);
    fw_charge(fw, cost);
    return address;
}

uint16_t variable_find(Firmware *fw, Name name)
{
    return find(fw, name, COST_FIND_VARIABLE);
}

/* The arrays move up to make room. */
static uint16_t make(Firmware *fw, Name name)
{
    unsigned size = NAME_SIZE + name.type;
    basic_need_memory(fw, size);
    uint16_t entry = fw_peek16(fw, ARYTAB);
    uint16_t end = fw_peek16(fw, STREND);
    unsigned arrays = end > entry ? end - entry : 0;
    fw_move(fw, (uint16_t)(entry + size), entry, arrays);
    fw_poke16(fw, ARYTAB, (uint16_t)(entry + size));
    fw_poke16(fw, STREND, (uint16_t)(end + size));
    name_store(fw, entry, name);
    fw_fill(fw, (uint16_t)(entry + NAME_SIZE), 0, name.type);
    fw_charge(fw, COST_MAKE_VARIABLE + arrays * COST_MOVE_ARRAY_BYTE);
    return (uint16_t)(entry + NAME_SIZE);
}

uint16_t variable_need(Firmware *fw, Name name)
{
    uint16_t address = variable_find(fw, name);
    return address != 0 ? address : make(fw, name);
}

Variable basic_variable(Firmware *fw)
{
    text_hook(fw, H_PTRG);
    Name name = read_name(fw);
    return (Variable){name.type, array_follows(fw) ? array_element(fw, name) : variable_need(fw, name)};
}

Value basic_variable_value(Firmware *fw)
{
    text_hook(fw, H_PTRG);
    Name name = read_name(fw);
    if (array_follows(fw)) {
        uint16_t element = array_element(fw, name);
        fw_charge(fw, reading_costs[name.type]);
        return value_load(fw, name.type, element);
    }
    uint16_t address = find(fw, name, COST_FIND_VARIABLE + reading_costs[name.type]);
    if (address != 0)
        return value_load(fw, name.type, address);
    if (name.type == TYPE_STRING)
        return value_string(EMPTY_DESCRIPTOR);
    return (Value){.type = name.type, .real = BCD_ZERO};
}

void basic_assign(Firmware *fw, Variable variable, Value value)
{
    if (value.type != variable.type)
        value = value_convert(fw, value, variable.type);
    if (variable.type == TYPE_STRING)
        string_assign(fw, variable.address, value.descriptor);
    else
        value_store(fw, variable.address, value);
    fw_charge(fw, storing_costs[variable.type]);
}

/* Whether the statement is v$=INPUT$(...) and no more. */
static bool is_lone_input(Firmware *fw)
{
    uint16_t text = fw->basic.text;
    text_skip_statement(fw);
    uint16_t end = fw->basic.text;
    fw->basic.text = text;
    unsigned open = 0;
    bool closed = false;
    for (; text < end; text += 1 + token_value_size(fw_peek(fw, text))) {
        uint8_t code = fw_peek(fw, text);
        if (code == '"' || (closed && code != ' '))
            return false;
        open += code == '(';
        closed = closed || (code == ')' && --open == 0);
    }
    return closed;
}

void stmt_let(Firmware *fw)
{
    Variable target = basic_variable(fw);
    basic_expect(fw, TOKEN_EQUAL);
    uint8_t code = basic_peek(fw);
    if (code == TOKEN_INPUT && target.type == TYPE_STRING && is_lone_input(fw)) {
        fw->basic.text++;
        stmt_let_input(fw, target);
    } else if (code == TOKEN_USR) {
        fw->basic.text++;
        basic_assign(fw, target, usr_in_assignment(fw, target));
    } else {
        fw->cpu->sp -= ASSIGNMENT_STACK_USE;
        Value value = basic_eval(fw);
        fw->cpu->sp += ASSIGNMENT_STACK_USE;
        basic_assign(fw, target, value);
    }
}

void stmt_swap(Firmware *fw)
{
    Variable first = basic_variable(fw);
    uint16_t arrays = fw_peek16(fw, ARYTAB);
    basic_expect(fw, ',');
    Variable second = basic_variable(fw);
    if (first.type != second.type)
        basic_error(fw, ERR_TYPE_MISMATCH);
    basic_require(fw, arrays == fw_peek16(fw, ARYTAB));
    for (unsigned i = 0; i < first.type; i++) {
        uint8_t byte = fw_peek(fw, (uint16_t)(first.address + i));
        fw_poke(fw, (uint16_t)(first.address + i), fw_peek(fw, (uint16_t)(second.address + i)));
        fw_poke(fw, (uint16_t)(second.address + i), byte);
    }
    fw_charge(fw, COST_SWAP);
}

Value fn_varptr(Firmware *fw)
{
    basic_expect(fw, '(');
    fw_charge(fw, COST_VARPTR);
    Value address;
    if (basic_accept(fw, '#')) {
        address = fn_varptr_file(fw);
    } else {
        Name name = name_read(fw);
        address =
            value_integer((int16_t)(array_follows(fw) ? array_element(fw, name) : variable_find(fw, name)));
        basic_require(fw, address.integer != 0);
    }
    basic_expect(fw, ')');
    return address;
}

static uint8_t letter(Firmware *fw)
{
    if (!basic_at_name(fw))
        basic_error(fw, ERR_SYNTAX);
    return basic_next(fw);
}

static void set_default_type(Firmware *fw, ValueType type)
{
    fw_charge(fw, COST_OTHER_STATEMENT);
    do {
        uint8_t first = letter(fw);
        uint8_t last = basic_accept(fw, TOKEN_MINUS) ? letter(fw) : first;
        if (last < first)
            basic_error(fw, ERR_SYNTAX);
        fw_fill(fw, (uint16_t)(DEFTBL + first - 'A'), (uint8_t)type, last - first + 1U);
    } while (basic_accept(fw, ','));
}

void stmt_defint(Firmware *fw)
{
    set_default_type(fw, TYPE_INTEGER);
}

void stmt_defsng(Firmware *fw)
{
    set_default_type(fw, TYPE_SINGLE);
}

void stmt_defdbl(Firmware *fw)
{
    set_default_type(fw, TYPE_DOUBLE);
}

void stmt_defstr(Firmware *fw)
{
    set_default_type(fw, TYPE_STRING);
}
