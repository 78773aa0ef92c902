/* What traces, the script's debugging commands and --profile print. */
#ifndef TTYMSX_APP_SCRIPT_DEVELOPER_H
#define TTYMSX_APP_SCRIPT_DEVELOPER_H

#include <stdio.h>
#include <ttymsx/ttymsx.h>

#include "app/script/symbols.h"

/* Address, bytes and mnemonic, after a line for any label, and with no line end. Gives the length. */
unsigned print_instruction(FILE *out, const Ttymsx *msx, const Symbols *symbols, uint16_t address);
/* The main ones, and a line end. */
void print_registers(FILE *out, const TtymsxRegisters *registers);
void print_profile(FILE *out, const Ttymsx *msx);

#endif
