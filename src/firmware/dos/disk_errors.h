/* What happens when the disk itself fails a system call. */
#ifndef TTYMSX_FIRMWARE_DOS_DISK_ERRORS_H
#define TTYMSX_FIRMWARE_DOS_DISK_ERRORS_H

#include <ttymsx/files.h>

#include "firmware/firmware.h"

/* The code that a disk driver gives for a failure. */
uint8_t dos_driver_error(TtymsxDiskStatus status);

/* For a fault of the disk, asks the routine that F323h leads to, and ends the program if that says so. */
bool dos_should_retry(Firmware *fw, TtymsxDiskStatus status, unsigned drive, bool writing);

/* The routine of TRAP_DISK_ERROR, which serves until a program brings its own. */
void dos_disk_error(Firmware *fw);

#endif
