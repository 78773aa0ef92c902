/* The sprite statement that begins with another's keyword. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_SPRITES_H
#define TTYMSX_FIRMWARE_GRAPHICS_SPRITES_H

#include "firmware/firmware.h"

/* COLOR SPRITE and COLOR SPRITE$, entered just past the two keywords. */
void stmt_color_sprite(Firmware *fw);

#endif
