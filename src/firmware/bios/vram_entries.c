/* The entries for VRAM and the VDP's registers. Games rely on the registers that they leave. */
#include "firmware/bios/install.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/vram.h"

/* Time passes first, so that no interrupt hook moves the VDP's address before the caller has used it. */
static void pay_then_enable(Firmware *fw, unsigned cycles)
{
    fw_charge(fw, cycles);
    fw_enable_interrupts(fw);
}

static void enable_then_pay(Firmware *fw, uint64_t cycles)
{
    fw_enable_interrupts(fw);
    fw_charge(fw, cycles);
}

static uint32_t short_address(uint16_t address)
{
    return address & VDP_BANK_MASK;
}

static uint32_t block_length(const Z80 *cpu)
{
    return cpu->bc ? cpu->bc : ADDRESS_SPACE;
}

static void rdvrm(Firmware *fw)
{
    pay_then_enable(fw, COST_RDVRM);
    fw->cpu->a = vram_read(fw, short_address(fw->cpu->hl));
}

static void wrtvrm(Firmware *fw)
{
    pay_then_enable(fw, COST_WRTVRM);
    vram_write(fw, short_address(fw->cpu->hl), fw->cpu->a);
}

static void setrd(Firmware *fw)
{
    pay_then_enable(fw, COST_SETWRT);
    vram_seek_read(fw, short_address(fw->cpu->hl));
}

static void setwrt(Firmware *fw)
{
    pay_then_enable(fw, COST_SETWRT);
    vram_seek_write(fw, short_address(fw->cpu->hl));
}

static void nrdvrm(Firmware *fw)
{
    pay_then_enable(fw, COST_NRDVRM);
    fw->cpu->a = vram_read(fw, vram_in_active_page(fw, fw->cpu->hl));
}

static void nwrvrm(Firmware *fw)
{
    pay_then_enable(fw, COST_NWRVRM);
    vram_write(fw, vram_in_active_page(fw, fw->cpu->hl), fw->cpu->a);
}

static void nsetrd(Firmware *fw)
{
    pay_then_enable(fw, COST_NSTWRT);
    vram_seek_read(fw, vram_in_active_page(fw, fw->cpu->hl));
}

static void nstwrt(Firmware *fw)
{
    pay_then_enable(fw, COST_NSTWRT);
    vram_seek_write(fw, vram_in_active_page(fw, fw->cpu->hl));
}

static void fill_from(Firmware *fw, uint32_t address)
{
    uint32_t length = block_length(fw->cpu);
    vram_fill(fw, address, length, fw->cpu->a);
    fw->cpu->bc = 0;
    enable_then_pay(fw, COST_FILVRM + length * COST_FILVRM_BYTE);
}

static void bigfil(Firmware *fw)
{
    fill_from(fw, vram_in_active_page(fw, fw->cpu->hl));
}

static void filvrm(Firmware *fw)
{
    if (fw_peek(fw, SCRMOD) >= SCREEN_FIRST_BITMAP)
        bigfil(fw);
    else
        fill_from(fw, short_address(fw->cpu->hl));
}

static bool in_msx1_mode(Firmware *fw)
{
    return fw_peek(fw, SCRMOD) <= SCREEN_LAST_MSX1;
}

static uint32_t copy_address(Firmware *fw, uint16_t address)
{
    return in_msx1_mode(fw) ? short_address(address) : vram_in_active_page(fw, address);
}

static void finish_copy(Firmware *fw, uint32_t length)
{
    fw->cpu->bc = 0;
    bios_return_tested(fw, 0);
    enable_then_pay(fw, in_msx1_mode(fw) ? COST_LDIRVM + length * COST_LDIRVM_BYTE
                                         : COST_LDIRVM_BITMAP + length * COST_LDIRVM_BITMAP_BYTE);
}

static void ldirvm(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    uint32_t length = block_length(cpu);
    uint16_t source = cpu->hl;
    vram_seek_write(fw, copy_address(fw, cpu->de));
    for (uint32_t done = 0; done < length; done += VRAM_PIECE) {
        uint8_t piece[VRAM_PIECE];
        size_t size = length - done < VRAM_PIECE ? length - done : VRAM_PIECE;
        fw_read(fw, (uint16_t)(source + done), piece, size);
        vram_send(fw, piece, size);
    }
    cpu->hl = cpu->de;
    cpu->de = (uint16_t)(source + length);
    finish_copy(fw, length);
}

static void ldirmv(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    uint32_t length = block_length(cpu);
    vram_seek_read(fw, copy_address(fw, cpu->hl));
    for (uint32_t i = 0; i < length; i++)
        fw_poke(fw, cpu->de++, fw_in(fw, PORT_VDP_DATA));
    finish_copy(fw, length);
}

static void wrtvdp(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    bool msx1_register = cpu->c < MSX1_REGISTERS;
    pay_then_enable(fw, msx1_register || !fw->msx2 ? COST_WRTVDP : COST_WRTVDP_HIGH);
    vram_set_register(fw, cpu->c, cpu->b);
    cpu->a = cpu->b;
    if (msx1_register)
        cpu->b = 0;
}

static void switch_display(Firmware *fw, uint8_t bit)
{
    pay_then_enable(fw, COST_DISSCR);
    vram_change_register(fw, R_MODE_1, R1_BL, bit);
    fw->cpu->a = vram_register(fw, R_MODE_1);
    fw->cpu->bc = R_MODE_1;
}

static void disscr(Firmware *fw)
{
    switch_display(fw, 0);
}

static void enascr(Firmware *fw)
{
    switch_display(fw, R1_BL);
}

static void rdvdp(Firmware *fw)
{
    fw_charge(fw, COST_RDVDP);
    fw->cpu->a = fw_in(fw, PORT_VDP_CONTROL);
}

static void vdpsta(Firmware *fw)
{
    fw_charge(fw, COST_SHORT_ENTRY);
    fw->cpu->a = vram_status(fw, fw->cpu->a);
}

void vram_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_DISSCR, NO_ENTRY, disscr},   {BIOS_ENASCR, NO_ENTRY, enascr}, {BIOS_WRTVDP, SUB_WRTVDP, wrtvdp},
        {BIOS_RDVRM, NO_ENTRY, rdvrm},     {BIOS_WRTVRM, NO_ENTRY, wrtvrm}, {BIOS_SETRD, NO_ENTRY, setrd},
        {BIOS_SETWRT, NO_ENTRY, setwrt},   {BIOS_FILVRM, NO_ENTRY, filvrm}, {BIOS_LDIRMV, NO_ENTRY, ldirmv},
        {BIOS_LDIRVM, NO_ENTRY, ldirvm},   {BIOS_RDVDP, NO_ENTRY, rdvdp},   {BIOS_BIGFIL, NO_ENTRY, bigfil},
        {BIOS_NSETRD, NO_ENTRY, nsetrd},   {BIOS_NSTWRT, NO_ENTRY, nstwrt}, {BIOS_NRDVRM, SUB_RDVRM, nrdvrm},
        {BIOS_NWRVRM, SUB_WRTVRM, nwrvrm}, {NO_ENTRY, SUB_VDPSTA, vdpsta},  {0},
    };
    bios_bind(fw, entries);
}
