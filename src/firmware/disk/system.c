/* The disk system's work area, its start and its end. */
#include "firmware/disk/system.h"

#include <string.h>

#include "firmware/basic/statements.h"
#include "firmware/bios/slots.h"
#include "firmware/bios/startup.h"
#include "firmware/disk/disk_file.h"
#include "firmware/disk/medium.h"
#include "firmware/disk/memory_disk.h"
#include "firmware/dos/dos.h"
#include "firmware/files/channel.h"
#include "firmware/files/program_file.h"

enum {
    DPB_DRIVE = 0,
    DPB_MEDIA = 1,
    DPB_SECTOR_SIZE = 2,
    DPB_DIRECTORY_MASK = 4,
    DPB_DIRECTORY_SHIFT = 5,
    DPB_CLUSTER_MASK = 6,
    DPB_CLUSTER_SHIFT = 7,
    DPB_FAT_START = 8,
    DPB_FAT_COUNT = 10,
    DPB_ROOT_ENTRIES = 11,
    DPB_DATA_START = 12,
    DPB_LAST_CLUSTER = 14,
    DPB_SECTORS_PER_FAT = 16,
    DPB_ROOT_START = 17,
};

static const uint8_t timer_hook[HOOK_SIZE] = {OPCODE_CALLF, DISK_ROM_SLOT, WORD_BYTES(DISK_TIMER_ROUTINE),
                                              OPCODE_RET};

static uint8_t bit_count(unsigned mask)
{
    uint8_t count = 0;
    for (; mask != 0; mask >>= 1)
        count++;
    return count;
}

void disk_fill_dpb(Firmware *fw, uint16_t dpb, const Fat12Layout *layout)
{
    const uint8_t directory_mask = TTYMSX_SECTOR_SIZE / FAT12_ENTRY_SIZE - 1;
    fw_poke(fw, dpb + DPB_MEDIA, layout->media);
    fw_poke16(fw, dpb + DPB_SECTOR_SIZE, TTYMSX_SECTOR_SIZE);
    fw_poke(fw, dpb + DPB_DIRECTORY_MASK, directory_mask);
    fw_poke(fw, dpb + DPB_DIRECTORY_SHIFT, bit_count(directory_mask));
    fw_poke(fw, dpb + DPB_CLUSTER_MASK, layout->sectors_per_cluster - 1);
    fw_poke(fw, dpb + DPB_CLUSTER_SHIFT, bit_count(layout->sectors_per_cluster));
    fw_poke16(fw, dpb + DPB_FAT_START, layout->fat_start);
    fw_poke(fw, dpb + DPB_FAT_COUNT, layout->fat_count);
    fw_poke(fw, dpb + DPB_ROOT_ENTRIES,
            layout->root_entries < UINT8_MAX ? (uint8_t)layout->root_entries : UINT8_MAX);
    fw_poke16(fw, dpb + DPB_DATA_START, layout->data_start);
    fw_poke16(fw, dpb + DPB_LAST_CLUSTER, layout->clusters + 1);
    fw_poke(fw, dpb + DPB_SECTORS_PER_FAT, (uint8_t)layout->sectors_per_fat);
    fw_poke16(fw, dpb + DPB_ROOT_START, layout->root_start);
}

void disk_describe_drives(Firmware *fw)
{
    if (!fw->disk.started)
        return;
    uint8_t count = drive_exists(fw, 1) ? 2 : 1;
    fw_poke(fw, DISK_DRIVE_COUNT, count);
    fw_poke(fw, DRVTBL, count);
    for (unsigned drive = 0; drive < DRIVE_FLOPPIES; drive++) {
        Fat12Layout layout;
        drive_layout(fw, drive, &layout);
        disk_fill_dpb(fw, fw_peek16(fw, DISK_DPB_TABLE + 2 * drive), &layout);
    }
}

/* Takes memory from the top of BASIC's. */
static uint16_t reserve(Firmware *fw, unsigned size)
{
    uint16_t address = (uint16_t)(fw_peek16(fw, HIMEM) - size);
    fw_poke16(fw, HIMEM, address);
    fw_poke16(fw, DISK_LOWEST_USED, address);
    return address;
}

static void lay_out_work_area(Firmware *fw)
{
    fw_fill(fw, DISK_WORK_AREA, 0, RDPRIM - DISK_WORK_AREA);
    if (fw_peek16(fw, HIMEM) > DISK_WORK_AREA)
        fw_poke16(fw, HIMEM, DISK_WORK_AREA);
    uint16_t dpb = reserve(fw, DRIVE_FLOPPIES * DPB_SIZE);
    fw_poke16(fw, DISK_SECTOR_BUFFER, reserve(fw, TTYMSX_SECTOR_SIZE));
    uint16_t fat = reserve(fw, DPB_FAT_SECTORS * TTYMSX_SECTOR_SIZE);
    for (unsigned drive = 0; drive < DRIVE_FLOPPIES; drive++, dpb += DPB_SIZE) {
        fw_poke16(fw, DISK_DPB_TABLE + 2 * drive, dpb);
        fw_poke(fw, dpb + DPB_DRIVE, (uint8_t)drive);
        fw_poke16(fw, dpb + DPB_FAT_ADDRESS, fat);
    }
    fw_fill(fw, DISK_RAM_SLOTS, slot_at(fw, DISK_WORK_AREA), SLOT_PAGES);
    fw_poke(fw, DISK_MASTER_SLOT, DISK_ROM_SLOT);
    fw_poke(fw, DRVTBL + 1, DISK_ROM_SLOT);
    fw->disk.started = true;
    disk_describe_drives(fw);
}

/* There is no motor to time, so a cartridge that has taken H.TIMI keeps it. */
static void take_hooks(Firmware *fw)
{
    fw_open_extension_hooks(fw);
    if (!fw_is_hooked(fw, H_TIMI))
        fw_write(fw, H_TIMI, timer_hook, sizeof timer_hook);
}

bool disk_owns_timer_hook(Firmware *fw)
{
    uint8_t hook[HOOK_SIZE];
    fw_read(fw, H_TIMI, hook, sizeof hook);
    return fw->has_disk && memcmp(hook, timer_hook, sizeof hook) == 0;
}

static void pass_timer_tick(Firmware *fw)
{
    fw->machine->now += COST_DISK_TIMER_HOOK - COST_CALSLT_EXPANDED;
}

void disk_install(Firmware *fw)
{
    static const uint8_t header[16] = {'A', 'B'};
    fw_rom_bytes(fw, ROM_DISK, SLOT_PAGE_1, header, sizeof header);
    fw_bind(fw, ROM_DISK, DISK_TIMER_ROUTINE, pass_timer_tick);
    for (unsigned drive = 0; drive < DRIVE_FLOPPIES; drive++)
        drive_insert(fw, drive, fw->config->drives[drive]);
}

/* What a reset or switching off does: what has reached the disks stays there, and the RAM disks are lost. */
static void forget_everything(Firmware *fw)
{
    DiskState *state = &fw->disk;
    memset(state->files, 0, sizeof state->files);
    for (unsigned drive = 0; drive < DRIVE_FLOPPIES; drive++) {
        medium_tell_host(&state->drives[drive], drive_close_unfinished(fw, drive));
        state->drives[drive].directory.depth = 0;
    }
    state->started = false;
    medium_set_ram_disk(fw, 0);
    memory_disk_clear(&state->memory);
}

void disk_start(Firmware *fw)
{
    forget_everything(fw);
    if (!fw->has_disk)
        return;
    lay_out_work_area(fw);
    take_hooks(fw);
    basic_initialize(fw);
    startup_text_screen(fw);
    dos_start_up(fw);
    dos_boot(fw);
}

void disk_autoexec(Firmware *fw)
{
    static const uint8_t text[] = "AUTOEXEC.BAS";
    if (!fw->has_disk || fw->config->skip_autostart)
        return;
    FileName name = file_name_parse(fw, text, sizeof text - 1);
    DriveFile file = disk_file_to_open(fw, &name);
    TtymsxFileInfo info;
    if (drive_stat(fw, &file, &info) == TTYMSX_DISK_OK)
        program_run_named(fw, &name);
}

void disk_destroy(Firmware *fw)
{
    if (!fw->disk.buffers_saved)
        disk_file_finish_all(fw);
    forget_everything(fw);
    for (unsigned drive = 0; drive < DRIVE_FLOPPIES; drive++)
        drive_insert(fw, drive, NULL);
}
