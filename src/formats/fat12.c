/* The directories and files of a FAT12 volume. */
#include "formats/fat12.h"

#include <string.h>

#include "formats/buffer.h"
#include "formats/fat12_chain.h"
#include "formats/short_name.h"

enum {
    ENTRY_ATTRIBUTES = 11,
    ENTRY_CASE_FLAGS = 12,
    ENTRY_TIME = 22,
    ENTRY_DATE = 24,
    ENTRY_CLUSTER = 26,
    ENTRY_FILE_SIZE = 28,

    FIRST_YEAR = 1980,
    LAST_YEAR = 2107,

    MARK_NEVER_USED = 0x00,
    MARK_STARTS_WITH_E5 = 0x05,
    MARK_DELETED = 0xE5,
    LONG_NAME_PIECE = 0x0F,
    NOT_A_PLAIN_FILE = TTYMSX_FILE_HIDDEN | TTYMSX_FILE_SYSTEM | TTYMSX_FILE_DIRECTORY,
};

/* An entry, with the directory that holds it. The root has an empty chain. */
typedef struct Place {
    Fat12Chain directory;
    unsigned index;
    uint8_t *entry;
} Place;

/* NULL past the directory's end. */
static uint8_t *entry_at(const Fat12 *volume, const Fat12Chain *directory, unsigned index)
{
    size_t offset = (size_t)index * FAT12_ENTRY_SIZE, length = FAT12_ENTRY_SIZE;
    if (directory->count == 0)
        return index < volume->layout.root_entries
                   ? volume->bytes + (size_t)volume->layout.root_start * TTYMSX_SECTOR_SIZE + offset
                   : NULL;
    return index < UINT16_MAX && offset < directory->count * fat12_cluster_size(volume)
               ? fat12_chain_at(volume, directory, offset, &length)
               : NULL;
}

static TtymsxName name_of(const uint8_t *entry)
{
    TtymsxName name;
    memcpy(name.bytes, entry, sizeof name.bytes);
    if (name.bytes[0] == MARK_STARTS_WITH_E5)
        name.bytes[0] = MARK_DELETED;
    return name;
}

static void set_name(uint8_t *entry, const TtymsxName *name)
{
    memcpy(entry, name->bytes, sizeof name->bytes);
    if (entry[0] == MARK_DELETED)
        entry[0] = MARK_STARTS_WITH_E5;
    entry[ENTRY_CASE_FLAGS] = 0;
}

TtymsxStamp fat12_stamp(unsigned year, unsigned month, unsigned day, unsigned hour, unsigned minute,
                        unsigned second)
{
    unsigned years = year < FIRST_YEAR ? 0 : year > LAST_YEAR ? LAST_YEAR - FIRST_YEAR : year - FIRST_YEAR;
    return (TtymsxStamp){.date = (uint16_t)(years << 9 | month << 5 | day),
                         .time = (uint16_t)(hour << 11 | minute << 5 | second / 2)};
}

Fat12Time fat12_time(TtymsxStamp stamp)
{
    return (Fat12Time){.year = FIRST_YEAR + (stamp.date >> 9),
                       .month = stamp.date >> 5 & 0x0F,
                       .day = stamp.date & 0x1F,
                       .hour = stamp.time >> 11,
                       .minute = stamp.time >> 5 & 0x3F};
}

static void set_stamp(uint8_t *entry, TtymsxStamp stamp)
{
    write_le(entry + ENTRY_TIME, stamp.time, 2);
    write_le(entry + ENTRY_DATE, stamp.date, 2);
}

static void fill_entry(uint8_t *entry, const TtymsxName *name, uint8_t attributes, uint16_t cluster,
                       TtymsxStamp stamp)
{
    memset(entry, 0, FAT12_ENTRY_SIZE);
    set_name(entry, name);
    entry[ENTRY_ATTRIBUTES] = attributes;
    write_le(entry + ENTRY_CLUSTER, cluster, 2);
    set_stamp(entry, stamp);
}

static TtymsxFileInfo describe(const Place *place)
{
    const uint8_t *entry = place->entry;
    return (TtymsxFileInfo){
        .name = name_of(entry),
        .attributes = entry[ENTRY_ATTRIBUTES],
        .stamp = {.date = read_le16(entry + ENTRY_DATE), .time = read_le16(entry + ENTRY_TIME)},
        .size = read_le32(entry + ENTRY_FILE_SIZE),
        .index = (uint16_t)place->index,
        .first_cluster = read_le16(entry + ENTRY_CLUSTER),
    };
}

/* Moves to the first entry in use at or after `index`. */
static bool seek_used(const Fat12 *volume, Place *place, unsigned index)
{
    for (place->index = index; (place->entry = entry_at(volume, &place->directory, place->index));
         place->index++) {
        if (place->entry[0] == MARK_NEVER_USED)
            return false;
        if (place->entry[0] != MARK_DELETED && place->entry[0] != '.' &&
            place->entry[ENTRY_ATTRIBUTES] != LONG_NAME_PIECE)
            return true;
    }
    return false;
}

static bool seek_name(const Fat12 *volume, Place *place, const TtymsxName *name)
{
    for (unsigned index = 0; seek_used(volume, place, index); index = place->index + 1) {
        TtymsxName found = name_of(place->entry);
        if (!(place->entry[ENTRY_ATTRIBUTES] & TTYMSX_FILE_VOLUME) && short_name_matches(name, &found))
            return true;
    }
    return false;
}

static void follow_entry(const Fat12 *volume, const uint8_t *entry, Fat12Chain *chain)
{
    fat12_chain_follow(volume, read_le16(entry + ENTRY_CLUSTER), chain);
}

/* Goes down the first `depth` names of a path. */
static TtymsxDiskStatus enter(const Fat12 *volume, const TtymsxPath *path, unsigned depth, Place *place)
{
    place->directory.count = 0;
    if (!fat12_has_tables(volume))
        return TTYMSX_DISK_IO_ERROR;
    for (unsigned level = 0; level < depth; level++) {
        if (!seek_name(volume, place, &path->names[level]) ||
            !(place->entry[ENTRY_ATTRIBUTES] & TTYMSX_FILE_DIRECTORY))
            return TTYMSX_DISK_NOT_FOUND;
        follow_entry(volume, place->entry, &place->directory);
        if (place->directory.ending != TTYMSX_DISK_OK)
            return place->directory.ending;
        if (place->directory.count == 0)
            return TTYMSX_DISK_BAD_FAT;
    }
    return TTYMSX_DISK_OK;
}

static TtymsxDiskStatus find(const Fat12 *volume, const TtymsxPath *path, Place *place)
{
    TtymsxDiskStatus status = enter(volume, path, path->depth - 1U, place);
    if (status == TTYMSX_DISK_OK && !seek_name(volume, place, short_path_name(path)))
        return TTYMSX_DISK_NOT_FOUND;
    return status;
}

TtymsxDiskStatus fat12_next(const Fat12 *volume, const TtymsxPath *directory, unsigned index,
                            TtymsxFileInfo *info)
{
    Place place;
    TtymsxDiskStatus status = enter(volume, directory, directory->depth, &place);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (!seek_used(volume, &place, index))
        return TTYMSX_DISK_NOT_FOUND;
    *info = describe(&place);
    return TTYMSX_DISK_OK;
}

TtymsxDiskStatus fat12_stat(const Fat12 *volume, const TtymsxPath *path, TtymsxFileInfo *info)
{
    Place place;
    TtymsxDiskStatus status = find(volume, path, &place);
    if (status == TTYMSX_DISK_OK)
        *info = describe(&place);
    return status;
}

/* ---- Contents ---- */

typedef struct File {
    uint8_t *entry;
    size_t size;
    Fat12Chain chain;
} File;

static TtymsxDiskStatus open_file(const Fat12 *volume, const TtymsxPath *path, File *file)
{
    Place place;
    TtymsxDiskStatus status = find(volume, path, &place);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (place.entry[ENTRY_ATTRIBUTES] & TTYMSX_FILE_DIRECTORY)
        return TTYMSX_DISK_NOT_FOUND;
    file->entry = place.entry;
    file->size = read_le32(place.entry + ENTRY_FILE_SIZE);
    follow_entry(volume, place.entry, &file->chain);
    return TTYMSX_DISK_OK;
}

static TtymsxDiskStatus check_reaches(const Fat12 *volume, const Fat12Chain *chain, size_t end)
{
    if (end <= chain->count * fat12_cluster_size(volume))
        return TTYMSX_DISK_OK;
    return chain->ending == TTYMSX_DISK_OK ? TTYMSX_DISK_BAD_FAT : chain->ending;
}

static TtymsxDiskStatus open_to_change(const Fat12 *volume, const TtymsxPath *path, File *file)
{
    TtymsxDiskStatus status = open_file(volume, path, file);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (file->entry[ENTRY_ATTRIBUTES] & TTYMSX_FILE_READ_ONLY)
        return TTYMSX_DISK_READ_ONLY_FILE;
    return file->chain.ending != TTYMSX_DISK_OK ? file->chain.ending
                                                : check_reaches(volume, &file->chain, file->size);
}

static TtymsxDiskStatus set_size(Fat12 *volume, File *file, uint64_t size)
{
    size_t cluster_size = fat12_cluster_size(volume);
    size_t slack = file->chain.count * cluster_size - file->size;
    if (size > volume->size ||
        !fat12_chain_resize(volume, &file->chain, (size + cluster_size - 1) / cluster_size))
        return TTYMSX_DISK_FULL;
    if (size > file->size && slack > 0) {
        uint8_t *old_end = fat12_chain_at(volume, &file->chain, file->size, &slack);
        memset(old_end, 0, slack);
    }
    write_le(file->entry + ENTRY_CLUSTER, file->chain.count > 0 ? file->chain.clusters[0] : 0, 2);
    write_le(file->entry + ENTRY_FILE_SIZE, size, 4);
    return TTYMSX_DISK_OK;
}

TtymsxDiskStatus fat12_read(const Fat12 *volume, const TtymsxPath *path, uint32_t offset, uint8_t *bytes,
                            size_t *count)
{
    File file;
    size_t wanted = *count;
    *count = 0;
    TtymsxDiskStatus status = open_file(volume, path, &file);
    if (status != TTYMSX_DISK_OK || offset >= file.size)
        return status;
    if (wanted > file.size - offset)
        wanted = file.size - offset;
    status = check_reaches(volume, &file.chain, offset + wanted);
    while (status == TTYMSX_DISK_OK && *count < wanted) {
        size_t length = wanted - *count;
        const uint8_t *piece = fat12_chain_at(volume, &file.chain, offset + *count, &length);
        memcpy(bytes + *count, piece, length);
        *count += length;
    }
    return status;
}

TtymsxDiskStatus fat12_write(Fat12 *volume, const TtymsxPath *path, uint32_t offset, const uint8_t *bytes,
                             size_t count)
{
    File file;
    TtymsxDiskStatus status = open_to_change(volume, path, &file);
    if (status == TTYMSX_DISK_OK && (uint64_t)offset + count > file.size)
        status = set_size(volume, &file, (uint64_t)offset + count);
    for (size_t done = 0; status == TTYMSX_DISK_OK && done < count;) {
        size_t length = count - done;
        uint8_t *piece = fat12_chain_at(volume, &file.chain, offset + done, &length);
        memcpy(piece, bytes + done, length);
        done += length;
    }
    return status;
}

TtymsxDiskStatus fat12_resize(Fat12 *volume, const TtymsxPath *path, uint32_t size)
{
    File file;
    TtymsxDiskStatus status = open_to_change(volume, path, &file);
    return status == TTYMSX_DISK_OK ? set_size(volume, &file, size) : status;
}

/* ---- Entries ---- */

/* Moves to the first free entry, giving a subdirectory another cluster if need be. */
static TtymsxDiskStatus seek_free(Fat12 *volume, Place *place)
{
    Fat12Chain *directory = &place->directory;
    for (place->index = 0; (place->entry = entry_at(volume, directory, place->index)); place->index++)
        if (place->entry[0] == MARK_NEVER_USED || place->entry[0] == MARK_DELETED)
            return TTYMSX_DISK_OK;
    if (directory->count == 0 || place->index >= UINT16_MAX)
        return TTYMSX_DISK_DIRECTORY_FULL;
    if (!fat12_chain_resize(volume, directory, directory->count + 1))
        return TTYMSX_DISK_FULL;
    place->entry = entry_at(volume, directory, place->index);
    return TTYMSX_DISK_OK;
}

/* Other systems keep a long name in the entries just before a file's own. */
static void drop_long_name(const Fat12 *volume, const Place *place)
{
    for (unsigned index = place->index; index > 0; index--) {
        uint8_t *entry = entry_at(volume, &place->directory, index - 1);
        if (!entry || entry[ENTRY_ATTRIBUTES] != LONG_NAME_PIECE)
            return;
        entry[0] = MARK_DELETED;
    }
}

static void free_contents(Fat12 *volume, const uint8_t *entry)
{
    Fat12Chain chain;
    follow_entry(volume, entry, &chain);
    fat12_chain_resize(volume, &chain, 0);
}

TtymsxDiskStatus fat12_create(Fat12 *volume, const TtymsxPath *path, TtymsxStamp stamp)
{
    Place place;
    TtymsxDiskStatus status = enter(volume, path, path->depth - 1U, &place);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (!seek_name(volume, &place, short_path_name(path)))
        status = seek_free(volume, &place);
    else if (place.entry[ENTRY_ATTRIBUTES] & NOT_A_PLAIN_FILE)
        status = TTYMSX_DISK_EXISTS;
    else if (place.entry[ENTRY_ATTRIBUTES] & TTYMSX_FILE_READ_ONLY)
        status = TTYMSX_DISK_READ_ONLY_FILE;
    else
        free_contents(volume, place.entry);
    if (status == TTYMSX_DISK_OK)
        fill_entry(place.entry, short_path_name(path), 0, 0, stamp);
    return status;
}

TtymsxDiskStatus fat12_set_stamp(Fat12 *volume, const TtymsxPath *path, TtymsxStamp stamp)
{
    Place place;
    TtymsxDiskStatus status = find(volume, path, &place);
    if (status == TTYMSX_DISK_OK)
        set_stamp(place.entry, stamp);
    return status;
}

TtymsxDiskStatus fat12_remove(Fat12 *volume, const TtymsxPath *path)
{
    Place place;
    TtymsxFileInfo inside;
    TtymsxDiskStatus status = find(volume, path, &place);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (place.entry[ENTRY_ATTRIBUTES] & TTYMSX_FILE_READ_ONLY)
        return TTYMSX_DISK_READ_ONLY_FILE;
    if (fat12_next(volume, path, 0, &inside) == TTYMSX_DISK_OK)
        return TTYMSX_DISK_EXISTS;
    free_contents(volume, place.entry);
    drop_long_name(volume, &place);
    place.entry[0] = MARK_DELETED;
    return TTYMSX_DISK_OK;
}

TtymsxDiskStatus fat12_rename(Fat12 *volume, const TtymsxPath *path, const TtymsxName *name)
{
    Place place;
    TtymsxDiskStatus status = enter(volume, path, path->depth - 1U, &place);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (seek_name(volume, &place, name))
        return TTYMSX_DISK_EXISTS;
    if (!seek_name(volume, &place, short_path_name(path)))
        return TTYMSX_DISK_NOT_FOUND;
    drop_long_name(volume, &place);
    set_name(place.entry, name);
    return TTYMSX_DISK_OK;
}

TtymsxDiskStatus fat12_make_directory(Fat12 *volume, const TtymsxPath *path, TtymsxStamp stamp)
{
    static const TtymsxName itself = {".          "}, parent = {"..         "};
    Place place;
    TtymsxDiskStatus status = enter(volume, path, path->depth - 1U, &place);
    if (status != TTYMSX_DISK_OK)
        return status;
    if (seek_name(volume, &place, short_path_name(path)))
        return TTYMSX_DISK_EXISTS;
    Fat12Chain chain = {.count = 0};
    if (!fat12_chain_resize(volume, &chain, 1))
        return TTYMSX_DISK_FULL;
    status = seek_free(volume, &place);
    if (status != TTYMSX_DISK_OK) {
        fat12_chain_resize(volume, &chain, 0);
        return status;
    }
    uint16_t above = place.directory.count > 0 ? place.directory.clusters[0] : 0;
    fill_entry(place.entry, short_path_name(path), TTYMSX_FILE_DIRECTORY, chain.clusters[0], stamp);
    fill_entry(entry_at(volume, &chain, 0), &itself, TTYMSX_FILE_DIRECTORY, chain.clusters[0], stamp);
    fill_entry(entry_at(volume, &chain, 1), &parent, TTYMSX_FILE_DIRECTORY, above, stamp);
    return TTYMSX_DISK_OK;
}
