/* Function 0Ah: reading a line, with the one before it as a template. */
#ifndef TTYMSX_FIRMWARE_DOS_LINE_EDITOR_H
#define TTYMSX_FIRMWARE_DOS_LINE_EDITOR_H

#include "firmware/firmware.h"

/* The buffer holds its room, the line's length and the characters, with a CR after them if that fits. */
enum { LINE_ROOM, LINE_LENGTH, LINE_TEXT };

/* CTRL-Z is also the end of a batch run's input, so it needs no RETURN after it. */
typedef enum { END_MARK_ENDS_LINE, END_MARK_IGNORED } EndMarkRule;

/* `restart` is as for dos_key. The closing CR is echoed, with no LF. */
void dos_edit_line(Firmware *fw, uint16_t buffer, uint16_t restart, EndMarkRule rule);

#endif
