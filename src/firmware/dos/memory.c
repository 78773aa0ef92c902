/* DOS's view of memory: the slots that it selects, and its stacks. */
#include "firmware/dos/memory.h"

#include "firmware/bios/slots.h"
#include "firmware/costs.h"

static uint8_t select_slot(Firmware *fw, uint8_t slot, uint16_t page)
{
    uint8_t old = slot_at(fw, page);
    if (old != slot)
        slot_enable(fw, slot, page);
    return old;
}

uint8_t dos_select_bios(Firmware *fw, uint16_t page)
{
    return select_slot(fw, fw_peek(fw, EXPTBL), page);
}

uint8_t dos_select_ram(Firmware *fw, uint16_t page)
{
    return select_slot(fw, fw_peek(fw, DISK_RAM_SLOTS + (page >> SLOT_PAGE_BITS)), page);
}

static uint8_t reach_caller(Firmware *fw)
{
    return fw_peek(fw, DOS_STATE) == DOS_UNDER_BASIC ? slot_at(fw, SLOT_PAGE_1)
                                                     : dos_select_ram(fw, SLOT_PAGE_1);
}

void dos_load(Firmware *fw, uint16_t address, void *bytes, size_t count)
{
    uint8_t slot = reach_caller(fw);
    fw_read(fw, address, bytes, count);
    select_slot(fw, slot, SLOT_PAGE_1);
}

void dos_store(Firmware *fw, uint16_t address, const void *bytes, size_t count)
{
    uint8_t slot = reach_caller(fw);
    fw_write(fw, address, bytes, count);
    select_slot(fw, slot, SLOT_PAGE_1);
}

uint8_t dos_peek(Firmware *fw, uint16_t address)
{
    uint8_t value;
    dos_load(fw, address, &value, 1);
    return value;
}

void dos_poke(Firmware *fw, uint16_t address, uint8_t value)
{
    dos_store(fw, address, &value, 1);
}

void dos_lay_jump(Firmware *fw, uint16_t address, uint16_t target)
{
    fw_poke(fw, address, OPCODE_JP);
    fw_poke16(fw, address + 1, target);
}

void dos_enter_stack(Firmware *fw, unsigned top)
{
    uint16_t old = fw->cpu->sp, stack = dos_resident(fw, top);
    if ((uint16_t)(stack - old) > RESIDENT_STACK_SIZE)
        fw->cpu->sp = stack;
    fw_push(fw, old);
}

void dos_leave_stack(Firmware *fw)
{
    uint16_t old = fw_pop(fw);
    fw->cpu->sp = old;
}

void dos_page_1_disk_rom(Firmware *fw)
{
    slot_enable(fw, fw_peek(fw, DISK_MASTER_SLOT), SLOT_PAGE_1);
}

void dos_page_1_ram(Firmware *fw)
{
    if (fw_peek(fw, DOS_STATE) != DOS_UNDER_BASIC)
        dos_select_ram(fw, SLOT_PAGE_1);
}

/* LDIR, for a driver in page 1 that must reach the RAM behind it. */
void dos_transfer(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    uint64_t cycles = (uint64_t)cpu->bc * COST_DISK_BYTE;
    uint8_t slot = reach_caller(fw);
    for (; cpu->bc > 0; cpu->bc--)
        fw_poke(fw, cpu->de++, fw_peek(fw, cpu->hl++));
    select_slot(fw, slot, SLOT_PAGE_1);
    fw_charge(fw, cycles);
}
