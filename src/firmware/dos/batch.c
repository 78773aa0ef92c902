/* Batch files. The place in the file is kept in the guest's RAM, since any program may run between lines. */
#include "firmware/dos/batch.h"

#include <string.h>

#include "firmware/dos/layout.h"
#include "formats/buffer.h"
#include "formats/short_name.h"

enum {
    BATCH_DRIVE = RESIDENT_BATCH, /* 1 is A:, and 0 is no batch */
    BATCH_NAME = BATCH_DRIVE + 1,
    BATCH_OFFSET = BATCH_NAME + TTYMSX_NAME_LENGTH,
    BATCH_COMMAND = BATCH_OFFSET + 4, /* padded with zeros */
};

enum { LONGEST_LINE = 1024 };

static void set_offset(Firmware *fw, uint32_t offset)
{
    uint8_t bytes[4];
    write_le(bytes, offset, 4);
    fw_write(fw, dos_resident(fw, BATCH_OFFSET), bytes, sizeof bytes);
}

void batch_start(Firmware *fw, const DriveFile *file, const uint8_t *command, size_t length)
{
    fw_poke(fw, dos_resident(fw, BATCH_DRIVE), file->drive + 1);
    fw_write(fw, dos_resident(fw, BATCH_NAME), short_path_name(&file->path)->bytes, TTYMSX_NAME_LENGTH);
    set_offset(fw, 0);
    fw_fill(fw, dos_resident(fw, BATCH_COMMAND), 0, COMMAND_ROOM);
    fw_write(fw, dos_resident(fw, BATCH_COMMAND), command, length < COMMAND_ROOM ? length : COMMAND_ROOM);
}

void batch_stop(Firmware *fw)
{
    fw_poke(fw, dos_resident(fw, BATCH_DRIVE), 0);
}

bool batch_is_running(Firmware *fw)
{
    return fw_peek(fw, dos_resident(fw, BATCH_DRIVE)) != 0;
}

/* A line ends at CR, LF or both. */
static bool read_line(Firmware *fw, uint8_t text[LONGEST_LINE], size_t *length)
{
    FileSpec spec = {.drive = fw_peek(fw, dos_resident(fw, BATCH_DRIVE))};
    uint8_t offset[4];
    fw_read(fw, dos_resident(fw, BATCH_NAME), spec.name.bytes, TTYMSX_NAME_LENGTH);
    fw_read(fw, dos_resident(fw, BATCH_OFFSET), offset, sizeof offset);
    DriveFile file = file_spec_file(fw, &spec);
    size_t count = LONGEST_LINE, end = 0;
    if (drive_read(fw, &file, read_le32(offset), text, &count) != TTYMSX_DISK_OK || count == 0 ||
        text[0] == CHAR_END_MARK)
        return false;
    while (end < count && text[end] != '\r' && text[end] != '\n' && text[end] != CHAR_END_MARK)
        end++;
    *length = end;
    end += end < count && text[end] == '\r';
    end += end < count && text[end] == '\n';
    set_offset(fw, read_le32(offset) + (uint32_t)end);
    return true;
}

static CommandLine variable(const uint8_t command[COMMAND_ROOM], int number)
{
    CommandLine rest = {command, command + COMMAND_ROOM};
    for (; number > 0; number--)
        command_line_word(&rest);
    return command_line_word(&rest);
}

bool batch_next_line(Firmware *fw, uint8_t line[COMMAND_ROOM], size_t *length)
{
    uint8_t text[LONGEST_LINE], command[COMMAND_ROOM];
    size_t count;
    if (!batch_is_running(fw) || !read_line(fw, text, &count)) {
        batch_stop(fw);
        return false;
    }
    fw_read(fw, dos_resident(fw, BATCH_COMMAND), command, sizeof command);
    *length = 0;
    for (size_t i = 0; i < count; i++) {
        CommandLine part = {text + i, text + i + 1};
        uint8_t after_percent = text[i] == '%' && i + 1 < count ? text[i + 1] : 0;
        if (is_digit(after_percent))
            part = variable(command, text[++i] - '0');
        else if (after_percent == '%')
            i++;
        while (part.next < part.end && *length < COMMAND_ROOM)
            line[(*length)++] = *part.next++;
    }
    return true;
}
