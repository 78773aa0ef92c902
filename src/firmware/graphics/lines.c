/* Dots, lines and boxes: PSET, PRESET, POINT and LINE. */
#include "firmware/graphics/lines.h"

#include <stdlib.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/vram.h"
#include "firmware/graphics/arguments.h"
#include "firmware/program/tokens.h"

enum { BOX_SIDES = 4 };

static Point in_page(const Canvas *canvas, Point cell)
{
    return (Point){cell.x, canvas->page_top + cell.y};
}

/* Takes the same steps as the VDP's LINE command. */
static void step_line(const Canvas *canvas, Point at, Point to, Ink ink)
{
    int across = abs(to.x - at.x), down = to.y - at.y, sideways = to.x < at.x ? -1 : 1;
    bool steep = down > across;
    int longer = steep ? down : across, shorter = steep ? across : down;
    int remainder = longer / 2;
    for (int i = 0; i <= longer; i++) {
        canvas_plot(canvas, at, ink);
        fw_charge(canvas->fw, canvas->costs->line_cell);
        remainder += shorter;
        bool diagonal = remainder >= longer;
        if (diagonal)
            remainder -= longer;
        if (diagonal || !steep)
            at.x += sideways;
        if (diagonal || steep)
            at.y++;
    }
}

/* Lines run downwards, and a level one from its second end: the order decides which colours clash. */
static void join_cells(const Canvas *canvas, Point from, Point to, Ink ink)
{
    Point upper = from.y < to.y ? from : to, lower = from.y < to.y ? to : from;
    if (canvas->kind == CANVAS_BITMAP)
        engine_line(canvas->fw, in_page(canvas, upper), in_page(canvas, lower), ink);
    else
        step_line(canvas, upper, lower, ink);
    canvas_set_cursor(canvas, lower);
}

void draw_line(const Canvas *canvas, Point from, Point to, Ink ink)
{
    if (fw_hook(canvas->fw, H_DOGR))
        return;
    join_cells(canvas, canvas_cell(canvas, from), canvas_cell(canvas, to), ink);
}

static void draw_side(const Canvas *canvas, int x1, int y1, int x2, int y2, Ink ink)
{
    fw_charge(canvas->fw, canvas->costs->box / BOX_SIDES);
    join_cells(canvas, (Point){x1, y1}, (Point){x2, y2}, ink);
}

void draw_box(const Canvas *canvas, Point from, Point to, Ink ink)
{
    Point a = canvas_cell(canvas, from), b = canvas_cell(canvas, to);
    /* The bitmap modes keep the sides from overlapping, for the sake of XOR. */
    bool bitmap = canvas->kind == CANVAS_BITMAP;
    if (bitmap && (a.x == b.x || a.y == b.y)) {
        fw_charge(canvas->fw, canvas->costs->line);
        join_cells(canvas, a, b, ink);
        return;
    }
    int inset = !bitmap ? 0 : a.y < b.y ? 1 : -1;
    draw_side(canvas, a.x, b.y, b.x, b.y, ink);
    draw_side(canvas, a.x, a.y, b.x, a.y, ink);
    draw_side(canvas, b.x, a.y + inset, b.x, b.y - inset, ink);
    draw_side(canvas, a.x, a.y + inset, a.x, b.y - inset, ink);
}

void draw_filled_box(const Canvas *canvas, Point from, Point to, Ink ink)
{
    Point a = canvas_cell(canvas, from), b = canvas_cell(canvas, to);
    Point corner = {a.x < b.x ? a.x : b.x, a.y < b.y ? a.y : b.y};
    int width = abs(b.x - a.x) + 1, height = abs(b.y - a.y) + 1;
    fw_charge(canvas->fw, canvas->costs->fill);
    if (canvas->kind == CANVAS_BITMAP) {
        engine_fill(canvas->fw, (Area){in_page(canvas, corner), width, height, 0}, ink);
        return;
    }
    for (int row = 0; row < height; row++) {
        canvas_run(canvas, (Point){corner.x, corner.y + row}, width, ink.colour);
        fw_charge(canvas->fw, canvas->costs->fill_row + canvas->costs->fill_cell * (unsigned)width);
    }
}

static void set_dot(Firmware *fw, uint16_t default_colour)
{
    Point dot = argument_point(fw);
    Canvas canvas = graphics_canvas(fw);
    Ink ink = {.colour = argument_colour(&canvas, default_colour)};
    ink.operation = argument_operation(&canvas);
    fw_charge(fw, canvas.costs->pset);
    if (canvas_holds(&canvas, dot)) {
        Point cell = canvas_cell(&canvas, dot);
        canvas_set_cursor(&canvas, cell);
        canvas_plot(&canvas, cell, ink);
    }
}

void stmt_pset(Firmware *fw)
{
    set_dot(fw, FORCLR);
}

void stmt_preset(Firmware *fw)
{
    set_dot(fw, BAKCLR);
}

Value fn_point(Firmware *fw)
{
    Point dot = argument_position(fw);
    Canvas canvas = canvas_open(fw);
    fw_charge(fw, canvas.costs->point);
    if (!canvas_holds(&canvas, dot))
        return value_integer(-1);
    if (canvas.kind == CANVAS_BITMAP)
        vram_await_command(fw);
    return value_integer(canvas_read(&canvas, canvas_cell(&canvas, dot)));
}

/* [,[B|BF]] */
static Figure *argument_figure(const Canvas *canvas)
{
    Firmware *fw = canvas->fw;
    if (!argument_follows(fw))
        return draw_line;
    basic_expect(fw, 'B');
    return basic_accept(fw, 'F') ? draw_filled_box : draw_box;
}

void stmt_line(Firmware *fw)
{
    Point from = basic_peek(fw) == TOKEN_MINUS ? last_point(fw) : argument_point(fw);
    basic_expect(fw, TOKEN_MINUS);
    Point to = argument_point(fw);
    Canvas canvas = graphics_canvas(fw);
    Ink ink = {.colour = argument_colour(&canvas, FORCLR)};
    Figure *figure = argument_figure(&canvas);
    ink.operation = argument_operation(&canvas);
    if (figure == draw_line) {
        basic_expect_end(fw);
        fw_charge(fw, canvas.costs->line);
    }
    figure(&canvas, from, to, ink);
}
