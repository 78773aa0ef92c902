/* Zip and gzip files, read in place. Left out: Zip64, encryption and methods other than deflate. */
#ifndef TTYMSX_FORMATS_ARCHIVE_H
#define TTYMSX_FORMATS_ARCHIVE_H

#include "formats/buffer.h"

enum { ARCHIVE_NAME_SIZE = 256 };

typedef enum { ARCHIVE_OK, ARCHIVE_END, ARCHIVE_DAMAGED, ARCHIVE_UNSUPPORTED } ArchiveStatus;

typedef struct {
    char name[ARCHIVE_NAME_SIZE]; /* without its folders; empty in a gzip file */
    size_t size;                  /* what it claims to unpack to */
    const uint8_t *packed;
    size_t packed_size;
    uint32_t crc;
    enum { PACKED_STORED, PACKED_DEFLATE, PACKED_GZIP, PACKED_OTHERWISE } packing;
} ArchiveMember;

typedef struct {
    const uint8_t *bytes;
    size_t size;
    size_t next; /* 0 at the start */
} Archive;

bool archive_recognize(const uint8_t *bytes, size_t size);
/* Finds the next file, passing over folders and the resource forks that macOS adds. */
ArchiveStatus archive_next(Archive *archive, ArchiveMember *member);
/* Unpacks the first `count` bytes. If that is the member's size, its checksum is tested too. */
ArchiveStatus archive_unpack(const ArchiveMember *member, uint8_t *bytes, size_t count);

/* Appends bytes as a zlib stream. False if memory runs out. */
bool zlib_append(Buffer *buffer, const uint8_t *bytes, size_t size);

#endif
