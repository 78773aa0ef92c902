/* The ways between a boot sector, DOS and BASIC. */
#ifndef TTYMSX_FIRMWARE_DOS_BOOT_H
#define TTYMSX_FIRMWARE_DOS_BOOT_H

#include <ttymsx/files.h>

#include "firmware/dos/layout.h"

/* Notes who has the machine, and resets what a program may have changed: the two vectors and the transfer
 * address. */
void dos_enter_state(Firmware *fw, DosState state);

/* Called when a file has been opened. If a boot sector is about to load MSX-DOS, starts ours instead. */
void dos_replace_system_file(Firmware *fw, const TtymsxName *name);

/* Routines of traps. From DOS, BASIC runs the program that the command tail names. */
_Noreturn void dos_second_boot_call(Firmware *fw);
_Noreturn void dos_start_basic(Firmware *fw);
_Noreturn void dos_warm_boot(Firmware *fw);
_Noreturn void dos_break(Firmware *fw);

#endif
