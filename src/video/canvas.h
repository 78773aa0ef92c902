/* What the beam tells the viewer's canvas. All but canvas_touch need one to be attached. */
#ifndef TTYMSX_VIDEO_CANVAS_H
#define TTYMSX_VIDEO_CANVAS_H

#include "video/picture.h"

void canvas_begin_frame(Vdp *vdp);
/* The beam has passed this many rows. */
void canvas_draw(Vdp *vdp, unsigned rows);
void canvas_end_picture(Vdp *vdp, unsigned rows);

/* Something that may show is changing. Rows already passed, and the other field, each need one more frame. */
static inline void canvas_touch(Vdp *vdp)
{
    VdpCanvas *canvas = vdp->canvas;
    if (canvas)
        canvas->frames_stale = 1U + (canvas->rows_passed > 0) + canvas->woven;
}

#endif
