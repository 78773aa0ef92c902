/* The CALL statements of the disk system, and the way to those of MEM:. */
#include <string.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/bios/keyboard.h"
#include "firmware/disk/disk_file.h"
#include "firmware/disk/medium.h"
#include "firmware/disk/memory_disk.h"
#include "firmware/disk/system.h"
#include "firmware/dos/dos.h"
#include "firmware/files/channel.h"

enum { RAM_DISK_STEP = 16 * KILOBYTE };

/* ---- Drives and directories ---- */

static void read_text_argument(Firmware *fw, BasicText *text)
{
    basic_expect(fw, '(');
    basic_eval_text(fw, text);
    basic_expect(fw, ')');
}

static bool starts_with_drive(const BasicText *text)
{
    return text->length >= 2 && text->bytes[1] == ':';
}

static unsigned drive_with_letter(Firmware *fw, uint8_t letter)
{
    unsigned drive = to_capital(letter) - (unsigned)'A';
    if (!drive_exists(fw, drive))
        basic_error(fw, ERR_BAD_DRIVE_NAME);
    return drive;
}

static void take_step(Firmware *fw, TtymsxPath *path, const uint8_t *text, size_t length)
{
    TtymsxName name;
    if (length == 2 && memcmp(text, "..", 2) == 0) {
        if (path->depth == 0)
            basic_error(fw, ERR_DIRECTORY_NOT_FOUND);
        path->depth--;
    } else if (length != 1 || text[0] != '.') {
        if (!short_name_parse(text, length, &name) || !short_name_is_valid(&name) ||
            !short_path_append(path, &name))
            basic_error(fw, ERR_BAD_FILE_NAME);
    }
}

/* Reads ("[d:][\]name\name..."). */
static DriveFile read_directory_argument(Firmware *fw)
{
    BasicText text;
    read_text_argument(fw, &text);
    const uint8_t *step = text.bytes + (starts_with_drive(&text) ? 2 : 0), *end = text.bytes + text.length;
    unsigned drive =
        starts_with_drive(&text) ? drive_with_letter(fw, text.bytes[0]) : drive_from_number(fw, 0);
    DriveFile directory = {.drive = (uint8_t)drive, .path = fw->disk.drives[drive].directory};
    if (step < end && *step == '\\') {
        directory.path.depth = 0;
        step++;
    }
    while (step < end) {
        const uint8_t *separator = memchr(step, '\\', (size_t)(end - step));
        take_step(fw, &directory.path, step, (size_t)((separator ? separator : end) - step));
        step = separator ? separator + 1 : end;
    }
    return directory;
}

static void check_directory(Firmware *fw, TtymsxDiskStatus status)
{
    if (status == TTYMSX_DISK_NOT_FOUND)
        basic_error(fw, ERR_DIRECTORY_NOT_FOUND);
    disk_check(fw, status);
}

static void call_chdir(Firmware *fw)
{
    DriveFile directory = read_directory_argument(fw);
    check_directory(fw, drive_change_directory(fw, &directory));
}

static void call_mkdir(Firmware *fw)
{
    DriveFile directory = read_directory_argument(fw);
    TtymsxDiskStatus status = drive_make_directory(fw, &directory);
    TtymsxFileInfo plain_file;
    if (status == TTYMSX_DISK_EXISTS && drive_stat(fw, &directory, &plain_file) != TTYMSX_DISK_OK)
        basic_error(fw, ERR_DIRECTORY_EXISTS);
    check_directory(fw, status);
}

static void call_rmdir(Firmware *fw)
{
    DriveFile directory = read_directory_argument(fw);
    check_directory(fw, drive_remove_directory(fw, &directory));
}

static void call_chdrv(Firmware *fw)
{
    BasicText text;
    read_text_argument(fw, &text);
    if (text.length != 2 || !starts_with_drive(&text))
        basic_error(fw, ERR_BAD_DRIVE_NAME);
    fw_poke(fw, DISK_DEFAULT_DRIVE, (uint8_t)drive_with_letter(fw, text.bytes[0]));
}

static void resize_ram_disk(Firmware *fw, int kilobytes)
{
    size_t size = ((size_t)kilobytes * KILOBYTE + RAM_DISK_STEP - 1) / RAM_DISK_STEP * RAM_DISK_STEP;
    if (size > 0 && drive_exists(fw, DRIVE_RAM_DISK))
        basic_error(fw, ERR_RAM_DISK_EXISTS);
    if (!medium_set_ram_disk(fw, size < DRIVE_RAM_DISK_LIMIT ? size : DRIVE_RAM_DISK_LIMIT))
        basic_error(fw, ERR_OUT_OF_MEMORY);
}

static void call_ramdisk(Firmware *fw)
{
    basic_expect(fw, '(');
    if (basic_peek(fw) != ',')
        resize_ram_disk(fw, basic_eval_range(fw, 0, INT16_MAX));
    if (basic_accept(fw, ',')) {
        size_t size = fw->disk.drives[DRIVE_RAM_DISK].disk.image_size;
        basic_assign(fw, basic_variable(fw), value_integer((int16_t)(size / KILOBYTE)));
    }
    basic_expect(fw, ')');
}

/* ---- FORMAT and SYSTEM ---- */

static uint8_t ask_for_key(Firmware *fw)
{
    uint8_t key = keyboard_get(fw);
    basic_check_stop(fw);
    if (key == CHAR_BREAK)
        basic_break(fw);
    return key;
}

static void call_format(Firmware *fw)
{
    basic_expect_end(fw);
    console_fresh_line(fw);
    console_out_text(fw, drive_exists(fw, 1) ? "Drive name?(A,B) " : "Drive name?(A) ");
    unsigned drive;
    do
        drive = to_capital(ask_for_key(fw)) - (unsigned)'A';
    while (drive >= DRIVE_FLOPPIES || !drive_exists(fw, drive));
    console_out(fw, (uint8_t)('A' + drive));
    console_out_text(fw, "\r\nStrike a key when ready\r\n");
    ask_for_key(fw);
    channel_close_all(fw);
    disk_check(fw, drive_format(fw, drive));
    console_out_text(fw, "Format complete\r\n");
}

static void call_system(Firmware *fw)
{
    BasicText command = {.length = 0};
    if (!basic_at_end(fw))
        read_text_argument(fw, &command);
    dos_call_system(fw, command.bytes, command.length);
}

bool disk_call(Firmware *fw, const char *name)
{
    static const struct {
        const char *name;
        FirmwareRoutine *routine;
        bool needs_disk; /* the others need BASIC 2.0 */
    } calls[] = {
        {"MEMINI", call_memini, false}, {"MFILES", call_mfiles, false}, {"MKILL", call_mkill, false},
        {"MNAME", call_mname, false},   {"CHDIR", call_chdir, true},    {"CHDRV", call_chdrv, true},
        {"MKDIR", call_mkdir, true},    {"RMDIR", call_rmdir, true},    {"RAMDISK", call_ramdisk, true},
        {"FORMAT", call_format, true},  {"SYSTEM", call_system, true},
    };
    for (size_t i = 0; i < sizeof calls / sizeof *calls; i++) {
        if (strcmp(name, calls[i].name) == 0 && (calls[i].needs_disk ? fw->has_disk : fw->msx2)) {
            fw_charge(fw, COST_OTHER_STATEMENT);
            calls[i].routine(fw);
            return true;
        }
    }
    return false;
}
