/* The system ROMs: telling a user's images apart by what is documented about them, and filling the slots with
 * those or with the built-in firmware's. */
#include <stdlib.h>
#include <string.h>

#include "firmware/bios/entries.h"
#include "library/instance.h"

enum { FIRST_BIOS_JUMP = 0x0090, BIOS_JUMPS = 12, FIRST_DISK_JUMP = 0x0010, DISK_JUMPS = 5 };

static bool has_jumps(TtymsxBytes image, size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (image.data[first + i * JUMP_SIZE] != OPCODE_JP)
            return false;
    return true;
}

static bool has_text(TtymsxBytes image, size_t offset, const char *text)
{
    return memcmp(image.data + offset, text, strlen(text)) == 0;
}

static bool mentions_cbios(TtymsxBytes image)
{
    static const char name[] = "C-BIOS";
    for (size_t offset = 0; offset + sizeof name <= image.size; offset++)
        if (has_text(image, offset, name))
            return true;
    return false;
}

/* A Kanji ROM has no header, and starts with a blank row of dots. */
static bool is_kanji(TtymsxBytes image)
{
    return kanji_rom_is_size(image.size) && !has_text(image, 0, "AB") && image.data[0] == 0;
}

TtymsxRomKind ttymsx_identify_rom(TtymsxBytes image)
{
    if (image.size == MAIN_ROM_SIZE && image.data[0] == OPCODE_DI &&
        has_jumps(image, FIRST_BIOS_JUMP, BIOS_JUMPS))
        return image.data[ROM_ID_VERSION] ? TTYMSX_ROM_MAIN_MSX2 : TTYMSX_ROM_MAIN_MSX1;
    if (image.size != SLOT_PAGE_SIZE)
        return is_kanji(image) ? TTYMSX_ROM_KANJI : TTYMSX_ROM_OTHER;
    if (has_text(image, 0, "CD"))
        return TTYMSX_ROM_SUB;
    if (has_text(image, 0, "AB") && has_jumps(image, FIRST_DISK_JUMP, DISK_JUMPS))
        return TTYMSX_ROM_DISK;
    return has_text(image, 0, "C-BIOS Logo ROM") ? TTYMSX_ROM_LOGO : TTYMSX_ROM_OTHER;
}

static bool is_page_or_absent(TtymsxBytes image)
{
    return image.size == 0 || image.size == SLOT_PAGE_SIZE;
}

bool system_roms_check(TtymsxConfig *config, TtymsxError *error)
{
    TtymsxSystemRoms *roms = &config->roms;
    if (!roms->main.size)
        return true;
    if (roms->main.size != MAIN_ROM_SIZE)
        return library_fail(error, "a main ROM has 32K");
    if (!is_page_or_absent(roms->sub) || !is_page_or_absent(roms->disk) || !is_page_or_absent(roms->logo))
        return library_fail(error, "a SUB-ROM, disk ROM or logo ROM has 16K");
    config->model = roms->main.data[ROM_ID_VERSION] ? TTYMSX_MSX2 : TTYMSX_MSX1;
    if (config->model == TTYMSX_MSX2 && !roms->sub.size)
        return library_fail(error, "an MSX2's main ROM needs its SUB-ROM");
    if (config->model == TTYMSX_MSX1)
        roms->sub.size = 0;
    if (!config->drives[0])
        roms->disk.size = 0;
    uint8_t id = roms->main.data[ROM_ID_CHARSET];
    config->region = id & ID_50_HZ ? TTYMSX_REGION_EU : id & ID_CHARSET ? TTYMSX_REGION_US : TTYMSX_REGION_JP;
    return true;
}

static bool attach_built_in(Ttymsx *msx)
{
    Machine *machine = msx->machine;
    bool has_disk = msx->config.drives[0] != NULL;
    Firmware *fw = msx->firmware = fw_create(machine, &msx->config, machine->msx2, has_disk);
    if (!fw)
        return false;
    fw->listener = running_hear_firmware;
    fw->listener_context = msx;
    msx->main_rom = fw_rom_image(fw, ROM_MAIN);
    machine_attach_rom(machine, SLOT_MAIN_ROM, 0, msx->main_rom, MAIN_ROM_SIZE);
    if (machine->msx2)
        machine_attach_rom(machine, SLOT_SUB_ROM, 0, fw_rom_image(fw, ROM_SUB), SUB_ROM_SIZE);
    if (has_disk)
        machine_attach_rom(machine, SLOT_DISK_ROM, SLOT_PAGE_1, fw_rom_image(fw, ROM_DISK), DISK_ROM_SIZE);
    return true;
}

/* Moves an image to `*room`, and shows it in a slot. */
static void attach_copy(Machine *machine, TtymsxBytes *image, uint8_t **room, SlotContent slot,
                        uint16_t address)
{
    if (!image->size)
        return;
    image->data = memcpy(*room, image->data, image->size);
    *room += image->size;
    machine_attach_rom(machine, slot, address, image->data, image->size);
}

static bool attach_users(Ttymsx *msx)
{
    Machine *machine = msx->machine;
    TtymsxSystemRoms *roms = &msx->config.roms;
    uint8_t *room = msx->user_roms =
        malloc(roms->main.size + roms->sub.size + roms->disk.size + roms->logo.size);
    if (!room)
        return false;
    machine->floppy.fitted = roms->disk.size != 0;
    for (unsigned drive = 0; drive < TTYMSX_DRIVES; drive++)
        floppy_insert(&machine->floppy, drive, msx->config.drives[drive]);
    attach_copy(machine, &roms->main, &room, SLOT_MAIN_ROM, 0);
    attach_copy(machine, &roms->logo, &room, SLOT_MAIN_ROM, SLOT_PAGE_2);
    attach_copy(machine, &roms->sub, &room, SLOT_SUB_ROM, 0);
    attach_copy(machine, &roms->disk, &room, SLOT_DISK_ROM, SLOT_PAGE_1);
    msx->main_rom = roms->main.data;
    msx->is_cbios = mentions_cbios(roms->main);
    rom_watch_start(msx);
    return true;
}

bool system_roms_attach(Ttymsx *msx)
{
    return msx->config.roms.main.size ? attach_users(msx) : attach_built_in(msx);
}
