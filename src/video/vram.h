/* How addresses reach VRAM. A table's register is not added to an index but ANDed with it, the index having
 * ones above it and the register ones below; so zeros in a register's low bits fold a large table. */
#ifndef TTYMSX_VIDEO_VRAM_H
#define TTYMSX_VIDEO_VRAM_H

#include "video/registers.h"

enum { VRAM_BANK = VDP_VRAM_MAX / 2 };

/* GRAPHIC 6 and 7 need two bytes at once, so there even addresses are in one bank and odd in the other. */
static inline bool vram_is_interleaved(const Vdp *vdp)
{
    return vdp->mode == VDP_GRAPHIC_6 || vdp->mode == VDP_GRAPHIC_7;
}

static inline uint32_t vram_interleave(uint32_t address)
{
    return address / 2 % VRAM_BANK + address % 2 * VRAM_BANK;
}

/* Where an address is in vdp->vram. */
static inline uint32_t vram_index(const Vdp *vdp, uint32_t address)
{
    return (vram_is_interleaved(vdp) ? vram_interleave(address) : address) & vdp->vram_mask;
}

/* 16K repeats through the first bank. Only 128K has anything in the second. */
static inline uint32_t vram_mask_for(uint32_t size)
{
    return (size - 1) | VRAM_BANK;
}

static inline uint8_t vram_read(const Vdp *vdp, uint32_t address)
{
    return vdp->vram[vram_index(vdp, address)];
}

static inline uint32_t table_address(uint32_t mask, uint32_t index, unsigned index_bits)
{
    return mask & (index | UINT32_MAX << index_bits);
}

static inline uint32_t name_address(const Vdp *vdp, uint32_t index, unsigned index_bits)
{
    return table_address((uint32_t)vdp->registers[R_NAMES] << 10 | 0x3FF, index, index_bits);
}

static inline uint32_t colour_address(const Vdp *vdp, uint32_t index, unsigned index_bits)
{
    uint32_t base = (uint32_t)vdp->registers[R_COLOURS_HIGH] << 8 | vdp->registers[R_COLOURS];
    return table_address(base << 6 | 0x3F, index, index_bits);
}

static inline uint32_t pattern_address(const Vdp *vdp, uint32_t index, unsigned index_bits)
{
    return table_address((uint32_t)vdp->registers[R_PATTERNS] << 11 | 0x7FF, index, index_bits);
}

static inline uint32_t sprite_attribute_address(const Vdp *vdp, uint32_t index, unsigned index_bits)
{
    uint32_t base =
        (uint32_t)vdp->registers[R_SPRITE_ATTRIBUTES_HIGH] << 8 | vdp->registers[R_SPRITE_ATTRIBUTES];
    return table_address(base << 7 | 0x7F, index, index_bits);
}

static inline uint32_t sprite_pattern_address(const Vdp *vdp, uint32_t index)
{
    return (uint32_t)vdp->registers[R_SPRITE_PATTERNS] << 11 | index;
}

#endif
