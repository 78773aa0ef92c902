/* Slot switching, and the calls from one slot into another. */
#include "firmware/bios/slots.h"

#include "firmware/bios/install.h"

enum { LAST_PAGE = 3, FIELD_MASK = 3, CLPRIM_RETURN = CLPRIM + 6 };

/* What selecting a slot has displaced. */
typedef struct {
    uint8_t slot;
    uint8_t primary, secondary;
} Selection;

static unsigned primary_of(uint8_t slot)
{
    return slot & FIELD_MASK;
}

/* A slot register has two bits for each page. */
static uint8_t with_field(uint8_t slots, unsigned page, unsigned number)
{
    return (uint8_t)((slots & ~(FIELD_MASK << 2 * page)) | (number & FIELD_MASK) << 2 * page);
}

static void set_primary(Firmware *fw, uint8_t slots)
{
    if (fw_in(fw, PORT_PPI_SLOTS) != slots)
        fw_out(fw, PORT_PPI_SLOTS, slots);
}

/* A slot's secondary register can be reached only while page 3 is in that slot. */
static uint8_t read_secondary(Firmware *fw, unsigned primary)
{
    uint8_t slots = fw_in(fw, PORT_PPI_SLOTS);
    set_primary(fw, with_field(slots, LAST_PAGE, primary));
    uint8_t secondary = (uint8_t)~fw_peek(fw, SLOT_REGISTER);
    set_primary(fw, slots);
    return secondary;
}

static void write_secondary(Firmware *fw, unsigned primary, uint8_t secondary)
{
    uint8_t slots = fw_in(fw, PORT_PPI_SLOTS);
    set_primary(fw, with_field(slots, LAST_PAGE, primary));
    fw_poke(fw, SLOT_REGISTER, secondary);
    set_primary(fw, slots);
}

/* For a switch that guest code will see, SLTTBL must say the same as the register. */
static void publish_secondary(Firmware *fw, unsigned primary, uint8_t secondary)
{
    write_secondary(fw, primary, secondary);
    fw_poke(fw, (uint16_t)(SLTTBL + primary), secondary);
}

static Selection current_selection(Firmware *fw, uint8_t slot)
{
    uint8_t secondary = slot & SLOT_EXPANDED ? read_secondary(fw, primary_of(slot)) : 0;
    return (Selection){slot, fw_in(fw, PORT_PPI_SLOTS), secondary};
}

static Selection with_slot(Selection selection, uint16_t address)
{
    unsigned page = address >> SLOT_PAGE_BITS;
    selection.primary = with_field(selection.primary, page, selection.slot);
    selection.secondary = with_field(selection.secondary, page, selection.slot >> 2);
    return selection;
}

static void select_briefly(Firmware *fw, Selection selection)
{
    if (selection.slot & SLOT_EXPANDED)
        write_secondary(fw, primary_of(selection.slot), selection.secondary);
    set_primary(fw, selection.primary);
}

static void select_for_guest(Firmware *fw, Selection selection)
{
    if (selection.slot & SLOT_EXPANDED)
        publish_secondary(fw, primary_of(selection.slot), selection.secondary);
    set_primary(fw, selection.primary);
}

void slot_read_block(Firmware *fw, uint8_t slot, uint16_t address, uint8_t *bytes, size_t length)
{
    Selection before = current_selection(fw, slot);
    select_briefly(fw, with_slot(before, address));
    fw_read(fw, address, bytes, length);
    select_briefly(fw, before);
}

uint8_t slot_read(Firmware *fw, uint8_t slot, uint16_t address)
{
    uint8_t value;
    slot_read_block(fw, slot, address, &value, 1);
    return value;
}

uint16_t slot_read_word(Firmware *fw, uint8_t slot, uint16_t address)
{
    return (uint16_t)(slot_read(fw, slot, address) | slot_read(fw, slot, (uint16_t)(address + 1)) << 8);
}

void slot_write(Firmware *fw, uint8_t slot, uint16_t address, uint8_t value)
{
    Selection before = current_selection(fw, slot);
    select_briefly(fw, with_slot(before, address));
    fw_poke(fw, address, value);
    select_briefly(fw, before);
}

void slot_enable(Firmware *fw, uint8_t slot, uint16_t address)
{
    select_for_guest(fw, with_slot(current_selection(fw, slot), address));
}

static bool is_expanded(Firmware *fw, unsigned primary)
{
    return fw_peek(fw, (uint16_t)(EXPTBL + primary)) & SLOT_EXPANDED;
}

static uint8_t slot_byte(Firmware *fw, unsigned primary, unsigned secondary)
{
    return (uint8_t)(is_expanded(fw, primary) ? SLOT_EXPANDED | (secondary & FIELD_MASK) << 2 | primary
                                              : primary);
}

uint8_t slot_at(Firmware *fw, uint16_t address)
{
    unsigned shift = 2U * (address >> SLOT_PAGE_BITS);
    unsigned primary = fw_in(fw, PORT_PPI_SLOTS) >> shift & FIELD_MASK;
    return slot_byte(fw, primary, read_secondary(fw, primary) >> shift);
}

uint8_t slot_of_attribute(Firmware *fw, unsigned index)
{
    return slot_byte(fw, index >> 4 & FIELD_MASK, index >> 2);
}

bool slot_attribute_exists(Firmware *fw, unsigned index)
{
    return (index >> 2 & FIELD_MASK) == 0 || is_expanded(fw, index >> 4 & FIELD_MASK);
}

static void charge_with_interrupts_off(Firmware *fw, uint8_t slot, unsigned plain, unsigned expanded)
{
    fw_disable_interrupts(fw);
    fw_charge(fw, slot & SLOT_EXPANDED ? expanded : plain);
}

void slot_call(Firmware *fw, uint8_t slot, uint16_t address)
{
    charge_with_interrupts_off(fw, slot, COST_CALSLT, COST_CALSLT_EXPANDED);
    Selection before = current_selection(fw, slot);
    select_for_guest(fw, with_slot(before, address));
    fw_call(fw, address);
    select_for_guest(fw, before);
}

/* The routine returns into CLPRIM, which lies in page 3 and so is there whatever has become of page 0. That
 * puts the primary slots back, at the price of AF'; the secondary register is then put back by `restorer`. */
static _Noreturn void enter(Firmware *fw, uint8_t slot, uint16_t address, uint16_t restorer)
{
    Selection before = current_selection(fw, slot);
    if (slot & SLOT_EXPANDED) {
        fw_push(fw, (uint16_t)(before.secondary << 8 | slot));
        fw_push(fw, restorer);
    }
    fw_push(fw, (uint16_t)(before.primary << 8));
    fw_push(fw, CLPRIM_RETURN);
    select_for_guest(fw, with_slot(before, address));
    fw_jump(fw, address);
}

void slot_restore_secondary(Firmware *fw)
{
    uint16_t saved = fw_pop(fw);
    publish_secondary(fw, primary_of((uint8_t)saved), (uint8_t)(saved >> 8));
}

static _Noreturn void enter_keeping_alternate(Firmware *fw, uint8_t slot, uint16_t address)
{
    fw_push(fw, fw->cpu->af2);
    fw_push(fw, CODE_RESTORE_ALTERNATE);
    enter(fw, slot, address, CODE_RESTORE_SECONDARY);
}

static void restore_alternate(Firmware *fw)
{
    fw->cpu->af2 = fw_pop(fw);
}

void slot_jump_via(Firmware *fw, uint8_t slot, uint16_t address, uint16_t restorer)
{
    enum { CLPRIM_CYCLES = 44 };
    charge_with_interrupts_off(fw, slot, COST_CALSLT - CLPRIM_CYCLES, COST_CALSLT_EXPANDED - CLPRIM_CYCLES);
    fw->cpu->iyh = slot;
    fw->cpu->ix = address;
    enter(fw, slot, address, restorer);
}

void slot_jump(Firmware *fw, uint8_t slot, uint16_t address)
{
    slot_jump_via(fw, slot, address, CODE_RESTORE_SECONDARY);
}

void slot_lay_primitives(Firmware *fw)
{
    enum { JUMP_IX = CLPRIM + 12 };
    /* clang-format off */
    static const uint8_t code[] = {
        0xD3, PORT_PPI_SLOTS,      /* RDPRIM: out (A8h),a */
        0x5E,                      /* ld e,(hl) */
        0x18, 0x03,                /* jr back */
        0xD3, PORT_PPI_SLOTS,      /* WRPRIM: out (A8h),a */
        0x73,                      /* ld (hl),e */
        0x7A,                      /* back: ld a,d */
        0xD3, PORT_PPI_SLOTS,      /* out (A8h),a */
        0xC9,                      /* ret */
        0xD3, PORT_PPI_SLOTS,      /* CLPRIM: out (A8h),a */
        0x08,                      /* ex af,af' */
        0xCD, WORD_BYTES(JUMP_IX), /* call JUMP_IX */
        0x08,                      /* CLPRIM_RETURN: ex af,af' */
        0xF1,                      /* pop af */
        0xD3, PORT_PPI_SLOTS,      /* out (A8h),a */
        0x08,                      /* ex af,af' */
        0xC9,                      /* ret */
        0xDD, 0xE9,                /* JUMP_IX: jp (ix) */
    };
    /* clang-format on */
    fw_write(fw, RDPRIM, code, sizeof code);
}

/* ---- Entries ---- */

void slot_rdslt(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    charge_with_interrupts_off(fw, cpu->a, COST_RDSLT, COST_RDSLT_EXPANDED);
    cpu->a = cpu->e = slot_read(fw, cpu->a, cpu->hl);
}

void slot_wrslt(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    charge_with_interrupts_off(fw, cpu->a, COST_RDSLT, COST_RDSLT_EXPANDED);
    slot_write(fw, cpu->a, cpu->hl, cpu->e);
}

void slot_enaslt(Firmware *fw)
{
    charge_with_interrupts_off(fw, fw->cpu->a, COST_ENASLT, COST_ENASLT_EXPANDED);
    slot_enable(fw, fw->cpu->a, fw->cpu->hl);
}

static void calslt(Firmware *fw)
{
    slot_jump(fw, fw->cpu->iyh, fw->cpu->ix);
}

void slot_take_operands(Firmware *fw)
{
    enum { OPERANDS_SIZE = 3 };
    uint16_t operands = fw_pop(fw);
    fw_push(fw, (uint16_t)(operands + OPERANDS_SIZE));
    fw->cpu->iyh = fw_peek(fw, operands);
    fw->cpu->ix = fw_peek16(fw, (uint16_t)(operands + 1));
}

static void callf(Firmware *fw)
{
    slot_take_operands(fw);
    calslt(fw);
}

static void calbas(Firmware *fw)
{
    slot_jump(fw, fw_peek(fw, EXPTBL), fw->cpu->ix);
}

static void extrom(Firmware *fw)
{
    fw_charge(fw, COST_EXTROM - 2 * COST_SHORT_ENTRY);
    enter_keeping_alternate(fw, fw_peek(fw, EXBRSA), fw->cpu->ix);
}

static void subrom(Firmware *fw)
{
    fw_push(fw, CODE_RESTORE_IX);
    extrom(fw);
}

static void restore_ix(Firmware *fw)
{
    fw->cpu->ix = fw_pop(fw);
}

static void interrupt_in_sub_rom(Firmware *fw)
{
    enter_keeping_alternate(fw, fw_peek(fw, EXPTBL), BIOS_KEYINT);
}

static void rslreg(Firmware *fw)
{
    fw->cpu->a = fw_in(fw, PORT_PPI_SLOTS);
    fw_charge(fw, COST_RDVDP);
}

static void wslreg(Firmware *fw)
{
    fw_charge(fw, COST_RDVDP);
    fw_out(fw, PORT_PPI_SLOTS, fw->cpu->a);
}

void slots_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_RDSLT, BIOS_RDSLT, slot_rdslt},
        {BIOS_WRSLT, BIOS_WRSLT, slot_wrslt},
        {BIOS_CALSLT, BIOS_CALSLT, calslt},
        {BIOS_ENASLT, BIOS_ENASLT, slot_enaslt},
        {BIOS_CALLF, BIOS_CALLF, callf},
        {BIOS_RSLREG, NO_ENTRY, rslreg},
        {BIOS_WSLREG, NO_ENTRY, wslreg},
        {BIOS_CALBAS, NO_ENTRY, calbas},
        {BIOS_SUBROM, NO_ENTRY, subrom},
        {BIOS_EXTROM, NO_ENTRY, extrom},
        {NO_ENTRY, BIOS_KEYINT, interrupt_in_sub_rom},
        {0},
    };
    bios_bind(fw, entries);
    for (FirmwareRom rom = ROM_MAIN; rom <= (fw->msx2 ? ROM_SUB : ROM_MAIN); rom++) {
        fw_bind(fw, rom, CODE_RESTORE_SECONDARY, slot_restore_secondary);
        fw_bind(fw, rom, CODE_RESTORE_ALTERNATE, restore_alternate);
    }
    fw_bind(fw, ROM_MAIN, CODE_RESTORE_IX, restore_ix);
}
