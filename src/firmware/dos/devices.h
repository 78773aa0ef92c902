/* The devices that DOS lets programs open as files. */
#ifndef TTYMSX_FIRMWARE_DOS_DEVICES_H
#define TTYMSX_FIRMWARE_DOS_DEVICES_H

#include <ttymsx/files.h>

#include "firmware/firmware.h"

/* As in an FCB's device byte. */
typedef enum { DOS_NO_DEVICE = 0, DOS_PRN = 0xFB, DOS_LST, DOS_NUL, DOS_AUX, DOS_CON } DosDevice;

/* The device of that name, whatever the extension. */
DosDevice dos_device_named(const TtymsxName *name);
/* Gives the number of bytes read. The console gives no more than the rest of a line, and 0 at 1Ah. */
size_t dos_device_read(Firmware *fw, DosDevice device, uint8_t *bytes, size_t room);
/* Stops at 1Ah, and then gives false. */
bool dos_device_write(Firmware *fw, DosDevice device, const uint8_t *bytes, size_t count);

/* The auxiliary device is whatever a program has put at F371h and F374h. */
uint8_t dos_auxiliary_read(Firmware *fw);
void dos_auxiliary_write(Firmware *fw, uint8_t byte);

#endif
