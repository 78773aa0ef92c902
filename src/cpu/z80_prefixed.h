/* The Z80's instructions that begin with CB or ED. */
#ifndef TTYMSX_CPU_Z80_PREFIXED_H
#define TTYMSX_CPU_Z80_PREFIXED_H

#include "cpu/z80_alu.h"
#include "cpu/z80_operands.h"

enum { BITS_SHIFT, BITS_TEST, BITS_RESET, BITS_SET };

Z80_INLINE uint8_t change_bits(Core *core, uint8_t opcode, uint8_t value)
{
    unsigned y = opcode >> 3 & 7;
    if (opcode >> 6 == BITS_SHIFT)
        return shift(core, y, value);
    return (uint8_t)(opcode >> 6 == BITS_SET ? value | 1U << y : value & ~(1U << y));
}

/* After DD CB or FD CB, the result also goes to the register that the opcode names. */
Z80_INLINE void execute_bits_in_memory(Core *core, uint8_t opcode, uint16_t address)
{
    uint8_t value = read_byte(core, address);
    spend(core, 1);
    if (opcode >> 6 == BITS_TEST) {
        test_bit(core, opcode >> 3 & 7, value, (uint8_t)(core->cpu->memptr >> 8));
        return;
    }
    value = change_bits(core, opcode, value);
    write_byte(core, address, value);
    if ((opcode & 7) != OPERAND_MEMORY)
        *byte_register(core, opcode & 7, INDEX_HL) = value;
}

Z80_INLINE void execute_cb(Core *core, Index index)
{
    uint16_t address = memory_operand(core, index, OVERLAPPED_ADDING_CYCLES);
    uint8_t opcode = index == INDEX_HL ? next_opcode(core) : next_byte(core);
    uint8_t *operand = byte_register(core, opcode & 7, INDEX_HL);
    if (index != INDEX_HL || (opcode & 7) == OPERAND_MEMORY)
        execute_bits_in_memory(core, opcode, address);
    else if (opcode >> 6 == BITS_TEST)
        test_bit(core, opcode >> 3 & 7, *operand, *operand);
    else
        *operand = change_bits(core, opcode, *operand);
}

/* ---- Block instructions. `step` is 1 or -1, and each returns whether there is more to do. ---- */

Z80_INLINE unsigned block_xy(unsigned value)
{
    return (value & Z80_X) | (value << 4 & Z80_Y);
}

Z80_INLINE bool block_load(Core *core, int step)
{
    Z80 *cpu = core->cpu;
    uint8_t value = read_byte(core, cpu->hl);
    write_byte(core, cpu->de, value);
    spend(core, 2);
    cpu->hl = (uint16_t)(cpu->hl + step);
    cpu->de = (uint16_t)(cpu->de + step);
    bool more = --cpu->bc != 0;
    set_flags(core, (cpu->f & (Z80_SIGN | Z80_ZERO | Z80_CARRY)) | block_xy(cpu->a + value) |
                        (more ? Z80_PARITY : 0));
    return more;
}

Z80_INLINE bool block_compare(Core *core, int step)
{
    Z80 *cpu = core->cpu;
    uint8_t value = read_byte(core, cpu->hl);
    uint8_t rest = (uint8_t)(cpu->a - value);
    unsigned half = (cpu->a ^ value ^ rest) & Z80_HALF;
    spend(core, 5);
    cpu->hl = (uint16_t)(cpu->hl + step);
    cpu->memptr = (uint16_t)(cpu->memptr + step);
    bool more = --cpu->bc != 0;
    set_flags(core, carry(core) | Z80_SUBTRACT | half | (sign_zero(rest) & ~FLAGS_XY) |
                        block_xy(rest - (half >> 4)) | (more ? Z80_PARITY : 0));
    return more && rest != 0;
}

/* The flags come from adding the byte to C (stepped) for input, or to L for output. */
Z80_INLINE bool finish_block_port(Core *core, uint8_t value, uint8_t addend)
{
    uint8_t count = core->cpu->b;
    unsigned sum = (unsigned)value + addend;
    set_flags(core, sign_zero(count) | (value >> 6 & Z80_SUBTRACT) | (sum > 0xFF ? Z80_HALF | Z80_CARRY : 0) |
                        parity((uint8_t)((sum & 7) ^ count)));
    return count != 0;
}

Z80_INLINE bool block_in(Core *core, int step)
{
    Z80 *cpu = core->cpu;
    spend(core, 1);
    uint8_t value = port_in(core, cpu->bc);
    cpu->memptr = (uint16_t)(cpu->bc + step);
    cpu->b--;
    write_byte(core, cpu->hl, value);
    cpu->hl = (uint16_t)(cpu->hl + step);
    return finish_block_port(core, value, (uint8_t)(cpu->c + step));
}

Z80_INLINE bool block_out(Core *core, int step)
{
    Z80 *cpu = core->cpu;
    spend(core, 1);
    uint8_t value = read_byte(core, cpu->hl);
    uint16_t port = (uint16_t)(cpu->bc - 0x100);
    cpu->bc = port;
    port_out(core, port, value);
    cpu->memptr = (uint16_t)(port + step);
    cpu->hl = (uint16_t)(cpu->hl + step);
    return finish_block_port(core, value, cpu->l);
}

/* While INIR or OTIR winds PC back, B passes through the ALU once more and disturbs H and P. */
Z80_INLINE unsigned repeating_port_flags(unsigned flags, uint8_t count)
{
    uint8_t result = count;
    if (flags & Z80_CARRY) {
        result = (uint8_t)(flags & Z80_SUBTRACT ? count - 1 : count + 1);
        flags = (flags & ~(unsigned)Z80_HALF) | ((count ^ result) & Z80_HALF);
    }
    return flags ^ parity(result & 7) ^ Z80_PARITY;
}

Z80_INLINE void execute_block(Core *core, unsigned y, unsigned z)
{
    int step = y & 1 ? -1 : 1;
    bool more = z == 0   ? block_load(core, step)
                : z == 1 ? block_compare(core, step)
                : z == 2 ? block_in(core, step)
                         : block_out(core, step);
    if (!(y & 2) || !more)
        return;
    spend(core, 5);
    core->pc = (uint16_t)(core->pc - 2);
    core->cpu->memptr = (uint16_t)(core->pc + 1);
    unsigned flags = (core->cpu->f & ~FLAGS_XY) | (core->pc >> 8 & FLAGS_XY);
    set_flags(core, z >= 2 ? repeating_port_flags(flags, core->cpu->b) : flags);
}

/* ---- ED 40 to ED 7F ---- */

Z80_INLINE void load_a_from_special(Core *core, uint8_t value)
{
    core->cpu->a = value;
    set_flags(core, carry(core) | sign_zero(value) | (core->cpu->iff2 ? Z80_PARITY : 0));
    core->after |= Z80_AFTER_LD_A_IR;
}

/* RLD and RRD. */
Z80_INLINE void rotate_digits(Core *core, bool left)
{
    Z80 *cpu = core->cpu;
    uint8_t value = read_byte(core, cpu->hl);
    spend(core, 4);
    write_byte(core, cpu->hl, (uint8_t)(left ? value << 4 | (cpu->a & 0x0F) : cpu->a << 4 | value >> 4));
    cpu->a = (uint8_t)((cpu->a & 0xF0) | (left ? value >> 4 : value & 0x0F));
    cpu->memptr = (uint16_t)(cpu->hl + 1);
    set_flags(core, carry(core) | sign_zero_parity(cpu->a));
}

Z80_INLINE void execute_special(Core *core, unsigned y)
{
    Z80 *cpu = core->cpu;
    if (y == 4 || y == 5)
        rotate_digits(core, y == 5);
    if (y >= 4)
        return;
    spend(core, 1);
    if (y == 0)
        cpu->i = cpu->a;
    else if (y == 1)
        core->refresh = cpu->r = cpu->a;
    else
        load_a_from_special(core, y == 2 ? cpu->i : r_register(core));
}

/* IN r,(C) and OUT (C),r. In the place of (HL), one keeps only the flags and the other sends 0. */
Z80_INLINE void transfer_port_c(Core *core, unsigned y, bool out)
{
    uint16_t port = core->cpu->bc;
    uint8_t *operand = byte_register(core, y, INDEX_HL);
    core->cpu->memptr = (uint16_t)(port + 1);
    if (out) {
        port_out(core, port, y == OPERAND_MEMORY ? 0 : *operand);
        return;
    }
    uint8_t value = port_in(core, port);
    if (y != OPERAND_MEMORY)
        *operand = value;
    set_flags(core, carry(core) | sign_zero_parity(value));
}

Z80_INLINE void execute_extended(Core *core, unsigned y, unsigned z)
{
    Z80 *cpu = core->cpu;
    switch (z) {
    case 0:
    case 1:
        transfer_port_c(core, y, z == 1);
        break;
    case 2:
        add16_with_carry(core, *pair(core, y >> 1, INDEX_HL), !(y & 1));
        break;
    case 3:
        transfer_pair(core, pair(core, y >> 1, INDEX_HL), y & 1);
        break;
    case 4: /* NEG */
        cpu->a = subtract8(core, 0, cpu->a, 0);
        break;
    case 5: /* RETN, RETI */
        cpu->iff1 = cpu->iff2;
        jump(core, pop(core));
        pause_after_this(core);
        break;
    case 6:
        cpu->im = (uint8_t)(y & 2 ? (y & 3) - 1 : 0);
        break;
    default:
        execute_special(core, y);
    }
}

Z80_INLINE void stop_at_trap(Core *core)
{
    unfetch_opcode(core);
    unfetch_opcode(core);
    core->stop = Z80_TRAP;
    pause_after_this(core);
}

/* An opcode that means nothing does nothing. */
Z80_INLINE void execute_ed(Core *core)
{
    uint8_t opcode = next_opcode(core);
    if ((opcode & BLOCK_OPCODE_MASK) == BLOCK_OPCODES)
        execute_block(core, opcode >> 3 & 7, opcode & 7);
    else if (opcode >> 6 == 1)
        execute_extended(core, opcode >> 3 & 7, opcode & 7);
    else if (opcode == Z80_TRAP_BYTE && core->bus->traps)
        stop_at_trap(core);
}

#endif
