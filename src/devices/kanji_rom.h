/* The Kanji ROM at ports D8h-DBh: 32 bytes for each character, 128K for each of the two JIS levels. */
#ifndef TTYMSX_DEVICES_KANJI_ROM_H
#define TTYMSX_DEVICES_KANJI_ROM_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

enum { KANJI_LEVELS = 2, KANJI_LEVEL_SIZE = 128 * 1024 };

typedef struct {
    TtymsxBytes image; /* none: not fitted */
    uint32_t addresses[KANJI_LEVELS];
} KanjiRom;

static inline bool kanji_rom_is_size(size_t size)
{
    return size == KANJI_LEVEL_SIZE || size == (size_t)KANJI_LEVELS * KANJI_LEVEL_SIZE;
}

/* `port` is 0-3. */
uint8_t kanji_rom_read(KanjiRom *rom, unsigned port);
void kanji_rom_write(KanjiRom *rom, unsigned port, uint8_t value);
void kanji_rom_serialize(KanjiRom *rom, StateIo *io);

#endif
