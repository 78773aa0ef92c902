/* Breakpoints, watchpoints, single steps and the trace. They cost nothing while unused, because they work by
 * taking the pointers of the pages concerned off the bus, which sends those accesses the slow way. */
#ifndef TTYMSX_MACHINE_DEBUGGER_H
#define TTYMSX_MACHINE_DEBUGGER_H

#include <ttymsx/types.h>

#include "cpu/z80.h"

/* Beside the TTYMSX_BREAK_ kinds. */
enum {
    DEBUG_BREAKS = TTYMSX_BREAK_EXECUTE | TTYMSX_BREAK_READ | TTYMSX_BREAK_WRITE,
    DEBUG_TRACE = 0x08,
    DEBUG_VISIT = 0x10, /* call `visit` before the instruction */
    DEBUG_FETCHES = TTYMSX_BREAK_EXECUTE | DEBUG_TRACE | DEBUG_VISIT,
};

typedef struct {
    uint8_t *marks;           /* for each address */
    uint8_t pages[Z80_PAGES]; /* the marks that each page may have */
    unsigned steps; /* instructions to be fetched until the one that stops the run; 0 if not stepping */
    TtymsxStop hit; /* why the debugger last asked for a stop */
    /* The instruction that was stopped before. It has been visited, and must not stop the run again. */
    bool held;
    uint16_t held_pc;
    uint64_t held_time;
    void (*visit)(void *context, uint16_t address);
    void *visit_context;
} Debugger;

struct Machine;

/* Of the marks in `kinds`, addresses first to last get those in `marks`. */
void debugger_mark(struct Machine *machine, uint16_t first, uint16_t last, unsigned kinds, unsigned marks);
/* Asks for a stop after one instruction, or takes that back. */
void debugger_set_stepping(struct Machine *machine, bool stepping);
/* The bus's fetch callback. */
int debugger_fetch(struct Machine *machine);
void debugger_note_access(struct Machine *machine, uint16_t address, unsigned kind);
TtymsxRegisters debugger_registers(const Z80 *cpu);

#endif
