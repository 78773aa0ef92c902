/* Moving a whole binary file, for BLOAD, BSAVE and tokenised programs. A disk is reached with no control
 * block, since what is loaded may overwrite those; and no time passes until the end, so that a run never
 * stops with such a file half written. */
#ifndef TTYMSX_FIRMWARE_FILES_TRANSFER_H
#define TTYMSX_FIRMWARE_FILES_TRANSFER_H

#include "firmware/files/device.h"

enum { TRANSFER_PIECE = 1024 };

typedef struct {
    bool on_disk;
    DriveFile file;
    uint16_t block; /* on any other device */
    uint32_t moved;
} Transfer;

Transfer transfer_open(Firmware *fw, const FileName *name, FileMode mode);
/* Gives the number of bytes read, which is less only at the file's end. */
size_t transfer_read(Firmware *fw, Transfer *transfer, uint8_t *bytes, size_t count);
void transfer_write(Firmware *fw, Transfer *transfer, const uint8_t *bytes, size_t count);
void transfer_close(Firmware *fw, const Transfer *transfer);

#endif
