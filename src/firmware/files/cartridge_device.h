/* Devices that cartridges add, through the DEVICE address in their headers. */
#ifndef TTYMSX_FIRMWARE_FILES_CARTRIDGE_DEVICE_H
#define TTYMSX_FIRMWARE_FILES_CARTRIDGE_DEVICE_H

#include "firmware/basic/value.h"

typedef enum {
    REQUEST_OPEN = 0,
    REQUEST_CLOSE = 2,
    REQUEST_RECORD = 4,
    REQUEST_PUT = 6,
    REQUEST_GET = 8,
    REQUEST_LOC = 10,
    REQUEST_LOF = 12,
    REQUEST_EOF = 14,
    REQUEST_FPOS = 16,
    REQUEST_PUSH_BACK = 18,
} DeviceRequest;

/* Asks each cartridge whether the name is one of its own, and gives the code for BLOCK_DEVICE. */
bool cartridge_device_find(Firmware *fw, const char *name, uint8_t *device);
/* LOC, LOF, EOF and FPOS, which may answer with any number. */
Value cartridge_device_ask(Firmware *fw, uint16_t block, DeviceRequest request);
/* GET and PUT. */
void cartridge_device_move_record(Firmware *fw, uint16_t block, bool put);

#endif
