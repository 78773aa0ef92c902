/* What the two halves of the Math-Pack share. */
#ifndef TTYMSX_FIRMWARE_MATH_MATH_PACK_H
#define TTYMSX_FIRMWARE_MATH_MATH_PACK_H

#include "firmware/firmware.h"

/* Each routine has its entry's name in the handbook. */
typedef struct {
    uint16_t address;
    FirmwareRoutine *routine;
} MathEntry;

static inline void math_bind(Firmware *fw, const MathEntry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fw_bind(fw, ROM_MAIN, entries[i].address, entries[i].routine);
}

void math_moves_install(Firmware *fw);

#endif
