/* The surroundings that a .COM program expects. */
#ifndef TTYMSX_FIRMWARE_DOS_PROGRAM_H
#define TTYMSX_FIRMWARE_DOS_PROGRAM_H

#include "firmware/dos/command_line.h"

/* Selects RAM throughout, and lays page zero, the system call entry, CP/M's BIOS table and the stack. */
void dos_prepare_memory(Firmware *fw);
/* Puts the arguments at 0080h, and the first two as file names at 005Ch and 006Ch. */
void dos_pass_arguments(Firmware *fw, CommandLine arguments);
_Noreturn void dos_run_program(Firmware *fw, const DriveFile *file, CommandLine arguments);

#endif
