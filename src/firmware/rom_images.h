/* The built-in ROMs' bytes, and the C routine behind each trap in them. firmware.h has the calls to fill
 * them. */
#ifndef TTYMSX_FIRMWARE_ROM_IMAGES_H
#define TTYMSX_FIRMWARE_ROM_IMAGES_H

#include "firmware/kernel.h"

/* Full of traps, none of them bound. NULL if memory runs out; released with free(). */
RomImages *rom_images_create(void);
/* NULL if nothing is bound there. */
FirmwareRoutine *rom_routine(const RomImages *roms, FirmwareRom rom, uint16_t address);

#endif
