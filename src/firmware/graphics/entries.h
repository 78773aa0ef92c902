/* The parts of graphics_install. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_ENTRIES_H
#define TTYMSX_FIRMWARE_GRAPHICS_ENTRIES_H

#include "firmware/firmware.h"

/* The entries that work on the current cell, in both ROMs. */
void cell_entries_install(Firmware *fw);
/* The SUB-ROM's bit block transfer. */
void block_entries_install(Firmware *fw);

#endif
