/* Start-up: finds the RAM, sets the work area and the chips up, and starts each cartridge. It takes next to
 * no emulated time. */
#include "firmware/bios/startup.h"

#include "firmware/basic/basic.h"
#include "firmware/bios/clock.h"
#include "firmware/bios/controllers.h"
#include "firmware/bios/install.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/region.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/settings.h"
#include "firmware/bios/slots.h"
#include "firmware/bios/vram.h"
#include "firmware/serial/serial.h"
#include "firmware/sound/sound.h"

enum {
    SLOTS = 4,
    PPI_MODE = 0x82,
    SMALLEST_RAM = 0x2000,
    FIRST_STACK = 0xF096, /* which leaves a cartridge's INIT with the original's F08Eh */
    CARTRIDGE_ID = 'A' | 'B' << 8,
    SUB_ROM_ID = 'C' | 'D' << 8,
};

/* ---- Slots and RAM. There is no stack or work area yet. ---- */

static uint8_t in_upper_pages(unsigned slot)
{
    return (uint8_t)(slot << 6 | slot << 4);
}

static bool is_ram(Firmware *fw, uint16_t address)
{
    uint8_t before = fw_peek(fw, address);
    fw_poke(fw, address, (uint8_t)~before);
    bool changed = fw_peek(fw, address) != before;
    fw_poke(fw, address, before);
    return changed;
}

/* A secondary slot register reads back inverted. This leaves it at 0. */
static bool probe_expansion(Firmware *fw)
{
    fw_poke(fw, SLOT_REGISTER, 0xF0);
    bool inverts = fw_peek(fw, SLOT_REGISTER) == 0x0F;
    fw_poke(fw, SLOT_REGISTER, 0);
    return inverts && fw_peek(fw, SLOT_REGISTER) == 0xFF;
}

static bool select_ram_within(Firmware *fw, bool expanded)
{
    for (unsigned secondary = 0; secondary < (expanded ? SLOTS : 1); secondary++) {
        if (expanded)
            fw_poke(fw, SLOT_REGISTER, in_upper_pages(secondary));
        if (is_ram(fw, RDPRIM))
            return true;
    }
    return false;
}

/* The search starts at slot 3, where the RAM is, so that no write reaches a cartridge's bank registers. */
static void select_ram(Firmware *fw, bool expanded[SLOTS])
{
    for (unsigned slot = SLOTS; slot-- > 0;) {
        fw_out(fw, PORT_PPI_SLOTS, in_upper_pages(slot));
        expanded[slot] = probe_expansion(fw);
        if (select_ram_within(fw, expanded[slot]))
            return;
    }
}

static void note_slots(Firmware *fw, const bool expanded[SLOTS])
{
    unsigned ram_slot = fw_in(fw, PORT_PPI_SLOTS) >> 6;
    for (unsigned slot = 0; slot < SLOTS; slot++)
        fw_poke(fw, (uint16_t)(EXPTBL + slot), expanded[slot] ? SLOT_EXPANDED : 0);
    if (expanded[ram_slot])
        fw_poke(fw, (uint16_t)(SLTTBL + ram_slot), (uint8_t)~fw_peek(fw, SLOT_REGISTER));
    uint16_t bottom = SLOT_PAGE_2;
    while (bottom + SMALLEST_RAM < RDPRIM && !is_ram(fw, bottom))
        bottom += SMALLEST_RAM;
    fw_poke16(fw, BOTTOM, bottom);
}

/* ---- ROMs in the other slots, by their index in SLTATR ---- */

static uint16_t page_start(unsigned index)
{
    return (uint16_t)(index % SLOT_PAGES * SLOT_PAGE_SIZE);
}

static uint16_t header_word(Firmware *fw, unsigned index, unsigned offset)
{
    return slot_read_word(fw, slot_of_attribute(fw, index), (uint16_t)(page_start(index) + offset));
}

static void note_extensions(Firmware *fw, unsigned index, bool may_have_text)
{
    fw_poke(fw, (uint16_t)(SLTATR + index),
            (header_word(fw, index, HEADER_STATEMENT) ? SLOT_HAS_STATEMENT : 0) |
                (header_word(fw, index, HEADER_DEVICE) ? SLOT_HAS_DEVICE : 0) |
                (may_have_text && header_word(fw, index, HEADER_TEXT) ? SLOT_HAS_TEXT : 0));
}

static void chkslz(Firmware *fw)
{
    for (unsigned index = SLOT_ATTRIBUTES; index > 0;) {
        index -= SLOT_PAGES;
        if (slot_attribute_exists(fw, index) && header_word(fw, index, 0) == SUB_ROM_ID) {
            fw_poke(fw, EXBRSA, slot_of_attribute(fw, index));
            note_extensions(fw, index, false);
        }
    }
}

static bool is_cartridge(Firmware *fw, unsigned index)
{
    unsigned page = index % SLOT_PAGES;
    return (page == 1 || page == 2) && slot_attribute_exists(fw, index) &&
           header_word(fw, index, 0) == CARTRIDGE_ID;
}

/* A game's INIT never returns, so the search keeps its place on the Z80's stack. */
static _Noreturn void start_cartridges_from(Firmware *fw, unsigned index)
{
    for (; index < SLOT_ATTRIBUTES; index++) {
        if (!is_cartridge(fw, index))
            continue;
        uint16_t init = header_word(fw, index, HEADER_INIT);
        if (init != 0) {
            fw_push(fw, (uint16_t)index);
            fw_push(fw, CODE_NEXT_CARTRIDGE);
            fw->cpu->c = slot_of_attribute(fw, index);
            fw->cpu->de = init;
            fw->cpu->hl = page_start(index) + HEADER_STATEMENT;
            slot_jump(fw, fw->cpu->c, init);
        }
        note_extensions(fw, index, true);
    }
    fw_jump(fw, BASIC_COLD_START);
}

static void after_init(Firmware *fw)
{
    unsigned index = fw_pop(fw) % SLOT_ATTRIBUTES;
    note_extensions(fw, index, true);
    start_cartridges_from(fw, index + 1);
}

void startup_start_cartridges(Firmware *fw)
{
    fw_disable_interrupts(fw);
    screen_set_up(fw, 1);
    palette_reset(fw);
    start_cartridges_from(fw, 0);
}

/* ---- The chips ---- */

/* Reading the status ends any half-written address. */
static void reset_vdp(Firmware *fw)
{
    fw_in(fw, PORT_VDP_CONTROL);
    vram_set_register(fw, R_MODE_0, 0);
    vram_set_register(fw, R_MODE_1, R1_IE0 | (fw->msx2 ? 0 : R1_16K));
    if (!fw->msx2)
        return;
    vram_set_register(fw, R_MODE_2, R8_VR);
    vram_set_register(fw, R_MODE_3, region_is_50_hz(fw) ? R9_NT : 0);
    for (unsigned number = R_COLOURS_HIGH; number < REGISTERS_WITH_COPIES; number++)
        vram_set_register(fw, number, 0);
}

static void set_up(Firmware *fw)
{
    fw_notify(fw, FW_EVENT_BOOT, 0);
    fw->turbo = false;
    fw->cpu->im = 1;
    fw_out(fw, PORT_PPI_COMMAND, PPI_MODE);
    fw_out(fw, PORT_PPI_CONTROL, PPI_CAPS_LAMP_OFF | PPI_MOTOR_OFF);
    for (unsigned page = 0; page < SLOT_PAGES; page++)
        fw_out(fw, (uint8_t)(PORT_MAPPER + page), SLOT_PAGES - 1 - page);

    bool expanded[SLOTS] = {false};
    select_ram(fw, expanded);
    startup_fill_work_area(fw);
    note_slots(fw, expanded);
    fw->cpu->sp = FIRST_STACK;
    if (fw->msx2) {
        chkslz(fw);
        clock_start(fw);
        settings_validate(fw);
    }
    reset_vdp(fw);
    sound_power_on(fw);
    serial_start(fw);
    controller_reset_ports(fw);
    settings_load_screen(fw);
    startup_show_title(fw);
}

/* Whatever was calling the code that jumped to 0000h is forgotten. */
static void power_on(Firmware *fw)
{
    fw_disable_interrupts(fw);
    fw_restart(fw, CODE_SET_UP);
}

static void select_text_screen(Firmware *fw, bool keys_shown)
{
    fw_poke(fw, CNSDFG, keys_shown ? 0xFF : 0);
    screen_set_up(fw, settings_text_mode(fw));
    palette_reset(fw);
}

void startup_text_screen(Firmware *fw)
{
    select_text_screen(fw, settings_keys_shown(fw));
}

/* Without carry the function keys stay hidden, as the DOS wants them. */
static void sdfscr(Firmware *fw)
{
    settings_load_screen(fw);
    select_text_screen(fw, fw->cpu->f & Z80_CARRY && settings_keys_shown(fw));
}

static void setscr(Firmware *fw)
{
    settings_load_screen(fw);
    basic_show_banner(fw);
}

void power_on_install(Firmware *fw)
{
    static const uint8_t reset[] = {OPCODE_DI, OPCODE_JP, WORD_BYTES(CODE_POWER_ON)};
    static const BiosEntry entries[] = {
        {BIOS_CHKSLZ, NO_ENTRY, chkslz},
        {NO_ENTRY, SUB_SDFSCR, sdfscr},
        {NO_ENTRY, SUB_SETSCR, setscr},
        {0},
    };
    fw_rom_bytes(fw, ROM_MAIN, BIOS_CHKRAM, reset, sizeof reset);
    fw_bind(fw, ROM_MAIN, CODE_POWER_ON, power_on);
    fw_bind(fw, ROM_MAIN, CODE_SET_UP, set_up);
    fw_bind(fw, ROM_MAIN, CODE_NEXT_CARTRIDGE, after_init);
    bios_bind(fw, entries);
}
