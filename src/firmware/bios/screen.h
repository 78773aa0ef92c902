/* Screen modes: their set-up, colours and pages. */
#ifndef TTYMSX_FIRMWARE_BIOS_SCREEN_H
#define TTYMSX_FIRMWARE_BIOS_SCREEN_H

#include "firmware/bios/font.h"
#include "firmware/firmware.h"

enum {
    SCREEN_LAST_TEXT = 1,
    SCREEN_LAST_MSX1 = 3,
    SCREEN_FIRST_BITMAP = 5,
    SCREEN_FIRST_LARGE = 7,
    SCREEN_LAST = 8,
};

enum { SCREEN_PAGE_ROWS = 256 };

/* CHGMOD: registers, tables, font, CLS, parked sprites, key row; not the palette. Charges CHGMOD's time,
 * which is 65,000 cycles less than the SCREEN statement's. */
void screen_set_mode(Firmware *fw, unsigned mode);
/* The same in no time, with no interrupt served. */
void screen_set_up(Firmware *fw, unsigned mode);
/* SETTXT and its kin, for any mode: only the mode bits and the table registers, from the BASE values. */
void screen_set_registers(Firmware *fw, unsigned mode);
/* Sets NAMBAS, CGPBAS, PATBAS and ATRBAS from a mode's BASE values. */
void screen_set_tables(Firmware *fw, unsigned mode);

typedef enum {
    TABLE_NAMES,
    TABLE_COLOURS,
    TABLE_PATTERNS,
    TABLE_SPRITE_ATTRIBUTES,
    TABLE_SPRITE_PATTERNS,
} ScreenTable;

enum { SCREEN_TABLES = TABLE_SPRITE_PATTERNS + 1 };

/* BASE(5 * mode + table). */
uint16_t screen_table(Firmware *fw, unsigned mode, ScreenTable table);

static inline bool screen_is_text(Firmware *fw)
{
    return fw_peek(fw, SCRMOD) <= SCREEN_LAST_TEXT;
}

/* The bytes of VRAM that a row and a page take in a bitmap mode. */
static inline uint32_t screen_row_size(unsigned mode)
{
    return mode < SCREEN_FIRST_LARGE ? VDP_WIDTH / 2 : VDP_WIDTH;
}

static inline uint32_t screen_page_size(unsigned mode)
{
    return screen_row_size(mode) * SCREEN_PAGE_ROWS;
}

/* Whether SCREEN 0 has 80 columns. */
bool screen_is_wide(Firmware *fw);

/* TOTEXT: from a graphics mode, calls H.TOTE and goes back to OLDSCR with the default palette. */
void screen_to_text(Firmware *fw);
/* CLS in any mode. Charges its time. */
void screen_clear(Firmware *fw);
/* CHGCLR: puts FORCLR, BAKCLR and BDRCLR into effect. Charges nothing. */
void screen_apply_colours(Firmware *fw);
/* SETPAG: shows DPPAGE, with its sprite tables. Does not wait for the retrace. */
void screen_show_page(Firmware *fw);
/* GETPAT: a character's eight bytes from the font that CGPNT names. */
void screen_read_glyph(Firmware *fw, uint8_t character, uint8_t glyph[GLYPH_SIZE]);

#endif
