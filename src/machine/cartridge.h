/* A ROM cartridge: its mapper, and the SRAM or SCC that may come with it. All zero is an empty slot. */
#ifndef TTYMSX_MACHINE_CARTRIDGE_H
#define TTYMSX_MACHINE_CARTRIDGE_H

#include <ttymsx/types.h>

#include "cpu/z80.h"
#include "sound/scc.h"

enum { CARTRIDGE_WINDOWS = 6 };

typedef struct {
    TtymsxMapper mapper;
    bool guessed;
    uint8_t *rom;      /* padded to a power of two */
    size_t rom_size;   /* as given */
    unsigned rom_mask; /* for numbers of 8K pages */
    uint32_t checksum;
    uint8_t *sram; /* one of less than a page is repeated to fill it */
    size_t sram_size;
    uint16_t banks[CARTRIDGE_WINDOWS]; /* as last written */
    Scc scc;
    const uint8_t *pages[Z80_PAGES]; /* NULL where nothing answers */
} Cartridge;

/* Fills an empty slot from a ROM of 1 byte to TTYMSX_MOST_CARTRIDGE. False if memory runs out. */
bool cartridge_load(Cartridge *cartridge, const TtymsxCartridge *source, uint64_t now);
void cartridge_free(Cartridge *cartridge);
void cartridge_reset(Cartridge *cartridge, uint64_t now);

uint8_t cartridge_read(const Cartridge *cartridge, uint16_t address);
/* Returns whether `pages` or cartridge_intercepts may have changed. */
bool cartridge_write(Cartridge *cartridge, Mixer *mixer, uint16_t address, uint8_t value, uint64_t now);
/* Whether reads in a page must go through cartridge_read. */
bool cartridge_intercepts(const Cartridge *cartridge, unsigned page);
bool cartridge_has_scc(const Cartridge *cartridge);
void cartridge_serialize(Cartridge *cartridge, unsigned slot, StateIo *io, uint64_t now);

#endif
