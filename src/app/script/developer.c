#include "app/script/developer.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_INSTRUCTION = 4, MNEMONIC_WIDTH = 20, ADDRESS_DIGITS = 4, LAST_BASIC_LINE = 65529 };

static void print_mnemonic(FILE *out, const char *text, const Symbols *symbols)
{
    const char *number = strchr(text, '$');
    char *end = NULL;
    uint32_t value = number ? (uint32_t)strtoul(number + 1, &end, 16) : 0;
    const char *label = number && end - number == 1 + ADDRESS_DIGITS ? symbols_name(symbols, value) : NULL;
    int width =
        label ? fprintf(out, "%.*s%s%s", (int)(number - text), text, label, end) : fprintf(out, "%s", text);
    fprintf(out, "%*s", width < MNEMONIC_WIDTH ? MNEMONIC_WIDTH - width : 1, "");
}

unsigned print_instruction(FILE *out, const Ttymsx *msx, const Symbols *symbols, uint16_t address)
{
    char text[TTYMSX_INSTRUCTION_TEXT];
    unsigned length = ttymsx_disassemble(msx, address, text);
    const char *label = symbols_name(symbols, address);
    if (label)
        fprintf(out, "%s:\n", label);
    fprintf(out, "%04X  ", address);
    for (unsigned i = 0; i < LONGEST_INSTRUCTION; i++) {
        if (i < length)
            fprintf(out, "%02X ", ttymsx_peek(msx, (uint16_t)(address + i)));
        else
            fputs("   ", out);
    }
    print_mnemonic(out, text, symbols);
    return length;
}

void print_registers(FILE *out, const TtymsxRegisters *registers)
{
    fprintf(out, "AF=%04X BC=%04X DE=%04X HL=%04X IX=%04X IY=%04X SP=%04X\n", registers->af, registers->bc,
            registers->de, registers->hl, registers->ix, registers->iy, registers->sp);
}

void print_profile(FILE *out, const Ttymsx *msx)
{
    uint64_t total = 0;
    for (unsigned line = 0; line <= LAST_BASIC_LINE; line++)
        total += ttymsx_line_cycles(msx, (uint16_t)line);
    fputs(" line     seconds   share\n", out);
    for (unsigned line = 0; line <= LAST_BASIC_LINE && total; line++) {
        double cycles = (double)ttymsx_line_cycles(msx, (uint16_t)line);
        if (cycles > 0)
            fprintf(out, "%5u %11.4f %6.1f%%\n", line, cycles / TTYMSX_CYCLES_PER_SECOND,
                    100 * cycles / (double)total);
    }
}
