/* Disks lent to the machine: what all have in common, and images. */
#include "app/host/host_disk.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

void host_disk_hint(HostDisk *disk, const char *subject, const char *reason)
{
    char message[HOST_HINT_SIZE];
    snprintf(message, sizeof message, "%.300s: %s", subject, reason);
    if (disk->hint && strcmp(message, disk->last_hint) != 0)
        disk->hint(disk->hint_context, message);
    memcpy(disk->last_hint, message, sizeof message);
}

TtymsxDiskStatus host_disk_failure(HostDisk *disk, const char *subject, int error)
{
    host_disk_hint(disk, subject, strerror(error));
    if (error == ENOSPC || error == EDQUOT || error == EFBIG || error == ENOMEM)
        return TTYMSX_DISK_FULL;
    return error == EROFS || error == EACCES || error == EPERM ? TTYMSX_DISK_PROTECTED : TTYMSX_DISK_IO_ERROR;
}

static const char *name_of(const HostDisk *disk)
{
    return disk->path ? disk->path : "the unpacked disk";
}

static void explain_protection(void *context)
{
    HostDisk *disk = context;
    host_disk_hint(disk, name_of(disk), disk->why_protected);
}

static void note_loss(void *context)
{
    HostDisk *disk = context;
    disk->lost_changes = true;
}

HostDisk *host_disk_new(const char *path, bool read_only)
{
    HostDisk *disk = calloc(1, sizeof *disk);
    if (!disk || (path && !(disk->path = strdup(path)))) {
        free(disk);
        return NULL;
    }
    disk->medium = (TtymsxDisk){
        .context = disk, .write_protected = read_only, .refused = explain_protection, .lost = note_loss};
    disk->why_protected = "write-protected by --read-only";
    return disk;
}

static TtymsxDiskStatus store_image(void *context, const uint8_t *bytes)
{
    HostDisk *disk = context;
    if (disk->abandoned)
        return TTYMSX_DISK_OK;
    if (!disk->path) {
        host_disk_hint(disk, name_of(disk),
                       "changes last only for this run; unpack the archive to keep them");
        return TTYMSX_DISK_OK;
    }
    int error = host_replace_path(disk->path, bytes, disk->medium.image_size, !disk->replaced);
    disk->replaced |= !error;
    return error ? host_disk_failure(disk, disk->path, error) : TTYMSX_DISK_OK;
}

HostDisk *host_disk_open_image(const char *path, uint8_t *bytes, size_t size, bool read_only)
{
    HostDisk *disk = host_disk_new(path, read_only);
    if (!disk) {
        free(bytes);
        return NULL;
    }
    disk->medium.image = bytes;
    disk->medium.image_size = size;
    disk->medium.commit_image = store_image;
    struct stat status;
    if (path && !read_only &&
        (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || !(status.st_mode & S_IWUSR))) {
        disk->medium.write_protected = true;
        disk->why_protected = "write-protected, because it is not a writable file";
    }
    return disk;
}

void host_disk_set_hint(HostDisk *disk, HostHint *hint, void *context)
{
    disk->hint = hint;
    disk->hint_context = context;
}

const TtymsxDisk *host_disk_medium(const HostDisk *disk)
{
    return &disk->medium;
}

void host_disk_abandon(HostDisk *disk)
{
    if (disk)
        disk->abandoned = true;
}

bool host_disk_close(HostDisk *disk)
{
    if (!disk)
        return true;
    bool stored = !disk->lost_changes;
    host_folder_free(disk->folder);
    free(disk->medium.image);
    free(disk->path);
    free(disk);
    return stored;
}
