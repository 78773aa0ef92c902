/* FAT12 volumes in memory, as MSX-DOS lays them out. Nothing is cached, so a change to the bytes is
 * seen at once, and every walk is bounded: a damaged image gives an error. */
#ifndef TTYMSX_FORMATS_FAT12_H
#define TTYMSX_FORMATS_FAT12_H

#include <ttymsx/files.h>

enum {
    FAT12_SIZE_360K = 360 * 1024,
    FAT12_SIZE_720K = 720 * 1024,
    FAT12_ENTRY_SIZE = 32,
    FAT12_FIRST_CLUSTER = 2,
    FAT12_MOST_CLUSTERS = 4084,
};

/* A media byte from FAT12_MEDIA_360K on names a standard format, partly by these bits. */
enum { FAT12_MEDIA_360K = 0xF8, FAT12_MEDIA_TWO_SIDES = 0x01, FAT12_MEDIA_EIGHT_SECTORS = 0x02 };

typedef struct Fat12Layout {
    uint8_t media;
    uint8_t sectors_per_cluster;
    uint8_t fat_count;
    uint16_t fat_start, sectors_per_fat;
    uint16_t root_start, root_entries;
    uint16_t data_start;
    uint16_t clusters; /* numbered from 2 */
    uint32_t sectors;
} Fat12Layout;

typedef struct Fat12 {
    uint8_t *bytes;
    size_t size;
    Fat12Layout layout;
} Fat12;

/* Whether the image starts with a boot record that describes a FAT12 volume. */
bool fat12_has_boot_record(const uint8_t *bytes, size_t size);
/* The layout that a media byte from F8h to FFh stands for. */
bool fat12_media_layout(uint8_t media, Fat12Layout *layout);
/* Takes the layout from the boot record, else from the FAT's media byte, else from the size. */
bool fat12_mount(Fat12 *volume, uint8_t *bytes, size_t size);
/* Makes an empty volume that fills `size`; false if that is too small to hold one. */
bool fat12_format(uint8_t *bytes, size_t size);
/* Years outside 1980 to 2107 become the nearest of those. */
TtymsxStamp fat12_stamp(unsigned year, unsigned month, unsigned day, unsigned hour, unsigned minute,
                        unsigned second);
/* The other way, to the minute. */
typedef struct {
    unsigned year, month, day, hour, minute;
} Fat12Time;
Fat12Time fat12_time(TtymsxStamp stamp);
unsigned fat12_free_clusters(const Fat12 *volume);

/* The first entry in use at or after `index`, but for "." and "..". */
TtymsxDiskStatus fat12_next(const Fat12 *volume, const TtymsxPath *directory, unsigned index,
                            TtymsxFileInfo *info);
TtymsxDiskStatus fat12_stat(const Fat12 *volume, const TtymsxPath *path, TtymsxFileInfo *info);
/* `count` is the room in `bytes`, and becomes the number read. */
TtymsxDiskStatus fat12_read(const Fat12 *volume, const TtymsxPath *path, uint32_t offset, uint8_t *bytes,
                            size_t *count);

/* A change that fails leaves the volume as it was. */
TtymsxDiskStatus fat12_create(Fat12 *volume, const TtymsxPath *path, TtymsxStamp stamp);
TtymsxDiskStatus fat12_write(Fat12 *volume, const TtymsxPath *path, uint32_t offset, const uint8_t *bytes,
                             size_t count);
TtymsxDiskStatus fat12_resize(Fat12 *volume, const TtymsxPath *path, uint32_t size);
TtymsxDiskStatus fat12_set_stamp(Fat12 *volume, const TtymsxPath *path, TtymsxStamp stamp);
TtymsxDiskStatus fat12_remove(Fat12 *volume, const TtymsxPath *path);
TtymsxDiskStatus fat12_rename(Fat12 *volume, const TtymsxPath *path, const TtymsxName *name);
TtymsxDiskStatus fat12_make_directory(Fat12 *volume, const TtymsxPath *path, TtymsxStamp stamp);

#endif
