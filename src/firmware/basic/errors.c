/* Errors: raising, trapping with ON ERROR, RESUME, and the messages. */
#include <string.h>

#include "firmware/basic/interpreter.h"

enum { MESSAGE_TABLE = 0x3D75 };

static const char *const messages[] = {
    [ERR_NEXT_WITHOUT_FOR] = "NEXT without FOR",
    [ERR_SYNTAX] = "Syntax error",
    [ERR_RETURN_WITHOUT_GOSUB] = "RETURN without GOSUB",
    [ERR_OUT_OF_DATA] = "Out of DATA",
    [ERR_ILLEGAL_CALL] = "Illegal function call",
    [ERR_OVERFLOW] = "Overflow",
    [ERR_OUT_OF_MEMORY] = "Out of memory",
    [ERR_UNDEFINED_LINE] = "Undefined line number",
    [ERR_SUBSCRIPT] = "Subscript out of range",
    [ERR_REDIMENSIONED] = "Redimensioned array",
    [ERR_DIVISION_BY_ZERO] = "Division by zero",
    [ERR_ILLEGAL_DIRECT] = "Illegal direct",
    [ERR_TYPE_MISMATCH] = "Type mismatch",
    [ERR_OUT_OF_STRING_SPACE] = "Out of string space",
    [ERR_STRING_TOO_LONG] = "String too long",
    [ERR_STRING_TOO_COMPLEX] = "String formula too complex",
    [ERR_CANT_CONTINUE] = "Can't CONTINUE",
    [ERR_UNDEFINED_FUNCTION] = "Undefined user function",
    [ERR_DEVICE_IO] = "Device I/O error",
    [ERR_VERIFY] = "Verify error",
    [ERR_NO_RESUME] = "No RESUME",
    [ERR_RESUME_WITHOUT_ERROR] = "RESUME without error",
    [ERR_UNPRINTABLE] = "Unprintable error",
    [ERR_MISSING_OPERAND] = "Missing operand",
    [ERR_LINE_BUFFER_OVERFLOW] = "Line buffer overflow",
    [ERR_FIELD_OVERFLOW] = "FIELD overflow",
    [ERR_INTERNAL] = "Internal error",
    [ERR_BAD_FILE_NUMBER] = "Bad file number",
    [ERR_FILE_NOT_FOUND] = "File not found",
    [ERR_FILE_ALREADY_OPEN] = "File already open",
    [ERR_INPUT_PAST_END] = "Input past end",
    [ERR_BAD_FILE_NAME] = "Bad file name",
    [ERR_DIRECT_IN_FILE] = "Direct statement in file",
    [ERR_SEQUENTIAL_ONLY] = "Sequential I/O only",
    [ERR_FILE_NOT_OPEN] = "File not OPEN",
    [ERR_BAD_FAT] = "Bad FAT",
    [ERR_BAD_FILE_MODE] = "Bad file mode",
    [ERR_BAD_DRIVE_NAME] = "Bad drive name",
    [ERR_BAD_SECTOR] = "Bad sector number",
    [ERR_FILE_STILL_OPEN] = "File still open",
    [ERR_FILE_EXISTS] = "File already exists",
    [ERR_DISK_FULL] = "Disk full",
    [ERR_TOO_MANY_FILES] = "Too many files",
    [ERR_WRITE_PROTECTED] = "Disk write protected",
    [ERR_DISK_IO] = "Disk I/O error",
    [ERR_DISK_OFFLINE] = "Disk offline",
    [ERR_RENAME_ACROSS_DISK] = "Rename across disk",
    [ERR_FILE_WRITE_PROTECTED] = "File write protected",
    [ERR_DIRECTORY_EXISTS] = "Directory already exists",
    [ERR_DIRECTORY_NOT_FOUND] = "Directory not found",
    [ERR_RAM_DISK_EXISTS] = "RAM disk already exists",
};

/* With no disk system, an MSX2 has the texts from 60 up that its RAM disk needs. */
static const char *ram_disk_message(uint8_t code)
{
    switch (code) {
    case ERR_BAD_FAT:
    case ERR_BAD_FILE_MODE:
    case ERR_FILE_STILL_OPEN:
    case ERR_FILE_EXISTS:
    case ERR_TOO_MANY_FILES:
        return messages[code];
    case ERR_DISK_FULL:
        return "RAM disk full";
    case ERR_DISK_OFFLINE:
        return "RAM disk offline";
    default:
        return NULL;
    }
}

static const char *message(const Firmware *fw, uint8_t code)
{
    const char *text = code < sizeof messages / sizeof *messages ? messages[code] : NULL;
    if (code >= ERR_BAD_FAT && !fw->has_disk)
        text = fw->msx2 ? ram_disk_message(code) : NULL;
    return text ? text : messages[ERR_UNPRINTABLE];
}

/* Some programs read the texts from the ROM, where a zero lies before and after each. */
void error_lay_messages(Firmware *fw)
{
    uint16_t address = MESSAGE_TABLE;
    fw_rom_bytes(fw, ROM_MAIN, address++, "", 1);
    for (unsigned code = 0; code < ERR_BAD_FAT; code++) {
        size_t size = messages[code] ? strlen(messages[code]) + 1 : 0;
        if (size != 0)
            fw_rom_bytes(fw, ROM_MAIN, address, messages[code], size);
        address += size;
    }
}

static _Noreturn void raise_code(Firmware *fw, unsigned code)
{
    prompt_select_rom(fw);
    fw->cpu->e = (uint8_t)code;
    fw->cpu->hl = fw->basic.text;
    fw_jump(fw, BASIC_ERROR);
}

void basic_error(Firmware *fw, unsigned code)
{
    if (code == ERR_OUT_OF_MEMORY)
        stack_reset(fw);
    raise_code(fw, code);
}

static _Noreturn void report(Firmware *fw, uint8_t code)
{
    fw_poke(fw, ONEFLG, 0);
    prompt_begin_message(fw);
    fw->cpu->e = code;
    fw_hook(fw, H_ERRP);
    fw_hook(fw, H_ERRF);
    prompt_end_message(fw, message(fw, code));
}

/* The hook may recover and return from the USR that it belongs to, so nothing is abandoned before it. */
void error_begin(Firmware *fw)
{
    fw_hook(fw, H_ERRO);
    fw_restart(fw, BASIC_AFTER_ERROR_HOOK);
}

void error_handle(Firmware *fw)
{
    uint8_t code = fw->cpu->e;
    uint16_t line = fw_peek16(fw, CURLIN);
    uint16_t statement = fw_peek16(fw, SAVTXT);
    prompt_abandon_statement(fw);
    fw_hook(fw, H_STKE);
    fw_poke(fw, ERRFLG, code);
    fw_poke16(fw, ERRLIN, line);
    fw_poke16(fw, ERRTXT, statement);
    if (line != DIRECT_LINE)
        fw_poke16(fw, DOT, line);
    prompt_allow_continue(fw, statement);

    uint16_t handler = fw_peek16(fw, ONELIN);
    if (handler == 0 || fw_peek(fw, ONEFLG))
        report(fw, code);
    fw_poke(fw, ONEFLG, UINT8_MAX);
    fw_charge(fw, COST_TRAPPED_ERROR);
    fw->basic.text = handler - 1;
    basic_next_statement(fw);
}

void stmt_error(Firmware *fw)
{
    raise_code(fw, (unsigned)basic_eval_range(fw, 1, UINT8_MAX));
}

/* Goes back to the line and the statement that failed. */
static void recall_error(Firmware *fw)
{
    fw_poke16(fw, CURLIN, fw_peek16(fw, ERRLIN));
    fw->basic.text = fw_peek16(fw, ERRTXT);
}

void error_set_handler(Firmware *fw)
{
    basic_expect(fw, TOKEN_GOTO);
    uint16_t handler = text_handler_line(fw);
    fw_poke16(fw, ONELIN, handler);
    fw_charge(fw, COST_OTHER_STATEMENT);
    if (handler == 0 && fw_peek(fw, ONEFLG)) {
        recall_error(fw);
        fw_poke16(fw, SAVTXT, fw->basic.text);
        raise_code(fw, fw_peek(fw, ERRFLG));
    }
}

static void resume_next(Firmware *fw)
{
    basic_expect_end(fw);
    recall_error(fw);
    fw->basic.text += fw_peek(fw, fw->basic.text) == 0 ? 1 + LINE_HEADER_SIZE : 1;
    text_skip_statement(fw);
}

static void resume_at_line(Firmware *fw)
{
    uint16_t text = fw->basic.text;
    if (basic_at_end(fw) || basic_line_number(fw) == 0) {
        basic_expect_end(fw);
        recall_error(fw);
    } else {
        fw->basic.text = text;
        stmt_goto(fw);
    }
}

void stmt_resume(Firmware *fw)
{
    if (!fw_peek(fw, ONEFLG)) {
        fw_poke16(fw, ONELIN, 0);
        basic_error(fw, ERR_RESUME_WITHOUT_ERROR);
    }
    if (basic_accept(fw, TOKEN_NEXT))
        resume_next(fw);
    else
        resume_at_line(fw);
    fw_poke(fw, ERRFLG, 0);
    fw_poke(fw, ONEFLG, 0);
}

Value fn_err(Firmware *fw)
{
    fw_charge(fw, COST_CSRLIN);
    return value_integer(fw_peek(fw, ERRFLG));
}

Value fn_erl(Firmware *fw)
{
    fw_charge(fw, COST_TIME_READ);
    return value_unsigned(fw_peek16(fw, ERRLIN));
}
