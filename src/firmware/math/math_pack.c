/* The Math-Pack: BASIC's arithmetic at its documented addresses, for machine code. Operands are in DAC and
 * ARG or in registers, and errors are BASIC's. The entries that only move bytes are in math_moves.c. */
#include "firmware/math/math_pack.h"

#include "firmware/basic/basic.h"
#include "firmware/basic/numeric.h"
#include "firmware/math/number_text.h"
#include "firmware/math/using.h"

enum { PUFOUT_FORMATTED = 0x80, FBUFFR_SIZE = 43, LONGEST_NUMBER = 256 };

static Value double_at(Firmware *fw, uint16_t address)
{
    return value_load(fw, TYPE_DOUBLE, address);
}

static Value number_in_dac(Firmware *fw)
{
    Value value = value_from_dac(fw);
    value_require_number(fw, value);
    return value;
}

static Value single_in_registers(const Z80 *cpu)
{
    const uint8_t bytes[] = {cpu->c, cpu->b, cpu->e, cpu->d};
    return value_single(bcd_load_single(bytes));
}

static void give(Firmware *fw, Value value)
{
    value_to_dac(fw, value);
    if (value.type == TYPE_INTEGER)
        fw->cpu->hl = (uint16_t)value.integer;
}

static void give_sign(Firmware *fw, int sign)
{
    fw->cpu->a = (uint8_t)sign;
    fw_set_flags(fw, Z80_ZERO, sign == 0);
    fw_set_flags(fw, Z80_CARRY | Z80_SIGN, sign < 0);
}

static void give_text(Firmware *fw, const char *text, size_t length)
{
    fw->cpu->hl = FBUFFR + 1;
    fw_write(fw, fw->cpu->hl, text, length < FBUFFR_SIZE - 1 ? length + 1 : FBUFFR_SIZE - 1);
}

/* VALTYP is left alone. */
static void operate_on_doubles(Firmware *fw, uint8_t token)
{
    value_store(fw, DAC, value_operate(fw, token, double_at(fw, DAC), double_at(fw, ARG)));
}

static void decadd(Firmware *fw)
{
    operate_on_doubles(fw, TOKEN_PLUS);
}

static void decsub(Firmware *fw)
{
    value_store(fw, ARG, value_negate(fw, double_at(fw, ARG)));
    decadd(fw);
}

static void decmul(Firmware *fw)
{
    operate_on_doubles(fw, TOKEN_TIMES);
}

static void decdiv(Firmware *fw)
{
    operate_on_doubles(fw, TOKEN_DIVIDE);
}

/* DAC holds a sign and exponent, and sixteen digits. */
static void round_dac(Firmware *fw, Bcd (*round)(bool, int, uint64_t, MathStatus *))
{
    Bcd x = double_at(fw, DAC).real;
    MathStatus status = MATH_OK;
    x = round(bcd_is_negative(x), bcd_exponent(x), double_at(fw, DAC + 1).real.bits, &status);
    basic_check(fw, status);
    fw_charge(fw, COST_CHANGE_PRECISION);
    value_store(fw, DAC, value_double(x));
}

static void decnrm(Firmware *fw)
{
    round_dac(fw, bcd_normalize);
}

static void decrou(Firmware *fw)
{
    round_dac(fw, bcd_round);
}

#define DOUBLE_FUNCTION(name)                                                                                \
    static void pack_##name(Firmware *fw)                                                                    \
    {                                                                                                        \
        give(fw, value_##name(fw, double_at(fw, DAC)));                                                      \
    }

DOUBLE_FUNCTION(cos)
DOUBLE_FUNCTION(sin)
DOUBLE_FUNCTION(tan)
DOUBLE_FUNCTION(atn)
DOUBLE_FUNCTION(log)
DOUBLE_FUNCTION(sqr)
DOUBLE_FUNCTION(exp)
DOUBLE_FUNCTION(rnd)

static void sign(Firmware *fw)
{
    give_sign(fw, bcd_sign(double_at(fw, DAC).real));
}

static void absfn(Firmware *fw)
{
    give(fw, value_abs(fw, value_from_dac(fw)));
}

static void neg(Firmware *fw)
{
    value_store(fw, DAC, value_negate(fw, double_at(fw, DAC)));
}

static void sgn(Firmware *fw)
{
    give(fw, value_sgn(fw, value_from_dac(fw)));
}

static void fcomp(Firmware *fw)
{
    give_sign(fw, value_compare(fw, value_load(fw, TYPE_SINGLE, DAC), single_in_registers(fw->cpu)));
}

static void icomp(Firmware *fw)
{
    int16_t left = (int16_t)fw->cpu->de, right = (int16_t)fw->cpu->hl;
    give_sign(fw, (left < right) - (left > right));
}

static void xdcomp(Firmware *fw)
{
    give_sign(fw, value_compare(fw, double_at(fw, DAC), double_at(fw, ARG)));
}

static void frcint(Firmware *fw)
{
    give(fw, value_convert(fw, value_from_dac(fw), TYPE_INTEGER));
}

static void frcsng(Firmware *fw)
{
    give(fw, value_convert(fw, value_from_dac(fw), TYPE_SINGLE));
}

static void frcdbl(Firmware *fw)
{
    give(fw, value_convert(fw, value_from_dac(fw), TYPE_DOUBLE));
}

static void fixer(Firmware *fw)
{
    give(fw, value_fix(fw, value_from_dac(fw)));
}

static void umult(Firmware *fw)
{
    uint32_t product = (uint32_t)fw->cpu->bc * fw->cpu->de;
    if (product > UINT16_MAX)
        basic_error(fw, ERR_SUBSCRIPT);
    fw_charge(fw, COST_INTEGER_ADD);
    fw->cpu->de = (uint16_t)product;
}

static void operate_on_integers(Firmware *fw, uint8_t token)
{
    give(fw,
         value_operate(fw, token, value_integer((int16_t)fw->cpu->de), value_integer((int16_t)fw->cpu->hl)));
}

static void isub(Firmware *fw)
{
    operate_on_integers(fw, TOKEN_MINUS);
}

static void iadd(Firmware *fw)
{
    operate_on_integers(fw, TOKEN_PLUS);
}

static void imult(Firmware *fw)
{
    operate_on_integers(fw, TOKEN_TIMES);
}

static void idiv(Firmware *fw)
{
    operate_on_integers(fw, TOKEN_BACKSLASH);
}

static void imod(Firmware *fw)
{
    operate_on_integers(fw, TOKEN_MOD);
}

static void intexp(Firmware *fw)
{
    operate_on_integers(fw, TOKEN_POWER);
}

static void sngexp(Firmware *fw)
{
    give(fw, value_operate(fw, TOKEN_POWER, single_in_registers(fw->cpu), value_load(fw, TYPE_SINGLE, DAC)));
}

static void dblexp(Firmware *fw)
{
    give(fw, value_operate(fw, TOKEN_POWER, double_at(fw, DAC), double_at(fw, ARG)));
}

/* B is the digits after the point, C is FFh if there is no point, and D is all the digits. */
static void count_digits(Z80 *cpu, const uint8_t *text, size_t size)
{
    cpu->b = cpu->d = 0;
    cpu->c = UINT8_MAX;
    for (size_t i = 0; i < size && text[i] <= '9'; i++) {
        cpu->c = text[i] == '.' ? 0 : cpu->c;
        cpu->d += text[i] >= '0';
        cpu->b += text[i] >= '0' && cpu->c == 0;
    }
}

static void fin(Firmware *fw)
{
    uint8_t text[LONGEST_NUMBER];
    uint16_t start = fw->cpu->hl;
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = i == 0 || text[i - 1] != 0 ? fw_peek(fw, (uint16_t)(start + i)) : 0;
    size_t used;
    MathStatus status = MATH_OK;
    Number number = number_parse(text, sizeof text, &used, &status);
    basic_check(fw, status);
    fw_charge(fw, COST_TEXT_TO_NUMBER_CHAR * used);
    value_to_dac(fw, value_from_number(number));
    count_digits(fw->cpu, text, used);
    fw->cpu->hl = (uint16_t)(start + used);
}

static void fout(Firmware *fw)
{
    Value value = value_double(number_to_real(value_to_number(number_in_dac(fw))));
    char text[NUMBER_TEXT_SIZE];
    fw_charge(fw, COST_NUMBER_TO_TEXT);
    value_to_dac(fw, value);
    give_text(fw, text, number_format(value_to_number(value), text));
}

static void pufout(Firmware *fw)
{
    if (!(fw->cpu->a & PUFOUT_FORMATTED)) {
        fout(fw);
        return;
    }
    UsingField field = {.kind = USING_NUMBER, .flags = fw->cpu->a, .before = fw->cpu->b, .after = fw->cpu->c};
    char text[USING_TEXT_SIZE];
    MathStatus status = MATH_OK;
    size_t length = using_format(&field, number_to_real(value_to_number(number_in_dac(fw))), text, &status);
    basic_check(fw, status);
    fw_charge(fw, COST_USING_FIELD);
    give_text(fw, text, length);
}

static void give_digits(Firmware *fw, unsigned base)
{
    char text[NUMBER_TEXT_SIZE];
    size_t length = number_format_word(value_to_address(fw, value_from_dac(fw)), base, text);
    fw_charge(fw, COST_RADIX_TO_TEXT);
    give_text(fw, text, length);
}

static void foutb(Firmware *fw)
{
    give_digits(fw, 2);
}

static void fouto(Firmware *fw)
{
    give_digits(fw, 8);
}

static void fouth(Firmware *fw)
{
    give_digits(fw, 16);
}

void math_install(Firmware *fw)
{
    static const MathEntry entries[] = {
        {0x268C, decsub},   {0x269A, decadd},   {0x26FA, decnrm},   {0x273C, decrou},   {0x27E6, decmul},
        {0x289F, decdiv},   {0x2993, pack_cos}, {0x29AC, pack_sin}, {0x29FB, pack_tan}, {0x2A14, pack_atn},
        {0x2A72, pack_log}, {0x2AFF, pack_sqr}, {0x2B4A, pack_exp}, {0x2BDF, pack_rnd}, {0x2E71, sign},
        {0x2E82, absfn},    {0x2E8D, neg},      {0x2E97, sgn},      {0x2F21, fcomp},    {0x2F4D, icomp},
        {0x2F5C, xdcomp},   {0x2F8A, frcint},   {0x2FB2, frcsng},   {0x303A, frcdbl},   {0x30BE, fixer},
        {0x314A, umult},    {0x3167, isub},     {0x3172, iadd},     {0x3193, imult},    {0x31E6, idiv},
        {0x323A, imod},     {0x3299, fin},      {0x3425, fout},     {0x3426, pufout},   {0x371A, foutb},
        {0x371E, fouto},    {0x3722, fouth},    {0x37C8, sngexp},   {0x37D7, dblexp},   {0x383F, intexp},
    };
    math_bind(fw, entries, sizeof entries / sizeof *entries);
    math_moves_install(fw);
}
