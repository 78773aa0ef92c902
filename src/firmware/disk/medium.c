/* The disks in the drives: putting them in, their sectors, and storing images on the host. */
#include "firmware/disk/medium.h"

#include <stdlib.h>
#include <string.h>

#include "firmware/disk/system.h"

enum {
    FOLDER_MEDIA = 0xF9,
    /* A guest that writes sectors keeps the FAT itself; once it has paused this long it is taken to
     * be done. */
    SETTLING_CYCLES = TTYMSX_CYCLES_PER_SECOND / 2,
};

bool drive_exists(Firmware *fw, unsigned drive)
{
    return drive < DRIVE_LETTERS && fw->disk.drives[drive].connected;
}

bool drive_is_image(Firmware *fw, unsigned drive)
{
    return drive_exists(fw, drive) && fw->disk.drives[drive].disk.image;
}

unsigned drive_from_number(Firmware *fw, unsigned number)
{
    if (number != 0)
        return number - 1;
    unsigned drive = fw_peek(fw, DISK_DEFAULT_DRIVE);
    return drive_exists(fw, drive) ? drive : 0;
}

bool drive_take_change(Firmware *fw, unsigned drive)
{
    if (!drive_exists(fw, drive) || !fw->disk.drives[drive].changed)
        return false;
    fw->disk.drives[drive].changed = false;
    return true;
}

TtymsxDiskStatus medium_open(Firmware *fw, unsigned number, Purpose purpose, Medium *medium)
{
    if (!drive_exists(fw, number))
        return TTYMSX_DISK_NO_DRIVE;
    Drive *drive = &fw->disk.drives[number];
    const TtymsxDisk *disk = &drive->disk;
    *medium = (Medium){.drive = drive, .folder = disk->folder, .context = disk->context};
    if (!disk->folder && !disk->image)
        return TTYMSX_DISK_OFFLINE;
    if (!disk->folder && !fat12_mount(&medium->volume, disk->image, disk->image_size))
        return TTYMSX_DISK_IO_ERROR;
    if (purpose == TO_READ)
        return TTYMSX_DISK_OK;
    if (disk->write_protected) {
        if (disk->refused)
            disk->refused(disk->context);
        return TTYMSX_DISK_PROTECTED;
    }
    if (!disk->folder && disk->commit_image && !drive->stored) {
        drive->stored = malloc(disk->image_size);
        if (!drive->stored)
            return TTYMSX_DISK_IO_ERROR;
        memcpy(drive->stored, disk->image, disk->image_size);
    }
    return TTYMSX_DISK_OK;
}

/* ---- Storing ---- */

static TtymsxDiskStatus restore_file(Fat12 *volume, const Fat12 *old, const TtymsxPath *path,
                                     const TtymsxFileInfo *info)
{
    TtymsxDiskStatus status = fat12_create(volume, path, info->stamp);
    for (uint32_t offset = 0; status == TTYMSX_DISK_OK && offset < info->size; offset += DRIVE_PIECE_SIZE) {
        uint8_t piece[DRIVE_PIECE_SIZE];
        size_t count = sizeof piece;
        status = fat12_read(old, path, offset, piece, &count);
        if (status == TTYMSX_DISK_OK)
            status = fat12_write(volume, path, offset, piece, count);
    }
    return status;
}

/* False if the old contents no longer fit. */
static bool undo_unfinished(const Drive *drive, uint8_t *image)
{
    Fat12 volume, old;
    if (!fat12_mount(&volume, image, drive->disk.image_size) ||
        !fat12_mount(&old, drive->stored, drive->disk.image_size))
        return false;
    for (unsigned i = 0; i < drive->unfinished_count; i++)
        fat12_remove(&volume, &drive->unfinished[i]);
    for (unsigned i = 0; i < drive->unfinished_count; i++) {
        TtymsxFileInfo info;
        if (fat12_stat(&old, &drive->unfinished[i], &info) == TTYMSX_DISK_OK &&
            restore_file(&volume, &old, &drive->unfinished[i], &info) != TTYMSX_DISK_OK)
            return false;
    }
    return true;
}

static TtymsxDiskStatus commit(Drive *drive, const uint8_t *image)
{
    const TtymsxDisk *disk = &drive->disk;
    if (memcmp(image, drive->stored, disk->image_size) == 0)
        return TTYMSX_DISK_OK;
    TtymsxDiskStatus status = disk->commit_image(disk->context, image);
    if (status == TTYMSX_DISK_OK)
        memcpy(drive->stored, image, disk->image_size);
    else
        memcpy(disk->image, drive->stored, disk->image_size);
    return status;
}

TtymsxDiskStatus medium_store(Drive *drive)
{
    drive->store_at = 0;
    if (!drive->stored)
        return TTYMSX_DISK_OK;
    if (drive->unfinished_count == 0)
        return commit(drive, drive->disk.image);
    /* If this cannot be done now, closing the last unfinished file will store everything. */
    TtymsxDiskStatus status = TTYMSX_DISK_OK;
    uint8_t *copy = malloc(drive->disk.image_size);
    if (copy && undo_unfinished(drive, memcpy(copy, drive->disk.image, drive->disk.image_size)))
        status = commit(drive, copy);
    free(copy);
    return status;
}

void medium_tell_host(const Drive *drive, TtymsxDiskStatus status)
{
    if (status != TTYMSX_DISK_OK && drive->disk.lost)
        drive->disk.lost(drive->disk.context);
}

void disk_store_settled(Firmware *fw)
{
    for (Drive *drive = fw->disk.drives; drive < fw->disk.drives + DRIVE_FLOPPIES; drive++)
        if (drive->store_at != 0 && drive->store_at <= fw->machine->now)
            medium_tell_host(drive, medium_store(drive));
}

/* ---- Changing disks ---- */

void drive_insert(Firmware *fw, unsigned number, const TtymsxDisk *disk)
{
    if (number >= DRIVE_FLOPPIES)
        return;
    Drive *drive = &fw->disk.drives[number];
    medium_tell_host(drive, drive_close_unfinished(fw, number));
    medium_tell_host(drive, medium_store(drive));
    free(drive->stored);
    *drive = (Drive){.connected = drive->connected || disk, .changed = drive->connected};
    if (disk)
        drive->disk = *disk;
    disk_describe_drives(fw);
}

bool medium_set_ram_disk(Firmware *fw, size_t size)
{
    Drive *drive = &fw->disk.drives[DRIVE_RAM_DISK];
    free(drive->disk.image);
    uint8_t *image = size > 0 ? malloc(size) : NULL;
    *drive = (Drive){.connected = image != NULL, .disk = {.image = image, .image_size = image ? size : 0}};
    return size == 0 || (image && fat12_format(image, size));
}

/* ---- The disk as a whole ---- */

TtymsxDiskStatus drive_layout(Firmware *fw, unsigned drive, Fat12Layout *layout)
{
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, drive, TO_READ, &medium);
    if (status == TTYMSX_DISK_OK && !medium.folder)
        *layout = medium.volume.layout;
    else
        fat12_media_layout(FOLDER_MEDIA, layout);
    return status;
}

TtymsxDiskStatus drive_free_clusters(Firmware *fw, unsigned drive, unsigned *clusters)
{
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, drive, TO_READ, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (!medium.folder) {
        *clusters = fat12_free_clusters(&medium.volume);
        return TTYMSX_DISK_OK;
    }
    Fat12Layout layout;
    fat12_media_layout(FOLDER_MEDIA, &layout);
    uint64_t room =
        medium.folder->free_bytes(medium.context) / TTYMSX_SECTOR_SIZE / layout.sectors_per_cluster;
    *clusters = room < layout.clusters ? (unsigned)room : layout.clusters;
    return TTYMSX_DISK_OK;
}

static TtymsxDiskStatus find_sector(Firmware *fw, unsigned drive, unsigned sector, Purpose purpose,
                                    uint8_t **bytes)
{
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, drive, purpose, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (medium.folder)
        return TTYMSX_DISK_IO_ERROR;
    if (sector >= medium.volume.size / TTYMSX_SECTOR_SIZE)
        return sector < medium.volume.layout.sectors ? TTYMSX_DISK_IO_ERROR : TTYMSX_DISK_BAD_SECTOR;
    *bytes = medium.volume.bytes + (size_t)sector * TTYMSX_SECTOR_SIZE;
    return TTYMSX_DISK_OK;
}

TtymsxDiskStatus drive_read_sector(Firmware *fw, unsigned drive, unsigned sector, uint8_t *bytes)
{
    uint8_t *source;
    TtymsxDiskStatus status = find_sector(fw, drive, sector, TO_READ, &source);
    if (status == TTYMSX_DISK_OK)
        memcpy(bytes, source, TTYMSX_SECTOR_SIZE);
    return status;
}

TtymsxDiskStatus drive_write_sector(Firmware *fw, unsigned drive, unsigned sector, const uint8_t *bytes)
{
    uint8_t *target;
    TtymsxDiskStatus status = find_sector(fw, drive, sector, TO_CHANGE, &target);
    if (status == TTYMSX_DISK_OK) {
        memcpy(target, bytes, TTYMSX_SECTOR_SIZE);
        fw->disk.drives[drive].store_at = fw->machine->now + SETTLING_CYCLES;
    }
    return status;
}

TtymsxDiskStatus drive_format(Firmware *fw, unsigned drive)
{
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, drive, TO_CHANGE, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (medium.folder)
        return TTYMSX_DISK_PROTECTED;
    if (!fat12_format(medium.volume.bytes, medium.volume.size))
        return TTYMSX_DISK_IO_ERROR;
    medium.drive->directory.depth = 0;
    medium.drive->unfinished_count = 0;
    medium.drive->changed = true;
    disk_describe_drives(fw);
    return medium_store(medium.drive);
}
