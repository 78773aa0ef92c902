/* VRAM as the command engine sees it: a sheet of dots, or of bytes, 1024 rows high. */
#ifndef TTYMSX_VIDEO_BITMAP_H
#define TTYMSX_VIDEO_BITMAP_H

#include "video/vram.h"

enum { BITMAP_ROWS = 1024 };

/* The low four bits of R#46. */
enum { LOGIC_IMP, LOGIC_AND, LOGIC_OR, LOGIC_EOR, LOGIC_NOT, LOGIC_TRANSPARENT = 8, LOGIC_BITS = 0x0F };

typedef struct {
    uint8_t *vram;
    uint32_t mask;
    uint32_t size; /* nothing from here on can be written */
    bool interleaved;
    unsigned row_shift;  /* log2 of the bytes in a row */
    unsigned unit_shift; /* log2 of the units in a byte */
    unsigned unit_bits;
    unsigned width; /* in units */
    uint8_t unit_mask;
} Bitmap;

/* Log2 of the dots in a byte. */
static inline unsigned bitmap_dot_shift(const Vdp *vdp)
{
    return vdp->mode == VDP_GRAPHIC_7 ? 0 : vdp->mode == VDP_GRAPHIC_5 ? 2 : 1;
}

static inline unsigned bitmap_row_shift(const Vdp *vdp)
{
    return vram_is_interleaved(vdp) ? 8 : 7;
}

/* In dots, or in bytes. */
static inline unsigned bitmap_width(const Vdp *vdp, bool of_bytes)
{
    return 1U << (bitmap_row_shift(vdp) + (of_bytes ? 0 : bitmap_dot_shift(vdp)));
}

static inline Bitmap bitmap_of(Vdp *vdp, bool of_bytes)
{
    unsigned unit_shift = of_bytes ? 0 : bitmap_dot_shift(vdp), unit_bits = 8U >> unit_shift;
    return (Bitmap){.vram = vdp->vram,
                    .mask = vdp->vram_mask,
                    .size = vdp->registers[R_ARGUMENT] & R45_MXD ? 0 : vdp->vram_size,
                    .interleaved = vram_is_interleaved(vdp),
                    .row_shift = bitmap_row_shift(vdp),
                    .unit_shift = unit_shift,
                    .unit_bits = unit_bits,
                    .width = bitmap_width(vdp, of_bytes),
                    .unit_mask = (uint8_t)((1U << unit_bits) - 1)};
}

static inline uint32_t bitmap_index(const Bitmap *bitmap, unsigned x, unsigned y)
{
    uint32_t address = y << bitmap->row_shift | (x & (bitmap->width - 1)) >> bitmap->unit_shift;
    return (bitmap->interleaved ? vram_interleave(address) : address) & bitmap->mask;
}

/* The leftmost dot of a byte is in its high bits. */
static inline unsigned bitmap_bit(const Bitmap *bitmap, unsigned x)
{
    return ~x * bitmap->unit_bits % 8;
}

static inline uint8_t bitmap_get(const Bitmap *bitmap, unsigned x, unsigned y)
{
    return bitmap->vram[bitmap_index(bitmap, x, y)] >> bitmap_bit(bitmap, x) & bitmap->unit_mask;
}

static inline void bitmap_put(const Bitmap *bitmap, unsigned x, unsigned y, uint8_t colour, unsigned logic)
{
    uint32_t index = bitmap_index(bitmap, x, y);
    colour &= bitmap->unit_mask;
    if (index >= bitmap->size || (colour == 0 && logic & LOGIC_TRANSPARENT))
        return;
    unsigned bit = bitmap_bit(bitmap, x), old = bitmap->vram[index], mixed = (unsigned)colour << bit;
    switch (logic & ~LOGIC_TRANSPARENT) {
    case LOGIC_IMP:
        break;
    case LOGIC_AND:
        mixed &= old;
        break;
    case LOGIC_OR:
        mixed |= old;
        break;
    case LOGIC_EOR:
        mixed ^= old;
        break;
    case LOGIC_NOT:
        mixed = ~mixed;
        break;
    default:
        return;
    }
    bitmap->vram[index] = (uint8_t)(old ^ ((old ^ mixed) & (unsigned)bitmap->unit_mask << bit));
}

#endif
