/* BASIC's open files on disks. */
#ifndef TTYMSX_FIRMWARE_DISK_DISK_FILE_H
#define TTYMSX_FIRMWARE_DISK_DISK_FILE_H

#include "firmware/files/device.h"

/* Raises the BASIC error for anything but success. */
void disk_check(Firmware *fw, TtymsxDiskStatus status);
/* The one file that a name stands for; File already open if it is. */
DriveFile disk_file_to_open(Firmware *fw, const FileName *name);
/* Whether any open file matches. */
bool disk_file_is_open(Firmware *fw, const DriveFile *pattern);
/* Whether a file was written on the host, where LF alone ends a line. */
bool disk_file_lacks_cr(Firmware *fw, const DriveFile *file);
/* File not OPEN unless the control block has a disk file. */
DiskFile *disk_file_at(Firmware *fw, uint16_t block);

/* These raise nothing. The first closes a file, if the block has one, without what is in its buffer. */
void disk_file_give_up(Firmware *fw, uint16_t block);
/* Closes every file as CLOSE would, for when the machine is switched off. */
void disk_file_finish_all(Firmware *fw);

#endif
