/* The work area as a cartridge finds it. Whatever is not named here starts as 0. */
#include "firmware/basic/basic.h"
#include "firmware/bios/console.h"
#include "firmware/bios/controllers.h"
#include "firmware/bios/font.h"
#include "firmware/bios/region.h"
#include "firmware/bios/settings.h"
#include "firmware/bios/slots.h"
#include "firmware/bios/startup.h"
#include "firmware/bios/window.h"

enum { USR_COUNT = 10, JIS_KANA = 0x40, WIDE_COLOURS = 0x0800 };

typedef struct {
    uint16_t address, value;
} Default;

static const Default bytes[] = {
    {LINL40, DEFAULT_WIDTH},
    {LINL32, 29},
    {CRTCNT, WINDOW_ROWS},
    {TRGFLG, TRIGGERS_RELEASED},
    {MAXUPD, OPCODE_JP},
    {MINUPD, OPCODE_JP},
    {FRCNEW, 0xFF},
    {SCNCNT, 1},
    {REPCNT, 50},
    {ENDPRG, ':'},
    {KBFMIN, ':'},
    {BUFMIN, ','},
    {FNKSWI, 1},
};

static const Default words[] = {
    {TXTCGP, 0x0800}, {T32NAM, 0x1800},      {T32COL, 0x2000},          {T32ATR, 0x1B00}, {T32PAT, 0x3800},
    {GRPNAM, 0x1800}, {GRPCOL, 0x2000},      {GRPATR, 0x1B00},          {GRPPAT, 0x3800}, {MLTNAM, 0x0800},
    {MLTATR, 0x1B00}, {MLTPAT, 0x3800},      {PUTPNT, KEYBUF},          {GETPNT, KEYBUF}, {ASPCT1, 0x0100},
    {ASPCT2, 0x0100}, {CURLIN, DIRECT_LINE}, {CGPNT + 1, FONT_ADDRESS}, {HIMEM, RDPRIM},
};

/* For 1200 baud and for 2400. */
static const uint8_t tape_timings[] = {83, 92, 38, 45, 15, 37, 45, 14, 22, 31};

static uint8_t vram_size_bits(const Firmware *fw)
{
    enum { VRAM_16K = 0x00, VRAM_64K = 0x02, VRAM_128K = 0x04 };
    uint32_t size = fw->machine->vdp.vram_size;
    if (size == VDP_VRAM_MAX)
        return VRAM_128K;
    return size == VDP_VRAM_MAX / 2 ? VRAM_64K : VRAM_16K;
}

void startup_fill_work_area(Firmware *fw)
{
    fw_fill(fw, RDPRIM, 0, SLOT_REGISTER - RDPRIM);
    fw_fill(fw, H_KEYI, OPCODE_RET, EXTBIO - H_KEYI);
    fw_fill(fw, OLDKEY, 0xFF, MATRIX_ROWS);
    fw_fill(fw, NEWKEY, 0xFF, MATRIX_ROWS);
    for (size_t i = 0; i < sizeof bytes / sizeof *bytes; i++)
        fw_poke(fw, bytes[i].address, (uint8_t)bytes[i].value);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        fw_poke16(fw, words[i].address, words[i].value);
    for (unsigned i = 0; i < USR_COUNT; i++)
        fw_poke16(fw, (uint16_t)(USRTAB + 2 * i), BASIC_ILLEGAL_CALL);
    fw_write(fw, CS120, tape_timings, sizeof tape_timings);
    slot_lay_primitives(fw);
    function_keys_reset(fw);
    if (region_is_japanese(fw))
        fw_poke(fw, KANAMD, JIS_KANA);
    if (fw->msx2) {
        fw_poke16(fw, TXTCOL, WIDE_COLOURS);
        fw_poke(fw, MODE, vram_size_bits(fw));
    }
}
