/* A disk made in memory, by which the guest reaches a FILE that no drive holds. */
#ifndef TTYMSX_APP_MEDIA_MEMORY_DISK_H
#define TTYMSX_APP_MEDIA_MEMORY_DISK_H

#include "app/host/host_files.h"
#include "app/media/content.h"
#include "formats/short_name.h"

/* It holds the file, under `guest_name`, and whatever was archived with it. NULL is reported. */
HostDisk *memory_disk_make(const Content *content, char guest_name[SHORT_NAME_TEXT_SIZE]);

#endif
