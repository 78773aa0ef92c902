/* The disk system in a save state: its open files, current directories and RAM disks, but not its media. */
#include <zlib.h>

#include "firmware/disk/medium.h"
#include "firmware/disk/memory_disk.h"
#include "firmware/files/device.h"

enum { STATE_VERSION = 1 };

static void serialize_path(TtymsxPath *path, unsigned least_depth, unsigned most_depth, StateIo *io)
{
    STATE_RANGED(io, path->depth, least_depth, most_depth);
    state_bytes(io, path->names, path->depth * sizeof *path->names);
}

static void serialize_open_file(DiskFile *record, StateIo *io)
{
    DiskFile file = *record;
    STATE_RANGED(io, file.mode, FILE_CLOSED, FILE_RANDOM);
    if (file.mode != FILE_CLOSED) {
        state_u16(io, &file.block);
        STATE_RANGED(io, file.file.drive, 0, DRIVE_LETTERS - 1);
        serialize_path(&file.file.path, 1, TTYMSX_PATH_DEPTH, io);
        state_u32(io, &file.position);
        STATE_RANGED(io, file.record_length, 0, BLOCK_BUFFER_SIZE);
        STATE_RANGED(io, file.buffered, 0, BLOCK_BUFFER_SIZE - (file.mode == FILE_OUTPUT));
        STATE_RANGED(io, file.taken, 0, BLOCK_BUFFER_SIZE);
    }
    if (state_ok(io))
        *record = file;
}

static uint32_t checksum(Firmware *fw, const DriveFile *file)
{
    uint8_t piece[DRIVE_PIECE_SIZE];
    size_t count = sizeof piece;
    uLong sum = 0;
    for (uint32_t offset = 0; count == sizeof piece && offset < INT32_MAX; offset += sizeof piece) {
        drive_read(fw, file, offset, piece, &count);
        sum = crc32(sum, piece, (uInt)count);
    }
    return (uint32_t)sum;
}

/* Writing nothing makes the file unfinished again, so that the next state lists it too. */
static void resume(Firmware *fw, const DriveFile *file)
{
    const TtymsxDisk *disk = &fw->disk.drives[file->drive].disk;
    disk->folder->resume(disk->context, &file->path);
    drive_write(fw, file, 0, NULL, 0);
}

/* A host may let a guest change only the files that it made. That right passes to a run which resumes the
 * state, for as long as the file is as the state left it. */
static void serialize_unfinished(Firmware *fw, unsigned number, StateIo *io)
{
    const Drive *drive = &fw->disk.drives[number];
    uint8_t count = drive->unfinished_count;
    STATE_RANGED(io, count, 0, DRIVE_MOST_UNFINISHED);
    for (unsigned i = 0; i < count && state_ok(io); i++) {
        DriveFile file = {.drive = (uint8_t)number, .path = drive->unfinished[i]};
        serialize_path(&file.path, 1, TTYMSX_PATH_DEPTH, io);
        uint32_t sum = io->loading ? 0 : checksum(fw, &file);
        state_u32(io, &sum);
        if (io->loading && state_ok(io) && drive->disk.folder && sum == checksum(fw, &file))
            resume(fw, &file);
    }
}

static void serialize_ram_disk(Firmware *fw, StateIo *io)
{
    const TtymsxDisk *disk = &fw->disk.drives[DRIVE_RAM_DISK].disk;
    size_t size = disk->image_size;
    STATE_RANGED(io, size, 0, DRIVE_RAM_DISK_LIMIT);
    if (io->loading)
        state_require(io, medium_set_ram_disk(fw, size), "the RAM disk cannot be made");
    if (disk->image)
        state_bytes(io, disk->image, disk->image_size);
}

void disk_serialize(Firmware *fw, StateIo *io)
{
    DiskState *state = &fw->disk;
    state_begin_block(io, "DISK", STATE_VERSION);
    state_bool(io, &state->started);
    serialize_ram_disk(fw, io);
    for (unsigned number = 0; number < DRIVE_LETTERS; number++) {
        state_bool(io, &state->drives[number].changed);
        serialize_path(&state->drives[number].directory, 0, TTYMSX_PATH_DEPTH - 1, io);
        serialize_unfinished(fw, number, io);
    }
    for (unsigned i = 0; i < DISK_OPEN_FILES; i++)
        serialize_open_file(&state->files[i], io);
    memory_disk_serialize(&state->memory, io);
    state_end_block(io);
    state->buffers_saved = true;
}
