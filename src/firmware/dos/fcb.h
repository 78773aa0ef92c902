/* File control blocks. The one of a system call is at DE. CP/M's are shorter than MSX-DOS's, so only the
 * fields that a call is about are ever written. */
#ifndef TTYMSX_FIRMWARE_DOS_FCB_H
#define TTYMSX_FIRMWARE_DOS_FCB_H

#include "firmware/dos/call.h"
#include "firmware/dos/devices.h"

/* A field is its offset times 8, plus its size in bytes. */
typedef enum {
    FCB_DRIVE = 0 * 8 + 1,
    FCB_EXTENT = 12 * 8 + 1, /* the block's low byte */
    FCB_BLOCK = 12 * 8 + 2,
    FCB_RECORD_SIZE = 14 * 8 + 2,
    FCB_RECORD_COUNT = 15 * 8 + 1, /* CP/M's use of the record size's high byte */
    FCB_SIZE = 16 * 8 + 4,
    FCB_DATE = 20 * 8 + 2,
    FCB_TIME = 22 * 8 + 2,
    FCB_DEVICE = 24 * 8 + 1,
    FCB_ENTRY = 25 * 8 + 1,
    FCB_FIRST_CLUSTER = 26 * 8 + 2,
    FCB_LAST_CLUSTER = 28 * 8 + 2,
    FCB_CLUSTERS_PASSED = 30 * 8 + 2,
    FCB_RECORD = 32 * 8 + 1,
    FCB_RANDOM = 33 * 8 + 3,
    FCB_LONG_RANDOM = 33 * 8 + 4, /* for records of fewer than 64 bytes */
} FcbField;

enum { FCB_NAME_OFFSET = 1, FCB_NEW_NAME_OFFSET = 17 };

/* The device byte of a disk file. */
enum { FCB_ON_DRIVE = 0x3F, FCB_UNCHANGED = 0x40 };

enum { RECORD_SIZE = 128, RECORDS_IN_BLOCK = 128 };

uint32_t fcb_get(const SystemCall *call, FcbField field);
void fcb_set(const SystemCall *call, FcbField field, uint32_t value);
TtymsxName fcb_name(const SystemCall *call, unsigned offset);

/* The file, or the pattern, that an FCB names. */
DriveFile fcb_named_file(SystemCall *call);
/* The device that an FCB was opened on, if any; and otherwise its file. */
DosDevice fcb_opened_device(const SystemCall *call);
DriveFile fcb_opened_file(SystemCall *call);

#endif
