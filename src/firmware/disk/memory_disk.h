/* MEM:, the RAM disk of BASIC 2.0. */
#ifndef TTYMSX_FIRMWARE_DISK_MEMORY_DISK_H
#define TTYMSX_FIRMWARE_DISK_MEMORY_DISK_H

#include "firmware/firmware.h"

/* CALL MEMINI, MFILES, MKILL and MNAME. */
FirmwareRoutine call_memini, call_mfiles, call_mkill, call_mname;

/* Forgets every file, and leaves MEM: offline. */
void memory_disk_clear(MemoryDisk *disk);
void memory_disk_serialize(MemoryDisk *disk, StateIo *io);

#endif
