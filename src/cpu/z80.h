/* The Z80 as an MSX has it, with one wait state in every M1. It has every undocumented instruction and flag,
 * MEMPTR and Q. Left out: NMI, which no MSX connects, and any interrupt vector but the FFh of an idle bus. */
#ifndef TTYMSX_CPU_Z80_H
#define TTYMSX_CPU_Z80_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/state_io.h"

enum {
    Z80_CARRY = 0x01,
    Z80_SUBTRACT = 0x02,
    Z80_PARITY = 0x04, /* or overflow */
    Z80_X = 0x08,
    Z80_HALF = 0x10,
    Z80_Y = 0x20,
    Z80_ZERO = 0x40,
    Z80_SIGN = 0x80
};

enum {
    Z80_PAGE_BITS = 13,
    Z80_PAGE_SIZE = 1 << Z80_PAGE_BITS,
    Z80_PAGE_MASK = Z80_PAGE_SIZE - 1,
    Z80_PAGES = 0x10000 >> Z80_PAGE_BITS,
    Z80_LAST_ADDRESS = 0xFFFF, /* never reached through a page pointer: an MSX has a register there */
    Z80_TRAP_BYTE = 0xED       /* two of these are a trap, on a bus that has traps */
};

/* What the last instruction leaves for the next. The low byte is Q: F if it changed the flags, else 0. */
enum { Z80_AFTER_EI = 0x100, Z80_AFTER_LD_A_IR = 0x200 };

/* A register pair, also known by its halves. */
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define Z80_HALVES(high, low) uint8_t high, low
#else
#define Z80_HALVES(high, low) uint8_t low, high
#endif
#define Z80_PAIR(pair, high, low)                                                                            \
    union {                                                                                                  \
        uint16_t pair;                                                                                       \
        struct {                                                                                             \
            Z80_HALVES(high, low);                                                                           \
        };                                                                                                   \
    }

typedef struct {
    Z80_PAIR(af, a, f);
    Z80_PAIR(bc, b, c);
    Z80_PAIR(de, d, e);
    Z80_PAIR(hl, h, l);
    Z80_PAIR(ix, ixh, ixl);
    Z80_PAIR(iy, iyh, iyl);
    uint16_t sp, pc, memptr;
    uint16_t af2, bc2, de2, hl2;
    uint16_t after;
    uint8_t i, r, im;
    bool iff1, iff2, halted;
} Z80;

/* The CPU's surroundings. A NULL page sends the access to a callback, which may change any member. */
typedef struct {
    const uint8_t *code_pages[Z80_PAGES]; /* for instructions */
    const uint8_t *read_pages[Z80_PAGES];
    uint8_t *write_pages[Z80_PAGES];
    uint64_t deadline; /* no instruction starts from this time on */
    bool irq;          /* the interrupt line */
    bool traps;
    void *context;
    /* Returns an opcode, or a negative number to stop the run before the instruction at cpu->pc. */
    int (*fetch)(void *context, uint64_t now);
    uint8_t (*operand)(void *context, uint16_t address); /* an instruction's later bytes */
    uint8_t (*read)(void *context, uint16_t address, uint64_t now);
    void (*write)(void *context, uint16_t address, uint8_t value, uint64_t now);
    uint8_t (*in)(void *context, uint16_t port, uint64_t now);
    void (*out)(void *context, uint16_t port, uint8_t value, uint64_t now);
} Z80Bus;

typedef enum {
    Z80_DEADLINE,
    Z80_TRAP,   /* PC is at the trap, which has taken no time */
    Z80_STOPPED /* by the fetch callback */
} Z80Stop;

void z80_reset(Z80 *cpu);
void z80_serialize(Z80 *cpu, StateIo *io);
/* Runs instructions and takes interrupts, advancing *now. */
Z80Stop z80_run(Z80 *cpu, Z80Bus *bus, uint64_t *now);

#endif
