/* Finds, parks and clears the sprites in VRAM. */
#include "firmware/bios/sprite_table.h"

#include "firmware/bios/screen.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"

enum { BELOW_192_LINES = 209, BELOW_212_LINES = 217 };

unsigned sprite_table_pattern_size(Firmware *fw)
{
    return vram_register(fw, R_MODE_1) & R1_SI ? LARGE_PATTERN_SIZE : SMALL_PATTERN_SIZE;
}

uint16_t sprite_table_pattern(Firmware *fw, uint8_t pattern)
{
    return (uint16_t)(fw_peek16(fw, PATBAS) + pattern * sprite_table_pattern_size(fw));
}

uint16_t sprite_table_attributes(Firmware *fw, uint8_t plane)
{
    return (uint16_t)(fw_peek16(fw, ATRBAS) + plane * ATTRIBUTE_SIZE);
}

void sprite_table_park(Firmware *fw)
{
    bool sprite_mode_2 = fw_peek(fw, SCRMOD) > SCREEN_LAST_MSX1;
    uint8_t colour = fw_peek(fw, FORCLR);
    unsigned pattern_step = sprite_table_pattern_size(fw) / SMALL_PATTERN_SIZE;
    uint32_t address = vram_in_active_page(fw, fw_peek16(fw, ATRBAS));
    uint8_t planes[SPRITES * ATTRIBUTE_SIZE];
    vram_read_block(fw, address, planes, sizeof planes);
    for (size_t plane = 0; plane < SPRITES; plane++) {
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
    if (fw->msx2 && fw_peek(fw, SCRMOD) == 0)
        return;
    sprite_table_park(fw);
    vram_fill(fw, vram_in_active_page(fw, fw_peek16(fw, PATBAS)), SPRITE_PATTERNS_SIZE, 0);
    fw_charge(fw, COST_CLRSPR);
}
