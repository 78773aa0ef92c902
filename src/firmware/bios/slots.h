/* Slots, named by the usual byte F000SSPP. Only calls charge time. */
#ifndef TTYMSX_FIRMWARE_BIOS_SLOTS_H
#define TTYMSX_FIRMWARE_BIOS_SLOTS_H

#include "firmware/firmware.h"

enum {
    SLOT_EXPANDED = 0x80,
    SLOT_COUNT = 16,
    SLOT_ATTRIBUTES = SLOT_COUNT * SLOT_PAGES,
    SLOT_REGISTER = Z80_LAST_ADDRESS,
};
/* The bits of SLTATR. */
enum { SLOT_HAS_STATEMENT = 0x20, SLOT_HAS_DEVICE = 0x40, SLOT_HAS_TEXT = 0x80 };
/* Where a cartridge's header keeps its addresses. */
enum { HEADER_INIT = 2, HEADER_STATEMENT = 4, HEADER_DEVICE = 6, HEADER_TEXT = 8 };

/* RDSLT and WRSLT, leaving the interrupt state alone. */
uint8_t slot_read(Firmware *fw, uint8_t slot, uint16_t address);
uint16_t slot_read_word(Firmware *fw, uint8_t slot, uint16_t address);
/* The block may not cross the end of a page. */
void slot_read_block(Firmware *fw, uint8_t slot, uint16_t address, uint8_t *bytes, size_t length);
void slot_write(Firmware *fw, uint8_t slot, uint16_t address, uint8_t value);
/* ENASLT: selects the slot in the page that holds `address`, and keeps SLTTBL true. */
void slot_enable(Firmware *fw, uint8_t slot, uint16_t address);
/* The slot now selected in the page that holds `address`. */
uint8_t slot_at(Firmware *fw, uint16_t address);
/* CALSLT, nested: AF, BC, DE and HL pass both ways. The routine starts with interrupts off, and they
 * stay so. */
void slot_call(Firmware *fw, uint8_t slot, uint16_t address);
/* CALSLT as a jump: leaves C, and the routine returns to the address on top of the Z80's stack. */
_Noreturn void slot_jump(Firmware *fw, uint8_t slot, uint16_t address);
/* The slot that entry 0-63 of SLTATR stands for; the entry's page is its low two bits. */
uint8_t slot_of_attribute(Firmware *fw, unsigned index);
/* Whether that entry stands for anything: a slot that is not expanded has only its first four. */
bool slot_attribute_exists(Firmware *fw, unsigned index);
/* Writes RDPRIM, WRPRIM and CLPRIM into the work area. */
void slot_lay_primitives(Firmware *fw);

/* For DOS, which has the same entries while page 0 is RAM. `restorer` is a trap that the caller's slots can
 * reach, bound to slot_restore_secondary. slot_take_operands moves CALLF's to IY and IX. */
FirmwareRoutine slot_rdslt, slot_wrslt, slot_enaslt, slot_take_operands, slot_restore_secondary;
_Noreturn void slot_jump_via(Firmware *fw, uint8_t slot, uint16_t address, uint16_t restorer);

#endif
