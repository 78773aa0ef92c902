/* CHPUT: characters, control codes and the VT52 escape sequences. */
#include "firmware/bios/console.h"

#include "firmware/bios/install.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/window.h"
#include "firmware/sound/sound.h"
#include "formats/charset.h"

enum { COORDINATE_OFFSET = ' ' - 1 };

/* Values of ESCCNT: what the next character is. */
enum {
    ESCAPE_NONE,
    ESCAPE_RESET_OPTION,
    ESCAPE_SET_OPTION,
    ESCAPE_COLUMN,
    ESCAPE_ROW,
    ESCAPE_COMMAND = 0xFF,
};

GraphicResult console_convert_graphic(Firmware *fw, uint8_t *character)
{
    if (fw_peek(fw, GRPHED) == 0) {
        if (*character != CHARSET_GRAPHIC_PREFIX)
            return GRAPHIC_PLAIN;
        fw_poke(fw, GRPHED, 1);
        return GRAPHIC_HEADER;
    }
    fw_poke(fw, GRPHED, 0);
    if (*character < CHARSET_GRAPHIC_OFFSET || *character >= CHARSET_GRAPHIC_OFFSET + ' ')
        return GRAPHIC_PLAIN;
    *character -= CHARSET_GRAPHIC_OFFSET;
    return GRAPHIC_CONVERTED;
}

/* Moves the cursor, unless that would take it out of the window. */
static bool step(Firmware *fw, int columns, int rows)
{
    Place at = window_cursor(fw);
    if ((columns < 0 && at.column <= 1) || (columns > 0 && at.column >= window_width(fw)) ||
        (rows < 0 && at.row <= 1) || (rows > 0 && at.row >= window_last_row(fw)))
        return false;
    window_move_cursor(fw, (Place){at.column + (unsigned)columns, at.row + (unsigned)rows});
    return true;
}

static void go_to_column(Firmware *fw, unsigned column)
{
    window_move_cursor(fw, (Place){column, window_cursor(fw).row});
}

static void line_feed(Firmware *fw)
{
    if (step(fw, 0, 1))
        return;
    window_move_cursor(fw, (Place){window_cursor(fw).column, window_last_row(fw)});
    window_delete_row(fw, 1);
}

static bool back_space(Firmware *fw)
{
    if (step(fw, -1, 0))
        return true;
    if (!step(fw, 0, -1))
        return false;
    go_to_column(fw, window_width(fw));
    return true;
}

static void print_cell(Firmware *fw, uint8_t code)
{
    Place at = window_cursor(fw);
    window_write(fw, at, code);
    if (step(fw, 1, 0))
        return;
    window_continue_row(fw, at.row, true);
    go_to_column(fw, 1);
    line_feed(fw);
}

static void tab(Firmware *fw)
{
    do
        print_cell(fw, ' ');
    while (console_column(fw) % CONSOLE_TAB_STOP != 0);
}

static void obey_control(Firmware *fw, uint8_t code)
{
    switch (code) {
    case CHAR_BELL:
        sound_beep(fw);
        break;
    case CHAR_BACKSPACE:
    case CHAR_LEFT:
        back_space(fw);
        break;
    case CHAR_TAB:
        tab(fw);
        break;
    case CHAR_LINE_FEED:
        line_feed(fw);
        break;
    case CHAR_HOME:
        window_move_cursor(fw, (Place){1, 1});
        break;
    case CHAR_CLEAR:
        screen_clear(fw);
        break;
    case CHAR_RETURN:
        go_to_column(fw, 1);
        break;
    case CHAR_ESCAPE:
        fw_poke(fw, ESCCNT, ESCAPE_COMMAND);
        break;
    case CHAR_RIGHT:
        if (!step(fw, 1, 0) && step(fw, 0, 1))
            go_to_column(fw, 1);
        break;
    case CHAR_UP:
        step(fw, 0, -1);
        break;
    case CHAR_DOWN:
        step(fw, 0, 1);
        break;
    case CHAR_DELETE:
        if (back_space(fw))
            window_write(fw, window_cursor(fw), ' ');
        break;
    default:
        break;
    }
}

static void erase_to_bottom(Firmware *fw, Place from)
{
    for (unsigned last = window_last_row(fw); from.row <= last; from = (Place){1, from.row + 1})
        window_erase_from(fw, from);
}

static void obey_escape_command(Firmware *fw, uint8_t command)
{
    Place at = window_cursor(fw);
    switch (command) {
    case 'A':
    case 'B':
        step(fw, 0, command == 'A' ? -1 : 1);
        break;
    case 'C':
    case 'D':
        step(fw, command == 'C' ? 1 : -1, 0);
        break;
    case 'E':
    case 'j':
        screen_clear(fw);
        break;
    case 'H':
        window_move_cursor(fw, (Place){1, 1});
        break;
    case 'J':
        erase_to_bottom(fw, at);
        break;
    case 'K':
        window_erase_from(fw, at);
        break;
    case 'l':
        window_erase_from(fw, (Place){1, at.row});
        break;
    case 'L':
        go_to_column(fw, 1);
        window_insert_row(fw, at.row);
        break;
    case 'M':
        go_to_column(fw, 1);
        window_delete_row(fw, at.row);
        break;
    case 'Y':
        fw_poke(fw, ESCCNT, ESCAPE_ROW);
        break;
    case 'x':
    case 'y':
        fw_poke(fw, ESCCNT, command == 'x' ? ESCAPE_RESET_OPTION : ESCAPE_SET_OPTION);
        break;
    default:
        break;
    }
}

static unsigned coordinate(uint8_t code, unsigned last)
{
    unsigned place = (uint8_t)(code - ' ') + 1U;
    return place < last ? place : last;
}

static void continue_escape(Firmware *fw, uint8_t state, uint8_t code)
{
    fw_poke(fw, ESCCNT, state == ESCAPE_ROW ? ESCAPE_COLUMN : ESCAPE_NONE);
    switch (state) {
    case ESCAPE_ROW:
        fw_poke(fw, CSRY, (uint8_t)coordinate(code, window_last_row(fw)));
        break;
    case ESCAPE_COLUMN:
        go_to_column(fw, coordinate(code, window_width(fw)));
        break;
    case ESCAPE_RESET_OPTION:
    case ESCAPE_SET_OPTION:
        if (code == '4' || code == '5')
            fw_poke(fw, code == '4' ? CSTYLE : CSRSW, state == ESCAPE_SET_OPTION);
        break;
    default:
        obey_escape_command(fw, code);
        break;
    }
}

static void interpret(Firmware *fw, uint8_t character)
{
    GraphicResult graphic = console_convert_graphic(fw, &character);
    if (graphic == GRAPHIC_HEADER)
        return;
    uint8_t escape = fw_peek(fw, ESCCNT);
    if (graphic == GRAPHIC_PLAIN && escape != ESCAPE_NONE)
        continue_escape(fw, escape, character);
    else if (graphic == GRAPHIC_PLAIN && (character < ' ' || character == CHAR_DELETE))
        obey_control(fw, character);
    else
        print_cell(fw, character);
}

void console_put(Firmware *fw, uint8_t character)
{
    if (!bios_hook(fw, H_CHPU, character) && screen_is_text(fw)) {
        if (fw_peek(fw, CSRSW))
            window_hide_cursor(fw);
        interpret(fw, character);
        if (fw_peek(fw, CSRSW))
            window_show_cursor(fw);
    }
    fw_charge(fw, COST_CHPUT);
}

void console_print(Firmware *fw, const char *text)
{
    while (*text)
        console_put(fw, (uint8_t)*text++);
}

static uint8_t coordinate_code(unsigned place)
{
    return (uint8_t)(place < 0xFF - COORDINATE_OFFSET ? place + COORDINATE_OFFSET : 0xFF);
}

/* By its escape sequence, so that a console which has taken H.CHPU over follows. */
void console_locate(Firmware *fw, unsigned column, unsigned row)
{
    console_print(fw, "\x1BY");
    console_put(fw, coordinate_code(row));
    console_put(fw, coordinate_code(column));
    fw_charge(fw, COST_POSIT - 4 * COST_CHPUT);
}

uint8_t console_column(Firmware *fw)
{
    return (uint8_t)(fw_peek(fw, CSRX) - 1);
}

bool console_set_width(Firmware *fw, unsigned width)
{
    unsigned mode = fw_peek(fw, OLDSCR);
    bool was_wide = screen_is_wide(fw);
    if (width == 0 || width > window_widest(fw, mode))
        return false;
    if (width == fw_peek(fw, LINLEN))
        return true;
    fw_poke(fw, mode == 0 ? LINL40 : LINL32, (uint8_t)width);
    window_set_width(fw, (uint8_t)width);
    if (screen_is_text(fw) && screen_is_wide(fw) != was_wide) {
        screen_set_up(fw, 0);
        palette_reset(fw);
    } else if (screen_is_text(fw)) {
        window_clear(fw);
        function_keys_refresh(fw);
    }
    fw_charge(fw, COST_WIDTH);
    return true;
}
