/* The entries for screen modes, colours, the palette and the sprite tables. */
#include "firmware/bios/font.h"
#include "firmware/bios/install.h"
#include "firmware/bios/palette.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/sprite_table.h"
#include "firmware/bios/vram.h"

static void change_mode(Firmware *fw, unsigned mode)
{
    if (!fw->msx2)
        fw_enable_interrupts(fw);
    screen_set_mode(fw, mode);
}

static void chgmod(Firmware *fw)
{
    change_mode(fw, fw->cpu->a);
}

static void chgmdp(Firmware *fw)
{
    chgmod(fw);
    palette_reset(fw);
}

static void initxt(Firmware *fw)
{
    change_mode(fw, 0);
}

static void init32(Firmware *fw)
{
    change_mode(fw, 1);
}

static void inigrp(Firmware *fw)
{
    change_mode(fw, 2);
}

static void inimlt(Firmware *fw)
{
    change_mode(fw, 3);
}

static void set_registers(Firmware *fw, unsigned mode)
{
    enum { REGISTERS_WRITTEN = 7 };
    screen_set_registers(fw, mode);
    fw_enable_interrupts(fw);
    fw_charge(fw, (uint64_t)REGISTERS_WRITTEN * COST_WRTVDP);
}

static void settxt(Firmware *fw)
{
    set_registers(fw, 0);
}

static void sett32(Firmware *fw)
{
    set_registers(fw, 1);
}

static void setgrp(Firmware *fw)
{
    set_registers(fw, 2);
}

static void setmlt(Firmware *fw)
{
    set_registers(fw, 3);
}

static void chknew(Firmware *fw)
{
    fw_set_flags(fw, Z80_CARRY, fw_peek(fw, SCRMOD) < SCREEN_FIRST_BITMAP);
    fw_charge(fw, COST_RDVDP);
}

static void clssub(Firmware *fw)
{
    fw_enable_interrupts(fw);
    screen_clear(fw);
}

static void cls(Firmware *fw)
{
    if (fw->cpu->f & Z80_ZERO)
        clssub(fw);
}

static void chgclr(Firmware *fw)
{
    screen_apply_colours(fw);
    fw_enable_interrupts(fw);
    fw_charge(fw, COST_CHGCLR);
}

static void setpag(Firmware *fw)
{
    screen_show_page(fw);
    fw_charge(fw, COST_SHORT_ENTRY);
}

static void getpat(Firmware *fw)
{
    uint8_t glyph[GLYPH_SIZE];
    screen_read_glyph(fw, fw->cpu->a, glyph);
    fw_write(fw, PATWRK, glyph, sizeof glyph);
    fw_charge(fw, (uint64_t)GLYPH_SIZE * COST_RDSLT);
}

/* Programs choose the size in the copy of register 1, and leave it to this call to tell the VDP. */
static void clrspr(Firmware *fw)
{
    vram_set_register(fw, R_MODE_1, vram_register(fw, R_MODE_1));
    fw_enable_interrupts(fw);
    sprite_table_clear(fw);
}

static void calpat(Firmware *fw)
{
    fw->cpu->hl = sprite_table_pattern(fw, fw->cpu->a);
    fw->cpu->de = fw_peek16(fw, PATBAS);
    fw_charge(fw, COST_CALPAT);
}

static void calatr(Firmware *fw)
{
    fw->cpu->hl = sprite_table_attributes(fw, fw->cpu->a);
    fw->cpu->de = fw_peek16(fw, ATRBAS);
    fw_charge(fw, COST_CALATR);
}

static void gspsiz(Firmware *fw)
{
    fw->cpu->a = (uint8_t)sprite_table_pattern_size(fw);
    fw_set_flags(fw, Z80_CARRY, fw->cpu->a == LARGE_PATTERN_SIZE);
    fw_charge(fw, COST_CALATR);
}

static void iniplt(Firmware *fw)
{
    palette_reset(fw);
    fw_charge(fw, COST_WHOLE_PALETTE);
}

static void rstplt(Firmware *fw)
{
    palette_restore(fw);
    fw_charge(fw, COST_WHOLE_PALETTE);
}

static void getplt(Firmware *fw)
{
    PaletteEntry entry = palette_get(fw, fw->cpu->a);
    fw->cpu->b = entry.red_blue;
    fw->cpu->c = entry.green;
    fw_charge(fw, COST_NRDVRM);
}

static void setplt(Firmware *fw)
{
    palette_set(fw, fw->cpu->d, (PaletteEntry){fw->cpu->a, fw->cpu->e});
    fw_charge(fw, COST_NWRVRM);
}

void screen_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_CHGMOD, SUB_CHGMOD, chgmod},
        {BIOS_CHGCLR, SUB_CHGCLR, chgclr},
        {BIOS_CLRSPR, SUB_CLRSPR, clrspr},
        {BIOS_INITXT, SUB_INITXT, initxt},
        {BIOS_INIT32, SUB_INIT32, init32},
        {BIOS_INIGRP, SUB_INIGRP, inigrp},
        {BIOS_INIMLT, SUB_INIMLT, inimlt},
        {BIOS_SETTXT, SUB_SETTXT, settxt},
        {BIOS_SETT32, SUB_SETT32, sett32},
        {BIOS_SETGRP, SUB_SETGRP, setgrp},
        {BIOS_SETMLT, SUB_SETMLT, setmlt},
        {BIOS_CALPAT, SUB_CALPAT, calpat},
        {BIOS_CALATR, SUB_CALATR, calatr},
        {BIOS_GSPSIZ, SUB_GSPSIZ, gspsiz},
        {BIOS_CLS, NO_ENTRY, cls},
        {BIOS_TOTEXT, NO_ENTRY, screen_to_text},
        {BIOS_CHKNEW, NO_ENTRY, chknew},
        {NO_ENTRY, SUB_GETPAT, getpat},
        {NO_ENTRY, SUB_CLSSUB, clssub},
        {NO_ENTRY, SUB_CLRTXT, clssub},
        {NO_ENTRY, SUB_SETPAG, setpag},
        {NO_ENTRY, SUB_INIPLT, iniplt},
        {NO_ENTRY, SUB_RSTPLT, rstplt},
        {NO_ENTRY, SUB_GETPLT, getplt},
        {NO_ENTRY, SUB_SETPLT, setplt},
        {NO_ENTRY, SUB_CHGMDP, chgmdp},
        {0},
    };
    bios_bind(fw, entries);
}
