/* Start-up from a disk, and the ways between a boot sector, DOS and BASIC. */
#include "firmware/dos/boot.h"

#include <string.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/slots.h"
#include "firmware/disk/drive.h"
#include "firmware/disk/system.h"
#include "firmware/dos/batch.h"
#include "firmware/dos/console.h"
#include "firmware/dos/dos.h"
#include "firmware/dos/memory.h"
#include "firmware/dos/page_zero.h"
#include "firmware/dos/shell.h"
#include "firmware/files/channel.h"
#include "firmware/files/program_file.h"
#include "formats/short_name.h"

enum { BOOT_ADDRESS = 0xC000, BOOT_SIZE = 256, BOOT_CODE = 0x1E, BOOT_STACK = 0xC200, DOS_RAM_KB = 64 };
enum { PC_SHORT_JUMP = 0xEB, PC_NEAR_JUMP = 0xE9 };

static const TtymsxName system_file = {"MSXDOS  SYS"}, interpreter_file = {"COMMAND COM"};
static const TtymsxName first_batch = {"AUTOEXECBAT"}, first_program = {"AUTOEXECBAS"};

void dos_enter_state(Firmware *fw, DosState state)
{
    fw_poke(fw, DOS_STATE, state);
    fw_notify(fw, FW_EVENT_DOS, state == DOS_RUNNING);
    fw_poke16(fw, DOS_ERROR_ROUTINE, TRAP_DISK_ERROR);
    fw_poke16(fw, DOS_ERROR_VECTOR, DOS_ERROR_ROUTINE);
    fw_poke16(fw, DOS_BREAK_ROUTINE, TRAP_BREAK);
    fw_poke16(fw, DOS_BREAK_VECTOR, DOS_BREAK_ROUTINE);
    fw_poke16(fw, DOS_TRANSFER_ADDRESS, ZERO_COMMAND_TAIL);
    fw_poke(fw, DOS_LINE_STATE, 0);
    fw_poke(fw, DOS_CONSOLE_LEFT, 0);
}

static bool dos_is_running(Firmware *fw)
{
    return fw_peek(fw, DOS_STATE) == DOS_RUNNING;
}

static bool on_first_disk(Firmware *fw, const TtymsxName *name)
{
    DriveFile file = drive_file(fw, 0, name);
    TtymsxFileInfo info;
    return drive_stat(fw, &file, &info) == TTYMSX_DISK_OK;
}

static bool has_room_for_dos(const Firmware *fw)
{
    return fw->config->ram_kb >= DOS_RAM_KB;
}

static _Noreturn void start_dos_cold(Firmware *fw)
{
    shell_start(fw);
    const char *command = fw->config->start_dos ? fw->config->dos_command : NULL;
    if (command)
        shell_run_only(fw, (const uint8_t *)command, strlen(command));
    fw_notify(fw, FW_EVENT_BANNER, true);
    dos_print(fw, "ttymsx DOS, for MSX-DOS 1 programs\n\n");
    fw_notify(fw, FW_EVENT_BANNER, false);
    if (!fw->config->skip_autostart && on_first_disk(fw, &first_batch)) {
        DriveFile file = drive_file(fw, 0, &first_batch);
        batch_start(fw, &file, (const uint8_t *)"AUTOEXEC", strlen("AUTOEXEC"));
    }
    fw_restart(fw, TRAP_WARM_BOOT);
}

/* A lone MSXDOS.SYS is some program's own loader, which has taken the name so as to be booted. */
void dos_replace_system_file(Firmware *fw, const TtymsxName *name)
{
    if (fw_peek(fw, DOS_STATE) == DOS_BOOTING && short_name_equal(name, &system_file) &&
        on_first_disk(fw, &interpreter_file))
        start_dos_cold(fw);
}

/* Our DOS needs no boot sector and no system files, so a disk that was plainly meant for DOS gets
 * it anyway. */
static void start_dos_if_meant(Firmware *fw)
{
    bool has_system = on_first_disk(fw, &system_file) && on_first_disk(fw, &interpreter_file);
    if (has_room_for_dos(fw) &&
        (has_system || (on_first_disk(fw, &first_batch) && !on_first_disk(fw, &first_program))))
        start_dos_cold(fw);
}

static void select_basic(Firmware *fw)
{
    dos_select_bios(fw, SLOT_PAGE_0);
    dos_select_bios(fw, SLOT_PAGE_1);
}

static _Noreturn void call_boot_code(Firmware *fw, uint8_t flags, uint16_t continuation)
{
    Z80 *cpu = fw->cpu;
    dos_page_1_disk_rom(fw);
    cpu->sp = BOOT_STACK;
    cpu->a = fw_peek(fw, DOS_WARM);
    cpu->f = flags;
    cpu->de = DOS_SELECT_DISK_ROM;
    cpu->hl = DOS_ERROR_VECTOR;
    fw_enable_interrupts(fw);
    fw_continue_with(fw, BOOT_ADDRESS + BOOT_CODE, continuation);
}

void dos_second_boot_call(Firmware *fw)
{
    if (!has_room_for_dos(fw))
        dos_start_basic(fw);
    dos_enter_state(fw, DOS_BOOTING);
    page_zero_lay(fw);
    call_boot_code(fw, Z80_CARRY, TRAP_START_BASIC);
}

/* A disk formatted on a PC starts with the same jump as an MSX's, but has zeros where the Z80 code
 * would be. */
static bool load_boot_sector(Firmware *fw)
{
    uint8_t sector[TTYMSX_SECTOR_SIZE];
    if (!drive_is_image(fw, 0) || drive_read_sector(fw, 0, 0, sector) != TTYMSX_DISK_OK)
        return false;
    if ((sector[0] != PC_SHORT_JUMP && sector[0] != PC_NEAR_JUMP) ||
        (sector[BOOT_CODE] == 0 && sector[BOOT_CODE + 1] == 0))
        return false;
    fw_write(fw, BOOT_ADDRESS, sector, BOOT_SIZE);
    return true;
}

static bool has_text_cartridge(Firmware *fw)
{
    for (unsigned i = 0; i < SLOT_ATTRIBUTES; i++)
        if (fw_peek(fw, (uint16_t)(SLTATR + i)) & SLOT_HAS_TEXT)
            return true;
    return false;
}

void dos_boot(Firmware *fw)
{
    /* A cartridge that starts from this hook takes the boot sector's place, and its stack. */
    if (fw_is_hooked(fw, H_STKE)) {
        fw->cpu->sp = BOOT_STACK;
        return;
    }
    if (fw->config->start_dos)
        start_dos_cold(fw);
    if (fw->config->skip_autostart || has_text_cartridge(fw))
        return;
    if (load_boot_sector(fw))
        call_boot_code(fw, 0, TRAP_FIRST_BOOT_CALL_ENDS);
    start_dos_if_meant(fw);
}

void dos_start_basic(Firmware *fw)
{
    uint8_t tail[COMMAND_ROOM];
    CommandLine line = {tail, tail};
    if (dos_is_running(fw)) {
        fw_read(fw, ZERO_COMMAND_TAIL + 1, tail, sizeof tail);
        line.end += dos_peek(fw, ZERO_COMMAND_TAIL) % (COMMAND_ROOM + 1);
    }
    bool cold = !fw_peek(fw, DOS_WARM);
    if (cold)
        start_dos_if_meant(fw);
    drive_close_all(fw);
    fw->cpu->sp = BOOT_STACK;
    select_basic(fw);
    dos_enter_state(fw, DOS_UNDER_BASIC);
    fw_poke(fw, DOS_WARM, true);
    fw_poke16(fw, HIMEM, fw_peek16(fw, DISK_LOWEST_USED));
    basic_initialize(fw);
    basic_show_banner(fw);
    CommandLine word = command_line_word(&line);
    if (word.next < word.end) {
        FileName name = file_name_parse(fw, word.next, (size_t)(word.end - word.next));
        program_run_named(fw, &name);
    }
    if (cold)
        disk_autoexec(fw);
    basic_ready(fw);
}

void dos_warm_boot(Firmware *fw)
{
    uint8_t state = fw_peek(fw, DOS_STATE);
    if (state == DOS_RUNNING)
        shell_resume(fw);
    if (state == DOS_BOOTING)
        dos_start_basic(fw);
    select_basic(fw);
    fw_restart(fw, BASIC_READY);
}

void dos_break(Firmware *fw)
{
    dos_print(fw, "^C\n");
    if (dos_is_running(fw) && batch_is_running(fw) &&
        dos_ask(fw, "Terminate batch file (Y/N)? ", "YN") == 'Y')
        batch_stop(fw);
    dos_warm_boot(fw);
}

void dos_call_system(Firmware *fw, const uint8_t *command, size_t length)
{
    basic_require(fw, fw_peek(fw, DOS_BOOTED) != 0);
    channel_close_all(fw);
    shell_start(fw);
    shell_run(fw, command, length);
}
