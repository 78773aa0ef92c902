/* What the rest of the firmware needs of the graphics code. Its statements are in basic/statements.h. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_GRAPHICS_H
#define TTYMSX_FIRMWARE_GRAPHICS_GRAPHICS_H

#include "firmware/firmware.h"

/* GRPPRT and the GRP: device: draws a character at the last point and moves on, charging the time.
 * Does nothing in a text mode, where GRP: must raise Illegal function call itself. */
void graphics_print(Firmware *fw, uint8_t character);

#endif
