/* What the drive functions need of a drive's medium, whether a folder or an image. */
#ifndef TTYMSX_FIRMWARE_DISK_MEDIUM_H
#define TTYMSX_FIRMWARE_DISK_MEDIUM_H

#include "firmware/disk/drive.h"

typedef enum { TO_READ, TO_CHANGE } Purpose;

/* A drive that is ready for its purpose. `folder` is NULL for an image, and then `volume` is mounted. */
typedef struct {
    Drive *drive;
    const TtymsxFolder *folder;
    void *context;
    Fat12 volume;
} Medium;

TtymsxDiskStatus medium_open(Firmware *fw, unsigned number, Purpose purpose, Medium *medium);
/* Hands a changed image to the host, with each unfinished file as it was before. If the host cannot store
 * it, the image goes back to what the host has. Does nothing for a folder. */
TtymsxDiskStatus medium_store(Drive *drive);
/* For the outcome of a change when there is no guest to give an error to. */
void medium_tell_host(const Drive *drive, TtymsxDiskStatus status);
/* Makes H: of that many bytes, or with 0 removes it. False if there is no memory for it. */
bool medium_set_ram_disk(Firmware *fw, size_t size);

#endif
