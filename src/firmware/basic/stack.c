/* FOR and GOSUB, whose frames lie on the Z80's stack under STKTOP. A frame starts with its token. */
#include "firmware/basic/interpreter.h"

enum {
    FOR_VARIABLE = 1,
    FOR_SIGN = 3,
    FOR_TYPE,
    FOR_STEP,
    FOR_LIMIT = 13,
    FOR_LINE = 21,
    FOR_TEXT = 23,
    FOR_SIZE = 25,
};
enum { GOSUB_TRAP = 1, GOSUB_LINE = 3, GOSUB_TEXT = 5, GOSUB_SIZE = 7 };

void stack_reset(Firmware *fw)
{
    fw->cpu->sp = fw_peek16(fw, STKTOP);
    fw_push(fw, 0);
    fw_poke16(fw, SAVSTK, fw->cpu->sp);
}

static uint16_t push_frame(Firmware *fw, uint8_t token, unsigned size)
{
    basic_need_memory(fw, size);
    fw_push(fw, fw->basic.text);
    fw_push(fw, fw_peek16(fw, CURLIN));
    fw->cpu->sp -= size - 2 * sizeof(uint16_t);
    fw_poke(fw, fw->cpu->sp, token);
    return fw->cpu->sp;
}

static bool is_loop(Firmware *fw, unsigned frame)
{
    return frame + FOR_SIZE <= ADDRESS_SPACE && fw_peek(fw, (uint16_t)frame) == TOKEN_FOR;
}

/* The innermost loop of the present subroutine that has this word in this field, or 0. */
static uint16_t find_loop(Firmware *fw, unsigned field, uint16_t word)
{
    for (unsigned frame = fw->cpu->sp; is_loop(fw, frame); frame += FOR_SIZE) {
        if (fw_peek16(fw, (uint16_t)(frame + field)) == word)
            return (uint16_t)frame;
    }
    return 0;
}

static Value read_step(Firmware *fw, ValueType type)
{
    if (basic_accept(fw, TOKEN_STEP))
        return value_convert(fw, basic_eval(fw), type);
    return type == TYPE_INTEGER ? value_integer(1) : (Value){.type = type, .real = BCD_ONE};
}

void stmt_for(Firmware *fw)
{
    Name name = name_read(fw);
    Variable variable = {name.type, variable_need(fw, name)};
    basic_expect(fw, TOKEN_EQUAL);
    basic_assign(fw, variable, basic_eval(fw));
    basic_expect(fw, TOKEN_TO);
    if (variable.type == TYPE_STRING)
        basic_error(fw, ERR_TYPE_MISMATCH);
    if (variable.type != TYPE_INTEGER)
        text_hook(fw, H_SNGF);
    Value limit = value_convert(fw, basic_eval(fw), variable.type);
    Value step = read_step(fw, variable.type);

    uint16_t same_statement = find_loop(fw, FOR_TEXT, fw->basic.text);
    if (same_statement != 0)
        fw->cpu->sp = same_statement + FOR_SIZE;
    uint16_t frame = push_frame(fw, TOKEN_FOR, FOR_SIZE);
    fw_poke16(fw, (uint16_t)(frame + FOR_VARIABLE), variable.address);
    fw_poke(fw, (uint16_t)(frame + FOR_SIGN), (uint8_t)value_sign(step));
    fw_poke(fw, (uint16_t)(frame + FOR_TYPE), (uint8_t)variable.type);
    value_store(fw, (uint16_t)(frame + FOR_STEP), step);
    value_store(fw, (uint16_t)(frame + FOR_LIMIT), limit);
    fw_charge(fw, COST_FOR);
}

/* Each adds the step, and gives -1, 0 or 1 as the variable is now below, at or above the limit. */
static int step_integer(Firmware *fw, uint16_t frame, uint16_t variable)
{
    int sum = (int16_t)fw_peek16(fw, variable) + (int16_t)fw_peek16(fw, (uint16_t)(frame + FOR_STEP));
    if (sum < INT16_MIN || sum > INT16_MAX)
        basic_error(fw, ERR_OVERFLOW);
    fw_poke16(fw, variable, (uint16_t)sum);
    int limit = (int16_t)fw_peek16(fw, (uint16_t)(frame + FOR_LIMIT));
    fw_charge(fw, COST_NEXT_INTEGER);
    return (sum > limit) - (sum < limit);
}

static int step_real(Firmware *fw, uint16_t frame, uint16_t variable, ValueType type)
{
    MathStatus status = MATH_OK;
    Value sum = value_load(fw, type, variable);
    sum.real = bcd_add(sum.real, value_load(fw, type, (uint16_t)(frame + FOR_STEP)).real, &status);
    if (type == TYPE_SINGLE)
        sum.real = bcd_to_single(sum.real, &status);
    basic_check(fw, status);
    value_store(fw, variable, sum);
    fw_charge(fw, type == TYPE_SINGLE ? COST_NEXT_SINGLE : COST_NEXT_DOUBLE);
    return bcd_compare(sum.real, value_load(fw, type, (uint16_t)(frame + FOR_LIMIT)).real);
}

/* True if the loop goes round again. */
static bool step_loop(Firmware *fw, uint16_t frame)
{
    if (frame == 0)
        basic_error(fw, ERR_NEXT_WITHOUT_FOR);
    fw->cpu->sp = frame;
    uint16_t variable = fw_peek16(fw, (uint16_t)(frame + FOR_VARIABLE));
    uint8_t type = fw_peek(fw, (uint16_t)(frame + FOR_TYPE));
    int order = type == TYPE_INTEGER
                    ? step_integer(fw, frame, variable)
                    : step_real(fw, frame, variable, type == TYPE_SINGLE ? TYPE_SINGLE : TYPE_DOUBLE);
    if (order != 0 && (uint8_t)order == fw_peek(fw, (uint16_t)(frame + FOR_SIGN))) {
        fw->cpu->sp = frame + FOR_SIZE;
        return false;
    }
    fw_poke16(fw, CURLIN, fw_peek16(fw, (uint16_t)(frame + FOR_LINE)));
    fw->basic.text = fw_peek16(fw, (uint16_t)(frame + FOR_TEXT));
    return true;
}

void stmt_next(Firmware *fw)
{
    if (basic_at_end(fw)) {
        step_loop(fw, is_loop(fw, fw->cpu->sp) ? fw->cpu->sp : 0);
        return;
    }
    while (!step_loop(fw, find_loop(fw, FOR_VARIABLE, basic_variable(fw).address))) {
        if (!basic_accept(fw, ','))
            return;
    }
}

void stack_push_gosub(Firmware *fw, uint16_t trap)
{
    fw_poke16(fw, (uint16_t)(push_frame(fw, TOKEN_GOSUB, GOSUB_SIZE) + GOSUB_TRAP), trap);
}

void stmt_return(Firmware *fw)
{
    text_hook(fw, H_RETU);
    unsigned frame = fw->cpu->sp;
    while (is_loop(fw, frame))
        frame += FOR_SIZE;
    if (fw_peek(fw, (uint16_t)frame) != TOKEN_GOSUB)
        basic_error(fw, ERR_RETURN_WITHOUT_GOSUB);
    uint16_t trap = fw_peek16(fw, (uint16_t)(frame + GOSUB_TRAP));
    if (trap != 0)
        trap_return(fw, trap);
    /* The frame is gone even if RETURN's line turns out to be missing. */
    fw->cpu->sp = (uint16_t)(frame + GOSUB_SIZE);
    fw_poke16(fw, SAVSTK, fw->cpu->sp);

    if (basic_at_end(fw)) {
        fw_poke16(fw, CURLIN, fw_peek16(fw, (uint16_t)(frame + GOSUB_LINE)));
        fw->basic.text = fw_peek16(fw, (uint16_t)(frame + GOSUB_TEXT));
        fw_charge(fw, text_skip_statement(fw).cost);
    } else {
        stmt_goto(fw);
    }
    fw_charge(fw, COST_RETURN);
}
