/* Taking a command line apart: words, numbers, switches and file names. */
#ifndef TTYMSX_FIRMWARE_DOS_COMMAND_LINE_H
#define TTYMSX_FIRMWARE_DOS_COMMAND_LINE_H

#include "firmware/disk/drive.h"

enum { COMMAND_ROOM = 127 };

/* What is left to read. */
typedef struct {
    const uint8_t *next, *end;
} CommandLine;

/* A part that is not given is 0 or blank. */
typedef struct {
    uint8_t drive; /* 1 is A: */
    TtymsxName name;
    bool has_dot;
} FileSpec;

/* These first pass any blanks, commas, semicolons and equals signs. */
bool command_line_ended(CommandLine *line);
bool command_line_accept(CommandLine *line, uint8_t capital);
CommandLine command_line_word(CommandLine *line);
bool command_line_number(CommandLine *line, unsigned *number);
/* The letter after a slash, as a capital; 0 if no switch comes next. */
uint8_t command_line_switch(CommandLine *line);
/* Too long a part is cut, and a `*` becomes `?`s. */
FileSpec command_line_file(CommandLine *line);

DriveFile file_spec_file(Firmware *fw, const FileSpec *spec);
/* Makes `?`s of the name if it is blank, and of the extension if there is no dot. */
void file_spec_widen(FileSpec *spec);

#endif
