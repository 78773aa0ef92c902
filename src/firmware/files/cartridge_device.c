/* Devices that cartridges add, through the DEVICE address in their headers. */
#include "firmware/files/cartridge_device.h"

#include <string.h>

#include "firmware/bios/slots.h"
#include "firmware/files/device.h"

enum { DEVICES_EACH = 4, ROM_PAGE = 1, REQUEST_NAME = 0xFF, RECORD_PUT = 0x80 };

/* `slot` counts through all sixteen, as SLTATR does. */
static void call_cartridge(Firmware *fw, unsigned slot, uint8_t request)
{
    uint8_t id = slot_of_attribute(fw, slot * SLOT_PAGES + ROM_PAGE);
    uint16_t routine = slot_read_word(fw, id, SLOT_PAGE_1 + HEADER_DEVICE);
    fw->cpu->a = request;
    slot_call(fw, id, routine);
    fw_enable_interrupts(fw);
}

bool cartridge_device_find(Firmware *fw, const char *name, uint8_t *device)
{
    fw_write(fw, PROCNM, name, strlen(name) + 1);
    for (unsigned slot = 0; slot < SLOT_COUNT; slot++) {
        if (!(fw_peek(fw, SLTATR + slot * SLOT_PAGES + ROM_PAGE) & SLOT_HAS_DEVICE))
            continue;
        fw_set_flags(fw, Z80_CARRY, true);
        call_cartridge(fw, slot, REQUEST_NAME);
        if (!(fw->cpu->f & Z80_CARRY)) {
            *device = (uint8_t)(DEVICE_FIRST_CARTRIDGE + slot * DEVICES_EACH + fw->cpu->a % DEVICES_EACH);
            return true;
        }
    }
    return false;
}

static void send(Firmware *fw, uint16_t block, DeviceRequest request)
{
    unsigned number = (uint8_t)(fw_peek(fw, block + BLOCK_DEVICE) - DEVICE_FIRST_CARTRIDGE);
    fw_poke(fw, DEVICE, number % DEVICES_EACH);
    fw->cpu->hl = block;
    call_cartridge(fw, number / DEVICES_EACH % SLOT_COUNT, (uint8_t)request);
}

Value cartridge_device_ask(Firmware *fw, uint16_t block, DeviceRequest request)
{
    send(fw, block, request);
    return value_from_dac(fw);
}

void cartridge_device_move_record(Firmware *fw, uint16_t block, bool put)
{
    fw->cpu->c = put ? RECORD_PUT : 0;
    send(fw, block, REQUEST_RECORD);
}

static void open_file(Firmware *fw, uint16_t block, const FileRequest *request)
{
    if (request->name.well_formed)
        fw_write(fw, FILNAM, request->name.name.bytes, TTYMSX_NAME_LENGTH);
    else
        fw_write(fw, FILNAM, request->name.text, TTYMSX_NAME_LENGTH);
    uint16_t in_use = fw_peek16(fw, PTRFIL);
    fw->cpu->e = (uint8_t)request->mode;
    send(fw, block, REQUEST_OPEN);
    fw_poke16(fw, PTRFIL, in_use);
}

static void close_file(Firmware *fw, uint16_t block, FileMode mode)
{
    fw_poke(fw, block + BLOCK_MODE, (uint8_t)mode);
    send(fw, block, REQUEST_CLOSE);
    fw_poke(fw, block + BLOCK_MODE, FILE_CLOSED);
}

static void put(Firmware *fw, uint16_t block, uint8_t byte)
{
    fw->cpu->c = byte;
    send(fw, block, REQUEST_PUT);
}

static int get(Firmware *fw, uint16_t block)
{
    send(fw, block, REQUEST_GET);
    return fw->cpu->f & Z80_CARRY ? FILE_END : fw->cpu->a;
}

static void push_back(Firmware *fw, uint16_t block, uint8_t byte)
{
    fw->cpu->c = byte;
    send(fw, block, REQUEST_PUSH_BACK);
}

const FileDevice cartridge_device = {
    .modes = FILE_INPUT | FILE_OUTPUT | FILE_RANDOM | FILE_APPEND,
    .open = open_file,
    .close = close_file,
    .put = put,
    .get = get,
    .push_back = push_back,
};
