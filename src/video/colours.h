/* The VDP's colours as RRGGBBh. vdp_rgb is in video/picture.h. */
#ifndef TTYMSX_VIDEO_COLOURS_H
#define TTYMSX_VIDEO_COLOURS_H

#include "video/picture.h"

/* A byte of GRAPHIC 7: GGGRRRBB. */
uint32_t colours_direct(uint8_t byte);
/* The fixed colours of GRAPHIC 7's sprites. */
uint32_t colours_direct_sprite(unsigned colour);
/* The backdrop, which in GRAPHIC 5 differs between even and odd dots. */
uint32_t colours_backdrop(const Vdp *vdp, bool odd_dot);

#endif
