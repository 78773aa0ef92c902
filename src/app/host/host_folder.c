/* A host folder, served file by file. A file that is being changed is a draft in memory, which replaces the
 * host's file when it is committed. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "app/host/host_place.h"

enum { LARGEST_DRAFT = 32 << 20, NEW_DIRECTORY_MODE = 0777, LONGEST_GUEST_NAME = 255 };

/* ---- Reading ---- */

static TtymsxDiskStatus next_entry(void *disk, const TtymsxPath *directory, const TtymsxName *after,
                                   TtymsxFileInfo *info)
{
    Place place;
    if (!place_enter(disk, directory, directory->depth, &place))
        return TTYMSX_DISK_NOT_FOUND;
    for (; (place.entry = host_listing_after(place.listing, after)); after = &place.entry->name)
        if (place_describe(&place, info))
            return TTYMSX_DISK_OK;
    return TTYMSX_DISK_NOT_FOUND;
}

static TtymsxDiskStatus stat_entry(void *disk, const TtymsxPath *path, TtymsxFileInfo *info)
{
    Place place;
    return place_find(disk, path, &place) && place_describe(&place, info) ? TTYMSX_DISK_OK
                                                                          : TTYMSX_DISK_NOT_FOUND;
}

static bool short_name_of(HostDisk *disk, const TtymsxPath *directory, const char *host_name,
                          TtymsxName *name)
{
    Place place;
    if (!place_enter(disk, directory, directory->depth, &place) ||
        !(place.entry = host_listing_find_host(place.listing, host_name)))
        return false;
    *name = place.entry->name;
    return true;
}

static bool shorten(void *disk, const TtymsxPath *directory, const uint8_t *text, size_t length,
                    TtymsxName *name)
{
    char host_name[4 * LONGEST_GUEST_NAME + 1];
    if (length > LONGEST_GUEST_NAME || memchr(text, 0, length))
        return false;
    host_name_from_guest(text, length, host_name);
    return short_name_of(disk, directory, host_name, name);
}

bool host_disk_guest_name(HostDisk *disk, const char *host_name, char text[SHORT_NAME_TEXT_SIZE])
{
    TtymsxName name;
    return disk->folder && short_name_of(disk, &(TtymsxPath){.depth = 0}, host_name, &name) &&
           short_name_text(&name, text) > 0;
}

static TtymsxDiskStatus read_file(void *disk, const TtymsxPath *path, uint32_t offset, uint8_t *bytes,
                                  size_t *count)
{
    Place place;
    if (!place_find(disk, path, &place))
        return TTYMSX_DISK_NOT_FOUND;
    const Buffer *draft = place.entry->draft;
    if (draft) {
        size_t left = offset < draft->size ? draft->size - offset : 0;
        *count = *count < left ? *count : left;
        if (*count > 0)
            memcpy(bytes, draft->bytes + offset, *count);
        return TTYMSX_DISK_OK;
    }
    int file = place_open(&place);
    if (file < 0)
        return errno == ENOENT ? TTYMSX_DISK_NOT_FOUND : TTYMSX_DISK_IO_ERROR;
    ssize_t got = pread(file, bytes, *count, (off_t)offset);
    close(file);
    *count = got > 0 ? (size_t)got : 0;
    return got < 0 ? TTYMSX_DISK_IO_ERROR : TTYMSX_DISK_OK;
}

/* ---- Changing ---- */

static TtymsxDiskStatus refuse(const Place *place, const char *reason)
{
    host_disk_hint(place->disk, place->entry->host_name, reason);
    return TTYMSX_DISK_PROTECTED;
}

static TtymsxDiskStatus check_directory_writable(const Place *place)
{
    if (place->disk->folder->access == HOST_READ_ONLY)
        return TTYMSX_DISK_PROTECTED;
    return faccessat(place->directory, ".", W_OK, 0) == 0
               ? TTYMSX_DISK_OK
               : host_disk_failure(place->disk, place->real_path, errno);
}

static TtymsxDiskStatus check_changeable(const Place *place)
{
    const HostFolder *folder = place->disk->folder;
    const HostEntry *entry = place->entry;
    struct stat status;
    if (entry->draft)
        return TTYMSX_DISK_OK;
    if (fstatat(place->directory, entry->host_name, &status, AT_SYMLINK_NOFOLLOW) != 0)
        return TTYMSX_DISK_NOT_FOUND;
    if (!S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode))
        return refuse(place, "write-protected, because it is a link or a special file");
    bool is_program = place->listing == &folder->listing && folder->program &&
                      strcmp(entry->host_name, folder->program) == 0;
    if (folder->access == HOST_OWN_FILES && !entry->own && !is_program)
        return refuse(place, "write-protected; name the folder with --disk to let programs change its files");
    if (!(status.st_mode & S_IWUSR))
        return refuse(place, "write-protected by its permissions");
    return check_directory_writable(place);
}

static TtymsxDiskStatus add_entry(Place *place, const TtymsxName *name)
{
    TtymsxDiskStatus status =
        short_name_is_valid(name) ? check_directory_writable(place) : TTYMSX_DISK_BAD_NAME;
    if (status != TTYMSX_DISK_OK)
        return status;
    place->entry = host_listing_add(place->listing, name);
    if (!place->entry)
        return TTYMSX_DISK_FULL;
    place->entry->own = true;
    if (!place_has_host_name(place, place->entry->host_name))
        return TTYMSX_DISK_OK;
    host_entry_remove(place->entry);
    return TTYMSX_DISK_EXISTS;
}

static TtymsxDiskStatus start_empty_draft(HostEntry *entry)
{
    host_entry_drop_draft(entry);
    entry->draft = calloc(1, sizeof *entry->draft);
    return entry->draft ? TTYMSX_DISK_OK : TTYMSX_DISK_FULL;
}

static TtymsxDiskStatus create_file(void *disk, const TtymsxPath *path)
{
    Place place;
    TtymsxFileInfo info;
    if (!place_locate(disk, path, &place))
        return TTYMSX_DISK_NOT_FOUND;
    if (place.entry && place_describe(&place, &info) && (info.attributes & TTYMSX_FILE_DIRECTORY))
        return TTYMSX_DISK_EXISTS;
    bool is_new = !place.entry;
    TtymsxDiskStatus status = is_new ? add_entry(&place, short_path_name(path)) : check_changeable(&place);
    if (status != TTYMSX_DISK_OK)
        return status;
    place.entry->unborn |= is_new;
    return start_empty_draft(place.entry);
}

static TtymsxDiskStatus copy_to_draft(const Place *place)
{
    int file = place_open(place);
    if (file < 0)
        return errno == ENOENT ? TTYMSX_DISK_NOT_FOUND : TTYMSX_DISK_IO_ERROR;
    int error = start_empty_draft(place->entry) == TTYMSX_DISK_OK
                    ? host_read_all(file, LARGEST_DRAFT, place->entry->draft)
                    : ENOMEM;
    close(file);
    if (!error)
        return TTYMSX_DISK_OK;
    host_entry_drop_draft(place->entry);
    return host_disk_failure(place->disk, place->entry->host_name, error);
}

/* Gives the file's draft, made at least `size` long with zeros. */
static TtymsxDiskStatus open_draft(HostDisk *disk, const TtymsxPath *path, uint64_t size, Buffer **draft)
{
    Place place;
    TtymsxDiskStatus status =
        place_find(disk, path, &place) ? check_changeable(&place) : TTYMSX_DISK_NOT_FOUND;
    if (status == TTYMSX_DISK_OK && size > LARGEST_DRAFT) {
        host_disk_hint(disk, place.entry->host_name, "a file cannot be made longer than 32 MiB");
        return TTYMSX_DISK_FULL;
    }
    if (status == TTYMSX_DISK_OK && !place.entry->draft)
        status = copy_to_draft(&place);
    if (status != TTYMSX_DISK_OK)
        return status;
    *draft = place.entry->draft;
    if (size <= (*draft)->size)
        return TTYMSX_DISK_OK;
    size_t more = (size_t)size - (*draft)->size;
    uint8_t *added = buffer_extend(*draft, more);
    if (added)
        memset(added, 0, more);
    return added ? TTYMSX_DISK_OK : TTYMSX_DISK_FULL;
}

static TtymsxDiskStatus write_file(void *disk, const TtymsxPath *path, uint32_t offset, const uint8_t *bytes,
                                   size_t count)
{
    Buffer *draft = NULL;
    TtymsxDiskStatus status = open_draft(disk, path, (uint64_t)offset + count, &draft);
    if (status == TTYMSX_DISK_OK && count > 0)
        memcpy(draft->bytes + offset, bytes, count);
    return status;
}

static TtymsxDiskStatus resize_file(void *disk, const TtymsxPath *path, uint32_t size)
{
    Buffer *draft = NULL;
    TtymsxDiskStatus status = open_draft(disk, path, size, &draft);
    if (status == TTYMSX_DISK_OK)
        draft->size = size;
    return status;
}

/* Gives the status of a change to the host's directory, from its errno value. */
static TtymsxDiskStatus conclude(const Place *place, int error)
{
    host_listing_keep(place->listing, place->directory);
    if (error == ENOTEMPTY || error == EEXIST)
        return TTYMSX_DISK_EXISTS;
    return error ? host_disk_failure(place->disk, place->entry->host_name, error) : TTYMSX_DISK_OK;
}

static TtymsxDiskStatus commit_file(void *context, const TtymsxPath *path)
{
    HostDisk *disk = context;
    Place place;
    if (!place_find(disk, path, &place))
        return TTYMSX_DISK_NOT_FOUND;
    HostEntry *entry = place.entry;
    if (!entry->draft || disk->abandoned)
        return TTYMSX_DISK_OK;
    /* Someone else may have made a file of that name meanwhile. */
    int error = entry->unborn && disk->folder->access == HOST_OWN_FILES &&
                        place_has_host_name(&place, entry->host_name)
                    ? EPERM
                    : host_replace_at(place.directory, entry->host_name, entry->draft->bytes,
                                      entry->draft->size, !entry->replaced);
    entry->replaced |= !error;
    TtymsxDiskStatus status = conclude(&place, error);
    if (error && entry->unborn)
        host_entry_remove(entry);
    host_entry_drop_draft(entry);
    entry->unborn = false;
    return status;
}

static TtymsxDiskStatus remove_entry(void *disk, const TtymsxPath *path)
{
    Place place;
    TtymsxFileInfo info;
    if (!place_find(disk, path, &place) || !place_describe(&place, &info))
        return TTYMSX_DISK_NOT_FOUND;
    HostEntry *entry = place.entry;
    TtymsxDiskStatus status = check_changeable(&place);
    for (size_t i = 0; entry->inside && i < entry->inside->count; i++)
        if (entry->inside->entries[i].draft)
            return TTYMSX_DISK_EXISTS;
    int flags = info.attributes & TTYMSX_FILE_DIRECTORY ? AT_REMOVEDIR : 0;
    if (status == TTYMSX_DISK_OK && !entry->unborn)
        status = conclude(&place, unlinkat(place.directory, entry->host_name, flags) == 0 ? 0 : errno);
    if (status == TTYMSX_DISK_OK)
        host_entry_remove(entry);
    return status;
}

static TtymsxDiskStatus rename_entry(void *disk, const TtymsxPath *path, const TtymsxName *name)
{
    Place place;
    TtymsxDiskStatus status = commit_file(disk, path);
    if (status != TTYMSX_DISK_OK || !place_locate(disk, path, &place))
        return status != TTYMSX_DISK_OK ? status : TTYMSX_DISK_NOT_FOUND;
    if (place_look_up(&place, name))
        return TTYMSX_DISK_EXISTS;
    place.entry = host_listing_find(place.listing, short_path_name(path));
    status = place.entry ? check_changeable(&place) : TTYMSX_DISK_NOT_FOUND;
    if (status == TTYMSX_DISK_OK)
        status = add_entry(&place, name);
    if (status != TTYMSX_DISK_OK)
        return status;
    HostEntry *old = host_listing_find(place.listing, short_path_name(path));
    status = conclude(
        &place,
        renameat(place.directory, old->host_name, place.directory, place.entry->host_name) == 0 ? 0 : errno);
    host_entry_remove(status == TTYMSX_DISK_OK ? old : place.entry);
    return status;
}

static TtymsxDiskStatus make_directory(void *disk, const TtymsxPath *path)
{
    Place place;
    if (!place_locate(disk, path, &place))
        return TTYMSX_DISK_NOT_FOUND;
    TtymsxDiskStatus status = place.entry ? TTYMSX_DISK_EXISTS : add_entry(&place, short_path_name(path));
    if (status != TTYMSX_DISK_OK)
        return status;
    status = conclude(&place,
                      mkdirat(place.directory, place.entry->host_name, NEW_DIRECTORY_MODE) == 0 ? 0 : errno);
    if (status != TTYMSX_DISK_OK)
        host_entry_remove(place.entry);
    return status;
}

static uint64_t free_bytes(void *context)
{
    const HostDisk *disk = context;
    struct statvfs status;
    return fstatvfs(disk->folder->root, &status) == 0 ? (uint64_t)status.f_bavail * status.f_frsize : 0;
}

static void resume_file(void *disk, const TtymsxPath *path)
{
    Place place;
    if (place_find(disk, path, &place))
        place.entry->own = true;
}

/* ---- Opening and closing ---- */

HostDisk *host_disk_open_folder(const char *path, HostAccess access, const char *program)
{
    static const TtymsxFolder callbacks = {
        .next = next_entry,
        .stat = stat_entry,
        .shorten = shorten,
        .read = read_file,
        .create = create_file,
        .write = write_file,
        .resize = resize_file,
        .commit = commit_file,
        .remove = remove_entry,
        .rename = rename_entry,
        .make_directory = make_directory,
        .free_bytes = free_bytes,
        .resume = resume_file,
    };
    HostDisk *disk = host_disk_new(path, access == HOST_READ_ONLY);
    HostFolder *folder = disk ? disk->folder = malloc(sizeof *folder) : NULL;
    if (folder) {
        const char *slash = program ? strrchr(program, '/') : NULL;
        *folder = (HostFolder){.access = access, .root = -1, .entered = -1};
        folder->program = program ? strdup(slash ? slash + 1 : program) : NULL;
        folder->real_path = realpath(path, NULL);
        if (folder->real_path)
            folder->root = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        disk->medium.folder = &callbacks;
    }
    if (folder && folder->root >= 0)
        return disk;
    int error = errno;
    host_disk_close(disk);
    errno = error;
    return NULL;
}

void host_folder_free(HostFolder *folder)
{
    if (!folder)
        return;
    if (folder->root >= 0)
        close(folder->root);
    if (folder->entered >= 0)
        close(folder->entered);
    host_listing_free(&folder->listing);
    free(folder->real_path);
    free(folder->program);
    free(folder);
}
