/* What other statements borrow from FILES and COPY. */
#ifndef TTYMSX_FIRMWARE_DISK_DIRECTORY_H
#define TTYMSX_FIRMWARE_DISK_DIRECTORY_H

#include "firmware/files/device.h"

/* Prints a name as FILES does, and what must follow it for the next to fit the row. */
void directory_print_name(Firmware *fw, const TtymsxName *name);
/* COPY from one file to another; `to` is NULL if there is no TO. */
void directory_copy(Firmware *fw, const FileName *from, const FileName *to);

#endif
