/* The ROM entries that draw whole figures and characters. */
#include "firmware/graphics/entries.h"

#include "firmware/bios/install.h"
#include "firmware/graphics/arguments.h"
#include "firmware/graphics/lettering.h"
#include "firmware/graphics/lines.h"

static void grpprt(Firmware *fw)
{
    fw_enable_interrupts(fw);
    graphics_print(fw, fw->cpu->a);
}

static void gtaspc(Firmware *fw)
{
    fw->cpu->de = fw_peek16(fw, ASPCT1);
    fw->cpu->hl = fw_peek16(fw, ASPCT2);
}

/* From (BC, DE) to (GXPOS, GYPOS). */
static void draw_figure(Firmware *fw, Figure *figure)
{
    Canvas canvas = canvas_open(fw);
    Point from = {(int16_t)fw->cpu->bc, (int16_t)fw->cpu->de};
    Point to = {(int16_t)fw_peek16(fw, GXPOS), (int16_t)fw_peek16(fw, GYPOS)};
    fw_enable_interrupts(fw);
    figure(&canvas, from, to, current_ink(fw));
}

static void dogrph(Firmware *fw)
{
    draw_figure(fw, draw_line);
}

static void nvbxln(Firmware *fw)
{
    draw_figure(fw, draw_box);
}

static void nvbxfl(Firmware *fw)
{
    draw_figure(fw, draw_filled_box);
}

static void knjprt(Firmware *fw)
{
    Canvas canvas = canvas_open(fw);
    fw_enable_interrupts(fw);
    if (canvas.kind == CANVAS_BITMAP && fw->cpu->a <= KANJI_ODD_ROWS)
        draw_kanji(&canvas, fw->cpu->bc, (Ink){fw_peek(fw, FORCLR), fw_peek(fw, LOGOPR)}, fw->cpu->a);
}

void graphics_install(Firmware *fw)
{
    static const BiosEntry entries[] = {
        {BIOS_GRPPRT, SUB_GRPPRT, grpprt},
        {BIOS_GTASPC, NO_ENTRY, gtaspc},
        {NO_ENTRY, SUB_DOGRPH, dogrph},
        {NO_ENTRY, SUB_NVBXLN, nvbxln},
        {NO_ENTRY, SUB_NVBXFL, nvbxfl},
        {NO_ENTRY, SUB_KNJPRT, knjprt},
        {0},
    };
    bios_bind(fw, entries);
    cell_entries_install(fw);
    block_entries_install(fw);
}
