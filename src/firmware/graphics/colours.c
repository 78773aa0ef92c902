/* The COLOR statement: the screen's three colours, and the palette. */
#include "firmware/basic/statements.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/screen.h"
#include "firmware/costs.h"
#include "firmware/graphics/arguments.h"
#include "firmware/program/tokens.h"

enum { LAST_LEVEL = 7, FIRST_COLOUR_PAIR = 16 };

/* SCREEN 6 keeps a colour for even dots and one for odd. Numbers from 16 on give the two separately. */
static uint8_t screen_colour(const Canvas *canvas)
{
    int colour = basic_eval_range(canvas->fw, 0, canvas_last_colour(canvas));
    if (canvas->mode != 6)
        return (uint8_t)colour;
    return (uint8_t)(colour < FIRST_COLOUR_PAIR ? (colour & 3) * 5 : colour - FIRST_COLOUR_PAIR);
}

/* BASIC 1.0 lets a final comma pass. */
static bool colour_follows(Firmware *fw)
{
    return argument_follows(fw) && (fw->msx2 || !basic_at_end(fw));
}

static void set_screen_colours(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    uint8_t foreground = basic_peek(fw) != ',' ? screen_colour(&canvas) : fw_peek(fw, FORCLR);
    uint8_t background = colour_follows(fw) ? screen_colour(&canvas) : fw_peek(fw, BAKCLR);
    uint8_t border = colour_follows(fw) ? screen_colour(&canvas) : fw_peek(fw, BDRCLR);
    fw_poke(fw, FORCLR, foreground);
    fw_poke(fw, BAKCLR, background);
    fw_poke(fw, BDRCLR, border);
    fw_poke(fw, ATRBYT, foreground);
    screen_apply_colours(fw);
}

static int argument_level(Firmware *fw, int old)
{
    return argument_follows(fw) ? basic_eval_range(fw, 0, LAST_LEVEL) : old & LAST_LEVEL;
}

/* (colour,[red][,[green][,blue]]) */
static void set_palette_entry(Firmware *fw)
{
    basic_expect(fw, '(');
    unsigned colour = (unsigned)basic_eval_range(fw, 0, VDP_COLOURS - 1);
    if (basic_peek(fw) != ',')
        basic_error(fw, ERR_SYNTAX);
    PaletteEntry old = palette_get(fw, colour);
    int red = argument_level(fw, old.red_blue >> 4);
    int green = argument_level(fw, old.green);
    int blue = argument_level(fw, old.red_blue);
    basic_expect(fw, ')');
    fw_idle(fw);
    palette_set(fw, colour, (PaletteEntry){(uint8_t)(red << 4 | blue), (uint8_t)green});
}

static void set_palette(Firmware *fw)
{
    if (basic_accept(fw, TOKEN_NEW))
        palette_reset(fw);
    else if (basic_accept(fw, TOKEN_RESTORE))
        palette_restore(fw);
    else
        set_palette_entry(fw);
}

void stmt_color(Firmware *fw)
{
    if (fw->msx2 && basic_accept(fw, TOKEN_SPRITE)) {
        stmt_color_sprite(fw);
        return;
    }
    fw_charge(fw, COST_COLOR);
    if (fw->msx2 && basic_at_end(fw))
        palette_reset(fw);
    else if (fw->msx2 && basic_accept(fw, TOKEN_EQUAL))
        set_palette(fw);
    else
        set_screen_colours(fw);
}
