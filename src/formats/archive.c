/* Reading zip and gzip files, and packing with zlib. */
#include "formats/archive.h"

#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

/* Offsets in the three records of a zip file. */
enum { END_DIRECTORY_AT = 16, END_SIZE = 22, LONGEST_COMMENT = 0xFFFF };
enum {
    ENTRY_FLAGS = 8,
    ENTRY_METHOD = 10,
    ENTRY_CRC = 16,
    ENTRY_PACKED_SIZE = 20,
    ENTRY_UNPACKED_SIZE = 24,
    ENTRY_NAME_LENGTH = 28,
    ENTRY_EXTRA_LENGTH = 30,
    ENTRY_COMMENT_LENGTH = 32,
    ENTRY_LOCAL_AT = 42,
    ENTRY_SIZE = 46
};
enum { LOCAL_NAME_LENGTH = 26, LOCAL_EXTRA_LENGTH = 28, LOCAL_SIZE = 30 };
enum { SIGNATURE_LENGTH = 4, FLAG_ENCRYPTED = 1, METHOD_STORED = 0, METHOD_DEFLATE = 8 };
enum { GZIP_LEAST_SIZE = 18, GZIP_WINDOW_BITS = MAX_WBITS + 16 };

static const char local_signature[] = "PK\3\4", entry_signature[] = "PK\1\2", end_signature[] = "PK\5\6";

static bool is_gzip(const uint8_t *bytes, size_t size)
{
    return size >= 3 && memcmp(bytes, "\x1F\x8B\x08", 3) == 0;
}

static const uint8_t *record_at(const Archive *archive, size_t at, const char *signature, size_t size)
{
    bool found = at <= archive->size && size <= archive->size - at &&
                 memcmp(archive->bytes + at, signature, SIGNATURE_LENGTH) == 0;
    return found ? archive->bytes + at : NULL;
}

bool archive_recognize(const uint8_t *bytes, size_t size)
{
    Archive archive = {bytes, size, 0};
    return is_gzip(bytes, size) || record_at(&archive, 0, local_signature, SIGNATURE_LENGTH) ||
           record_at(&archive, 0, end_signature, SIGNATURE_LENGTH);
}

static ArchiveStatus next_of_gzip(Archive *archive, ArchiveMember *member)
{
    if (archive->next)
        return ARCHIVE_END;
    if (archive->size < GZIP_LEAST_SIZE)
        return ARCHIVE_DAMAGED;
    archive->next = archive->size;
    *member = (ArchiveMember){.size = read_le32(archive->bytes + archive->size - 4),
                              .packed = archive->bytes,
                              .packed_size = archive->size,
                              .packing = PACKED_GZIP};
    return ARCHIVE_OK;
}

static bool find_directory(Archive *archive)
{
    for (size_t back = END_SIZE; back <= archive->size && back <= END_SIZE + LONGEST_COMMENT; back++) {
        const uint8_t *end = record_at(archive, archive->size - back, end_signature, END_SIZE);
        if (end) {
            archive->next = read_le32(end + END_DIRECTORY_AT);
            return true;
        }
    }
    return false;
}

static void keep_last_name(ArchiveMember *member, const uint8_t *path, size_t length)
{
    size_t start = length;
    while (start > 0 && length - start < ARCHIVE_NAME_SIZE - 1 && path[start - 1] != '/')
        start--;
    memcpy(member->name, path + start, length - start);
    member->name[length - start] = '\0';
}

static bool read_entry(Archive *archive, const uint8_t *entry, ArchiveMember *member)
{
    size_t name_length = read_le16(entry + ENTRY_NAME_LENGTH);
    size_t local_at = read_le32(entry + ENTRY_LOCAL_AT);
    const uint8_t *local = record_at(archive, local_at, local_signature, LOCAL_SIZE);
    archive->next += ENTRY_SIZE + name_length + read_le16(entry + ENTRY_EXTRA_LENGTH) +
                     read_le16(entry + ENTRY_COMMENT_LENGTH);
    if (!local || archive->next > archive->size)
        return false;
    size_t data_at =
        local_at + LOCAL_SIZE + read_le16(local + LOCAL_NAME_LENGTH) + read_le16(local + LOCAL_EXTRA_LENGTH);
    *member = (ArchiveMember){.size = read_le32(entry + ENTRY_UNPACKED_SIZE),
                              .packed_size = read_le32(entry + ENTRY_PACKED_SIZE),
                              .crc = read_le32(entry + ENTRY_CRC),
                              .packing = PACKED_OTHERWISE};
    if (data_at > archive->size || member->packed_size > archive->size - data_at)
        return false;
    member->packed = archive->bytes + data_at;
    unsigned method = read_le16(entry + ENTRY_METHOD);
    if (!(entry[ENTRY_FLAGS] & FLAG_ENCRYPTED) && (method == METHOD_STORED || method == METHOD_DEFLATE))
        member->packing = method == METHOD_STORED ? PACKED_STORED : PACKED_DEFLATE;
    keep_last_name(member, entry + ENTRY_SIZE, name_length);
    return true;
}

ArchiveStatus archive_next(Archive *archive, ArchiveMember *member)
{
    if (is_gzip(archive->bytes, archive->size))
        return next_of_gzip(archive, member);
    if (!archive->next && !find_directory(archive))
        return ARCHIVE_DAMAGED;
    for (;;) {
        const uint8_t *entry = record_at(archive, archive->next, entry_signature, ENTRY_SIZE);
        if (!entry)
            return record_at(archive, archive->next, end_signature, END_SIZE) ? ARCHIVE_END : ARCHIVE_DAMAGED;
        if (!read_entry(archive, entry, member))
            return ARCHIVE_DAMAGED;
        if (member->name[0] && member->name[0] != '.')
            return ARCHIVE_OK;
    }
}

static bool inflate_member(const ArchiveMember *member, uint8_t *bytes, size_t count)
{
    z_stream stream = {.next_in = member->packed,
                       .avail_in = (uInt)member->packed_size,
                       .next_out = bytes,
                       .avail_out = (uInt)count};
    if (inflateInit2(&stream, member->packing == PACKED_GZIP ? GZIP_WINDOW_BITS : -MAX_WBITS) != Z_OK)
        return false;
    bool ended = inflate(&stream, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&stream);
    return stream.avail_out == 0 && (ended || count < member->size);
}

ArchiveStatus archive_unpack(const ArchiveMember *member, uint8_t *bytes, size_t count)
{
    if (member->packing == PACKED_OTHERWISE)
        return ARCHIVE_UNSUPPORTED;
    if (member->packing == PACKED_STORED) {
        if (count > member->packed_size)
            return ARCHIVE_DAMAGED;
        memcpy(bytes, member->packed, count);
    } else if (!inflate_member(member, bytes, count)) {
        return ARCHIVE_DAMAGED;
    }
    /* zlib has tested a gzip file's own checksum. */
    bool unchecked = count == member->size && member->packing != PACKED_GZIP;
    return unchecked && crc32(0, bytes, (uInt)count) != member->crc ? ARCHIVE_DAMAGED : ARCHIVE_OK;
}

bool zlib_append(Buffer *buffer, const uint8_t *bytes, size_t size)
{
    uLongf room = compressBound(size), used = room;
    uint8_t *packed = buffer_extend(buffer, room);
    if (!packed || compress(packed, &used, bytes, size) != Z_OK)
        return false;
    buffer->size -= room - used;
    return true;
}
