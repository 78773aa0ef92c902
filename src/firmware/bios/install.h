/* How the parts of the BIOS are laid into the ROM images, and what their entries share. */
#ifndef TTYMSX_FIRMWARE_BIOS_INSTALL_H
#define TTYMSX_FIRMWARE_BIOS_INSTALL_H

#include "firmware/bios/entries.h"
#include "firmware/costs.h"
#include "firmware/firmware.h"

/* The BIOS's own code and traps. The slot routines are at the same addresses in the SUB-ROM. */
enum {
    CODE_INTERRUPT = MAIN_BIOS_AREA,
    CODE_NMI = MAIN_BIOS_AREA + 0x40,
    CODE_POWER_ON = MAIN_BIOS_AREA + 0x48,
    CODE_SET_UP = MAIN_BIOS_AREA + 0x4C,
    CODE_NEXT_CARTRIDGE = MAIN_BIOS_AREA + 0x50,
    CODE_AFTER_TITLE = MAIN_BIOS_AREA + 0x54,
    CODE_PASSWORD_KEY = MAIN_BIOS_AREA + 0x58,
    CODE_TICK = MAIN_BIOS_AREA + 0x5C,
    CODE_KEY_WAIT = MAIN_BIOS_AREA + 0x60,
    CODE_EDITOR_KEY = MAIN_BIOS_AREA + 0x64,
    CODE_RESTORE_SECONDARY = MAIN_BIOS_AREA + 0x68,
    CODE_RESTORE_ALTERNATE = MAIN_BIOS_AREA + 0x6C,
    CODE_RESTORE_IX = MAIN_BIOS_AREA + 0x70,
};

/* A routine with its entries in the two jump tables, either of which may be NO_ENTRY. */
enum { NO_ENTRY = 0 };
typedef struct {
    uint16_t main, sub;
    FirmwareRoutine *routine;
} BiosEntry;

/* Binds the entries that this model has, up to one with no routine. */
void bios_bind(Firmware *fw, const BiosEntry *entries);

void console_install(Firmware *fw);
void controllers_install(Firmware *fw);
void editor_install(Firmware *fw);
void interrupt_install(Firmware *fw);
void keyboard_install(Firmware *fw);
void printer_install(Firmware *fw);
void screen_install(Firmware *fw);
void slots_install(Firmware *fw);
void power_on_install(Firmware *fw);
void title_install(Firmware *fw);
void vram_install(Firmware *fw);

/* For a routine that keeps its caller's AF, BC, DE and HL across guest code. */
typedef struct {
    uint16_t af, bc, de, hl;
} KeptRegisters;

static inline KeptRegisters bios_keep_registers(const Z80 *cpu)
{
    return (KeptRegisters){cpu->af, cpu->bc, cpu->de, cpu->hl};
}

static inline void bios_restore_registers(Z80 *cpu, KeptRegisters kept)
{
    cpu->af = kept.af;
    cpu->bc = kept.bc;
    cpu->de = kept.de;
    cpu->hl = kept.hl;
}

/* As fw_hook, with `a` in A, for routines that keep their caller's registers whatever the hook does. */
bool bios_hook(Firmware *fw, uint16_t hook, uint8_t a);
/* Leaves a result in A, with the flags of AND A. */
void bios_return_tested(Firmware *fw, uint8_t a);

#endif
