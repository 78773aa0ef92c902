/* Where each screen mode keeps a cell, and what giving it a colour does to its neighbours. */
#include "firmware/graphics/canvas.h"

#include "firmware/bios/screen.h"
#include "firmware/costs.h"

enum {
    BLOCK_SHIFT = 2,
    BLOCK_SIDE = 1 << BLOCK_SHIFT,
    BLOCK_DOTS = BLOCK_SIDE * BLOCK_SIDE,
    LEFT_BLOCK = 0xF0,
    RIGHT_BLOCK = 0x0F,
};

static const CanvasCosts tile_costs = {
    .pset = COST_TILES_PSET,
    .point = COST_TILES_POINT,
    .character = COST_TILES_CHARACTER,
    .draw_command = COST_TILES_DRAW_COMMAND,
    .line = COST_TILES_LINE,
    .line_cell = COST_TILES_LINE_DOT,
    .box = COST_TILES_LINE,
    .fill = COST_TILES_LINE,
    .fill_row = COST_TILES_FILL_ROW,
    .fill_cell = COST_TILES_FILL_DOT,
    .circle = COST_TILES_CIRCLE,
    .circle_radius = COST_TILES_CIRCLE_RADIUS,
    .paint_row = COST_TILES_PAINT_ROW,
    .paint_cell = COST_TILES_PAINT_DOT,
};

static const CanvasCosts block_costs = {
    .pset = COST_BLOCKS_PSET,
    .point = COST_BLOCKS_PSET,
    .character = COST_BLOCKS_CHARACTER,
    .draw_command = COST_TILES_DRAW_COMMAND,
    .line = COST_BLOCKS_LINE,
    .line_cell = COST_BLOCKS_LINE_DOT * BLOCK_SIDE,
    .box = COST_BLOCKS_LINE,
    .fill = COST_BLOCKS_LINE,
    .fill_row = COST_BLOCKS_FILL_ROW * BLOCK_SIDE,
    .fill_cell = COST_BLOCKS_FILL_DOT * BLOCK_DOTS,
    .circle = COST_BLOCKS_CIRCLE,
    .circle_radius = COST_BLOCKS_CIRCLE_RADIUS,
    .paint_row = COST_BLOCKS_PAINT_ROW * BLOCK_SIDE,
    .paint_cell = COST_BLOCKS_PAINT_DOT * BLOCK_DOTS,
};

static const CanvasCosts bitmap_costs = {
    .pset = COST_BITMAP_PSET,
    .point = COST_BITMAP_PSET,
    .character = COST_BITMAP_CHARACTER,
    .draw_command = COST_BITMAP_DRAW_COMMAND,
    .line = COST_BITMAP_LINE,
    .box = COST_BITMAP_BOX,
    .fill = COST_BITMAP_FILL,
    .circle = COST_BITMAP_CIRCLE,
    .circle_radius = COST_BITMAP_CIRCLE_RADIUS,
    .paint_row = COST_BITMAP_PAINT_ROW,
    .paint_cell = COST_BITMAP_PAINT_DOT,
};

Canvas canvas_open(Firmware *fw)
{
    unsigned mode = fw_peek(fw, SCRMOD);
    Canvas canvas = {
        .fw = fw, .mode = mode, .width = VDP_WIDTH, .height = VDP_SHORT_HEIGHT, .colour_bits = 4};
    if (mode >= SCREEN_FIRST_BITMAP && fw->msx2) {
        canvas.kind = CANVAS_BITMAP;
        canvas.costs = &bitmap_costs;
        canvas.width = mode == 6 || mode == 7 ? CANVAS_MOST_WIDTH : VDP_WIDTH;
        canvas.height = CANVAS_MOST_HEIGHT;
        canvas.colour_bits = mode == 6 ? 2 : mode == 8 ? 8 : 4;
        canvas.page_top = fw_peek(fw, ACPAGE) * SCREEN_PAGE_ROWS;
    } else if (mode == 3) {
        canvas.kind = CANVAS_BLOCKS;
        canvas.costs = &block_costs;
        canvas.cell_shift = BLOCK_SHIFT;
        canvas.patterns = fw_peek16(fw, MLTCGP);
    } else {
        canvas.kind = CANVAS_TILES;
        canvas.costs = &tile_costs;
        canvas.patterns = fw_peek16(fw, GRPCGP);
        canvas.colours = fw_peek16(fw, GRPCOL);
    }
    return canvas;
}

unsigned canvas_pages(Firmware *fw, unsigned mode)
{
    uint32_t size = fw->machine->vdp.vram_size;
    if (mode < SCREEN_FIRST_LARGE)
        return size / screen_page_size(mode);
    /* SCREEN 7 and 8 interleave the two halves of a full 128K. */
    return size == VDP_VRAM_MAX ? 2 : 0;
}

uint8_t canvas_last_colour(const Canvas *canvas)
{
    return canvas->mode == 8 ? 255 : canvas->mode == 6 ? 31 : 15;
}

static int clamp(int value, int limit)
{
    return value < 0 ? 0 : value < limit ? value : limit - 1;
}

Point canvas_cell(const Canvas *canvas, Point dot)
{
    return (Point){clamp(dot.x, canvas->width) >> canvas->cell_shift,
                   clamp(dot.y, canvas->height) >> canvas->cell_shift};
}

/* ---- SCREEN 2-4: columns of eight bytes, 32 to a row of the screen ---- */

static uint16_t byte_offset(const Canvas *canvas, Point cell)
{
    unsigned x = (unsigned)cell.x << canvas->cell_shift, y = (unsigned)cell.y;
    return (uint16_t)((y & ~7U) * 32 + (x & ~7U) + (y & 7));
}

static uint8_t cell_mask(const Canvas *canvas, Point cell)
{
    unsigned x = (unsigned)cell.x;
    if (canvas->kind == CANVAS_BLOCKS)
        return x & 1 ? RIGHT_BLOCK : LEFT_BLOCK;
    return 0x80 >> (x & 7);
}

static uint8_t table_read(const Canvas *canvas, uint16_t table, uint16_t offset)
{
    return vdp_peek(&canvas->fw->machine->vdp, (table + offset) & VDP_BANK_MASK);
}

static void table_write(const Canvas *canvas, uint16_t table, uint16_t offset, unsigned value)
{
    Machine *machine = canvas->fw->machine;
    vdp_poke(&machine->vdp, (table + offset) & VDP_BANK_MASK, (uint8_t)value, machine->now);
}

/* A third colour takes the foreground's place, unless no background dot would be left. */
static void colour_tile_dots(const Canvas *canvas, uint16_t offset, unsigned mask, unsigned colour)
{
    unsigned pattern = table_read(canvas, canvas->patterns, offset);
    unsigned pair = table_read(canvas, canvas->colours, offset);
    unsigned foreground = pair >> 4, background = pair & 0x0F;
    if (colour != foreground && colour != background) {
        if ((pattern | mask) == 0xFF)
            background = colour;
        else
            foreground = colour;
        table_write(canvas, canvas->colours, offset, foreground << 4 | background);
    }
    table_write(canvas, canvas->patterns, offset, colour == background ? pattern & ~mask : pattern | mask);
}

static void colour_tile_run(const Canvas *canvas, Point cell, int length, unsigned colour)
{
    while (length > 0) {
        int skipped = cell.x & 7;
        int count = length < 8 - skipped ? length : 8 - skipped;
        uint16_t offset = byte_offset(canvas, cell);
        if (count == 8) {
            table_write(canvas, canvas->patterns, offset, 0);
            table_write(canvas, canvas->colours, offset, colour);
        } else {
            colour_tile_dots(canvas, offset, (0xFF00U >> count & 0xFF) >> skipped, colour);
        }
        cell.x += count;
        length -= count;
    }
}

static void colour_block(const Canvas *canvas, Point cell, unsigned colour)
{
    uint16_t offset = byte_offset(canvas, cell);
    unsigned mask = cell_mask(canvas, cell);
    unsigned other = table_read(canvas, canvas->patterns, offset) & ~mask;
    table_write(canvas, canvas->patterns, offset, other | (colour * 0x11 & mask));
}

/* ---- Any mode ---- */

static uint8_t read_bitmap(const Canvas *canvas, Point cell)
{
    uint32_t dot = (uint32_t)(canvas->page_top + cell.y) * (uint32_t)canvas->width + (uint32_t)cell.x;
    uint32_t bit = dot * canvas->colour_bits;
    uint8_t byte = vdp_peek(&canvas->fw->machine->vdp, bit / 8 % VDP_VRAM_MAX);
    return (uint8_t)(byte << bit % 8) >> (8 - canvas->colour_bits);
}

uint8_t canvas_read(const Canvas *canvas, Point cell)
{
    if (canvas->kind == CANVAS_BITMAP)
        return read_bitmap(canvas, cell);
    uint16_t offset = byte_offset(canvas, cell);
    uint8_t pattern = table_read(canvas, canvas->patterns, offset), mask = cell_mask(canvas, cell);
    if (canvas->kind == CANVAS_BLOCKS)
        return mask == LEFT_BLOCK ? pattern >> 4 : pattern & 0x0F;
    uint8_t pair = table_read(canvas, canvas->colours, offset);
    return pattern & mask ? pair >> 4 : pair & 0x0F;
}

void canvas_plot(const Canvas *canvas, Point cell, Ink ink)
{
    if (canvas->kind == CANVAS_BITMAP)
        engine_plot(canvas->fw, (Point){cell.x, canvas->page_top + cell.y}, ink);
    else if (canvas->kind == CANVAS_BLOCKS)
        colour_block(canvas, cell, ink.colour & 0x0F);
    else
        colour_tile_dots(canvas, byte_offset(canvas, cell), cell_mask(canvas, cell), ink.colour & 0x0F);
}

void canvas_run(const Canvas *canvas, Point first, int length, uint8_t colour)
{
    if (canvas->kind == CANVAS_TILES) {
        colour_tile_run(canvas, first, length, colour & 0x0F);
    } else if (canvas->kind == CANVAS_BLOCKS) {
        for (int i = 0; i < length; i++)
            colour_block(canvas, (Point){first.x + i, first.y}, colour & 0x0F);
    } else if (length > 0) {
        Area row = {{first.x, canvas->page_top + first.y}, length, 1, 0};
        engine_fill(canvas->fw, row, (Ink){colour, OPERATION_PSET});
    }
}

Point canvas_cursor(const Canvas *canvas)
{
    uint16_t place = fw_peek16(canvas->fw, CLOC);
    uint8_t mask = fw_peek(canvas->fw, CMASK);
    if (canvas->kind == CANVAS_BITMAP)
        return (Point){place, mask};
    uint16_t offset = place - canvas->patterns;
    int x = offset & 0xF8;
    for (unsigned bit = 0x80; bit > 1 && !(mask & bit); bit >>= 1)
        x++;
    return (Point){x >> canvas->cell_shift, (offset >> 8) * 8 + (offset & 7)};
}

void canvas_set_cursor(const Canvas *canvas, Point cell)
{
    bool bitmap = canvas->kind == CANVAS_BITMAP;
    fw_poke16(canvas->fw, CLOC, (uint16_t)(bitmap ? cell.x : canvas->patterns + byte_offset(canvas, cell)));
    fw_poke(canvas->fw, CMASK, bitmap ? (uint8_t)cell.y : cell_mask(canvas, cell));
}
