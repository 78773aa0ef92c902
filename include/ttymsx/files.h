/* How a host lends a disk to the machine: as a folder, served file by file through callbacks, or as
 * a FAT12 image in memory, which the host is asked to store whenever it is consistent. */
#ifndef TTYMSX_FILES_H
#define TTYMSX_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    TTYMSX_STEM_LENGTH = 8,
    TTYMSX_NAME_LENGTH = 11,
    TTYMSX_PATH_DEPTH = 8,
    TTYMSX_SECTOR_SIZE = 512,
};

/* The attribute bits of a directory entry. */
enum {
    TTYMSX_FILE_READ_ONLY = 0x01,
    TTYMSX_FILE_HIDDEN = 0x02,
    TTYMSX_FILE_SYSTEM = 0x04,
    TTYMSX_FILE_VOLUME = 0x08,
    TTYMSX_FILE_DIRECTORY = 0x10,
};

typedef enum TtymsxDiskStatus {
    TTYMSX_DISK_OK,
    TTYMSX_DISK_NOT_FOUND,
    TTYMSX_DISK_EXISTS, /* also a directory that is not empty */
    TTYMSX_DISK_BAD_NAME,
    TTYMSX_DISK_FULL,
    TTYMSX_DISK_DIRECTORY_FULL,
    TTYMSX_DISK_PROTECTED,
    TTYMSX_DISK_READ_ONLY_FILE,
    TTYMSX_DISK_BAD_FAT,
    TTYMSX_DISK_BAD_SECTOR,
    TTYMSX_DISK_IO_ERROR,
    TTYMSX_DISK_OFFLINE,
    TTYMSX_DISK_NO_DRIVE,
} TtymsxDiskStatus;

/* Eight characters and three, each part padded with blanks, in the MSX's character set. */
typedef struct TtymsxName {
    uint8_t bytes[TTYMSX_NAME_LENGTH];
} TtymsxName;

/* The way from a disk's root to a file or directory; the root itself has depth 0. */
typedef struct TtymsxPath {
    uint8_t depth;
    TtymsxName names[TTYMSX_PATH_DEPTH];
} TtymsxPath;

/* A date and time, packed as in a FAT directory entry. */
typedef struct TtymsxStamp {
    uint16_t date, time;
} TtymsxStamp;

typedef struct TtymsxFileInfo {
    TtymsxName name;
    uint8_t attributes;
    TtymsxStamp stamp;
    uint32_t size;
    uint16_t index;         /* its place in the directory */
    uint16_t first_cluster; /* 0 in a folder */
} TtymsxFileInfo;

/* Paths come from the guest: a host must trust nothing in them. Changes to a file's contents are seen
 * by the other calls at once, but need reach the host's own disk only at `commit`, all or nothing. */
typedef struct TtymsxFolder {
    /* The entry that follows `after` in the order of names; the first if `after` is NULL. */
    TtymsxDiskStatus (*next)(void *context, const TtymsxPath *directory, const TtymsxName *after,
                             TtymsxFileInfo *info);
    TtymsxDiskStatus (*stat)(void *context, const TtymsxPath *path, TtymsxFileInfo *info);
    /* The short name of the entry that the host calls `text`, in either case. */
    bool (*shorten)(void *context, const TtymsxPath *directory, const uint8_t *text, size_t length,
                    TtymsxName *name);
    /* `count` is the room in `bytes`, and becomes the number read. */
    TtymsxDiskStatus (*read)(void *context, const TtymsxPath *path, uint32_t offset, uint8_t *bytes,
                             size_t *count);
    /* Makes an empty file, in place of any of that name. */
    TtymsxDiskStatus (*create)(void *context, const TtymsxPath *path);
    TtymsxDiskStatus (*write)(void *context, const TtymsxPath *path, uint32_t offset, const uint8_t *bytes,
                              size_t count);
    TtymsxDiskStatus (*resize)(void *context, const TtymsxPath *path, uint32_t size);
    TtymsxDiskStatus (*commit)(void *context, const TtymsxPath *path);
    /* Removes a file or an empty directory. */
    TtymsxDiskStatus (*remove)(void *context, const TtymsxPath *path);
    TtymsxDiskStatus (*rename)(void *context, const TtymsxPath *path, const TtymsxName *name);
    TtymsxDiskStatus (*make_directory)(void *context, const TtymsxPath *path);
    uint64_t (*free_bytes)(void *context);
    /* A loaded state was writing this file, which is still as it left it: let it go on. */
    void (*resume)(void *context, const TtymsxPath *path);
} TtymsxFolder;

/* A folder if `folder` is set, else an image. What it points to must outlast its stay in the drive. */
typedef struct TtymsxDisk {
    void *context;
    const TtymsxFolder *folder;
    uint8_t *image; /* changed in place; sector n starts at n * TTYMSX_SECTOR_SIZE */
    size_t image_size;
    bool write_protected;
    /* May be NULL. Told when the guest runs into that protection. */
    void (*refused)(void *context);
    /* Stores `image_size` bytes, all or nothing. NULL if the image lives only in memory. */
    TtymsxDiskStatus (*commit_image)(void *context, const uint8_t *bytes);
    /* May be NULL. Told when a change could not be stored and no guest was there to be told. */
    void (*lost)(void *context);
} TtymsxDisk;

#endif
