/* DOS's view of memory: the slots that it selects, and its stacks. */
#ifndef TTYMSX_FIRMWARE_DOS_MEMORY_H
#define TTYMSX_FIRMWARE_DOS_MEMORY_H

#include "firmware/dos/layout.h"

/* Each selects something in a page, and gives the slot that was there. */
uint8_t dos_select_bios(Firmware *fw, uint16_t page);
uint8_t dos_select_ram(Firmware *fw, uint16_t page);

/* A caller's memory. Except under BASIC, page 1 means its RAM, whatever slot is selected. */
void dos_load(Firmware *fw, uint16_t address, void *bytes, size_t count);
void dos_store(Firmware *fw, uint16_t address, const void *bytes, size_t count);
uint8_t dos_peek(Firmware *fw, uint16_t address);
void dos_poke(Firmware *fw, uint16_t address, uint8_t value);

void dos_lay_jump(Firmware *fw, uint16_t address, uint16_t target);

/* Moves to the resident stack with that top, unless SP is in it already, and pushes the old SP. */
void dos_enter_stack(Firmware *fw, unsigned top);
void dos_leave_stack(Firmware *fw);

/* The entries at F368h, F36Bh and F36Eh. */
void dos_page_1_disk_rom(Firmware *fw);
void dos_page_1_ram(Firmware *fw);
void dos_transfer(Firmware *fw);

#endif
