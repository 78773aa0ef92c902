/* Finding the guest's paths in a host folder. */
#include "app/host/host_place.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/fat12.h"

static bool descend(Place *place, const TtymsxName *name)
{
    HostFolder *folder = place->disk->folder;
    HostEntry *entry = host_listing_find(place->listing, name);
    size_t length = strlen(place->real_path);
    if (!entry || length + 1 + strlen(entry->host_name) >= sizeof place->real_path)
        return false;
    int inside = openat(place->directory, entry->host_name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder->entered >= 0)
        close(folder->entered);
    place->directory = folder->entered = inside;
    if (inside >= 0 && !entry->inside)
        entry->inside = calloc(1, sizeof *entry->inside);
    place->listing = entry->inside;
    snprintf(place->real_path + length, sizeof place->real_path - length, "/%s", entry->host_name);
    return inside >= 0 && entry->inside && host_listing_refresh(place->listing, inside);
}

bool place_enter(HostDisk *disk, const TtymsxPath *path, unsigned depth, Place *place)
{
    HostFolder *folder = disk->folder;
    place->disk = disk;
    place->directory = folder->root;
    place->listing = &folder->listing;
    place->entry = NULL;
    snprintf(place->real_path, sizeof place->real_path, "%s", folder->real_path);
    bool found = depth <= TTYMSX_PATH_DEPTH && host_listing_refresh(place->listing, place->directory);
    for (unsigned level = 0; found && level < depth; level++)
        found = descend(place, &path->names[level]);
    return found;
}

bool place_has_host_name(const Place *place, const char *host_name)
{
    struct stat status;
    return fstatat(place->directory, host_name, &status, AT_SYMLINK_NOFOLLOW) == 0;
}

/* A directory's time of change is too coarse to show every new file. */
HostEntry *place_look_up(const Place *place, const TtymsxName *name)
{
    HostEntry *entry = host_listing_find(place->listing, name);
    if (entry || !short_name_is_valid(name))
        return entry;
    char capitals[HOST_NAME_SIZE], small[HOST_NAME_SIZE] = "";
    host_name_from_short(name, capitals);
    for (size_t i = 0; capitals[i]; i++)
        small[i] = (char)(capitals[i] >= 'A' && capitals[i] <= 'Z' ? capitals[i] - 'A' + 'a' : capitals[i]);
    if (place_has_host_name(place, capitals) || place_has_host_name(place, small)) {
        place->listing->read = false;
        host_listing_refresh(place->listing, place->directory);
    }
    return host_listing_find(place->listing, name);
}

bool place_locate(HostDisk *disk, const TtymsxPath *path, Place *place)
{
    if (path->depth == 0 || path->depth > TTYMSX_PATH_DEPTH ||
        !place_enter(disk, path, path->depth - 1U, place))
        return false;
    place->entry = place_look_up(place, short_path_name(path));
    return true;
}

bool place_find(HostDisk *disk, const TtymsxPath *path, Place *place)
{
    return place_locate(disk, path, place) && place->entry;
}

/* Where a link leads, for the caller to free; NULL unless that is inside the folder. */
static char *link_target(const Place *place)
{
    char link[PATH_MAX + NAME_MAX + 2];
    snprintf(link, sizeof link, "%s/%s", place->real_path, place->entry->host_name);
    char *target = realpath(link, NULL);
    const char *root = place->disk->folder->real_path;
    size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
    if (target && strncmp(target, root, length) == 0 && target[length] == '/')
        return target;
    free(target);
    return NULL;
}

/* The status of the entry, or of the plain file inside the folder that it links to. */
static bool examine(const Place *place, struct stat *status)
{
    if (fstatat(place->directory, place->entry->host_name, status, AT_SYMLINK_NOFOLLOW) != 0)
        return false;
    if (!S_ISLNK(status->st_mode))
        return S_ISREG(status->st_mode) || S_ISDIR(status->st_mode);
    char *target = link_target(place);
    bool plain = target && lstat(target, status) == 0 && S_ISREG(status->st_mode);
    free(target);
    return plain;
}

int place_open(const Place *place)
{
    const int flags = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
    struct stat status;
    if (!examine(place, &status) || !S_ISREG(status.st_mode)) {
        errno = ENOENT;
        return -1;
    }
    int file = openat(place->directory, place->entry->host_name, flags);
    char *target = file < 0 && errno == ELOOP ? link_target(place) : NULL;
    if (target)
        file = open(target, flags);
    free(target);
    return file;
}

bool place_describe(const Place *place, TtymsxFileInfo *info)
{
    const HostEntry *entry = place->entry;
    struct stat status = {.st_mode = S_IFREG | S_IWUSR};
    if (entry->draft) {
        status.st_size = (off_t)entry->draft->size;
        status.st_mtime = time(NULL);
    } else if (!examine(place, &status)) {
        return false;
    }
    struct tm local = {0};
    localtime_r(&status.st_mtime, &local);
    *info = (TtymsxFileInfo){
        .name = entry->name,
        .attributes = (S_ISDIR(status.st_mode) ? TTYMSX_FILE_DIRECTORY : 0) |
                      (status.st_mode & S_IWUSR ? 0 : TTYMSX_FILE_READ_ONLY),
        .stamp = fat12_stamp(1900U + local.tm_year, local.tm_mon + 1U, local.tm_mday, local.tm_hour,
                             local.tm_min, local.tm_sec),
        .size = S_ISDIR(status.st_mode)       ? 0
                : status.st_size < UINT32_MAX ? (uint32_t)status.st_size
                                              : UINT32_MAX,
        .index = (uint16_t)(entry - place->listing->entries),
    };
    return true;
}
