/* The disassembler. An opcode's octal fields choose a pattern, in which small letters stand for operands:
 *
 *     y z   a register, by that field     p q   a pair, with SP or with AF     h   HL, IX or IY
 *     c k   a condition; one for JR       a s   an arithmetic or shift         b   a bit's number
 *     n w   a byte or word that follows   e     a relative jump's target       t   a restart's target
 */
#include "cpu/disassembler.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#include "cpu/opcodes.h"

typedef struct {
    const uint8_t *bytes;
    uint16_t address;
    unsigned length;
    const char *index; /* NULL without a prefix */
    bool index_used, has_memory;
    unsigned y, z;
    char *text;
    size_t size;
} Decoder;

static const char *const first_quarter[8][8] = {
    {"NOP", "EX AF,AF'", "DJNZ e", "JR e", "JR k,e", "JR k,e", "JR k,e", "JR k,e"},
    {"LD p,w", "ADD h,p", "LD p,w", "ADD h,p", "LD p,w", "ADD h,p", "LD p,w", "ADD h,p"},
    {"LD (BC),A", "LD A,(BC)", "LD (DE),A", "LD A,(DE)", "LD (w),h", "LD h,(w)", "LD (w),A", "LD A,(w)"},
    {"INC p", "DEC p", "INC p", "DEC p", "INC p", "DEC p", "INC p", "DEC p"},
    {"INC y"},
    {"DEC y"},
    {"LD y,n"},
    {"RLCA", "RRCA", "RLA", "RRA", "DAA", "CPL", "SCF", "CCF"},
};

static const char *const last_quarter[8][8] = {
    {"RET c"},    {"POP q", "RET", "POP q", "EXX", "POP q", "JP (h)", "POP q", "LD SP,h"},
    {"JP c,w"},   {"JP w", "", "OUT (n),A", "IN A,(n)", "EX (SP),h", "EX DE,HL", "DI", "EI"},
    {"CALL c,w"}, {"PUSH q", "CALL w", "PUSH q", "", "PUSH q", "", "PUSH q", ""},
    {"an"},       {"RST t"},
};

static const char *const extended[8][8] = {
    {"IN y,(C)", [OPERAND_MEMORY] = "IN F,(C)"},
    {"OUT (C),y", [OPERAND_MEMORY] = "OUT (C),0"},
    {"SBC HL,p", "ADC HL,p", "SBC HL,p", "ADC HL,p", "SBC HL,p", "ADC HL,p", "SBC HL,p", "ADC HL,p"},
    {"LD (w),p", "LD p,(w)", "LD (w),p", "LD p,(w)", "LD (w),p", "LD p,(w)", "LD (w),p", "LD p,(w)"},
    {"NEG"},
    {"RETN", "RETI"},
    {"IM 0", "IM 0", "IM 1", "IM 2", "IM 0", "IM 0", "IM 1", "IM 2"},
    {"LD I,A", "LD R,A", "LD A,I", "LD A,R", "RRD", "RLD", "", ""},
};

static const char *const block[4][4] = {
    {"LDI", "LDD", "LDIR", "LDDR"},
    {"CPI", "CPD", "CPIR", "CPDR"},
    {"INI", "IND", "INIR", "INDR"},
    {"OUTI", "OUTD", "OTIR", "OTDR"},
};

__attribute__((format(printf, 2, 3))) static void put(Decoder *decoder, const char *format, ...)
{
    size_t used = strlen(decoder->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(decoder->text + used, decoder->size - used, format, arguments);
    va_end(arguments);
}

static uint8_t take(Decoder *decoder)
{
    return decoder->bytes[decoder->length++];
}

static uint8_t take_opcode(Decoder *decoder)
{
    uint8_t opcode = take(decoder);
    decoder->y = opcode >> 3 & 7;
    decoder->z = opcode & 7;
    return opcode;
}

static const char *hl(Decoder *decoder)
{
    decoder->index_used = true;
    return decoder->index ? decoder->index : "HL";
}

/* A displacement is always an instruction's third byte. Beside (IX+d), H and L are themselves. */
static void put_register(Decoder *decoder, unsigned number)
{
    static const char *const names[] = {"B", "C", "D", "E", "H", "L", "(HL)", "A"};
    if (decoder->index && number == OPERAND_MEMORY) {
        uint8_t displacement = decoder->bytes[2];
        bool negative = displacement > INT8_MAX;
        decoder->length += decoder->length == 2;
        put(decoder, "(%s%c$%02X)", hl(decoder), negative ? '-' : '+',
            negative ? (uint8_t)-displacement : displacement);
    } else if (decoder->index && !decoder->has_memory && (number == 4 || number == 5)) {
        put(decoder, "%s%s", hl(decoder), names[number]);
    } else {
        put(decoder, "%s", names[number]);
    }
}

static void put_number(Decoder *decoder, char letter)
{
    unsigned value = take(decoder);
    if (letter == 'w')
        value |= (unsigned)take(decoder) << 8;
    else if (letter == 'e')
        value = (uint16_t)(decoder->address + (int)decoder->length + (int8_t)value);
    put(decoder, "$%0*X", letter == 'n' ? 2 : 4, value);
}

static void put_operand(Decoder *decoder, char letter)
{
    static const char *const pairs[] = {"BC", "DE", "HL", "SP"};
    static const char *const conditions[] = {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"};
    static const char *const arithmetic[] = {"ADD A,", "ADC A,", "SUB ", "SBC A,",
                                             "AND ",   "XOR ",   "OR ",  "CP "};
    static const char *const shifts[] = {"RLC", "RRC", "RL", "RR", "SLA", "SRA", "SLL", "SRL"};
    unsigned y = decoder->y;
    if (letter == 'y' || letter == 'z')
        put_register(decoder, letter == 'y' ? y : decoder->z);
    else if (letter == 'n' || letter == 'w' || letter == 'e')
        put_number(decoder, letter);
    else if (letter == 'h' || ((letter == 'p' || letter == 'q') && y >> 1 == 2))
        put(decoder, "%s", hl(decoder));
    else if (letter == 'p' || letter == 'q')
        put(decoder, "%s", letter == 'q' && y >> 1 == 3 ? "AF" : pairs[y >> 1]);
    else if (letter == 'c' || letter == 'k')
        put(decoder, "%s", conditions[letter == 'k' ? y & 3 : y]);
    else if (letter == 'a' || letter == 's')
        put(decoder, "%s", letter == 'a' ? arithmetic[y] : shifts[y]);
    else if (letter == 'b')
        put(decoder, "%u", y);
    else if (letter == 't')
        put(decoder, "$%02X", y * 8);
    else
        put(decoder, "%c", letter);
}

static void put_pattern(Decoder *decoder, const char *pattern)
{
    for (; *pattern; pattern++)
        put_operand(decoder, *pattern);
}

/* Where a row has nothing for y, its first pattern serves. */
static const char *look_up(const char *const table[8][8], const Decoder *decoder)
{
    const char *const *row = table[decoder->z];
    return row[decoder->y] ? row[decoder->y] : row[0];
}

/* With an index, the operand is always in memory, and z names a register that gets a copy. */
static void decode_bits(Decoder *decoder)
{
    static const char *const patterns[] = {"s z", "BIT b,z", "RES b,z", "SET b,z"};
    decoder->length += decoder->index != NULL;
    unsigned x = take_opcode(decoder) >> 6, copy = decoder->z;
    decoder->has_memory = true;
    if (decoder->index)
        decoder->z = OPERAND_MEMORY;
    put_pattern(decoder, patterns[x]);
    if (decoder->z != copy && x != 1) {
        decoder->z = copy;
        put_pattern(decoder, ",z");
    }
}

static void decode_ed(Decoder *decoder)
{
    uint8_t opcode = take_opcode(decoder);
    if (opcode >> 6 == 1)
        put_pattern(decoder, look_up(extended, decoder));
    else if ((opcode & BLOCK_OPCODE_MASK) == BLOCK_OPCODES)
        put_pattern(decoder, block[decoder->z][decoder->y & 3]);
    if (!decoder->text[0])
        put(decoder, "DB $ED,$%02X", opcode);
}

static void decode(Decoder *decoder)
{
    uint8_t opcode = take_opcode(decoder);
    decoder->has_memory = opcode >> 6 == 1 && (decoder->y == OPERAND_MEMORY || decoder->z == OPERAND_MEMORY);
    if (opcode == PREFIX_CB)
        decode_bits(decoder);
    else if (opcode == PREFIX_ED && !decoder->index)
        decode_ed(decoder);
    else if (opcode >> 6 == 1)
        put_pattern(decoder, opcode == OPCODE_HALT ? "HALT" : "LD y,z");
    else if (opcode >> 6 == 2)
        put_pattern(decoder, "az");
    else
        put_pattern(decoder, look_up(opcode >> 6 ? last_quarter : first_quarter, decoder));
}

unsigned z80_disassemble(const uint8_t bytes[Z80_LONGEST_INSTRUCTION], uint16_t address, char *text,
                         size_t size)
{
    Decoder decoder = {.bytes = bytes, .address = address, .text = text, .size = size};
    text[0] = '\0';
    if (bytes[0] == PREFIX_IX || bytes[0] == PREFIX_IY)
        decoder.index = take(&decoder) == PREFIX_IX ? "IX" : "IY";
    decode(&decoder);
    if (!decoder.index || decoder.index_used)
        return decoder.length;
    snprintf(text, size, "DB $%02X", bytes[0]);
    return 1;
}
