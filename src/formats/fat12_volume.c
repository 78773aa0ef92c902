/* Where the parts of a FAT12 volume lie: reading that from an image, and laying out a new one. */
#include "formats/fat12.h"

#include <string.h>

#include "formats/buffer.h"

enum {
    BOOT_SECTOR_SIZE = 0x0B,
    BOOT_CLUSTER_SECTORS = 0x0D,
    BOOT_RESERVED_SECTORS = 0x0E,
    BOOT_FAT_COUNT = 0x10,
    BOOT_ROOT_ENTRIES = 0x11,
    BOOT_SECTORS = 0x13,
    BOOT_MEDIA = 0x15,
    BOOT_FAT_SECTORS = 0x16,
    BOOT_TRACK_SECTORS = 0x18,
    BOOT_SIDES = 0x1A,
    BOOT_CODE = 0x1E,
    BOOT_LONG_SECTORS = 0x20,

    MEDIA_OTHER = 0xF0,
    MEDIA_720K = 0xF9,
    STANDARD_ROOT_ENTRIES = 112,
    Z80_RET = 0xC9,
};

static const struct StandardFormat {
    uint16_t sectors;
    uint8_t sectors_per_cluster, sectors_per_fat, root_entries;
} standard_formats[] = {
    {720, 2, 2, 112}, {1440, 2, 3, 112}, {640, 2, 1, 112}, {1280, 2, 2, 112},
    {360, 1, 2, 64},  {720, 2, 2, 112},  {320, 1, 1, 64},  {640, 2, 1, 112},
};

/* Works out what follows from the other fields; false if they make no FAT12 volume. */
static bool complete(Fat12Layout *layout)
{
    unsigned per_cluster = layout->sectors_per_cluster;
    uint32_t root = layout->fat_start + (uint32_t)layout->fat_count * layout->sectors_per_fat;
    uint32_t data =
        root + (layout->root_entries * FAT12_ENTRY_SIZE + TTYMSX_SECTOR_SIZE - 1) / TTYMSX_SECTOR_SIZE;
    if (per_cluster == 0 || (per_cluster & (per_cluster - 1)) != 0 || layout->fat_start == 0 ||
        root == layout->fat_start || data == root || data > UINT16_MAX ||
        data + per_cluster > layout->sectors)
        return false;
    uint32_t clusters = (layout->sectors - data) / per_cluster;
    uint32_t described = layout->sectors_per_fat * TTYMSX_SECTOR_SIZE * 2U / 3 - FAT12_FIRST_CLUSTER;
    layout->root_start = (uint16_t)root;
    layout->data_start = (uint16_t)data;
    layout->clusters = (uint16_t)(clusters < described ? clusters : described);
    return clusters <= FAT12_MOST_CLUSTERS;
}

static bool read_boot_record(const uint8_t *bytes, size_t size, Fat12Layout *layout)
{
    if (size < TTYMSX_SECTOR_SIZE || read_le16(bytes + BOOT_SECTOR_SIZE) != TTYMSX_SECTOR_SIZE)
        return false;
    uint16_t sectors = read_le16(bytes + BOOT_SECTORS);
    *layout = (Fat12Layout){
        .media = bytes[BOOT_MEDIA],
        .sectors_per_cluster = bytes[BOOT_CLUSTER_SECTORS],
        .fat_count = bytes[BOOT_FAT_COUNT],
        .fat_start = read_le16(bytes + BOOT_RESERVED_SECTORS),
        .sectors_per_fat = read_le16(bytes + BOOT_FAT_SECTORS),
        .root_entries = read_le16(bytes + BOOT_ROOT_ENTRIES),
        .sectors = sectors ? sectors : read_le32(bytes + BOOT_LONG_SECTORS),
    };
    return layout->media >= MEDIA_OTHER && complete(layout);
}

bool fat12_has_boot_record(const uint8_t *bytes, size_t size)
{
    Fat12Layout layout;
    return read_boot_record(bytes, size, &layout);
}

bool fat12_media_layout(uint8_t media, Fat12Layout *layout)
{
    if (media < FAT12_MEDIA_360K)
        return false;
    const struct StandardFormat *format = &standard_formats[media - FAT12_MEDIA_360K];
    *layout = (Fat12Layout){
        .media = media,
        .sectors_per_cluster = format->sectors_per_cluster,
        .fat_count = 2,
        .fat_start = 1,
        .sectors_per_fat = format->sectors_per_fat,
        .root_entries = format->root_entries,
        .sectors = format->sectors,
    };
    return complete(layout);
}

bool fat12_mount(Fat12 *volume, uint8_t *bytes, size_t size)
{
    volume->bytes = bytes;
    volume->size = size;
    Fat12Layout *layout = &volume->layout;
    return size > TTYMSX_SECTOR_SIZE &&
           (read_boot_record(bytes, size, layout) || fat12_media_layout(bytes[TTYMSX_SECTOR_SIZE], layout) ||
            fat12_media_layout(size <= FAT12_SIZE_360K ? FAT12_MEDIA_360K : MEDIA_720K, layout));
}

static bool choose_layout(size_t size, Fat12Layout *layout)
{
    if (size == FAT12_SIZE_360K || size == FAT12_SIZE_720K)
        return fat12_media_layout(size == FAT12_SIZE_360K ? FAT12_MEDIA_360K : MEDIA_720K, layout);
    uint32_t sectors =
        size / TTYMSX_SECTOR_SIZE < UINT16_MAX ? (uint32_t)(size / TTYMSX_SECTOR_SIZE) : UINT16_MAX;
    unsigned per_cluster = 2;
    while (sectors / per_cluster > FAT12_MOST_CLUSTERS)
        per_cluster *= 2;
    *layout = (Fat12Layout){
        .media = MEDIA_OTHER,
        .sectors_per_cluster = (uint8_t)per_cluster,
        .fat_count = 2,
        .fat_start = 1,
        .sectors_per_fat =
            (uint16_t)((sectors / per_cluster + FAT12_FIRST_CLUSTER) * 3 / 2 / TTYMSX_SECTOR_SIZE + 1),
        .root_entries = STANDARD_ROOT_ENTRIES,
        .sectors = sectors,
    };
    return complete(layout);
}

static void write_boot_record(uint8_t *bytes, const Fat12Layout *layout)
{
    static const char opening[BOOT_SECTOR_SIZE] = "\xEB\xFE\x90TTYMSX  ";
    memcpy(bytes, opening, sizeof opening);
    write_le(bytes + BOOT_SECTOR_SIZE, TTYMSX_SECTOR_SIZE, 2);
    bytes[BOOT_CLUSTER_SECTORS] = layout->sectors_per_cluster;
    write_le(bytes + BOOT_RESERVED_SECTORS, layout->fat_start, 2);
    bytes[BOOT_FAT_COUNT] = layout->fat_count;
    write_le(bytes + BOOT_ROOT_ENTRIES, layout->root_entries, 2);
    write_le(bytes + BOOT_SECTORS, (uint16_t)layout->sectors, 2);
    bytes[BOOT_MEDIA] = layout->media;
    write_le(bytes + BOOT_FAT_SECTORS, layout->sectors_per_fat, 2);
    write_le(bytes + BOOT_TRACK_SECTORS, layout->media & FAT12_MEDIA_EIGHT_SECTORS ? 8 : 9, 2);
    write_le(bytes + BOOT_SIDES, layout->media & FAT12_MEDIA_TWO_SIDES ? 2 : 1, 2);
    bytes[BOOT_CODE] = Z80_RET;
}

bool fat12_format(uint8_t *bytes, size_t size)
{
    Fat12Layout layout;
    if (!choose_layout(size, &layout))
        return false;
    memset(bytes, 0, size);
    write_boot_record(bytes, &layout);
    for (size_t copy = 0; copy < layout.fat_count; copy++) {
        uint8_t *fat = bytes + (layout.fat_start + copy * layout.sectors_per_fat) * TTYMSX_SECTOR_SIZE;
        fat[0] = layout.media;
        write_le(fat + 1, UINT16_MAX, 2);
    }
    return true;
}
