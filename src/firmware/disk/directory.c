/* The statements for a disk's directory or its sectors: FILES, KILL, NAME, COPY, DSKF, DSKI$ and DSKO$. */
#include "firmware/disk/directory.h"

#include <string.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/console.h"
#include "firmware/disk/disk_file.h"
#include "firmware/disk/drive.h"
#include "firmware/disk/system.h"
#include "firmware/files/channel.h"
#include "firmware/files/transfer.h"

enum { LISTED_NAME_WIDTH = TTYMSX_NAME_LENGTH + 1 };

static const TtymsxName every_name = {"???????????"};

static DriveFile pattern_of(Firmware *fw, const FileName *name)
{
    if (!device_is_drive(name->device))
        basic_error(fw, ERR_BAD_DRIVE_NAME);
    if (!name->well_formed || short_name_is_blank(&name->name))
        basic_error(fw, ERR_BAD_FILE_NAME);
    return drive_file(fw, drive_from_number(fw, name->device), &name->name);
}

/* The same, but a drive alone stands for all its files. */
static DriveFile pattern_or_all(Firmware *fw, const FileName *name)
{
    if (device_is_drive(name->device) && name->length == 0)
        return drive_file(fw, drive_from_number(fw, name->device), &every_name);
    return pattern_of(fw, name);
}

static void refuse_if_open(Firmware *fw, const DriveFile *pattern)
{
    if (disk_file_is_open(fw, pattern))
        basic_error(fw, ERR_FILE_STILL_OPEN);
}

/* ---- FILES ---- */

static void print_padded_name(Firmware *fw, const TtymsxName *name)
{
    for (unsigned i = 0; i < TTYMSX_NAME_LENGTH; i++) {
        if (i == TTYMSX_STEM_LENGTH)
            console_out(fw, name->bytes[i] == ' ' ? ' ' : '.');
        console_out(fw, name->bytes[i]);
    }
}

void directory_print_name(Firmware *fw, const TtymsxName *name)
{
    print_padded_name(fw, name);
    unsigned column = console_column(fw);
    if (column == 0)
        return;
    if (column + LISTED_NAME_WIDTH < fw_peek(fw, LINLEN))
        console_out(fw, ' ');
    else
        console_new_line(fw);
}

static void print_details(Firmware *fw, const TtymsxFileInfo *info)
{
    console_out_format(fw, " %c%c%c%c %8lu", info->attributes & TTYMSX_FILE_DIRECTORY ? 'd' : '-',
                       info->attributes & TTYMSX_FILE_READ_ONLY ? 'r' : '-',
                       info->attributes & TTYMSX_FILE_HIDDEN ? 'h' : '-',
                       info->attributes & TTYMSX_FILE_SYSTEM ? 's' : '-', (unsigned long)info->size);
}

static void print_entry(Firmware *fw, const TtymsxFileInfo *info, bool detailed)
{
    if (!detailed && !fw_peek(fw, PRTFLG)) {
        directory_print_name(fw, &info->name);
        return;
    }
    print_padded_name(fw, &info->name);
    if (detailed)
        print_details(fw, info);
    else
        console_out(fw, ' ');
    console_new_line(fw);
}

/* The detailed list shows directories and hidden files too. */
static TtymsxDiskStatus next_listed(Firmware *fw, const DriveFile *pattern, bool detailed,
                                    DriveSearch *search, TtymsxFileInfo *info)
{
    TtymsxDiskStatus status;
    do
        status = (detailed ? drive_search_all : drive_search)(fw, pattern, search, info);
    while (status == TTYMSX_DISK_OK && (info->attributes & TTYMSX_FILE_VOLUME));
    return status;
}

static void list_files(Firmware *fw, bool to_printer)
{
    FileName name = basic_has_argument(fw) ? file_name_evaluate(fw) : (FileName){.length = 0};
    DriveFile pattern = pattern_or_all(fw, &name);
    bool detailed = basic_accept(fw, ',');
    if (detailed)
        basic_expect(fw, 'L');
    DriveSearch search = {0};
    TtymsxFileInfo info;
    disk_check(fw, next_listed(fw, &pattern, detailed, &search, &info));
    if (!to_printer)
        console_fresh_line(fw);
    fw_poke(fw, PRTFLG, to_printer);
    do {
        print_entry(fw, &info, detailed);
        basic_check_stop(fw);
    } while (next_listed(fw, &pattern, detailed, &search, &info) == TTYMSX_DISK_OK);
    fw_poke(fw, PRTFLG, 0);
}

void stmt_files(Firmware *fw)
{
    list_files(fw, false);
}

void stmt_lfiles(Firmware *fw)
{
    list_files(fw, true);
}

/* ---- KILL, NAME and COPY ---- */

void stmt_kill(Firmware *fw)
{
    FileName name = file_name_evaluate(fw);
    basic_expect_end(fw);
    DriveFile pattern = pattern_of(fw, &name);
    refuse_if_open(fw, &pattern);
    fw_charge(fw, COST_OTHER_STATEMENT);
    disk_check(fw, drive_delete(fw, &pattern));
}

void stmt_name(Firmware *fw)
{
    FileName old_name = file_name_evaluate(fw);
    DriveFile pattern = pattern_of(fw, &old_name);
    basic_expect_word(fw, "AS");
    FileName new_name = file_name_evaluate(fw);
    if (pattern_of(fw, &new_name).drive != pattern.drive && new_name.device != 0)
        basic_error(fw, ERR_RENAME_ACROSS_DISK);
    refuse_if_open(fw, &pattern);
    fw_charge(fw, COST_OTHER_STATEMENT);
    disk_check(fw, drive_rename(fw, &pattern, &new_name.name));
}

/* A device is sent the text up to its end mark. */
static void copy_to_device(Firmware *fw, const DriveFile *source, const FileName *to)
{
    Transfer transfer = {.on_disk = true, .file = *source};
    uint16_t block = channel_open_own(fw, to, FILE_OUTPUT, false);
    for (uint8_t byte; transfer_read(fw, &transfer, &byte, 1) == 1 && byte != CHAR_END_MARK;) {
        fw_charge(fw, COST_FILE_BYTE);
        channel_put(fw, block, byte);
    }
    channel_close(fw, block);
}

/* `first` is false once a copy has been made, which a wildcard may match in its turn. */
static void copy_on_disks(Firmware *fw, const DriveFile *source, const FileName *to, bool first)
{
    DriveFile target = pattern_or_all(fw, to);
    TtymsxName name = short_name_fill(short_path_name(&target.path), short_path_name(&source->path));
    target = drive_file(fw, target.drive, &name);
    bool onto_itself =
        target.drive == source->drive && short_name_matches(&name, short_path_name(&source->path));
    basic_require(fw, !(onto_itself && first));
    refuse_if_open(fw, &target);
    if (!onto_itself)
        disk_check(fw, drive_copy(fw, source, &target));
}

void directory_copy(Firmware *fw, const FileName *from, const FileName *to)
{
    static const FileName default_drive = {.length = 0};
    DriveFile pattern = pattern_or_all(fw, from);
    refuse_if_open(fw, &pattern);
    DriveSearch search = {0};
    TtymsxFileInfo info;
    disk_check(fw, drive_search(fw, &pattern, &search, &info));
    bool first = true;
    do {
        DriveFile source = drive_file(fw, pattern.drive, &info.name);
        if (to && !device_is_drive(to->device))
            copy_to_device(fw, &source, to);
        else
            copy_on_disks(fw, &source, to ? to : &default_drive, first);
        first = false;
        fw_charge(fw, COST_OTHER_STATEMENT + (uint64_t)info.size * COST_DISK_BYTE);
    } while (drive_search(fw, &pattern, &search, &info) == TTYMSX_DISK_OK);
}

/* ---- Sectors ---- */

Value fn_dskf(Firmware *fw)
{
    unsigned clusters = 0;
    disk_check(fw, drive_free_clusters(fw, drive_from_number(fw, basic_byte_argument(fw)), &clusters));
    fw_charge(fw, COST_OTHER_STATEMENT);
    return value_integer((int16_t)clusters);
}

static uint16_t read_drive_and_sector(Firmware *fw, unsigned *drive)
{
    *drive = drive_from_number(fw, basic_eval_byte(fw));
    basic_expect(fw, ',');
    uint16_t sector = basic_eval_address(fw);
    fw_charge(fw, COST_OTHER_STATEMENT + TTYMSX_SECTOR_SIZE * COST_DISK_BYTE);
    return sector;
}

Value fn_dski(Firmware *fw)
{
    unsigned drive;
    uint8_t bytes[TTYMSX_SECTOR_SIZE];
    basic_expect(fw, '(');
    uint16_t sector = read_drive_and_sector(fw, &drive);
    basic_expect(fw, ')');
    disk_check(fw, drive_read_sector(fw, drive, sector, bytes));
    fw_write(fw, fw_peek16(fw, DISK_SECTOR_BUFFER), bytes, sizeof bytes);
    return basic_make_string(fw, "", 0);
}

void stmt_dsko(Firmware *fw)
{
    unsigned drive;
    uint8_t bytes[TTYMSX_SECTOR_SIZE];
    uint16_t sector = read_drive_and_sector(fw, &drive);
    fw_read(fw, fw_peek16(fw, DISK_SECTOR_BUFFER), bytes, sizeof bytes);
    disk_check(fw, drive_write_sector(fw, drive, sector, bytes));
}
