/* The sprite tables of the current mode. */
#include "firmware/bios/screen.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"

enum {
    PLANES = 32,
    ATTRIBUTE_SIZE = 4,
    SMALL_PATTERN_SIZE = 8,
    LARGE_PATTERN_SIZE = 32,
    PATTERN_TABLE_SIZE = 0x800,
    COLOUR_TABLE_SIZE = 0x200, /* it ends where the attributes begin */
    BELOW_192_LINES = 209,
    BELOW_212_LINES = 217,
};

enum { ATTRIBUTE_Y, ATTRIBUTE_X, ATTRIBUTE_PATTERN, ATTRIBUTE_COLOUR };

bool sprite_table_large(Firmware *fw)
{
    return vram_register(fw, REG_MODE_1) & MODE_1_LARGE_SPRITES;
}

uint16_t sprite_table_pattern(Firmware *fw, uint8_t pattern)
{
    unsigned size = sprite_table_large(fw) ? LARGE_PATTERN_SIZE : SMALL_PATTERN_SIZE;
    return (uint16_t)(fw_peek16(fw, PATBAS) + pattern * size);
}

uint16_t sprite_table_attributes(Firmware *fw, uint8_t plane)
{
    return (uint16_t)(fw_peek16(fw, ATRBAS) + plane * ATTRIBUTE_SIZE);
}

void sprite_table_park(Firmware *fw)
{
    bool sprite_mode_2 = fw_peek(fw, SCRMOD) > SCREEN_LAST_MSX1;
    uint8_t colour = fw_peek(fw, FORCLR);
    unsigned pattern_step = sprite_table_large(fw) ? LARGE_PATTERN_SIZE / SMALL_PATTERN_SIZE : 1;
    uint32_t address = vram_in_active_page(fw, fw_peek16(fw, ATRBAS));
    uint8_t planes[PLANES * ATTRIBUTE_SIZE];
    vram_read_block(fw, address, planes, sizeof planes);
    for (size_t plane = 0; plane < PLANES; plane++) {
        uint8_t *attributes = planes + plane * ATTRIBUTE_SIZE;
        attributes[ATTRIBUTE_Y] = sprite_mode_2 ? BELOW_212_LINES : BELOW_192_LINES;
        attributes[ATTRIBUTE_PATTERN] = (uint8_t)(plane * pattern_step);
        attributes[ATTRIBUTE_COLOUR] = colour;
    }
    vram_write_block(fw, address, planes, sizeof planes);
    if (sprite_mode_2)
        vram_fill(fw, address - COLOUR_TABLE_SIZE, COLOUR_TABLE_SIZE, colour);
}

void sprite_table_clear(Firmware *fw)
{
    if (fw_peek(fw, SCRMOD) == 0)
        return;
    sprite_table_park(fw);
    vram_fill(fw, vram_in_active_page(fw, fw_peek16(fw, PATBAS)), PATTERN_TABLE_SIZE, 0);
    fw_charge(fw, COST_CLRSPR);
}
