/* Cartridges, disks, tapes and the battery. */
#include <stdio.h>
#include <string.h>
#include <zlib.h>

#include "firmware/disk/drive.h"
#include "library/instance.h"

enum { SIGNS_OF_A_CRASH = 10, SHORTEST_LIFE = 10 * TTYMSX_CYCLES_PER_SECOND };

bool ttymsx_insert_cartridge(Ttymsx *msx, unsigned slot, const TtymsxCartridge *cartridge, TtymsxError *error)
{
    Machine *machine = msx->machine;
    Cartridge loaded = {0};
    if (slot >= TTYMSX_CARTRIDGES || !ttymsx_mapper_name(cartridge->mapper))
        return library_fail(error, "there is no such slot or mapper");
    if (cartridge->rom.size > TTYMSX_MOST_CARTRIDGE)
        return library_fail(error, "a cartridge has at most 8 MiB");
    if (cartridge->mapper == TTYMSX_MAPPER_PLAIN && cartridge->rom.size > SLOT_SIZE)
        return library_fail(error, "a plain cartridge has at most 64K");
    if (cartridge->rom.size && !cartridge_load(&loaded, cartridge, machine->now))
        return library_fail(error, "out of memory");
    cartridge_free(&machine->cartridges[slot]);
    machine->cartridges[slot] = loaded;
    machine_map(machine);
    msx->config.cartridges[slot] =
        (TtymsxCartridge){.rom = {loaded.rom, loaded.rom_size}, .mapper = loaded.mapper};
    msx->crash_signs = 0;
    return true;
}

TtymsxCartridgeInfo ttymsx_cartridge_info(const Ttymsx *msx, unsigned slot)
{
    if (slot >= TTYMSX_CARTRIDGES)
        return (TtymsxCartridgeInfo){0};
    const Cartridge *cartridge = &msx->machine->cartridges[slot];
    return (TtymsxCartridgeInfo){
        cartridge->mapper, cartridge->guessed, {cartridge->sram, cartridge->sram_size}};
}

void media_report_crash(Ttymsx *msx)
{
    for (unsigned slot = 0; slot < TTYMSX_CARTRIDGES && msx->crash_signs <= SIGNS_OF_A_CRASH; slot++) {
        const Cartridge *cartridge = &msx->machine->cartridges[slot];
        if (cartridge->guessed)
            library_warn(msx,
                         "the cartridge in slot %u seems to have crashed; its mapper was guessed to be %s: "
                         "name another with --mapper",
                         slot + 1, ttymsx_mapper_name(cartridge->mapper));
    }
    msx->crash_signs = SIGNS_OF_A_CRASH + 1;
}

/* With the wrong bank in place, a program soon halts for good, runs into erased ROM or loses its stack. */
void media_look_for_crash(Ttymsx *msx)
{
    const Machine *machine = msx->machine;
    const Z80 *cpu = &machine->cpu;
    if ((!machine->cartridges[0].guessed && !machine->cartridges[1].guessed) ||
        msx->crash_signs > SIGNS_OF_A_CRASH)
        return;
    bool sign = (cpu->halted && !cpu->iff1) || machine_peek(machine, cpu->pc) == OPCODE_RST_38 ||
                (cpu->iff1 && machine_slot_at(machine, (uint16_t)(cpu->sp - 1)) != SLOT_RAM);
    if (sign && ++msx->crash_signs == SIGNS_OF_A_CRASH)
        media_report_crash(msx);
}

void media_note_start_up(Ttymsx *msx)
{
    if (msx->machine->now < msx->crash_if_restarted_before)
        media_report_crash(msx);
    msx->crash_if_restarted_before = msx->machine->now + SHORTEST_LIFE;
}

void ttymsx_insert_disk(Ttymsx *msx, unsigned drive, const TtymsxDisk *disk)
{
    if (drive >= TTYMSX_DRIVES || !msx->config.drives[0])
        return;
    if (msx->firmware)
        drive_insert(msx->firmware, drive, disk);
    else
        floppy_insert(&msx->machine->floppy, drive, disk);
    msx->disks[drive] = disk ? *disk : (TtymsxDisk){0};
}

enum { DISK_SAMPLES = 16, EARLIEST_DATA_SECTOR = 12 };

typedef struct {
    uint32_t sector, sum;
    uint16_t length; /* less the filler at the sector's end, into which a file may grow */
} DiskSample;

/* Enough to know a disk image again after a guest has written to it. */
typedef struct {
    uint32_t sectors; /* 0 for a folder or an empty drive */
    uint32_t boot_sum;
    uint8_t sample_count;
    DiskSample samples[DISK_SAMPLES];
} DiskPrint;

static uint32_t sector_sum(const TtymsxDisk *disk, size_t sector, uint16_t length)
{
    return (uint32_t)crc32(0, disk->image + sector * TTYMSX_SECTOR_SIZE, length);
}

static uint16_t used_length(const TtymsxDisk *disk, size_t sector)
{
    const uint8_t *bytes = disk->image + sector * TTYMSX_SECTOR_SIZE;
    uint16_t length = TTYMSX_SECTOR_SIZE;
    while (length > 0 && bytes[length - 1] == bytes[TTYMSX_SECTOR_SIZE - 1])
        length--;
    return length;
}

/* The samples are spread evenly over the sectors that have anything in them. */
static DiskPrint disk_print(const TtymsxDisk *disk)
{
    DiskPrint print = {.sectors = disk->image ? (uint32_t)(disk->image_size / TTYMSX_SECTOR_SIZE) : 0};
    if (!print.sectors)
        return print;
    print.boot_sum = sector_sum(disk, 0, TTYMSX_SECTOR_SIZE);
    unsigned used = 0, passed = 0;
    for (uint32_t sector = EARLIEST_DATA_SECTOR; sector < print.sectors; sector++)
        used += used_length(disk, sector) > 0;
    for (uint32_t sector = EARLIEST_DATA_SECTOR; sector < print.sectors; sector++) {
        uint16_t length = used_length(disk, sector);
        if (length > 0 && passed++ % (used / DISK_SAMPLES + 1) == 0)
            print.samples[print.sample_count++] =
                (DiskSample){sector, sector_sum(disk, sector, length), length};
    }
    return print;
}

static bool shares_data(const DiskPrint *saved, const TtymsxDisk *disk)
{
    for (const DiskSample *sample = saved->samples; sample < saved->samples + saved->sample_count; sample++)
        if (sample->sector < disk->image_size / TTYMSX_SECTOR_SIZE &&
            sample->sum == sector_sum(disk, sample->sector, sample->length))
            return true;
    return saved->sample_count == 0;
}

/* Why a state cannot be for this disk, or NULL. */
static const char *disk_mismatch(const DiskPrint *saved, const DiskPrint *own, const TtymsxDisk *disk)
{
    if (!saved->sectors)
        return own->sectors ? "it was saved without that disk image" : NULL;
    if (!own->sectors)
        return "it needs the disk image that it was saved with";
    bool same =
        saved->sectors == own->sectors && saved->boot_sum == own->boot_sum && shares_data(saved, disk);
    return same ? NULL : "it is for another disk";
}

void media_serialize_disk(const Ttymsx *msx, unsigned drive, StateIo *io)
{
    const TtymsxDisk *disk = &msx->disks[drive];
    DiskPrint own = disk_print(disk), saved = own;
    state_u32(io, &saved.sectors);
    state_u32(io, &saved.boot_sum);
    STATE_RANGED(io, saved.sample_count, 0, DISK_SAMPLES);
    for (unsigned i = 0; i < saved.sample_count; i++) {
        state_u32(io, &saved.samples[i].sector);
        state_u32(io, &saved.samples[i].sum);
        STATE_RANGED(io, saved.samples[i].length, 1, TTYMSX_SECTOR_SIZE);
    }
    const char *reason = disk_mismatch(&saved, &own, disk);
    if (reason) {
        char message[STATE_ERROR_SIZE];
        snprintf(message, sizeof message, "%s in drive %c:", reason, 'A' + drive);
        state_require(io, false, message);
    }
}

bool ttymsx_insert_tape(Ttymsx *msx, TtymsxBytes tape, TtymsxError *error)
{
    const char *fault = tape_deck_insert(&msx->machine->tape, tape.data, tape.size, msx->machine->now);
    if (fault)
        return library_fail(error, "%s", fault);
    msx->config.tape = tape;
    return true;
}

uint8_t *ttymsx_tape_recording(Ttymsx *msx, TtymsxTapeFormat format, size_t *size)
{
    return tape_deck_recording(&msx->machine->tape, format == TTYMSX_TAPE_WAV, size);
}

void ttymsx_battery(const Ttymsx *msx, uint8_t battery[TTYMSX_BATTERY_SIZE])
{
    memcpy(battery, msx->machine->clock.blocks, TTYMSX_BATTERY_SIZE);
}
