/* Batch files. One that starts another is not returned to. */
#ifndef TTYMSX_FIRMWARE_DOS_BATCH_H
#define TTYMSX_FIRMWARE_DOS_BATCH_H

#include "firmware/dos/command_line.h"

/* The words of `command` become %0 to %9. */
void batch_start(Firmware *fw, const DriveFile *file, const uint8_t *command, size_t length);
void batch_stop(Firmware *fw);
bool batch_is_running(Firmware *fw);

/* The next line, with its variables replaced. False, and the batch is over, if there is none. */
bool batch_next_line(Firmware *fw, uint8_t line[COMMAND_ROOM], size_t *length);

#endif
