/* The built-in MSX-DOS 1, as the rest of the firmware sees it. */
#ifndef TTYMSX_FIRMWARE_DOS_DOS_H
#define TTYMSX_FIRMWARE_DOS_DOS_H

#include "firmware/firmware.h"

/* Lays its entries and variables in the disk work area, and takes H.PHYD and H.FORM. */
void dos_start_up(Firmware *fw);
/* Runs a boot sector or the command interpreter, never returning, if there is one to run. */
void dos_boot(Firmware *fw);
/* CALL SYSTEM, with a command to run first if `length` is not 0. Illegal function call unless DOS
 * was booted. */
_Noreturn void dos_call_system(Firmware *fw, const uint8_t *command, size_t length);

/* DOS switches slots under its callers, so its traps lie in RAM. The routine of the one at `address`, or
 * NULL. */
FirmwareRoutine *dos_routine_at(const Firmware *fw, uint16_t address);

#endif
