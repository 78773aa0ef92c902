/* Cartridges, disks, tapes and the battery. */
#include <string.h>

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
