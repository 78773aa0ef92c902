/* OPEN, CLOSE, MAXFILES, and the functions of an open file. */
#include "firmware/basic/interpreter.h"
#include "firmware/files/cartridge_device.h"
#include "firmware/files/channel.h"

enum { MOST_FILES = 15 };

static FileMode read_mode(Firmware *fw)
{
    if (!basic_accept(fw, TOKEN_FOR))
        return FILE_RANDOM;
    if (basic_accept_word(fw, WORD(TOKEN_OUT, TOKEN_PUT)))
        return FILE_OUTPUT;
    if (basic_accept_word(fw, WORD('A', 'P', 'P', TOKEN_END)))
        return FILE_APPEND;
    basic_expect(fw, TOKEN_INPUT);
    return FILE_INPUT;
}

static uint16_t read_record_length(Firmware *fw)
{
    if (basic_at_end(fw))
        return BLOCK_BUFFER_SIZE;
    basic_expect(fw, TOKEN_FUNCTION);
    basic_expect(fw, FUNCTION_LEN);
    basic_expect(fw, TOKEN_EQUAL);
    return (uint16_t)basic_eval_range(fw, 1, BLOCK_BUFFER_SIZE);
}

void stmt_open(Firmware *fw)
{
    FileRequest request = {.name = file_name_evaluate(fw)};
    request.mode = read_mode(fw);
    basic_expect_word(fw, "AS");
    basic_accept(fw, '#');
    uint8_t number = basic_eval_byte(fw);
    if (number == 0)
        basic_error(fw, ERR_BAD_FILE_NUMBER);
    if (request.mode == FILE_RANDOM && device_is_drive(request.name.device))
        request.record_length = read_record_length(fw);
    fw_charge(fw, COST_OTHER_STATEMENT);
    channel_open(fw, channel_block(fw, number), &request);
}

void stmt_close(Firmware *fw)
{
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (basic_at_end(fw)) {
        channel_close_all(fw);
        return;
    }
    do {
        basic_accept(fw, '#');
        channel_close(fw, channel_block(fw, basic_eval_byte(fw)));
    } while (basic_accept(fw, ','));
}

void stmt_maxfiles(Firmware *fw)
{
    basic_expect(fw, TOKEN_EQUAL);
    uint8_t most = (uint8_t)basic_eval_range(fw, 0, MOST_FILES);
    basic_expect_end(fw);
    fw_charge(fw, COST_OTHER_STATEMENT);
    basic_set_memory(fw, fw_peek16(fw, HIMEM), most, basic_string_space(fw));
}

Value fn_varptr_file(Firmware *fw)
{
    return value_integer((int16_t)channel_block(fw, basic_eval_byte(fw)));
}

static Value measure(Firmware *fw, uint16_t block, uint32_t (*function)(Firmware *, uint16_t))
{
    basic_require(fw, function != NULL);
    uint32_t count = function(fw, block);
    return count <= INT16_MAX ? value_integer((int16_t)count) : value_double(bcd_from_integer(count));
}

static Value file_function(Firmware *fw, DeviceRequest request)
{
    uint16_t block = channel_open_block(fw, basic_byte_argument(fw));
    const FileDevice *device = channel_device(fw, block);
    fw_charge(fw, COST_SIMPLE_FUNCTION);
    if (device == &cartridge_device)
        return cartridge_device_ask(fw, block, request);
    if (request == REQUEST_EOF)
        return value_integer(channel_at_end(fw, block) ? -1 : 0);
    basic_require(fw, request != REQUEST_FPOS);
    return measure(fw, block, request == REQUEST_LOC ? device->location : device->length);
}

Value fn_eof(Firmware *fw)
{
    return file_function(fw, REQUEST_EOF);
}

Value fn_loc(Firmware *fw)
{
    return file_function(fw, REQUEST_LOC);
}

Value fn_lof(Firmware *fw)
{
    return file_function(fw, REQUEST_LOF);
}

Value fn_fpos(Firmware *fw)
{
    return file_function(fw, REQUEST_FPOS);
}
