/* Loading BASIC programs, from a file or from bytes that the host holds. */
#ifndef TTYMSX_FIRMWARE_FILES_PROGRAM_FILE_H
#define TTYMSX_FIRMWARE_FILES_PROGRAM_FILE_H

#include "firmware/files/device.h"

/* Replaces the program as LOAD does: tokenised after FFh, else lines in the MSX's characters that end
 * in CR. It may yield, so the bytes must outlast the call; it may raise a BASIC error. */
void program_load_bytes(Firmware *fw, const uint8_t *bytes, size_t size);
/* Does what RUN "name" does. */
_Noreturn void program_run_named(Firmware *fw, const FileName *name);

#endif
