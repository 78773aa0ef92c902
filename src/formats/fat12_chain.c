/* The chains of clusters that hold a FAT12 volume's files. */
#include "formats/fat12_chain.h"

#include <string.h>

#include "formats/buffer.h"

enum { LINK_FREE = 0, LINK_FIRST_END = 0xFF8, LINK_END = 0xFFF };

bool fat12_has_tables(const Fat12 *volume)
{
    return volume->size / TTYMSX_SECTOR_SIZE >= volume->layout.data_start;
}

size_t fat12_cluster_size(const Fat12 *volume)
{
    return (size_t)volume->layout.sectors_per_cluster * TTYMSX_SECTOR_SIZE;
}

/* One past the last cluster that the image really holds. */
static unsigned cluster_limit(const Fat12 *volume)
{
    const Fat12Layout *layout = &volume->layout;
    size_t present = (volume->size / TTYMSX_SECTOR_SIZE - layout->data_start) / layout->sectors_per_cluster;
    return FAT12_FIRST_CLUSTER + (unsigned)(present < layout->clusters ? present : layout->clusters);
}

static uint8_t *cluster_bytes(const Fat12 *volume, unsigned cluster)
{
    return volume->bytes + (size_t)volume->layout.data_start * TTYMSX_SECTOR_SIZE +
           (cluster - FAT12_FIRST_CLUSTER) * fat12_cluster_size(volume);
}

static uint8_t *link_bytes(const Fat12 *volume, size_t copy, unsigned cluster)
{
    const Fat12Layout *layout = &volume->layout;
    return volume->bytes + (layout->fat_start + copy * layout->sectors_per_fat) * TTYMSX_SECTOR_SIZE +
           cluster * 3 / 2;
}

static unsigned link_of(const Fat12 *volume, unsigned cluster)
{
    unsigned word = read_le16(link_bytes(volume, 0, cluster));
    return cluster & 1 ? word >> 4 : word & LINK_END;
}

static void set_link(Fat12 *volume, unsigned cluster, unsigned link)
{
    for (size_t copy = 0; copy < volume->layout.fat_count; copy++) {
        uint8_t *bytes = link_bytes(volume, copy, cluster);
        unsigned word = read_le16(bytes);
        write_le(bytes, (uint16_t)(cluster & 1 ? (word & 0x000F) | link << 4 : (word & 0xF000) | link), 2);
    }
}

unsigned fat12_free_clusters(const Fat12 *volume)
{
    unsigned count = 0;
    unsigned limit = fat12_has_tables(volume) ? cluster_limit(volume) : 0;
    for (unsigned cluster = FAT12_FIRST_CLUSTER; cluster < limit; cluster++)
        count += link_of(volume, cluster) == LINK_FREE;
    return count;
}

void fat12_chain_follow(const Fat12 *volume, unsigned first, Fat12Chain *chain)
{
    bool seen[FAT12_FIRST_CLUSTER + FAT12_MOST_CLUSTERS] = {true, true};
    unsigned limit = cluster_limit(volume);
    unsigned cluster = first ? first : LINK_END;
    chain->count = 0;
    for (; cluster < limit && !seen[cluster]; cluster = link_of(volume, cluster)) {
        seen[cluster] = true;
        chain->clusters[chain->count++] = (uint16_t)cluster;
    }
    if (cluster >= LINK_FIRST_END && cluster <= LINK_END)
        chain->ending = TTYMSX_DISK_OK;
    else if (cluster >= limit && cluster - FAT12_FIRST_CLUSTER < volume->layout.clusters)
        chain->ending = TTYMSX_DISK_IO_ERROR;
    else
        chain->ending = TTYMSX_DISK_BAD_FAT;
}

bool fat12_chain_resize(Fat12 *volume, Fat12Chain *chain, size_t count)
{
    if (count > chain->count && count - chain->count > fat12_free_clusters(volume))
        return false;
    while (chain->count > count)
        set_link(volume, chain->clusters[--chain->count], LINK_FREE);
    for (unsigned cluster = FAT12_FIRST_CLUSTER; chain->count < count; cluster++) {
        if (link_of(volume, cluster) != LINK_FREE)
            continue;
        memset(cluster_bytes(volume, cluster), 0, fat12_cluster_size(volume));
        if (chain->count > 0)
            set_link(volume, chain->clusters[chain->count - 1], cluster);
        chain->clusters[chain->count++] = (uint16_t)cluster;
    }
    if (chain->count > 0)
        set_link(volume, chain->clusters[chain->count - 1], LINK_END);
    return true;
}

uint8_t *fat12_chain_at(const Fat12 *volume, const Fat12Chain *chain, size_t offset, size_t *length)
{
    size_t size = fat12_cluster_size(volume);
    if (*length > size - offset % size)
        *length = size - offset % size;
    return cluster_bytes(volume, chain->clusters[offset / size]) + offset % size;
}
