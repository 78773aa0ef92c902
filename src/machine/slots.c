/* The memory map. Plain memory is reached through the bus's page pointers, which are refreshed here whenever
 * a slot, a segment or a bank changes. Only what needs a device's attention comes the slow way. */
#include "machine/machine.h"

enum { EXPANDED_SLOT = 3, LAST_PAGE = SLOT_PAGES - 1, HALVES = SLOT_PAGE_SIZE / Z80_PAGE_SIZE };

static unsigned selection(uint8_t slot_register, unsigned page)
{
    return slot_register >> 2 * page & 3;
}

static SlotContent selected_content(const Machine *machine, unsigned page)
{
    static const SlotContent primaries[] = {SLOT_MAIN_ROM, SLOT_CARTRIDGE_1, SLOT_CARTRIDGE_2, SLOT_RAM};
    static const SlotContent secondaries[] = {SLOT_SUB_ROM, SLOT_EMPTY, SLOT_RAM, SLOT_DISK_ROM};
    unsigned primary = selection(machine->ppi.slots, page);
    if (primary == EXPANDED_SLOT && machine->slots.expanded)
        return secondaries[selection(machine->slots.secondary, page)];
    return primaries[primary];
}

static bool is_secondary_register(const Machine *machine, uint16_t address)
{
    return address == Z80_LAST_ADDRESS && machine->slots.expanded &&
           selection(machine->ppi.slots, LAST_PAGE) == EXPANDED_SLOT;
}

static bool is_floppy_register(const Machine *machine, uint16_t address)
{
    return machine->floppy.fitted && floppy_has_address(address) &&
           machine_slot_at(machine, address) == SLOT_DISK_ROM;
}

static unsigned segment_mask(const Slots *slots)
{
    return (unsigned)(slots->ram_size / SLOT_PAGE_SIZE - 1);
}

/* RAM of less than 64K ends at the top of memory. NULL below it. */
static uint8_t *ram_at(const Slots *slots, unsigned address)
{
    if (slots->has_mapper) {
        size_t segment = slots->segments[address >> SLOT_PAGE_BITS] & segment_mask(slots);
        return slots->ram + segment * SLOT_PAGE_SIZE + address % SLOT_PAGE_SIZE;
    }
    size_t bottom = SLOT_SIZE - slots->ram_size;
    return address >= bottom ? slots->ram + (address - bottom) : NULL;
}

static void map_half(Machine *machine, SlotContent content, unsigned half)
{
    Slots *slots = &machine->slots;
    const uint8_t *read = NULL;
    uint8_t *write = NULL;
    bool device_reads = false, device_writes = false;
    if (content == SLOT_RAM) {
        read = write = ram_at(slots, half * Z80_PAGE_SIZE);
    } else if (slot_is_cartridge(content)) {
        const Cartridge *cartridge = &machine->cartridges[content - SLOT_CARTRIDGE_1];
        read = cartridge->pages[half];
        device_reads = cartridge_intercepts(cartridge, half);
        device_writes = true;
    } else if (content != SLOT_EMPTY) {
        read = slots->roms[content][half];
        device_reads = device_writes =
            is_floppy_register(machine, (uint16_t)(half << Z80_PAGE_BITS | Z80_PAGE_MASK));
    }
    slots->read_pages[half] = read = read ? read : slots->open_bus;
    slots->write_pages[half] = write = write ? write : slots->lost_writes;

    unsigned watched = machine->debugger.pages[half];
    machine->bus.code_pages[half] = watched & DEBUG_FETCHES ? NULL : read;
    machine->bus.read_pages[half] = device_reads || watched & TTYMSX_BREAK_READ ? NULL : read;
    machine->bus.write_pages[half] = device_writes || watched & TTYMSX_BREAK_WRITE ? NULL : write;
}

static void map_page(Machine *machine, unsigned page)
{
    SlotContent content = machine->slots.shown[page] = selected_content(machine, page);
    for (unsigned half = page * HALVES; half < (page + 1) * HALVES; half++)
        map_half(machine, content, half);
}

static void map_changed_pages(Machine *machine)
{
    for (unsigned page = 0; page < SLOT_PAGES; page++)
        if (selected_content(machine, page) != machine->slots.shown[page])
            map_page(machine, page);
}

static void map_pages_showing(Machine *machine, SlotContent content)
{
    for (unsigned page = 0; page < SLOT_PAGES; page++)
        if (machine->slots.shown[page] == content)
            map_page(machine, page);
}

void machine_map(Machine *machine)
{
    for (unsigned page = 0; page < SLOT_PAGES; page++)
        map_page(machine, page);
}

void machine_attach_rom(Machine *machine, SlotContent slot, uint16_t address, const uint8_t *image,
                        size_t size)
{
    unsigned first = address >> Z80_PAGE_BITS;
    for (size_t i = 0; i < size / Z80_PAGE_SIZE && first + i < Z80_PAGES; i++)
        machine->slots.roms[slot][first + i] = image + i * Z80_PAGE_SIZE;
    machine->slots.expanded |= slot != SLOT_MAIN_ROM;
    machine_map(machine);
}

SlotContent machine_slot_at(const Machine *machine, uint16_t address)
{
    return machine->slots.shown[address >> SLOT_PAGE_BITS];
}

void slots_select_primary(Machine *machine, uint8_t value)
{
    machine->ppi.slots = value;
    map_changed_pages(machine);
}

void slots_select_segment(Machine *machine, unsigned page, uint8_t segment)
{
    machine->slots.segments[page] = segment;
    map_page(machine, page);
}

uint8_t slots_read_segment(const Slots *slots, unsigned page)
{
    return slots->has_mapper ? (uint8_t)(slots->segments[page] | ~segment_mask(slots)) : OPEN_BUS;
}

uint8_t machine_peek(const Machine *machine, uint16_t address)
{
    SlotContent content = machine_slot_at(machine, address);
    if (is_secondary_register(machine, address))
        return (uint8_t)~machine->slots.secondary;
    if (slot_is_cartridge(content))
        return cartridge_read(&machine->cartridges[content - SLOT_CARTRIDGE_1], address);
    if (is_floppy_register(machine, address))
        return floppy_peek(&machine->floppy, address, machine->now);
    return machine->slots.read_pages[address >> Z80_PAGE_BITS][address & Z80_PAGE_MASK];
}

void machine_poke(Machine *machine, uint16_t address, uint8_t value)
{
    SlotContent content = machine_slot_at(machine, address);
    if (is_secondary_register(machine, address)) {
        machine->slots.secondary = value;
        map_changed_pages(machine);
    } else if (slot_is_cartridge(content)) {
        Cartridge *cartridge = &machine->cartridges[content - SLOT_CARTRIDGE_1];
        if (cartridge_write(cartridge, &machine->mixer, address, value, machine->now))
            map_pages_showing(machine, content);
    } else if (is_floppy_register(machine, address)) {
        floppy_write(&machine->floppy, address, value, machine->now);
    } else {
        machine->slots.write_pages[address >> Z80_PAGE_BITS][address & Z80_PAGE_MASK] = value;
    }
}

uint8_t machine_read_slowly(Machine *machine, uint16_t address)
{
    debugger_note_access(machine, address, TTYMSX_BREAK_READ);
    if (is_floppy_register(machine, address))
        return floppy_read(&machine->floppy, address, machine->now);
    return machine_peek(machine, address);
}

void machine_write_slowly(Machine *machine, uint16_t address, uint8_t value)
{
    debugger_note_access(machine, address, TTYMSX_BREAK_WRITE);
    machine_poke(machine, address, value);
}

void slots_serialize(Slots *slots, StateIo *io)
{
    state_begin_block(io, "RAM ", 1);
    state_u8(io, &slots->secondary);
    state_bytes(io, slots->segments, sizeof slots->segments);
    state_bytes(io, slots->ram, slots->ram_size);
    state_end_block(io);
}
