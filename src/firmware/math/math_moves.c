/* The Math-Pack's entries that move numbers between DAC, ARG, memory, the stack and the registers. */
#include "firmware/math/math_pack.h"

#include "firmware/basic/value.h"
#include "firmware/costs.h"
#include "firmware/math/number.h"

/* Copies upwards, and leaves both registers past what was copied. */
static void copy(Firmware *fw, uint16_t *to, uint16_t *from, unsigned count)
{
    fw_charge(fw, COST_MATH_MOVE_BYTE * count);
    while (count-- > 0)
        fw_poke(fw, (*to)++, fw_peek(fw, (*from)++));
}

static void load(Firmware *fw, uint16_t to, unsigned count)
{
    fw->cpu->de = to;
    copy(fw, &fw->cpu->de, &fw->cpu->hl, count);
}

static void store(Firmware *fw, uint16_t from, unsigned count)
{
    fw->cpu->de = from;
    copy(fw, &fw->cpu->hl, &fw->cpu->de, count);
}

/* These two reach under the caller's return address. */
static void push(Firmware *fw, uint16_t from, unsigned count)
{
    uint16_t caller = fw_pop(fw);
    fw->cpu->sp -= count;
    uint16_t to = fw->cpu->sp;
    fw_push(fw, caller);
    copy(fw, &to, &from, count);
}

static void pop(Firmware *fw, uint16_t to)
{
    uint16_t from = fw->cpu->sp + 2;
    copy(fw, &to, &from, NUMBER_DOUBLE);
    uint16_t caller = fw_pop(fw);
    fw->cpu->sp = from;
    fw_push(fw, caller);
}

static unsigned value_size(Firmware *fw)
{
    return fw_peek(fw, VALTYP);
}

static uint16_t value_in_dac(Firmware *fw)
{
    return value_size(fw) == NUMBER_INTEGER ? DAC_WORD : DAC;
}

static uint16_t next_word(Firmware *fw)
{
    fw->cpu->hl += 2;
    return fw_peek16(fw, fw->cpu->hl - 2);
}

static void mam(Firmware *fw)
{
    load(fw, ARG, NUMBER_DOUBLE);
}

static void maf(Firmware *fw)
{
    fw->cpu->hl = DAC;
    mam(fw);
}

static void mov8dh(Firmware *fw)
{
    load(fw, fw->cpu->de, NUMBER_DOUBLE);
}

static void mfm(Firmware *fw)
{
    load(fw, DAC, NUMBER_DOUBLE);
}

static void mfa(Firmware *fw)
{
    fw->cpu->hl = ARG;
    mfm(fw);
}

static void mmf(Firmware *fw)
{
    store(fw, DAC, NUMBER_DOUBLE);
}

static void mov8hd(Firmware *fw)
{
    store(fw, fw->cpu->de, NUMBER_DOUBLE);
}

static void xtf(Firmware *fw)
{
    uint8_t pushed[NUMBER_DOUBLE];
    fw->cpu->hl = fw->cpu->sp + 2;
    fw_read(fw, fw->cpu->hl, pushed, sizeof pushed);
    mmf(fw);
    fw_write(fw, DAC, pushed, sizeof pushed);
}

static void pha(Firmware *fw)
{
    push(fw, ARG, NUMBER_DOUBLE);
}

static void phf(Firmware *fw)
{
    push(fw, DAC, NUMBER_DOUBLE);
}

static void ppa(Firmware *fw)
{
    pop(fw, ARG);
}

static void ppf(Firmware *fw)
{
    pop(fw, DAC);
}

static void pushf(Firmware *fw)
{
    push(fw, DAC, NUMBER_SINGLE);
}

static void movfr(Firmware *fw)
{
    fw_poke16(fw, DAC, fw->cpu->bc);
    fw_poke16(fw, DAC + 2, fw->cpu->de);
}

static void movrf(Firmware *fw)
{
    fw->cpu->bc = fw_peek16(fw, DAC);
    fw->cpu->de = fw_peek16(fw, DAC + 2);
}

static void movrmi(Firmware *fw)
{
    fw->cpu->bc = next_word(fw);
    fw->cpu->de = next_word(fw);
}

static void movrm(Firmware *fw)
{
    fw->cpu->de = next_word(fw);
    fw->cpu->bc = next_word(fw);
}

static void movfm(Firmware *fw)
{
    movrm(fw);
    movfr(fw);
}

static void movmf(Firmware *fw)
{
    store(fw, DAC, NUMBER_SINGLE);
}

static void move(Firmware *fw)
{
    store(fw, fw->cpu->de, NUMBER_SINGLE);
}

static void vmovam(Firmware *fw)
{
    load(fw, ARG, value_size(fw));
}

static void movvfm(Firmware *fw)
{
    load(fw, fw->cpu->de, value_size(fw));
}

static void vmove(Firmware *fw)
{
    store(fw, fw->cpu->de, value_size(fw));
}

static void vmovfm(Firmware *fw)
{
    load(fw, value_in_dac(fw), value_size(fw));
}

static void vmovfa(Firmware *fw)
{
    fw->cpu->hl = ARG;
    vmovfm(fw);
}

static void vmovmf(Firmware *fw)
{
    store(fw, value_in_dac(fw), value_size(fw));
}

static void vmovaf(Firmware *fw)
{
    fw->cpu->hl = ARG;
    vmovmf(fw);
}

void math_moves_install(Firmware *fw)
{
    static const MathEntry entries[] = {
        {0x2C4D, maf},    {0x2C50, mam},    {0x2C53, mov8dh}, {0x2C59, mfa},    {0x2C5C, mfm},
        {0x2C67, mmf},    {0x2C6A, mov8hd}, {0x2C6F, xtf},    {0x2CC7, pha},    {0x2CCC, phf},
        {0x2CDC, ppa},    {0x2CE1, ppf},    {0x2EB1, pushf},  {0x2EBE, movfm},  {0x2EC1, movfr},
        {0x2ECC, movrf},  {0x2ED6, movrmi}, {0x2EDF, movrm},  {0x2EE8, movmf},  {0x2EEB, move},
        {0x2EEF, vmovam}, {0x2EF2, movvfm}, {0x2EF3, vmove},  {0x2F05, vmovfa}, {0x2F08, vmovfm},
        {0x2F0D, vmovaf}, {0x2F10, vmovmf},
    };
    math_bind(fw, entries, sizeof entries / sizeof *entries);
}
