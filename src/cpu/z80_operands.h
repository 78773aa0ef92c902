/* The fields of a Z80 opcode. In octal it is three digits, x y z; y is often a pair's number p and one bit q.
 * `index` is the pair that stands for HL: HL itself, or IX or IY after a prefix. */
#ifndef TTYMSX_CPU_Z80_OPERANDS_H
#define TTYMSX_CPU_Z80_OPERANDS_H

#include <stddef.h>

#include "cpu/opcodes.h"
#include "cpu/z80_core.h"

typedef enum { INDEX_HL, INDEX_IX, INDEX_IY } Index;

enum { PAIR_SP_OR_AF = 3 };
/* Adding a displacement takes five cycles, three of which hide behind a further byte of the instruction. */
enum { ADDING_CYCLES = 5, OVERLAPPED_ADDING_CYCLES = ADDING_CYCLES - MEMORY_CYCLES };

Z80_INLINE uint8_t *byte_register(const Core *core, unsigned number, Index index)
{
#define PLACES(high, low)                                                                                    \
    {                                                                                                        \
        offsetof(Z80, b), offsetof(Z80, c), offsetof(Z80, d), offsetof(Z80, e), offsetof(Z80, high),         \
            offsetof(Z80, low), offsetof(Z80, f), offsetof(Z80, a)                                           \
    }
    static const uint8_t places[][8] = {PLACES(h, l), PLACES(ixh, ixl), PLACES(iyh, iyl)};
#undef PLACES
    return (uint8_t *)core->cpu + places[index][number];
}

Z80_INLINE uint16_t *index_pair(const Core *core, Index index)
{
    Z80 *cpu = core->cpu;
    return index == INDEX_HL ? &cpu->hl : index == INDEX_IX ? &cpu->ix : &cpu->iy;
}

/* BC, DE, HL or SP. */
Z80_INLINE uint16_t *pair(const Core *core, unsigned number, Index index)
{
    Z80 *cpu = core->cpu;
    return number == 0 ? &cpu->bc : number == 1 ? &cpu->de : number == 2 ? index_pair(core, index) : &cpu->sp;
}

/* BC, DE, HL or AF. */
Z80_INLINE uint16_t *stacked_pair(const Core *core, unsigned number, Index index)
{
    return number == PAIR_SP_OR_AF ? &core->cpu->af : pair(core, number, index);
}

/* Where (HL) or (IX+d) is. */
Z80_INLINE uint16_t memory_operand(Core *core, Index index, unsigned adding_cycles)
{
    if (index == INDEX_HL)
        return core->cpu->hl;
    int8_t displacement = (int8_t)next_byte(core);
    spend(core, adding_cycles);
    return core->cpu->memptr = (uint16_t)(*index_pair(core, index) + displacement);
}

Z80_INLINE uint8_t byte_operand(Core *core, unsigned number, Index index)
{
    if (number == OPERAND_MEMORY)
        return read_byte(core, memory_operand(core, index, ADDING_CYCLES));
    return *byte_register(core, number, index);
}

/* NZ, Z, NC, C, PO, PE, P or M. */
Z80_INLINE bool condition(const Core *core, unsigned number)
{
    static const uint8_t flags[] = {Z80_ZERO, Z80_CARRY, Z80_PARITY, Z80_SIGN};
    return ((core->cpu->f & flags[number >> 1]) != 0) == (number & 1);
}

/* LD (nn),rr and LD rr,(nn). */
Z80_INLINE void transfer_pair(Core *core, uint16_t *registers, bool load)
{
    uint16_t address = next_word(core);
    core->cpu->memptr = (uint16_t)(address + 1);
    if (load)
        *registers = read_word(core, address);
    else
        write_word(core, address, *registers);
}

#endif
