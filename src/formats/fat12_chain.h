/* The chains of clusters that hold a FAT12 volume's files. The FAT must lie within the image. */
#ifndef TTYMSX_FORMATS_FAT12_CHAIN_H
#define TTYMSX_FORMATS_FAT12_CHAIN_H

#include "formats/fat12.h"

typedef struct Fat12Chain {
    uint16_t clusters[FAT12_MOST_CLUSTERS];
    unsigned count;
    /* Why it ends: OK at an end mark, BAD_FAT at a loop or wild link, IO_ERROR where the image ends. */
    TtymsxDiskStatus ending;
} Fat12Chain;

/* Whether the image reaches at least to the end of the root directory. */
bool fat12_has_tables(const Fat12 *volume);
size_t fat12_cluster_size(const Fat12 *volume);
/* `first` is 0 for an empty file. */
void fat12_chain_follow(const Fat12 *volume, unsigned first, Fat12Chain *chain);
/* Frees clusters, or takes the first free ones and clears them. False, with no change, if too few. */
bool fat12_chain_resize(Fat12 *volume, Fat12Chain *chain, size_t count);
/* The byte at an offset within the chain; `length` is cut to what follows it in the same cluster. */
uint8_t *fat12_chain_at(const Fat12 *volume, const Fat12Chain *chain, size_t offset, size_t *length);

#endif
