/* The disk system's work area, its start and its end. */
#ifndef TTYMSX_FIRMWARE_DISK_SYSTEM_H
#define TTYMSX_FIRMWARE_DISK_SYSTEM_H

#include "firmware/firmware.h"
#include "formats/fat12.h"

enum {
    DISK_ROM_SLOT = 0x8F,
    DISK_TIMER_ROUTINE = DISK_BASIC_AREA, /* where H.TIMI leads; it only takes time */

    DISK_WORK_AREA = 0xF1C9, /* to F37Fh; the buffers lie below it */
    DISK_DEFAULT_DRIVE = 0xF247,
    DISK_RAM_SLOTS = 0xF341, /* one for each page */
    DISK_DRIVE_COUNT = 0xF347,
    DISK_MASTER_SLOT = 0xF348,
    DISK_LOWEST_USED = 0xF349,   /* word: HIMEM as the disk system left it */
    DISK_SECTOR_BUFFER = 0xF351, /* word */
    DISK_DPB_TABLE = 0xF355,     /* a word for each drive */

    DPB_SIZE = 21,
    DPB_FAT_ADDRESS = 19, /* word: room for DPB_FAT_SECTORS, which the drives share */
    DPB_FAT_SECTORS = 3,
};

/* At power-on, after basic_initialize and before H.STKE. A disk may boot from here, never returning. */
void disk_start(Firmware *fw);
/* After the banner. Runs AUTOEXEC.BAS, never returning, if there is one. */
void disk_autoexec(Firmware *fw);
/* CALL, once no cartridge has taken it: the RAM disk's and the disk system's names. The text is after the
 * name, which is in capitals. False, with nothing read, if it is none of theirs. */
bool disk_call(Firmware *fw, const char *name);

/* Fills bytes 1 to 18 of a drive parameter block, as GETDPB does. */
void disk_fill_dpb(Firmware *fw, uint16_t dpb, const Fat12Layout *layout);
/* Whether H.TIMI still holds the disk system's own call, and nothing else. */
bool disk_owns_timer_hook(Firmware *fw);
/* Brings the number of drives and their parameter blocks up to date. */
void disk_describe_drives(Firmware *fw);
/* For the host, between runs: stores images that were written by sectors and have since lain still. */
void disk_store_settled(Firmware *fw);
/* Finishes the files that are still open, stores everything and frees what the disk system holds. */
void disk_destroy(Firmware *fw);

#endif
