/* The timer interrupt, and the events that it raises for BASIC's traps. */
#ifndef TTYMSX_BIOS_INTERRUPT_H
#define TTYMSX_BIOS_INTERRUPT_H

#include "firmware/firmware.h"

/* Serves the pending interrupt on behalf of firmware C code, keeping every register, and adds its time to the
 * clock. The Z80 runs only if a hook or page 0 holds code of the guest's. */
void interrupt_serve(Firmware *fw);

/* Entries of TRPTBL, three bytes each: a state and the address of a line. */
enum {
    TRAP_INDEX_KEY = 0,
    TRAP_INDEX_STOP = 10,
    TRAP_INDEX_SPRITE = 11,
    TRAP_INDEX_STRIG = 12,
    TRAP_INDEX_INTERVAL = 17
};
/* Bits of the state. ONGSBF counts the entries that are ON and PENDING but not STOPPED. */
enum { TRAP_STATE_ON = 1, TRAP_STATE_STOPPED = 2, TRAP_STATE_PENDING = 4 };

/* Notes an event in an entry of TRPTBL, if that trap is on. */
void interrupt_raise_trap(Firmware *fw, unsigned index);

#endif
