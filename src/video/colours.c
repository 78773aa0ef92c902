/* From the chips' colour codes to RGB. */
#include "video/colours.h"

#include "video/registers.h"

static uint32_t from_levels(unsigned green, unsigned red, unsigned blue)
{
    static const uint32_t intensity[8] = {0, 36, 73, 109, 146, 182, 219, 255};
    return intensity[red & 7] << 16 | intensity[green & 7] << 8 | intensity[blue & 7];
}

static uint32_t from_palette_entry(uint16_t entry)
{
    return from_levels(entry >> 8, entry >> 4, entry);
}

uint32_t vdp_rgb(const Vdp *vdp, unsigned colour)
{
    /* From the luminance and colour differences in the TMS9918A's data book. */
    static const uint32_t tms[VDP_COLOURS] = {0x000000, 0x000000, 0x21C842, 0x5EDC78, 0x5455ED, 0x7D76FC,
                                              0xD4524D, 0x42EBF5, 0xFC5554, 0xFF7978, 0xD4C154, 0xE6CE80,
                                              0x21B03B, 0xC95BBA, 0xCCCCCC, 0xFFFFFF};
    colour %= VDP_COLOURS;
    return vdp_is_tms(vdp) ? tms[colour] : from_palette_entry(vdp->palette[colour]);
}

uint32_t colours_direct(uint8_t byte)
{
    static const uint8_t blue[4] = {0, 2, 4, 7};
    return from_levels(byte >> 5, byte >> 2, blue[byte & 3]);
}

uint32_t colours_direct_sprite(unsigned colour)
{
    static const uint16_t entries[VDP_COLOURS] = {0x000, 0x002, 0x030, 0x032, 0x300, 0x302, 0x330, 0x332,
                                                  0x472, 0x007, 0x070, 0x077, 0x700, 0x707, 0x770, 0x777};
    return from_palette_entry(entries[colour % VDP_COLOURS]);
}

uint32_t colours_backdrop(const Vdp *vdp, bool odd_dot)
{
    uint8_t code = vdp->registers[R_BACKDROP];
    if (vdp->mode == VDP_GRAPHIC_7)
        return colours_direct(code);
    if (vdp->mode == VDP_GRAPHIC_5)
        return vdp_rgb(vdp, (odd_dot ? code : code >> 2) & 3);
    return vdp_rgb(vdp, code);
}
