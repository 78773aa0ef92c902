/* Finding the guest's paths in a host folder. Names are only ever looked up in a listing, and directories are
 * entered one by one with no link followed, so no path leads out of the folder. */
#ifndef TTYMSX_APP_HOST_HOST_PLACE_H
#define TTYMSX_APP_HOST_HOST_PLACE_H

#include <limits.h>

#include "app/host/host_disk.h"
#include "app/host/host_listing.h"

struct HostFolder {
    HostAccess access;
    char *real_path;
    char *program; /* the name of the program FILE, or NULL */
    int root;
    int entered; /* the subdirectory last entered, or -1 */
    HostListing listing;
};

/* Where a path leads. `entry` is NULL if its last name is not in use. */
typedef struct Place {
    HostDisk *disk;
    int directory;
    char real_path[PATH_MAX]; /* of the directory */
    HostListing *listing;
    HostEntry *entry;
} Place;

/* Goes down the first `depth` names of a path. A place lasts until the next is asked for. */
bool place_enter(HostDisk *disk, const TtymsxPath *path, unsigned depth, Place *place);
/* The first is false if the path's directory is missing, the second also if its last name is. */
bool place_locate(HostDisk *disk, const TtymsxPath *path, Place *place);
bool place_find(HostDisk *disk, const TtymsxPath *path, Place *place);
/* Another name in the same directory. This may move the entries. */
HostEntry *place_look_up(const Place *place, const TtymsxName *name);
bool place_has_host_name(const Place *place, const char *host_name);

/* False for what the guest may not see: a special file, or a link to anything but a file in the folder. */
bool place_describe(const Place *place, TtymsxFileInfo *info);
/* Opens a file that the guest may see, for reading; else gives -1 and errno. */
int place_open(const Place *place);

#endif
