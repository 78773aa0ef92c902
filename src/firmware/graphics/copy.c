/* The COPY statement, in all its forms. */
#include <stdlib.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/screen.h"
#include "firmware/costs.h"
#include "firmware/disk/directory.h"
#include "firmware/files/channel.h"
#include "firmware/graphics/arguments.h"
#include "firmware/graphics/picture.h"
#include "firmware/program/tokens.h"

enum { LAST_DIRECTION = 3, DIRECTION_SHIFT = 2 };

static bool is_name_character(uint8_t code)
{
    return is_capital(code) || is_digit(code) || code == ' ';
}

/* A numeric variable's name is an array's. Anything else must be a file's name. */
static bool at_array(Firmware *fw)
{
    if (!fw->msx2 || !basic_at_name(fw))
        return false;
    uint16_t at = fw->basic.text;
    uint8_t default_type = fw_peek(fw, DEFTBL + fw_peek(fw, at) - 'A');
    for (unsigned length = 0; length < STRING_MAX && is_name_character(fw_peek(fw, at)); length++)
        at++;
    uint8_t suffix = fw_peek(fw, at);
    return suffix == '%' || suffix == '!' || suffix == '#' || (suffix != '$' && default_type != TYPE_STRING);
}

static bool at_corner(Firmware *fw)
{
    return fw->msx2 && basic_peek(fw) == '(';
}

static int argument_page_top(const Canvas *canvas)
{
    return argument_follows(canvas->fw) ? argument_page(canvas) * SCREEN_PAGE_ROWS : canvas->page_top;
}

/* (x1,y1)-(x2,y2)[,page] */
static Area argument_source(const Canvas *canvas)
{
    Point from = canvas_cell(canvas, argument_point(canvas->fw));
    basic_expect(canvas->fw, TOKEN_MINUS);
    Point to = canvas_cell(canvas, argument_point(canvas->fw));
    return (Area){.corner = {from.x, from.y + argument_page_top(canvas)},
                  .width = abs(to.x - from.x) + 1,
                  .height = abs(to.y - from.y) + 1,
                  .direction = (to.x < from.x ? R45_DIX : 0) | (to.y < from.y ? R45_DIY : 0)};
}

/* (x,y)[,page] */
static Point argument_target(const Canvas *canvas)
{
    Point corner = canvas_cell(canvas, argument_point(canvas->fw));
    corner.y += argument_page_top(canvas);
    return corner;
}

static void copy_from_screen(Firmware *fw)
{
    Canvas canvas = bitmap_canvas(fw);
    Area source = argument_source(&canvas);
    basic_expect(fw, TOKEN_TO);
    fw_charge(fw, COST_BITMAP_COPY);
    if (at_corner(fw)) {
        Point target = argument_target(&canvas);
        engine_copy(fw, source, target, argument_operation(&canvas));
    } else if (at_array(fw)) {
        BasicArray array = basic_array(fw);
        /* The original wants one byte more than it uses. */
        basic_require(fw, array.size > picture_size(&canvas, source));
        picture_save(&canvas, source, (PictureStore){.address = array.data});
    } else {
        FileName name = file_name_evaluate(fw);
        picture_save(&canvas, source, (PictureStore){.name = &name});
    }
}

static void copy_to_screen(Firmware *fw, PictureStore store, uint8_t direction)
{
    Canvas canvas = bitmap_canvas(fw);
    if (!at_corner(fw))
        basic_error(fw, ERR_SYNTAX);
    Point target = argument_target(&canvas);
    uint8_t operation = argument_operation(&canvas);
    fw_charge(fw, COST_BITMAP_COPY);
    basic_require(fw, picture_draw(&canvas, store, target, direction, operation));
}

/* Reads [,direction] TO, and copies to the screen if that is the target. */
static bool copied_to_screen(Firmware *fw, PictureStore store)
{
    bool directed = fw->msx2 && basic_accept(fw, ',');
    int direction = directed ? basic_eval_range(fw, 0, LAST_DIRECTION) : 0;
    basic_expect(fw, TOKEN_TO);
    if (!directed && !at_corner(fw))
        return false;
    copy_to_screen(fw, store, (uint8_t)(direction << DIRECTION_SHIFT));
    return true;
}

static void copy_from_array(Firmware *fw)
{
    BasicArray array = basic_array(fw);
    if (copied_to_screen(fw, (PictureStore){.address = array.data}))
        return;
    FileName name = file_name_evaluate(fw);
    picture_save_bytes(fw, &name, array.data, array.size);
}

static void copy_from_file(Firmware *fw)
{
    basic_require(fw, fw->has_disk);
    FileName name = file_name_evaluate(fw);
    if (basic_at_end(fw)) {
        directory_copy(fw, &name, NULL);
        return;
    }
    if (copied_to_screen(fw, (PictureStore){.name = &name}))
        return;
    if (at_array(fw)) {
        picture_load_bytes(fw, &name, basic_array(fw).data, ADDRESS_SPACE);
    } else {
        FileName target = file_name_evaluate(fw);
        directory_copy(fw, &name, &target);
    }
}

/* COPY SCREEN digitises one field, or two. No digitiser is fitted, so only the time passes. */
static void digitise(Firmware *fw)
{
    bitmap_canvas(fw);
    bool both_fields = !basic_at_end(fw) && basic_eval_range(fw, 0, 1);
    basic_require(fw, !both_fields || fw_peek(fw, DPPAGE) % 2 == 1);
    for (int field = 0; field <= both_fields; field++)
        fw_idle(fw);
}

void stmt_copy(Firmware *fw)
{
    if (fw->msx2 && basic_accept(fw, TOKEN_SCREEN))
        digitise(fw);
    else if (at_corner(fw))
        copy_from_screen(fw);
    else if (at_array(fw))
        copy_from_array(fw);
    else
        copy_from_file(fw);
}
