/* CLOAD, CLOAD?, CSAVE and MOTOR. */
#include "firmware/basic/statements.h"
#include "firmware/program/program.h"
#include "firmware/tape/cassette.h"

enum {
    TRAILING_ZEROS = 7,
    /* More than a program can hold in a row: a constant 0#, its line's end, and half a link. */
    ZEROS_PAST_THE_END = 11,
};

static TapeName evaluate_name(Firmware *fw, bool may_be_empty)
{
    BasicText text;
    basic_eval_text(fw, &text);
    basic_require(fw, may_be_empty || text.length > 0);
    return tape_name(text.bytes, text.length);
}

static void verify_program(Firmware *fw)
{
    program_restore_line_numbers(fw);
    cassette_require(fw, cassette_begin_reading(fw));
    bool same = true;
    for (uint16_t at = fw_peek16(fw, TXTTAB); same && at < fw_peek16(fw, VARTAB); at++)
        same = cassette_read(fw) == fw_peek(fw, at);
    cassette_stop(fw);
    if (!same)
        basic_error(fw, ERR_VERIFY);
}

/* Reads the block to TXTTAB, as far as there is room, and returns the address behind it. */
static uint16_t read_text(Firmware *fw, uint16_t limit)
{
    cassette_require(fw, cassette_begin_reading(fw));
    uint16_t end = fw_peek16(fw, TXTTAB);
    for (int byte, zeros = 0; end < limit && zeros < ZEROS_PAST_THE_END; zeros = byte == 0 ? zeros + 1 : 0) {
        if ((byte = cassette_read(fw)) == TAPE_DECK_NO_BYTE)
            break;
        fw_poke(fw, end++, (uint8_t)byte);
    }
    cassette_stop(fw);
    return end;
}

/* A program that is cut short, or does not fit, leaves none. */
static void load_program(Firmware *fw)
{
    basic_new(fw);
    uint16_t limit = fw->cpu->sp - STACK_RESERVE;
    uint16_t end = read_text(fw, limit);
    fw_fill(fw, end, 0, ZEROS_PAST_THE_END);
    uint16_t variables = program_relink(fw);
    if (variables > end) {
        basic_new(fw);
        basic_error(fw, end >= limit ? ERR_OUT_OF_MEMORY : ERR_DEVICE_IO);
    }
    fw_poke16(fw, VARTAB, variables);
    basic_clear(fw);
}

void stmt_cload(Firmware *fw)
{
    bool verifying = basic_accept(fw, TOKEN_PRINT);
    TapeName name = basic_at_end(fw) ? tape_name(NULL, 0) : evaluate_name(fw, true);
    basic_expect_end(fw);
    cassette_find_file(fw, TAPE_TOKENIZED, name);
    (verifying ? verify_program : load_program)(fw);
    basic_ready(fw);
}

void stmt_csave(Firmware *fw)
{
    TapeName name = evaluate_name(fw, false);
    if (basic_accept(fw, ','))
        cassette_set_speed(fw, basic_eval_range(fw, CASSETTE_SLOW, CASSETTE_FAST));
    program_restore_line_numbers(fw);
    cassette_create_file(fw, TAPE_TOKENIZED, name);
    cassette_require(fw, cassette_begin_writing(fw, false));
    for (uint16_t at = fw_peek16(fw, TXTTAB); at < fw_peek16(fw, VARTAB); at++)
        cassette_require(fw, cassette_write(fw, fw_peek(fw, at)));
    for (int i = 0; i < TRAILING_ZEROS; i++)
        cassette_require(fw, cassette_write(fw, 0));
    cassette_stop(fw);
}

void stmt_motor(Firmware *fw)
{
    uint8_t command = basic_accept(fw, TOKEN_ON)    ? MOTOR_ON
                      : basic_accept(fw, TOKEN_OFF) ? MOTOR_OFF
                                                    : MOTOR_TOGGLE;
    basic_expect_end(fw);
    fw_charge(fw, COST_OTHER_STATEMENT);
    cassette_set_motor(fw, command);
}
