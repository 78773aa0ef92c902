/* Walks the jump tables of the three ROM images, and fails on any entry that leads nowhere. */
#include "check.h"
#include "library/instance.h"

typedef struct {
    uint16_t first, last, step;
} Run;

static void check_built(TtymsxModel model, FirmwareRom rom, const Run *runs, size_t count)
{
    static uint8_t image[TTYMSX_SECTOR_SIZE];
    TtymsxDisk disk = {.image = image, .image_size = sizeof image};
    TtymsxConfig config = {.model = model, .drives = {&disk}};
    Ttymsx *msx = ttymsx_create(&config, NULL, NULL);
    for (const Run *run = runs; run < runs + count; run++)
        for (unsigned entry = run->first; entry <= run->last; entry += run->step)
            if (!CHECK(fw_is_built(msx->firmware, rom, (uint16_t)entry)))
                printf("# nothing at %04Xh\n", entry);
    ttymsx_destroy(msx);
}

static void msx2_main_rom_is_whole(void)
{
    static const Run runs[] = {{0x0001, 0x0001, 1},
                               {0x0008, 0x0028, 4},
                               {0x0030, 0x0030, 1},
                               {0x0038, 0x0062, 3},
                               {0x0066, 0x0177, 3}};
    check_built(TTYMSX_MSX2, ROM_MAIN, runs, sizeof runs / sizeof *runs);
}

static void msx1_main_rom_is_whole(void)
{
    static const Run runs[] = {{0x0001, 0x0001, 1},
                               {0x0008, 0x0028, 4},
                               {0x0030, 0x0030, 1},
                               {0x0038, 0x0062, 3},
                               {0x0066, 0x0159, 3}};
    check_built(TTYMSX_MSX1, ROM_MAIN, runs, sizeof runs / sizeof *runs);
}

/* The handbook's entries. Those between them are the original interpreter's private ones. */
static void sub_rom_is_whole(void)
{
    static const Run runs[] = {
        {0x0089, 0x0089, 4}, {0x00C9, 0x0131, 4}, {0x013D, 0x014D, 4}, {0x017D, 0x0189, 4},
        {0x0191, 0x01AD, 4}, {0x01B5, 0x01B5, 4}, {0x01BD, 0x01BD, 4}, {0x01F5, 0x01F9, 4},
    };
    check_built(TTYMSX_MSX2, ROM_SUB, runs, sizeof runs / sizeof *runs);
}

static void disk_rom_is_whole(void)
{
    static const Run runs[] = {{0x4010, 0x4025, 3}, {0x4029, 0x402D, 4}, {0x4030, 0x4030, 1}};
    check_built(TTYMSX_MSX2, ROM_DISK, runs, sizeof runs / sizeof *runs);
}

static void an_unbuilt_address_is_noticed(void)
{
    TtymsxConfig config = {.model = TTYMSX_MSX1};
    Ttymsx *msx = ttymsx_create(&config, NULL, NULL);
    CHECK(!fw_is_built(msx->firmware, ROM_MAIN, 0x015F));
    ttymsx_destroy(msx);
}

int main(void)
{
    RUN(msx2_main_rom_is_whole);
    RUN(msx1_main_rom_is_whole);
    RUN(sub_rom_is_whole);
    RUN(disk_rom_is_whole);
    RUN(an_unbuilt_address_is_noticed);
    return check_status();
}
