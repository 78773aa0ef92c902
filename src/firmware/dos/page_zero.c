/* The inter-slot entries and the interrupt entry for when page 0 is RAM. */
#include "firmware/dos/page_zero.h"

#include "firmware/bios/entries.h"
#include "firmware/bios/slots.h"
#include "firmware/costs.h"
#include "firmware/dos/memory.h"

void page_zero_lay(Firmware *fw)
{
    dos_select_ram(fw, SLOT_PAGE_0);
    fw_fill(fw, SLOT_PAGE_0, 0, PROGRAM_START);
    dos_lay_jump(fw, BIOS_RDSLT, TRAP_RDSLT);
    dos_lay_jump(fw, BIOS_WRSLT, TRAP_WRSLT);
    dos_lay_jump(fw, BIOS_CALSLT, TRAP_CALSLT);
    dos_lay_jump(fw, BIOS_ENASLT, TRAP_ENASLT);
    dos_lay_jump(fw, BIOS_CALLF, TRAP_CALLF);
    dos_lay_jump(fw, BIOS_KEYINT, TRAP_INTERRUPT);
}

void page_zero_calslt(Firmware *fw)
{
    slot_jump_via(fw, fw->cpu->iyh, fw->cpu->ix, TRAP_SLOT_CALL_ENDS);
}

void page_zero_callf(Firmware *fw)
{
    slot_take_operands(fw);
    page_zero_calslt(fw);
}

/* A program's stack may be small, or in the page that the BIOS is about to take. */
void page_zero_interrupt(Firmware *fw)
{
    fw_disable_interrupts(fw);
    fw_charge(fw, COST_CALSLT);
    dos_enter_stack(fw, RESIDENT_INTERRUPT_STACK);
    fw_push(fw, dos_select_bios(fw, SLOT_PAGE_0));
    if (!bios_serve_interrupt(fw))
        fw_continue_with(fw, BIOS_KEYINT, TRAP_INTERRUPT_ENDS);
    page_zero_interrupt_ends(fw);
}

void page_zero_interrupt_ends(Firmware *fw)
{
    slot_enable(fw, (uint8_t)fw_pop(fw), SLOT_PAGE_0);
    dos_leave_stack(fw);
    fw_enable_interrupts(fw);
}
