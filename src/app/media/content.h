/* The user's FILEs: what each one is, and its bytes, out of any archive and within the limits. */
#ifndef TTYMSX_APP_MEDIA_CONTENT_H
#define TTYMSX_APP_MEDIA_CONTENT_H

#include <limits.h>
#include <ttymsx/types.h>

#include "formats/archive.h"

/* Of the files in an archive, the one that is started is the first of the earliest kind here. */
typedef enum {
    CONTENT_CARTRIDGE,
    CONTENT_DISK,
    CONTENT_TAPE,
    CONTENT_BASIC,
    CONTENT_COMMAND, /* a .com program */
    CONTENT_BINARY,  /* for BLOAD */
    CONTENT_PICTURE,
    CONTENT_UNKNOWN
} ContentKind;

typedef struct {
    uint8_t *bytes;
    size_t size;
    bool mapped;
} FileBytes;

typedef struct {
    ContentKind kind;
    char path[PATH_MAX];
    char name[ARCHIVE_NAME_SIZE]; /* the file's own, without its folder */
    FileBytes file;
    FileBytes archive; /* empty unless it came out of one */
} Content;

/* Reads a file as the kind that is wanted; CONTENT_UNKNOWN has it recognised. Reports a failure. */
bool content_open(Content *content, const char *path, ContentKind wanted);
void content_close(Content *content);

static inline TtymsxBytes content_bytes(const Content *content)
{
    return (TtymsxBytes){content->file.bytes, content->file.size};
}

bool has_extension(const char *name, const char *extension);

#endif
