/* Breakpoints, the trace, single steps, disassembly and the profile of BASIC lines. */
#include <stdlib.h>

#include "cpu/disassembler.h"
#include "library/instance.h"

void ttymsx_set_break(Ttymsx *msx, uint16_t address, unsigned kinds)
{
    debugger_mark(msx->machine, address, address, DEBUG_BREAKS, kinds);
}

unsigned ttymsx_break_at(const Ttymsx *msx, uint16_t address)
{
    return msx->machine->debugger.marks[address] & DEBUG_BREAKS;
}

void ttymsx_set_trace(Ttymsx *msx, uint16_t first, uint16_t last)
{
    debugger_mark(msx->machine, 0, UINT16_MAX, DEBUG_TRACE, 0);
    debugger_mark(msx->machine, first, last, DEBUG_TRACE, DEBUG_TRACE);
}

TtymsxStop ttymsx_step(Ttymsx *msx, uint64_t deadline)
{
    debugger_set_stepping(msx->machine, true);
    TtymsxStop stop = ttymsx_run_until(msx, deadline);
    debugger_set_stepping(msx->machine, false);
    return stop;
}

unsigned ttymsx_disassemble(const Ttymsx *msx, uint16_t address, char text[TTYMSX_INSTRUCTION_TEXT])
{
    uint8_t bytes[Z80_LONGEST_INSTRUCTION];
    for (unsigned i = 0; i < sizeof bytes; i++)
        bytes[i] = ttymsx_peek(msx, (uint16_t)(address + i));
    return z80_disassemble(bytes, address, text, TTYMSX_INSTRUCTION_TEXT);
}

bool ttymsx_start_profile(Ttymsx *msx)
{
    free(msx->line_cycles);
    msx->line_cycles = calloc(UINT16_MAX + 1, sizeof *msx->line_cycles);
    msx->profiled_line = UINT16_MAX;
    msx->profiled_since = msx->machine->now;
    if (msx->firmware)
        msx->firmware->profiling = msx->line_cycles != NULL;
    return msx->line_cycles != NULL;
}

void profile_enter_line(Ttymsx *msx, uint16_t line)
{
    if (!msx->line_cycles)
        return;
    msx->line_cycles[msx->profiled_line] = ttymsx_line_cycles(msx, msx->profiled_line);
    msx->profiled_line = line;
    msx->profiled_since = msx->machine->now;
}

uint64_t ttymsx_line_cycles(const Ttymsx *msx, uint16_t line)
{
    if (!msx->line_cycles)
        return 0;
    return msx->line_cycles[line] +
           (line == msx->profiled_line ? msx->machine->now - msx->profiled_since : 0);
}
