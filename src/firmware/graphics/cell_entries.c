/* The ROM entries that move, read and colour the current cell. Both ROMs have them, for every mode. */
#include "firmware/bios/install.h"
#include "firmware/bios/vram.h"
#include "firmware/costs.h"
#include "firmware/graphics/arguments.h"
#include "firmware/graphics/entries.h"
#include "firmware/graphics/paint.h"

static void move(Firmware *fw, int dx, int dy)
{
    Canvas canvas = canvas_open(fw);
    Point cell = canvas_cursor(&canvas);
    canvas_set_cursor(&canvas, (Point){cell.x + dx, cell.y + dy});
    fw_charge(fw, COST_CELL_MOVE);
}

/* Sets carry instead of leaving the screen. */
static void try_move(Firmware *fw, int dx, int dy)
{
    Canvas canvas = canvas_open(fw);
    Point cell = canvas_cursor(&canvas);
    int side = 1 << canvas.cell_shift;
    bool stays_on = canvas_holds(&canvas, (Point){(cell.x + dx) * side, (cell.y + dy) * side});
    if (stays_on)
        move(fw, dx, dy);
    fw_set_flags(fw, Z80_CARRY, !stays_on);
}

static void rightc(Firmware *fw)
{
    move(fw, 1, 0);
}

static void leftc(Firmware *fw)
{
    move(fw, -1, 0);
}

static void upc(Firmware *fw)
{
    move(fw, 0, -1);
}

static void downc(Firmware *fw)
{
    move(fw, 0, 1);
}

static void tright(Firmware *fw)
{
    try_move(fw, 1, 0);
}

static void tleftc(Firmware *fw)
{
    try_move(fw, -1, 0);
}

static void tupc(Firmware *fw)
{
    try_move(fw, 0, -1);
}

static void tdownc(Firmware *fw)
{
    try_move(fw, 0, 1);
}

static Point point_in_registers(const Firmware *fw)
{
    return (Point){(int16_t)fw->cpu->bc, (int16_t)fw->cpu->de};
}

static void scalxy(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    Point dot = point_in_registers(fw), cell = canvas_cell(&canvas, dot);
    fw->cpu->bc = (uint16_t)cell.x;
    fw->cpu->de = (uint16_t)cell.y;
    fw_set_flags(fw, Z80_CARRY, canvas_holds(&canvas, dot));
    fw_charge(fw, COST_CELL_MOVE);
}

static void mapxyc(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    canvas_set_cursor(&canvas, point_in_registers(fw));
    fw_charge(fw, COST_CELL_MOVE);
}

static void fetchc(Firmware *fw)
{
    fw->cpu->hl = fw_peek16(fw, CLOC);
    fw->cpu->a = fw_peek(fw, CMASK);
}

static void storec(Firmware *fw)
{
    fw_poke16(fw, CLOC, fw->cpu->hl);
    fw_poke(fw, CMASK, fw->cpu->a);
}

static void setatr(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    bool is_colour = fw->cpu->a <= canvas_last_colour(&canvas);
    if (is_colour)
        fw_poke(fw, ATRBYT, fw->cpu->a);
    fw_set_flags(fw, Z80_CARRY, !is_colour);
}

/* For the entries that reach VRAM, which all leave interrupts on. */
static Canvas settled_canvas(Firmware *fw)
{
    fw_enable_interrupts(fw);
    fw_charge(fw, COST_CELL_ACCESS);
    vram_await_command(fw);
    return canvas_open(fw);
}

static void readc(Firmware *fw)
{
    Canvas canvas = settled_canvas(fw);
    fw->cpu->a = canvas_read(&canvas, canvas_cursor(&canvas));
}

static void setc(Firmware *fw)
{
    Canvas canvas = settled_canvas(fw);
    canvas_plot(&canvas, canvas_cursor(&canvas), current_ink(fw));
}

static void nsetcx(Firmware *fw)
{
    Canvas canvas = settled_canvas(fw);
    canvas_run(&canvas, canvas_cursor(&canvas), fw->cpu->hl, fw_peek(fw, ATRBYT));
    fw_charge(fw, (uint64_t)canvas.costs->fill_cell * fw->cpu->hl);
}

static void pntini(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    fw_set_flags(fw, Z80_CARRY, !paint_set_border(&canvas, fw->cpu->a));
}

/* Leaves the run's length in HL, and C non-zero if any of it lacked the colour in ATRBYT. */
static int measure_run(const Canvas *canvas, Point from, int step)
{
    bool unpainted = false;
    int length = paint_measure(canvas, from, step, &unpainted);
    canvas->fw->cpu->hl = (uint16_t)length;
    canvas->fw->cpu->c = unpainted;
    return length;
}

/* Passes up to DE cells of border, leaving what is left of DE and noting the place in CSAVEA and CSAVEM.
 * Then it goes rightwards to the next border, painting on the way unless B is 0. */
static void scanr(Firmware *fw)
{
    Canvas canvas = settled_canvas(fw);
    Point cell = canvas_cursor(&canvas);
    int last = (canvas.width >> canvas.cell_shift) - 1;
    for (; paint_is_border(&canvas, cell); cell.x++) {
        if (fw->cpu->de <= 1 || cell.x >= last) {
            fw->cpu->de = fw->cpu->hl = fw->cpu->c = 0;
            return;
        }
        fw->cpu->de--;
    }
    canvas_set_cursor(&canvas, cell);
    fw_poke16(fw, CSAVEA, fw_peek16(fw, CLOC));
    fw_poke(fw, CSAVEM, fw_peek(fw, CMASK));
    int length = measure_run(&canvas, cell, 1);
    if (fw->cpu->b != 0 || canvas.kind != CANVAS_TILES)
        paint_fill(&canvas, cell, length);
    canvas_set_cursor(&canvas, (Point){cell.x + length < last ? cell.x + length : last, cell.y});
}

/* Paints the cells to the left of the current one as far as the border, and stays on the last. */
static void scanl(Firmware *fw)
{
    Canvas canvas = settled_canvas(fw);
    Point cell = canvas_cursor(&canvas);
    int length = measure_run(&canvas, (Point){cell.x - 1, cell.y}, -1);
    cell.x -= length;
    paint_fill(&canvas, cell, length);
    canvas_set_cursor(&canvas, cell);
}

void cell_entries_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_RIGHTC, SUB_RIGHTC, rightc}, {BIOS_LEFTC, SUB_LEFTC, leftc},
        {BIOS_UPC, SUB_UPC, upc},          {BIOS_TUPC, SUB_TUPC, tupc},
        {BIOS_DOWNC, SUB_DOWNC, downc},    {BIOS_TDOWNC, SUB_TDOWNC, tdownc},
        {BIOS_SCALXY, SUB_SCALXY, scalxy}, {BIOS_MAPXYC, SUB_MAPXYC, mapxyc},
        {BIOS_FETCHC, NO_ENTRY, fetchc},   {BIOS_STOREC, NO_ENTRY, storec},
        {BIOS_SETATR, SUB_SETATR, setatr}, {BIOS_READC, SUB_READC, readc},
        {BIOS_SETC, SUB_SETC, setc},       {BIOS_NSETCX, NO_ENTRY, nsetcx},
        {BIOS_PNTINI, NO_ENTRY, pntini},   {BIOS_SCANR, SUB_SCANR, scanr},
        {BIOS_SCANL, SUB_SCANL, scanl},    {NO_ENTRY, SUB_TRIGHT, tright},
        {NO_ENTRY, SUB_TLEFTC, tleftc},    {0},
    };
    bios_bind(fw, entries);
}
