/* BASIC's numbered files. A file is named by the address of its control block. Every function here
 * may raise a BASIC error. */
#ifndef TTYMSX_FIRMWARE_FILES_CHANNEL_H
#define TTYMSX_FIRMWARE_FILES_CHANNEL_H

#include "firmware/files/device.h"

/* Evaluates the string expression at the text pointer as a file's name. */
FileName file_name_evaluate(Firmware *fw);
/* Splits off the device. An unknown one is Bad file name. */
FileName file_name_parse(Firmware *fw, const uint8_t *text, size_t length);
/* Bad file name unless it names one file in eight characters and three. */
const TtymsxName *file_name_single(Firmware *fw, const FileName *name);

static inline bool device_is_drive(uint8_t device)
{
    return device <= DEVICE_LAST_DRIVE;
}

/* Lays FILTAB, NULBUF and closed control blocks for files 0 to `most` under `top`, and sets MAXFIL.
 * Gives FILTAB. */
uint16_t channel_lay_out(Firmware *fw, uint16_t top, uint8_t most);
/* VARPTR(#n): Bad file number above MAXFILES. */
uint16_t channel_block(Firmware *fw, uint8_t number);
/* The same for a file that must be open. */
uint16_t channel_open_block(Firmware *fw, uint8_t number);
/* That file for "[#]n" at the text pointer. */
uint16_t channel_evaluate(Firmware *fw);
FileMode channel_mode(Firmware *fw, uint16_t block);
const FileDevice *channel_device(Firmware *fw, uint16_t block);
/* Refuses a file that PRINT # or INPUT # cannot use; `direction` is FILE_OUTPUT or FILE_INPUT. */
void channel_require(Firmware *fw, uint16_t block, FileMode direction);

void channel_open(Firmware *fw, uint16_t block, const FileRequest *request);
/* Opens file #0, which serves the statements that move a whole file (COPY too, as binary). */
uint16_t channel_open_own(Firmware *fw, const FileName *name, FileMode mode, bool binary);
void channel_close(Firmware *fw, uint16_t block);
void channel_close_all(Firmware *fw);
/* On an error, a break or the prompt: output goes to the screen again, and any load is over. */
void channel_reset(Firmware *fw);

void channel_put(Firmware *fw, uint16_t block, uint8_t byte);
/* The next byte or FILE_END. */
int channel_get(Firmware *fw, uint16_t block);
void channel_push_back(Firmware *fw, uint16_t block, uint8_t byte);
bool channel_at_end(Firmware *fw, uint16_t block);

#endif
