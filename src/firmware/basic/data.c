/* DATA, READ and RESTORE, and the items that READ and INPUT take. */
#include "firmware/basic/interpreter.h"

static Value string_item(Firmware *fw, bool in_data)
{
    BasicString string;
    if (basic_accept(fw, '"')) {
        string = text_characters(fw, '"', '"');
        basic_accept(fw, '"');
    } else {
        string = text_characters(fw, ',', in_data ? ':' : ',');
    }
    fw_charge(fw, COST_READ_STRING_ITEM + string.length * COST_READ_STRING_CHAR);
    return basic_refer_to_string(fw, string);
}

static Value number_item(Firmware *fw)
{
    basic_peek(fw);
    uint16_t start = fw->basic.text;
    Value value = text_number(fw);
    fw_charge(fw, COST_READ_NUMBER_ITEM + (uint16_t)(fw->basic.text - start) * COST_TEXT_TO_NUMBER_CHAR);
    return value;
}

bool basic_assign_item(Firmware *fw, Variable variable, bool in_data)
{
    basic_assign(fw, variable, variable.type == TYPE_STRING ? string_item(fw, in_data) : number_item(fw));
    uint8_t code = basic_peek(fw);
    return code == ',' || code == 0 || (code == ':' && in_data);
}

/* Gives the number of bytes passed. */
static unsigned pass_statement(Firmware *fw)
{
    uint16_t start = fw->basic.text;
    text_skip_statement(fw);
    return (uint16_t)(fw->basic.text - start);
}

void stmt_data(Firmware *fw)
{
    fw_charge(fw, COST_DATA + pass_statement(fw) * COST_DATA_CHAR);
}

static void find_data(Firmware *fw)
{
    for (unsigned statements = 0; statements < ADDRESS_SPACE; statements++) {
        fw_charge(fw, (uint64_t)pass_statement(fw) * COST_DATA_SEARCH_BYTE);
        if (fw_peek(fw, fw->basic.text++) == 0) {
            if (fw_peek16(fw, fw->basic.text) == 0)
                break;
            fw_poke16(fw, DATLIN, fw_peek16(fw, (uint16_t)(fw->basic.text + LINE_NUMBER_OFFSET)));
            fw->basic.text += LINE_HEADER_SIZE;
            fw_charge(fw, COST_DATA_SEARCH_LINE);
        }
        if (basic_accept(fw, TOKEN_DATA))
            return;
    }
    basic_error(fw, ERR_OUT_OF_DATA);
}

/* Takes the item after the delimiter at `data`, and gives the delimiter after it. */
static uint16_t read_item(Firmware *fw, Variable variable, uint16_t data)
{
    uint16_t statement = fw->basic.text;
    fw->basic.text = data;
    if (!basic_accept(fw, ','))
        find_data(fw);
    if (!basic_assign_item(fw, variable, true)) {
        text_hook(fw, H_TRMN);
        fw_poke16(fw, CURLIN, fw_peek16(fw, DATLIN));
        basic_error(fw, ERR_SYNTAX);
    }
    data = fw->basic.text;
    fw->basic.text = statement;
    return data;
}

void stmt_read(Firmware *fw)
{
    uint16_t data = fw_peek16(fw, DATPTR);
    do
        data = read_item(fw, basic_variable(fw), data);
    while (basic_accept(fw, ','));
    fw_poke16(fw, DATPTR, data);
}

void stmt_restore(Firmware *fw)
{
    uint16_t first = fw_peek16(fw, TXTTAB);
    if (basic_at_end(fw)) {
        fw_poke16(fw, DATPTR, (uint16_t)(first - 1));
        fw_charge(fw, COST_RESTORE);
    } else {
        fw_poke16(fw, DATPTR, text_find_line(fw, basic_line_number(fw), first, COST_RESTORE_LINE_PASSED));
        fw_charge(fw, COST_RESTORE_TO_LINE);
    }
}
