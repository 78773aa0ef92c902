/* The WD2793 alone, driven as a disk ROM drives it. */
#include "check.h"
#include "devices/floppy.h"

enum { COMMAND = 0x7FF8, TRACK, SECTOR, DATA, SIDE, SELECT, SIGNALS = 0x7FFF };
enum { NO_INTERRUPT = 0x40, NO_DATA = 0x80, SIZE = TTYMSX_SECTOR_SIZE };

static uint8_t image[1440 * SIZE];
static Floppy floppy;
static unsigned commits;

static TtymsxDiskStatus commit(void *context, const uint8_t *bytes)
{
    (void)context;
    commits += bytes == image;
    return TTYMSX_DISK_OK;
}

static void put(uint16_t address, uint8_t value)
{
    floppy_write(&floppy, address, value, 0);
}

static uint8_t get(uint16_t address)
{
    return floppy_read(&floppy, address, 0);
}

/* Each sector starts with its own number. The head is left on cylinder 3, side 1. */
static void start(size_t sectors, uint8_t media, bool protect)
{
    for (size_t sector = 0; sector < sectors; sector++)
        memset(image + sector * SIZE, (uint8_t)sector, SIZE);
    image[SIZE] = media;
    floppy = (Floppy){.fitted = true};
    commits = 0;
    floppy_reset(&floppy);
    floppy_insert(&floppy, 0,
                  &(TtymsxDisk){.image = image,
                                .image_size = sectors * SIZE,
                                .write_protected = protect,
                                .commit_image = commit});
    put(SELECT, 0x80), put(SIDE, 1), put(DATA, 3), put(COMMAND, 0x10);
}

static size_t read_all(uint8_t command, uint8_t sector, uint8_t *last)
{
    size_t count = 0;
    put(SECTOR, sector), put(COMMAND, command);
    for (; !(get(SIGNALS) & NO_DATA); count++)
        *last = get(DATA);
    CHECK(!(get(SIGNALS) & NO_INTERRUPT));
    return count;
}

static void sectors_are_found_by_the_format(void)
{
    uint8_t last = 0;
    start(1440, 0xF9, false);
    CHECK_EQUAL(read_all(0x80, 2, &last), SIZE);
    CHECK_EQUAL(last, 7 * 9 + 1);
    CHECK_EQUAL(get(COMMAND), 0);
    CHECK(get(SIGNALS) & NO_INTERRUPT);
    CHECK_EQUAL(read_all(0x90, 8, &last), 2 * SIZE);
    CHECK_EQUAL(get(COMMAND), 0x10);

    start(640, 0xFA, false);
    CHECK_EQUAL(read_all(0x80, 2, &last), 0);
    put(SIDE, 0);
    CHECK_EQUAL(read_all(0x80, 2, &last), SIZE);
    CHECK_EQUAL(last, 3 * 8 + 1);
}

static void the_head_steps_and_is_verified(void)
{
    start(1440, 0xF9, false);
    put(COMMAND, 0x54), put(COMMAND, 0x34);
    CHECK_EQUAL(get(TRACK), 5);
    CHECK_EQUAL(get(COMMAND) & 0x14, 0);
    put(COMMAND, 0x64);
    CHECK_EQUAL(get(COMMAND) & 0x14, 0x10);
    put(COMMAND, 0x04);
    CHECK_EQUAL(get(COMMAND) & 0x14, 0x04);
    put(SELECT, 0x81);
    CHECK(get(COMMAND) & 0x80);
}

static void an_address_has_its_checksum(void)
{
    static const uint8_t first_sector[] = {0, 0, 1, 2, 0xCA, 0x6F};
    start(1440, 0xF9, false);
    put(SIDE, 0), put(COMMAND, 0x00), put(COMMAND, 0xC0);
    for (size_t i = 0; i < sizeof first_sector; i++)
        CHECK_EQUAL(get(DATA), first_sector[i]);
    CHECK_EQUAL(get(COMMAND), 0);
}

static void fill(uint8_t value, size_t count)
{
    while (count--)
        put(DATA, value);
}

static void a_write_reaches_the_host_after_a_pause(void)
{
    start(1440, 0xF9, false);
    put(SECTOR, 1), put(COMMAND, 0xA0), fill(0xAA, SIZE - 1), put(COMMAND, 0xD0);
    CHECK_EQUAL(image[63 * SIZE], 63);
    put(COMMAND, 0xA0), fill(0xAA, SIZE);
    CHECK_EQUAL(image[63 * SIZE], 0xAA);
    floppy_end_frame(&floppy);
    CHECK_EQUAL(commits, 0);
    for (int frame = 0; frame < 100; frame++)
        floppy_end_frame(&floppy);
    CHECK_EQUAL(commits, 1);

    start(1440, 0xF9, true);
    put(SECTOR, 1), put(COMMAND, 0xA0), fill(0xAA, SIZE);
    CHECK_EQUAL(get(COMMAND), 0x40);
    CHECK_EQUAL(image[63 * SIZE], 63);
}

static void formatting_fills_the_sectors_that_are_named(void)
{
    start(1440, 0xF9, false);
    put(COMMAND, 0xF0);
    fill(0x4E, 80), fill(0xF5, 3), fill(0xFE, 1), fill(3, 1), fill(1, 1), fill(4, 1), fill(2, 1),
        fill(0xF7, 1);
    fill(0x4E, 22), fill(0xF5, 3), fill(0xFB, 1), fill(0xE5, SIZE), fill(0xF7, 1);
    CHECK(get(COMMAND) & 1);
    fill(0x4E, 6000);
    CHECK_EQUAL(get(COMMAND), 0);
    CHECK_EQUAL(image[66 * SIZE], 0xE5);
    CHECK_EQUAL(image[67 * SIZE - 1], 0xE5);
    CHECK_EQUAL(image[67 * SIZE], 67);
}

static void random_commands_stay_within_the_image(void)
{
    uint64_t seed = 3;
    start(1440, 0xF9, false);
    floppy_insert(&floppy, 1, &(TtymsxDisk){.image = image, .image_size = 20 * SIZE + 7});
    floppy_insert(&floppy, 0, NULL);
    for (int i = 0; i < 20000; i++) {
        uint64_t random = check_random(&seed);
        put((uint16_t)(COMMAND + random % 6), (uint8_t)(random >> 8 & (random % 6 ? 3 : 0xFF)));
        if (random >> 16 & 7)
            get(DATA);
        else
            fill(0xEE, SIZE);
    }
    CHECK(memchr(image, 0xEE, 20 * SIZE));
    CHECK_EQUAL(image[20 * SIZE], 20);
}

int main(void)
{
    RUN(sectors_are_found_by_the_format);
    RUN(the_head_steps_and_is_verified);
    RUN(an_address_has_its_checksum);
    RUN(a_write_reaches_the_host_after_a_pause);
    RUN(formatting_fills_the_sectors_that_are_named);
    RUN(random_commands_stay_within_the_image);
    return check_status();
}
