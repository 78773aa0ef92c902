/* The system calls: their dispatch, and those for the console and for choosing drives. */
#include "firmware/dos/call.h"

#include "firmware/costs.h"
#include "firmware/dos/console.h"
#include "firmware/dos/devices.h"
#include "firmware/dos/disk_errors.h"
#include "firmware/dos/line_editor.h"
#include "firmware/dos/memory.h"

enum { DIRECT_INPUT = 0xFF, KEY_IS_WAITING = 0xFF, CPM_VERSION = 0x22 };

static uint8_t terminate(SystemCall *call)
{
    fw_restart(call->fw, TRAP_WARM_BOOT);
}

static uint8_t read_key(SystemCall *call)
{
    return dos_key(call->fw, TRAP_SYSTEM_CALL);
}

static uint8_t read_key_with_echo(SystemCall *call)
{
    uint8_t key = read_key(call);
    dos_put(call->fw, key);
    return key;
}

static uint8_t read_key_raw(SystemCall *call)
{
    return dos_key_raw(call->fw, TRAP_SYSTEM_CALL);
}

static uint8_t write_character(SystemCall *call)
{
    dos_put(call->fw, call->registers.e);
    return CALL_DONE;
}

static uint8_t read_auxiliary(SystemCall *call)
{
    dos_check_keys(call->fw);
    return dos_auxiliary_read(call->fw);
}

static uint8_t write_auxiliary(SystemCall *call)
{
    dos_check_keys(call->fw);
    dos_auxiliary_write(call->fw, call->registers.e);
    return CALL_DONE;
}

static uint8_t write_printer(SystemCall *call)
{
    dos_check_keys(call->fw);
    dos_put_printer(call->fw, call->registers.e);
    return CALL_DONE;
}

static uint8_t direct_console(SystemCall *call)
{
    if (call->registers.e == DIRECT_INPUT)
        return dos_has_key(call->fw) ? dos_key_raw(call->fw, DOS_NESTED) : 0;
    dos_put_raw(call->fw, call->registers.e);
    return CALL_DONE;
}

static uint8_t write_string(SystemCall *call)
{
    uint8_t character;
    for (uint16_t next = call->registers.de; (character = dos_peek(call->fw, next)) != '$'; next++)
        dos_put(call->fw, character);
    return CALL_DONE;
}

static uint8_t read_line(SystemCall *call)
{
    dos_edit_line(call->fw, call->registers.de, TRAP_SYSTEM_CALL, END_MARK_ENDS_LINE);
    return CALL_DONE;
}

static uint8_t console_status(SystemCall *call)
{
    dos_check_keys(call->fw);
    return dos_has_key(call->fw) ? KEY_IS_WAITING : 0;
}

static uint8_t version(SystemCall *call)
{
    (void)call;
    return CPM_VERSION;
}

static uint8_t reset_disks(SystemCall *call)
{
    fw_poke(call->fw, DISK_DEFAULT_DRIVE, 0);
    fw_poke16(call->fw, DOS_TRANSFER_ADDRESS, ZERO_COMMAND_TAIL);
    return CALL_DONE;
}

static uint8_t select_drive(SystemCall *call)
{
    if (drive_exists(call->fw, call->registers.e))
        fw_poke(call->fw, DISK_DEFAULT_DRIVE, call->registers.e);
    return fw_peek(call->fw, DISK_DRIVE_COUNT);
}

static uint8_t login_vector(SystemCall *call)
{
    uint8_t drives = 0;
    for (unsigned drive = 0; drive < DRIVE_LETTERS; drive++)
        drives |= drive_exists(call->fw, drive) << drive;
    return drives;
}

static uint8_t default_drive(SystemCall *call)
{
    return fw_peek(call->fw, DISK_DEFAULT_DRIVE);
}

static uint8_t set_transfer_address(SystemCall *call)
{
    fw_poke16(call->fw, DOS_TRANSFER_ADDRESS, call->registers.de);
    return CALL_DONE;
}

static uint8_t set_verify(SystemCall *call)
{
    fw_poke(call->fw, DOS_VERIFY, call->registers.e);
    return CALL_DONE;
}

static CallFunction *const functions[] = {
    [0x00] = terminate,
    [0x01] = read_key_with_echo,
    [0x02] = write_character,
    [0x03] = read_auxiliary,
    [0x04] = write_auxiliary,
    [0x05] = write_printer,
    [0x06] = direct_console,
    [0x07] = read_key_raw,
    [0x08] = read_key,
    [0x09] = write_string,
    [0x0A] = read_line,
    [0x0B] = console_status,
    [0x0C] = version,
    [0x0D] = reset_disks,
    [0x0E] = select_drive,
    [0x0F] = call_open,
    [0x10] = call_close,
    [0x11] = call_search_first,
    [0x12] = call_search_next,
    [0x13] = call_delete,
    [0x14] = call_read_next,
    [0x15] = call_write_next,
    [0x16] = call_create,
    [0x17] = call_rename,
    [0x18] = login_vector,
    [0x19] = default_drive,
    [0x1A] = set_transfer_address,
    [0x1B] = call_disk_information,
    [0x21] = call_read_random,
    [0x22] = call_write_random,
    [0x23] = call_file_size,
    [0x24] = call_set_random,
    [0x26] = call_write_block,
    [0x27] = call_read_block,
    [0x28] = call_write_random, /* with zero fill, which every write here has */
    [0x2A] = call_get_date,
    [0x2B] = call_set_date,
    [0x2C] = call_get_time,
    [0x2D] = call_set_time,
    [0x2E] = set_verify,
    [0x2F] = call_read_sectors,
    [0x30] = call_write_sectors,
};

static void give_results(Z80 *cpu, const SystemCall *call, uint8_t result)
{
    const Z80 *results = &call->registers;
    cpu->a = result;
    cpu->f = result == 0 ? Z80_ZERO : 0;
    cpu->bc = call->gives_hl ? results->bc : results->c;
    cpu->de = results->de;
    cpu->hl = call->gives_hl ? results->hl : result;
    cpu->ix = results->ix;
    cpu->iy = results->iy;
}

void dos_system_call(Firmware *fw)
{
    const Z80 registers = *fw->cpu;
    CallFunction *function =
        registers.c < sizeof functions / sizeof *functions ? functions[registers.c] : NULL;
    fw_enable_interrupts(fw);
    fw_charge(fw, COST_SYSTEM_CALL);
    SystemCall call;
    uint8_t result;
    do {
        call = (SystemCall){.fw = fw, .registers = registers};
        result = function ? function(&call) : 0;
    } while (dos_should_retry(fw, call.status, call.drive, call.writing));
    give_results(fw->cpu, &call, result);
}

/* CP/M programs count on the system's having a stack of its own. */
void dos_program_call(Firmware *fw)
{
    dos_enter_stack(fw, RESIDENT_CALL_STACK);
    fw_push(fw, TRAP_LEAVE_STACK);
    dos_system_call(fw);
}
