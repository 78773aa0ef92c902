/* The screen as character cells. */
#include "video/text.h"

#include <string.h>

#include "video/colours.h"
#include "video/sprites.h"
#include "video/tiles.h"

unsigned vdp_text_columns(const Vdp *vdp)
{
    switch (vdp->mode) {
    case VDP_TEXT_1:
    case VDP_TEXT_1_BANKED:
        return TEXT_COLUMNS;
    case VDP_TEXT_2:
        return TEXT_2_COLUMNS;
    case VDP_GRAPHIC_1:
    case VDP_GRAPHIC_2:
    case VDP_GRAPHIC_3:
        return TILE_COLUMNS;
    default:
        return 0;
    }
}

unsigned vdp_text_rows(const Vdp *vdp)
{
    return vdp_height(vdp) / TILE_LINES;
}

static uint8_t shown_colour(const Vdp *vdp, uint8_t colour)
{
    return colour == 0 && vdp_zero_is_clear(vdp) ? vdp->registers[R_BACKDROP] & 0x0F : colour;
}

VdpCell vdp_text_cell(const Vdp *vdp, unsigned column, unsigned row)
{
    unsigned y = row * TILE_LINES;
    TileLine tile = vdp_in_text_mode(vdp) ? text_tile(vdp, column, y) : graphic_tile(vdp, column, y);
    return (VdpCell){.code = tile.name,
                     .foreground = shown_colour(vdp, tile.colours >> 4),
                     .background = shown_colour(vdp, tile.colours & 0x0F),
                     .glyph = tile.pattern - tile.pattern % TILE_LINES};
}

bool vdp_sprites_visible(const Vdp *vdp)
{
    static const uint8_t none[VDP_WIDTH];
    uint8_t dots[VDP_WIDTH];
    for (unsigned row = 0; row < vdp_height(vdp); row++) {
        if (sprites_draw(vdp, row, dots) && memcmp(dots, none, sizeof dots) != 0)
            return true;
    }
    return false;
}

uint32_t vdp_border_rgb(const Vdp *vdp)
{
    return colours_backdrop(vdp, false);
}
