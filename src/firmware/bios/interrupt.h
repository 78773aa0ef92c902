/* The timer interrupt, and the events that it raises for BASIC's traps. */
#ifndef TTYMSX_FIRMWARE_BIOS_INTERRUPT_H
#define TTYMSX_FIRMWARE_BIOS_INTERRUPT_H

#include "firmware/firmware.h"

/* Whether an interrupt would run code of the guest's: in a hook, in page 0 or by mode 2. */
bool interrupt_is_hooked(Firmware *fw);

/* Entries of TRPTBL, three bytes each: a state and the address of a line. */
enum {
    TRAP_INDEX_KEY = 0,
    TRAP_INDEX_STOP = 10,
    TRAP_INDEX_SPRITE = 11,
    TRAP_INDEX_STRIG = 12,
    TRAP_INDEX_INTERVAL = 17,
};
/* Bits of the state. ONGSBF counts the entries that are ON and PENDING but not STOPPED. */
enum { TRAP_STATE_ON = 1, TRAP_STATE_STOPPED = 2, TRAP_STATE_PENDING = 4 };

enum { TRAP_COUNT = 26, TRAP_ENTRY_SIZE = 3 };

static inline uint16_t trap_entry(unsigned index)
{
    return (uint16_t)(TRPTBL + index * TRAP_ENTRY_SIZE);
}

/* Whether a trap is on and has a line to go to. */
bool interrupt_trap_is_armed(Firmware *fw, unsigned index);
/* Notes an event in an entry of TRPTBL, if that trap is on. */
void interrupt_raise_trap(Firmware *fw, unsigned index);

#endif
