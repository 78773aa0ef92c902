/* What the files of the interpreter's core share among themselves. Statements need only basic.h. */
#ifndef TTYMSX_FIRMWARE_BASIC_INTERPRETER_H
#define TTYMSX_FIRMWARE_BASIC_INTERPRETER_H

#include "firmware/basic/numeric.h"
#include "firmware/basic/statements.h"

/* The entries that machine code knows, and the traps where BASIC goes on after leaving C. */
enum {
    BASIC_ERROR = 0x406F,
    BASIC_NEWSTT = 0x4601,
    BASIC_AFTER_STKE = BASIC_COLD_START + 0x02,
    BASIC_NEXT_LINE = BASIC_COLD_START + 0x06,
    BASIC_AFTER_LINE = BASIC_COLD_START + 0x08,
    BASIC_AFTER_SUBROUTINE = BASIC_COLD_START + 0x0A,
    BASIC_AFTER_USR = BASIC_COLD_START + 0x0C,
    BASIC_AFTER_CARTRIDGE = BASIC_COLD_START + 0x0E,
    BASIC_WAIT = BASIC_COLD_START + 0x12, /* not 7810h, which compiled programs call for another purpose */
    BASIC_AFTER_ERROR_HOOK = BASIC_COLD_START + 0x20,
};

/* ---- text.c ---- */

/* Characters and tokens as a word for basic_accept_word. */
#define WORD(...) ((const char *)(const uint8_t[]){__VA_ARGS__, 0})

/* Each moves fw->basic.text to the colon or zero that ends the statement, or to the zero that ends the line,
 * and says what the original spends on the way. */
typedef struct {
    unsigned cost;
    unsigned ifs; /* the IFs passed */
} Skipped;

Skipped text_skip_statement(Firmware *fw);
Skipped text_skip_line(Firmware *fw);

/* The address of the zero before a line, looking from the line at `from` on; else Undefined line number. */
uint16_t text_find_line(Firmware *fw, uint16_t number, uint16_t from, unsigned cost_of_a_line);
/* The address of the line that is named next, as ON ERROR and the traps keep it: 0 for line 0 or none. */
uint16_t text_handler_line(Firmware *fw);

/* Reads a number written in characters, which ends no later than a comma or the statement. */
Value text_number(Firmware *fw);
/* Passes characters up to either of two, or the end of the line. */
BasicString text_characters(Firmware *fw, uint8_t end, uint8_t other_end);

bool text_call_hook(Firmware *fw, uint16_t hook);

/* Calls a hook with HL at the text, and goes on from where it leaves HL. True if it replaced its caller. */
static inline bool text_hook(Firmware *fw, uint16_t hook)
{
    return fw_is_hooked(fw, hook) && text_call_hook(fw, hook);
}

/* ---- execute.c and dispatch.c ---- */

/* Runs from the end of a statement at HL. It is bound to NEWSTT. */
_Noreturn void execute_program(Firmware *fw);
void execute_statement(Firmware *fw);
/* The function whose token has just been passed; anything else is a Syntax error. */
Value dispatch_function(Firmware *fw, uint8_t token);
void dispatch_statement(Firmware *fw, uint8_t token);

/* Whether the tables have a routine for a token, or for the code after TOKEN_FUNCTION. */
bool dispatch_knows_token(uint8_t token);
bool dispatch_knows_function(uint8_t code);

/* ---- expression.c ---- */

/* No line can nest this deep, so only an FN that calls itself gets here. It bounds the host's stack. */
enum { MOST_DEPTH = 300 };

/* The rest of an expression whose first operand has been evaluated. */
Value expression_continue(Firmware *fw, Value first);

/* A word as a number from 0 to 65535. */
static inline Value value_unsigned(uint16_t word)
{
    return value_single(bcd_from_integer(word));
}

/* What a byte of VALTYP or DEFTBL stands for, whatever has been poked there. */
static inline ValueType value_type_of(uint8_t byte)
{
    if (byte == TYPE_STRING)
        return TYPE_STRING;
    return byte < TYPE_STRING ? TYPE_INTEGER : byte < TYPE_DOUBLE ? TYPE_SINGLE : TYPE_DOUBLE;
}

/* ---- variables.c and arrays.c ---- */

/* As the first three bytes of a variable or array. */
typedef struct {
    ValueType type;
    uint8_t first, second;
} Name;

enum { NAME_SIZE = 3, ARRAY_HEADER_SIZE = NAME_SIZE + 2, FUNCTION_MARK = 0x80 };

Name name_read(Firmware *fw);
void name_store(Firmware *fw, uint16_t address, Name name);

static inline bool name_is_at(Firmware *fw, uint16_t address, Name name)
{
    return fw_peek(fw, (uint16_t)(address + 1)) == name.first &&
           fw_peek(fw, (uint16_t)(address + 2)) == name.second && fw_peek(fw, address) == name.type;
}

/* Whether subscripts come next. */
static inline bool array_follows(Firmware *fw)
{
    uint8_t code = basic_peek(fw);
    return code == '(' || code == '[';
}

/* The address of a simple variable's value. The first gives 0 if there is none; the second makes it. */
uint16_t variable_find(Firmware *fw, Name name);
uint16_t variable_need(Firmware *fw, Name name);
/* Reads the subscripts and gives the element's address, making the array if need be. */
uint16_t array_element(Firmware *fw, Name name);

/* The parameters of an FN call lie on the stack, as variables, under a header of two words: the block of the
 * call before, and the address of the lowest parameter. PRMSTK is the newest block. */
enum { PARAMETERS_OUTER = 0, PARAMETERS_START = 2, PARAMETERS_HEADER_SIZE = 4 };

/* ---- string_space.c ---- */

enum { DESCRIPTOR_SIZE = 3, EMPTY_DESCRIPTOR = ENDPRG + 1 };

static inline BasicString string_at(Firmware *fw, uint16_t descriptor)
{
    return (BasicString){fw_peek(fw, descriptor), fw_peek16(fw, (uint16_t)(descriptor + 1))};
}

/* A string's descriptor. A number is a Type mismatch. */
static inline uint16_t string_descriptor(Firmware *fw, Value value)
{
    if (value.type != TYPE_STRING)
        basic_error(fw, ERR_TYPE_MISMATCH);
    return value.descriptor;
}

/* Takes room in string space. This may move every other string. */
BasicString string_allocate(Firmware *fw, uint8_t length);
/* Frees the newest temporary if this is it. */
void string_release(Firmware *fw, uint16_t descriptor);
/* A copy in string space, with the original released. */
BasicString string_copy(Firmware *fw, uint16_t descriptor);
void string_assign(Firmware *fw, uint16_t variable, uint16_t descriptor);
/* Makes a variable's characters its own if they lie in the program, so that they may be changed. */
void string_detach(Firmware *fw, uint16_t variable);
void string_collect_garbage(Firmware *fw);

/* ---- string_functions.c ---- */

Value string_join(Firmware *fw, Value left, Value right);
int string_compare(Firmware *fw, Value left, Value right);

/* ---- jumps.c, stack.c and traps.c ---- */

/* Pushes the way back to the present text. `trap` is the entry of TRPTBL that RETURN lets go, or 0. */
void stack_push_gosub(Firmware *fw, uint16_t trap);
/* Drops every FOR and GOSUB. */
void stack_reset(Firmware *fw);

/* The forms of ON, after the keywords that tell them apart; the second is false if it is not a trap's. */
void error_set_handler(Firmware *fw);
bool trap_define(Firmware *fw);

bool trap_accept_interval(Firmware *fw);
void trap_take_event(Firmware *fw);
void trap_return(Firmware *fw, uint16_t entry);
/* Reads GOSUB and up to `most` lines, for the traps from `index` on. */
void trap_read_handlers(Firmware *fw, unsigned index, unsigned most);
/* The token must be ON, OFF or STOP. */
void trap_switch(Firmware *fw, unsigned index, uint8_t token);
void trap_switch_stop(Firmware *fw);
bool trap_any_armed(Firmware *fw);
void trap_clear_all(Firmware *fw);

/* ---- errors.c, prompt.c, memory.c and startup.c ---- */

/* Bound to BASIC_ERROR and BASIC_AFTER_ERROR_HOOK: the code is in E. */
void error_begin(Firmware *fw);
void error_handle(Firmware *fw);

/* Puts the texts in the ROM, for programs that read them. */
void error_lay_messages(Firmware *fw);

/* Gives pages 0 and 1 back to BASIC's ROM, whatever slots were in use. */
void prompt_select_rom(Firmware *fw);
/* Forgets the expressions under way and selects the screen: for whatever abandons a statement. */
void prompt_abandon_statement(Firmware *fw);
/* Lets CONT go on at this text, unless the statement is a direct one. */
void prompt_allow_continue(Firmware *fw, uint16_t text);
/* Leaves graphics and starts a row for a message; ends the message with the line, and goes to "Ok". */
void prompt_begin_message(Firmware *fw);
_Noreturn void prompt_end_message(Firmware *fw, const char *message);
/* The text has run out. */
_Noreturn void prompt_program_ends(Firmware *fw);
void prompt_install(Firmware *fw);

/* basic_clear, without its hooks and with the files left alone. */
void memory_forget(Firmware *fw);
/* The first steps of basic_new and basic_set_memory, which check and clear nothing. */
void memory_empty_program(Firmware *fw);
void memory_lay_out(Firmware *fw, uint16_t himem, uint8_t max_files, uint16_t string_space);

void startup_install(Firmware *fw);

/* ---- machine_code.c and call.c ---- */

void usr_define(Firmware *fw);
/* The right side of an assignment that starts with USR, just passed. If that is all of it, C is left. */
Value usr_in_assignment(Firmware *fw, Variable target);
void machine_code_install(Firmware *fw);
void call_install(Firmware *fw);
void compiler_entries_install(Firmware *fw);

#endif
