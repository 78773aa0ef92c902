/* DOS's part of the disk work area: its traps, and the documented jumps that lead to them. */
#include "firmware/bios/slots.h"
#include "firmware/dos/boot.h"
#include "firmware/dos/call.h"
#include "firmware/dos/console.h"
#include "firmware/dos/disk_errors.h"
#include "firmware/dos/dos.h"
#include "firmware/dos/driver.h"
#include "firmware/dos/memory.h"
#include "firmware/dos/page_zero.h"
#include "firmware/dos/shell.h"

#define INDEX(trap) (((trap)-TRAP_SYSTEM_CALL) / TRAP_SIZE)

static FirmwareRoutine *const routines[] = {
    [INDEX(TRAP_SYSTEM_CALL)] = dos_system_call,
    [INDEX(TRAP_PROGRAM_CALL)] = dos_program_call,
    [INDEX(TRAP_LEAVE_STACK)] = dos_leave_stack,
    [INDEX(TRAP_KEY_ARRIVED)] = dos_key_arrived,
    [INDEX(TRAP_RDSLT)] = slot_rdslt,
    [INDEX(TRAP_WRSLT)] = slot_wrslt,
    [INDEX(TRAP_CALSLT)] = page_zero_calslt,
    [INDEX(TRAP_ENASLT)] = slot_enaslt,
    [INDEX(TRAP_CALLF)] = page_zero_callf,
    [INDEX(TRAP_SLOT_CALL_ENDS)] = slot_restore_secondary,
    [INDEX(TRAP_INTERRUPT)] = page_zero_interrupt,
    [INDEX(TRAP_INTERRUPT_ENDS)] = page_zero_interrupt_ends,
    [INDEX(TRAP_SELECT_DISK_ROM)] = dos_page_1_disk_rom,
    [INDEX(TRAP_SELECT_RAM)] = dos_page_1_ram,
    [INDEX(TRAP_TRANSFER)] = dos_transfer,
    [INDEX(TRAP_FIRST_BOOT_CALL_ENDS)] = dos_second_boot_call,
    [INDEX(TRAP_START_BASIC)] = dos_start_basic,
    [INDEX(TRAP_WARM_BOOT)] = dos_warm_boot,
    [INDEX(TRAP_BREAK)] = dos_break,
    [INDEX(TRAP_DISK_ERROR)] = dos_disk_error,
    [INDEX(TRAP_READ_COMMAND)] = shell_read_command,
};

enum { TRAPS_SIZE = sizeof routines / sizeof *routines * TRAP_SIZE };

FirmwareRoutine *dos_routine_at(const Firmware *fw, uint16_t address)
{
    uint16_t offset = address - TRAP_SYSTEM_CALL;
    bool is_trap = fw->has_disk && offset < TRAPS_SIZE && offset % TRAP_SIZE == 0;
    return is_trap ? routines[offset / TRAP_SIZE] : NULL;
}

void dos_start_up(Firmware *fw)
{
    static const uint8_t read_slots[] = {OPCODE_IN_A, PORT_PPI_SLOTS, OPCODE_RET};
    static const uint8_t read_nothing[] = {OPCODE_LD_A, CHAR_END_MARK, OPCODE_RET};
    fw_fill(fw, TRAP_SYSTEM_CALL, Z80_TRAP_BYTE, TRAPS_SIZE);
    fw_fill(fw, DOS_HOOKS, OPCODE_RET, DOS_HOOKS_END - DOS_HOOKS);
    fw_write(fw, DOS_READ_SLOTS, read_slots, sizeof read_slots);
    fw_write(fw, DOS_NO_AUXILIARY, read_nothing, sizeof read_nothing);
    dos_lay_jump(fw, DOS_SELECT_DISK_ROM, TRAP_SELECT_DISK_ROM);
    dos_lay_jump(fw, DOS_SELECT_RAM, TRAP_SELECT_RAM);
    dos_lay_jump(fw, DOS_TRANSFER, TRAP_TRANSFER);
    dos_lay_jump(fw, DOS_AUXILIARY_IN, DOS_NO_AUXILIARY);
    dos_lay_jump(fw, DOS_AUXILIARY_OUT, DOS_NO_AUXILIARY);
    dos_lay_jump(fw, DOS_SYSTEM_CALL, TRAP_SYSTEM_CALL);
    fw_poke16(fw, DOS_TOP, (uint16_t)((fw_peek16(fw, DISK_LOWEST_USED) - RESIDENT_SIZE) & 0xFF00));
    dos_enter_state(fw, DOS_UNDER_BASIC);
    fw_take_hook(fw, H_PHYD, DISK_ROM_SLOT, DISK_DSKIO);
    fw_take_hook(fw, H_FORM, DISK_ROM_SLOT, DISK_FORMAT);
}
