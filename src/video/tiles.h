/* The modes that build their picture from a table of names and 8-line patterns. */
#ifndef TTYMSX_VIDEO_TILES_H
#define TTYMSX_VIDEO_TILES_H

#include "video/vram.h"

enum { TILE_LINES = 8, TILE_COLUMNS = 32, TEXT_COLUMNS = 40, TEXT_2_COLUMNS = 80 };

/* The bits of an index into each kind of table. */
enum {
    GROUP_COLOUR_BITS = 6,
    BLINK_BITS = 9,
    NAME_BITS = 10,
    PATTERN_BITS = 11,
    TEXT_NAME_BITS = 12,
    BANKED_BITS = 13,
    BITMAP_BITS = 16
};
enum { BANK_LINES = 64, BANK_PATTERNS = 256, BANK_NUMBER = 3 << PATTERN_BITS };

/* One line of one character. */
typedef struct {
    uint8_t name;
    uint8_t colours;  /* foreground in the high four bits */
    uint32_t pattern; /* the address of its dots */
} TileLine;

/* The banked modes give each third of the screen its own 256 patterns. */
static inline uint32_t banked_index(unsigned y, unsigned name, unsigned line)
{
    return (y / BANK_LINES * BANK_PATTERNS + name) * TILE_LINES + line;
}

/* The line of the tables that a row of the picture shows. */
static inline unsigned scrolled_row(const Vdp *vdp, unsigned row)
{
    return (uint8_t)(row + vdp->registers[R_SCROLL]);
}

/* In the modes with 32 columns. */
static inline uint8_t tile_name(const Vdp *vdp, unsigned column, unsigned y)
{
    return vram_read(vdp, name_address(vdp, y / TILE_LINES * TILE_COLUMNS + column, NAME_BITS));
}

/* In GRAPHIC 1-3. */
static inline TileLine graphic_tile(const Vdp *vdp, unsigned column, unsigned row)
{
    unsigned y = scrolled_row(vdp, row), line = y % TILE_LINES;
    uint8_t name = tile_name(vdp, column, y);
    if (vdp->mode == VDP_GRAPHIC_1)
        return (TileLine){name, vram_read(vdp, colour_address(vdp, name / 8U, GROUP_COLOUR_BITS)),
                          pattern_address(vdp, name * TILE_LINES + line, PATTERN_BITS)};
    uint32_t index = banked_index(y, name, line), colours = colour_address(vdp, index, BANKED_BITS);
    if (vdp_is_tms(vdp)) /* R#3 folds its patterns too, within a bank */
        index &= colours | BANK_NUMBER;
    return (TileLine){name, vram_read(vdp, colours), pattern_address(vdp, index, BANKED_BITS)};
}

static inline uint8_t text_2_colours(const Vdp *vdp, unsigned cell)
{
    uint8_t blinking = vdp->registers[R_BLINK_COLOURS];
    if (!vdp->beam.blink || !(vram_read(vdp, colour_address(vdp, cell / 8, BLINK_BITS)) & 0x80 >> cell % 8))
        return vdp->registers[R_BACKDROP];
    return blinking >> 4 ? blinking : (uint8_t)(blinking * 0x11);
}

/* In the text modes, where R#23 only rolls each character within its cell. */
static inline TileLine text_tile(const Vdp *vdp, unsigned column, unsigned row)
{
    enum { TEXT_1_FIRST_NAME = 0xC00 }; /* so that rows past the 1K table carry into R#2's bits */
    unsigned line = scrolled_row(vdp, row) % TILE_LINES;
    bool wide = vdp->mode == VDP_TEXT_2;
    unsigned cell = row / TILE_LINES * (wide ? TEXT_2_COLUMNS : TEXT_COLUMNS) + column;
    uint8_t name = vram_read(vdp, name_address(vdp, wide ? cell : cell + TEXT_1_FIRST_NAME, TEXT_NAME_BITS));
    uint32_t pattern = vdp->mode == VDP_TEXT_1_BANKED
                           ? pattern_address(vdp, banked_index(row, name, line), BANKED_BITS)
                           : pattern_address(vdp, name * TILE_LINES + line, PATTERN_BITS);
    return (TileLine){name, wide ? text_2_colours(vdp, cell) : vdp->registers[R_BACKDROP], pattern};
}

#endif
