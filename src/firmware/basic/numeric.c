/* BASIC's numeric functions. */
#include "firmware/basic/numeric.h"

#include "firmware/basic/statements.h"

static int sign_of(Firmware *fw, Value x)
{
    value_require_number(fw, x);
    return value_sign(x);
}

Value value_abs(Firmware *fw, Value x)
{
    fw_charge(fw, COST_SIMPLE_FUNCTION);
    return sign_of(fw, x) < 0 ? value_negate(fw, x) : x;
}

Value value_sgn(Firmware *fw, Value x)
{
    fw_charge(fw, COST_SIMPLE_FUNCTION);
    return value_integer((int16_t)sign_of(fw, x));
}

Value value_fix(Firmware *fw, Value x)
{
    value_require_number(fw, x);
    fw_charge(fw, x.type == TYPE_INTEGER ? COST_SIMPLE_FUNCTION : COST_INT);
    return x.type == TYPE_INTEGER ? x : (Value){.type = x.type, .real = bcd_truncate(x.real)};
}

static Value value_int(Firmware *fw, Value x)
{
    Value whole = value_fix(fw, x);
    if (x.type == TYPE_INTEGER || !bcd_is_negative(x.real) || whole.real.bits == x.real.bits)
        return whole;
    if (x.type == TYPE_SINGLE && bcd_is_zero(whole.real))
        return value_integer(-1);
    return value_double(bcd_floor(x.real));
}

Value value_rnd(Firmware *fw, Value x)
{
    Bcd argument = value_convert(fw, x, TYPE_DOUBLE).real;
    fw_charge(fw, COST_RND);
    Bcd state = value_load(fw, TYPE_DOUBLE, RNDX).real;
    Bcd result = bcd_random(argument, &state);
    value_store(fw, RNDX, value_double(state));
    return value_double(result);
}

static Value apply(Firmware *fw, BcdFunction *function, unsigned cost, Value x)
{
    MathStatus status = MATH_OK;
    Bcd result = function(value_convert(fw, x, TYPE_DOUBLE).real, &status);
    basic_check(fw, status);
    fw_charge(fw, cost);
    return value_double(result);
}

Value value_sqr(Firmware *fw, Value x)
{
    return apply(fw, bcd_sqr, COST_SQR, x);
}

Value value_sin(Firmware *fw, Value x)
{
    return apply(fw, bcd_sin, COST_SIN, x);
}

Value value_cos(Firmware *fw, Value x)
{
    return apply(fw, bcd_cos, COST_COS, x);
}

Value value_tan(Firmware *fw, Value x)
{
    return apply(fw, bcd_tan, COST_TAN, x);
}

Value value_atn(Firmware *fw, Value x)
{
    return apply(fw, bcd_atn, COST_ATN, x);
}

Value value_log(Firmware *fw, Value x)
{
    return apply(fw, bcd_log, COST_LOG, x);
}

Value value_exp(Firmware *fw, Value x)
{
    return apply(fw, bcd_exp, COST_EXP, x);
}

Value fn_abs(Firmware *fw)
{
    return value_abs(fw, basic_argument(fw));
}

Value fn_sgn(Firmware *fw)
{
    return value_sgn(fw, basic_argument(fw));
}

Value fn_fix(Firmware *fw)
{
    return value_fix(fw, basic_argument(fw));
}

Value fn_int(Firmware *fw)
{
    return value_int(fw, basic_argument(fw));
}

Value fn_rnd(Firmware *fw)
{
    return value_rnd(fw, basic_argument(fw));
}

Value fn_sqr(Firmware *fw)
{
    return value_sqr(fw, basic_argument(fw));
}

Value fn_sin(Firmware *fw)
{
    return value_sin(fw, basic_argument(fw));
}

Value fn_cos(Firmware *fw)
{
    return value_cos(fw, basic_argument(fw));
}

Value fn_tan(Firmware *fw)
{
    return value_tan(fw, basic_argument(fw));
}

Value fn_atn(Firmware *fw)
{
    return value_atn(fw, basic_argument(fw));
}

Value fn_log(Firmware *fw)
{
    return value_log(fw, basic_argument(fw));
}

Value fn_exp(Firmware *fw)
{
    return value_exp(fw, basic_argument(fw));
}

static Value convert_argument(Firmware *fw, ValueType type)
{
    Value x = basic_argument(fw);
    fw_charge(fw, COST_SIMPLE_FUNCTION);
    return value_convert(fw, x, type);
}

Value fn_cint(Firmware *fw)
{
    return convert_argument(fw, TYPE_INTEGER);
}

Value fn_csng(Firmware *fw)
{
    return convert_argument(fw, TYPE_SINGLE);
}

Value fn_cdbl(Firmware *fw)
{
    return convert_argument(fw, TYPE_DOUBLE);
}
