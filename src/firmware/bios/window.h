/* The text window in the name table: its cells, its rows and the cursor drawn on it. Columns and rows count
 * from 1. Only moving rows charges time. */
#ifndef TTYMSX_FIRMWARE_BIOS_WINDOW_H
#define TTYMSX_FIRMWARE_BIOS_WINDOW_H

#include "firmware/firmware.h"

enum {
    WINDOW_COLUMNS_TILES = 32,
    WINDOW_COLUMNS_TEXT = 40,
    WINDOW_COLUMNS_WIDE = 80,
    WINDOW_MOST_COLUMNS = 255,
    WINDOW_ROWS = 24,
    WINDOW_PRINT_ZONE = 14, /* the columns from one stop of PRINT's comma to the next */
};

typedef struct {
    unsigned column, row;
} Place;

static inline Place window_cursor(Firmware *fw)
{
    return (Place){fw_peek(fw, CSRX), fw_peek(fw, CSRY)};
}

static inline void window_move_cursor(Firmware *fw, Place place)
{
    fw_poke(fw, CSRX, (uint8_t)place.column);
    fw_poke(fw, CSRY, (uint8_t)place.row);
    fw_poke(fw, TTYPOS, (uint8_t)(place.column - 1));
}

/* Neither is ever 0. The last row is the last above the function keys. */
unsigned window_width(Firmware *fw);
unsigned window_last_row(Firmware *fw);
/* The most columns that a text mode can have. */
unsigned window_widest(const Firmware *fw, unsigned mode);
/* Sets LINLEN and CLMLST. */
void window_set_width(Firmware *fw, uint8_t width);

uint8_t window_read(Firmware *fw, Place place);
void window_write(Firmware *fw, Place place, uint8_t code);
/* A row is window_width cells. */
void window_read_row(Firmware *fw, unsigned row, uint8_t cells[WINDOW_MOST_COLUMNS]);
void window_write_row(Firmware *fw, unsigned row, const uint8_t *cells);

/* Whether the logical line goes on in the next row. */
bool window_row_continues(Firmware *fw, unsigned row);
void window_continue_row(Firmware *fw, unsigned row, bool continues);

/* Blanks the rest of a row, which then ends its logical line. */
void window_erase_from(Firmware *fw, Place place);
/* Blanks the whole name table, and homes the cursor. */
void window_clear(Firmware *fw);
/* The rows below move up, or this one and those below move down. */
void window_delete_row(Firmware *fw, unsigned row);
void window_insert_row(Firmware *fw, unsigned row);

/* The cursor is character FFh, redefined as the inverse of the one that it covers. */
void window_show_cursor(Firmware *fw);
void window_hide_cursor(Firmware *fw);

#endif
