/* Walks the jump tables of the three ROM images, and fails on any entry that leads nowhere. */
#include "check.h"
#include "firmware/bios/entries.h"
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

static void scramble(Ttymsx *msx, unsigned first, unsigned last, uint64_t *seed)
{
    for (unsigned address = first; address <= last; address++)
        if (check_random(seed) % 4 == 0)
            ttymsx_poke(msx, (uint16_t)address, (uint8_t)check_random(seed));
}

/* Calls an entry with random registers and a work area in ruins. Whatever follows, the host must get control
 * back in time; the sanitizers watch the rest. */
static void call_wildly(uint16_t entry, uint16_t ix, uint64_t *seed)
{
    enum { STACK = 0xD000, ENDLESS_LOOP = 0xD010, MOMENT = TTYMSX_CYCLES_PER_SECOND / 10 };
    Ttymsx *msx = ttymsx_create(NULL, NULL, NULL);
    ttymsx_run_until(msx, MOMENT);
    ttymsx_run_to_savable(msx, 2 * (uint64_t)MOMENT);
    scramble(msx, LINL40, GETPNT + 1, seed);
    scramble(msx, CGPNT, MODE, seed);
    scramble(msx, LINTTB, SAVENT, seed);
    library_poke16(msx, STACK, ENDLESS_LOOP);
    library_poke16(msx, ENDLESS_LOOP, 0xFE00 | OPCODE_JR);
    TtymsxRegisters registers = {.ix = ix, .sp = STACK, .pc = entry, .im = 1};
    uint16_t *pairs[] = {&registers.af, &registers.bc, &registers.de, &registers.hl, &registers.iy};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        *pairs[i] = (uint16_t)check_random(seed);
    ttymsx_set_registers(msx, &registers);
    ttymsx_run_until(msx, 4 * (uint64_t)MOMENT);
    CHECK(ttymsx_now(msx).cycles < 5 * (uint64_t)MOMENT);
    ttymsx_destroy(msx);
}

static void no_entry_can_harm_the_host(void)
{
    uint64_t seed = 1985;
    for (unsigned round = 0; round < 4; round++) {
        for (uint16_t entry = 0x0038; entry <= 0x0177; entry += entry == 0x0062 ? 4 : 3)
            call_wildly(entry, 0, &seed);
        for (uint16_t entry = 0x0089; entry <= 0x01F9; entry += 4)
            call_wildly(BIOS_EXTROM, entry, &seed);
    }
}

int main(void)
{
    RUN(msx2_main_rom_is_whole);
    RUN(msx1_main_rom_is_whole);
    RUN(sub_rom_is_whole);
    RUN(disk_rom_is_whole);
    RUN(an_unbuilt_address_is_noticed);
    RUN(no_entry_can_harm_the_host);
    return check_status();
}
