/* The disk ROM's entries. */
#ifndef TTYMSX_FIRMWARE_DOS_DRIVER_H
#define TTYMSX_FIRMWARE_DOS_DRIVER_H

#include "firmware/firmware.h"

enum {
    DISK_DSKIO = 0x4010,
    DISK_DSKCHG = 0x4013,
    DISK_GETDPB = 0x4016,
    DISK_CHOICE = 0x4019,
    DISK_DSKFMT = 0x401C,
    DISK_MTOFF = 0x401F,
    DISK_BASIC = 0x4022,
    DISK_FORMAT = 0x4025,
    DISK_STOP_MOTORS = 0x4029,
    DISK_GETSLT = 0x402D,
    DISK_GET_TOP = 0x4030,
};

/* Asks for a drive and formats it. */
void dos_format(Firmware *fw);

#endif
