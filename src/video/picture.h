/* The VDP's picture: the active area, one pixel a dot. Rows are drawn only while a canvas is attached, and
 * only when something that shows has changed. */
#ifndef TTYMSX_VIDEO_PICTURE_H
#define TTYMSX_VIDEO_PICTURE_H

#include "video/registers.h"

enum { VDP_MAX_WIDTH = 2 * VDP_WIDTH, VDP_FIELDS = 2 };

typedef struct {
    unsigned width;   /* 256 or 512; 240 or 480 if every row is text */
    unsigned height;  /* 192 or 212; twice that when two pages are interlaced */
    uint32_t border;  /* RRGGBBh */
    uint64_t changes; /* goes up whenever anything else here does */
    uint32_t pixels[VDP_FIELDS * VDP_TALL_HEIGHT * VDP_MAX_WIDTH]; /* RRGGBBh, `width` to a row */
} VdpPicture;

typedef struct {
    bool wide, text;
    int8_t adjust; /* R#18's, in narrow dots to the right */
    uint32_t border;
    uint32_t pixels[VDP_MAX_WIDTH];
} VdpRow;

/* Large: get it from calloc. Only `picture` is for the viewer; it is replaced whole at a vertical retrace. */
struct VdpCanvas {
    VdpPicture picture;
    VdpRow rows[VDP_FIELDS][VDP_TALL_HEIGHT];
    unsigned rows_passed;  /* by the beam in this frame */
    unsigned frames_stale; /* still to be drawn, this one included, before a change shows everywhere */
    bool woven;            /* both fields of `rows` are in use */
};

/* Draws every frame into `canvas` from now on, starting with a snapshot. NULL stops it. */
void vdp_watch(Vdp *vdp, VdpCanvas *canvas, uint64_t now);

/* Draws the whole picture from VRAM and the registers as they are, watched or not; call vdp_sync first.
 * Changes in mid-frame show only in a watched frame. */
void vdp_snapshot(const Vdp *vdp, VdpCanvas *canvas);

/* Palette entry 0-15 as RRGGBBh. */
uint32_t vdp_rgb(const Vdp *vdp, unsigned colour);

#endif
