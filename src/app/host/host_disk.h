/* What a folder and an image have in common when they are lent to the machine. */
#ifndef TTYMSX_APP_HOST_HOST_DISK_H
#define TTYMSX_APP_HOST_HOST_DISK_H

#include "app/host/host_files.h"

enum { HOST_HINT_SIZE = 512 };

typedef struct HostFolder HostFolder;

struct HostDisk {
    TtymsxDisk medium;
    char *path;         /* as the user gave it; NULL for an image out of an archive */
    HostFolder *folder; /* NULL for an image */
    const char *why_protected;
    bool replaced; /* the image has been stored in this run */
    bool abandoned;
    bool lost_changes;
    HostHint *hint;
    void *hint_context;
    char last_hint[HOST_HINT_SIZE];
};

/* NULL if memory runs out. */
HostDisk *host_disk_new(const char *path, bool read_only);
/* Says "subject: reason", unless that has just been said. */
void host_disk_hint(HostDisk *disk, const char *subject, const char *reason);
/* Gives the hint and the status for an errno value from a change. */
TtymsxDiskStatus host_disk_failure(HostDisk *disk, const char *subject, int error);

void host_folder_free(HostFolder *folder);

#endif
