/* The Z80 instructions that are laid in memory one at a time, or looked for there. */
#ifndef TTYMSX_CPU_OPCODES_H
#define TTYMSX_CPU_OPCODES_H

enum {
    OPCODE_LD_BC = 0x01,
    OPCODE_LD_C = 0x0E,
    OPCODE_JR = 0x18,
    OPCODE_LD_E = 0x1E,
    OPCODE_LD_HL = 0x21,
    OPCODE_STORE_A = 0x32,
    OPCODE_STORE_N_AT_HL = 0x36,
    OPCODE_SCF = 0x37,
    OPCODE_LD_A = 0x3E,
    OPCODE_LD_E_C = 0x59,
    OPCODE_STORE_AT_HL = 0x70, /* plus a register's number */
    OPCODE_HALT = 0x76,
    OPCODE_JP = 0xC3,
    OPCODE_RET = 0xC9,
    OPCODE_CALL = 0xCD,
    OPCODE_IN_A = 0xDB,
    OPCODE_DI = 0xF3,
    OPCODE_CALLF = 0xF7, /* RST 30h */
    OPCODE_EI = 0xFB,
    OPCODE_RST_38 = 0xFF,
};

enum { PREFIX_CB = 0xCB, PREFIX_IX = 0xDD, PREFIX_ED = 0xED, PREFIX_IY = 0xFD };

/* The register number that stands for (HL). */
enum { OPERAND_MEMORY = 6 };

/* After ED: LDI, CPI, INI, OUTI and their relatives. */
enum { BLOCK_OPCODE_MASK = 0344, BLOCK_OPCODES = 0240 };

/* A CALL is as long as a JP. A hook has room for a CALLF with its slot and address, and a RET. */
enum { TRAP_SIZE = 2, JUMP_SIZE = 3, HOOK_SIZE = 5 };

/* A word among the bytes of an initialiser. */
#define WORD_BYTES(word) (uint8_t)(word), (uint8_t)((word) >> 8)

#endif
