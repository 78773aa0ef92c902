/* A cartridge in its slot: which of its pages show where, and what writes do. */
#include "machine/cartridge.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "machine/mappers.h"
#include "machine/slots.h"

enum { SCC_WINDOW = 2, SCC_BANK = 0x3F, SCC_START = 0x9800, SCC_END = 0xA000 };
enum { BANK_HIGH_BITS = 0x0F00 };

static size_t power_of_two_above(size_t size)
{
    size_t power = 1;
    while (power < size)
        power *= 2;
    return power;
}

static void repeat_to_fill_page(uint8_t *bytes, size_t size)
{
    for (size_t at = size; at < Z80_PAGE_SIZE; at += size)
        memcpy(bytes + at, bytes, size);
}

/* A chip of a power of two holds `contents`, and beyond them is erased. */
static uint8_t *make_chip(size_t size, TtymsxBytes contents)
{
    uint8_t *chip = malloc(size < Z80_PAGE_SIZE ? Z80_PAGE_SIZE : size);
    if (!chip)
        return NULL;
    size_t given = contents.size < size ? contents.size : size;
    if (given)
        memcpy(chip, contents.data, given);
    memset(chip + given, OPEN_BUS, size - given);
    repeat_to_fill_page(chip, size);
    return chip;
}

static const uint8_t *rom_page(const Cartridge *cartridge, unsigned page)
{
    return cartridge->rom + (size_t)(page & cartridge->rom_mask) * Z80_PAGE_SIZE;
}

/* A plain ROM ignores the address lines that it does not need, and so repeats through its slot. But a BASIC
 * program, which has no INIT, is wired to page 2 alone. */
static void map_plain(Cartridge *cartridge)
{
    uint16_t start = mapper_plain_start((TtymsxBytes){cartridge->rom, cartridge->rom_size});
    bool is_basic = start == SLOT_PAGE_2 && read_le16(cartridge->rom + CARTRIDGE_INIT) == 0;
    for (unsigned page = 0; page < Z80_PAGES; page++) {
        uint16_t offset = (uint16_t)(page * Z80_PAGE_SIZE - start);
        cartridge->pages[page] =
            is_basic && offset >= SLOT_PAGE_SIZE ? NULL : rom_page(cartridge, offset >> Z80_PAGE_BITS);
    }
}

/* Some boards wire the bits of a bank's number in ways of their own. */
static unsigned wired_bank(const Cartridge *cartridge, unsigned window)
{
    unsigned bank = cartridge->banks[window];
    switch (cartridge->mapper) {
    case TTYMSX_MAPPER_RTYPE:
        return bank & (bank & 0x10 ? 0x17 : 0x0F);
    case TTYMSX_MAPPER_CROSS_BLAIM:
        return window && !(bank & 2) ? 1 : bank;
    case TTYMSX_MAPPER_HARRY_FOX:
        return (bank & 1) * 2 + window;
    default:
        return bank;
    }
}

/* The page of SRAM that a window shows, or NULL if it shows ROM. */
static uint8_t *sram_page(const Cartridge *cartridge, unsigned window)
{
    const MapperType *type = mapper_type(cartridge->mapper);
    unsigned bank = cartridge->banks[window];
    if (!cartridge->sram || bank * type->bank_pages <= cartridge->rom_mask)
        return NULL;
    return cartridge->sram + (size_t)bank * Z80_PAGE_SIZE % cartridge->sram_size;
}

static void map_window(Cartridge *cartridge, unsigned window)
{
    const MapperType *type = mapper_type(cartridge->mapper);
    const uint8_t **pages = cartridge->pages + (type->windows[window].start >> Z80_PAGE_BITS);
    const uint8_t *sram = sram_page(cartridge, window);
    unsigned banks = (unsigned)(cartridge->rom_size - 1) / (type->bank_pages * Z80_PAGE_SIZE) + 1;
    for (unsigned i = 0; i < type->bank_pages; i++)
        pages[i] =
            sram ? sram : rom_page(cartridge, wired_bank(cartridge, window) % banks * type->bank_pages + i);
}

static void map_all(Cartridge *cartridge)
{
    if (cartridge->mapper == TTYMSX_MAPPER_PLAIN)
        map_plain(cartridge);
    for (unsigned window = 0; window < mapper_type(cartridge->mapper)->window_count; window++)
        map_window(cartridge, window);
}

bool cartridge_load(Cartridge *cartridge, const TtymsxCartridge *source, uint64_t now)
{
    size_t chip_size = power_of_two_above(source->rom.size);
    cartridge->mapper =
        source->mapper ? source->mapper : mapper_identify(source->rom, source->name, &cartridge->guessed);
    cartridge->rom_size = source->rom.size;
    cartridge->rom_mask = (unsigned)((chip_size - 1) / Z80_PAGE_SIZE);
    cartridge->checksum = (uint32_t)crc32(0, source->rom.data, (uInt)source->rom.size);
    cartridge->rom = make_chip(chip_size, source->rom);
    cartridge->sram_size = (size_t)mapper_type(cartridge->mapper)->sram_kb * KILOBYTE;
    if (cartridge->sram_size)
        cartridge->sram = make_chip(cartridge->sram_size, source->sram);
    if (!cartridge->rom || (cartridge->sram_size && !cartridge->sram)) {
        cartridge_free(cartridge);
        return false;
    }
    cartridge_reset(cartridge, now);
    return true;
}

void cartridge_free(Cartridge *cartridge)
{
    free(cartridge->rom);
    free(cartridge->sram);
    *cartridge = (Cartridge){0};
}

void cartridge_reset(Cartridge *cartridge, uint64_t now)
{
    for (unsigned window = 0; window < CARTRIDGE_WINDOWS; window++)
        cartridge->banks[window] = mapper_type(cartridge->mapper)->windows[window].first_bank;
    scc_reset(&cartridge->scc, now);
    map_all(cartridge);
}

bool cartridge_has_scc(const Cartridge *cartridge)
{
    return mapper_type(cartridge->mapper)->scc;
}

static bool is_scc(const Cartridge *cartridge, unsigned address)
{
    return address >= SCC_START && address < SCC_END &&
           (cartridge->banks[SCC_WINDOW] & SCC_BANK) == SCC_BANK && cartridge_has_scc(cartridge);
}

bool cartridge_intercepts(const Cartridge *cartridge, unsigned page)
{
    return is_scc(cartridge, page << Z80_PAGE_BITS | Z80_PAGE_MASK);
}

uint8_t cartridge_read(const Cartridge *cartridge, uint16_t address)
{
    const uint8_t *page = cartridge->pages[address >> Z80_PAGE_BITS];
    if (is_scc(cartridge, address))
        return scc_read(&cartridge->scc, (uint8_t)address);
    return page ? page[address & Z80_PAGE_MASK] : OPEN_BUS;
}

static uint16_t written_bank(BankSource source, uint16_t bank, uint16_t address, uint8_t value)
{
    switch (source) {
    case BANK_HIGH_FROM_ADDRESS:
        return (address & BANK_HIGH_BITS) | value;
    case BANK_HIGH_AT_ODD:
        return (uint16_t)(address & 1 ? (value << 8 & BANK_HIGH_BITS) | (bank & 0xFF)
                                      : (bank & BANK_HIGH_BITS) | value);
    default:
        return value;
    }
}

/* SRAM takes writes in page 2, and Koei's also in the first window: the second holds the bank registers. */
static void write_sram(Cartridge *cartridge, uint16_t address, uint8_t value)
{
    const MapperType *type = mapper_type(cartridge->mapper);
    unsigned window = (uint16_t)(address - type->windows[0].start) / (type->bank_pages * Z80_PAGE_SIZE);
    bool writable = address >= SLOT_PAGE_2 || (cartridge->mapper == TTYMSX_MAPPER_KOEI && window == 0);
    uint8_t *page = writable && window < type->window_count ? sram_page(cartridge, window) : NULL;
    for (size_t at = (address & Z80_PAGE_MASK) % cartridge->sram_size; page && at < Z80_PAGE_SIZE;
         at += cartridge->sram_size)
        page[at] = value;
}

bool cartridge_write(Cartridge *cartridge, Mixer *mixer, uint16_t address, uint8_t value, uint64_t now)
{
    const MapperType *type = mapper_type(cartridge->mapper);
    if (is_scc(cartridge, address)) {
        scc_write(&cartridge->scc, mixer, (uint8_t)address, value, now);
        return false;
    }
    if (cartridge->sram)
        write_sram(cartridge, address, value);
    bool switched = false;
    for (unsigned window = 0; window < type->window_count; window++) {
        if ((address & type->windows[window].mask) != type->windows[window].match)
            continue;
        cartridge->banks[window] = written_bank(type->source, cartridge->banks[window], address, value);
        map_window(cartridge, window);
        switched = true;
    }
    return switched;
}

void cartridge_serialize(Cartridge *cartridge, unsigned slot, StateIo *io, uint64_t now)
{
    if (!cartridge->rom)
        return;
    state_begin_block(io, slot ? "CRT2" : "CRT1", 1);
    for (unsigned window = 0; window < CARTRIDGE_WINDOWS; window++)
        state_u16(io, &cartridge->banks[window]);
    if (cartridge->sram) {
        state_bytes(io, cartridge->sram, cartridge->sram_size);
        repeat_to_fill_page(cartridge->sram, cartridge->sram_size);
    }
    if (cartridge_has_scc(cartridge))
        scc_serialize(&cartridge->scc, io, now);
    state_end_block(io);
    map_all(cartridge);
}
