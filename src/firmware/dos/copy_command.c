/* COPY: of one file or many, to files or devices, and joining files with a plus sign or a wildcard. */
#include <string.h>

#include "firmware/costs.h"
#include "firmware/dos/console.h"
#include "firmware/dos/devices.h"
#include "firmware/dos/shell.h"
#include "formats/short_name.h"

enum { MOST_SOURCES = COMMAND_ROOM / 2 };

/* In text, 1Ah ends what is read and is added to what is written. */
typedef enum { FORM_UNSAID, FORM_TEXT, FORM_BINARY } Form;

typedef struct {
    FileSpec spec;
    Form form;
} Operand;

typedef struct {
    Firmware *fw;
    Operand sources[MOST_SOURCES], target;
    unsigned source_count;
    bool joins;
    unsigned copied;

    /* The file or device being written. */
    DriveFile file;
    DosDevice device;
    uint32_t size;
} Copy;

/* A switch holds for the name before it and for all that follow. */
static void read_switches(Firmware *fw, CommandLine *line, Form *form)
{
    for (uint8_t letter; (letter = command_line_switch(line)) != 0;) {
        if (letter == 'A' || letter == 'B')
            *form = letter == 'A' ? FORM_TEXT : FORM_BINARY;
        else if (letter != 'V')
            shell_fail(fw, "Invalid parameter");
    }
}

static Operand read_operand(Firmware *fw, CommandLine *line, Form *form)
{
    FileSpec spec = command_line_file(line);
    read_switches(fw, line, form);
    return (Operand){spec, *form};
}

static void read_operands(Copy *copy, CommandLine *line)
{
    Form form = FORM_UNSAID;
    read_switches(copy->fw, line, &form);
    do
        copy->sources[copy->source_count++] = read_operand(copy->fw, line, &form);
    while (copy->source_count < MOST_SOURCES && command_line_accept(line, '+'));
    copy->target = read_operand(copy->fw, line, &form);
    if (short_name_is_blank(&copy->sources[0].spec.name))
        shell_fail(copy->fw, "File name missing");
    if (!command_line_ended(line))
        shell_fail(copy->fw, "Invalid parameter");
    if (short_name_is_blank(&copy->target.spec.name))
        file_spec_widen(&copy->target.spec);
}

static bool is_text(const Copy *copy, const Operand *operand)
{
    bool from_device = dos_device_named(&copy->sources[0].spec.name) != DOS_NO_DEVICE;
    return operand->form == FORM_TEXT || (operand->form == FORM_UNSAID && (copy->joins || from_device));
}

static bool is_target(const Copy *copy, const DriveFile *file)
{
    return copy->device == DOS_NO_DEVICE && file->drive == copy->file.drive &&
           short_path_equal(&file->path, &copy->file.path);
}

/* False once a device wants no more. */
static bool put(Copy *copy, const uint8_t *bytes, size_t count)
{
    if (copy->device != DOS_NO_DEVICE)
        return dos_device_write(copy->fw, copy->device, bytes, count);
    shell_check(copy->fw, drive_write(copy->fw, &copy->file, copy->size, bytes, count));
    copy->size += (uint32_t)count;
    return true;
}

static void append(Copy *copy, const DriveFile *source, bool text)
{
    Firmware *fw = copy->fw;
    DosDevice device = dos_device_named(short_path_name(&source->path));
    uint8_t bytes[DRIVE_PIECE_SIZE];
    for (uint32_t offset = 0;; offset += sizeof bytes) {
        size_t count = sizeof bytes;
        if (device != DOS_NO_DEVICE)
            count = dos_device_read(fw, device, bytes, count);
        else
            shell_check(fw, drive_read(fw, source, offset, bytes, &count));
        fw_charge(fw, count * COST_DISK_BYTE);
        const uint8_t *mark = text ? memchr(bytes, CHAR_END_MARK, count) : NULL;
        if (count == 0 || !put(copy, bytes, mark ? (size_t)(mark - bytes) : count) || mark)
            return;
    }
}

/* A target that is also the first source is written over itself, which leaves it as it was. */
static void open_target(Copy *copy, const DriveFile *first_source)
{
    FileSpec spec = copy->target.spec;
    spec.name = short_name_fill(&spec.name, short_path_name(&first_source->path));
    copy->file = file_spec_file(copy->fw, &spec);
    copy->device = dos_device_named(&spec.name);
    copy->size = 0;
    if (is_target(copy, first_source) && !copy->joins)
        shell_fail(copy->fw, "File cannot be copied onto itself");
    if (copy->device == DOS_NO_DEVICE && !is_target(copy, first_source))
        shell_check(copy->fw, drive_create(copy->fw, &copy->file));
}

static void close_target(Copy *copy)
{
    static const uint8_t end_mark = CHAR_END_MARK;
    if (is_text(copy, &copy->target))
        put(copy, &end_mark, 1);
    if (copy->device == DOS_NO_DEVICE) {
        shell_check(copy->fw, drive_resize(copy->fw, &copy->file, copy->size));
        shell_check(copy->fw, drive_close(copy->fw, &copy->file));
    }
    copy->copied++;
}

/* The next file that a source names. A device is found once. */
static bool next_match(Firmware *fw, const FileSpec *spec, DriveSearch *search, DriveFile *file)
{
    *file = file_spec_file(fw, spec);
    if (dos_device_named(&spec->name) != DOS_NO_DEVICE)
        return search->index++ == 0;
    TtymsxFileInfo info;
    TtymsxDiskStatus status = drive_search(fw, file, search, &info);
    if (status == TTYMSX_DISK_NOT_FOUND)
        return false;
    shell_check(fw, status);
    *file = drive_file(fw, file->drive, &info.name);
    return true;
}

static void announce(const Copy *copy, const FileSpec *spec, const DriveFile *file)
{
    char text[SHORT_NAME_TEXT_SIZE];
    short_name_text(short_path_name(&file->path), text);
    if (short_name_has_wildcard(&spec->name))
        dos_print(copy->fw, "%s\n", text);
}

/* Adds the files that a source names from `search` on. The target itself is never read again. */
static void append_matches(Copy *copy, const Operand *source, DriveSearch *search)
{
    for (DriveFile file; next_match(copy->fw, &source->spec, search, &file);) {
        if (!is_target(copy, &file)) {
            announce(copy, &source->spec, &file);
            append(copy, &file, is_text(copy, source));
        }
    }
}

/* Checked before anything is written: a missing source, or one that is also the target, would lose data. */
static void check_later_source(const Copy *copy, const Operand *source)
{
    DriveFile file, target = file_spec_file(copy->fw, &copy->target.spec);
    if (short_name_has_wildcard(&source->spec.name))
        return;
    if (!next_match(copy->fw, &source->spec, &(DriveSearch){0}, &file))
        shell_check(copy->fw, TTYMSX_DISK_NOT_FOUND);
    if (file.drive == target.drive && short_path_equal(&file.path, &target.path))
        shell_fail(copy->fw, "File cannot be copied onto itself");
}

/* Writes the target that begins with one of the first source's files. With no wildcard in its name it is the
 * only target, and takes the rest of them too. */
static void write_target(Copy *copy, const DriveFile *file, DriveSearch *search)
{
    const Operand *first = &copy->sources[0];
    bool only_target = !short_name_has_wildcard(&copy->target.spec.name);
    open_target(copy, file);
    announce(copy, &first->spec, file);
    append(copy, file, is_text(copy, first));
    if (only_target)
        append_matches(copy, first, search);
    for (unsigned i = 1; i < copy->source_count; i++) {
        Operand source = copy->sources[i];
        if (!only_target)
            source.spec.name = short_name_fill(&source.spec.name, short_path_name(&file->path));
        append_matches(copy, &source, &(DriveSearch){0});
    }
    close_target(copy);
}

void command_copy(Firmware *fw, CommandLine *arguments)
{
    Copy copy = {.fw = fw};
    read_operands(&copy, arguments);
    const Operand *first = &copy.sources[0];
    bool one_target = !short_name_has_wildcard(&copy.target.spec.name);
    copy.joins = copy.source_count > 1 || (one_target && short_name_has_wildcard(&first->spec.name));
    for (unsigned i = 1; i < copy.source_count; i++)
        check_later_source(&copy, &copy.sources[i]);

    DriveSearch search = {0};
    for (DriveFile file; next_match(fw, &first->spec, &search, &file);)
        write_target(&copy, &file, &search);
    if (copy.copied == 0)
        shell_check(fw, TTYMSX_DISK_NOT_FOUND);
    dos_fresh_line(fw);
    dos_print(fw, "%5u file%s copied\n", copy.copied, copy.copied == 1 ? "" : "s");
}
