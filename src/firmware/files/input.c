/* INPUT, LINE INPUT and INPUT$. A wait for the keyboard leaves C, with its progress on the guest's stack. */
#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"
#include "firmware/bios/entries.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/screen.h"
#include "firmware/files/channel.h"
#include "firmware/files/file_input.h"

enum {
    AFTER_REPLY = MAIN_FILES_AREA,
    AFTER_LINE = MAIN_FILES_AREA + 2,
    AFTER_KEY = MAIN_FILES_AREA + 4,
};

static void print_prompt(Firmware *fw)
{
    BasicString prompt = {.length = 0};
    if (basic_accept(fw, '"')) {
        prompt = text_characters(fw, '"', '"');
        basic_expect(fw, '"');
        basic_expect(fw, ';');
    }
    fw_charge(fw, COST_OTHER_STATEMENT);
    for (unsigned i = 0; i < prompt.length; i++)
        console_out(fw, fw_peek(fw, prompt.address + i));
}

/* Takes up a statement that has waited for the line editor. Gives the word that it pushed. */
static uint16_t resume_after_editing(Firmware *fw)
{
    bool broken = fw->cpu->f & Z80_CARRY;
    basic_resume(fw);
    uint16_t progress = fw_pop(fw);
    if (broken)
        basic_break(fw);
    return progress;
}

/* ---- INPUT. `start` is the text after the keyword, to which a bad reply goes back. ---- */

static _Noreturn void await_reply(Firmware *fw, uint16_t start)
{
    fw_push(fw, start);
    basic_suspend(fw, BIOS_QINLIN, AFTER_REPLY);
}

static _Noreturn void ask_from(Firmware *fw, uint16_t start)
{
    fw->basic.text = start;
    screen_to_text(fw);
    print_prompt(fw);
    await_reply(fw, start);
}

/* Assigns the item at `*reply` to the variable named next, and moves to the comma or end after it. */
static bool take_item(Firmware *fw, uint16_t *reply)
{
    Variable variable = basic_variable(fw);
    uint16_t list = fw->basic.text;
    fw->basic.text = *reply;
    bool good = basic_assign_item(fw, variable, false);
    *reply = fw->basic.text;
    fw->basic.text = list;
    return good;
}

static void take_reply(Firmware *fw, uint16_t start)
{
    for (uint16_t reply = BUF;; reply++) {
        if (!take_item(fw, &reply)) {
            fw_hook(fw, H_TRMN);
            console_out_text(fw, "?Redo from start\r\n");
            ask_from(fw, start);
        }
        bool more_items = fw_peek(fw, reply) == ',';
        if (basic_at_end(fw)) {
            if (more_items)
                console_out_text(fw, "?Extra ignored\r\n");
            return;
        }
        basic_expect(fw, ',');
        if (!more_items) {
            console_out(fw, '?');
            await_reply(fw, start);
        }
    }
}

static void after_reply(Firmware *fw)
{
    uint16_t start = resume_after_editing(fw);
    if (fw_peek(fw, BUF) == 0)
        text_skip_statement(fw);
    else
        take_reply(fw, start);
    basic_next_statement(fw);
}

static uint16_t evaluate_input_file(Firmware *fw)
{
    uint16_t block = channel_evaluate(fw);
    channel_require(fw, block, FILE_INPUT);
    basic_expect(fw, ',');
    fw_charge(fw, COST_OTHER_STATEMENT);
    return block;
}

void stmt_input(Firmware *fw)
{
    if (basic_peek(fw) != '#')
        ask_from(fw, fw->basic.text);
    uint16_t block = evaluate_input_file(fw);
    do {
        Variable variable = basic_variable(fw);
        basic_assign(fw, variable,
                     variable.type == TYPE_STRING ? file_input_string(fw, block)
                                                  : file_input_number(fw, block));
    } while (basic_accept(fw, ','));
}

/* ---- LINE INPUT ---- */

static void after_line(Firmware *fw)
{
    Variable variable = {.type = TYPE_STRING, .address = resume_after_editing(fw)};
    BasicText line = {.length = 0};
    while (line.length < STRING_MAX && (line.bytes[line.length] = fw_peek(fw, BUF + line.length)) != 0)
        line.length++;
    basic_assign(fw, variable, basic_make_string(fw, line.bytes, line.length));
    basic_next_statement(fw);
}

void stmt_line_input(Firmware *fw)
{
    if (basic_peek(fw) == '#') {
        uint16_t block = evaluate_input_file(fw);
        Variable variable = basic_string_variable(fw);
        basic_assign(fw, variable, file_input_line(fw, block));
        return;
    }
    print_prompt(fw);
    fw_push(fw, basic_string_variable(fw).address);
    basic_suspend(fw, BIOS_INLIN, AFTER_LINE);
}

/* ---- INPUT$ ---- */

/* Reads "$(count[,[#]n])". The block is 0 for the keyboard. */
static uint8_t read_count_and_file(Firmware *fw, uint16_t *block)
{
    basic_expect(fw, '$');
    basic_expect(fw, '(');
    uint8_t count = basic_eval_byte(fw);
    *block = basic_accept(fw, ',') ? channel_evaluate(fw) : 0;
    basic_expect(fw, ')');
    basic_require(fw, count > 0);
    return count;
}

Value fn_input(Firmware *fw)
{
    uint16_t block;
    uint8_t count = read_count_and_file(fw, &block);
    if (block != 0)
        return file_input_bytes(fw, block, count);
    uint8_t keys[STRING_MAX];
    for (unsigned i = 0; i < count; i++) {
        keys[i] = keyboard_get(fw);
        basic_check_stop(fw);
    }
    return basic_make_string(fw, keys, count);
}

/* The keys gather in a temporary string. */
static _Noreturn void await_key(Firmware *fw, Variable target, uint16_t descriptor, uint16_t gathered)
{
    fw_push(fw, target.address);
    fw_push(fw, descriptor);
    fw_push(fw, gathered);
    basic_suspend(fw, BIOS_CHGET, AFTER_KEY);
}

static void after_key(Firmware *fw)
{
    uint8_t key = fw->cpu->a;
    basic_resume(fw);
    uint16_t gathered = fw_pop(fw);
    uint16_t descriptor = fw_pop(fw);
    Variable target = {.type = TYPE_STRING, .address = fw_pop(fw)};
    basic_check_stop(fw);
    fw_poke(fw, fw_peek16(fw, descriptor + 1) + gathered++, key);
    if (gathered < fw_peek(fw, descriptor))
        await_key(fw, target, descriptor, gathered);
    basic_assign(fw, target, value_string(descriptor));
    basic_next_statement(fw);
}

void stmt_let_input(Firmware *fw, Variable target)
{
    uint16_t block, characters;
    uint8_t count = read_count_and_file(fw, &block);
    if (block != 0) {
        basic_assign(fw, target, file_input_bytes(fw, block, count));
        return;
    }
    fw_charge(fw, COST_STRING_RESULT);
    await_key(fw, target, basic_new_string(fw, count, &characters).descriptor, 0);
}

void files_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, AFTER_REPLY, after_reply);
    fw_bind(fw, ROM_MAIN, AFTER_LINE, after_line);
    fw_bind(fw, ROM_MAIN, AFTER_KEY, after_key);
}
