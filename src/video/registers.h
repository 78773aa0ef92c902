/* Names for the VDP's registers and their bits, and what follows directly from them. */
#ifndef TTYMSX_VIDEO_REGISTERS_H
#define TTYMSX_VIDEO_REGISTERS_H

#include "video/vdp.h"

enum { VDP_PORT_DATA, VDP_PORT_CONTROL, VDP_PORT_PALETTE, VDP_PORT_INDIRECT, VDP_PORTS };

/* The second byte on the control port. */
enum { CONTROL_NUMBER = 0x3F, CONTROL_WRITE = 0x40, CONTROL_REGISTER = 0x80 };
/* What the control port can address: all of a TMS chip's VRAM, or the part that R#14 picks. */
enum { VDP_BANK_BITS = 14, VDP_BANK_SIZE = 1 << VDP_BANK_BITS, VDP_BANK_MASK = VDP_BANK_SIZE - 1 };

enum {
    R_MODE_0,
    R_MODE_1,
    R_NAMES,
    R_COLOURS,
    R_PATTERNS,
    R_SPRITE_ATTRIBUTES,
    R_SPRITE_PATTERNS,
    R_BACKDROP,
    R_MODE_2,
    R_MODE_3,
    R_COLOURS_HIGH,
    R_SPRITE_ATTRIBUTES_HIGH,
    R_BLINK_COLOURS,
    R_BLINK_PERIODS,
    R_ADDRESS_HIGH,
    R_STATUS_NUMBER,
    R_PALETTE_NUMBER,
    R_INDIRECT_NUMBER,
    R_ADJUST,
    R_INTERRUPT_LINE,
    R_SCROLL = 23,
    R_SX = 32, /* from here to R_NY, pairs */
    R_SY = 34,
    R_DX = 36,
    R_DY = 38,
    R_NX = 40,
    R_NY = 42,
    R_COLOUR = 44,
    R_ARGUMENT,
    R_COMMAND,
};

enum { R0_M3 = 0x02, R0_M4 = 0x04, R0_M5 = 0x08, R0_IE1 = 0x10 };
enum { R1_MAG = 0x01, R1_SI = 0x02, R1_M2 = 0x08, R1_M1 = 0x10, R1_IE0 = 0x20, R1_BL = 0x40, R1_16K = 0x80 };
enum { R8_SPD = 0x02, R8_VR = 0x08, R8_CB = 0x10, R8_TP = 0x20 };
enum { R9_NT = 0x02, R9_EO = 0x04, R9_IL = 0x08, R9_S0 = 0x10, R9_S1 = 0x20, R9_LN = 0x80 };
enum { R17_AII = 0x80 };
enum {
    R45_MAJ = 0x01,
    R45_EQ = 0x02,
    R45_DIX = 0x04,
    R45_DIY = 0x08,
    R45_MXS = 0x10,
    R45_MXD = 0x20,
    R45_MXC = 0x40,
};

/* The status registers after the three of flags. Coordinates are pairs. */
enum { S_COLLISION_X = 3, S_COLLISION_Y = 5, S_COLOUR = 7, S_BORDER_X = 8 };
enum { S0_NUMBER = 0x1F, S0_C = 0x20, S0_5S = 0x40, S0_F = 0x80 };
enum { S1_FH = 0x01 };
enum { S2_CE = 0x01, S2_EO = 0x02, S2_ONES = 0x0C, S2_BD = 0x10, S2_HR = 0x20, S2_VR = 0x40, S2_TR = 0x80 };

enum { VDP_PALETTE_BITS = 0x777 };
enum { VDP_WIDTH = 256, VDP_SHORT_HEIGHT = 192, VDP_TALL_HEIGHT = 212 };

/* The mode that R#0 and R#1 select. */
VdpMode vdp_decode_mode(const Vdp *vdp);
/* The bits that register `number` has on this chip: none, if there is no such register. */
uint8_t vdp_register_bits(const Vdp *vdp, unsigned number);

static inline bool vdp_is_tms(const Vdp *vdp)
{
    return vdp->chip != VDP_V9938;
}

static inline bool vdp_in_bitmap_mode(const Vdp *vdp)
{
    return vdp->mode >= VDP_GRAPHIC_4 && vdp->mode <= VDP_GRAPHIC_7;
}

static inline bool vdp_in_text_mode(const Vdp *vdp)
{
    return vdp->mode >= VDP_TEXT_1 && vdp->mode <= VDP_NO_TEXT_MODE;
}

static inline bool vdp_displaying(const Vdp *vdp)
{
    return vdp->registers[R_MODE_1] & R1_BL;
}

static inline unsigned vdp_height(const Vdp *vdp)
{
    return vdp->registers[R_MODE_3] & R9_LN ? VDP_TALL_HEIGHT : VDP_SHORT_HEIGHT;
}

/* Whether colour 0 lets what is behind it show. */
static inline bool vdp_zero_is_clear(const Vdp *vdp)
{
    return !(vdp->registers[R_MODE_2] & R8_TP);
}

/* R#18's moves of the picture, right and down: each a four-bit number of dots the other way. */
static inline int vdp_adjust_x(const Vdp *vdp)
{
    return ((vdp->registers[R_ADJUST] & 0x0F) ^ 7) - 7;
}

static inline int vdp_adjust_y(const Vdp *vdp)
{
    return (vdp->registers[R_ADJUST] >> 4 ^ 7) - 7;
}

#endif
