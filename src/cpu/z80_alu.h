/* The Z80's arithmetic, and the flags that it leaves. */
#ifndef TTYMSX_CPU_Z80_ALU_H
#define TTYMSX_CPU_Z80_ALU_H

#include "cpu/z80_core.h"

enum {
    FLAGS_XY = Z80_X | Z80_Y,
    FLAGS_SXY = Z80_SIGN | FLAGS_XY,
    FLAGS_SZP = Z80_SIGN | Z80_ZERO | Z80_PARITY,
};

/* In the order of their opcodes. */
enum { ALU_ADD, ALU_ADC, ALU_SUB, ALU_SBC, ALU_AND, ALU_XOR, ALU_OR, ALU_CP };
enum { SHIFT_RLC, SHIFT_RRC, SHIFT_RL, SHIFT_RR, SHIFT_SLA, SHIFT_SRA, SHIFT_SLL, SHIFT_SRL };

Z80_INLINE void set_flags(Core *core, unsigned flags)
{
    core->after = core->cpu->f = (uint8_t)flags;
}

Z80_INLINE unsigned carry(const Core *core)
{
    return core->cpu->f & Z80_CARRY;
}

Z80_INLINE unsigned sign_zero(uint8_t value)
{
    return (value & FLAGS_SXY) | (unsigned)(value == 0) * Z80_ZERO;
}

Z80_INLINE unsigned parity(uint8_t value)
{
    return (unsigned)!__builtin_parity(value) * Z80_PARITY;
}

Z80_INLINE unsigned sign_zero_parity(uint8_t value)
{
    return sign_zero(value) | parity(value);
}

/* `carries` has, in each of nine bits, the carry or borrow that went into it. */
Z80_INLINE unsigned half_overflow_carry(unsigned carries)
{
    return (carries & Z80_HALF) | ((carries >> 5 ^ carries >> 6) & Z80_PARITY) | (carries >> 8 & Z80_CARRY);
}

Z80_INLINE uint8_t add8(Core *core, uint8_t left, uint8_t right, unsigned carry_in)
{
    unsigned sum = left + right + carry_in;
    set_flags(core, sign_zero((uint8_t)sum) | half_overflow_carry(left ^ right ^ sum));
    return (uint8_t)sum;
}

Z80_INLINE uint8_t subtract8(Core *core, uint8_t left, uint8_t right, unsigned borrow)
{
    unsigned rest = (unsigned)left - right - borrow;
    set_flags(core, sign_zero((uint8_t)rest) | half_overflow_carry(left ^ right ^ rest) | Z80_SUBTRACT);
    return (uint8_t)rest;
}

Z80_INLINE void logic(Core *core, uint8_t result, unsigned half)
{
    core->cpu->a = result;
    set_flags(core, sign_zero_parity(result) | half);
}

Z80_INLINE void alu(Core *core, unsigned operation, uint8_t value)
{
    Z80 *cpu = core->cpu;
    switch (operation) {
    case ALU_ADD:
    case ALU_ADC:
        cpu->a = add8(core, cpu->a, value, operation == ALU_ADC ? carry(core) : 0);
        break;
    case ALU_SUB:
    case ALU_SBC:
        cpu->a = subtract8(core, cpu->a, value, operation == ALU_SBC ? carry(core) : 0);
        break;
    case ALU_AND:
        logic(core, cpu->a & value, Z80_HALF);
        break;
    case ALU_XOR:
        logic(core, cpu->a ^ value, 0);
        break;
    case ALU_OR:
        logic(core, cpu->a | value, 0);
        break;
    default:
        subtract8(core, cpu->a, value, 0);
        set_flags(core, (cpu->f & ~FLAGS_XY) | (value & FLAGS_XY));
    }
}

Z80_INLINE uint8_t increment_or_decrement(Core *core, uint8_t value, bool down)
{
    uint8_t result = (uint8_t)(down ? value - 1 : value + 1);
    unsigned overflow = (unsigned)(result == (down ? 0x7F : 0x80)) * Z80_PARITY;
    set_flags(core, carry(core) | sign_zero(result) | ((value ^ result) & Z80_HALF) | overflow |
                        (down ? Z80_SUBTRACT : 0));
    return result;
}

Z80_INLINE uint16_t add16(Core *core, uint16_t left, uint16_t right)
{
    uint32_t sum = (uint32_t)left + right;
    spend(core, 7);
    core->cpu->memptr = (uint16_t)(left + 1);
    set_flags(core, (core->cpu->f & FLAGS_SZP) | (sum >> 8 & FLAGS_XY) |
                        ((left ^ right ^ sum) >> 8 & Z80_HALF) | sum >> 16);
    return (uint16_t)sum;
}

/* ADC HL and SBC HL. */
Z80_INLINE void add16_with_carry(Core *core, uint16_t right, bool subtract)
{
    uint32_t left = core->cpu->hl;
    uint32_t result = subtract ? left - right - carry(core) : left + right + carry(core);
    spend(core, 7);
    core->cpu->memptr = (uint16_t)(left + 1);
    core->cpu->hl = (uint16_t)result;
    set_flags(core, (result >> 8 & FLAGS_SXY) | (core->cpu->hl ? 0 : Z80_ZERO) |
                        half_overflow_carry((left ^ right ^ result) >> 8) | (subtract ? Z80_SUBTRACT : 0));
}

/* The bit that enters at one end. */
Z80_INLINE unsigned shifted_in(const Core *core, unsigned operation, uint8_t value)
{
    switch (operation) {
    case SHIFT_RLC:
    case SHIFT_SRA:
        return value >> 7;
    case SHIFT_RRC:
        return value & 1;
    case SHIFT_RL:
    case SHIFT_RR:
        return carry(core);
    default:
        return operation == SHIFT_SLL;
    }
}

/* Returns the result, with the bit that left in bit 8. */
Z80_INLINE unsigned shifted(const Core *core, unsigned operation, uint8_t value)
{
    unsigned in = shifted_in(core, operation, value);
    bool right = operation & 1;
    return right ? value >> 1 | in << 7 | (value & 1U) << 8 : (unsigned)value << 1 | in;
}

Z80_INLINE uint8_t shift(Core *core, unsigned operation, uint8_t value)
{
    unsigned result = shifted(core, operation, value);
    set_flags(core, sign_zero_parity((uint8_t)result) | result >> 8);
    return (uint8_t)result;
}

Z80_INLINE void rotate_a(Core *core, unsigned operation)
{
    unsigned result = shifted(core, operation, core->cpu->a);
    core->cpu->a = (uint8_t)result;
    set_flags(core, (core->cpu->f & FLAGS_SZP) | (result & FLAGS_XY) | result >> 8);
}

/* X and Y come from `leak`: the register tested, or for memory the high byte of MEMPTR. */
Z80_INLINE void test_bit(Core *core, unsigned bit, uint8_t value, uint8_t leak)
{
    unsigned tested = value & 1U << bit;
    set_flags(core, carry(core) | Z80_HALF | (leak & FLAGS_XY) | (tested & Z80_SIGN) |
                        (unsigned)(tested == 0) * (Z80_ZERO | Z80_PARITY));
}

Z80_INLINE void decimal_adjust(Core *core)
{
    Z80 *cpu = core->cpu;
    uint8_t before = cpu->a;
    unsigned carry_out = carry(core) | (before > 0x99);
    unsigned correction = (carry_out ? 0x60 : 0) | (cpu->f & Z80_HALF || (before & 0x0F) > 9 ? 0x06 : 0);
    cpu->a = (uint8_t)(cpu->f & Z80_SUBTRACT ? before - correction : before + correction);
    set_flags(core, sign_zero_parity(cpu->a) | ((before ^ cpu->a) & Z80_HALF) | (cpu->f & Z80_SUBTRACT) |
                        carry_out);
}

Z80_INLINE void complement_a(Core *core)
{
    Z80 *cpu = core->cpu;
    cpu->a = (uint8_t)~cpu->a;
    set_flags(core, (cpu->f & (FLAGS_SZP | Z80_CARRY)) | (cpu->a & FLAGS_XY) | Z80_HALF | Z80_SUBTRACT);
}

/* SCF and CCF, the only instructions that show Q. */
Z80_INLINE void change_carry(Core *core, unsigned half_and_carry)
{
    Z80 *cpu = core->cpu;
    set_flags(core, (cpu->f & FLAGS_SZP) | (((core->before ^ cpu->f) | cpu->a) & FLAGS_XY) | half_and_carry);
}

#endif
