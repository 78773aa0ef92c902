/* Gathers the rows of a frame, which may differ in mode, into the viewer's picture. */
#include "video/canvas.h"

#include <string.h>

#include "video/beam.h"
#include "video/registers.h"
#include "video/row.h"

static bool pages_alternate(const Vdp *vdp)
{
    return vdp_in_bitmap_mode(vdp) && vdp->registers[R_MODE_3] & R9_EO;
}

static bool pages_interlace(const Vdp *vdp)
{
    return pages_alternate(vdp) && vdp->registers[R_MODE_3] & R9_IL;
}

/* The part of every row that the picture shows, in its own pixels. */
typedef struct {
    unsigned scale; /* pixels to a narrow dot */
    unsigned left, width;
    int adjust;
} Window;

/* The picture is the active area, wherever R#18 puts that; only a change from row to row shows. */
static Window fit_window(const VdpCanvas *canvas, unsigned rows)
{
    bool wide = false, text = true;
    for (unsigned field = 0; field <= canvas->woven; field++) {
        for (unsigned row = 0; row < rows; row++) {
            wide |= canvas->rows[field][row].wide;
            text &= canvas->rows[field][row].text;
        }
    }
    unsigned scale = wide ? 2 : 1;
    return (Window){scale, text ? ROW_TEXT_LEFT * scale : 0, (text ? ROW_TEXT_WIDTH : VDP_WIDTH) * scale,
                    canvas->rows[0][0].adjust};
}

/* The row's pixels as the window shows them: its own if they will do, or else put in `spare`. */
static const uint32_t *fit_row(const VdpRow *row, const Window *window, uint32_t *spare)
{
    unsigned stretch = row->wide ? 1 : window->scale;
    int shift = (row->adjust - window->adjust) * (int)window->scale;
    if (stretch == 1 && shift == 0)
        return row->pixels + window->left;
    for (unsigned x = 0; x < window->width; x++) {
        unsigned source = x + window->left - (unsigned)shift;
        spare[x] = source < VDP_WIDTH * window->scale ? row->pixels[source / stretch] : row->border;
    }
    return spare;
}

static void publish(VdpCanvas *canvas, unsigned rows)
{
    VdpPicture *picture = &canvas->picture;
    Window window = fit_window(canvas, rows);
    unsigned fields = canvas->woven ? VDP_FIELDS : 1;
    uint32_t border = canvas->rows[0][0].border;
    bool changed =
        picture->width != window.width || picture->height != rows * fields || picture->border != border;
    picture->width = window.width;
    picture->height = rows * fields;
    picture->border = border;
    for (unsigned y = 0; y < picture->height; y++) {
        uint32_t spare[VDP_MAX_WIDTH], *target = picture->pixels + y * window.width;
        const uint32_t *source = fit_row(&canvas->rows[y % fields][y / fields], &window, spare);
        changed = changed || memcmp(target, source, window.width * sizeof *target) != 0;
        if (changed)
            memcpy(target, source, window.width * sizeof *target);
    }
    picture->changes += changed;
}

/* Rows below a short picture are drawn too, in case this frame turns out tall. */
static void draw_whole(const Vdp *vdp, VdpCanvas *canvas)
{
    canvas->woven = pages_interlace(vdp);
    rows_draw(vdp, canvas->rows[0], 0, VDP_TALL_HEIGHT, !canvas->woven && vdp->beam.odd_field);
    if (canvas->woven)
        rows_draw(vdp, canvas->rows[1], 0, VDP_TALL_HEIGHT, true);
}

void vdp_snapshot(const Vdp *vdp, VdpCanvas *canvas)
{
    draw_whole(vdp, canvas);
    publish(canvas, vdp_height(vdp));
    canvas->frames_stale = 1 + VDP_FIELDS;
}

void vdp_watch(Vdp *vdp, VdpCanvas *canvas, uint64_t now)
{
    vdp_sync(vdp, now);
    vdp->canvas = canvas;
    if (!canvas)
        return;
    vdp_snapshot(vdp, canvas);
    canvas->rows_passed = 0;
    beam_scan(vdp, now);
}

void canvas_begin_frame(Vdp *vdp)
{
    VdpCanvas *canvas = vdp->canvas;
    canvas->rows_passed = 0;
    if (canvas->woven != pages_interlace(vdp)) {
        draw_whole(vdp, canvas);
        canvas_touch(vdp);
    } else if (pages_alternate(vdp) && !canvas->woven) {
        canvas_touch(vdp);
    }
}

void canvas_draw(Vdp *vdp, unsigned rows)
{
    VdpCanvas *canvas = vdp->canvas;
    bool odd_field = vdp->beam.odd_field;
    if (rows <= canvas->rows_passed)
        return;
    if (canvas->frames_stale)
        rows_draw(vdp, canvas->rows[canvas->woven && odd_field], canvas->rows_passed, rows, odd_field);
    canvas->rows_passed = rows;
}

void canvas_end_picture(Vdp *vdp, unsigned rows)
{
    VdpCanvas *canvas = vdp->canvas;
    if (canvas->frames_stale) {
        publish(canvas, rows);
        canvas->frames_stale--;
    }
    canvas->rows_passed = 0;
}
