/* Cartridges alone: where plain ROMs lie, what the mappers switch, and how a mapper is found. */
#include <stdlib.h>

#include "check.h"
#include "machine/mappers.h"

enum { K = 1024, PAGE_MARK = 0x100 };

static uint8_t image[8192 * K];
static Mixer mixer;
static Cartridge cartridge;

/* Every 8K page holds its own number at PAGE_MARK. */
static TtymsxBytes make_rom(size_t size, size_t header, uint16_t init)
{
    memset(image, 0, size);
    for (size_t at = PAGE_MARK; at < size; at += Z80_PAGE_SIZE)
        write_le(image + at, at / Z80_PAGE_SIZE, 2);
    memcpy(image + header, "AB", sizeof "AB");
    write_le(image + header + 2, init, 2);
    return (TtymsxBytes){image, size};
}

static void insert(TtymsxBytes rom, TtymsxMapper mapper)
{
    cartridge_free(&cartridge);
    CHECK(cartridge_load(&cartridge, &(TtymsxCartridge){.rom = rom, .mapper = mapper}, 0));
}

static void poke(uint16_t address, uint8_t value)
{
    cartridge_write(&cartridge, &mixer, address, value, 0);
}

/* The numbers of the pages that the slot shows, in hexadecimal; "-" where nothing answers. */
static const char *layout(void)
{
    static char text[64];
    char *end = text;
    for (unsigned page = 0; page < Z80_PAGES; page++) {
        uint16_t at = (uint16_t)(page * Z80_PAGE_SIZE + PAGE_MARK);
        unsigned number = cartridge_read(&cartridge, at) | cartridge_read(&cartridge, at + 1) << 8;
        end += number == 0xFFFF ? sprintf(end, " -") : sprintf(end, " %X", number);
    }
    return text + 1;
}

static void plain_roms_lie_where_their_headers_say(void)
{
    static const struct {
        size_t size, header;
        uint16_t init;
        const char *layout;
    } roms[] = {
        {8 * K, 0, 0x4010, "0 0 0 0 0 0 0 0"},       {16 * K, 0, 0x8010, "0 1 0 1 0 1 0 1"},
        {24 * K, 0, 0x4010, "2 - 0 1 2 - 0 1"},      {32 * K, 0, 0x4010, "2 3 0 1 2 3 0 1"},
        {32 * K, 16 * K, 0x4010, "0 1 2 3 0 1 2 3"}, {32 * K, 16 * K, 0x8010, "2 3 0 1 2 3 0 1"},
        {48 * K, 16 * K, 0x4010, "0 1 2 3 4 5 - -"}, {48 * K, 0, 0x4010, "- - 0 1 2 3 4 5"},
        {64 * K, 0, 0x4010, "6 7 0 1 2 3 4 5"},      {64 * K, 16 * K, 0x4010, "0 1 2 3 4 5 6 7"},
    };
    for (size_t i = 0; i < sizeof roms / sizeof *roms; i++) {
        insert(make_rom(roms[i].size, roms[i].header, roms[i].init), TTYMSX_MAPPER_GUESS);
        CHECK_TEXT(layout(), roms[i].layout);
    }
}

static void a_basic_rom_is_only_in_page_2(void)
{
    TtymsxBytes rom = make_rom(16 * K, 0, 0);
    write_le(image + 8, 0x8010, 2);
    insert(rom, TTYMSX_MAPPER_GUESS);
    CHECK_TEXT(layout(), "- - - - 0 1 - -");
}

static void a_small_rom_repeats_and_ignores_writes(void)
{
    insert(make_rom(1500, 0, 0x4010), TTYMSX_MAPPER_GUESS);
    poke(0x4800, 0);
    CHECK_EQUAL(cartridge_read(&cartridge, 0x4800), 'A');
    CHECK_EQUAL(cartridge_read(&cartridge, 0x4000 + 1499), 0);
    CHECK_EQUAL(cartridge_read(&cartridge, 0x4000 + 1500), 0xFF);
}

static void each_mapper_switches_its_windows(void)
{
    static const struct {
        TtymsxMapper mapper;
        size_t size;
        uint16_t writes[3][2];
        const char *layout;
    } cases[] = {
        {TTYMSX_MAPPER_KONAMI, 128, {{0x4000, 9}, {0x7FFF, 5}, {0xA000, 0x17}}, "- - 0 5 2 7 - -"},
        {TTYMSX_MAPPER_KONAMI_SCC, 128, {{0x5000, 9}, {0x7800, 5}, {0xB7FF, 7}}, "- - 9 1 2 7 - -"},
        {TTYMSX_MAPPER_ASCII8, 128, {{0x6000, 1}, {0x6800, 2}, {0x7FFF, 3}}, "- - 1 2 0 3 - -"},
        {TTYMSX_MAPPER_ASCII16, 96, {{0x6000, 1}, {0x6800, 2}, {0x77FF, 8}}, "- - 2 3 4 5 - -"},
        {TTYMSX_MAPPER_GENERIC8, 128, {{0x4000, 9}, {0x9000, 5}}, "- - 9 1 5 3 - -"},
        {TTYMSX_MAPPER_RTYPE, 384, {{0x6000, 1}, {0x7800, 0x1A}}, "- - 2E 2F 24 25 - -"},
        {TTYMSX_MAPPER_CROSS_BLAIM, 64, {{1, 1}, {1, 2}, {0x4045, 3}}, "- - 0 1 6 7 - -"},
        {TTYMSX_MAPPER_HARRY_FOX, 64, {{0x6FFF, 1}}, "- - 4 5 2 3 - -"},
        {TTYMSX_MAPPER_ASCII16X, 8192, {{0x6100, 2}, {0xB000, 3}}, "6 7 204 205 6 7 204 205"},
        {TTYMSX_MAPPER_NEO8, 8192, {{0x5000, 7}, {0x7801, 2}, {0x7800, 3}}, "7 0 0 0 0 203 - -"},
        {TTYMSX_MAPPER_NEO16, 8192, {{0x5000, 1}, {0x7001, 1}}, "2 3 0 1 200 201 - -"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        insert(make_rom(cases[i].size * K, 0, 0x4010), cases[i].mapper);
        for (size_t write = 0; write < 3; write++)
            poke(cases[i].writes[write][0], (uint8_t)cases[i].writes[write][1]);
        CHECK_TEXT(layout(), cases[i].layout);
    }
}

static void sram_is_shown_by_a_bank_beyond_the_rom(void)
{
    insert(make_rom(128 * K, 0, 0x4010), TTYMSX_MAPPER_ASCII16_SRAM);
    poke(0x8005, 1);
    poke(0x7000, 0x10);
    poke(0x6000, 0x10);
    poke(0x8001, 0x42);
    poke(0x4001, 0x43);
    CHECK_EQUAL(cartridge_read(&cartridge, 0xB801), 0x42);
    CHECK_EQUAL(cartridge_read(&cartridge, 0x4801), 0x42);
    CHECK_EQUAL(cartridge.sram[1], 0x42);
    CHECK_EQUAL(cartridge.sram[5], 0xFF);

    insert(make_rom(256 * K, 0, 0x4010), TTYMSX_MAPPER_KOEI);
    poke(0x6000, 0x23);
    poke(0x4001, 0x44);
    CHECK_EQUAL(cartridge.sram[3 * Z80_PAGE_SIZE + 1], 0x44);
}

static TtymsxMapper guess(size_t size, const uint16_t *addresses, const char *name, bool expect_guessed)
{
    TtymsxBytes rom = make_rom(size, 0, 0x4010);
    for (uint8_t *code = image + 0x20; *addresses; code += 3) {
        code[0] = 0x32;
        write_le(code + 1, *addresses++, 2);
    }
    bool guessed;
    TtymsxMapper mapper = mapper_identify(rom, name, &guessed);
    CHECK_EQUAL(guessed, expect_guessed);
    return mapper;
}

#define WRITES(...)                                                                                          \
    (const uint16_t[])                                                                                       \
    {                                                                                                        \
        __VA_ARGS__, 0                                                                                       \
    }

static void the_code_tells_the_mapper(void)
{
    CHECK_EQUAL(guess(128 * K, WRITES(0x6000, 0x8000, 0xA000), NULL, true), TTYMSX_MAPPER_KONAMI);
    CHECK_EQUAL(guess(128 * K, WRITES(0x7000, 0x9000), NULL, true), TTYMSX_MAPPER_KONAMI_SCC);
    CHECK_EQUAL(guess(128 * K, WRITES(0x6000, 0x7000, 0x7800), NULL, true), TTYMSX_MAPPER_ASCII8);
    CHECK_EQUAL(guess(128 * K, WRITES(0x6000, 0x7000), NULL, true), TTYMSX_MAPPER_ASCII16);
    CHECK_EQUAL(guess(48 * K, WRITES(0x77FF), NULL, true), TTYMSX_MAPPER_ASCII16);
    CHECK_EQUAL(guess(48 * K, WRITES(0xC000), NULL, true), TTYMSX_MAPPER_PLAIN);
    CHECK_EQUAL(guess(32 * K, WRITES(0x6000), NULL, false), TTYMSX_MAPPER_PLAIN);
}

static TtymsxMapper guess_with_bank(size_t size, const uint16_t *addresses, uint8_t bank, uint16_t address)
{
    const uint8_t code[] = {0x3E, bank, 0x32, address & 0xFF, address >> 8};
    bool guessed;
    guess(size, addresses, NULL, true);
    memcpy(image + 0x80, code, sizeof code);
    return mapper_identify((TtymsxBytes){image, size}, NULL, &guessed);
}

static void a_bank_beyond_the_rom_tells_of_sram(void)
{
    CHECK_EQUAL(guess_with_bank(128 * K, WRITES(0x6000), 0x10, 0x7000), TTYMSX_MAPPER_ASCII16_SRAM8);
    CHECK_EQUAL(guess_with_bank(256 * K, WRITES(0x6800), 0x21, 0x7800), TTYMSX_MAPPER_KOEI);
    CHECK_EQUAL(guess_with_bank(256 * K, WRITES(0x6800), 0x10, 0x7800), TTYMSX_MAPPER_ASCII8);
    CHECK_EQUAL(guess_with_bank(256 * K, WRITES(0x6800), 0xFF, 0x7800), TTYMSX_MAPPER_ASCII8);
    CHECK_EQUAL(guess_with_bank(256 * K, WRITES(0x6800), 0x20, 0x6000), TTYMSX_MAPPER_ASCII8);
}

static void a_signature_outranks_a_hint_and_that_the_code(void)
{
    CHECK_EQUAL(guess(128 * K, WRITES(0x9000), "a [b] [ASCII 16].rom", false), TTYMSX_MAPPER_ASCII16);
    CHECK_EQUAL(guess(128 * K, WRITES(0x6000), "a [KonamiSCC].rom", false), TTYMSX_MAPPER_KONAMI_SCC);
    CHECK_EQUAL(guess(128 * K, WRITES(0x9000), "a (Konami).rom", true), TTYMSX_MAPPER_KONAMI_SCC);
    CHECK_EQUAL(guess(128 * K, WRITES(0x9000), "[ascii8]/a.rom", true), TTYMSX_MAPPER_KONAMI_SCC);
    bool guessed;
    memcpy(image + 16, "ROM_ASC8", sizeof "ROM_ASC8");
    CHECK_EQUAL(mapper_identify((TtymsxBytes){image, 128 * K}, "[ascii16]", &guessed), TTYMSX_MAPPER_ASCII8);
}

static void any_write_to_any_cartridge_is_harmless(void)
{
    uint64_t seed = 7;
    for (TtymsxMapper mapper = TTYMSX_MAPPER_PLAIN; mapper < TTYMSX_MAPPER_COUNT; mapper++) {
        for (int round = 0; round < 20; round++) {
            insert((TtymsxBytes){image, 1 + check_random(&seed) % (1U << round)}, mapper);
            for (int i = 0; i < 500; i++) {
                uint16_t address = (uint16_t)check_random(&seed);
                poke(address, (uint8_t)check_random(&seed));
                const uint8_t *page = cartridge.pages[address >> Z80_PAGE_BITS];
                if (page && !cartridge_intercepts(&cartridge, address >> Z80_PAGE_BITS))
                    CHECK_EQUAL(cartridge_read(&cartridge, address), page[address & Z80_PAGE_MASK]);
            }
        }
    }
}

int main(void)
{
    RUN(plain_roms_lie_where_their_headers_say);
    RUN(a_basic_rom_is_only_in_page_2);
    RUN(a_small_rom_repeats_and_ignores_writes);
    RUN(each_mapper_switches_its_windows);
    RUN(sram_is_shown_by_a_bank_beyond_the_rom);
    RUN(the_code_tells_the_mapper);
    RUN(a_bank_beyond_the_rom_tells_of_sram);
    RUN(a_signature_outranks_a_hint_and_that_the_code);
    RUN(any_write_to_any_cartridge_is_harmless);
    cartridge_free(&cartridge);
    return check_status();
}
