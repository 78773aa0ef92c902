/* BASIC's reach into the machine: USR, memory, ports and the timer. */
#include "firmware/basic/interpreter.h"

enum { WAIT_POLLS = 256 };

/* The place in USRTAB for the digit, if any, after USR. */
static uint16_t usr_entry(Firmware *fw)
{
    uint8_t code = basic_peek(fw);
    if (code < TOKEN_DIGIT_0 || code > TOKEN_DIGIT_9)
        return USRTAB;
    fw->basic.text++;
    return (uint16_t)(USRTAB + 2 * (code - TOKEN_DIGIT_0));
}

void usr_define(Firmware *fw)
{
    uint16_t entry = usr_entry(fw);
    basic_expect(fw, TOKEN_EQUAL);
    fw_poke16(fw, entry, basic_eval_address(fw));
    fw_charge(fw, COST_OTHER_STATEMENT);
}

typedef struct {
    uint16_t routine;
    uint16_t descriptor; /* of a string argument, else 0 */
} UsrCall;

/* Reads the call and loads DAC and the registers for it. */
static UsrCall prepare_call(Firmware *fw)
{
    uint16_t entry = usr_entry(fw);
    Value argument = basic_argument(fw);
    basic_peek(fw);
    fw_charge(fw, COST_PEEK);
    UsrCall call = {fw_peek16(fw, entry), argument.type == TYPE_STRING ? argument.descriptor : 0};
    value_to_dac(fw, argument);
    fw->cpu->a = (uint8_t)argument.type;
    fw->cpu->hl = DAC;
    fw->cpu->de = call.descriptor;
    return call;
}

static Value take_result(Firmware *fw, uint16_t argument)
{
    Value result = value_from_dac(fw);
    if (argument != 0 && (result.type != TYPE_STRING || result.descriptor != argument))
        string_release(fw, argument);
    return result;
}

static Value call_nested(Firmware *fw, UsrCall call)
{
    BasicState state = fw->basic;
    fw_call(fw, call.routine);
    fw->basic = state;
    fw_enable_interrupts(fw);
    return take_result(fw, call.descriptor);
}

Value fn_usr(Firmware *fw)
{
    return call_nested(fw, prepare_call(fw));
}

/* Whole games run inside A=USR(0), so this form keeps nothing on the host's stack. */
Value usr_in_assignment(Firmware *fw, Variable target)
{
    fw_charge(fw, COST_EXPRESSION);
    UsrCall call = prepare_call(fw);
    if (!basic_at_end(fw))
        return expression_continue(fw, call_nested(fw, call));
    fw_push(fw, target.address);
    fw_push(fw, (uint16_t)target.type);
    fw_push(fw, call.descriptor);
    basic_suspend(fw, call.routine, BASIC_AFTER_USR);
}

static void after_usr(Firmware *fw)
{
    basic_resume(fw);
    Value result = take_result(fw, fw_pop(fw));
    ValueType type = value_type_of((uint8_t)fw_pop(fw));
    basic_assign(fw, (Variable){type, fw_pop(fw)}, result);
    basic_next_statement(fw);
}

static void after_subroutine(Firmware *fw)
{
    basic_resume(fw);
    basic_next_statement(fw);
}

Value fn_peek(Firmware *fw)
{
    uint16_t address = value_to_address(fw, basic_argument(fw));
    fw_charge(fw, COST_PEEK);
    return value_integer(fw_peek(fw, address));
}

Value fn_inp(Firmware *fw)
{
    uint16_t port = value_to_address(fw, basic_argument(fw));
    fw_charge(fw, COST_PEEK);
    return value_integer(fw_in(fw, (uint8_t)port));
}

static uint8_t next_byte_argument(Firmware *fw)
{
    basic_expect(fw, ',');
    return basic_eval_byte(fw);
}

void stmt_poke(Firmware *fw)
{
    uint16_t address = basic_eval_address(fw);
    fw_poke(fw, address, next_byte_argument(fw));
    fw_charge(fw, COST_POKE);
}

void stmt_out(Firmware *fw)
{
    uint16_t port = basic_eval_address(fw);
    fw_out(fw, (uint8_t)port, next_byte_argument(fw));
    fw_charge(fw, COST_POKE);
}

/* Waits until port C, with the bits of E inverted, has one of the bits of D set. */
static void await_port(Firmware *fw)
{
    const Z80 *cpu = fw->cpu;
    for (unsigned i = 0; i < WAIT_POLLS; i++) {
        fw_charge(fw, COST_WAIT_POLL);
        if ((fw_in(fw, cpu->c) ^ cpu->e) & cpu->d)
            return;
    }
    basic_check_stop(fw);
    fw_jump(fw, BASIC_WAIT);
}

void stmt_wait(Firmware *fw)
{
    uint16_t port = basic_eval_address(fw);
    uint8_t mask = next_byte_argument(fw);
    uint8_t inverted = basic_at_end(fw) ? 0 : next_byte_argument(fw);
    fw->cpu->bc = port;
    fw->cpu->d = mask;
    fw->cpu->e = inverted;
    basic_finish_with(fw, BASIC_WAIT);
}

Value fn_time(Firmware *fw)
{
    Value time = value_unsigned(fw_peek16(fw, JIFFY));
    fw_charge(fw, COST_TIME_READ);
    return time;
}

void stmt_time(Firmware *fw)
{
    basic_expect(fw, TOKEN_EQUAL);
    fw_poke16(fw, JIFFY, basic_eval_address(fw));
    fw_charge(fw, COST_TIME_WRITE);
}

void machine_code_install(Firmware *fw)
{
    fw_bind(fw, ROM_MAIN, BASIC_AFTER_USR, after_usr);
    fw_bind(fw, ROM_MAIN, BASIC_AFTER_SUBROUTINE, after_subroutine);
    fw_bind(fw, ROM_MAIN, BASIC_WAIT, await_port);
}
