/* The inter-slot entries and the interrupt entry that stand in for the BIOS's while page 0 is RAM. */
#ifndef TTYMSX_FIRMWARE_DOS_PAGE_ZERO_H
#define TTYMSX_FIRMWARE_DOS_PAGE_ZERO_H

#include "firmware/firmware.h"

/* Selects RAM in page 0, clears its first 256 bytes and lays the jumps. */
void page_zero_lay(Firmware *fw);

/* The routines of the traps that those jumps lead to. */
void page_zero_calslt(Firmware *fw);
void page_zero_callf(Firmware *fw);
void page_zero_interrupt(Firmware *fw);
void page_zero_interrupt_ends(Firmware *fw);

#endif
