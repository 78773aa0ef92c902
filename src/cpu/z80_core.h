/* The running Z80's view of its bus. Every access pays for its own time here, so that an instruction reads as
 * the data sheet's list of machine cycles. Everything is inlined into z80_run, where a Core lives in
 * registers. */
#ifndef TTYMSX_CPU_Z80_CORE_H
#define TTYMSX_CPU_Z80_CORE_H

#include "cpu/z80.h"

#ifdef __OPTIMIZE__
#define Z80_INLINE static inline __attribute__((always_inline))
#else
#define Z80_INLINE static inline
#endif
#define Z80_USUALLY(condition) __builtin_expect(!!(condition), 1)

enum { M1_CYCLES = 5, MEMORY_CYCLES = 3, PORT_CYCLES = 4 };

typedef struct {
    Z80 *cpu;
    Z80Bus *bus;
    uint64_t now;
    uint64_t pause; /* when to look at the deadline and the interrupt line again */
    uint16_t pc;
    uint8_t refresh;        /* the low seven bits of R; the eighth stays in cpu->r */
    unsigned before, after; /* Z80.after, of the last instruction and of this one */
    Z80Stop stop;
} Core;

Z80_INLINE void pause_after_this(Core *core)
{
    core->pause = 0;
}

Z80_INLINE void spend(Core *core, unsigned cycles)
{
    core->now += cycles;
}

Z80_INLINE uint8_t r_register(const Core *core)
{
    return (uint8_t)((core->cpu->r & 0x80) | (core->refresh & 0x7F));
}

Z80_INLINE void count_m1(Core *core)
{
    core->refresh++;
    spend(core, M1_CYCLES);
}

/* A callback may have moved the deadline or raised the interrupt line. */
Z80_INLINE void heed_callback(Core *core)
{
    if (core->bus->irq || core->bus->deadline < core->pause)
        pause_after_this(core);
}

Z80_INLINE uint8_t read_byte(Core *core, uint16_t address)
{
    const uint8_t *page = core->bus->read_pages[address >> Z80_PAGE_BITS];
    spend(core, MEMORY_CYCLES);
    if (Z80_USUALLY(page && address != Z80_LAST_ADDRESS))
        return page[address & Z80_PAGE_MASK];
    pause_after_this(core);
    return core->bus->read(core->bus->context, address, core->now);
}

Z80_INLINE void write_byte(Core *core, uint16_t address, uint8_t value)
{
    uint8_t *page = core->bus->write_pages[address >> Z80_PAGE_BITS];
    spend(core, MEMORY_CYCLES);
    if (Z80_USUALLY(page && address != Z80_LAST_ADDRESS)) {
        page[address & Z80_PAGE_MASK] = value;
        return;
    }
    pause_after_this(core);
    core->bus->write(core->bus->context, address, value, core->now);
}

Z80_INLINE uint16_t read_word(Core *core, uint16_t address)
{
    uint8_t low = read_byte(core, address);
    return (uint16_t)(low | read_byte(core, (uint16_t)(address + 1)) << 8);
}

Z80_INLINE void write_word(Core *core, uint16_t address, uint16_t value)
{
    write_byte(core, address, (uint8_t)value);
    write_byte(core, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

Z80_INLINE uint8_t next_byte(Core *core)
{
    uint16_t address = core->pc++;
    const uint8_t *page = core->bus->code_pages[address >> Z80_PAGE_BITS];
    spend(core, MEMORY_CYCLES);
    if (Z80_USUALLY(page))
        return page[address & Z80_PAGE_MASK];
    return core->bus->operand(core->bus->context, address);
}

Z80_INLINE uint16_t next_word(Core *core)
{
    uint8_t low = next_byte(core);
    return (uint16_t)(low | next_byte(core) << 8);
}

/* The opcode that follows a prefix. */
Z80_INLINE uint8_t next_opcode(Core *core)
{
    core->refresh++;
    spend(core, M1_CYCLES - MEMORY_CYCLES);
    return next_byte(core);
}

/* Takes back the last opcode fetch. */
Z80_INLINE void unfetch_opcode(Core *core)
{
    core->pc--;
    core->refresh--;
    core->now -= M1_CYCLES;
}

Z80_INLINE void push(Core *core, uint16_t value)
{
    uint16_t top = core->cpu->sp;
    core->cpu->sp = (uint16_t)(top - 2);
    spend(core, 1);
    write_byte(core, (uint16_t)(top - 1), (uint8_t)(value >> 8));
    write_byte(core, (uint16_t)(top - 2), (uint8_t)value);
}

Z80_INLINE uint16_t pop(Core *core)
{
    uint16_t top = core->cpu->sp;
    core->cpu->sp = (uint16_t)(top + 2);
    return read_word(core, top);
}

/* A device sees a port access one cycle after it begins, when IORQ falls. */
Z80_INLINE uint8_t port_in(Core *core, uint16_t port)
{
    uint8_t value = core->bus->in(core->bus->context, port, core->now + 1);
    spend(core, PORT_CYCLES);
    heed_callback(core);
    return value;
}

Z80_INLINE void port_out(Core *core, uint16_t port, uint8_t value)
{
    core->cpu->pc = core->pc;
    core->bus->out(core->bus->context, port, value, core->now + 1);
    spend(core, PORT_CYCLES);
    heed_callback(core);
}

Z80_INLINE void jump(Core *core, uint16_t target)
{
    core->cpu->memptr = core->pc = target;
}

#endif
