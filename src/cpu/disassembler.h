/* Z80 instructions as text, in Zilog's notation. */
#ifndef TTYMSX_CPU_DISASSEMBLER_H
#define TTYMSX_CPU_DISASSEMBLER_H

#include <stddef.h>
#include <stdint.h>

enum { Z80_LONGEST_INSTRUCTION = 4 };

/* Returns the instruction's length. What has no mnemonic is written as DB. */
unsigned z80_disassemble(const uint8_t bytes[Z80_LONGEST_INSTRUCTION], uint16_t address, char *text,
                         size_t size);

#endif
