#include "app/media/memory_disk.h"

#include <stdlib.h>
#include <string.h>

#include "app/report.h"
#include "formats/characters.h"
#include "formats/fat12.h"

enum { MOST_CONTENTS = 8 << 20, SLACK_PER_FILE = 8 << 10, FIRST_OF_JANUARY_1985 = 5 << 9 | 1 << 5 | 1 };

static void copy_name_part(uint8_t *part, size_t room, const char *text, size_t length)
{
    for (size_t i = 0; i < room && i < length; i++) {
        uint8_t code = to_capital((uint8_t)text[i]);
        part[i] =
            code > ' ' && code <= '~' && code != '?' && code != '*' && short_name_allows(code) ? code : '_';
    }
}

static TtymsxPath path_for(const char *name)
{
    TtymsxPath path = {.depth = 1};
    uint8_t *bytes = path.names[0].bytes;
    const char *dot = strrchr(name + (name[0] != '\0'), '.');
    memset(bytes, ' ', TTYMSX_NAME_LENGTH);
    copy_name_part(bytes, TTYMSX_STEM_LENGTH, name, dot ? (size_t)(dot - name) : strlen(name));
    if (dot)
        copy_name_part(bytes + TTYMSX_STEM_LENGTH, TTYMSX_NAME_LENGTH - TTYMSX_STEM_LENGTH, dot + 1,
                       strlen(dot + 1));
    return path;
}

static bool add_file(Fat12 *volume, const TtymsxPath *path, const uint8_t *bytes, size_t size)
{
    return fat12_create(volume, path, (TtymsxStamp){FIRST_OF_JANUARY_1985, 0}) == TTYMSX_DISK_OK &&
           fat12_write(volume, path, 0, bytes, size) == TTYMSX_DISK_OK;
}

/* Of two files whose names come out the same, the first stays. */
static bool add_member(Fat12 *volume, const ArchiveMember *member)
{
    TtymsxPath path = path_for(member->name);
    if (fat12_stat(volume, &path, &(TtymsxFileInfo){0}) == TTYMSX_DISK_OK)
        return true;
    uint8_t *bytes = malloc(member->size + 1);
    bool added = bytes && archive_unpack(member, bytes, member->size) == ARCHIVE_OK &&
                 add_file(volume, &path, bytes, member->size);
    free(bytes);
    return added;
}

/* The next file of a zip that is small enough to be the MSX's. */
static bool next_companion(Archive *archive, ArchiveMember *member)
{
    while (archive->size && archive_next(archive, member) == ARCHIVE_OK)
        if (member->name[0] && member->size <= FAT12_SIZE_720K)
            return true;
    return false;
}

static size_t size_needed(const Content *content)
{
    size_t size = content->file.size + SLACK_PER_FILE;
    ArchiveMember member;
    for (Archive archive = {content->archive.bytes, content->archive.size, 0};
         next_companion(&archive, &member);)
        size += member.size + SLACK_PER_FILE;
    return (size / FAT12_SIZE_720K + 1) * FAT12_SIZE_720K;
}

HostDisk *memory_disk_make(const Content *content, char guest_name[SHORT_NAME_TEXT_SIZE])
{
    size_t size = size_needed(content);
    uint8_t *image = size <= MOST_CONTENTS ? calloc(size, 1) : NULL;
    TtymsxPath path = path_for(content->name);
    Fat12 volume;
    bool made = image && fat12_format(image, size) && fat12_mount(&volume, image, size) &&
                add_file(&volume, &path, content->file.bytes, content->file.size);
    ArchiveMember member;
    for (Archive archive = {content->archive.bytes, content->archive.size, 0};
         made && next_companion(&archive, &member);)
        made = add_member(&volume, &member);
    HostDisk *disk = NULL;
    if (made)
        disk = host_disk_open_image(NULL, image, size, false);
    else
        free(image);
    if (!disk)
        report("%s: its files are damaged, or do not fit on a disk of 8 MiB", content->path);
    short_name_text(&path.names[0], guest_name);
    return disk;
}
