/* What the disk system keeps outside emulated RAM: the disks in its drives, and its open files. */
#ifndef TTYMSX_FIRMWARE_DISK_STATE_H
#define TTYMSX_FIRMWARE_DISK_STATE_H

#include <ttymsx/files.h>

#include "formats/buffer.h"

enum {
    DRIVE_FLOPPIES = 2,
    DRIVE_RAM_DISK = 7, /* H: */
    DRIVE_RAM_DISK_LIMIT = 4064 * 1024,
    DRIVE_LETTERS = 8,
    DRIVE_MOST_UNFINISHED = 16,
    DRIVE_PIECE_SIZE = 4096, /* of a file that is being copied */
    MEMORY_DISK_FILES = 64,
    DISK_OPEN_FILES = 7, /* six numbered files, and #0 for LOAD and SAVE */
};

/* A file, wherever the current directory may since have moved. */
typedef struct {
    uint8_t drive; /* 0 is A: */
    TtymsxPath path;
} DriveFile;

typedef struct {
    bool connected; /* the drive exists, with or without a disk in it */
    bool changed;   /* since DSKCHG last asked */
    TtymsxDisk disk;
    TtymsxPath directory;
    /* Files written to and not yet closed. The host is shown them as they were in `stored`. */
    TtymsxPath unfinished[DRIVE_MOST_UNFINISHED];
    uint8_t unfinished_count;
    uint8_t *stored;   /* the image as the host has it; NULL until the first change */
    uint64_t store_at; /* when sectors that were written are due at the host; 0 if there are none */
} Drive;

/* The disk's side of an open BASIC file; its buffer is in the control block, in RAM. */
typedef struct {
    uint8_t mode; /* 0 if this record is free */
    uint16_t block;
    DriveFile file;
    uint32_t position; /* sequential: the offset of the next bufferful; random: the last record moved */
    uint16_t record_length;
    uint16_t buffered, taken;
} DiskFile;

typedef struct {
    TtymsxName name;
    Buffer contents;
} MemoryFile;

typedef struct {
    uint16_t units; /* its size; 0 while it is offline */
    uint8_t count;
    MemoryFile files[MEMORY_DISK_FILES];
} MemoryDisk;

typedef struct {
    Drive drives[DRIVE_LETTERS];
    DiskFile files[DISK_OPEN_FILES];
    bool buffers_saved; /* a save state holds all that has been printed to the open files */
    bool started;       /* the work area has been laid out */
    MemoryDisk memory;
} DiskState;

#endif
