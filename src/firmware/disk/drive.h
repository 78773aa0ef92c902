/* The one file interface over folders and images, for Disk BASIC and the DOS. Files are reached by
 * name and offset, so there are no handles to lose. Drive 0 is A:. Nothing here charges time, yields
 * or raises an error. */
#ifndef TTYMSX_FIRMWARE_DISK_DRIVE_H
#define TTYMSX_FIRMWARE_DISK_DRIVE_H

#include "firmware/firmware.h"
#include "formats/fat12.h"
#include "formats/short_name.h"

/* How far a search has come. All zeros starts one. */
typedef struct {
    uint16_t index;
    TtymsxName last;
} DriveSearch;

/* Puts a disk in A: or B:; NULL only takes the old one out. */
void drive_insert(Firmware *fw, unsigned number, const TtymsxDisk *disk);
bool drive_exists(Firmware *fw, unsigned drive);
bool drive_is_image(Firmware *fw, unsigned drive);
/* The drive for a number that counts from 1, with 0 for the default, as in an FCB. */
unsigned drive_from_number(Firmware *fw, unsigned number);
/* Whether the disk has been changed since this was last asked. */
bool drive_take_change(Firmware *fw, unsigned drive);

/* As short_name_parse, but a file in a folder also answers to the longer name that it has on the host. */
bool drive_parse_name(Firmware *fw, unsigned drive, const uint8_t *text, size_t length, TtymsxName *name);
/* That name, in capitals, in the drive's current directory. */
DriveFile drive_file(Firmware *fw, unsigned drive, const TtymsxName *name);
/* The next plain, visible file that matches `pattern`, whose name may hold `?`. */
TtymsxDiskStatus drive_search(Firmware *fw, const DriveFile *pattern, DriveSearch *search,
                              TtymsxFileInfo *info);
/* The next matching entry of any kind. */
TtymsxDiskStatus drive_search_all(Firmware *fw, const DriveFile *pattern, DriveSearch *search,
                                  TtymsxFileInfo *info);
/* The first plain, visible file that matches. */
TtymsxDiskStatus drive_stat(Firmware *fw, const DriveFile *file, TtymsxFileInfo *info);

/* `count` is the room in `bytes`, and becomes the number read: 0 at or past the end. */
TtymsxDiskStatus drive_read(Firmware *fw, const DriveFile *file, uint32_t offset, uint8_t *bytes,
                            size_t *count);
/* Makes an empty file, in place of any of that name. */
TtymsxDiskStatus drive_create(Firmware *fw, const DriveFile *file);
/* All or nothing. A gap before `offset` is filled with zeros. */
TtymsxDiskStatus drive_write(Firmware *fw, const DriveFile *file, uint32_t offset, const uint8_t *bytes,
                             size_t count);
TtymsxDiskStatus drive_resize(Firmware *fw, const DriveFile *file, uint32_t size);
/* Dates the file and hands its changes to the host. Harmless if there were none. */
TtymsxDiskStatus drive_close(Firmware *fw, const DriveFile *file);
/* The same for every file that has been written to, on one drive or, as when a DOS program ends, on all. */
TtymsxDiskStatus drive_close_unfinished(Firmware *fw, unsigned drive);
TtymsxDiskStatus drive_close_all(Firmware *fw);

/* These take wildcards; a `?` in the new name keeps the old character. */
TtymsxDiskStatus drive_delete(Firmware *fw, const DriveFile *pattern);
TtymsxDiskStatus drive_rename(Firmware *fw, const DriveFile *pattern, const TtymsxName *new_name);
/* Copies and closes one file, replacing the target. */
TtymsxDiskStatus drive_copy(Firmware *fw, const DriveFile *from, const DriveFile *to);

TtymsxDiskStatus drive_make_directory(Firmware *fw, const DriveFile *directory);
TtymsxDiskStatus drive_remove_directory(Firmware *fw, const DriveFile *directory);
/* The path may be the root's. */
TtymsxDiskStatus drive_change_directory(Firmware *fw, const DriveFile *directory);

/* A folder answers as a 720K disk with no more than that free. */
TtymsxDiskStatus drive_layout(Firmware *fw, unsigned drive, Fat12Layout *layout);
TtymsxDiskStatus drive_free_clusters(Firmware *fw, unsigned drive, unsigned *clusters);
/* A folder has no sectors: TTYMSX_DISK_IO_ERROR. */
TtymsxDiskStatus drive_read_sector(Firmware *fw, unsigned drive, unsigned sector, uint8_t *bytes);
TtymsxDiskStatus drive_write_sector(Firmware *fw, unsigned drive, unsigned sector, const uint8_t *bytes);
TtymsxDiskStatus drive_format(Firmware *fw, unsigned drive);

#endif
