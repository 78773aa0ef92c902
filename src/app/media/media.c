#include "app/media/media.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "app/media/memory_disk.h"
#include "app/media/start_plan.h"
#include "app/option_values.h"
#include "app/report.h"
#include "app/session/results.h"

enum { MOST_SRAM = 128 << 10, MOST_KANJI = 256 << 10, SRAM_PATH_SIZE = PATH_MAX + 8 };

static bool is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

/* ---- Disks ---- */

static HostDisk *open_folder(const Media *media, const char *path, HostAccess access, const char *program)
{
    HostDisk *disk =
        host_disk_open_folder(path, media->options->read_only ? HOST_READ_ONLY : access, program);
    if (!disk)
        report("%s: %s", path, strerror(errno));
    return disk;
}

/* Uses up `content`. */
static HostDisk *open_image(const Media *media, Content *content)
{
    bool is_own_file = !content->archive.bytes && strcmp(content->path, "-") != 0;
    HostDisk *disk = host_disk_open_image(is_own_file ? content->path : NULL, content->file.bytes,
                                          content->file.size, media->options->read_only);
    if (!disk)
        report("%s: %s", content->path, strerror(errno));
    content->file = (FileBytes){0};
    content_close(content);
    return disk;
}

static HostDisk *open_disk(const Media *media, const char *path)
{
    if (is_folder(path))
        return open_folder(media, path, HOST_READ_WRITE, NULL);
    Content content;
    return content_open(&content, path, CONTENT_DISK) ? open_image(media, &content) : NULL;
}

static unsigned count_disks(const Media *media)
{
    return (media->disks[0] != NULL) + (media->disks[1] != NULL);
}

static bool add_disk(Media *media, HostDisk *disk, const char *path)
{
    unsigned drive = count_disks(media);
    if (!disk)
        return false;
    if (drive == TTYMSX_DRIVES || media->options->no_disk) {
        host_disk_close(disk);
        return report("%s: %s", path,
                      drive ? "both drives are in use" : "needs a drive, but --no-disk is given");
    }
    host_disk_set_hint(disk, report_about, NULL);
    media->disks[drive] = disk;
    return true;
}

/* Drive A: when nobody has chosen one: the folder of the program FILE, else the current one. */
static bool add_default_drive(Media *media)
{
    const char *program =
        media->program.file.bytes && strcmp(media->program.path, "-") != 0 ? media->program.path : NULL;
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", program ? program : ".");
    const char *folder = dirname(copy);
    return add_disk(media, open_folder(media, folder, HOST_OWN_FILES, program), folder);
}

static bool has_companions(const Content *content)
{
    Archive archive = {content->archive.bytes, content->archive.size, 0};
    ArchiveMember member;
    unsigned count = 0;
    while (archive.size && count < 2 && archive_next(&archive, &member) == ARCHIVE_OK)
        count++;
    return count > 1;
}

/* Puts the program FILE where the guest can load it by `name`, which may start with a drive. */
static bool add_program_drive(Media *media, char name[GUEST_NAME_SIZE])
{
    const Content *program = &media->program;
    bool is_listing = program->kind == CONTENT_BASIC;
    if (!count_disks(media) && !media->options->no_disk &&
        (!program->archive.bytes || (is_listing && !has_companions(program)))) {
        if (!add_default_drive(media))
            return false;
        if (is_listing || host_disk_guest_name(media->disks[0], program->name, name))
            return true;
    } else if (is_listing && (count_disks(media) || media->options->no_disk)) {
        return true;
    }
    size_t prefix = (size_t)snprintf(name, GUEST_NAME_SIZE, "%s", count_disks(media) ? "B:" : "");
    return add_disk(media, memory_disk_make(program, name + prefix), program->path);
}

/* ---- Cartridges ---- */

static void sram_path(const Content *cartridge, char path[SRAM_PATH_SIZE])
{
    snprintf(path, SRAM_PATH_SIZE, "%s.sram", cartridge->path);
}

static TtymsxCartridge describe_cartridge(Media *media, unsigned slot, TtymsxMapper mapper)
{
    const Content *content = &media->cartridges[slot];
    Buffer *sram = &media->srams[slot];
    char path[SRAM_PATH_SIZE];
    sram_path(content, path);
    buffer_free(sram);
    if (host_read_file(path, MOST_SRAM, &sram->bytes, &sram->size) != 0)
        *sram = (Buffer){0};
    return (TtymsxCartridge){content_bytes(content), mapper, content->name, {sram->bytes, sram->size}};
}

static bool is_uniform(TtymsxBytes bytes)
{
    return bytes.size == 0 || memcmp(bytes.data, bytes.data + 1, bytes.size - 1) == 0;
}

static bool store_sram(const Media *media, const Ttymsx *msx, unsigned slot)
{
    TtymsxBytes now = ttymsx_cartridge_info(msx, slot).sram;
    const Buffer *before = &media->srams[slot];
    bool unchanged = before->size && before->size == now.size ? memcmp(before->bytes, now.data, now.size) == 0
                                                              : is_uniform(now);
    if (unchanged || media->options->read_only)
        return true;
    char path[SRAM_PATH_SIZE];
    sram_path(&media->cartridges[slot], path);
    return result_write(path, now.data, now.size);
}

/* ---- Sorting the FILEs ---- */

static bool place(Content *slot, Content *content, const char *refusal)
{
    if (!slot->file.bytes) {
        *slot = *content;
        return true;
    }
    content_close(content);
    return report("%s: %s", content->path, refusal);
}

static bool add_file(Media *media, const char *path, ContentKind wanted)
{
    if (wanted == CONTENT_UNKNOWN && is_folder(path)) {
        media->plan.show_files = true;
        return add_disk(media, open_folder(media, path, HOST_OWN_FILES, NULL), path);
    }
    Content content;
    if (!content_open(&content, path, wanted))
        return false;
    switch (content.kind) {
    case CONTENT_CARTRIDGE:
        return place(&media->cartridges[media->cartridges[0].file.bytes != NULL], &content,
                     "both cartridge slots are in use");
    case CONTENT_DISK:
        media->plan.show_files = true;
        return add_disk(media, open_image(media, &content), path);
    case CONTENT_TAPE:
        return place(&media->tape, &content, "there is a tape already");
    default:
        return place(&media->program, &content, "only one program can be started");
    }
}

static bool add_named_media(Media *media)
{
    const Options *options = media->options;
    for (size_t i = 0; i < options->cartridges.count; i++)
        if (!add_file(media, options->cartridges.words[i], CONTENT_CARTRIDGE))
            return false;
    for (size_t i = 0; i < options->disks.count; i++)
        if (!add_disk(media, open_disk(media, options->disks.words[i]), options->disks.words[i]))
            return false;
    return !options->tape || add_file(media, options->tape, CONTENT_TAPE);
}

static bool load_kanji(Media *media, TtymsxConfig *config)
{
    const char *path = media->options->kanji;
    int error = path ? host_read_file(path, MOST_KANJI, &media->kanji, &config->kanji.size) : 0;
    config->kanji.data = media->kanji;
    return !error || report("%s: %s", path, error == EFBIG ? "a Kanji ROM is 128K or 256K" : strerror(error));
}

static bool describe(Media *media, TtymsxConfig *config)
{
    const WordList *mappers = &media->options->mappers;
    unsigned slot = 0;
    for (; slot < TTYMSX_CARTRIDGES && media->cartridges[slot].file.bytes; slot++)
        config->cartridges[slot] = describe_cartridge(
            media, slot, slot < mappers->count ? mapper_named(mappers->words[slot]) : TTYMSX_MAPPER_GUESS);
    if (mappers->count > slot)
        return report("--mapper %s: there is no cartridge for it", mappers->words[slot]);
    for (unsigned drive = 0; drive < count_disks(media); drive++)
        config->drives[drive] = host_disk_medium(media->disks[drive]);
    config->tape = content_bytes(&media->tape);
    config->record_tape = media->options->tape_out != NULL;
    config->dos_command = (const char *)media->plan.dos_line.bytes;
    config->start_dos = media->options->dos || config->dos_command;
    return load_kanji(media, config);
}

bool media_open(Media *media, const Options *options, TtymsxConfig *config)
{
    *media = (Media){.options = options};
    if (!add_named_media(media))
        return false;
    WordList rest = options->files;
    for (; rest.count && !(media->program.file.bytes && media->program.kind == CONTENT_COMMAND); rest.count--)
        if (!add_file(media, *rest.words++, CONTENT_UNKNOWN))
            return false;

    bool drive_was_chosen = count_disks(media) > 0;
    /* With no program and no disk among the FILEs, they are cartridges or a tape. */
    bool wants_drive = !drive_was_chosen && !options->no_disk && (!options->files.count || options->dos);
    char name[GUEST_NAME_SIZE] = "";
    if (media->program.file.bytes ? !add_program_drive(media, name)
                                  : wants_drive && !add_default_drive(media))
        return false;
    const Content *started = media->program.file.bytes                  ? &media->program
                             : media->tape.file.bytes && !options->tape ? &media->tape
                                                                        : NULL;
    if (!start_plan_make(&media->plan, options, started, name, rest))
        return false;
    config->skip_autostart = !drive_was_chosen || media->plan.has_program;
    return describe(media, config);
}

/* ---- While the machine runs ---- */

static bool change_disk(Media *media, Ttymsx *msx, unsigned drive, HostDisk *disk)
{
    if (!disk)
        return false;
    if (!media->disks[drive]) {
        host_disk_close(disk);
        return report("there is no drive %c: in this machine; start it with --disk", 'A' + drive);
    }
    host_disk_set_hint(disk, report_about, NULL);
    ttymsx_insert_disk(msx, drive, host_disk_medium(disk));
    bool stored = host_disk_close(media->disks[drive]);
    media->disks[drive] = disk;
    return stored;
}

static bool change_tape(Media *media, Ttymsx *msx, Content *tape)
{
    TtymsxError error;
    bool inserted =
        ttymsx_insert_tape(msx, content_bytes(tape), &error) || report("%s: %s", tape->path, error.text);
    content_close(inserted ? &media->tape : tape);
    if (inserted)
        media->tape = *tape;
    return inserted;
}

static bool change_cartridge(Media *media, Ttymsx *msx, Content *content)
{
    if (!store_sram(media, msx, 0)) {
        content_close(content);
        return false;
    }
    Content before = media->cartridges[0];
    media->cartridges[0] = *content;
    TtymsxCartridge cartridge = describe_cartridge(media, 0, TTYMSX_MAPPER_GUESS);
    TtymsxError error;
    if (!ttymsx_insert_cartridge(msx, 0, &cartridge, &error)) {
        media->cartridges[0] = before;
        report("%s: %s", content->path, error.text);
        content_close(content);
        return false;
    }
    content_close(&before);
    ttymsx_reset(msx);
    return true;
}

bool media_insert(Media *media, Ttymsx *msx, unsigned drive, const char *path)
{
    if (is_folder(path))
        return change_disk(media, msx, drive, open_disk(media, path));
    Content content;
    if (!content_open(&content, path, CONTENT_UNKNOWN))
        return false;
    switch (content.kind) {
    case CONTENT_DISK:
        return change_disk(media, msx, drive, open_image(media, &content));
    case CONTENT_TAPE:
        return change_tape(media, msx, &content);
    case CONTENT_CARTRIDGE:
        return change_cartridge(media, msx, &content);
    default:
        content_close(&content);
        return report("%s: not a disk, tape or cartridge", path);
    }
}

static bool store_tape(const char *path, Ttymsx *msx)
{
    size_t size;
    uint8_t *bytes =
        ttymsx_tape_recording(msx, has_extension(path, "wav") ? TTYMSX_TAPE_WAV : TTYMSX_TAPE_CAS, &size);
    bool stored = !bytes || result_write(path, bytes, size);
    free(bytes);
    return stored;
}

bool media_store(Media *media, Ttymsx *msx)
{
    bool stored = !media->options->tape_out || store_tape(media->options->tape_out, msx);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++)
        stored &= store_sram(media, msx, slot);
    return stored;
}

void media_abandon_writes(Media *media)
{
    for (unsigned drive = 0; drive < count_disks(media); drive++)
        host_disk_abandon(media->disks[drive]);
}

bool media_close(Media *media)
{
    bool stored = true;
    for (unsigned drive = 0; drive < TTYMSX_DRIVES; drive++)
        stored &= host_disk_close(media->disks[drive]);
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES; slot++) {
        content_close(&media->cartridges[slot]);
        buffer_free(&media->srams[slot]);
    }
    content_close(&media->tape);
    content_close(&media->program);
    free(media->kanji);
    start_plan_free(&media->plan);
    return stored;
}
