#include "app/media/content.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "app/host/host_files.h"
#include "app/media/picture_files.h"
#include "app/report.h"
#include "formats/cas.h"
#include "formats/fat12.h"
#include "formats/listing.h"

enum {
    MIB_BITS = 20,
    MOST_DISK = 32 << MIB_BITS,
    MOST_ARCHIVE_MEMBERS = 1000,
    ROM_PAGE = 0x4000,
    ROM_HEADER_SIZE = 16,
    HEAD_SIZE = 2 * ROM_PAGE + ROM_HEADER_SIZE, /* enough to recognise any file */
    BLOAD_MARK = 0xFE,
    BLOAD_HEADER_SIZE = 7,
    LEAST_MEDIA_BYTE = 0xF8
};

/* The start of a file, which is `size` bytes in all. */
typedef struct {
    const char *name;
    const uint8_t *bytes;
    size_t known, size;
} Head;

bool has_extension(const char *name, const char *extension)
{
    const char *dot = strrchr(name, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}

static bool holds(const Head *head, size_t at, const char *mark)
{
    return head->known >= at + strlen(mark) && memcmp(head->bytes + at, mark, strlen(mark)) == 0;
}

static bool is_wav(const Head *head)
{
    return wav_recognize(head->bytes, head->known);
}

static bool is_tape(const Head *head)
{
    return is_wav(head) || cas_recognize(head->bytes, head->known);
}

static bool is_disk(const Head *head)
{
    bool floppy_sized = head->size == FAT12_SIZE_360K || head->size == FAT12_SIZE_720K;
    return fat12_has_boot_record(head->bytes, head->known) ||
           (floppy_sized && head->bytes[TTYMSX_SECTOR_SIZE] >= LEAST_MEDIA_BYTE &&
            holds(head, TTYMSX_SECTOR_SIZE + 1, "\xFF\xFF") && !holds(head, 0, "AB"));
}

static bool is_text(const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if ((bytes[i] < ' ' || bytes[i] > '~') && bytes[i] != '\n' && bytes[i] != '\r' && bytes[i] != '\t')
            return false;
    return true;
}

static bool is_cartridge(const Head *head)
{
    for (size_t at = 0; at + 2 <= head->known; at += ROM_PAGE) {
        size_t shown = head->known - at < ROM_HEADER_SIZE ? head->known - at : ROM_HEADER_SIZE;
        if (holds(head, at, "AB") && !is_text(head->bytes + at, shown))
            return true;
    }
    return false;
}

static bool is_basic(const Head *head)
{
    ListingKind kind = listing_kind(head->bytes, head->known);
    if (kind != LISTING_TOKENIZED)
        return kind == LISTING_TEXT;
    /* Plenty of other files start with FFh, but no link to a second line in BASIC's RAM follows. */
    uint64_t link = head->known >= 3 ? read_le(head->bytes + 1, 2) : 1;
    return link == 0 || (link > 0x8000 && link < 0xF380);
}

static ContentKind recognise(const Head *head)
{
    bool for_bload =
        head->known >= BLOAD_HEADER_SIZE && head->bytes[0] == BLOAD_MARK && !holds(head, 0, "\xFE\xFF");
    if (head->size == 0)
        return CONTENT_UNKNOWN;
    if (is_tape(head))
        return CONTENT_TAPE;
    if (is_disk(head))
        return CONTENT_DISK;
    if (has_extension(head->name, "com"))
        return CONTENT_COMMAND;
    if (for_bload && picture_is_named(head->name))
        return CONTENT_PICTURE;
    if (is_cartridge(head))
        return CONTENT_CARTRIDGE;
    if (is_basic(head))
        return CONTENT_BASIC;
    if (has_extension(head->name, "dsk"))
        return CONTENT_DISK;
    if (for_bload ||
        (head->known >= BLOAD_HEADER_SIZE && head->bytes[0] == BLOAD_MARK && head->bytes[2] >= 0x80))
        return CONTENT_BINARY;
    /* Such a file is then refused by the reader of listings, which can name the line at fault. */
    return has_extension(head->name, "bas") || has_extension(head->name, "asc") ? CONTENT_BASIC
                                                                                : CONTENT_UNKNOWN;
}

static bool within_limit(const Content *content, const Head *head)
{
    const char *what = "a program or picture";
    size_t most = LISTING_MAX_SIZE;
    if (content->kind == CONTENT_CARTRIDGE) {
        what = "a cartridge";
        most = TTYMSX_MOST_CARTRIDGE;
    } else if (content->kind == CONTENT_DISK) {
        what = "a disk image";
        most = MOST_DISK;
    } else if (content->kind == CONTENT_TAPE) {
        what = is_wav(head) ? "a WAV tape" : "a CAS tape";
        most = is_wav(head) ? WAV_MAX_SIZE : TAPE_MAX_BYTES;
    } else if (content->kind == CONTENT_BASIC) {
        what = "a listing";
    }
    return head->size <= most ||
           report("%s: too large: the limit for %s is %zu MiB", content->path, what, most >> MIB_BITS);
}

/* Any bytes could be a cartridge's, and any sectors a disk's, unless they are plainly something else. */
static const char *why_not(ContentKind wanted, const Head *head)
{
    bool is_listing =
        listing_kind(head->bytes, head->known) == LISTING_TEXT && is_text(head->bytes, head->known);
    if (wanted == CONTENT_TAPE && !is_tape(head))
        return "not a CAS or WAV tape";
    if (wanted == CONTENT_CARTRIDGE && (is_listing || is_tape(head) || is_disk(head)))
        return "not a cartridge";
    if (wanted == CONTENT_DISK && recognise(head) != CONTENT_DISK &&
        (head->size % TTYMSX_SECTOR_SIZE || is_listing || is_tape(head) || holds(head, 0, "AB")))
        return "not a disk image or a folder";
    return NULL;
}

/* Settles the kind, or says why the file is of no use. */
static bool accept_head(Content *content, const Head *head, ContentKind wanted)
{
    if (head->size == 0)
        return report("%s: the file is empty", content->path);
    content->kind = wanted == CONTENT_UNKNOWN ? recognise(head) : wanted;
    if (content->kind != CONTENT_UNKNOWN) {
        const char *reason = wanted == CONTENT_UNKNOWN ? NULL : why_not(wanted, head);
        return within_limit(content, head) && (!reason || report("%s: %s", content->path, reason));
    }
    if (head->size > TTYMSX_MOST_CARTRIDGE)
        return report("%s: not a known kind of file, and over the 8 MiB limit of a cartridge (a listing's is "
                      "4 MiB, a disk image's 32 MiB)",
                      content->path);
    return report("%s: not a BASIC program, cartridge, disk, tape, picture or BLOAD file", content->path);
}

static void release(FileBytes *file)
{
    if (file->mapped)
        munmap(file->bytes, file->size);
    else
        free(file->bytes);
    *file = (FileBytes){0};
}

/* Only a long WAV, or an archive, is mapped rather than read. */
static bool load(FileBytes *file, const char *path, int descriptor, size_t size)
{
    int error = 0;
    if (size > MOST_DISK) {
        void *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
        if (bytes == MAP_FAILED)
            error = errno;
        else
            *file = (FileBytes){bytes, size, true};
    } else {
        error = host_read_file(path, MOST_DISK, &file->bytes, &file->size);
    }
    if (error == EFBIG)
        return report("%s: too large: the limit for a stream is %d MiB", path, MOST_DISK >> MIB_BITS);
    return !error || report("%s: %s", path, strerror(error));
}

static bool refuse_archive(const Content *content, ArchiveStatus status)
{
    if (status == ARCHIVE_UNSUPPORTED)
        return report("%s: the archive is encrypted, or packed by a method other than deflate",
                      content->path);
    return report("%s: the archive is damaged", content->path);
}

static ArchiveStatus peek_member(const ArchiveMember *member, uint8_t bytes[HEAD_SIZE], Head *head)
{
    *head = (Head){member->name, bytes, member->size < HEAD_SIZE ? member->size : HEAD_SIZE, member->size};
    return archive_unpack(member, bytes, head->known);
}

/* Lower is better. */
static unsigned rank(const Head *head, ContentKind wanted)
{
    ContentKind kind = recognise(head);
    if (wanted != CONTENT_UNKNOWN)
        return kind != wanted;
    return 2 * kind + (strncasecmp(head->name, "AUTOEXEC.", strlen("AUTOEXEC.")) != 0);
}

static bool choose_member(Content *content, ContentKind wanted, ArchiveMember *chosen)
{
    Archive archive = {content->archive.bytes, content->archive.size, 0};
    ArchiveMember member;
    ArchiveStatus status;
    unsigned count = 0, best = UINT32_MAX;
    while ((status = archive_next(&archive, &member)) == ARCHIVE_OK) {
        if (++count > MOST_ARCHIVE_MEMBERS)
            return report("%s: too many files: the limit for an archive is %d", content->path,
                          MOST_ARCHIVE_MEMBERS);
        if (!member.name[0]) {
            int stem = (int)strlen(content->name) - (has_extension(content->name, "gz") ? 3 : 0);
            snprintf(member.name, sizeof member.name, "%.*s", stem, content->name);
        }
        uint8_t bytes[HEAD_SIZE];
        Head head;
        if ((status = peek_member(&member, bytes, &head)) != ARCHIVE_OK)
            break;
        unsigned place = rank(&head, wanted);
        if (place < best) {
            best = place;
            *chosen = member;
        }
    }
    if (status != ARCHIVE_END)
        return refuse_archive(content, status);
    return count > 0 || report("%s: the archive is empty", content->path);
}

static bool unpack(Content *content, ContentKind wanted)
{
    content->archive = content->file;
    content->file = (FileBytes){0};
    ArchiveMember member = {0};
    if (!choose_member(content, wanted, &member))
        return false;
    uint8_t bytes[HEAD_SIZE];
    Head head;
    peek_member(&member, bytes, &head);
    if (archive_recognize(head.bytes, head.known))
        return report("%s: an archive in an archive: the limit is one level", content->path);
    if (!accept_head(content, &head, wanted))
        return false;
    memcpy(content->name, member.name, sizeof content->name);
    content->file = (FileBytes){malloc(member.size + 1), member.size, false};
    if (!content->file.bytes)
        return report("%s: %s", content->path, strerror(ENOMEM));
    ArchiveStatus status = archive_unpack(&member, content->file.bytes, member.size);
    return status == ARCHIVE_OK || refuse_archive(content, status);
}

/* A large file is judged by its head, so that a refusal is quick. */
static bool accept_large(Content *content, int descriptor, size_t size, ContentKind wanted)
{
    uint8_t bytes[HEAD_SIZE];
    if (pread(descriptor, bytes, sizeof bytes, 0) != (ssize_t)sizeof bytes)
        return report("%s: %s", content->path, strerror(errno));
    if (!archive_recognize(bytes, sizeof bytes))
        return accept_head(content, &(Head){content->name, bytes, sizeof bytes, size}, wanted);
    return size <= WAV_MAX_SIZE || report("%s: too large: the limit for an archive is %d MiB", content->path,
                                          WAV_MAX_SIZE >> MIB_BITS);
}

static bool read_content(Content *content, ContentKind wanted)
{
    struct stat status;
    if (strcmp(content->path, "-") == 0 || stat(content->path, &status) != 0 || !S_ISREG(status.st_mode) ||
        status.st_size <= LISTING_MAX_SIZE)
        return load(&content->file, content->path, -1, 0);
    int descriptor = open(content->path, O_RDONLY);
    if (descriptor < 0)
        return report("%s: %s", content->path, strerror(errno));
    size_t size = (size_t)status.st_size;
    bool loaded = accept_large(content, descriptor, size, wanted) &&
                  load(&content->file, content->path, descriptor, size);
    close(descriptor);
    return loaded;
}

bool content_open(Content *content, const char *path, ContentKind wanted)
{
    *content = (Content){.kind = CONTENT_UNKNOWN};
    snprintf(content->path, sizeof content->path, "%s", path);
    const char *slash = strrchr(path, '/');
    snprintf(content->name, sizeof content->name, "%s", slash ? slash + 1 : path);
    bool opened = read_content(content, wanted);
    if (opened) {
        size_t size = content->file.size;
        Head head = {content->name, content->file.bytes, size < HEAD_SIZE ? size : HEAD_SIZE, size};
        opened = archive_recognize(head.bytes, head.known) ? unpack(content, wanted)
                                                           : accept_head(content, &head, wanted);
    }
    if (!opened)
        content_close(content);
    return opened;
}

void content_close(Content *content)
{
    release(&content->file);
    release(&content->archive);
}
