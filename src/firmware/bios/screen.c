/* Sets the screen modes up, clears them and colours them. */
#include "firmware/bios/screen.h"

#include "firmware/bios/console.h"
#include "firmware/bios/font.h"
#include "firmware/bios/install.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/slots.h"
#include "firmware/bios/sprite_table.h"
#include "firmware/bios/vram.h"
#include "firmware/bios/window.h"

enum {
    MODE_0_BITS = R0_M3 | R0_M4 | R0_M5,
    MODE_1_BITS = R1_M1 | R1_M2,
    WIDE_MODE_0 = R0_M4,
    WIDE_PATTERNS = 0x1000,
    NAME_COUNT = WINDOW_COLUMNS_TILES * WINDOW_ROWS,
    TILE_TABLE_SIZE = NAME_COUNT * GLYPH_SIZE,
    BLOCK_TABLE_SIZE = 0x600,
    COLOUR_GROUPS = 32,
};

typedef enum { LAYOUT_TEXT, LAYOUT_CHARACTERS, LAYOUT_TILES, LAYOUT_BLOCKS, LAYOUT_BITMAP } Layout;

typedef struct {
    Layout layout;
    uint8_t mode_0, mode_1;
    uint16_t sprite_attributes, sprite_patterns; /* of the modes that have no BASE values in RAM */
    uint32_t cost, clear_cost;
} Mode;

static const Mode modes[SCREEN_LAST + 1] = {
    {LAYOUT_TEXT, 0, R1_M1, 0, 0, COST_SCREEN_TEXT, COST_CLS_TEXT40},
    {LAYOUT_CHARACTERS, 0, 0, 0, 0, COST_SCREEN_TEXT, COST_CLS_TEXT32},
    {LAYOUT_TILES, R0_M3, 0, 0, 0, COST_SCREEN_TILES, COST_CLS_TILES},
    {LAYOUT_BLOCKS, 0, R1_M2, 0, 0, COST_SCREEN_BLOCKS, COST_CLS_BLOCKS},
    {LAYOUT_TILES, R0_M4, 0, 0x1E00, 0x3800, COST_SCREEN_TILES, COST_CLS_TILES},
    {LAYOUT_BITMAP, R0_M3 | R0_M4, 0, 0x7600, 0x7800, COST_SCREEN_BITMAP, COST_CLS_BITMAP},
    {LAYOUT_BITMAP, R0_M5, 0, 0x7600, 0x7800, COST_SCREEN_BITMAP, COST_CLS_BITMAP},
    {LAYOUT_BITMAP, R0_M3 | R0_M5, 0, 0xFA00, 0xF000, COST_SCREEN_BIG_BITMAP, COST_CLS_BIG_BITMAP},
    {LAYOUT_BITMAP, MODE_0_BITS, 0, 0xFA00, 0xF000, COST_SCREEN_BIG_BITMAP, COST_CLS_BIG_BITMAP},
};

/* A program may have poked anything into SCRMOD. */
static unsigned known_mode(Firmware *fw, unsigned mode)
{
    unsigned last = fw->msx2 ? SCREEN_LAST : SCREEN_LAST_MSX1;
    return mode < last ? mode : last;
}

static unsigned current_mode(Firmware *fw)
{
    return known_mode(fw, fw_peek(fw, SCRMOD));
}

bool screen_is_wide(Firmware *fw)
{
    return fw->msx2 && fw_peek(fw, LINL40) > WINDOW_COLUMNS_TEXT;
}

uint16_t screen_table(Firmware *fw, unsigned mode, ScreenTable table)
{
    mode = known_mode(fw, mode);
    if (mode <= SCREEN_LAST_MSX1)
        return fw_peek16(fw, (uint16_t)(TXTNAM + 2 * (mode * SCREEN_TABLES + table)));
    if (table == TABLE_SPRITE_ATTRIBUTES)
        return modes[mode].sprite_attributes;
    if (table == TABLE_SPRITE_PATTERNS)
        return modes[mode].sprite_patterns;
    return mode < SCREEN_FIRST_BITMAP ? fw_peek16(fw, (uint16_t)(GRPNAM + 2 * table)) : 0;
}

static uint16_t pattern_table(Firmware *fw, unsigned mode)
{
    return mode == 0 && screen_is_wide(fw) ? WIDE_PATTERNS : screen_table(fw, mode, TABLE_PATTERNS);
}

void screen_set_tables(Firmware *fw, unsigned mode)
{
    fw_poke16(fw, NAMBAS, screen_table(fw, mode, TABLE_NAMES));
    if (mode < SCREEN_FIRST_BITMAP)
        fw_poke16(fw, CGPBAS, pattern_table(fw, mode));
    if (mode > 0) {
        fw_poke16(fw, PATBAS, screen_table(fw, mode, TABLE_SPRITE_PATTERNS));
        fw_poke16(fw, ATRBAS, screen_table(fw, mode, TABLE_SPRITE_ATTRIBUTES));
    }
}

/* A table's register holds its address from these bits up. */
enum {
    NAMES_SHIFT = 10,
    COLOURS_SHIFT = 6,
    PATTERNS_SHIFT = 11,
    ATTRIBUTES_SHIFT = 7,
    BITMAP_PAGE_SHIFT = 5,
};

/* In the newer modes the low bits of a table's register are a mask on its addresses, and must be ones. */
static void set_sprite_registers(Firmware *fw, unsigned mode, uint32_t page)
{
    uint32_t attributes = page + screen_table(fw, mode, TABLE_SPRITE_ATTRIBUTES);
    uint32_t patterns = page + screen_table(fw, mode, TABLE_SPRITE_PATTERNS);
    vram_set_register(fw, R_SPRITE_ATTRIBUTES,
                      (uint8_t)(attributes >> ATTRIBUTES_SHIFT | (mode > SCREEN_LAST_MSX1 ? 0x03 : 0)));
    vram_set_register(fw, R_SPRITE_PATTERNS, (uint8_t)(patterns >> PATTERNS_SHIFT));
    if (fw->msx2)
        vram_set_register(fw, R_SPRITE_ATTRIBUTES_HIGH, (uint8_t)(attributes >> ATTRIBUTES_SHIFT >> 8));
}

static void set_character_registers(Firmware *fw, unsigned mode)
{
    Layout layout = modes[mode].layout;
    bool wide = mode == 0 && screen_is_wide(fw);
    bool tiles = layout == LAYOUT_TILES;
    vram_set_register(fw, R_NAMES,
                      (uint8_t)(screen_table(fw, mode, TABLE_NAMES) >> NAMES_SHIFT | (wide ? 0x03 : 0)));
    vram_set_register(fw, R_PATTERNS,
                      (uint8_t)(pattern_table(fw, mode) >> PATTERNS_SHIFT | (tiles ? 0x03 : 0)));
    if (fw->msx2 && !wide && !tiles && layout != LAYOUT_CHARACTERS)
        return;
    uint16_t colours = screen_table(fw, mode, TABLE_COLOURS);
    vram_set_register(fw, R_COLOURS,
                      (uint8_t)(colours >> COLOURS_SHIFT | (tiles ? 0x7F : 0) | (wide ? 0x07 : 0)));
    if (fw->msx2)
        vram_set_register(fw, R_COLOURS_HIGH, (uint8_t)(colours >> COLOURS_SHIFT >> 8));
}

static void show_bitmap_page(Firmware *fw, unsigned mode, unsigned page)
{
    page %= VDP_VRAM_MAX / screen_page_size(mode);
    vram_set_register(fw, R_NAMES, (uint8_t)(page << BITMAP_PAGE_SHIFT | 0x1F));
    set_sprite_registers(fw, mode, page * screen_page_size(mode));
}

void screen_set_registers(Firmware *fw, unsigned mode)
{
    mode = known_mode(fw, mode);
    bool wide = mode == 0 && screen_is_wide(fw);
    vram_change_register(fw, R_MODE_0, MODE_0_BITS, wide ? WIDE_MODE_0 : modes[mode].mode_0);
    vram_change_register(fw, R_MODE_1, MODE_1_BITS, modes[mode].mode_1);
    if (mode >= SCREEN_FIRST_BITMAP) {
        show_bitmap_page(fw, mode, fw_peek(fw, DPPAGE));
        return;
    }
    set_character_registers(fw, mode);
    if (mode > 0 || !fw->msx2)
        set_sprite_registers(fw, mode, 0);
}

void screen_show_page(Firmware *fw)
{
    unsigned mode = current_mode(fw);
    if (mode >= SCREEN_FIRST_BITMAP)
        show_bitmap_page(fw, mode, fw_peek(fw, DPPAGE));
}

static uint8_t colour_pair(unsigned left, unsigned right)
{
    return (uint8_t)(left << 4 | (right & 0x0F));
}

void screen_apply_colours(Firmware *fw)
{
    unsigned mode = current_mode(fw);
    uint8_t text = colour_pair(fw_peek(fw, FORCLR), fw_peek(fw, BAKCLR));
    vram_set_register(fw, R_BACKDROP, mode == 0 ? text : fw_peek(fw, BDRCLR));
    if (mode == 1)
        vram_fill(fw, screen_table(fw, mode, TABLE_COLOURS), COLOUR_GROUPS, text);
}

static uint8_t background_byte(Firmware *fw, unsigned mode)
{
    uint8_t colour = fw_peek(fw, BAKCLR);
    switch (mode) {
    case 6:
        return (uint8_t)(((colour | colour >> 2) & 3) * 0x55);
    case 8:
        return colour;
    default:
        return colour_pair(colour, colour);
    }
}

static void clear(Firmware *fw, unsigned mode)
{
    switch (modes[mode].layout) {
    case LAYOUT_TEXT:
    case LAYOUT_CHARACTERS:
        window_clear(fw);
        function_keys_refresh(fw);
        break;
    case LAYOUT_TILES:
        vram_fill(fw, screen_table(fw, mode, TABLE_COLOURS), TILE_TABLE_SIZE, fw_peek(fw, BAKCLR));
        vram_fill(fw, screen_table(fw, mode, TABLE_PATTERNS), TILE_TABLE_SIZE, 0);
        break;
    case LAYOUT_BLOCKS:
        vram_fill(fw, screen_table(fw, mode, TABLE_PATTERNS), BLOCK_TABLE_SIZE, background_byte(fw, mode));
        break;
    case LAYOUT_BITMAP:
        vram_fill(fw, vram_in_active_page(fw, 0), (size_t)VDP_TALL_HEIGHT * screen_row_size(mode),
                  background_byte(fw, mode));
        break;
    }
}

void screen_clear(Firmware *fw)
{
    vram_await_command(fw);
    unsigned mode = current_mode(fw);
    clear(fw, mode);
    fw_charge(fw, mode == 0 && screen_is_wide(fw) ? COST_CLS_TEXT80 : modes[mode].clear_cost);
}

/* A font may straddle two pages. */
static void read_font(Firmware *fw, unsigned offset, uint8_t *bytes, size_t length)
{
    uint8_t slot = fw_peek(fw, CGPNT);
    uint16_t address = (uint16_t)(fw_peek16(fw, CGPNT + 1) + offset);
    size_t room = SLOT_PAGE_SIZE - address % SLOT_PAGE_SIZE;
    slot_read_block(fw, slot, address, bytes, length < room ? length : room);
    if (length > room)
        slot_read_block(fw, slot, (uint16_t)(address + room), bytes + room, length - room);
}

void screen_read_glyph(Firmware *fw, uint8_t character, uint8_t glyph[GLYPH_SIZE])
{
    read_font(fw, character * GLYPH_SIZE, glyph, GLYPH_SIZE);
}

static void load_font(Firmware *fw)
{
    if (bios_hook(fw, H_INIP, 0))
        return;
    uint8_t font[FONT_SIZE];
    read_font(fw, 0, font, sizeof font);
    vram_write_block(fw, fw_peek16(fw, CGPBAS), font, sizeof font);
}

/* Each tile has a pattern of its own, whereas four rows of blocks share theirs. */
static void number_names(Firmware *fw, Layout layout)
{
    uint8_t names[NAME_COUNT];
    for (unsigned i = 0; i < NAME_COUNT; i++) {
        unsigned row = i / WINDOW_COLUMNS_TILES, column = i % WINDOW_COLUMNS_TILES;
        names[i] = (uint8_t)((layout == LAYOUT_TILES ? row : row / 4) * WINDOW_COLUMNS_TILES + column);
    }
    vram_write_block(fw, fw_peek16(fw, NAMBAS), names, sizeof names);
}

static void reset_msx2_view(Firmware *fw, unsigned mode)
{
    fw_poke(fw, DPPAGE, 0);
    fw_poke(fw, ACPAGE, 0);
    vram_change_register(fw, R_MODE_3, R9_LN, mode >= SCREEN_FIRST_BITMAP ? R9_LN : 0);
    vram_set_register(fw, R_SCROLL, 0);
}

/* Only SCREEN 8 has more than sixteen colours. */
static void narrow_colours(Firmware *fw)
{
    fw_poke(fw, FORCLR, fw_peek(fw, FORCLR) % VDP_COLOURS);
    fw_poke(fw, BAKCLR, fw_peek(fw, BAKCLR) % VDP_COLOURS);
}

static void set_up_blanked(Firmware *fw, unsigned mode)
{
    Layout layout = modes[mode].layout;
    vram_change_register(fw, R_MODE_1, R1_BL, 0);
    fw_poke(fw, SCRMOD, (uint8_t)mode);
    if (fw->msx2)
        reset_msx2_view(fw, mode);
    if (fw->msx2 && mode != SCREEN_LAST)
        narrow_colours(fw);
    screen_set_tables(fw, mode);
    screen_set_registers(fw, mode);
    if (mode <= SCREEN_LAST_TEXT) {
        fw_poke(fw, OLDSCR, (uint8_t)mode);
        window_set_width(fw, fw_peek(fw, mode == 0 ? LINL40 : LINL32));
        load_font(fw);
    }
    if (layout == LAYOUT_TILES || layout == LAYOUT_BLOCKS)
        number_names(fw, layout);
    screen_apply_colours(fw);
    clear(fw, mode);
    if (mode > 0)
        sprite_table_park(fw);
}

static void show(Firmware *fw)
{
    vram_change_register(fw, R_MODE_1, R1_BL, R1_BL);
}

void screen_set_up(Firmware *fw, unsigned mode)
{
    set_up_blanked(fw, known_mode(fw, mode));
    show(fw);
}

void screen_set_mode(Firmware *fw, unsigned mode)
{
    if (fw->msx2 && mode > SCREEN_LAST)
        return;
    mode = known_mode(fw, mode);
    vram_await_command(fw);
    set_up_blanked(fw, mode);
    fw_charge(fw, modes[mode].cost - COST_SCREEN_OVER_CHGMOD);
    show(fw);
}

void screen_to_text(Firmware *fw)
{
    if (screen_is_text(fw) || bios_hook(fw, H_TOTE, fw_peek(fw, OLDSCR)))
        return;
    screen_set_mode(fw, fw_peek(fw, OLDSCR) ? 1 : 0);
    palette_reset(fw);
}
