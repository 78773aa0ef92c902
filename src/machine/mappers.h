/* What tells one kind of MegaROM from another, and how to find out which an image is. */
#ifndef TTYMSX_MACHINE_MAPPERS_H
#define TTYMSX_MACHINE_MAPPERS_H

#include "machine/cartridge.h"

/* The header: "AB", and these addresses among others. */
enum { CARTRIDGE_INIT = 2, CARTRIDGE_TEXT = 8, CARTRIDGE_HEADER_SIZE = 16 };

/* A part of the slot that shows one bank. A write chooses the bank if address & mask == match. */
typedef struct {
    uint16_t start;
    uint16_t mask, match;
    uint8_t first_bank;
} MapperWindow;

/* Where the bits of a bank's number come from. */
typedef enum {
    BANK_IS_BYTE,
    BANK_HIGH_FROM_ADDRESS, /* bits 8-11 are those of the address */
    BANK_HIGH_AT_ODD,       /* the register has two bytes */
} BankSource;

typedef struct {
    const char *name;
    const char *signature; /* eight bytes that the ROM may hold after its header */
    uint8_t bank_pages;    /* of 8K */
    uint8_t window_count;
    MapperWindow windows[CARTRIDGE_WINDOWS];
    BankSource source;
    uint8_t sram_kb; /* shown by a bank number beyond the ROM */
    bool scc;
} MapperType;

const MapperType *mapper_type(TtymsxMapper mapper);

/* By signature, then by a hint in the name (which may be NULL), then by size and code. Only in the last case,
 * and only if the image could be of several kinds, is `guessed` set. */
TtymsxMapper mapper_identify(TtymsxBytes rom, const char *name, bool *guessed);
/* The address at which the first byte of a plain ROM belongs. */
uint16_t mapper_plain_start(TtymsxBytes rom);

#endif
