/* SPRITE$, PUT SPRITE and COLOR SPRITE. */

#include <string.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/sprite_table.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"
#include "firmware/graphics/arguments.h"
#include "firmware/program/tokens.h"

enum { LAST_PLANE = SPRITES - 1, EARLY_CLOCK_DOTS = 32, LAST_LINE_COLOUR = COLOUR_EC - 1 };

/* From SCREEN 4 on, each line of a sprite has a colour byte of its own. */
static bool has_line_colours(Firmware *fw)
{
    return fw->msx2 && fw_peek(fw, SCRMOD) > SCREEN_LAST_MSX1;
}

static uint32_t attribute_address(Firmware *fw, unsigned plane, unsigned attribute)
{
    return vram_in_active_page(fw, (uint16_t)(sprite_table_attributes(fw, (uint8_t)plane) + attribute));
}

static uint32_t line_colours_address(Firmware *fw, unsigned plane)
{
    return vram_in_active_page(fw,
                               (uint16_t)(fw_peek16(fw, ATRBAS) - COLOUR_TABLE_SIZE + plane * COLOUR_LINES));
}

/* $(n) */
static uint32_t argument_pattern(Firmware *fw)
{
    basic_expect(fw, '$');
    uint8_t number = basic_byte_argument(fw);
    fw_charge(fw, has_line_colours(fw) ? COST_SPRITE_PATTERN_2 : COST_SPRITE_PATTERN_1);
    return vram_in_active_page(fw, sprite_table_pattern(fw, number));
}

void stmt_sprite(Firmware *fw)
{
    basic_require(fw, fw_peek(fw, SCRMOD) != 0);
    uint32_t address = argument_pattern(fw);
    basic_expect(fw, TOKEN_EQUAL);
    BasicText text;
    basic_eval_text(fw, &text);
    if (text.length < LARGE_PATTERN_SIZE)
        memset(text.bytes + text.length, 0, LARGE_PATTERN_SIZE - text.length);
    vram_write_block(fw, address, text.bytes, sprite_table_pattern_size(fw));
}

Value fn_sprite(Firmware *fw)
{
    uint32_t address = argument_pattern(fw);
    uint8_t bytes[LARGE_PATTERN_SIZE];
    size_t size = sprite_table_pattern_size(fw);
    vram_read_block(fw, address, bytes, size);
    return basic_make_string(fw, bytes, size);
}

/* Replaces the bits in `mask` of each colour byte that the plane has. */
static void change_colours(Firmware *fw, unsigned plane, uint8_t mask, uint8_t bits)
{
    bool by_line = has_line_colours(fw);
    uint32_t address =
        by_line ? line_colours_address(fw, plane) : attribute_address(fw, plane, ATTRIBUTE_COLOUR);
    size_t count = by_line ? COLOUR_LINES : 1;
    uint8_t colours[COLOUR_LINES];
    vram_read_block(fw, address, colours, count);
    bool changed = false;
    for (size_t i = 0; i < count; i++) {
        changed |= (colours[i] & mask) != bits;
        colours[i] = (colours[i] & ~mask) | bits;
    }
    if (changed)
        vram_write_block(fw, address, colours, count);
}

static bool is_combined(Firmware *fw, unsigned plane)
{
    if (plane > LAST_PLANE || !has_line_colours(fw))
        return false;
    uint8_t colours[COLOUR_LINES], any = 0;
    vram_read_block(fw, line_colours_address(fw, plane), colours, sizeof colours);
    for (size_t i = 0; i < sizeof colours; i++)
        any |= colours[i];
    return any & COLOUR_CC;
}

static void move_sprite(Firmware *fw, unsigned plane, Point at)
{
    bool early = at.x < 0;
    const uint8_t place[] = {
        [ATTRIBUTE_Y] = (uint8_t)at.y, [ATTRIBUTE_X] = (uint8_t)(early ? at.x + EARLY_CLOCK_DOTS : at.x)};
    change_colours(fw, plane, COLOUR_EC, early ? COLOUR_EC : 0);
    do
        vram_write_block(fw, attribute_address(fw, plane, ATTRIBUTE_Y), place, sizeof place);
    while (is_combined(fw, ++plane));
}

void stmt_put_sprite(Firmware *fw)
{
    basic_require(fw, fw_peek(fw, SCRMOD) != 0);
    bool by_line = has_line_colours(fw);
    unsigned part_cost = by_line ? COST_PUT_SPRITE_2_PART : COST_PUT_SPRITE_1_PART;
    unsigned plane = (unsigned)basic_eval_range(fw, 0, LAST_PLANE);
    basic_expect(fw, ',');
    fw_charge(fw, by_line ? COST_PUT_SPRITE_2 : COST_PUT_SPRITE_1);
    if (basic_peek(fw) != ',')
        move_sprite(fw, plane, argument_point(fw));
    if (argument_follows(fw)) {
        int colour = basic_eval_range(fw, 0, by_line ? LAST_LINE_COLOUR : COLOUR_CODE);
        change_colours(fw, plane, (uint8_t)~COLOUR_EC, (uint8_t)colour);
        fw_charge(fw, part_cost);
    }
    if (argument_follows(fw)) {
        int step = (int)sprite_table_pattern_size(fw) / SMALL_PATTERN_SIZE;
        int pattern = basic_eval_range(fw, 0, UINT8_MAX / step) * step;
        vram_write(fw, attribute_address(fw, plane, ATTRIBUTE_PATTERN), (uint8_t)pattern);
        fw_charge(fw, part_cost);
    }
}

void stmt_color_sprite(Firmware *fw)
{
    basic_require(fw, has_line_colours(fw));
    bool from_string = basic_accept(fw, '$');
    uint8_t plane = basic_byte_argument(fw);
    basic_require(fw, plane <= LAST_PLANE);
    basic_expect(fw, TOKEN_EQUAL);
    uint32_t address = line_colours_address(fw, plane);
    if (from_string) {
        BasicText text;
        basic_eval_text(fw, &text);
        vram_write_block(fw, address, text.bytes, text.length < COLOUR_LINES ? text.length : COLOUR_LINES);
    } else {
        vram_fill(fw, address, COLOUR_LINES, (uint8_t)basic_eval_range(fw, 0, LAST_LINE_COLOUR));
    }
    fw_charge(fw, COST_SPRITE_PATTERN_2);
}
