/* The one file interface over folders and images. */
#include "firmware/disk/drive.h"

#include "firmware/bios/clock.h"
#include "firmware/disk/medium.h"

enum {
    NOT_A_PLAIN_FILE = TTYMSX_FILE_HIDDEN | TTYMSX_FILE_SYSTEM | TTYMSX_FILE_VOLUME | TTYMSX_FILE_DIRECTORY,
};

static TtymsxStamp stamp_now(Firmware *fw)
{
    ClockTime now = clock_now(fw);
    return fat12_stamp(now.year, now.month, now.day, now.hour, now.minute, now.second);
}

/* ---- Names ---- */

bool drive_parse_name(Firmware *fw, unsigned drive, const uint8_t *text, size_t length, TtymsxName *name)
{
    char written[SHORT_NAME_TEXT_SIZE];
    Medium medium;
    bool parsed = short_name_parse(text, length, name);
    if (parsed && (short_name_text(name, written) == length || short_name_has_wildcard(name)))
        return true;
    if (medium_open(fw, drive, TO_READ, &medium) != TTYMSX_DISK_OK || !medium.folder)
        return parsed;
    return medium.folder->shorten(medium.context, &medium.drive->directory, text, length, name) || parsed;
}

DriveFile drive_file(Firmware *fw, unsigned drive, const TtymsxName *name)
{
    DriveFile file = {.drive = (uint8_t)(drive < DRIVE_LETTERS ? drive : DRIVE_LETTERS)};
    if (drive < DRIVE_LETTERS)
        file.path = fw->disk.drives[drive].directory;
    TtymsxName capitals = short_name_fill(name, name);
    short_path_append(&file.path, &capitals);
    return file;
}

static DriveFile beside(const DriveFile *file, const TtymsxName *name)
{
    DriveFile other = *file;
    other.path.names[other.path.depth - 1] = *name;
    return other;
}

/* ---- Searching ---- */

static TtymsxDiskStatus stat_entry(const Medium *medium, const TtymsxPath *path, TtymsxFileInfo *info)
{
    return medium->folder ? medium->folder->stat(medium->context, path, info)
                          : fat12_stat(&medium->volume, path, info);
}

static TtymsxDiskStatus next_entry(const Medium *medium, const TtymsxPath *directory, DriveSearch *search,
                                   TtymsxFileInfo *info)
{
    TtymsxDiskStatus status =
        medium->folder
            ? medium->folder->next(medium->context, directory, search->index ? &search->last : NULL, info)
            : fat12_next(&medium->volume, directory, search->index, info);
    if (status == TTYMSX_DISK_OK)
        *search = (DriveSearch){.index = medium->folder ? 1 : info->index + 1, .last = info->name};
    return status;
}

TtymsxDiskStatus drive_search_all(Firmware *fw, const DriveFile *pattern, DriveSearch *search,
                                  TtymsxFileInfo *info)
{
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, pattern->drive, TO_READ, &medium);
    const TtymsxName *name = short_path_name(&pattern->path);
    if (status == TTYMSX_DISK_OK && medium.folder && !short_name_has_wildcard(name)) {
        bool again = search->index != 0;
        search->index = 1;
        return again ? TTYMSX_DISK_NOT_FOUND : stat_entry(&medium, &pattern->path, info);
    }
    TtymsxPath directory = short_path_parent(&pattern->path);
    while (status == TTYMSX_DISK_OK) {
        status = next_entry(&medium, &directory, search, info);
        if (status == TTYMSX_DISK_OK && short_name_matches(name, &info->name))
            break;
    }
    return status;
}

TtymsxDiskStatus drive_search(Firmware *fw, const DriveFile *pattern, DriveSearch *search,
                              TtymsxFileInfo *info)
{
    TtymsxDiskStatus status;
    do
        status = drive_search_all(fw, pattern, search, info);
    while (status == TTYMSX_DISK_OK && (info->attributes & NOT_A_PLAIN_FILE));
    return status;
}

TtymsxDiskStatus drive_stat(Firmware *fw, const DriveFile *file, TtymsxFileInfo *info)
{
    return drive_search(fw, file, &(DriveSearch){0}, info);
}

/* ---- Contents ---- */

static TtymsxPath *find_unfinished(Drive *drive, const TtymsxPath *path)
{
    for (unsigned i = 0; i < drive->unfinished_count; i++)
        if (short_path_equal(&drive->unfinished[i], path))
            return &drive->unfinished[i];
    return NULL;
}

/* False if the file was not unfinished. */
static bool forget_unfinished(Drive *drive, const TtymsxPath *path)
{
    TtymsxPath *entry = find_unfinished(drive, path);
    if (entry)
        *entry = drive->unfinished[--drive->unfinished_count];
    return entry != NULL;
}

static TtymsxDiskStatus close_first_unfinished(Firmware *fw, unsigned drive)
{
    return drive_close(fw,
                       &(DriveFile){.drive = (uint8_t)drive, .path = fw->disk.drives[drive].unfinished[0]});
}

/* A guest need not close its files, so when too many are unfinished one is closed for it. */
static TtymsxDiskStatus begin_change(Firmware *fw, const DriveFile *file, Medium *medium)
{
    TtymsxDiskStatus status = medium_open(fw, file->drive, TO_CHANGE, medium);
    if (status == TTYMSX_DISK_OK && medium->drive->unfinished_count == DRIVE_MOST_UNFINISHED &&
        !find_unfinished(medium->drive, &file->path))
        return close_first_unfinished(fw, file->drive);
    return status;
}

static TtymsxDiskStatus end_change(const Medium *medium, const DriveFile *file, TtymsxDiskStatus status)
{
    Drive *drive = medium->drive;
    if (status == TTYMSX_DISK_OK && !find_unfinished(drive, &file->path))
        drive->unfinished[drive->unfinished_count++] = file->path;
    return status;
}

TtymsxDiskStatus drive_read(Firmware *fw, const DriveFile *file, uint32_t offset, uint8_t *bytes,
                            size_t *count)
{
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, file->drive, TO_READ, &medium);
    if (status == TTYMSX_DISK_OK)
        status = medium.folder ? medium.folder->read(medium.context, &file->path, offset, bytes, count)
                               : fat12_read(&medium.volume, &file->path, offset, bytes, count);
    if (status != TTYMSX_DISK_OK)
        *count = 0;
    return status;
}

TtymsxDiskStatus drive_create(Firmware *fw, const DriveFile *file)
{
    if (!short_name_is_valid(short_path_name(&file->path)))
        return TTYMSX_DISK_BAD_NAME;
    Medium medium;
    TtymsxDiskStatus status = begin_change(fw, file, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    return end_change(&medium, file,
                      medium.folder ? medium.folder->create(medium.context, &file->path)
                                    : fat12_create(&medium.volume, &file->path, stamp_now(fw)));
}

TtymsxDiskStatus drive_write(Firmware *fw, const DriveFile *file, uint32_t offset, const uint8_t *bytes,
                             size_t count)
{
    Medium medium;
    TtymsxDiskStatus status = begin_change(fw, file, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    return end_change(&medium, file,
                      medium.folder ? medium.folder->write(medium.context, &file->path, offset, bytes, count)
                                    : fat12_write(&medium.volume, &file->path, offset, bytes, count));
}

TtymsxDiskStatus drive_resize(Firmware *fw, const DriveFile *file, uint32_t size)
{
    Medium medium;
    TtymsxDiskStatus status = begin_change(fw, file, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    return end_change(&medium, file,
                      medium.folder ? medium.folder->resize(medium.context, &file->path, size)
                                    : fat12_resize(&medium.volume, &file->path, size));
}

TtymsxDiskStatus drive_close(Firmware *fw, const DriveFile *file)
{
    if (!drive_exists(fw, file->drive) || !forget_unfinished(&fw->disk.drives[file->drive], &file->path))
        return TTYMSX_DISK_OK;
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, file->drive, TO_CHANGE, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (medium.folder)
        return medium.folder->commit(medium.context, &file->path);
    status = fat12_set_stamp(&medium.volume, &file->path, stamp_now(fw));
    return status == TTYMSX_DISK_OK ? medium_store(medium.drive) : status;
}

static TtymsxDiskStatus first_failure(TtymsxDiskStatus earlier, TtymsxDiskStatus later)
{
    return earlier != TTYMSX_DISK_OK ? earlier : later;
}

TtymsxDiskStatus drive_close_unfinished(Firmware *fw, unsigned drive)
{
    TtymsxDiskStatus status = TTYMSX_DISK_OK;
    while (drive_exists(fw, drive) && fw->disk.drives[drive].unfinished_count > 0)
        status = first_failure(status, close_first_unfinished(fw, drive));
    return status;
}

TtymsxDiskStatus drive_close_all(Firmware *fw)
{
    TtymsxDiskStatus status = TTYMSX_DISK_OK;
    for (unsigned drive = 0; drive < DRIVE_LETTERS; drive++)
        status = first_failure(status, drive_close_unfinished(fw, drive));
    return status;
}

TtymsxDiskStatus drive_copy(Firmware *fw, const DriveFile *from, const DriveFile *to)
{
    if (from->drive == to->drive && short_path_equal(&from->path, &to->path))
        return TTYMSX_DISK_EXISTS;
    uint8_t piece[DRIVE_PIECE_SIZE];
    size_t count = sizeof piece;
    TtymsxDiskStatus status = drive_read(fw, from, 0, piece, &count);
    if (status == TTYMSX_DISK_OK)
        status = drive_create(fw, to);
    for (uint32_t offset = 0; status == TTYMSX_DISK_OK && count > 0;) {
        status = drive_write(fw, to, offset, piece, count);
        offset += (uint32_t)count;
        if (status == TTYMSX_DISK_OK)
            status = drive_read(fw, from, offset, piece, &count);
    }
    return first_failure(status, drive_close(fw, to));
}

/* ---- Entries ---- */

static TtymsxDiskStatus remove_entry(Medium *medium, const TtymsxPath *path)
{
    TtymsxDiskStatus status =
        medium->folder ? medium->folder->remove(medium->context, path) : fat12_remove(&medium->volume, path);
    if (status == TTYMSX_DISK_OK)
        forget_unfinished(medium->drive, path);
    return status;
}

static TtymsxDiskStatus rename_entry(Firmware *fw, Medium *medium, const DriveFile *file,
                                     const TtymsxName *pattern)
{
    TtymsxName name = short_name_fill(pattern, short_path_name(&file->path));
    TtymsxDiskStatus status = short_name_is_valid(&name) ? drive_close(fw, file) : TTYMSX_DISK_BAD_NAME;
    if (status != TTYMSX_DISK_OK)
        return status;
    return medium->folder ? medium->folder->rename(medium->context, &file->path, &name)
                          : fat12_rename(&medium->volume, &file->path, &name);
}

/* Renames every match, or with no new name deletes it. */
static TtymsxDiskStatus change_matches(Firmware *fw, const DriveFile *pattern, const TtymsxName *new_name)
{
    Medium medium;
    DriveSearch search = {0};
    TtymsxFileInfo info;
    TtymsxDiskStatus status = drive_search(fw, pattern, &search, &info);
    if (status == TTYMSX_DISK_OK)
        status = medium_open(fw, pattern->drive, TO_CHANGE, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    /* A file that already has its new name is an error, unless this very loop may have given it that:
     * in a folder's order of names it can come up again. */
    bool renamed_any = false;
    do {
        DriveFile file = beside(pattern, &info.name);
        if (!new_name)
            status = remove_entry(&medium, &file.path);
        else if (!(renamed_any && medium.folder && short_name_matches(new_name, &info.name)))
            status = rename_entry(fw, &medium, &file, new_name);
        renamed_any = true;
    } while (status == TTYMSX_DISK_OK && drive_search(fw, pattern, &search, &info) == TTYMSX_DISK_OK);
    return first_failure(status, medium_store(medium.drive));
}

TtymsxDiskStatus drive_delete(Firmware *fw, const DriveFile *pattern)
{
    return change_matches(fw, pattern, NULL);
}

TtymsxDiskStatus drive_rename(Firmware *fw, const DriveFile *pattern, const TtymsxName *new_name)
{
    return change_matches(fw, pattern, new_name);
}

/* ---- Directories ---- */

static TtymsxDiskStatus open_directory(Firmware *fw, const DriveFile *directory, Purpose purpose,
                                       Medium *medium)
{
    TtymsxFileInfo info = {.attributes = TTYMSX_FILE_DIRECTORY};
    TtymsxDiskStatus status = medium_open(fw, directory->drive, purpose, medium);
    if (status == TTYMSX_DISK_OK && directory->path.depth > 0)
        status = stat_entry(medium, &directory->path, &info);
    return first_failure(status,
                         info.attributes & TTYMSX_FILE_DIRECTORY ? TTYMSX_DISK_OK : TTYMSX_DISK_NOT_FOUND);
}

TtymsxDiskStatus drive_make_directory(Firmware *fw, const DriveFile *directory)
{
    if (directory->path.depth == 0 || !short_name_is_valid(short_path_name(&directory->path)))
        return TTYMSX_DISK_BAD_NAME;
    Medium medium;
    TtymsxDiskStatus status = medium_open(fw, directory->drive, TO_CHANGE, &medium);
    if (status != TTYMSX_DISK_OK)
        return status;
    status = medium.folder ? medium.folder->make_directory(medium.context, &directory->path)
                           : fat12_make_directory(&medium.volume, &directory->path, stamp_now(fw));
    return first_failure(status, medium_store(medium.drive));
}

TtymsxDiskStatus drive_remove_directory(Firmware *fw, const DriveFile *directory)
{
    if (directory->path.depth == 0)
        return TTYMSX_DISK_BAD_NAME;
    Medium medium;
    TtymsxDiskStatus status = open_directory(fw, directory, TO_CHANGE, &medium);
    if (status == TTYMSX_DISK_OK)
        status = remove_entry(&medium, &directory->path);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (short_path_equal(&medium.drive->directory, &directory->path))
        medium.drive->directory.depth--;
    return medium_store(medium.drive);
}

TtymsxDiskStatus drive_change_directory(Firmware *fw, const DriveFile *directory)
{
    /* A path must have room left for a file's name. */
    if (directory->path.depth == TTYMSX_PATH_DEPTH)
        return TTYMSX_DISK_BAD_NAME;
    Medium medium;
    TtymsxDiskStatus status = open_directory(fw, directory, TO_READ, &medium);
    if (status == TTYMSX_DISK_OK)
        medium.drive->directory = directory->path;
    return status;
}
