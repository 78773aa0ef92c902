/* The debugger's marks, and what happens when the Z80 meets one. */
#include "machine/machine.h"

static void survey_page(Debugger *debugger, unsigned page)
{
    const uint8_t *marks = debugger->marks + (size_t)page * Z80_PAGE_SIZE;
    uint8_t found = debugger->steps ? TTYMSX_BREAK_EXECUTE : 0;
    for (unsigned i = 0; i < Z80_PAGE_SIZE; i++)
        found |= marks[i];
    debugger->pages[page] = found;
}

void debugger_mark(Machine *machine, uint16_t first, uint16_t last, unsigned kinds, unsigned marks)
{
    Debugger *debugger = &machine->debugger;
    for (unsigned address = first; address <= last; address++)
        debugger->marks[address] = (uint8_t)((debugger->marks[address] & ~kinds) | (marks & kinds));
    for (unsigned page = first >> Z80_PAGE_BITS; page <= (unsigned)last >> Z80_PAGE_BITS; page++)
        survey_page(debugger, page);
    machine_map(machine);
}

void debugger_set_stepping(Machine *machine, bool stepping)
{
    machine->debugger.steps = stepping ? 2 : 0;
    for (unsigned page = 0; page < Z80_PAGES; page++)
        survey_page(&machine->debugger, page);
    machine_map(machine);
}

static void stop_for(Machine *machine, TtymsxStopReason reason, uint16_t address)
{
    machine->debugger.hit = (TtymsxStop){.reason = reason, .address = address};
    machine_ask_stop(machine);
}

void debugger_note_access(Machine *machine, uint16_t address, unsigned kind)
{
    const Debugger *debugger = &machine->debugger;
    if (debugger->pages[address >> Z80_PAGE_BITS] & kind && debugger->marks[address] & kind)
        stop_for(machine, TTYMSX_STOP_WATCHPOINT, address);
}

/* Returns whether the run stops before the instruction at PC. */
static bool arrive(Machine *machine, unsigned marks)
{
    Debugger *debugger = &machine->debugger;
    uint16_t pc = machine->cpu.pc;
    bool resumed = debugger->held && debugger->held_pc == pc && debugger->held_time == machine->now;
    bool stepped = debugger->steps && --debugger->steps == 0;
    debugger->held = false;
    if (resumed)
        return false;
    if (marks & DEBUG_VISIT)
        debugger->visit(debugger->visit_context, pc);
    if (!stepped && (debugger->steps || !(marks & TTYMSX_BREAK_EXECUTE)))
        return false;
    debugger->held = true;
    debugger->held_pc = pc;
    debugger->held_time = machine->now;
    stop_for(machine, TTYMSX_STOP_BREAKPOINT, pc);
    return true;
}

int debugger_fetch(Machine *machine)
{
    uint16_t pc = machine->cpu.pc;
    unsigned marks = machine->debugger.marks[pc];
    if ((marks & DEBUG_FETCHES || machine->debugger.steps || machine->debugger.held) &&
        arrive(machine, marks))
        return -1;
    if (marks & DEBUG_TRACE && machine->host.trace) {
        TtymsxRegisters registers = debugger_registers(&machine->cpu);
        machine->host.trace(machine->host.context, &registers);
    }
    return machine->slots.read_pages[pc >> Z80_PAGE_BITS][pc & Z80_PAGE_MASK];
}

TtymsxRegisters debugger_registers(const Z80 *cpu)
{
    return (TtymsxRegisters){cpu->af, cpu->bc, cpu->de,  cpu->hl,   cpu->ix,  cpu->iy,
                             cpu->sp, cpu->pc, cpu->af2, cpu->bc2,  cpu->de2, cpu->hl2,
                             cpu->i,  cpu->r,  cpu->im,  cpu->iff1, cpu->iff2};
}
