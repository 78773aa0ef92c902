/* Lays bytes and traps in the built-in ROMs, and finds the routine behind a trap. */
#include "firmware/rom_images.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum { ALL_ROMS_SIZE = MAIN_ROM_SIZE + SUB_ROM_SIZE + DISK_ROM_SIZE, MOST_ROUTINES = 1024 };

/* The three images lie end to end. */
struct RomImages {
    uint8_t bytes[ALL_ROMS_SIZE];
    uint16_t bindings[ALL_ROMS_SIZE]; /* indices of `routines`, whose first is NULL */
    FirmwareRoutine *routines[MOST_ROUTINES];
    uint16_t last_routine;
};

static const struct {
    size_t offset, size;
    uint16_t address;
} layout[ROM_COUNT] = {
    [ROM_MAIN] = {0, MAIN_ROM_SIZE, 0},
    [ROM_SUB] = {MAIN_ROM_SIZE, SUB_ROM_SIZE, 0},
    [ROM_DISK] = {MAIN_ROM_SIZE + SUB_ROM_SIZE, DISK_ROM_SIZE, SLOT_PAGE_1},
};

static bool contains(FirmwareRom rom, uint16_t address, size_t count)
{
    return address >= layout[rom].address && address + count <= layout[rom].address + layout[rom].size;
}

static size_t place_of(FirmwareRom rom, uint16_t address)
{
    return layout[rom].offset + address - layout[rom].address;
}

RomImages *rom_images_create(void)
{
    RomImages *roms = calloc(1, sizeof *roms);
    if (roms)
        memset(roms->bytes, Z80_TRAP_BYTE, sizeof roms->bytes);
    return roms;
}

const uint8_t *fw_rom_image(const Firmware *fw, FirmwareRom rom)
{
    return fw->roms->bytes + layout[rom].offset;
}

FirmwareRoutine *rom_routine(const RomImages *roms, FirmwareRom rom, uint16_t address)
{
    return contains(rom, address, 1) ? roms->routines[roms->bindings[place_of(rom, address)]] : NULL;
}

void fw_rom_bytes(Firmware *fw, FirmwareRom rom, uint16_t address, const void *bytes, size_t count)
{
    assert(contains(rom, address, count));
    memcpy(fw->roms->bytes + place_of(rom, address), bytes, count);
}

void fw_rom_jump(Firmware *fw, FirmwareRom rom, uint16_t address, uint16_t target)
{
    fw_rom_bytes(fw, rom, address, (const uint8_t[]){OPCODE_JP, WORD_BYTES(target)}, JUMP_SIZE);
}

void fw_bind(Firmware *fw, FirmwareRom rom, uint16_t address, FirmwareRoutine *routine)
{
    RomImages *roms = fw->roms;
    assert(roms->last_routine + 1 < MOST_ROUTINES);
    fw_rom_bytes(fw, rom, address, (const uint8_t[]){Z80_TRAP_BYTE, Z80_TRAP_BYTE}, TRAP_SIZE);
    roms->routines[++roms->last_routine] = routine;
    roms->bindings[place_of(rom, address)] = roms->last_routine;
}

void fw_bind_jump(Firmware *fw, FirmwareRom rom, uint16_t entry, FirmwareRoutine *routine)
{
    uint16_t target = fw_jump_target(entry);
    fw_rom_jump(fw, rom, entry, target);
    fw_bind(fw, rom, target, routine);
}

bool fw_is_built(const Firmware *fw, FirmwareRom rom, uint16_t address)
{
    /* A jump that leaves the image goes to code in RAM. */
    if (!contains(rom, address, JUMP_SIZE))
        return true;
    const uint8_t *code = fw->roms->bytes + place_of(rom, address);
    if (code[0] == OPCODE_JP)
        return fw_is_built(fw, rom, (uint16_t)read_le(code + 1, 2));
    return code[0] != Z80_TRAP_BYTE || code[1] != Z80_TRAP_BYTE || rom_routine(fw->roms, rom, address);
}
