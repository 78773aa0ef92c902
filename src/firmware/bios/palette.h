/* The V9938's palette and its copy in VRAM. Nothing here charges time or waits; an MSX1 ignores it all. */
#ifndef TTYMSX_FIRMWARE_BIOS_PALETTE_H
#define TTYMSX_FIRMWARE_BIOS_PALETTE_H

#include "firmware/firmware.h"

/* The default colours that the start-up screens use. */
enum { COLOUR_BLUE = 4, COLOUR_RED = 6, COLOUR_ORANGE = 9, COLOUR_GREEN = 12, COLOUR_WHITE = 15 };

/* A colour as the VDP takes it. */
typedef struct {
    uint8_t red_blue; /* red * 16 + blue */
    uint8_t green;
} PaletteEntry;

/* GETPLT: reads the table in VRAM. */
PaletteEntry palette_get(Firmware *fw, unsigned colour);
/* SETPLT: writes the table and the VDP. */
void palette_set(Firmware *fw, unsigned colour, PaletteEntry entry);
/* INIPLT: the default colours, to both. */
void palette_reset(Firmware *fw);
/* RSTPLT: loads the VDP from the table. */
void palette_restore(Firmware *fw);

#endif
