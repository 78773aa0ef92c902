/* Takes a command line apart. */
#include "firmware/dos/command_line.h"

#include <string.h>

enum { TOO_LARGE = 100000 };

static bool is_separator(uint8_t character)
{
    return character <= ' ' || character == ',' || character == ';' || character == '=';
}

static bool ends_name(uint8_t character)
{
    return is_separator(character) || strchr(".:/+\"[]", character);
}

bool command_line_ended(CommandLine *line)
{
    while (line->next < line->end && is_separator(*line->next))
        line->next++;
    return line->next == line->end;
}

bool command_line_accept(CommandLine *line, uint8_t capital)
{
    if (command_line_ended(line) || to_capital(*line->next) != capital)
        return false;
    line->next++;
    return true;
}

CommandLine command_line_word(CommandLine *line)
{
    command_line_ended(line);
    const uint8_t *start = line->next;
    while (line->next < line->end && !is_separator(*line->next))
        line->next++;
    return (CommandLine){start, line->next};
}

bool command_line_number(CommandLine *line, unsigned *number)
{
    command_line_ended(line);
    const uint8_t *start = line->next;
    for (*number = 0; line->next < line->end && is_digit(*line->next); line->next++)
        if (*number < TOO_LARGE)
            *number = *number * 10 + *line->next - '0';
    return line->next > start;
}

uint8_t command_line_switch(CommandLine *line)
{
    return command_line_accept(line, '/') && line->next < line->end ? to_capital(*line->next++) : 0;
}

static void read_part(CommandLine *line, uint8_t *part, size_t room)
{
    memset(part, ' ', room);
    for (size_t length = 0; line->next < line->end && !ends_name(*line->next); line->next++) {
        if (*line->next == '*') {
            memset(part + length, '?', room - length);
            length = room;
        } else if (length < room) {
            part[length++] = to_capital(*line->next);
        }
    }
}

FileSpec command_line_file(CommandLine *line)
{
    FileSpec spec = {0};
    if (!command_line_ended(line) && line->end - line->next >= 2 && line->next[1] == ':') {
        uint8_t letter = to_capital(line->next[0]);
        spec.drive = is_capital(letter) ? letter - 'A' + 1 : UINT8_MAX;
        line->next += 2;
    }
    read_part(line, spec.name.bytes, TTYMSX_STEM_LENGTH);
    spec.has_dot = line->next < line->end && *line->next == '.';
    line->next += spec.has_dot;
    read_part(line, spec.name.bytes + TTYMSX_STEM_LENGTH, SHORT_NAME_EXTENSION_LENGTH);
    return spec;
}

DriveFile file_spec_file(Firmware *fw, const FileSpec *spec)
{
    return drive_file(fw, drive_from_number(fw, spec->drive), &spec->name);
}

void file_spec_widen(FileSpec *spec)
{
    if (spec->name.bytes[0] == ' ')
        memset(spec->name.bytes, '?', TTYMSX_STEM_LENGTH);
    if (!spec->has_dot)
        memset(spec->name.bytes + TTYMSX_STEM_LENGTH, '?', SHORT_NAME_EXTENSION_LENGTH);
}
