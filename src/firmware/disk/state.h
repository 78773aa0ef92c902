/* What the disk system keeps outside emulated RAM: the disks in its drives, and its open files. */
#ifndef TTYMSX_FIRMWARE_DISK_STATE_H
#define TTYMSX_FIRMWARE_DISK_STATE_H

#include <ttymsx/files.h>

enum {
    DRIVE_FLOPPIES = 2,
    DRIVE_RAM_DISK = 7, /* H: */
    DRIVE_LETTERS = 8,
    DRIVE_MOST_UNFINISHED = 16,
    DISK_OPEN_FILES = 7, /* six numbered files, and #0 for LOAD and SAVE */
};

/* A file, wherever the current directory may since have moved. */
typedef struct DriveFile {
    uint8_t drive; /* 0 is A: */
    TtymsxPath path;
} DriveFile;

typedef struct Drive {
    bool loaded;
    bool changed; /* since DSKCHG last asked */
    TtymsxDisk disk;
    TtymsxPath directory;
    /* Files written to and not yet closed. The host is shown them as they were in `stored`. */
    TtymsxPath unfinished[DRIVE_MOST_UNFINISHED];
    uint8_t unfinished_count;
    uint8_t *stored;        /* the image as the host has it; NULL until the first change */
    uint8_t ticks_to_store; /* after a write by sectors; 0 if none is waiting */
} Drive;

/* The disk's side of an open BASIC file; its buffer is in the control block, in RAM. */
typedef struct DiskFile {
    bool open;
    bool host_line_ends; /* it holds LF and no CR */
    uint16_t block;
    DriveFile file;
    uint32_t position; /* sequential: bytes moved to or from the disk; random: the last record */
    uint16_t record_length;
    uint16_t buffered, taken;
} DiskFile;

typedef struct DiskState {
    Drive drives[DRIVE_LETTERS];
    DiskFile files[DISK_OPEN_FILES];
} DiskState;

#endif
