/* One row of each screen mode, with its sprites. */
#include "video/row.h"

#include "video/colours.h"
#include "video/sprites.h"
#include "video/tiles.h"

enum { TILE_DOTS = 8, TEXT_DOTS = 6, LEFT_FOUR_DOTS = 0xF0, STRIPES_LEFT = 8, BITMAP_ROW_BYTES = 128 };

/* What is the same for a run of rows. */
typedef struct {
    const Vdp *vdp;
    bool odd_field;
    uint32_t backdrop[2];          /* on even and odd dots */
    uint32_t solid[VDP_COLOURS];   /* the palette */
    uint32_t inks[2][VDP_COLOURS]; /* with the backdrop showing through colour 0, on even and odd dots */
} Painter;

static void fill(uint32_t *pixels, unsigned count, const uint32_t colours[2])
{
    for (unsigned x = 0; x < count; x++)
        pixels[x] = colours[x % 2];
}

static uint32_t *draw_dots(const Painter *painter, uint32_t *pixels, unsigned count, uint8_t dots,
                           uint8_t colours)
{
    uint32_t inks[2] = {painter->inks[0][colours & 0x0F], painter->inks[0][colours >> 4]};
    for (unsigned x = 0; x < count; x++)
        pixels[x] = inks[dots >> (7 - x) & 1];
    return pixels + count;
}

static void draw_graphic(const Painter *painter, unsigned row, uint32_t *pixels)
{
    for (unsigned column = 0; column < TILE_COLUMNS; column++) {
        TileLine tile = graphic_tile(painter->vdp, column, row);
        pixels = draw_dots(painter, pixels, TILE_DOTS, vram_read(painter->vdp, tile.pattern), tile.colours);
    }
}

static void draw_multicolour(const Painter *painter, unsigned row, uint32_t *pixels)
{
    const Vdp *vdp = painter->vdp;
    unsigned y = scrolled_row(vdp, row), line = y / 4 % TILE_LINES;
    for (unsigned column = 0; column < TILE_COLUMNS; column++) {
        uint8_t name = tile_name(vdp, column, y);
        uint32_t pair = vdp->mode == VDP_MULTICOLOUR
                            ? pattern_address(vdp, name * TILE_LINES + line, PATTERN_BITS)
                            : pattern_address(vdp, banked_index(y, name, line), BANKED_BITS);
        pixels = draw_dots(painter, pixels, TILE_DOTS, LEFT_FOUR_DOTS, vram_read(vdp, pair));
    }
}

static void draw_text(const Painter *painter, unsigned row, uint32_t *pixels)
{
    const Vdp *vdp = painter->vdp;
    unsigned scale = vdp->mode == VDP_TEXT_2 ? 2 : 1;
    fill(pixels, VDP_WIDTH * scale, painter->backdrop);
    pixels += ROW_TEXT_LEFT * scale;
    for (unsigned column = 0; column < TEXT_COLUMNS * scale; column++) {
        TileLine tile = text_tile(vdp, column, row);
        pixels = draw_dots(painter, pixels, TEXT_DOTS, vram_read(vdp, tile.pattern), tile.colours);
    }
}

static void draw_stripes(const Painter *painter, uint32_t *pixels)
{
    fill(pixels, VDP_WIDTH, painter->backdrop);
    pixels += STRIPES_LEFT;
    for (unsigned column = 0; column < TEXT_COLUMNS; column++)
        pixels = draw_dots(painter, pixels, TEXT_DOTS, LEFT_FOUR_DOTS, painter->vdp->registers[R_BACKDROP]);
}

static void draw_field(const Painter *painter, VdpRow *row)
{
    const uint32_t last = painter->solid[VDP_COLOURS - 1], colours[2] = {last, last};
    fill(row->pixels, VDP_WIDTH, painter->backdrop);
    fill(row->pixels + (row->text ? ROW_TEXT_LEFT : 0), row->text ? ROW_TEXT_WIDTH : VDP_WIDTH, colours);
}

/* A row's 128 bytes; with interleaving, the even ones, the odd being as far into the other bank. Blinking and
 * page alternation show the even page by clearing a bit of the address. */
static const uint8_t *bitmap_row(const Painter *painter, unsigned row)
{
    enum { ODD_PAGE = 0x100 };
    const Vdp *vdp = painter->vdp;
    bool even_page = vdp->beam.blink || (vdp->registers[R_MODE_3] & R9_EO && !painter->odd_field);
    unsigned y = scrolled_row(vdp, row) | (even_page ? 0U : ODD_PAGE);
    uint32_t address = name_address(vdp, y * BITMAP_ROW_BYTES, BITMAP_BITS);
    return vdp->vram + ((vram_is_interleaved(vdp) ? address % VRAM_BANK : address) & vdp->vram_mask);
}

static void draw_bitmap(const Painter *painter, unsigned row, uint32_t *pixels)
{
    const uint8_t *bytes = bitmap_row(painter, row), *end = bytes + BITMAP_ROW_BYTES;
    const uint32_t *inks = painter->inks[0], *odd_inks = painter->inks[1];
    VdpMode mode = painter->vdp->mode;
    for (; bytes < end; bytes++) {
        if (mode == VDP_GRAPHIC_7) {
            *pixels++ = colours_direct(bytes[0]);
            *pixels++ = colours_direct(bytes[VRAM_BANK]);
        } else if (mode == VDP_GRAPHIC_5) {
            *pixels++ = inks[*bytes >> 6];
            *pixels++ = odd_inks[*bytes >> 4 & 3];
            *pixels++ = inks[*bytes >> 2 & 3];
            *pixels++ = odd_inks[*bytes & 3];
        } else {
            *pixels++ = inks[*bytes >> 4];
            *pixels++ = inks[*bytes & 0x0F];
            if (mode == VDP_GRAPHIC_6) {
                *pixels++ = inks[bytes[VRAM_BANK] >> 4];
                *pixels++ = inks[bytes[VRAM_BANK] & 0x0F];
            }
        }
    }
}

static void draw_sprites(const Painter *painter, unsigned row, uint32_t *pixels)
{
    uint8_t dots[VDP_WIDTH];
    if (!sprites_draw(painter->vdp, row, dots))
        return;
    for (unsigned x = 0; x < VDP_WIDTH; x++) {
        if (!dots[x])
            continue;
        unsigned colour = dots[x] - SPRITE_DOT;
        switch (painter->vdp->mode) {
        case VDP_GRAPHIC_5:
            pixels[2 * x] = painter->solid[colour >> 2];
            pixels[2 * x + 1] = painter->solid[colour & 3];
            break;
        case VDP_GRAPHIC_6:
            pixels[2 * x] = pixels[2 * x + 1] = painter->solid[colour];
            break;
        case VDP_GRAPHIC_7:
            pixels[x] = colours_direct_sprite(colour);
            break;
        default:
            pixels[x] = painter->solid[colour];
        }
    }
}

static void draw_row(const Painter *painter, unsigned number, VdpRow *row)
{
    const Vdp *vdp = painter->vdp;
    row->wide = vdp->mode == VDP_GRAPHIC_5 || vdp->mode == VDP_GRAPHIC_6 || vdp->mode == VDP_TEXT_2;
    row->text = vdp_in_text_mode(vdp);
    row->adjust = (int8_t)vdp_adjust_x(vdp);
    row->border = painter->backdrop[0];
    if (!vdp_displaying(vdp))
        fill(row->pixels, VDP_WIDTH << row->wide, painter->backdrop);
    else if (vdp->mode == VDP_NO_MODE || vdp->mode == VDP_NO_TEXT_MODE)
        draw_field(painter, row);
    else if (row->text)
        draw_text(painter, number, row->pixels);
    else if (vdp_in_bitmap_mode(vdp))
        draw_bitmap(painter, number, row->pixels);
    else if (vdp->mode == VDP_MULTICOLOUR || vdp->mode == VDP_MULTICOLOUR_BANKED)
        draw_multicolour(painter, number, row->pixels);
    else if (vdp->mode == VDP_STRIPES)
        draw_stripes(painter, row->pixels);
    else
        draw_graphic(painter, number, row->pixels);
    draw_sprites(painter, number, row->pixels);
}

void rows_draw(const Vdp *vdp, VdpRow *rows, unsigned first, unsigned end, bool odd_field)
{
    Painter painter = {.vdp = vdp, .odd_field = odd_field};
    for (unsigned colour = 0; colour < VDP_COLOURS; colour++)
        painter.solid[colour] = painter.inks[0][colour] = painter.inks[1][colour] = vdp_rgb(vdp, colour);
    for (unsigned odd = 0; odd < 2; odd++) {
        painter.backdrop[odd] = colours_backdrop(vdp, odd);
        if (vdp_zero_is_clear(vdp))
            painter.inks[odd][0] = painter.backdrop[odd];
    }
    for (unsigned row = first; row < end; row++)
        draw_row(&painter, row, &rows[row]);
}
