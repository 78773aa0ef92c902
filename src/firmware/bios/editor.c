/* The screen editor. The screen is the only copy of the text: keys change cells, and RETURN reads the logical
 * line back. Between two keys nothing is held in C, so a state can be saved at any of them. */
#include "firmware/bios/console.h"
#include "firmware/bios/font.h"
#include "firmware/bios/install.h"
#include "firmware/bios/keyboard.h"
#include "firmware/bios/window.h"
#include "formats/charset.h"

enum {
    KEY_PREVIOUS_WORD = 0x02,
    KEY_ERASE_TO_END = 0x05,
    KEY_NEXT_WORD = 0x06,
    KEY_END_OF_LINE = 0x0E,
};

enum { LONGEST_REPLY = 254, LONGEST_COMMAND = 255, INSERTING = 0xFF };

/* ---- Logical lines ---- */

static unsigned last_row_of_line(Firmware *fw, unsigned row)
{
    while (row < window_last_row(fw) && window_row_continues(fw, row))
        row++;
    return row;
}

/* A reply begins after its prompt. */
static Place start_of_line(Firmware *fw, unsigned row)
{
    while (window_row_continues(fw, row - 1))
        row--;
    return (Place){row == fw_peek(fw, FSTPOS) ? fw_peek(fw, FSTPOS + 1) : 1, row};
}

/* These two go through the window in reading order, and fail at its ends. */
static bool advance(Firmware *fw, Place *place)
{
    if (place->column < window_width(fw))
        place->column++;
    else if (place->row < window_last_row(fw))
        *place = (Place){1, place->row + 1};
    else
        return false;
    return true;
}

static bool retreat(Firmware *fw, Place *place)
{
    if (place->column > 1)
        place->column--;
    else if (place->row > 1)
        *place = (Place){window_width(fw), place->row - 1};
    else
        return false;
    return true;
}

/* ---- Changing the text ---- */

static void open_row_below(Firmware *fw, unsigned row)
{
    if (row < window_last_row(fw)) {
        window_continue_row(fw, row, true);
        window_insert_row(fw, row + 1);
    } else if (fw_peek(fw, CSRY) > 1) {
        window_continue_row(fw, row, true);
        fw_poke(fw, CSRY, fw_peek(fw, CSRY) - 1);
        window_delete_row(fw, 1);
    }
}

/* Pushes the rest of the line to the right, onto a new row if it has no room. */
static void open_cell(Firmware *fw)
{
    Place at = window_cursor(fw), end = {window_width(fw), last_row_of_line(fw, at.row)};
    if (window_read(fw, end) != ' ' || (at.column == end.column && at.row == end.row))
        open_row_below(fw, end.row);
    at = window_cursor(fw);
    unsigned last = last_row_of_line(fw, at.row);
    uint8_t carried = ' ';
    do {
        uint8_t covered = window_read(fw, at);
        window_write(fw, at, carried);
        carried = covered;
    } while (advance(fw, &at) && at.row <= last);
}

static void close_cell(Firmware *fw)
{
    Place at = window_cursor(fw);
    unsigned last = last_row_of_line(fw, at.row);
    for (Place next = at; advance(fw, &next) && next.row <= last; at = next)
        window_write(fw, at, window_read(fw, next));
    window_write(fw, at, ' ');
}

static void back_space(Firmware *fw)
{
    Place at = window_cursor(fw);
    if (at.column > 1 || window_row_continues(fw, at.row - 1))
        retreat(fw, &at);
    window_move_cursor(fw, at);
    close_cell(fw);
}

static void erase_to_end(Firmware *fw)
{
    Place at = window_cursor(fw);
    for (unsigned last = last_row_of_line(fw, at.row); at.row <= last; at = (Place){1, at.row + 1})
        window_erase_from(fw, at);
}

/* ---- Moving ---- */

static bool is_in_word(Firmware *fw, Place place)
{
    uint8_t code = window_read(fw, place);
    return is_digit(code) || is_capital(to_capital(code)) || code >= FONT_UPPER_HALF;
}

static void go_to_next_word(Firmware *fw)
{
    Place at = window_cursor(fw);
    while (is_in_word(fw, at) && advance(fw, &at))
        continue;
    while (!is_in_word(fw, at) && advance(fw, &at))
        continue;
    window_move_cursor(fw, at);
}

static void go_to_previous_word(Firmware *fw)
{
    Place at = window_cursor(fw);
    while (retreat(fw, &at) && !is_in_word(fw, at))
        continue;
    for (Place before = at; retreat(fw, &before) && is_in_word(fw, before);)
        at = before;
    window_move_cursor(fw, at);
}

static void go_to_end_of_line(Firmware *fw)
{
    Place at = {window_width(fw), last_row_of_line(fw, window_cursor(fw).row)};
    while (at.column > 0 && window_read(fw, at) == ' ')
        at.column--;
    advance(fw, &at);
    window_move_cursor(fw, at);
}

/* ---- Keys ---- */

static void set_inserting(Firmware *fw, bool inserting)
{
    if (inserting == (fw_peek(fw, INSFLG) != 0))
        return;
    fw_poke(fw, INSFLG, inserting ? INSERTING : 0);
    fw_poke(fw, CSTYLE, inserting);
}

static void type(Firmware *fw, uint8_t character)
{
    if (fw_peek(fw, INSFLG))
        open_cell(fw);
    console_put(fw, character);
}

static void obey_moving_key(Firmware *fw, uint8_t key)
{
    switch (key) {
    case KEY_PREVIOUS_WORD:
        go_to_previous_word(fw);
        break;
    case KEY_NEXT_WORD:
        go_to_next_word(fw);
        break;
    case KEY_END_OF_LINE:
        go_to_end_of_line(fw);
        break;
    case CHAR_ERASE_LINE:
        window_move_cursor(fw, start_of_line(fw, window_cursor(fw).row));
        erase_to_end(fw);
        break;
    case KEY_ERASE_TO_END:
        erase_to_end(fw);
        break;
    case CHAR_LINE_FEED:
    case CHAR_HOME:
    case CHAR_CLEAR:
    case CHAR_RIGHT:
    case CHAR_LEFT:
    case CHAR_UP:
    case CHAR_DOWN:
        console_put(fw, key);
        break;
    default:
        return;
    }
    set_inserting(fw, false);
}

static void obey_key(Firmware *fw, uint8_t key)
{
    switch (key) {
    case CHARSET_GRAPHIC_PREFIX:
    case CHAR_BELL:
        console_put(fw, key);
        break;
    case CHAR_BACKSPACE:
        back_space(fw);
        break;
    case CHAR_DELETE:
        close_cell(fw);
        break;
    case CHAR_INSERT:
        set_inserting(fw, !fw_peek(fw, INSFLG));
        break;
    case CHAR_TAB:
        for (unsigned typed = 0;
             typed < CONSOLE_TAB_STOP && (typed == 0 || console_column(fw) % CONSOLE_TAB_STOP != 0); typed++)
            type(fw, ' ');
        break;
    default:
        if (key >= ' ')
            type(fw, key);
        else
            obey_moving_key(fw, key);
        break;
    }
}

/* ---- Beginning and ending ---- */

static void copy_line_to_buffer(Firmware *fw)
{
    Place at = start_of_line(fw, window_cursor(fw).row);
    bool command = fw_peek(fw, FSTPOS + 1) == 1 && fw_peek(fw, FSTPOS) == 0;
    size_t room = command ? LONGEST_COMMAND : LONGEST_REPLY, length = 0;
    uint8_t text[LONGEST_COMMAND + 1], cells[WINDOW_MOST_COLUMNS];
    for (unsigned last = last_row_of_line(fw, at.row); at.row <= last; at = (Place){1, at.row + 1}) {
        window_read_row(fw, at.row, cells);
        for (unsigned i = at.column - 1; i < window_width(fw) && length < room; i++) {
            if (cells[i] >= ' ') {
                text[length++] = cells[i];
            } else if (cells[i] != 0 && length + 1 < room) {
                text[length++] = CHARSET_GRAPHIC_PREFIX;
                text[length++] = cells[i] + CHARSET_GRAPHIC_OFFSET;
            }
        }
    }
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = 0;
    fw_write(fw, BUF, text, length + 1);
}

static void finish(Firmware *fw, bool broken)
{
    if (broken) {
        fw_poke(fw, BUF, 0);
        fw_poke(fw, INTFLG, 0);
    } else {
        copy_line_to_buffer(fw);
    }
    set_inserting(fw, false);
    fw_poke(fw, CSRY, (uint8_t)last_row_of_line(fw, window_cursor(fw).row));
    console_print(fw, "\r\n");
    fw->cpu->hl = BUFMIN;
    bios_return_tested(fw, 0);
    fw_set_flags(fw, Z80_CARRY, broken);
    fw_notify(fw, FW_EVENT_EDITING_ENDS, 0);
}

/* CSRSW would draw the cursor over the cells that are being moved. */
static void take_key(Firmware *fw)
{
    uint8_t key = fw->cpu->a, cursor_switch = fw_peek(fw, CSRSW);
    bool ends = key == CHAR_RETURN || key == CHAR_BREAK;
    if (cursor_switch)
        window_hide_cursor(fw);
    fw_poke(fw, CSRSW, 0);
    if (key < ' ')
        fw_poke(fw, GRPHED, 0);
    if (ends)
        finish(fw, key == CHAR_BREAK);
    else
        obey_key(fw, key);
    fw_poke(fw, CSRSW, cursor_switch);
    if (cursor_switch)
        window_show_cursor(fw);
    if (!ends)
        keyboard_wait(fw, CODE_EDITOR_KEY);
}

static void begin(Firmware *fw, uint16_t hook, Place start)
{
    if (fw_hook(fw, hook)) {
        fw_notify(fw, FW_EVENT_EDITING_ENDS, 0);
        return;
    }
    window_continue_row(fw, start.row - 1, false);
    fw_poke(fw, FSTPOS, (uint8_t)start.row);
    fw_poke(fw, FSTPOS + 1, (uint8_t)start.column);
    keyboard_wait(fw, CODE_EDITOR_KEY);
}

/* All three leave the text in BUF ending in 0, HL = BUFMIN, and carry set after CTRL-C or CTRL+STOP. */
static void pinlin(Firmware *fw)
{
    begin(fw, H_PINL, (Place){1, 0});
}

static void inlin(Firmware *fw)
{
    begin(fw, H_INLI, window_cursor(fw));
}

static void qinlin(Firmware *fw)
{
    if (fw_hook(fw, H_QINL))
        return;
    console_out_text(fw, "? ");
    inlin(fw);
}

void editor_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_PINLIN, NO_ENTRY, pinlin},
        {BIOS_INLIN, NO_ENTRY, inlin},
        {BIOS_QINLIN, NO_ENTRY, qinlin},
        {0},
    };
    bios_bind(fw, entries);
    fw_bind(fw, ROM_MAIN, CODE_EDITOR_KEY, take_key);
}
