/* BASIC's open files on disks: opening, closing, and sequential access through the block's buffer. */
#include "firmware/disk/disk_file.h"

#include <string.h>

#include "firmware/basic/errors.h"
#include "firmware/disk/medium.h"
#include "firmware/files/channel.h"

/* How much of a text is searched for a CR before it is taken to have none. */
enum { LONGEST_SEARCH_FOR_CR = 4 << 20 };

void disk_check(Firmware *fw, TtymsxDiskStatus status)
{
    static const uint8_t errors[] = {
        [TTYMSX_DISK_OK] = ERR_NONE,
        [TTYMSX_DISK_NOT_FOUND] = ERR_FILE_NOT_FOUND,
        [TTYMSX_DISK_EXISTS] = ERR_FILE_EXISTS,
        [TTYMSX_DISK_BAD_NAME] = ERR_BAD_FILE_NAME,
        [TTYMSX_DISK_FULL] = ERR_DISK_FULL,
        [TTYMSX_DISK_DIRECTORY_FULL] = ERR_TOO_MANY_FILES,
        [TTYMSX_DISK_PROTECTED] = ERR_WRITE_PROTECTED,
        [TTYMSX_DISK_READ_ONLY_FILE] = ERR_FILE_WRITE_PROTECTED,
        [TTYMSX_DISK_BAD_FAT] = ERR_BAD_FAT,
        [TTYMSX_DISK_BAD_SECTOR] = ERR_BAD_SECTOR,
        [TTYMSX_DISK_IO_ERROR] = ERR_DISK_IO,
        [TTYMSX_DISK_OFFLINE] = ERR_DISK_OFFLINE,
        [TTYMSX_DISK_NO_DRIVE] = ERR_BAD_DRIVE_NAME,
    };
    basic_check(fw, (size_t)status < sizeof errors ? errors[status] : ERR_DISK_IO);
}

static DiskFile *find_record(Firmware *fw, uint16_t block)
{
    for (DiskFile *file = fw->disk.files; file < fw->disk.files + DISK_OPEN_FILES; file++)
        if (file->mode != FILE_CLOSED && file->block == block)
            return file;
    return NULL;
}

DiskFile *disk_file_at(Firmware *fw, uint16_t block)
{
    DiskFile *file = find_record(fw, block);
    if (!file)
        basic_error(fw, ERR_FILE_NOT_OPEN);
    return file;
}

void disk_file_give_up(Firmware *fw, uint16_t block)
{
    DiskFile *file = find_record(fw, block);
    if (file) {
        file->mode = FILE_CLOSED;
        drive_close(fw, &file->file);
    }
}

/* A program may clear a control block itself, or have BASIC lay them out afresh. */
static void drop_forsaken_records(Firmware *fw)
{
    for (DiskFile *file = fw->disk.files; file < fw->disk.files + DISK_OPEN_FILES; file++)
        if (file->mode != FILE_CLOSED && channel_mode(fw, file->block) == FILE_CLOSED)
            disk_file_give_up(fw, file->block);
}

bool disk_file_is_open(Firmware *fw, const DriveFile *pattern)
{
    drop_forsaken_records(fw);
    TtymsxPath directory = short_path_parent(&pattern->path);
    for (const DiskFile *file = fw->disk.files; file < fw->disk.files + DISK_OPEN_FILES; file++) {
        if (file->mode == FILE_CLOSED || file->file.drive != pattern->drive)
            continue;
        TtymsxPath parent = short_path_parent(&file->file.path);
        if (short_path_equal(&parent, &directory) &&
            short_name_matches(short_path_name(&pattern->path), short_path_name(&file->file.path)))
            return true;
    }
    return false;
}

DriveFile disk_file_to_open(Firmware *fw, const FileName *name)
{
    DriveFile file = drive_file(fw, drive_from_number(fw, name->device), file_name_single(fw, name));
    if (disk_file_is_open(fw, &file))
        basic_error(fw, ERR_FILE_ALREADY_OPEN);
    return file;
}

/* Finds the offset of the first such byte. NOT_FOUND, with the offset reached, at the file's end
 * or `limit`. */
static TtymsxDiskStatus find_byte(Firmware *fw, const DriveFile *file, uint8_t byte, uint32_t limit,
                                  uint32_t *offset)
{
    uint8_t piece[DRIVE_PIECE_SIZE];
    size_t count = sizeof piece;
    for (*offset = 0; count == sizeof piece && *offset < limit; *offset += (uint32_t)count) {
        TtymsxDiskStatus status = drive_read(fw, file, *offset, piece, &count);
        const uint8_t *found = memchr(piece, byte, count);
        if (found)
            *offset += (uint32_t)(found - piece);
        if (found || status != TTYMSX_DISK_OK)
            return status;
    }
    return TTYMSX_DISK_NOT_FOUND;
}

bool disk_file_lacks_cr(Firmware *fw, const DriveFile *file)
{
    uint32_t offset;
    return find_byte(fw, file, '\r', LONGEST_SEARCH_FOR_CR, &offset) == TTYMSX_DISK_NOT_FOUND;
}

/* ---- The buffer ---- */

static void fetch(Firmware *fw, DiskFile *file)
{
    uint8_t bytes[BLOCK_BUFFER_SIZE];
    size_t count = sizeof bytes;
    disk_check(fw, drive_read(fw, &file->file, file->position, bytes, &count));
    fw_write(fw, file->block + BLOCK_BUFFER, bytes, count);
    file->position += (uint32_t)count;
    file->buffered = (uint16_t)count;
    file->taken = 0;
}

/* What cannot be written is dropped, so that the file can still be closed. */
static TtymsxDiskStatus flush(Firmware *fw, DiskFile *file)
{
    uint8_t bytes[BLOCK_BUFFER_SIZE];
    size_t count = file->buffered;
    file->buffered = 0;
    fw_read(fw, file->block + BLOCK_BUFFER, bytes, count);
    TtymsxDiskStatus status = drive_write(fw, &file->file, file->position, bytes, count);
    if (status == TTYMSX_DISK_OK)
        file->position += (uint32_t)count;
    return status;
}

static void put(Firmware *fw, uint16_t block, uint8_t byte)
{
    DiskFile *file = disk_file_at(fw, block);
    if (file->mode != FILE_OUTPUT)
        basic_error(fw, ERR_BAD_FILE_MODE);
    fw->disk.buffers_saved = false;
    fw_poke(fw, block + BLOCK_BUFFER + file->buffered++, byte);
    if (file->buffered == BLOCK_BUFFER_SIZE)
        disk_check(fw, flush(fw, file));
}

static int get(Firmware *fw, uint16_t block)
{
    DiskFile *file = disk_file_at(fw, block);
    if (file->mode != FILE_INPUT)
        basic_error(fw, ERR_BAD_FILE_MODE);
    if (file->taken >= file->buffered)
        fetch(fw, file);
    return file->buffered > 0 ? fw_peek(fw, block + BLOCK_BUFFER + file->taken++) : FILE_END;
}

/* ---- Opening and closing ---- */

/* The first record is kept for file #0. */
static DiskFile *free_record(Firmware *fw, uint16_t block)
{
    for (unsigned i = block == channel_block(fw, 0) ? 0 : 1; i < DISK_OPEN_FILES; i++)
        if (fw->disk.files[i].mode == FILE_CLOSED)
            return &fw->disk.files[i];
    basic_error(fw, ERR_BAD_FILE_NUMBER);
}

static void start_reading(Firmware *fw, DiskFile *file)
{
    uint16_t flags = file->block + BLOCK_FLAGS;
    if (!(fw_peek(fw, flags) & FLAG_BINARY) && disk_file_lacks_cr(fw, &file->file))
        fw_poke(fw, flags, fw_peek(fw, flags) | FLAG_HOST_LINE_ENDS);
    fetch(fw, file);
}

/* Writing nothing finds out at once whether the file may be changed. */
static void start_appending(Firmware *fw, DiskFile *file)
{
    TtymsxDiskStatus status = find_byte(fw, &file->file, CHAR_END_MARK, INT32_MAX, &file->position);
    if (status != TTYMSX_DISK_NOT_FOUND)
        disk_check(fw, status);
    disk_check(fw, flush(fw, file));
    file->mode = FILE_OUTPUT;
}

static void open_file(Firmware *fw, uint16_t block, const FileRequest *request)
{
    DiskFile file = {
        .mode = (uint8_t)request->mode,
        .block = block,
        .file = disk_file_to_open(fw, &request->name),
        .record_length = request->record_length,
    };
    DiskFile *record = free_record(fw, block);
    TtymsxFileInfo info;
    TtymsxDiskStatus status = drive_stat(fw, &file.file, &info);
    if (file.mode == FILE_OUTPUT || (file.mode == FILE_RANDOM && status == TTYMSX_DISK_NOT_FOUND))
        status = drive_create(fw, &file.file);
    disk_check(fw, status);
    if (file.mode == FILE_INPUT)
        start_reading(fw, &file);
    else if (file.mode == FILE_APPEND)
        start_appending(fw, &file);
    else if (file.mode == FILE_RANDOM)
        fw_fill(fw, block + BLOCK_BUFFER, 0, BLOCK_BUFFER_SIZE);
    fw->disk.buffers_saved = false;
    *record = file;
}

static TtymsxDiskStatus finish(Firmware *fw, DiskFile *file)
{
    TtymsxDiskStatus written = TTYMSX_DISK_OK;
    if (file->mode == FILE_OUTPUT) {
        if (!(fw_peek(fw, file->block + BLOCK_FLAGS) & FLAG_BINARY))
            fw_poke(fw, file->block + BLOCK_BUFFER + file->buffered++, CHAR_END_MARK);
        written = flush(fw, file);
    }
    file->mode = FILE_CLOSED;
    TtymsxDiskStatus closed = drive_close(fw, &file->file);
    return written != TTYMSX_DISK_OK ? written : closed;
}

static void close_file(Firmware *fw, uint16_t block, FileMode mode)
{
    (void)mode;
    DiskFile *file = find_record(fw, block);
    if (file)
        disk_check(fw, finish(fw, file));
}

void disk_file_finish_all(Firmware *fw)
{
    for (DiskFile *file = fw->disk.files; file < fw->disk.files + DISK_OPEN_FILES; file++)
        if (file->mode != FILE_CLOSED && channel_mode(fw, file->block) == file->mode)
            medium_tell_host(&fw->disk.drives[file->file.drive], finish(fw, file));
}

static uint32_t location(Firmware *fw, uint16_t block)
{
    return disk_file_at(fw, block)->position;
}

static uint32_t length(Firmware *fw, uint16_t block)
{
    TtymsxFileInfo info;
    disk_check(fw, drive_stat(fw, &disk_file_at(fw, block)->file, &info));
    return info.size;
}

const FileDevice disk_device = {
    .modes = FILE_INPUT | FILE_OUTPUT | FILE_RANDOM | FILE_APPEND,
    .binary = true,
    .open = open_file,
    .close = close_file,
    .put = put,
    .get = get,
    .location = location,
    .length = length,
};
