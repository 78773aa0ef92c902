/* The command interpreter: its prompt, finding a command, and the commands that need no file. */
#include "firmware/dos/shell.h"

#include <string.h>

#include "firmware/bios/console.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/window.h"
#include "firmware/costs.h"
#include "firmware/dos/batch.h"
#include "firmware/dos/boot.h"
#include "firmware/dos/console.h"
#include "firmware/dos/driver.h"
#include "firmware/dos/line_editor.h"
#include "firmware/dos/memory.h"
#include "firmware/dos/program.h"
#include "formats/short_name.h"

void shell_fail(Firmware *fw, const char *message)
{
    dos_fresh_line(fw);
    dos_print(fw, "%s\n", message);
    fw_poke(fw, DOS_FAILED, true);
    fw_restart(fw, TRAP_WARM_BOOT);
}

void shell_check(Firmware *fw, TtymsxDiskStatus status)
{
    static const char *const messages[] = {
        [TTYMSX_DISK_NOT_FOUND] = "File not found",
        [TTYMSX_DISK_EXISTS] = "File already exists",
        [TTYMSX_DISK_BAD_NAME] = "Invalid file name",
        [TTYMSX_DISK_FULL] = "Insufficient disk space",
        [TTYMSX_DISK_DIRECTORY_FULL] = "File creation error",
        [TTYMSX_DISK_PROTECTED] = "Write protect error",
        [TTYMSX_DISK_READ_ONLY_FILE] = "File is read-only",
        [TTYMSX_DISK_BAD_FAT] = "Bad FAT",
        [TTYMSX_DISK_BAD_SECTOR] = "Disk error",
        [TTYMSX_DISK_IO_ERROR] = "Disk error",
        [TTYMSX_DISK_OFFLINE] = "Not ready error",
        [TTYMSX_DISK_NO_DRIVE] = "Invalid drive specification",
    };
    if (status != TTYMSX_DISK_OK)
        shell_fail(fw, messages[status]);
}

static void command_basic(Firmware *fw, CommandLine *arguments)
{
    dos_pass_arguments(fw, *arguments);
    dos_start_basic(fw);
}

static void command_format(Firmware *fw, CommandLine *arguments)
{
    (void)arguments;
    dos_format(fw);
}

static void command_mode(Firmware *fw, CommandLine *arguments)
{
    unsigned width;
    if (!command_line_number(arguments, &width) || width < 1 || width > window_widest(fw, 0))
        shell_fail(fw, "Invalid parameter");
    unsigned mode = width <= window_widest(fw, 1);
    dos_select_bios(fw, SLOT_PAGE_0);
    if (fw_peek(fw, SCRMOD) != mode)
        screen_set_mode(fw, mode);
    console_set_width(fw, width);
}

void command_pause(Firmware *fw, CommandLine *arguments)
{
    (void)arguments;
    dos_print(fw, "Strike a key when ready... ");
    dos_key(fw, DOS_NESTED);
    dos_new_line(fw);
}

static void command_nothing(Firmware *fw, CommandLine *arguments)
{
    (void)fw;
    (void)arguments;
}

static void command_verify(Firmware *fw, CommandLine *arguments)
{
    static const TtymsxName on = {"ON         "}, off = {"OFF        "};
    FileSpec word = command_line_file(arguments);
    if (short_name_is_blank(&word.name))
        dos_print(fw, "Verify is %s\n", fw_peek(fw, DOS_VERIFY) ? "on" : "off");
    else if (short_name_equal(&word.name, &on) || short_name_equal(&word.name, &off))
        fw_poke(fw, DOS_VERIFY, short_name_equal(&word.name, &on));
    else
        shell_fail(fw, "Invalid parameter");
}

static ShellCommand *built_in_command(const FileSpec *spec)
{
    static const struct {
        TtymsxName pattern;
        ShellCommand *run;
    } commands[] = {
        {{"BASIC      "}, command_basic},
        {{"COPY       "}, command_copy},
        {{"DATE       "}, command_date},
        {{"DEL        "}, command_delete},
        {{"DIR        "}, command_dir},
        {{"ERASE      "}, command_delete},
        {{"FORMAT     "}, command_format},
        {{"MODE       "}, command_mode},
        {{"PAUSE      "}, command_pause},
        {{"REM        "}, command_nothing},
        {{"REN        "}, command_rename},
        {{"RENAME     "}, command_rename},
        {{"TIME       "}, command_time},
        {{"TYPE       "}, command_type},
        {{"VERIFY     "}, command_verify},
        {{"COMMAND ???"}, command_nothing}, /* this interpreter is the only one that fits this DOS */
    };
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (short_name_matches(&commands[i].pattern, &spec->name))
            return commands[i].run;
    return NULL;
}

/* Looks for the command's file with this extension, unless it was given another. */
static bool find_command(Firmware *fw, FileSpec spec, const char *extension, DriveFile *file)
{
    uint8_t *given = spec.name.bytes + TTYMSX_STEM_LENGTH;
    size_t length = SHORT_NAME_EXTENSION_LENGTH;
    if (given[0] != ' ' && memcmp(given, extension, length) != 0)
        return false;
    memcpy(given, extension, length);
    *file = file_spec_file(fw, &spec);
    TtymsxFileInfo info;
    TtymsxDiskStatus status =
        short_name_is_valid(&spec.name) ? drive_stat(fw, file, &info) : TTYMSX_DISK_NOT_FOUND;
    if (status != TTYMSX_DISK_NOT_FOUND)
        shell_check(fw, status);
    return status == TTYMSX_DISK_OK;
}

static void execute(Firmware *fw, const uint8_t *text, size_t length)
{
    CommandLine line = {text, text + length};
    if (command_line_ended(&line))
        return;
    FileSpec spec = command_line_file(&line);
    ShellCommand *built_in = built_in_command(&spec);
    DriveFile file;
    if (spec.drive != 0 && !drive_exists(fw, spec.drive - 1U))
        shell_check(fw, TTYMSX_DISK_NO_DRIVE);
    if (spec.drive != 0 && short_name_is_blank(&spec.name))
        fw_poke(fw, DISK_DEFAULT_DRIVE, spec.drive - 1);
    else if (built_in)
        built_in(fw, &line);
    else if (find_command(fw, spec, "COM", &file))
        dos_run_program(fw, &file, line);
    else if (find_command(fw, spec, "BAT", &file))
        batch_start(fw, &file, text, length);
    else
        shell_fail(fw, "Bad command or file name");
}

void shell_run(Firmware *fw, const uint8_t *command, size_t length)
{
    fw_charge(fw, COST_DOS_COMMAND);
    execute(fw, command, length);
    fw_restart(fw, TRAP_WARM_BOOT);
}

void shell_run_only(Firmware *fw, const uint8_t *command, size_t length)
{
    fw_poke(fw, dos_resident(fw, RESIDENT_ONE_COMMAND), true);
    shell_run(fw, command, length);
}

void shell_start(Firmware *fw)
{
    fw_disable_interrupts(fw);
    fw_fill(fw, dos_resident(fw, 0), 0, RESIDENT_STACKS);
    fw->cpu->sp = dos_resident(fw, RESIDENT_CALL_STACK);
    dos_select_bios(fw, SLOT_PAGE_0);
    function_keys_hide(fw);
    fw_poke(fw, DOS_BOOTED, true);
    fw_poke(fw, DOS_WARM, true);
    dos_enter_state(fw, DOS_RUNNING);
    dos_prepare_memory(fw);
}

static void prompt(Firmware *fw)
{
    dos_fresh_line(fw);
    dos_print(fw, "%c>", 'A' + fw_peek(fw, DISK_DEFAULT_DRIVE));
}

void shell_resume(Firmware *fw)
{
    dos_enter_state(fw, DOS_RUNNING);
    dos_prepare_memory(fw);
    shell_check(fw, drive_close_all(fw));
    uint8_t line[COMMAND_ROOM];
    size_t length;
    if (batch_next_line(fw, line, &length)) {
        prompt(fw);
        dos_print(fw, "%.*s\n", (int)length, (const char *)line);
        shell_run(fw, line, length);
    }
    if (fw_peek(fw, dos_resident(fw, RESIDENT_ONE_COMMAND))) {
        fw_poke(fw, dos_resident(fw, RESIDENT_ONE_COMMAND), false);
        fw_exit(fw, fw_peek(fw, DOS_FAILED));
    }
    dos_select_bios(fw, SLOT_PAGE_0);
    screen_to_text(fw);
    dos_select_ram(fw, SLOT_PAGE_0);
    prompt(fw);
    shell_read_command(fw);
}

void shell_read_command(Firmware *fw)
{
    uint16_t buffer = dos_resident(fw, RESIDENT_COMMAND_LINE);
    fw_poke(fw, buffer + LINE_ROOM, COMMAND_ROOM);
    dos_edit_line(fw, buffer, TRAP_READ_COMMAND, END_MARK_IGNORED);
    dos_put(fw, CHAR_LINE_FEED);
    uint8_t line[COMMAND_ROOM];
    fw_read(fw, buffer + LINE_TEXT, line, sizeof line);
    size_t length = fw_peek(fw, buffer + LINE_LENGTH);
    shell_run(fw, line, length < sizeof line ? length : sizeof line);
}
