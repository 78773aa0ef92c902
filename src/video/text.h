/* The screen as character cells, for viewers that show text as text. Call vdp_sync first. */
#ifndef TTYMSX_VIDEO_TEXT_H
#define TTYMSX_VIDEO_TEXT_H

#include "video/vdp.h"

typedef struct {
    uint8_t code;
    uint8_t foreground, background; /* for vdp_rgb, with transparency and blinking resolved */
    uint32_t glyph;                 /* the address of its pattern, for vdp_peek */
} VdpCell;

/* 40 or 80 in the text modes, 32 in GRAPHIC 1-3, and 0 in the modes without characters. */
unsigned vdp_text_columns(const Vdp *vdp);
/* The whole rows in the picture: 24, or 26 with 212 lines. */
unsigned vdp_text_rows(const Vdp *vdp);
/* In GRAPHIC 2 and 3 the colours are those of the cell's top line. */
VdpCell vdp_text_cell(const Vdp *vdp, unsigned column, unsigned row);

/* Whether a sprite puts a dot in the picture, so that cells would not tell the whole truth. */
bool vdp_sprites_visible(const Vdp *vdp);
/* The border colour as RRGGBBh. */
uint32_t vdp_border_rgb(const Vdp *vdp);

#endif
