/* The interrupt routine. Its frame is real Z80 code, because games pop that frame from their hooks. While no
 * hook is taken, firmware C code that is interrupted skips the frame and runs only the tick. */
#include "firmware/bios/interrupt.h"

#include "firmware/bios/controllers.h"
#include "firmware/bios/install.h"
#include "firmware/bios/keyboard.h"
#include "firmware/disk/system.h"
#include "firmware/sound/player.h"

/* The Z80's acceptance and the instructions below, which COST_INTERRUPT includes; and those of them that run
 * when the VDP has no frame to report. */
enum { FRAME_CODE_CYCLES = 415, SHORT_CODE_CYCLES = 368 };

enum { LEAVE = CODE_INTERRUPT + 29 };

/* clang-format off */
static const uint8_t interrupt_code[] = {
    0xE5, 0xD5, 0xC5, 0xF5,      /* push hl, de, bc, af */
    0xD9, 0x08,                  /* exx; ex af,af' */
    0xE5, 0xD5, 0xC5, 0xF5,      /* push hl, de, bc, af */
    0xFD, 0xE5, 0xDD, 0xE5,      /* push iy, ix */
    0xCD, WORD_BYTES(H_KEYI),    /* call H.KEYI */
    0xDB, PORT_VDP_CONTROL,      /* in a,(99h) */
    0xA7,                        /* and a */
    0xF2, WORD_BYTES(LEAVE),     /* jp p,LEAVE */
    0xCD, WORD_BYTES(H_TIMI),    /* call H.TIMI */
    0xCD, WORD_BYTES(CODE_TICK), /* call the tick */
    0xDD, 0xE1, 0xFD, 0xE1,      /* LEAVE: pop ix, iy */
    0xF1, 0xC1, 0xD1, 0xE1,      /* pop af, bc, de, hl */
    0x08, 0xD9,                  /* ex af,af'; exx */
    0xF1, 0xC1, 0xD1, 0xE1,      /* pop af, bc, de, hl */
    0xFB, 0xC9,                  /* ei; ret */
};

static const uint8_t nmi_code[] = {
    0xCD, WORD_BYTES(H_NMI), /* call H.NMI */
    0xED, 0x45,              /* retn */
};
/* clang-format on */

bool interrupt_trap_is_armed(Firmware *fw, unsigned index)
{
    return fw_peek(fw, trap_entry(index)) & TRAP_STATE_ON && fw_peek16(fw, trap_entry(index) + 1) != 0;
}

void interrupt_raise_trap(Firmware *fw, unsigned index)
{
    uint8_t state = fw_peek(fw, trap_entry(index));
    if (!(state & TRAP_STATE_ON) || state & TRAP_STATE_PENDING)
        return;
    fw_poke(fw, trap_entry(index), state | TRAP_STATE_PENDING);
    if (!(state & TRAP_STATE_STOPPED))
        fw_poke(fw, ONGSBF, fw_peek(fw, ONGSBF) + 1);
}

static void count_interval(Firmware *fw)
{
    uint16_t left = fw_peek16(fw, INTCNT) - 1;
    if (left == 0) {
        interrupt_raise_trap(fw, TRAP_INDEX_INTERVAL);
        left = fw_peek16(fw, INTVAL);
    }
    fw_poke16(fw, INTCNT, left);
}

/* Returns the cycles that it took. */
static unsigned tick(Firmware *fw, uint8_t status)
{
    fw_poke(fw, STATFL, status);
    if (status & S0_C)
        interrupt_raise_trap(fw, TRAP_INDEX_SPRITE);
    count_interval(fw);
    fw_poke16(fw, JIFFY, fw_peek16(fw, JIFFY) + 1);
    unsigned cycles = player_tick(fw);

    uint8_t until_scan = fw_peek(fw, SCNCNT) - 1;
    fw_poke(fw, SCNCNT, until_scan ? until_scan : 1);
    if (until_scan)
        return cycles;
    keyboard_scan(fw);
    controller_scan_triggers(fw);
    return cycles + COST_KEY_SCAN;
}

/* Interrupts are on again while the tick's time passes, so that a line interrupt is not held up. */
static void tick_for_z80(Firmware *fw)
{
    unsigned cycles = tick(fw, fw->cpu->a) + COST_INTERRUPT - FRAME_CODE_CYCLES;
    fw_enable_interrupts(fw);
    fw_charge(fw, cycles);
}

bool interrupt_is_hooked(Firmware *fw)
{
    return fw->cpu->im == 2 || fw->machine->slots.shown[0] > SLOT_SUB_ROM || fw_is_hooked(fw, H_KEYI) ||
           fw_is_hooked(fw, H_KEYC) || fw_is_hooked(fw, H_KYEA) ||
           (fw_is_hooked(fw, H_TIMI) && !disk_owns_timer_hook(fw));
}

bool bios_serve_interrupt(Firmware *fw)
{
    if (interrupt_is_hooked(fw))
        return false;
    uint8_t status = fw_in(fw, PORT_VDP_CONTROL);
    if (!(status & S0_F))
        fw_charge(fw, SHORT_CODE_CYCLES);
    else
        fw_charge(fw,
                  tick(fw, status) + COST_INTERRUPT + (fw_is_hooked(fw, H_TIMI) ? COST_DISK_TIMER_HOOK : 0));
    return true;
}

static void lay_code(Firmware *fw, uint16_t entry, uint16_t address, const uint8_t *code, size_t size)
{
    fw_rom_jump(fw, ROM_MAIN, entry, address);
    fw_rom_bytes(fw, ROM_MAIN, address, code, size);
}

void interrupt_install(Firmware *fw)
{
    lay_code(fw, BIOS_KEYINT, CODE_INTERRUPT, interrupt_code, sizeof interrupt_code);
    lay_code(fw, BIOS_NMI, CODE_NMI, nmi_code, sizeof nmi_code);
    fw_bind(fw, ROM_MAIN, CODE_TICK, tick_for_z80);
}
