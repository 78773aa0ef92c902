/* Gives work to the V9938's command engine, through its registers. */
#include "firmware/graphics/engine.h"

#include <stdlib.h>

#include "firmware/bios/vram.h"

static void set_register(Firmware *fw, unsigned number, unsigned value)
{
    vdp_write_register(&fw->machine->vdp, number, (uint8_t)value, fw->machine->now);
}

static void set_pair(Firmware *fw, unsigned first, int x, int y)
{
    set_register(fw, first, (unsigned)x);
    set_register(fw, first + 1, (unsigned)x >> 8);
    set_register(fw, first + 2, (unsigned)y);
    set_register(fw, first + 3, (unsigned)y >> 8);
}

static void start(Firmware *fw, VdpOpcode opcode, Ink ink, uint8_t direction)
{
    set_register(fw, R_COLOUR, ink.colour);
    set_register(fw, R_ARGUMENT, direction);
    set_register(fw, R_COMMAND, (unsigned)opcode << 4 | (ink.operation & OPERATION_MASK));
}

static void start_on_area(Firmware *fw, VdpOpcode opcode, Area area, Ink ink)
{
    vram_await_command(fw);
    set_pair(fw, R_DX, area.corner.x, area.corner.y);
    set_pair(fw, R_NX, area.width, area.height);
    start(fw, opcode, ink, area.direction);
}

void engine_plot(Firmware *fw, Point at, Ink ink)
{
    vram_await_command(fw);
    set_pair(fw, R_DX, at.x, at.y);
    start(fw, VDP_PSET, ink, 0);
}

void engine_line(Firmware *fw, Point from, Point to, Ink ink)
{
    int across = abs(to.x - from.x), down = to.y - from.y;
    uint8_t direction = to.x < from.x ? R45_DIX : 0;
    Area sides = down > across ? (Area){from, down, across, direction | R45_MAJ}
                               : (Area){from, across, down, direction};
    start_on_area(fw, VDP_LINE, sides, ink);
}

void engine_fill(Firmware *fw, Area area, Ink ink)
{
    start_on_area(fw, VDP_LMMV, area, ink);
}

void engine_copy(Firmware *fw, Area source, Point target, uint8_t operation)
{
    vram_await_command(fw);
    set_pair(fw, R_SX, source.corner.x, source.corner.y);
    source.corner = target;
    start_on_area(fw, VDP_LMMM, source, (Ink){0, operation});
}

void engine_start_transfer(Firmware *fw, Area area, Ink first)
{
    start_on_area(fw, VDP_LMMC, area, first);
}

void engine_send(Firmware *fw, uint8_t colour)
{
    set_register(fw, R_COLOUR, colour);
}

void engine_stop(Firmware *fw)
{
    set_register(fw, R_COMMAND, VDP_STOP);
}
