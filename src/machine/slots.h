/* The slots and the RAM's mapper: what is where, and the registers that choose. machine.h has the calls. */
#ifndef TTYMSX_MACHINE_SLOTS_H
#define TTYMSX_MACHINE_SLOTS_H

#include "cpu/z80.h"
#include "formats/bus.h"

enum { KILOBYTE = 1024 };
enum { SLOT_PAGES = 4, SLOT_PAGE_BITS = 14, SLOT_PAGE_SIZE = 1 << SLOT_PAGE_BITS };
enum {
    SLOT_PAGE_0 = 0x0000,
    SLOT_PAGE_1 = 0x4000,
    SLOT_PAGE_2 = 0x8000,
    SLOT_PAGE_3 = 0xC000,
    SLOT_SIZE = 0x10000
};

typedef enum {
    SLOT_MAIN_ROM, /* 0 */
    SLOT_SUB_ROM,  /* 3-0 */
    SLOT_DISK_ROM, /* 3-3 */
    SLOT_CARTRIDGE_1,
    SLOT_CARTRIDGE_2,
    SLOT_RAM,  /* 3-2, or all of slot 3 if no ROM makes that an expanded one */
    SLOT_EMPTY /* 3-1 */
} SlotContent;

enum { SLOT_ROMS = SLOT_DISK_ROM + 1 };

static inline bool slot_is_system_rom(SlotContent content)
{
    return content <= SLOT_DISK_ROM;
}

static inline bool slot_is_cartridge(SlotContent content)
{
    return content == SLOT_CARTRIDGE_1 || content == SLOT_CARTRIDGE_2;
}

typedef struct {
    uint8_t secondary;            /* slot 3's register; the primary one is the PPI's port A */
    uint8_t segments[SLOT_PAGES]; /* the mapper's */
    bool expanded, has_mapper;
    uint8_t *ram;
    size_t ram_size;
    const uint8_t *roms[SLOT_ROMS][Z80_PAGES];

    /* What follows from the above. The bus has the same pages, less those that the debugger watches. */
    SlotContent shown[SLOT_PAGES];
    const uint8_t *read_pages[Z80_PAGES];
    uint8_t *write_pages[Z80_PAGES];
    uint8_t open_bus[Z80_PAGE_SIZE], lost_writes[Z80_PAGE_SIZE];
} Slots;

struct Machine;

void slots_select_primary(struct Machine *machine, uint8_t value);
/* Ports FCh-FFh. */
void slots_select_segment(struct Machine *machine, unsigned page, uint8_t segment);
uint8_t slots_read_segment(const Slots *slots, unsigned page);
void slots_serialize(Slots *slots, StateIo *io);

#endif
