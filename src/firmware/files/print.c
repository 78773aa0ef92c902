/* PRINT and LPRINT, with or without USING. */
#include "firmware/basic/numeric.h"
#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/bios/window.h"
#include "firmware/files/channel.h"
#include "firmware/math/number_text.h"
#include "firmware/math/using.h"

static bool prints_on_screen(Firmware *fw)
{
    return fw_peek16(fw, PTRFIL) == 0 && fw_peek(fw, PRTFLG) == 0;
}

static unsigned current_column(Firmware *fw)
{
    uint16_t block = fw_peek16(fw, PTRFIL);
    if (block != 0)
        return fw_peek(fw, block + BLOCK_COLUMN);
    return fw_peek(fw, PRTFLG) ? fw_peek(fw, LPTPOS) : console_column(fw);
}

static void print_bytes(Firmware *fw, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        console_out(fw, bytes[i]);
}

static void print_blanks(Firmware *fw, int count)
{
    for (; count > 0; count--)
        console_out(fw, ' ');
}

static void print_comma(Firmware *fw)
{
    fw_hook(fw, H_COMP);
    unsigned column = current_column(fw);
    if (prints_on_screen(fw) && column >= fw_peek(fw, CLMLST))
        console_new_line(fw);
    else
        print_blanks(fw, WINDOW_PRINT_ZONE - (int)(column % WINDOW_PRINT_ZONE));
}

static void print_tab_or_spc(Firmware *fw, uint8_t token)
{
    int count = basic_eval_byte(fw);
    basic_expect(fw, ')');
    print_blanks(fw, token == TOKEN_TAB ? count - (int)current_column(fw) : count);
}

static void print_number(Firmware *fw, Value value)
{
    char text[NUMBER_TEXT_SIZE];
    size_t length = number_format(value_to_number(value), text);
    fw_charge(fw, COST_NUMBER_TO_TEXT);
    if (prints_on_screen(fw) && console_column(fw) + length > fw_peek(fw, LINLEN))
        console_new_line(fw);
    console_out_text(fw, text);
    console_out(fw, ' ');
}

static void print_expression(Firmware *fw)
{
    Value value = basic_eval(fw);
    fw_charge(fw, COST_PRINT_ITEM);
    if (value.type == TYPE_STRING) {
        BasicText text;
        basic_use_text(fw, value, &text);
        print_bytes(fw, text.bytes, text.length);
    } else {
        fw_hook(fw, H_PRTF);
        print_number(fw, value);
    }
}

static void print_field(Firmware *fw, const UsingField *field)
{
    if (field->kind == USING_NUMBER) {
        char text[USING_TEXT_SIZE];
        MathStatus status = MATH_OK;
        using_format(field, basic_eval_real(fw), text, &status);
        basic_check(fw, status);
        fw_charge(fw, COST_USING_FIELD);
        console_out_text(fw, text);
        return;
    }
    BasicText text;
    basic_eval_text(fw, &text);
    size_t width = field->kind == USING_FIXED_STRING ? field->length : text.length;
    fw_charge(fw, COST_STRING_RESULT);
    print_bytes(fw, text.bytes, text.length < width ? text.length : width);
    print_blanks(fw, (int)width - text.length);
}

/* Prints the format's text from `*place` up to the next field, which it gives, or to the end. */
static UsingField print_up_to_field(Firmware *fw, const BasicText *format, size_t *place)
{
    for (; *place < format->length; ++*place) {
        UsingField field = using_field(format->bytes + *place, format->length - *place);
        if (field.kind != USING_NO_FIELD)
            return field;
        console_out(fw, format->bytes[*place]);
    }
    return (UsingField){.kind = USING_NO_FIELD};
}

/* True if the line is to be ended. */
static bool print_using(Firmware *fw)
{
    BasicText format;
    basic_eval_text(fw, &format);
    basic_expect(fw, ';');
    size_t place = 0;
    UsingField field = print_up_to_field(fw, &format, &place);
    basic_require(fw, field.kind != USING_NO_FIELD);
    for (;;) {
        print_field(fw, &field);
        bool separated = basic_accept(fw, ';') || basic_accept(fw, ',');
        if (!separated)
            basic_expect_end(fw);
        place += field.length;
        field = print_up_to_field(fw, &format, &place);
        if (basic_at_end(fw))
            return !separated;
        if (field.kind == USING_NO_FIELD) {
            place = 0;
            field = print_up_to_field(fw, &format, &place);
        }
    }
}

static void print_list(Firmware *fw)
{
    bool end_line = true;
    fw_charge(fw, COST_PRINT);
    while (!basic_at_end(fw)) {
        uint8_t code = basic_peek(fw);
        end_line = false;
        if (basic_accept(fw, TOKEN_USING)) {
            end_line = print_using(fw);
        } else if (basic_accept(fw, TOKEN_TAB) || basic_accept(fw, TOKEN_SPC)) {
            print_tab_or_spc(fw, code);
        } else if (basic_accept(fw, ',')) {
            print_comma(fw);
        } else if (!basic_accept(fw, ';')) {
            print_expression(fw);
            end_line = true;
        }
    }
    if (end_line)
        console_new_line(fw);
    fw_hook(fw, H_FINP);
    fw_poke(fw, PRTFLG, 0);
    fw_poke16(fw, PTRFIL, 0);
}

void stmt_print(Firmware *fw)
{
    if (basic_peek(fw) == '#') {
        uint16_t block = channel_evaluate(fw);
        channel_require(fw, block, FILE_OUTPUT);
        if (!basic_at_end(fw))
            basic_expect(fw, ',');
        fw_poke16(fw, PTRFIL, block);
    }
    print_list(fw);
}

void stmt_lprint(Firmware *fw)
{
    fw_poke(fw, PRTFLG, 1);
    print_list(fw);
}
