/* The interpreter's routines that machine code calls at their published addresses, with the text in HL. */
#include "firmware/basic/interpreter.h"
#include "firmware/bios/console.h"
#include "firmware/bios/entries.h"

enum {
    BASIC_MAKINT = 0x2F99,
    BASIC_LINPRT = 0x3412,
    BASIC_SYNTAX_ERROR = 0x4055,
    BASIC_DIVISION_BY_ZERO = 0x4058,
    BASIC_OVERFLOW = 0x4067,
    BASIC_TYPE_MISMATCH = 0x406D,
    BASIC_CHRGTR = 0x4666,
    BASIC_FRMEVL = 0x4C64,
    BASIC_GETBYT = 0x521C,
    BASIC_FRMQNT = 0x542F,
    BASIC_PTRGET = 0x5EA4,
    BASIC_STROUT = 0x6678,
    BASIC_FRESTR = 0x67D0,
};

enum { SUBFLG_WHOLE_ARRAY = 1 };

/* Takes the text from HL, and gives what the interpreter was reading, which may be in mid-statement. */
static uint16_t enter(Firmware *fw)
{
    uint16_t outer = fw->basic.text;
    fw->basic.text = fw->cpu->hl;
    return outer;
}

/* Leaves HL at the next byte of text, that byte in A, Z set at a statement's end and carry for a digit. */
static void leave(Firmware *fw, uint16_t outer)
{
    Z80 *cpu = fw->cpu;
    uint8_t code = basic_peek(fw);
    cpu->a = code;
    cpu->f = (code == 0 || code == ':' ? Z80_ZERO : 0) | (is_digit(code) ? Z80_CARRY : 0);
    cpu->hl = fw->basic.text;
    fw->basic.text = outer;
}

/* CHRGTR stops at a constant's first byte, and passes the rest next time. That is known from CONTXT, not from
 * the byte, because DEC HL before CHRGTR may land on the last byte of a constant, which can be anything. */
static void chrgtr(Firmware *fw)
{
    if (fw_hook(fw, H_CHRG))
        return;
    fw_charge(fw, COST_CHRGTR);
    uint16_t outer = enter(fw);
    uint8_t code = fw_peek(fw, fw->basic.text++);
    uint16_t after_constant = (uint16_t)(fw->basic.text + token_value_size(code));
    if (code == fw_peek(fw, CONSAV) && after_constant == fw_peek16(fw, CONTXT))
        fw->basic.text = after_constant;
    code = basic_peek(fw);
    if (token_value_size(code) != 0) {
        fw_poke(fw, CONSAV, code);
        fw_poke16(fw, CONTXT, (uint16_t)(fw->basic.text + 1 + token_value_size(code)));
    }
    leave(fw, outer);
}

/* The byte that must come next follows the RST. */
static void synchr(Firmware *fw)
{
    uint16_t caller = fw_pop(fw);
    if (fw_peek(fw, caller) != fw_peek(fw, fw->cpu->hl))
        basic_error(fw, ERR_SYNTAX);
    fw_push(fw, (uint16_t)(caller + 1));
    chrgtr(fw);
}

static void getypr(Firmware *fw)
{
    Z80 *cpu = fw->cpu;
    fw_charge(fw, COST_GETYPR);
    uint8_t type = fw_peek(fw, VALTYP);
    cpu->a = type - TYPE_STRING;
    cpu->f = (cpu->a & Z80_SIGN) | (cpu->a == 0 ? Z80_ZERO : 0) | (type < TYPE_DOUBLE ? Z80_CARRY : 0) |
             (type == TYPE_SINGLE ? 0 : Z80_PARITY);
}

static void frmevl(Firmware *fw)
{
    uint16_t outer = enter(fw);
    value_to_dac(fw, basic_eval(fw));
    leave(fw, outer);
}

static void frmqnt(Firmware *fw)
{
    uint16_t outer = enter(fw);
    uint16_t word = basic_eval_address(fw);
    value_to_dac(fw, value_integer((int16_t)word));
    leave(fw, outer);
    fw->cpu->de = word;
}

static void getbyt(Firmware *fw)
{
    uint16_t outer = enter(fw);
    uint8_t byte = basic_eval_byte(fw);
    value_to_dac(fw, value_integer(byte));
    leave(fw, outer);
    fw->cpu->de = byte;
    fw->cpu->a = byte;
}

static void ptrget(Firmware *fw)
{
    uint16_t outer = enter(fw);
    Variable variable;
    if (fw_peek(fw, SUBFLG) == SUBFLG_WHOLE_ARRAY) {
        BasicArray array = basic_array(fw);
        variable = (Variable){array.type, array.data};
        fw->cpu->bc = array.dimensions;
    } else {
        variable = basic_variable(fw);
    }
    fw_poke(fw, VALTYP, (uint8_t)variable.type);
    leave(fw, outer);
    fw->cpu->de = variable.address;
}

static void frestr(Firmware *fw)
{
    uint16_t descriptor = string_descriptor(fw, value_from_dac(fw));
    fw_hook(fw, H_FRET);
    string_release(fw, descriptor);
    fw_charge(fw, COST_LEN);
    fw->cpu->hl = descriptor;
}

static void makint(Firmware *fw)
{
    value_to_dac(fw, value_integer((int16_t)fw->cpu->hl));
    fw->cpu->a = TYPE_INTEGER;
    fw_charge(fw, COST_GETYPR);
}

static void strout(Firmware *fw)
{
    uint16_t text = fw->cpu->hl;
    for (unsigned i = 0; i < STRING_MAX && fw_peek(fw, text) != 0; i++)
        console_out(fw, fw_peek(fw, text++));
}

static void linprt(Firmware *fw)
{
    uint16_t number = fw->cpu->hl;
    fw_charge(fw, COST_NUMBER_TO_TEXT);
    console_out_format(fw, "%u", number);
}

/* These entries lie too close together for a jump each, so each loads E and passes the others by. */
static void lay_error_entries(Firmware *fw)
{
    enum { LOAD_AND_JR_SIZE = 4 };
    const uint8_t first[] = {OPCODE_LD_E,
                             ERR_SYNTAX,
                             OPCODE_LD_BC,
                             OPCODE_LD_E,
                             ERR_DIVISION_BY_ZERO,
                             OPCODE_JR,
                             BASIC_ERROR - BASIC_DIVISION_BY_ZERO - LOAD_AND_JR_SIZE};
    const uint8_t overflow[] = {OPCODE_LD_E, ERR_OVERFLOW, OPCODE_JR,
                                BASIC_ERROR - BASIC_OVERFLOW - LOAD_AND_JR_SIZE};
    const uint8_t mismatch[] = {OPCODE_LD_E, ERR_TYPE_MISMATCH};
    const uint8_t illegal[] = {OPCODE_LD_E, ERR_ILLEGAL_CALL, OPCODE_JP, WORD_BYTES(BASIC_ERROR)};
    fw_rom_bytes(fw, ROM_MAIN, BASIC_SYNTAX_ERROR, first, sizeof first);
    fw_rom_bytes(fw, ROM_MAIN, BASIC_OVERFLOW, overflow, sizeof overflow);
    fw_rom_bytes(fw, ROM_MAIN, BASIC_TYPE_MISMATCH, mismatch, sizeof mismatch);
    fw_rom_bytes(fw, ROM_MAIN, BASIC_ILLEGAL_CALL, illegal, sizeof illegal);
    fw_bind(fw, ROM_MAIN, BASIC_ERROR, error_begin);
    fw_bind(fw, ROM_MAIN, BASIC_AFTER_ERROR_HOOK, error_handle);
}

void basic_install(Firmware *fw)
{
    fw_bind_jump(fw, ROM_MAIN, BIOS_SYNCHR, synchr);
    fw_bind_jump(fw, ROM_MAIN, BIOS_CHRGTR, chrgtr);
    fw_bind_jump(fw, ROM_MAIN, BIOS_GETYPR, getypr);
    fw_bind(fw, ROM_MAIN, BASIC_CHRGTR, chrgtr);
    fw_bind(fw, ROM_MAIN, BASIC_NEWSTT, execute_program);
    fw_bind(fw, ROM_MAIN, BASIC_FRMEVL, frmevl);
    fw_bind(fw, ROM_MAIN, BASIC_FRMQNT, frmqnt);
    fw_bind(fw, ROM_MAIN, BASIC_GETBYT, getbyt);
    fw_bind(fw, ROM_MAIN, BASIC_PTRGET, ptrget);
    fw_bind(fw, ROM_MAIN, BASIC_FRESTR, frestr);
    fw_bind(fw, ROM_MAIN, BASIC_MAKINT, makint);
    fw_bind(fw, ROM_MAIN, BASIC_STROUT, strout);
    fw_bind(fw, ROM_MAIN, BASIC_LINPRT, linprt);
    lay_error_entries(fw);
    error_lay_messages(fw);
    startup_install(fw);
    prompt_install(fw);
    machine_code_install(fw);
    call_install(fw);
    compiler_entries_install(fw);
}
