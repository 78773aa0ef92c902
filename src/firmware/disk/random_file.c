/* FIELD, GET and PUT: files of records, which pass through the control block's buffer. */
#include "firmware/basic/interpreter.h"
#include "firmware/disk/disk_file.h"
#include "firmware/disk/drive.h"
#include "firmware/files/cartridge_device.h"
#include "firmware/files/channel.h"

static DiskFile *random_file_at(Firmware *fw, uint16_t block)
{
    if (channel_mode(fw, block) != FILE_RANDOM)
        basic_error(fw, ERR_BAD_FILE_MODE);
    return disk_file_at(fw, block);
}

/* Programs open NUL just to lay fields over a buffer. */
static unsigned field_room(Firmware *fw, uint16_t block)
{
    if (channel_device(fw, block) == &null_device && channel_mode(fw, block) == FILE_RANDOM)
        return BLOCK_BUFFER_SIZE;
    if (channel_device(fw, block) != &disk_device)
        basic_error(fw, ERR_BAD_FILE_MODE);
    return random_file_at(fw, block)->record_length;
}

void stmt_field(Firmware *fw)
{
    uint16_t block = channel_evaluate(fw);
    unsigned record_length = field_room(fw, block);
    for (unsigned used = 0; basic_accept(fw, ',');) {
        uint8_t width = basic_eval_byte(fw);
        basic_expect_word(fw, "AS");
        uint16_t descriptor = basic_string_variable(fw).address;
        if (used + width > record_length)
            basic_error(fw, ERR_FIELD_OVERFLOW);
        fw_poke(fw, descriptor, width);
        fw_poke16(fw, descriptor + 1, block + BLOCK_BUFFER + used);
        used += width;
    }
    fw_charge(fw, COST_OTHER_STATEMENT);
}

static uint32_t read_record_number(Firmware *fw, const DiskFile *file)
{
    int64_t record = basic_accept(fw, ',') ? bcd_to_long(basic_eval_real(fw)) : (int64_t)file->position + 1;
    basic_require(fw, record >= 1 && record <= UINT32_MAX);
    return (uint32_t)record;
}

static void get_record(Firmware *fw, const DiskFile *file, uint64_t offset)
{
    uint8_t bytes[BLOCK_BUFFER_SIZE] = {0};
    size_t count = file->record_length;
    if (offset <= UINT32_MAX)
        disk_check(fw, drive_read(fw, &file->file, (uint32_t)offset, bytes, &count));
    if (offset > UINT32_MAX || count == 0)
        basic_error(fw, ERR_INPUT_PAST_END);
    fw_write(fw, file->block + BLOCK_BUFFER, bytes, file->record_length);
}

static void put_record(Firmware *fw, const DiskFile *file, uint64_t offset)
{
    uint8_t bytes[BLOCK_BUFFER_SIZE];
    if (offset > UINT32_MAX)
        basic_error(fw, ERR_DISK_FULL);
    fw_read(fw, file->block + BLOCK_BUFFER, bytes, file->record_length);
    disk_check(fw, drive_write(fw, &file->file, (uint32_t)offset, bytes, file->record_length));
}

static void move_record(Firmware *fw, bool put)
{
    uint16_t block = channel_evaluate(fw);
    const FileDevice *device = channel_device(fw, block);
    if (device == &cartridge_device) {
        cartridge_device_move_record(fw, block, put);
        text_skip_statement(fw);
        return;
    }
    if (device != &disk_device)
        basic_error(fw, ERR_SEQUENTIAL_ONLY);
    DiskFile *file = random_file_at(fw, block);
    uint32_t record = read_record_number(fw, file);
    (put ? put_record : get_record)(fw, file, (uint64_t)(record - 1) * file->record_length);
    file->position = record;
    fw_charge(fw, COST_OTHER_STATEMENT + file->record_length * COST_DISK_BYTE);
}

void stmt_get(Firmware *fw)
{
    move_record(fw, false);
}

void stmt_put(Firmware *fw)
{
    move_record(fw, true);
}
