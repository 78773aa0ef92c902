/* Loads a .COM program and gives it the surroundings that it expects. */
#include "firmware/dos/program.h"

#include "firmware/costs.h"
#include "firmware/dos/memory.h"
#include "firmware/dos/page_zero.h"
#include "firmware/dos/shell.h"

enum { CPM_BIOS_ENTRIES = 17, CPM_WARM_BOOT = 1, CPM_FIRST_DEVICE = 2, STACK_ROOM = 64, LONGEST_TAIL = 126 };

/* CP/M programs may go round the system, to the table that the jump at 0000h points into. Its character
 * devices become system calls; its disk routines do nothing. */
static void lay_cpm_bios(Firmware *fw)
{
    /* Console status, input and output, the printer, the punch and the reader. */
    static const uint8_t functions[] = {0x0B, 0x07, 0x02, 0x05, 0x04, 0x03};
    uint16_t table = dos_resident(fw, RESIDENT_BIOS), code = dos_resident(fw, RESIDENT_BIOS_CODE);
    fw_fill(fw, table, OPCODE_RET, (size_t)CPM_BIOS_ENTRIES * JUMP_SIZE);
    dos_lay_jump(fw, table, TRAP_WARM_BOOT);
    dos_lay_jump(fw, table + CPM_WARM_BOOT * JUMP_SIZE, TRAP_WARM_BOOT);
    for (unsigned i = 0; i < sizeof functions; i++) {
        const uint8_t set_up[] = {OPCODE_LD_E_C, OPCODE_LD_C, functions[i]};
        dos_lay_jump(fw, (uint16_t)(table + (CPM_FIRST_DEVICE + i) * JUMP_SIZE), code);
        fw_write(fw, code, set_up, sizeof set_up);
        dos_lay_jump(fw, code + sizeof set_up, TRAP_PROGRAM_CALL);
        code += sizeof set_up + JUMP_SIZE;
    }
    dos_lay_jump(fw, ZERO_WARM_BOOT, table + CPM_WARM_BOOT * JUMP_SIZE);
}

void dos_prepare_memory(Firmware *fw)
{
    uint16_t entry = dos_resident(fw, RESIDENT_SYSTEM_CALL);
    fw->cpu->sp = dos_resident(fw, RESIDENT_CALL_STACK);
    fw->cpu->im = 1;
    page_zero_lay(fw);
    dos_select_ram(fw, SLOT_PAGE_1);
    dos_select_ram(fw, SLOT_PAGE_2);
    dos_lay_jump(fw, ZERO_SYSTEM_CALL, entry);
    dos_lay_jump(fw, entry, TRAP_PROGRAM_CALL);
    lay_cpm_bios(fw);
    fw_enable_interrupts(fw);
}

static void pass_file_name(Firmware *fw, uint16_t fcb, CommandLine word)
{
    FileSpec spec = command_line_file(&word);
    fw_poke(fw, fcb, spec.drive);
    fw_write(fw, fcb + 1, spec.name.bytes, sizeof spec.name.bytes);
}

void dos_pass_arguments(Firmware *fw, CommandLine arguments)
{
    if (arguments.end - arguments.next > LONGEST_TAIL)
        shell_fail(fw, "Command line too long");
    uint8_t length = (uint8_t)(arguments.end - arguments.next);
    fw_poke(fw, ZERO_COMMAND_TAIL, length);
    fw_write(fw, ZERO_COMMAND_TAIL + 1, arguments.next, length);
    fw_poke(fw, ZERO_COMMAND_TAIL + 1 + length, CHAR_RETURN);
    pass_file_name(fw, ZERO_FIRST_FCB, command_line_word(&arguments));
    pass_file_name(fw, ZERO_SECOND_FCB, command_line_word(&arguments));
}

void dos_run_program(Firmware *fw, const DriveFile *file, CommandLine arguments)
{
    uint8_t bytes[ADDRESS_SPACE];
    size_t count = sizeof bytes;
    uint16_t top = fw_peek16(fw, DOS_TOP);
    shell_check(fw, drive_read(fw, file, 0, bytes, &count));
    if (PROGRAM_START + count + STACK_ROOM > top)
        shell_fail(fw, "Program too big to fit in memory");
    fw_charge(fw, count * COST_DISK_BYTE);
    fw_write(fw, PROGRAM_START, bytes, count);
    dos_pass_arguments(fw, arguments);
    fw->cpu->sp = top;
    fw_push(fw, ZERO_WARM_BOOT);
    fw_restart(fw, PROGRAM_START);
}
