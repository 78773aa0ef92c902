/* The sprite tables of the current mode. */
#ifndef TTYMSX_FIRMWARE_BIOS_SPRITE_TABLE_H
#define TTYMSX_FIRMWARE_BIOS_SPRITE_TABLE_H

#include "firmware/firmware.h"
#include "video/sprites.h"

enum { SMALL_PATTERN_SIZE = 8, LARGE_PATTERN_SIZE = 32 };
/* From SCREEN 4 on each line of a sprite has a colour, in a table that ends where the attributes begin. */
enum { COLOUR_LINES = 16, COLOUR_TABLE_SIZE = SPRITES * COLOUR_LINES };

/* The bytes of a pattern, at the size of sprite that is in force. */
unsigned sprite_table_pattern_size(Firmware *fw);
/* CALPAT and CALATR: offsets in the active page. */
uint16_t sprite_table_pattern(Firmware *fw, uint8_t pattern);
uint16_t sprite_table_attributes(Firmware *fw, uint8_t plane);
/* Moves every plane off the screen, with its own pattern and the foreground colour. Charges nothing. */
void sprite_table_park(Firmware *fw);
/* CLRSPR: also clears the patterns. Charges its time. */
void sprite_table_clear(Firmware *fw);

#endif
