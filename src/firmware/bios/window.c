/* The text window in the name table. */
#include "firmware/bios/window.h"

#include "firmware/bios/font.h"
#include "firmware/bios/install.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/vram.h"

enum {
    CURSOR_CODE = 0xFF,
    INSERT_CURSOR_TOP = 5,
    ROW_ENDS = 0xFF,
};

unsigned window_width(Firmware *fw)
{
    uint8_t width = fw_peek(fw, LINLEN);
    return width ? width : 1;
}

/* CNSDFG is -1 while the keys are shown. */
unsigned window_last_row(Firmware *fw)
{
    uint8_t row = (uint8_t)(fw_peek(fw, CRTCNT) + fw_peek(fw, CNSDFG));
    return row ? row : 1;
}

unsigned window_widest(const Firmware *fw, unsigned mode)
{
    if (mode != 0)
        return WINDOW_COLUMNS_TILES;
    return fw->msx2 ? WINDOW_COLUMNS_WIDE : WINDOW_COLUMNS_TEXT;
}

void window_set_width(Firmware *fw, uint8_t width)
{
    fw_poke(fw, LINLEN, width);
    fw_poke(fw, CLMLST, (uint8_t)(WINDOW_PRINT_ZONE * (width / WINDOW_PRINT_ZONE - 1)));
}

static unsigned table_columns(Firmware *fw)
{
    if (fw_peek(fw, SCRMOD) != 0)
        return WINDOW_COLUMNS_TILES;
    return fw->msx2 && fw_peek(fw, LINLEN) > WINDOW_COLUMNS_TEXT ? WINDOW_COLUMNS_WIDE : WINDOW_COLUMNS_TEXT;
}

static uint32_t address_of(Firmware *fw, Place place)
{
    unsigned columns = table_columns(fw), width = window_width(fw);
    unsigned margin = width < columns ? (columns - width + 1) / 2 : 0;
    return (fw_peek16(fw, NAMBAS) + (place.row - 1) * columns + margin + place.column - 1) & VDP_BANK_MASK;
}

uint8_t window_read(Firmware *fw, Place place)
{
    return vram_read(fw, address_of(fw, place));
}

void window_write(Firmware *fw, Place place, uint8_t code)
{
    vram_write(fw, address_of(fw, place), code);
}

void window_read_row(Firmware *fw, unsigned row, uint8_t cells[WINDOW_MOST_COLUMNS])
{
    vram_read_block(fw, address_of(fw, (Place){1, row}), cells, window_width(fw));
}

void window_write_row(Firmware *fw, unsigned row, const uint8_t *cells)
{
    vram_write_block(fw, address_of(fw, (Place){1, row}), cells, window_width(fw));
}

bool window_row_continues(Firmware *fw, unsigned row)
{
    return row >= 1 && row <= WINDOW_ROWS && fw_peek(fw, (uint16_t)(LINTTB + row - 1)) == 0;
}

void window_continue_row(Firmware *fw, unsigned row, bool continues)
{
    if (row >= 1 && row <= WINDOW_ROWS)
        fw_poke(fw, (uint16_t)(LINTTB + row - 1), continues ? 0 : ROW_ENDS);
}

void window_erase_from(Firmware *fw, Place place)
{
    unsigned width = window_width(fw);
    if (place.column <= width)
        vram_fill(fw, address_of(fw, place), width - place.column + 1, ' ');
    window_continue_row(fw, place.row, false);
}

void window_clear(Firmware *fw)
{
    vram_fill(fw, fw_peek16(fw, NAMBAS), (size_t)table_columns(fw) * WINDOW_ROWS, ' ');
    fw_fill(fw, LINTTB, ROW_ENDS, WINDOW_ROWS);
    window_move_cursor(fw, (Place){1, 1});
}

static void copy_row(Firmware *fw, unsigned to, unsigned from)
{
    uint8_t cells[WINDOW_MOST_COLUMNS];
    window_read_row(fw, from, cells);
    window_write_row(fw, to, cells);
    window_continue_row(fw, to, window_row_continues(fw, from));
}

static void charge_moved_rows(Firmware *fw, unsigned rows)
{
    enum { ROWS_MEASURED = 22 };
    fw_charge(fw, (COST_SCROLL + (uint64_t)COST_SCROLL_COLUMN * window_width(fw)) * rows / ROWS_MEASURED);
}

/* The row where a reply began, in FSTPOS, moves with its text. */
void window_delete_row(Firmware *fw, unsigned row)
{
    unsigned last = window_last_row(fw), first_of_reply = fw_peek(fw, FSTPOS);
    if (row > last)
        return;
    for (unsigned to = row; to < last; to++)
        copy_row(fw, to, to + 1);
    window_erase_from(fw, (Place){1, last});
    if (first_of_reply >= row && first_of_reply > 0)
        fw_poke(fw, FSTPOS, (uint8_t)(first_of_reply == row ? 0 : first_of_reply - 1));
    charge_moved_rows(fw, last - row);
}

void window_insert_row(Firmware *fw, unsigned row)
{
    unsigned last = window_last_row(fw), first_of_reply = fw_peek(fw, FSTPOS);
    if (row > last)
        return;
    for (unsigned to = last; to > row; to--)
        copy_row(fw, to, to - 1);
    window_erase_from(fw, (Place){1, row});
    if (first_of_reply >= row && first_of_reply > 0)
        fw_poke(fw, FSTPOS, (uint8_t)(first_of_reply + 1));
    charge_moved_rows(fw, last - row);
}

void window_show_cursor(Firmware *fw)
{
    if (bios_hook(fw, H_DSPC, 0) || !screen_is_text(fw))
        return;
    Place cursor = window_cursor(fw);
    uint8_t covered = window_read(fw, cursor);
    fw_poke(fw, CODSAV, covered);

    uint32_t patterns = fw_peek16(fw, CGPBAS);
    uint8_t glyph[GLYPH_SIZE];
    vram_read_block(fw, patterns + covered * GLYPH_SIZE, glyph, sizeof glyph);
    for (unsigned y = fw_peek(fw, CSTYLE) ? INSERT_CURSOR_TOP : 0; y < GLYPH_SIZE; y++)
        glyph[y] = (uint8_t)~glyph[y];
    vram_write_block(fw, patterns + CURSOR_CODE * GLYPH_SIZE, glyph, sizeof glyph);
    window_write(fw, cursor, CURSOR_CODE);
}

void window_hide_cursor(Firmware *fw)
{
    if (bios_hook(fw, H_ERAC, 0) || !screen_is_text(fw))
        return;
    Place cursor = window_cursor(fw);
    if (window_read(fw, cursor) == CURSOR_CODE)
        window_write(fw, cursor, fw_peek(fw, CODSAV));
}
