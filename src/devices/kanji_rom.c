/* The Kanji ROM. Each level has two ports, which set six bits each of a character's number; reading the
 * second goes round that character's bytes. */
#include "devices/kanji_rom.h"

#include "formats/bus.h"

enum { BYTE_IN_GLYPH = 0x1F, SIX_BITS = 0x3F, LOW_SHIFT = 5, HIGH_SHIFT = 11 };

uint8_t kanji_rom_read(KanjiRom *rom, unsigned port)
{
    uint32_t *address = &rom->addresses[port >> 1];
    size_t offset = (size_t)(port >> 1) * KANJI_LEVEL_SIZE + *address;
    if (!(port & 1) || offset >= rom->image.size)
        return OPEN_BUS;
    *address = (*address & ~(uint32_t)BYTE_IN_GLYPH) | ((*address + 1) & BYTE_IN_GLYPH);
    return rom->image.data[offset];
}

void kanji_rom_write(KanjiRom *rom, unsigned port, uint8_t value)
{
    uint32_t *address = &rom->addresses[port >> 1];
    uint32_t kept = *address & (uint32_t)SIX_BITS << (port & 1 ? LOW_SHIFT : HIGH_SHIFT);
    *address = kept | (uint32_t)(value & SIX_BITS) << (port & 1 ? HIGH_SHIFT : LOW_SHIFT);
}

void kanji_rom_serialize(KanjiRom *rom, StateIo *io)
{
    for (unsigned level = 0; level < KANJI_LEVELS; level++)
        STATE_RANGED(io, rom->addresses[level], 0, KANJI_LEVEL_SIZE - 1);
}
