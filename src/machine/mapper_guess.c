/* Finding a ROM image's mapper, which the image does not state, and where a plain one belongs. */
#include "machine/mappers.h"

#include <string.h>

#include "cpu/opcodes.h"
#include "formats/buffer.h"
#include "formats/characters.h"
#include "machine/slots.h"

enum { SIGNATURE_SIZE = 8, HINT_SIZE = 24, LEAST_ROM_WITH_SRAM = 128 * KILOBYTE };

static bool has_header(TtymsxBytes rom, size_t offset)
{
    return rom.size >= offset + CARTRIDGE_HEADER_SIZE && memcmp(rom.data + offset, "AB", 2) == 0;
}

static bool has_signature(TtymsxBytes rom, const char *signature)
{
    for (size_t header = 0; header <= SLOT_PAGE_SIZE; header += SLOT_PAGE_SIZE)
        if (rom.size >= header + CARTRIDGE_HEADER_SIZE + SIGNATURE_SIZE &&
            memcmp(rom.data + header + CARTRIDGE_HEADER_SIZE, signature, SIGNATURE_SIZE) == 0)
            return true;
    return false;
}

static TtymsxMapper by_signature(TtymsxBytes rom)
{
    static const char *const plain[] = {"ROM_8KP1", "ROM_8KP2", "ROM_16P1", "ROM_16P2",
                                        "ROM_32P1", "ROM_48P0", "ROM_64P0"};
    for (TtymsxMapper mapper = 0; mapper < TTYMSX_MAPPER_COUNT; mapper++)
        if (mapper_type(mapper)->signature && has_signature(rom, mapper_type(mapper)->signature))
            return mapper;
    for (size_t i = 0; i < sizeof plain / sizeof *plain; i++)
        if (rom.size <= SLOT_SIZE && has_signature(rom, plain[i]))
            return TTYMSX_MAPPER_PLAIN;
    return TTYMSX_MAPPER_GUESS;
}

/* Keeps the letters, made capital, and the digits, up to a closing bracket. */
static void simplify(const char *text, char simple[HINT_SIZE])
{
    size_t length = 0;
    for (; *text && *text != ']' && *text != ')' && length < HINT_SIZE - 1; text++) {
        uint8_t character = to_capital((uint8_t)*text);
        if (is_capital(character) || is_digit(character))
            simple[length++] = (char)character;
    }
    simple[length] = '\0';
}

/* In round brackets, "Konami" or "Koei" names the publisher, whatever the mapper. */
static TtymsxMapper by_word(const char *word, bool square_brackets)
{
    static const struct {
        const char *word;
        TtymsxMapper mapper;
    } aliases[] = {
        {"KONAMI4", TTYMSX_MAPPER_KONAMI},          {"KONAMI5", TTYMSX_MAPPER_KONAMI_SCC},
        {"ASCII8K", TTYMSX_MAPPER_ASCII8},          {"ASCII16K", TTYMSX_MAPPER_ASCII16},
        {"ASCII8SRAM8", TTYMSX_MAPPER_ASCII8_SRAM}, {"ASCII16SRAM2", TTYMSX_MAPPER_ASCII16_SRAM},
        {"KOEISRAM8", TTYMSX_MAPPER_ASCII8_SRAM},   {"KOEISRAM32", TTYMSX_MAPPER_KOEI},
        {"MIRRORED", TTYMSX_MAPPER_PLAIN},
    };
    for (size_t i = 0; i < sizeof aliases / sizeof *aliases; i++)
        if (strcmp(word, aliases[i].word) == 0)
            return aliases[i].mapper;
    for (TtymsxMapper mapper = TTYMSX_MAPPER_PLAIN; mapper < TTYMSX_MAPPER_COUNT; mapper++) {
        char name[HINT_SIZE];
        simplify(mapper_type(mapper)->name, name);
        bool is_publisher = mapper == TTYMSX_MAPPER_KONAMI || mapper == TTYMSX_MAPPER_KOEI;
        if (strcmp(word, name) == 0 && (square_brackets || !is_publisher))
            return mapper;
    }
    return TTYMSX_MAPPER_GUESS;
}

static TtymsxMapper by_hint(const char *name)
{
    const char *last_slash = strrchr(name, '/');
    TtymsxMapper mapper = TTYMSX_MAPPER_GUESS;
    for (name = strpbrk(last_slash ? last_slash : name, "[("); name && !mapper;
         name = strpbrk(name + 1, "[(")) {
        char word[HINT_SIZE];
        simplify(name, word);
        mapper = by_word(word, *name == '[');
    }
    return mapper;
}

/* The address that the code at `code` stores a byte at, or 0: LD (nn),A, or LD HL,nn and then LD (HL). */
static unsigned stored_address(const uint8_t *code)
{
    bool through_hl =
        code[0] == OPCODE_LD_HL && (code[3] == OPCODE_STORE_N_AT_HL || (code[3] & ~7) == OPCODE_STORE_AT_HL);
    return code[0] == OPCODE_STORE_A || through_hl ? read_le16(code + 1) : 0;
}

/* The four common kinds. Of equal scores the first wins: it has the fewest registers. */
static const TtymsxMapper candidates[] = {TTYMSX_MAPPER_ASCII16, TTYMSX_MAPPER_ASCII8,
                                          TTYMSX_MAPPER_KONAMI_SCC, TTYMSX_MAPPER_KONAMI};
enum { CANDIDATES = sizeof candidates / sizeof *candidates, EARLY_VOTES = 3, MOST_VOTES = 12 };

/* Of each register's range of addresses, those that programs use. */
static const uint16_t registers[] = {0x5000, 0x6000, 0x67FF, 0x6800, 0x6FFF, 0x7000, 0x77FF,
                                     0x7800, 0x7FFF, 0x8000, 0x9000, 0xA000, 0xB000};
enum { REGISTERS = sizeof registers / sizeof *registers };

/* Konami's own mapper answers everywhere, but its games write only at the start of a window. */
static bool is_register(TtymsxMapper mapper, uint16_t address)
{
    const MapperType *type = mapper_type(mapper);
    for (unsigned i = 0; i < type->window_count; i++) {
        uint16_t mask = mapper == TTYMSX_MAPPER_KONAMI ? 0xFFFF : type->windows[i].mask;
        if ((address & mask) == type->windows[i].match)
            return true;
    }
    return false;
}

/* Pictures and samples hold such byte sequences by chance, so a register's votes are capped, and those in the
 * first 32K, where start-up code is, count for more. Gives the best candidate and its score. */
static TtymsxMapper by_bank_writes(TtymsxBytes rom, unsigned *best_score)
{
    unsigned votes[REGISTERS] = {0};
    for (size_t at = 0; at + 4 <= rom.size; at++) {
        unsigned address = stored_address(rom.data + at);
        for (size_t i = 0; address && i < REGISTERS; i++)
            if (registers[i] == address)
                votes[i] += at < 2 * SLOT_PAGE_SIZE ? EARLY_VOTES : 1;
    }
    TtymsxMapper best = TTYMSX_MAPPER_GENERIC8;
    *best_score = 0;
    for (size_t candidate = 0; candidate < CANDIDATES; candidate++) {
        unsigned score = 0;
        for (size_t i = 0; i < REGISTERS; i++)
            if (is_register(candidates[candidate], registers[i]))
                score += votes[i] < MOST_VOTES ? votes[i] : MOST_VOTES;
        if (score > *best_score) {
            *best_score = score;
            best = candidates[candidate];
        }
    }
    return best;
}

/* Whether the code has LD A,n and LD (nn),A to show, in page 2, a bank with a bit above the ROM's own. */
static bool selects_sram(TtymsxBytes rom, TtymsxMapper mapper)
{
    enum { CODE_SIZE = 5, SRAM_BANK_BITS = 0x03 };
    const MapperType *type = mapper_type(mapper);
    size_t banks = rom.size / type->bank_pages / Z80_PAGE_SIZE;
    for (const uint8_t *code = rom.data; code + CODE_SIZE <= rom.data + rom.size; code++) {
        if (code[0] != OPCODE_LD_A || code[2] != OPCODE_STORE_A)
            continue;
        unsigned bit = code[1] & ~SRAM_BANK_BITS;
        if (bit < banks || bit & (bit - 1))
            continue;
        for (const MapperWindow *window = type->windows; window < type->windows + type->window_count;
             window++)
            if (window->start >= SLOT_PAGE_2 && read_le16(code + 3) == window->match)
                return true;
    }
    return false;
}

/* The code does not tell the SRAM's size, so the cartridge gets the largest that its mapper comes with. */
static TtymsxMapper with_any_sram(TtymsxBytes rom, TtymsxMapper mapper)
{
    bool may_have = (mapper == TTYMSX_MAPPER_ASCII8 || mapper == TTYMSX_MAPPER_ASCII16) &&
                    rom.size >= LEAST_ROM_WITH_SRAM;
    if (!may_have || !selects_sram(rom, mapper))
        return mapper;
    return mapper == TTYMSX_MAPPER_ASCII8 ? TTYMSX_MAPPER_KOEI : TTYMSX_MAPPER_ASCII16_SRAM8;
}

TtymsxMapper mapper_identify(TtymsxBytes rom, const char *name, bool *guessed)
{
    TtymsxMapper mapper = by_signature(rom);
    if (!mapper && name)
        mapper = by_hint(name);
    bool fits_slot = rom.size <= SLOT_SIZE;
    if (!mapper && (rom.size <= 2 * SLOT_PAGE_SIZE || (fits_slot && !has_header(rom, 0))))
        mapper = TTYMSX_MAPPER_PLAIN;
    *guessed = !mapper;
    if (mapper)
        return mapper;
    unsigned score;
    mapper = by_bank_writes(rom, &score);
    /* A second header is what a plain ROM that starts at 0000h would have, so it takes more to outweigh. */
    unsigned needed = has_header(rom, SLOT_PAGE_SIZE) ? MOST_VOTES : EARLY_VOTES;
    return fits_slot && score < needed ? TTYMSX_MAPPER_PLAIN : with_any_sram(rom, mapper);
}

/* Where the header at that offset first sends control. */
static unsigned entry_point(TtymsxBytes rom, size_t header)
{
    unsigned init = read_le16(rom.data + header + CARTRIDGE_INIT);
    return init ? init : read_le16(rom.data + header + CARTRIDGE_TEXT);
}

uint16_t mapper_plain_start(TtymsxBytes rom)
{
    bool first = has_header(rom, 0), large = rom.size > 2 * SLOT_PAGE_SIZE;
    if (has_header(rom, SLOT_PAGE_SIZE) && (large || !first))
        return large || entry_point(rom, SLOT_PAGE_SIZE) < SLOT_PAGE_2 ? 0 : SLOT_PAGE_1;
    if (!first)
        return large ? 0 : SLOT_PAGE_1;
    unsigned entry = entry_point(rom, 0);
    return rom.size <= SLOT_PAGE_SIZE && entry >= SLOT_PAGE_2 && entry < SLOT_PAGE_3 ? SLOT_PAGE_2
                                                                                     : SLOT_PAGE_1;
}
