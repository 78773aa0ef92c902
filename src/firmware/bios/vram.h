/* VRAM and the VDP's registers, reached through its ports. Nothing here charges time. */
#ifndef TTYMSX_BIOS_VRAM_H
#define TTYMSX_BIOS_VRAM_H

#include "firmware/firmware.h"

enum {
    REG_MODE_0 = 0,
    REG_MODE_1 = 1,
    REG_NAMES = 2,
    REG_COLOURS = 3,
    REG_PATTERNS = 4,
    REG_SPRITE_ATTRIBUTES = 5,
    REG_SPRITE_PATTERNS = 6,
    REG_BACKDROP = 7,
    REG_FIRST_MSX2 = 8,
    REG_MODE_2 = 8,
    REG_MODE_3 = 9,
    REG_COLOURS_HIGH = 10,
    REG_SPRITE_ATTRIBUTES_HIGH = 11,
    REG_VRAM_BANK = 14,
    REG_STATUS_SELECT = 15,
    REG_PALETTE_INDEX = 16,
    REG_ADJUST = 18,
    REG_SCROLL = 23,
};

enum {
    MODE_1_LARGE_SPRITES = 0x02,
    MODE_1_FRAME_INTERRUPT = 0x20,
    MODE_1_DISPLAY = 0x40,
    MODE_1_16K = 0x80,
    MODE_2_64K_CHIPS = 0x08,
    MODE_3_50_HZ = 0x02,
    MODE_3_ALTERNATE = 0x04,
    MODE_3_INTERLACE = 0x08,
    MODE_3_212_LINES = 0x80,
};

/* WRTVDP: writes a register, and its copy in the work area if it has one. */
void vram_set_register(Firmware *fw, unsigned number, uint8_t value);
/* The work area's copy of register 0-23. */
uint8_t vram_register(Firmware *fw, unsigned number);
/* Replaces the bits in `mask` of a register that has a copy. */
void vram_change_register(Firmware *fw, unsigned number, uint8_t mask, uint8_t bits);
/* VDPSTA: reads a status register, and selects status register 0 again. */
uint8_t vram_status(Firmware *fw, unsigned number);

/* The 17-bit address of `offset` in the active page: ACPAGE counts from SCREEN 5 up. */
uint32_t vram_in_active_page(Firmware *fw, uint16_t offset);

/* These take 17-bit addresses (14 on an MSX1), and leave the VDP's address just past the last byte. */
void vram_seek_read(Firmware *fw, uint32_t address);
void vram_seek_write(Firmware *fw, uint32_t address);
uint8_t vram_read(Firmware *fw, uint32_t address);
void vram_write(Firmware *fw, uint32_t address, uint8_t value);
void vram_fill(Firmware *fw, uint32_t address, size_t length, uint8_t value);
void vram_read_block(Firmware *fw, uint32_t address, uint8_t *bytes, size_t length);
void vram_write_block(Firmware *fw, uint32_t address, const uint8_t *bytes, size_t length);

/* Lets time pass until the command engine is idle. */
void vram_await_command(Firmware *fw);

/* Writes on from the VDP's address. Long transfers go in pieces. */
enum { VRAM_PIECE = 256 };
void vram_send(Firmware *fw, const uint8_t *bytes, size_t length);

#endif
