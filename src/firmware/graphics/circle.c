/* CIRCLE. An eighth of the circle is traced in half dots and mirrored. Each dot has a count, which rises
 * anticlockwise from the right; an arc's angles are turned into counts, so no sine is ever needed. */
#include <stdlib.h>

#include "firmware/basic/statements.h"
#include "firmware/graphics/arguments.h"
#include "firmware/graphics/lines.h"

enum { EIGHTHS = 8, MILLION = 1000000, ROOT_HALF_MILLIONTHS = 707107, LAST_COUNT = 0xFFFF };

/* .159155: one over two pi, to the original's six digits. */
static const Bcd turns_in_radian = {UINT64_C(0x4015915500000000)};
static const uint64_t single_precision_bits = UINT64_C(0xFFFFFFFF00000000);

typedef struct {
    uint16_t count;
    bool has_radius;
} ArcEnd;

typedef struct {
    Canvas canvas;
    Point centre;
    int radius;
    int eighth; /* how many dots it has */
    Ink ink;
    ArcEnd start, end; /* the lower count first */
    bool outside;      /* the arc is what lies outside those counts */
    int aspect;        /* the shorter axis, in 256ths of the longer */
    bool tall;
    unsigned step_cost; /* paid once for finding a dot, and again for drawing it */
} Circle;

static ArcEnd argument_angle(Firmware *fw, int eighth, uint16_t default_count)
{
    if (!argument_follows(fw))
        return (ArcEnd){default_count, false};
    MathStatus status = MATH_OK;
    Bcd angle = bcd_to_single(basic_eval_real(fw), &status);
    Bcd turns = bcd_multiply(bcd_abs(angle), turns_in_radian, &status);
    basic_check(fw, status);
    turns.bits &= single_precision_bits;
    basic_require(fw, bcd_compare(turns, BCD_ONE) <= 0);
    Bcd count = bcd_multiply(turns, bcd_from_integer((int64_t)EIGHTHS * eighth), &status);
    return (ArcEnd){(uint16_t)bcd_to_long(count), bcd_is_negative(angle)};
}

static void read_arc(Firmware *fw, Circle *circle)
{
    ArcEnd start = argument_angle(fw, circle->eighth, 0);
    ArcEnd end = argument_angle(fw, circle->eighth, LAST_COUNT);
    circle->outside = end.count < start.count;
    circle->start = circle->outside ? end : start;
    circle->end = circle->outside ? start : end;
}

static void read_aspect(Firmware *fw, Circle *circle)
{
    if (!argument_follows(fw)) {
        circle->tall = fw_peek16(fw, ASPCT1) < ROUND_ASPECT;
        circle->aspect = fw_peek16(fw, circle->tall ? ASPCT1 : ASPCT2);
        if (circle->aspect > ROUND_ASPECT)
            circle->aspect = ROUND_ASPECT;
        return;
    }
    Bcd ratio = basic_eval_real(fw), round = bcd_from_integer(ROUND_ASPECT);
    basic_require(fw, bcd_sign(ratio) > 0);
    MathStatus status = MATH_OK;
    circle->tall = bcd_compare(ratio, BCD_ONE) > 0;
    circle->aspect = (int)bcd_to_long(circle->tall ? bcd_divide(round, ratio, &status)
                                                   : bcd_multiply(round, ratio, &status));
    basic_check(fw, status);
}

static int shorten(int distance, int aspect)
{
    int length = (abs(distance) * aspect + ROUND_ASPECT / 2) / ROUND_ASPECT;
    return distance < 0 ? -length : length;
}

static void visit(const Circle *circle, int position, int dx, int dy)
{
    const Canvas *canvas = &circle->canvas;
    uint16_t count = (uint16_t)position;
    const ArcEnd *end = count == circle->start.count ? &circle->start
                        : count == circle->end.count ? &circle->end
                                                     : NULL;
    if (!end && (count > circle->start.count && count < circle->end.count) == circle->outside) {
        fw_charge(canvas->fw, circle->step_cost);
        return;
    }
    Point dot = {(int16_t)(circle->centre.x + (circle->tall ? shorten(dx, circle->aspect) : dx)),
                 (int16_t)(circle->centre.y + (circle->tall ? dy : shorten(dy, circle->aspect)))};
    if (end && end->has_radius)
        draw_line(canvas, dot, circle->centre, circle->ink);
    else if (canvas_holds(canvas, dot))
        canvas_plot(canvas, canvas_cell(canvas, dot), (Ink){circle->ink.colour, OPERATION_PSET});
    fw_charge(canvas->fw, 2 * (uint64_t)circle->step_cost);
}

/* `far` and `near` are the dot's distances from the two axes. */
static void visit_mirrors(const Circle *circle, int far, int near)
{
    int quarter = 2 * circle->eighth;
    visit(circle, near, far, -near);
    visit(circle, quarter - near, near, -far);
    visit(circle, quarter + near, -near, -far);
    visit(circle, 2 * quarter - near, -far, -near);
    visit(circle, 2 * quarter + near, -far, near);
    visit(circle, 3 * quarter - near, -near, far);
    visit(circle, 3 * quarter + near, near, far);
    visit(circle, 4 * quarter - near, far, near);
}

static void trace(const Circle *circle)
{
    int x = 2 * circle->radius, excess = 0;
    for (int y = 0;; y++) {
        if (y % 2 == 0) {
            visit_mirrors(circle, (x + 1) / 2, y / 2);
            if (y >= x)
                return;
        }
        excess += 2 * y + 1;
        if (excess >= 0) {
            excess -= 2 * x - 1;
            x--;
        }
    }
}

void stmt_circle(Firmware *fw)
{
    Circle circle = {.centre = argument_point(fw)};
    basic_expect(fw, ',');
    circle.radius = abs(basic_eval_integer(fw));
    circle.eighth = (int)((int64_t)circle.radius * ROOT_HALF_MILLIONTHS / MILLION);
    circle.canvas = graphics_canvas(fw);
    argument_colour(&circle.canvas, FORCLR);
    circle.ink = current_ink(fw);
    read_arc(fw, &circle);
    read_aspect(fw, &circle);
    basic_expect_end(fw);

    const CanvasCosts *costs = circle.canvas.costs;
    circle.step_cost =
        (unsigned)((uint64_t)costs->circle_radius * MILLION / ROOT_HALF_MILLIONTHS / EIGHTHS / 2);
    fw_charge(fw, costs->circle);
    trace(&circle);
}
