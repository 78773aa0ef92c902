/* VRAM and the VDP's registers, reached through its ports. Nothing here charges time. */
#ifndef TTYMSX_FIRMWARE_BIOS_VRAM_H
#define TTYMSX_FIRMWARE_BIOS_VRAM_H

#include "firmware/firmware.h"

enum { MSX1_REGISTERS = R_MODE_2, REGISTERS_WITH_COPIES = R_SCROLL + 1 };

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
