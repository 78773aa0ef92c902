/* The command interpreter, which stands in for MSXDOS.SYS and COMMAND.COM. */
#ifndef TTYMSX_FIRMWARE_DOS_SHELL_H
#define TTYMSX_FIRMWARE_DOS_SHELL_H

#include "firmware/dos/command_line.h"

/* Takes the machine over for DOS. Follow it with one of the next three. */
void shell_start(Firmware *fw);
/* Runs a command, and goes on to the prompt; or ends the run when the command has ended. */
_Noreturn void shell_run(Firmware *fw, const uint8_t *command, size_t length);
_Noreturn void shell_run_only(Firmware *fw, const uint8_t *command, size_t length);
/* Cleans up after a command, and goes on to the next. */
_Noreturn void shell_resume(Firmware *fw);

/* The routine of TRAP_READ_COMMAND. */
_Noreturn void shell_read_command(Firmware *fw);

/* Ends the command with a message. */
_Noreturn void shell_fail(Firmware *fw, const char *message);
/* Does so unless the status is good. */
void shell_check(Firmware *fw, TtymsxDiskStatus status);

/* The commands that are built in. */
typedef void ShellCommand(Firmware *fw, CommandLine *arguments);
ShellCommand command_dir, command_type, command_delete, command_rename; /* file_commands.c */
ShellCommand command_copy;                                              /* copy_command.c */
ShellCommand command_pause;                                             /* shell.c */
ShellCommand command_date, command_time;                                /* clock_commands.c */

/* Prints a date in the order of the machine's country. */
void shell_print_date(Firmware *fw, unsigned year, unsigned month, unsigned day);

#endif
