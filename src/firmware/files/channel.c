/* BASIC's numbered files: their control blocks, and the way from a block to its device. */
#include "firmware/files/channel.h"

#include "firmware/basic/statements.h"
#include "firmware/disk/disk_file.h"

uint16_t channel_lay_out(Firmware *fw, uint16_t top, uint8_t most)
{
    unsigned count = most + 1U;
    uint16_t table = (uint16_t)(top - count * (2 + BLOCK_SIZE));
    uint16_t block = (uint16_t)(table + count * 2);
    fw_poke(fw, MAXFIL, most);
    fw_poke16(fw, FILTAB, table);
    fw_poke16(fw, NULBUF, block + BLOCK_BUFFER);
    for (unsigned number = 0; number < count; number++, block += BLOCK_SIZE) {
        fw_poke16(fw, table + 2 * number, block);
        fw_poke(fw, block + BLOCK_MODE, FILE_CLOSED);
    }
    return table;
}

uint16_t channel_block(Firmware *fw, uint8_t number)
{
    if (number > fw_peek(fw, MAXFIL))
        basic_error(fw, ERR_BAD_FILE_NUMBER);
    return fw_peek16(fw, fw_peek16(fw, FILTAB) + 2 * number);
}

FileMode channel_mode(Firmware *fw, uint16_t block)
{
    return (FileMode)fw_peek(fw, block + BLOCK_MODE);
}

uint16_t channel_open_block(Firmware *fw, uint8_t number)
{
    uint16_t block = channel_block(fw, number);
    if (channel_mode(fw, block) == FILE_CLOSED)
        basic_error(fw, ERR_FILE_NOT_OPEN);
    return block;
}

uint16_t channel_evaluate(Firmware *fw)
{
    basic_accept(fw, '#');
    return channel_open_block(fw, basic_eval_byte(fw));
}

static const FileDevice *device_with_code(uint8_t code)
{
    switch (code) {
    case DEVICE_CAS:
        return &tape_device;
    case DEVICE_LPT:
        return &printer_device;
    case DEVICE_CRT:
        return &screen_device;
    case DEVICE_GRP:
        return &graphic_device;
    case DEVICE_MEM:
        return &memory_device;
    case DEVICE_COM:
        return &serial_device;
    case DEVICE_CON:
        return &console_device;
    default:
        if (code >= DEVICE_FIRST_CARTRIDGE && code <= DEVICE_LAST_CARTRIDGE)
            return &cartridge_device;
        return device_is_drive(code) ? &disk_device : &null_device;
    }
}

const FileDevice *channel_device(Firmware *fw, uint16_t block)
{
    return device_with_code(fw_peek(fw, block + BLOCK_DEVICE));
}

void channel_require(Firmware *fw, uint16_t block, FileMode direction)
{
    FileMode mode = channel_mode(fw, block);
    if (mode == FILE_RANDOM && channel_device(fw, block) == &disk_device)
        basic_error(fw, ERR_BAD_FILE_MODE);
    if (mode != FILE_RANDOM && (mode == FILE_INPUT) != (direction == FILE_INPUT))
        basic_error(fw, ERR_BAD_FILE_NUMBER);
}

static bool has_flag(Firmware *fw, uint16_t block, uint8_t flag)
{
    return fw_peek(fw, block + BLOCK_FLAGS) & flag;
}

static void set_flag(Firmware *fw, uint16_t block, uint8_t flag, bool set)
{
    uint8_t flags = fw_peek(fw, block + BLOCK_FLAGS);
    fw_poke(fw, block + BLOCK_FLAGS, set ? flags | flag : flags & ~flag);
}

void channel_open(Firmware *fw, uint16_t block, const FileRequest *request)
{
    const FileDevice *device = device_with_code(request->name.device);
    if (channel_mode(fw, block) != FILE_CLOSED)
        basic_error(fw, ERR_FILE_ALREADY_OPEN);
    if (request->mode == FILE_RANDOM && device == &memory_device)
        basic_error(fw, ERR_SEQUENTIAL_ONLY);
    if (!(device->modes & request->mode) || (request->binary && !device->binary))
        basic_error(fw, ERR_BAD_FILE_NAME);
    fw_fill(fw, block, 0, BLOCK_BUFFER);
    fw_poke(fw, block + BLOCK_DEVICE, request->name.device);
    set_flag(fw, block, FLAG_BINARY, request->binary);
    if (device->open)
        device->open(fw, block, request);
    if (device != &cartridge_device)
        fw_poke(fw, block + BLOCK_MODE, request->mode == FILE_APPEND ? FILE_OUTPUT : request->mode);
}

uint16_t channel_open_own(Firmware *fw, const FileName *name, FileMode mode, bool binary)
{
    uint16_t block = channel_block(fw, 0);
    channel_close(fw, block);
    channel_open(fw, block, &(FileRequest){.name = *name, .mode = mode, .binary = binary});
    return block;
}

/* The file counts as closed from the start, so that a device which fails is not asked again. */
void channel_close(Firmware *fw, uint16_t block)
{
    FileMode mode = channel_mode(fw, block);
    const FileDevice *device = channel_device(fw, block);
    if (mode == FILE_CLOSED)
        return;
    fw_poke(fw, block + BLOCK_MODE, FILE_CLOSED);
    if (device->close)
        device->close(fw, block, mode);
}

void channel_close_all(Firmware *fw)
{
    for (unsigned number = 0; number <= fw_peek(fw, MAXFIL); number++)
        channel_close(fw, channel_block(fw, (uint8_t)number));
}

void channel_reset(Firmware *fw)
{
    fw_poke16(fw, PTRFIL, 0);
    fw_poke(fw, NLONLY, 0);
    uint16_t own = channel_block(fw, 0);
    if (channel_mode(fw, own) == FILE_INPUT) {
        channel_close(fw, own);
    } else if (channel_mode(fw, own) != FILE_CLOSED) {
        fw_poke(fw, own + BLOCK_MODE, FILE_CLOSED);
        disk_file_give_up(fw, own);
    }
}

void channel_put(Firmware *fw, uint16_t block, uint8_t byte)
{
    const FileDevice *device = channel_device(fw, block);
    if (!device->put)
        basic_error(fw, ERR_BAD_FILE_NUMBER);
    device->put(fw, block, byte);
}

int channel_get(Firmware *fw, uint16_t block)
{
    const FileDevice *device = channel_device(fw, block);
    if (!device->get)
        basic_error(fw, ERR_BAD_FILE_NUMBER);
    fw_charge(fw, COST_FILE_BYTE);
    int code = has_flag(fw, block, FLAG_PUSHED_BACK) ? fw_peek(fw, block + BLOCK_PUSHED_BACK)
                                                     : device->get(fw, block);
    set_flag(fw, block, FLAG_PUSHED_BACK, false);
    if (code != CHAR_END_MARK || has_flag(fw, block, FLAG_BINARY))
        return code;
    channel_push_back(fw, block, CHAR_END_MARK);
    return FILE_END;
}

void channel_push_back(Firmware *fw, uint16_t block, uint8_t byte)
{
    const FileDevice *device = channel_device(fw, block);
    if (device->push_back) {
        device->push_back(fw, block, byte);
        return;
    }
    fw_poke(fw, block + BLOCK_PUSHED_BACK, byte);
    set_flag(fw, block, FLAG_PUSHED_BACK, true);
}

bool channel_at_end(Firmware *fw, uint16_t block)
{
    const FileDevice *device = channel_device(fw, block);
    basic_require(fw, device->get != NULL);
    if (channel_mode(fw, block) != FILE_INPUT &&
        (device == &disk_device || channel_mode(fw, block) != FILE_RANDOM))
        basic_error(fw, ERR_BAD_FILE_MODE);
    if (device->at_end && !has_flag(fw, block, FLAG_PUSHED_BACK))
        return device->at_end(fw, block);
    int code = channel_get(fw, block);
    if (code != FILE_END)
        channel_push_back(fw, block, (uint8_t)code);
    return code == FILE_END;
}
