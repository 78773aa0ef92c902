/* Lays out the fixed bytes of the MAIN-ROM and the SUB-ROM, and the entries that belong to no larger part. */
#include "firmware/bios/install.h"

#include "firmware/bios/clock.h"
#include "firmware/bios/font.h"
#include "firmware/bios/region.h"

enum {
    ROM_FONT_POINTER = 0x0004,
    ROM_SPARE_BYTES = 0x0033,
    TURBO_R_ENTRY = 0x0180,
};

void bios_bind(Firmware *fw, const BiosEntry *entries)
{
    for (const BiosEntry *entry = entries; entry->routine; entry++) {
        if (entry->main != NO_ENTRY && (fw->msx2 || entry->main < BIOS_SUBROM))
            fw_bind_jump(fw, ROM_MAIN, entry->main, entry->routine);
        if (entry->sub != NO_ENTRY && fw->msx2)
            fw_bind_jump(fw, ROM_SUB, entry->sub, entry->routine);
    }
}

bool bios_hook(Firmware *fw, uint16_t hook, uint8_t a)
{
    Z80 *cpu = fw->cpu;
    KeptRegisters kept = bios_keep_registers(cpu);
    cpu->a = a;
    bool replaced = fw_hook(fw, hook);
    bios_restore_registers(cpu, kept);
    return replaced;
}

void bios_return_tested(Firmware *fw, uint8_t a)
{
    fw->cpu->a = a;
    fw->cpu->f = (a & Z80_SIGN) | (a ? 0 : Z80_ZERO) | Z80_HALF;
}

/* A is left as two byte subtractions would leave it. */
static void dcompr(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    bios_return_tested(fw, (uint8_t)(cpu->h != cpu->d ? cpu->h - cpu->d : cpu->l - cpu->e));
    fw_set_flags(fw, Z80_CARRY, cpu->hl < cpu->de);
    fw_charge(fw, COST_RDVDP);
}

static void phydio(Firmware *fw)
{
    fw_jump(fw, H_PHYD);
}

static void format(Firmware *fw)
{
    fw_jump(fw, H_FORM);
}

static void redclk(Firmware *fw)
{
    bios_return_tested(fw, clock_read(fw, fw->cpu->c));
    fw_charge(fw, COST_SHORT_ENTRY);
}

static void wrtclk(Firmware *fw)
{
    clock_write(fw, fw->cpu->c, fw->cpu->a);
    fw_charge(fw, COST_SHORT_ENTRY);
}

static void lay_main_data(Firmware *fw)
{
    static const uint8_t font_and_ports[] = {WORD_BYTES(FONT_ADDRESS), PORT_VDP_DATA, PORT_VDP_DATA};
    fw_rom_bytes(fw, ROM_MAIN, ROM_FONT_POINTER, font_and_ports, sizeof font_and_ports);

    static const uint8_t spare[BIOS_KEYINT - ROM_SPARE_BYTES] = {0};
    fw_rom_bytes(fw, ROM_MAIN, ROM_SPARE_BYTES, spare, sizeof spare);

    uint8_t id[BIOS_CALLF - ROM_ID_CHARSET] = {region_id_byte(fw), region_keyboard_byte(fw), fw->msx2};
    fw_rom_bytes(fw, ROM_MAIN, ROM_ID_CHARSET, id, sizeof id);

    /* Programs take anything but 0 here for the turbo R's CHGCPU. */
    fw_rom_bytes(fw, ROM_MAIN, TURBO_R_ENTRY, spare, 1);

    uint8_t font[FONT_SIZE];
    font_build(font, region_is_japanese(fw));
    fw_rom_bytes(fw, ROM_MAIN, FONT_ADDRESS, font, sizeof font);
}

/* The SUB-ROM has STATEMENT and DEVICE addresses as the original does, but declines every name. */
static void lay_sub_header(Firmware *fw)
{
    enum { DECLINE = 8 };
    static const uint8_t header[] = {
        'C', 'D', WORD_BYTES(0), WORD_BYTES(DECLINE), WORD_BYTES(DECLINE), OPCODE_SCF, OPCODE_RET};
    fw_rom_bytes(fw, ROM_SUB, 0, header, sizeof header);
}

/* The MSX2+ and the turbo R have six more entries. Programs call them without asking what machine this is. */
static void lay_later_entries(Firmware *fw)
{
    enum { FIRST = 0x017A, LAST = 0x0189 };
    for (unsigned entry = FIRST; entry <= LAST; entry += JUMP_SIZE)
        fw_rom_bytes(fw, ROM_MAIN, (uint16_t)entry, (const uint8_t[]){OPCODE_RET}, 1);
}

void bios_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_DCOMPR, BIOS_DCOMPR, dcompr}, {BIOS_PHYDIO, NO_ENTRY, phydio}, {BIOS_FORMAT, NO_ENTRY, format},
        {NO_ENTRY, SUB_REDCLK, redclk},     {NO_ENTRY, SUB_WRTCLK, wrtclk},  {0},
    };
    lay_main_data(fw);
    if (fw->msx2) {
        lay_sub_header(fw);
        lay_later_entries(fw);
    }
    bios_bind(fw, entries);
    console_install(fw);
    controllers_install(fw);
    editor_install(fw);
    interrupt_install(fw);
    keyboard_install(fw);
    printer_install(fw);
    screen_install(fw);
    slots_install(fw);
    power_on_install(fw);
    title_install(fw);
    vram_install(fw);
}
