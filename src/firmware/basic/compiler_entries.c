/* Routines of the interpreter that the handbook leaves out but compiled cartridges call. Their addresses and
 * purposes are those given in the source of MSXBAS2ROM. */
#include "firmware/basic/interpreter.h"

enum {
    BASIC_STATEMENT_TABLE = 0x392E, /* a routine's address for each token from END to LOCATE */
    BASIC_PREPARE_RUN = 0x629A,
    BASIC_STATEMENT_TRAPS = BASIC_COLD_START + 0x80,
};

/* RUN without the running: HL is left before the first line, ready for NEWSTT. */
static void prepare_run(Firmware *fw)
{
    uint16_t caller = fw_pop(fw);
    fw_hook(fw, H_RUNC);
    basic_clear(fw);
    fw->cpu->hl = fw_peek16(fw, TXTTAB) - 1;
    fw_jump(fw, caller);
}

/* The trap that was reached tells the token. HL is at the statement's arguments, and is left after them. */
static void run_statement(Firmware *fw)
{
    uint16_t outer = fw->basic.text;
    fw->basic.text = fw->cpu->hl;
    dispatch_statement(fw, (uint8_t)(TOKEN_END + fw->cpu->pc - BASIC_STATEMENT_TRAPS));
    fw->cpu->hl = fw->basic.text;
    fw->basic.text = outer;
}

void compiler_entries_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, BASIC_PREPARE_RUN, prepare_run);
    for (unsigned index = 0; index <= TOKEN_LOCATE - TOKEN_END; index++) {
        uint16_t trap = (uint16_t)(BASIC_STATEMENT_TRAPS + index);
        const uint8_t address[] = {WORD_BYTES(trap)};
        fw_rom_bytes(fw, ROM_MAIN, (uint16_t)(BASIC_STATEMENT_TABLE + 2 * index), address, sizeof address);
        fw_bind(fw, ROM_MAIN, trap, run_statement);
    }
}
