/* DRAW and its macro language. */
#include "firmware/basic/macro.h"
#include "firmware/basic/statements.h"
#include "firmware/graphics/arguments.h"
#include "firmware/graphics/lines.h"

/* Bits of DRWFLG, which hold for the next move. */
enum { MOVE_BLANK = 0x80, MOVE_RETURNS = 0x40 };

enum { PLAIN_SCALE = 4, LAST_ANGLE = 3 };

static const struct {
    char letter;
    int dx, dy;
} headings[] = {{'U', 0, -1}, {'D', 0, 1}, {'L', -1, 0}, {'R', 1, 0},
                {'E', 1, -1}, {'F', 1, 1}, {'G', -1, 1}, {'H', -1, -1}};

static void move_to(const Canvas *canvas, Point to)
{
    Firmware *fw = canvas->fw;
    uint8_t flags = fw_peek(fw, DRWFLG);
    fw_poke(fw, DRWFLG, 0);
    if (!(flags & MOVE_BLANK))
        draw_line(canvas, last_point(fw), to, current_ink(fw));
    if (!(flags & MOVE_RETURNS))
        last_point_set(fw, to);
}

static void move_by(const Canvas *canvas, int dx, int dy)
{
    Firmware *fw = canvas->fw;
    int scale = fw_peek(fw, DRWSCL);
    Point step = scale == 0 ? (Point){dx, dy} : (Point){dx * scale / PLAIN_SCALE, dy * scale / PLAIN_SCALE};
    for (unsigned turns = fw_peek(fw, DRWANG) & LAST_ANGLE; turns > 0; turns--)
        step = (Point){step.y, -step.x};
    Point from = last_point(fw);
    move_to(canvas, (Point){(int16_t)(from.x + step.x), (int16_t)(from.y + step.y)});
}

static bool number_follows(Firmware *fw, Macro *macro)
{
    return macro_has_number(fw, macro) && macro_peek(fw, macro) != ';';
}

static int16_t required_number(Firmware *fw, Macro *macro)
{
    basic_require(fw, number_follows(fw, macro));
    return (int16_t)macro_number(fw, macro);
}

static void command_setting(Firmware *fw, Macro *macro, uint16_t variable, int last)
{
    int value = required_number(fw, macro);
    basic_require(fw, value >= 0 && value <= last);
    fw_poke(fw, variable, (uint8_t)value);
}

static void command_move(const Canvas *canvas, Macro *macro)
{
    Firmware *fw = canvas->fw;
    int first = macro_peek(fw, macro);
    int x = required_number(fw, macro);
    basic_require(fw, macro_accept(fw, macro, ','));
    int y = required_number(fw, macro);
    if (first == '+' || first == '-')
        move_by(canvas, x, y);
    else
        move_to(canvas, (Point){x, y});
}

static void command_heading(const Canvas *canvas, Macro *macro, int letter)
{
    for (size_t i = 0; i < sizeof headings / sizeof *headings; i++) {
        if (headings[i].letter == letter) {
            int length = number_follows(canvas->fw, macro) ? (int16_t)macro_number(canvas->fw, macro) : 1;
            move_by(canvas, headings[i].dx * length, headings[i].dy * length);
            return;
        }
    }
    basic_error(canvas->fw, ERR_ILLEGAL_CALL);
}

static void obey(const Canvas *canvas, Macro *macro, int letter)
{
    Firmware *fw = canvas->fw;
    switch (letter) {
    case 'B':
    case 'N':
        fw_poke(fw, DRWFLG, fw_peek(fw, DRWFLG) | (letter == 'B' ? MOVE_BLANK : MOVE_RETURNS));
        break;
    case 'A':
        command_setting(fw, macro, DRWANG, LAST_ANGLE);
        break;
    case 'C':
        command_setting(fw, macro, ATRBYT, canvas_last_colour(canvas));
        break;
    case 'S':
        command_setting(fw, macro, DRWSCL, UINT8_MAX);
        break;
    case 'M':
        command_move(canvas, macro);
        break;
    default:
        command_heading(canvas, macro, letter);
    }
}

void stmt_draw(Firmware *fw)
{
    Canvas canvas = graphics_canvas(fw);
    Macro macro;
    macro_open_expression(fw, &macro);
    fw_poke(fw, DRWFLG, 0);
    for (int letter; (letter = macro_command(fw, &macro)) != MACRO_END;) {
        fw_charge(fw, canvas.costs->draw_command);
        obey(&canvas, &macro, letter);
        macro_accept(fw, &macro, ';');
    }
}
