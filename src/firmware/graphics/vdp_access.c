/* BASIC's direct ways to the VDP: VDP(), BASE(), VPEEK and VPOKE. */
#include "firmware/basic/statements.h"
#include "firmware/bios/screen.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"
#include "firmware/program/tokens.h"

/* The numbers in VDP(n). The MSX1 gave 8 to the status, so later registers are one higher than on
 * the chip. */
enum {
    NUMBER_LAST_STATUS = -9,
    NUMBER_STATUS = 8,
    NUMBER_LAST_CONTROL = 24,
    NUMBER_FIRST_COMMAND = 33,
    NUMBER_LAST_COMMAND = 47,
};

enum { UPPER_64K = 0x10000, TILE_TABLE_ALIGNMENT = 0x2000 };

static int number_argument(Firmware *fw)
{
    return basic_to_integer(fw, basic_argument(fw));
}

static bool is_control_register(Firmware *fw, int number)
{
    return number >= 0 && number != NUMBER_STATUS &&
           number <= (fw->msx2 ? NUMBER_LAST_CONTROL : NUMBER_STATUS);
}

static unsigned chip_register(int number)
{
    return (unsigned)(number > NUMBER_STATUS ? number - 1 : number);
}

void stmt_vdp(Firmware *fw)
{
    int number = number_argument(fw);
    bool is_command = fw->msx2 && number >= NUMBER_FIRST_COMMAND && number <= NUMBER_LAST_COMMAND;
    basic_require(fw, is_command || is_control_register(fw, number));
    basic_expect(fw, TOKEN_EQUAL);
    vram_set_register(fw, chip_register(number), basic_eval_byte(fw));
    fw_charge(fw, COST_VDP_WRITE);
}

Value fn_vdp(Firmware *fw)
{
    int number = number_argument(fw);
    fw_charge(fw, COST_VDP_READ);
    if (number == NUMBER_STATUS)
        return value_integer(fw_peek(fw, STATFL));
    if (fw->msx2 && number < 0 && number >= NUMBER_LAST_STATUS)
        return value_integer(vram_status(fw, (unsigned)-number));
    basic_require(fw, is_control_register(fw, number));
    return value_integer(vram_register(fw, chip_register(number)));
}

static unsigned base_argument(Firmware *fw, int last_mode)
{
    int number = number_argument(fw);
    basic_require(fw, number >= 0 && number / SCREEN_TABLES <= last_mode);
    return (unsigned)number;
}

static unsigned table_alignment(unsigned mode, ScreenTable table)
{
    static const unsigned alignments[SCREEN_TABLES] = {0x400, 0x40, 0x800, 0x80, 0x800};
    bool covers_screen = mode == 2 && (table == TABLE_COLOURS || table == TABLE_PATTERNS);
    return covers_screen ? TILE_TABLE_ALIGNMENT : alignments[table];
}

void stmt_base(Firmware *fw)
{
    unsigned number = base_argument(fw, SCREEN_LAST_MSX1), mode = number / SCREEN_TABLES;
    basic_expect(fw, TOKEN_EQUAL);
    uint16_t address = basic_eval_address(fw);
    basic_require(fw,
                  address < VDP_BANK_SIZE && address % table_alignment(mode, number % SCREEN_TABLES) == 0);
    fw_poke16(fw, (uint16_t)(TXTNAM + 2 * number), address);
    if (mode == fw_peek(fw, SCRMOD)) {
        screen_set_tables(fw, mode);
        screen_set_registers(fw, mode);
    }
    fw_charge(fw, COST_BASE);
}

Value fn_base(Firmware *fw)
{
    unsigned number = base_argument(fw, fw->msx2 ? SCREEN_LAST : SCREEN_LAST_MSX1);
    fw_charge(fw, COST_BASE);
    return value_single(bcd_from_integer(screen_table(fw, number / SCREEN_TABLES, number % SCREEN_TABLES)));
}

/* An address counts from the active page, and wraps within that page's 64K. */
static uint32_t vram_address(Firmware *fw, Value value)
{
    uint16_t offset = value_to_address(fw, value);
    basic_require(fw, fw->msx2 || offset < VDP_BANK_SIZE);
    uint32_t page = vram_in_active_page(fw, 0);
    return (page & UPPER_64K) | (uint16_t)(page + offset);
}

void stmt_vpoke(Firmware *fw)
{
    uint32_t address = vram_address(fw, basic_eval(fw));
    basic_expect(fw, ',');
    vram_write(fw, address, basic_eval_byte(fw));
    fw_charge(fw, COST_VPOKE);
}

Value fn_vpeek(Firmware *fw)
{
    uint32_t address = vram_address(fw, basic_argument(fw));
    fw_charge(fw, COST_VPEEK);
    return value_integer(vram_read(fw, address));
}
