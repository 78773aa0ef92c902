/* Disks by the sector: the disk ROM's driver entries, and the system calls that match them. */
#include "firmware/dos/driver.h"

#include "firmware/costs.h"
#include "firmware/dos/boot.h"
#include "firmware/dos/call.h"
#include "firmware/dos/console.h"
#include "firmware/dos/disk_errors.h"
#include "firmware/dos/memory.h"

enum { DISK_UNCHANGED = 1, DISK_CHANGED = 0xFF };

typedef struct {
    unsigned drive, sector, count;
    uint16_t address;
    bool writing;
} SectorMove;

/* Leaves in move->count the number that were not moved. */
static TtymsxDiskStatus move_sectors(Firmware *fw, SectorMove *move)
{
    uint8_t bytes[TTYMSX_SECTOR_SIZE];
    for (; move->count > 0; move->count--, move->sector++, move->address += sizeof bytes) {
        fw_charge(fw, sizeof bytes * COST_DISK_BYTE);
        if (move->writing)
            dos_load(fw, move->address, bytes, sizeof bytes);
        TtymsxDiskStatus status = move->writing ? drive_write_sector(fw, move->drive, move->sector, bytes)
                                                : drive_read_sector(fw, move->drive, move->sector, bytes);
        if (status != TTYMSX_DISK_OK)
            return status;
        if (!move->writing)
            dos_store(fw, move->address, bytes, sizeof bytes);
    }
    return TTYMSX_DISK_OK;
}

static uint8_t call_move_sectors(SystemCall *call, bool writing)
{
    const Z80 *given = &call->registers;
    SectorMove move = {given->l, given->de, given->h, fw_peek16(call->fw, DOS_TRANSFER_ADDRESS), writing};
    call->drive = move.drive;
    call->writing = writing;
    return call_result(call, move_sectors(call->fw, &move));
}

uint8_t call_read_sectors(SystemCall *call)
{
    return call_move_sectors(call, false);
}

uint8_t call_write_sectors(SystemCall *call)
{
    return call_move_sectors(call, true);
}

uint8_t call_disk_information(SystemCall *call)
{
    Firmware *fw = call->fw;
    Fat12Layout layout;
    unsigned free_clusters, drive = call->drive = drive_from_number(fw, call->registers.e);
    if (!call_succeeds(call, drive_layout(fw, drive, &layout)) ||
        !call_succeeds(call, drive_free_clusters(fw, drive, &free_clusters)))
        return CALL_FAILED;
    disk_describe_drives(fw);
    uint16_t dpb = fw_peek16(fw, (uint16_t)(DISK_DPB_TABLE + 2 * drive));
    uint16_t fat = fw_peek16(fw, dpb + DPB_FAT_ADDRESS);
    if (drive < DRIVE_FLOPPIES && drive_is_image(fw, drive))
        move_sectors(fw, &(SectorMove){drive, layout.fat_start, DPB_FAT_SECTORS, fat, false});
    call->registers.bc = TTYMSX_SECTOR_SIZE;
    call->registers.de = layout.clusters;
    call->registers.hl = (uint16_t)free_clusters;
    call->registers.ix = dpb;
    call->registers.iy = fat;
    call->gives_hl = true;
    return layout.sectors_per_cluster;
}

static void answer(Firmware *fw, TtymsxDiskStatus status)
{
    fw->cpu->a = status == TTYMSX_DISK_OK ? 0 : dos_driver_error(status);
    fw->cpu->f = status == TTYMSX_DISK_OK ? Z80_ZERO : Z80_CARRY;
}

static void dskio(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    SectorMove move = {cpu->a, cpu->de, cpu->b, cpu->hl, cpu->f & Z80_CARRY};
    answer(fw, move_sectors(fw, &move));
    cpu->b = (uint8_t)move.count;
    fw_enable_interrupts(fw);
}

static void getdpb(Firmware *fw)
{
    Fat12Layout layout;
    TtymsxDiskStatus status = drive_layout(fw, fw->cpu->a, &layout);
    if (status != TTYMSX_DISK_OK && fat12_media_layout(fw->cpu->b, &layout))
        status = TTYMSX_DISK_OK;
    if (status == TTYMSX_DISK_OK)
        disk_fill_dpb(fw, fw->cpu->hl, &layout);
    answer(fw, status);
}

static void dskchg(Firmware *fw)
{
    Fat12Layout layout;
    unsigned drive = fw->cpu->a;
    TtymsxDiskStatus status = drive_layout(fw, drive, &layout);
    bool changed = status == TTYMSX_DISK_OK && drive_take_change(fw, drive);
    if (changed)
        disk_fill_dpb(fw, fw->cpu->hl, &layout);
    fw->cpu->b = changed ? DISK_CHANGED : DISK_UNCHANGED;
    answer(fw, status);
}

/* An image's size settles its format, so there is nothing to choose. */
static void choice(Firmware *fw)
{
    fw->cpu->hl = 0;
}

static void dskfmt(Firmware *fw)
{
    answer(fw, drive_format(fw, fw->cpu->d));
}

static void stop_motors(Firmware *fw)
{
    (void)fw;
}

static void getslt(Firmware *fw)
{
    fw->cpu->a = DISK_ROM_SLOT;
}

static void get_top(Firmware *fw)
{
    fw->cpu->hl = fw_peek16(fw, DOS_TOP);
}

void dos_format(Firmware *fw)
{
    bool two_drives = drive_exists(fw, 1);
    char letter = two_drives ? dos_ask(fw, "Drive name? (A,B) ", "AB") : dos_ask(fw, "Drive name? (A) ", "A");
    dos_print(fw, "Strike a key when ready ");
    bool ready = dos_key(fw, DOS_NESTED) != CHAR_END_MARK;
    dos_new_line(fw);
    if (ready)
        dos_print(fw, "Format %s\n",
                  drive_format(fw, (unsigned)(letter - 'A')) == TTYMSX_DISK_OK ? "complete" : "failed");
}

void dos_install(Firmware *fw)
{
    fw_bind_jump(fw, ROM_DISK, DISK_DSKIO, dskio);
    fw_bind_jump(fw, ROM_DISK, DISK_DSKCHG, dskchg);
    fw_bind_jump(fw, ROM_DISK, DISK_GETDPB, getdpb);
    fw_bind_jump(fw, ROM_DISK, DISK_CHOICE, choice);
    fw_bind_jump(fw, ROM_DISK, DISK_DSKFMT, dskfmt);
    fw_bind_jump(fw, ROM_DISK, DISK_MTOFF, stop_motors);
    fw_bind_jump(fw, ROM_DISK, DISK_BASIC, dos_start_basic);
    fw_bind_jump(fw, ROM_DISK, DISK_FORMAT, dos_format);
    fw_bind_jump(fw, ROM_DISK, DISK_STOP_MOTORS, stop_motors);
    fw_bind_jump(fw, ROM_DISK, DISK_GETSLT, getslt);
    fw_bind_jump(fw, ROM_DISK, DISK_GET_TOP, get_top);
}
