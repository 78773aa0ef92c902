/* The arguments that the graphics statements share. */
#include "firmware/graphics/arguments.h"

#include "firmware/basic/basic.h"
#include "firmware/bios/screen.h"
#include "firmware/program/tokens.h"

Point last_point(Firmware *fw)
{
    return (Point){(int16_t)fw_peek16(fw, GRPACX), (int16_t)fw_peek16(fw, GRPACY)};
}

void last_point_set(Firmware *fw, Point point)
{
    fw_poke16(fw, GRPACX, (uint16_t)point.x);
    fw_poke16(fw, GRPACY, (uint16_t)point.y);
}

Canvas graphics_canvas(Firmware *fw)
{
    basic_require(fw, fw_peek(fw, SCRMOD) > SCREEN_LAST_TEXT);
    return canvas_open(fw);
}

Canvas bitmap_canvas(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    basic_require(fw, canvas.kind == CANVAS_BITMAP);
    return canvas;
}

Ink current_ink(Firmware *fw)
{
    return (Ink){fw_peek(fw, ATRBYT), fw_peek(fw, LOGOPR)};
}

bool argument_follows(Firmware *fw)
{
    return basic_accept(fw, ',') && basic_peek(fw) != ',';
}

Point argument_position(Firmware *fw)
{
    bool relative = basic_accept(fw, TOKEN_STEP);
    basic_expect(fw, '(');
    int x = basic_eval_integer(fw);
    basic_expect(fw, ',');
    int y = basic_eval_integer(fw);
    basic_expect(fw, ')');
    if (!relative)
        return (Point){x, y};
    Point last = last_point(fw);
    return (Point){(int16_t)(last.x + x), (int16_t)(last.y + y)};
}

Point argument_point(Firmware *fw)
{
    Point point = argument_position(fw);
    last_point_set(fw, point);
    fw_poke16(fw, GXPOS, (uint16_t)point.x);
    fw_poke16(fw, GYPOS, (uint16_t)point.y);
    return point;
}

uint8_t argument_colour(const Canvas *canvas, uint16_t default_variable)
{
    Firmware *fw = canvas->fw;
    uint8_t colour = argument_follows(fw) ? (uint8_t)basic_eval_range(fw, 0, canvas_last_colour(canvas))
                                          : fw_peek(fw, default_variable);
    fw_poke(fw, ATRBYT, colour);
    return colour;
}

static uint8_t plain_operation(Firmware *fw)
{
    switch (basic_next(fw)) {
    case TOKEN_PSET:
        return OPERATION_PSET;
    case TOKEN_AND:
        return OPERATION_AND;
    case TOKEN_OR:
        return OPERATION_OR;
    case TOKEN_XOR:
        return OPERATION_XOR;
    case TOKEN_PRESET:
        return OPERATION_PRESET;
    default:
        basic_error(fw, ERR_SYNTAX);
    }
}

/* The transparent operations are no keywords, so TAND is stored as TAN D, and TOR as TO R. */
static uint8_t named_operation(Firmware *fw)
{
    if (basic_at_end(fw))
        basic_error(fw, ERR_MISSING_OPERAND);
    if (basic_accept(fw, TOKEN_FUNCTION)) {
        basic_expect(fw, FUNCTION_TAN);
        basic_expect(fw, 'D');
        return OPERATION_TRANSPARENT | OPERATION_AND;
    }
    if (basic_accept(fw, TOKEN_TO)) {
        basic_expect(fw, 'R');
        return OPERATION_TRANSPARENT | OPERATION_OR;
    }
    return basic_accept(fw, 'T') ? OPERATION_TRANSPARENT | plain_operation(fw) : plain_operation(fw);
}

uint8_t argument_operation(const Canvas *canvas)
{
    if (canvas->kind != CANVAS_BITMAP)
        return OPERATION_PSET;
    uint8_t operation = argument_follows(canvas->fw) ? named_operation(canvas->fw) : OPERATION_PSET;
    fw_poke(canvas->fw, LOGOPR, operation);
    return operation;
}

uint8_t argument_page(const Canvas *canvas)
{
    return (uint8_t)basic_eval_range(canvas->fw, 0, (int)canvas_pages(canvas->fw, canvas->mode) - 1);
}
