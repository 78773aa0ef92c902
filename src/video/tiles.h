/* The modes that build their picture from a table of names and 8-line patterns. */
#ifndef TTYMSX_VIDEO_TILES_H
#define TTYMSX_VIDEO_TILES_H

#include "video/vram.h"

enum { TILE_LINES = 8, TILE_COLUMNS = 32, TEXT_COLUMNS = 40, TEXT_2_COLUMNS = 80 };

/* One line of one character. */
typedef struct {
    uint8_t name;
    uint8_t colours;  /* foreground in the high four bits */
    uint32_t pattern; /* the address of its dots */
} TileLine;

/* The banked modes give each third of the screen its own 256 patterns. */
static inline uint32_t banked_index(unsigned y, unsigned name, unsigned line)
{
    return (y / 64 * 256 + name) * TILE_LINES + line;
}

/* In GRAPHIC 1-3. */
static inline TileLine graphic_tile(const Vdp *vdp, unsigned column, unsigned row)
{
    unsigned y = (uint8_t)(row + vdp->registers[R_SCROLL]), line = y % TILE_LINES;
    uint8_t name = vram_read(vdp, name_address(vdp, y / TILE_LINES * TILE_COLUMNS + column, 10));
    if (vdp->mode == VDP_GRAPHIC_1)
        return (TileLine){name, vram_read(vdp, colour_address(vdp, name / 8U, 6)),
                          pattern_address(vdp, name * TILE_LINES + line, 11)};
    uint32_t index = banked_index(y, name, line), colours = colour_address(vdp, index, 13);
    if (vdp_is_tms(vdp)) /* R#3 folds its patterns too, within a bank */
        index &= colours | 0x1800;
    return (TileLine){name, vram_read(vdp, colours), pattern_address(vdp, index, 13)};
}

static inline uint8_t text_2_colours(const Vdp *vdp, unsigned cell)
{
    uint8_t blinking = vdp->registers[R_BLINK_COLOURS];
    if (!vdp->beam.blink || !(vram_read(vdp, colour_address(vdp, cell / 8, 9)) & 0x80 >> cell % 8))
        return vdp->registers[R_BACKDROP];
    return blinking >> 4 ? blinking : (uint8_t)(blinking * 0x11);
}

/* In the text modes, where R#23 only rolls each character within its cell. */
static inline TileLine text_tile(const Vdp *vdp, unsigned column, unsigned row)
{
    enum { TEXT_1_FIRST_NAME = 0xC00 }; /* so that rows past the 1K table carry into R#2's bits */
    unsigned line = (row + vdp->registers[R_SCROLL]) % TILE_LINES;
    bool wide = vdp->mode == VDP_TEXT_2;
    unsigned cell = row / TILE_LINES * (wide ? TEXT_2_COLUMNS : TEXT_COLUMNS) + column;
    uint8_t name = vram_read(vdp, name_address(vdp, wide ? cell : cell + TEXT_1_FIRST_NAME, 12));
    uint32_t pattern = vdp->mode == VDP_TEXT_1_BANKED
                           ? pattern_address(vdp, banked_index(row, name, line), 13)
                           : pattern_address(vdp, name * TILE_LINES + line, 11);
    return (TileLine){name, wide ? text_2_colours(vdp, cell) : vdp->registers[R_BACKDROP], pattern};
}

#endif
