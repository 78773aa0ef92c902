/* The table of MegaROM mappers. */
#include "machine/mappers.h"

/* Masks for registers that fill 2K, 4K and 8K of addresses; and the mask and match of a fixed window. */
enum { IN_2K = 0xF800, IN_4K = 0xF000, IN_8K = 0xE000 };
#define FIXED 0, 1

/* clang-format off */
#define ASCII8_WINDOWS 1, 4, {{0x4000, IN_2K, 0x6000, 0}, {0x6000, IN_2K, 0x6800, 0}, \
                              {0x8000, IN_2K, 0x7000, 0}, {0xA000, IN_2K, 0x7800, 0}}
#define ASCII16_WINDOWS 2, 2, {{0x4000, IN_2K, 0x6000, 0}, {0x8000, IN_2K, 0x7000, 0}}

static const MapperType types[TTYMSX_MAPPER_COUNT] = {
    [TTYMSX_MAPPER_GUESS] = {.name = "auto"},
    [TTYMSX_MAPPER_PLAIN] = {.name = "plain"},
    [TTYMSX_MAPPER_KONAMI] = {"konami", "ROM_KON4", 1, 4,
        {{0x4000, FIXED, 0}, {0x6000, IN_8K, 0x6000, 1}, {0x8000, IN_8K, 0x8000, 2}, {0xA000, IN_8K, 0xA000, 3}},
        .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_KONAMI_SCC] = {"konami-scc", "ROM_KON5", 1, 4,
        {{0x4000, IN_2K, 0x5000, 0}, {0x6000, IN_2K, 0x7000, 1},
         {0x8000, IN_2K, 0x9000, 2}, {0xA000, IN_2K, 0xB000, 3}},
        .scc = true},
    [TTYMSX_MAPPER_ASCII8] = {"ascii8", "ROM_ASC8", ASCII8_WINDOWS, .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_ASCII16] = {"ascii16", "ROM_AS16", ASCII16_WINDOWS, .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_ASCII8_SRAM] = {"ascii8-sram", NULL, ASCII8_WINDOWS, .sram_kb = 8},
    [TTYMSX_MAPPER_ASCII16_SRAM] = {"ascii16-sram", NULL, ASCII16_WINDOWS, .sram_kb = 2},
    [TTYMSX_MAPPER_ASCII16_SRAM8] = {"ascii16-sram8", NULL, ASCII16_WINDOWS, .sram_kb = 8},
    [TTYMSX_MAPPER_KOEI] = {"koei", NULL, ASCII8_WINDOWS, .sram_kb = 32},
    [TTYMSX_MAPPER_GENERIC8] = {"generic8", NULL, 1, 4,
        {{0x4000, IN_8K, 0x4000, 0}, {0x6000, IN_8K, 0x6000, 1},
         {0x8000, IN_8K, 0x8000, 2}, {0xA000, IN_8K, 0xA000, 3}},
        .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_RTYPE] = {"r-type", NULL, 2, 2, {{0x4000, FIXED, 0x17}, {0x8000, IN_4K, 0x7000, 0}},
        .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_CROSS_BLAIM] = {"cross-blaim", NULL, 2, 2, {{0x4000, FIXED, 0}, {0x8000, 0, 0, 1}},
        .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_HARRY_FOX] = {"harry-fox", NULL, 2, 2, {{0x4000, IN_4K, 0x6000, 0}, {0x8000, IN_4K, 0x7000, 0}},
        .source = BANK_IS_BYTE},
    [TTYMSX_MAPPER_ASCII16X] = {"ascii16-x", "ASCII16X", 2, 4,
        {{0x4000, 0x3000, 0x2000, 0}, {0x8000, 0x3000, 0x3000, 0},
         {0xC000, 0x3000, 0x2000, 0}, {0x0000, 0x3000, 0x3000, 0}},
        .source = BANK_HIGH_FROM_ADDRESS},
    [TTYMSX_MAPPER_NEO8] = {"neo8", "ROM_NEO8", 1, 6,
        {{0x0000, 0x3800, 0x1000, 0}, {0x2000, 0x3800, 0x1800, 0}, {0x4000, 0x3800, 0x2000, 0},
         {0x6000, 0x3800, 0x2800, 0}, {0x8000, 0x3800, 0x3000, 0}, {0xA000, 0x3800, 0x3800, 0}},
        .source = BANK_HIGH_AT_ODD},
    [TTYMSX_MAPPER_NEO16] = {"neo16", "ROM_NE16", 2, 3,
        {{0x0000, 0x3800, 0x1000, 0}, {0x4000, 0x3800, 0x2000, 0}, {0x8000, 0x3800, 0x3000, 0}},
        .source = BANK_HIGH_AT_ODD},
};
/* clang-format on */

const MapperType *mapper_type(TtymsxMapper mapper)
{
    return &types[mapper];
}
