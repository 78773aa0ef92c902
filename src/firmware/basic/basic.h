/* What a statement or function needs of the interpreter: reading the text, evaluating, variables,
 * strings, and steering the program. Everything here charges its own time and raises its own errors. */
#ifndef TTYMSX_FIRMWARE_BASIC_BASIC_H
#define TTYMSX_FIRMWARE_BASIC_BASIC_H

#include "firmware/basic/errors.h"
#include "firmware/basic/value.h"
#include "firmware/costs.h"
#include "firmware/program/tokens.h"

/* ---- Reading the text at fw->basic.text ---- */

uint8_t basic_skip_blanks(Firmware *fw);

/* Passes any blanks and gives the next byte, without passing that. */
static inline uint8_t basic_peek(Firmware *fw)
{
    uint8_t code = fw_peek(fw, fw->basic.text);
    return is_blank(code) ? basic_skip_blanks(fw) : code;
}

/* Gives the next byte and passes it. */
static inline uint8_t basic_next(Firmware *fw)
{
    uint8_t code = basic_peek(fw);
    fw->basic.text++;
    return code;
}

/* Passes the next byte if it is this character or token. */
static inline bool basic_accept(Firmware *fw, uint8_t code)
{
    if (basic_peek(fw) != code)
        return false;
    fw->basic.text++;
    return true;
}

/* The same, but anything else is a Syntax error. */
static inline void basic_expect(Firmware *fw, uint8_t code)
{
    if (!basic_accept(fw, code))
        basic_error(fw, ERR_SYNTAX);
}

/* Whether the statement ends here. */
static inline bool basic_at_end(Firmware *fw)
{
    uint8_t code = basic_peek(fw);
    return code == 0 || code == ':';
}

/* Passes these characters and tokens, with any blanks between, if they all come next. */
bool basic_accept_word(Firmware *fw, const char *word);
/* The same, but anything else is a Syntax error. */
void basic_expect_word(Firmware *fw, const char *word);
/* A Syntax error unless the statement ends here. */
void basic_expect_end(Firmware *fw);
/* Whether an argument that may be left out is there: neither a comma nor the end comes next. */
bool basic_has_argument(Firmware *fw);
/* Whether a line number comes next; and that number (else a Syntax error), in whatever form it is stored. */
bool basic_at_line_number(Firmware *fw);
uint16_t basic_line_number(Firmware *fw);

/* ---- Evaluating the expression that comes next ---- */

enum { STRING_MAX = 255 };

/* A string's characters, copied out of the guest's memory. */
typedef struct {
    uint8_t length;
    uint8_t bytes[STRING_MAX];
} BasicText;

/* A string's characters where they lie. Those of a freed temporary last until the next string is made. */
typedef struct {
    uint8_t length;
    uint16_t address;
} BasicString;

/* Of any type. A string must then be assigned, or given to basic_use_string or basic_use_text. */
Value basic_eval(Firmware *fw);
Value basic_eval_number(Firmware *fw);
Bcd basic_eval_real(Firmware *fw);
int16_t basic_eval_integer(Firmware *fw);
/* -32768 to 65535. */
uint16_t basic_eval_address(Firmware *fw);
/* Illegal function call outside 0-255, or outside low-high. */
uint8_t basic_eval_byte(Firmware *fw);
int basic_eval_range(Firmware *fw, int low, int high);
BasicString basic_eval_string(Firmware *fw);
void basic_eval_text(Firmware *fw, BasicText *text);
/* An expression in brackets: the argument of a function. */
Value basic_argument(Firmware *fw);
uint8_t basic_byte_argument(Firmware *fw);

int16_t basic_to_integer(Firmware *fw, Value value);
uint8_t basic_to_byte(Firmware *fw, Value value);

/* ---- Strings ---- */

/* Takes a string's characters, freeing it if it is a temporary. A number is a Type mismatch. */
BasicString basic_use_string(Firmware *fw, Value value);
void basic_use_text(Firmware *fw, Value value, BasicText *text);
/* A temporary in string space. Charges COST_STRING_RESULT and its characters. */
Value basic_make_string(Firmware *fw, const void *bytes, size_t length);
/* The same with no charge, and with the characters left for the caller to write at *address. */
Value basic_new_string(Firmware *fw, size_t length, uint16_t *address);
/* A temporary for characters that lie elsewhere, as a literal's do. */
Value basic_refer_to_string(Firmware *fw, BasicString string);

/* ---- Variables ---- */

typedef struct {
    ValueType type;
    uint16_t address; /* of the value: for a string, its descriptor */
} Variable;

typedef struct {
    ValueType type;
    uint16_t dimensions; /* the address of their count */
    uint16_t data;
    uint16_t size; /* of the data, in bytes */
} BasicArray;

/* Whether a variable's name comes next. */
bool basic_at_name(Firmware *fw);
/* The variable or element named next, made if need be. Making a variable moves the arrays; evaluating
 * an expression does not. */
Variable basic_variable(Firmware *fw);
/* Its value, without making a simple variable that does not exist: as an expression reads it. */
Value basic_variable_value(Firmware *fw);
/* The same as basic_variable, but a numeric one is a Type mismatch. */
static inline Variable basic_string_variable(Firmware *fw)
{
    Variable variable = basic_variable(fw);
    if (variable.type != TYPE_STRING)
        basic_error(fw, ERR_TYPE_MISMATCH);
    return variable;
}
/* The array whose bare name comes next: Illegal function call if there is none. */
BasicArray basic_array(Firmware *fw);
/* As LET: converts a number, and adopts, shares or copies a string. */
void basic_assign(Firmware *fw, Variable variable, Value value);
/* Assigns the item of DATA or INPUT at fw->basic.text, and passes it and the blanks after it. A colon
 * ends an unquoted string only in DATA. False if what follows is no comma or end. */
bool basic_assign_item(Firmware *fw, Variable variable, bool in_data);

/* ---- The program ---- */

enum { DIRECT_LINE = 0xFFFF };

static inline bool basic_is_direct(Firmware *fw)
{
    return fw_peek16(fw, CURLIN) == DIRECT_LINE;
}

/* What is kept free for interrupts and the routines that BASIC calls. */
enum { STACK_RESERVE = 200 };

/* Out of memory unless so many bytes fit between STREND and the stack. */
void basic_need_memory(Firmware *fw, size_t bytes);
/* As CLEAR: forgets variables, strings, traps, the stack, DATA and CONT, and closes the files (through
 * channel_close_all) unless NLONLY is non-zero. Call it when the text and VARTAB have changed. It sets SP, so
 * a routine that the Z80 called must then leave by one of the functions below; a statement may return. */
void basic_clear(Firmware *fw);
/* As NEW: an empty program at TXTTAB, and basic_clear. */
void basic_new(Firmware *fw);
/* Lays the file blocks, string space and stack out under `himem`, as MAXFILES and CLEAR do; then basic_clear.
 * Out of memory, with nothing changed, if they do not fit. */
void basic_set_memory(Firmware *fw, uint16_t himem, uint8_t max_files, uint16_t string_space);
/* The size of string space. */
uint16_t basic_string_space(Firmware *fw);

/* basic_clear, and runs the program from its first line. */
_Noreturn void basic_run(Firmware *fw);
/* Ends the line or program and goes to "Ok". */
_Noreturn void basic_ready(Firmware *fw);
/* The same without "Ok", for AUTO. */
_Noreturn void basic_await_line(Firmware *fw);
/* CTRL+STOP: "Break in n". CONT will run the statement under way again. */
_Noreturn void basic_break(Firmware *fw);
/* Acts on INTFLG, as ISCNTC: pauses for STOP; for CTRL+STOP breaks, or springs ON STOP. */
void basic_check_stop(Firmware *fw);

/* ---- Leaving C in the middle of a statement, for what may last for ever ---- */

/* Ends the statement with a call of a Z80 subroutine or trap, which need keep no register. */
_Noreturn void basic_finish_with(Firmware *fw, uint16_t subroutine);
/* Pushes fw->basic.text and calls the subroutine, which returns to the trap `continuation`. That begins with
 * basic_resume, which pops it, and ends with basic_next_statement. Push any other progress first. */
_Noreturn void basic_suspend(Firmware *fw, uint16_t subroutine, uint16_t continuation);
void basic_resume(Firmware *fw);
/* Goes on with the program, from the end of a statement at fw->basic.text. */
_Noreturn void basic_next_statement(Firmware *fw);

/* ---- Addresses in the MAIN-ROM ---- */

enum {
    BASIC_READY = 0x409B,
    BASIC_ILLEGAL_CALL = 0x475A,
    /* Start-up jumps here once the cartridges' INITs have run: sets BASIC up from BOTTOM and HIMEM, and goes
     * on through disk_start, H.STKE, a TEXT cartridge or the banner, and the prompt. */
    BASIC_COLD_START = MAIN_BASIC_AREA,
};

/* The parts of that start, for a disk system that enters BASIC itself. The first leaves an empty program, a
 * stack and MAXFILES=1; the second selects the text screen and prints the banner. */
void basic_initialize(Firmware *fw);
void basic_show_banner(Firmware *fw);

#endif
