/* The V9938's commands. Each is a series of units, dots or bytes, and a unit takes the average time that it
 * must wait for VRAM with what the beam is doing; so any number of them can be done in one go. */
#include "video/command.h"

#include "formats/bus.h"
#include "video/bitmap.h"
#include "video/canvas.h"
#include "video/pace.h"

enum { X_MASK = 0x1FF, Y_MASK = BITMAP_ROWS - 1 };

typedef struct {
    bool block, bytes, reads, writes, transfer;
} Kind;

static const Kind kinds[] = {
    [VDP_POINT] = {.reads = true},
    [VDP_PSET] = {.writes = true},
    [VDP_SRCH] = {.reads = true},
    [VDP_LINE] = {.writes = true},
    [VDP_LMMV] = {.block = true, .writes = true},
    [VDP_LMMM] = {.block = true, .reads = true, .writes = true},
    [VDP_LMCM] = {.block = true, .reads = true, .transfer = true},
    [VDP_LMMC] = {.block = true, .writes = true, .transfer = true},
    [VDP_HMMV] = {.block = true, .bytes = true, .writes = true},
    [VDP_HMMM] = {.block = true, .bytes = true, .reads = true, .writes = true},
    [VDP_YMMM] = {.block = true, .bytes = true, .reads = true, .writes = true},
    [VDP_HMMC] = {.block = true, .bytes = true, .writes = true, .transfer = true},
};

static const Kind *kind_of(const Vdp *vdp)
{
    return &kinds[vdp->command.opcode];
}

static unsigned smaller(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

static unsigned operand(const Vdp *vdp, unsigned pair)
{
    return read_le16(vdp->registers + pair);
}

static void set_y_operand(Vdp *vdp, unsigned pair, unsigned value)
{
    write_le(vdp->registers + pair, value & Y_MASK, 2);
}

static bool argument(const Vdp *vdp, uint8_t bit)
{
    return vdp->registers[R_ARGUMENT] & bit;
}

/* Steps are unsigned, and wrap to go left or up. */
static unsigned x_step(const Vdp *vdp)
{
    return argument(vdp, R45_DIX) ? -1U : 1U;
}

static void step_y(Vdp *vdp, unsigned pair)
{
    set_y_operand(vdp, pair, operand(vdp, pair) + (argument(vdp, R45_DIY) ? -1U : 1U));
}

static unsigned logic(const Vdp *vdp)
{
    return kind_of(vdp)->bytes ? LOGIC_IMP : vdp->registers[R_COMMAND] & LOGIC_BITS;
}

static uint8_t read_source(const Vdp *vdp, const Bitmap *bitmap, unsigned x)
{
    return argument(vdp, R45_MXS) ? bitmap->unit_mask : bitmap_get(bitmap, x, operand(vdp, R_SY));
}

void command_stop(Vdp *vdp)
{
    vdp->command.opcode = VDP_STOP;
    vdp->command.working = false;
}

/* ---- Blocks ---- */

static unsigned units_to_edge(const Vdp *vdp, unsigned x, unsigned width)
{
    return x >= width ? 1 : argument(vdp, R45_DIX) ? x + 1 : width - x;
}

typedef struct {
    unsigned source_x, target_x, units;
} BlockRow;

static BlockRow measure_row(const Vdp *vdp)
{
    const Kind *kind = kind_of(vdp);
    bool vertical = vdp->command.opcode == VDP_YMMM;
    unsigned shift = kind->bytes ? bitmap_dot_shift(vdp) : 0;
    unsigned width = bitmap_width(vdp, kind->bytes);
    BlockRow row = {operand(vdp, vertical ? R_DX : R_SX) >> shift, operand(vdp, R_DX) >> shift,
                    vertical ? 0 : operand(vdp, R_NX) >> shift};
    if (row.units == 0)
        row.units = width;
    if (kind->reads)
        row.units = smaller(row.units, units_to_edge(vdp, row.source_x, width));
    if (kind->writes)
        row.units = smaller(row.units, units_to_edge(vdp, row.target_x, width));
    return row;
}

static void begin_row(Vdp *vdp)
{
    BlockRow row = measure_row(vdp);
    if (kind_of(vdp)->reads)
        vdp->command.source_x = (uint16_t)row.source_x;
    vdp->command.target_x = (uint16_t)row.target_x;
    vdp->command.units_left = (uint16_t)row.units;
}

/* The present row included. Going up stops at row 0; going down wraps. */
static unsigned rows_left(const Vdp *vdp)
{
    unsigned rows = ((operand(vdp, R_NY) - 1) & Y_MASK) + 1;
    if (argument(vdp, R45_DIY) && kind_of(vdp)->reads)
        rows = smaller(rows, operand(vdp, R_SY) + 1);
    if (argument(vdp, R45_DIY) && kind_of(vdp)->writes)
        rows = smaller(rows, operand(vdp, R_DY) + 1);
    return rows;
}

static void end_row(Vdp *vdp)
{
    bool last = rows_left(vdp) == 1;
    if (kind_of(vdp)->reads)
        step_y(vdp, R_SY);
    if (kind_of(vdp)->writes)
        step_y(vdp, R_DY);
    set_y_operand(vdp, R_NY, operand(vdp, R_NY) - 1);
    if (last)
        command_stop(vdp);
    else
        begin_row(vdp);
}

static void write_units(Vdp *vdp, unsigned count)
{
    const Kind *kind = kind_of(vdp);
    const Bitmap bitmap = bitmap_of(vdp, kind->bytes);
    unsigned from = vdp->command.source_x, to = vdp->command.target_x, step = x_step(vdp);
    unsigned source_y = operand(vdp, R_SY), target_y = operand(vdp, R_DY), operation = logic(vdp);
    bool copies = kind->reads && !(argument(vdp, R45_MXS) && vdp->command.opcode != VDP_YMMM);
    uint8_t colour = kind->reads ? OPEN_BUS : vdp->registers[R_COLOUR];
    if (kind->bytes) {
        for (; count > 0; count--, from += step, to += step) {
            uint32_t index = bitmap_index(&bitmap, to, target_y);
            if (index < bitmap.size)
                bitmap.vram[index] = copies ? bitmap.vram[bitmap_index(&bitmap, from, source_y)] : colour;
        }
    } else {
        for (; count > 0; count--, from += step, to += step)
            bitmap_put(&bitmap, to, target_y, copies ? bitmap_get(&bitmap, from, source_y) : colour,
                       operation);
    }
    canvas_touch(vdp);
}

/* True if that ended the row. */
static bool pass_units(Vdp *vdp, unsigned count)
{
    VdpCommand *command = &vdp->command;
    if (kind_of(vdp)->reads)
        command->source_x = (command->source_x + count * x_step(vdp)) & X_MASK;
    command->target_x = (command->target_x + count * x_step(vdp)) & X_MASK;
    command->units_left -= count;
    if (command->units_left > 0)
        return false;
    end_row(vdp);
    return true;
}

static void run_block(Vdp *vdp, uint64_t limit, Pace pace)
{
    VdpCommand *command = &vdp->command;
    while (command->working && command->clock <= limit) {
        unsigned count = command->units_left;
        if (command->clock + (count - 1) * pace.unit > limit)
            count = (unsigned)(limit - command->clock) / pace.unit + 1;
        write_units(vdp, count);
        command->clock += count * pace.unit;
        if (pass_units(vdp, count))
            command->clock += pace.turn;
    }
}

/* The CPU is never quicker than the chip, so each unit is dealt with at once. */
static void transfer_unit(Vdp *vdp)
{
    if (kind_of(vdp)->writes) {
        write_units(vdp, 1);
    } else {
        Bitmap bitmap = bitmap_of(vdp, false);
        vdp->registers[R_COLOUR] = read_source(vdp, &bitmap, vdp->command.source_x);
    }
    vdp->command.colour_fresh = false;
    pass_units(vdp, 1);
}

/* ---- Lines and single dots ---- */

static void run_line(Vdp *vdp, uint64_t limit, Pace pace)
{
    VdpCommand *command = &vdp->command;
    const Bitmap bitmap = bitmap_of(vdp, false);
    unsigned long_side = operand(vdp, R_NX), short_side = operand(vdp, R_NY), operation = logic(vdp);
    bool steep = argument(vdp, R45_MAJ);
    while (command->working && command->clock <= limit) {
        bitmap_put(&bitmap, command->target_x, operand(vdp, R_DY), vdp->registers[R_COLOUR], operation);
        bool turns = command->error < short_side;
        command->error = (command->error + (turns ? long_side : 0) - short_side) & Y_MASK;
        command->clock += pace.unit + (turns ? pace.turn : 0U);
        if (!steep || turns)
            command->target_x = (uint16_t)(command->target_x + x_step(vdp));
        if (--command->units_left == 0 || command->target_x & bitmap.width)
            command_stop(vdp);
        if (steep || (turns && command->working))
            step_y(vdp, R_DY);
    }
    canvas_touch(vdp);
}

static void run_search(Vdp *vdp, uint64_t limit, Pace pace)
{
    VdpCommand *command = &vdp->command;
    const Bitmap bitmap = bitmap_of(vdp, false);
    uint8_t colour = vdp->registers[R_COLOUR] & bitmap.unit_mask;
    for (; command->working && command->clock <= limit; command->clock += pace.unit) {
        bool found = (read_source(vdp, &bitmap, command->source_x) == colour) != argument(vdp, R45_EQ);
        if (!found)
            command->source_x = (uint16_t)(command->source_x + x_step(vdp));
        if (found || command->source_x & bitmap.width) {
            command->border_found = found;
            command_stop(vdp);
        }
    }
}

static void do_single_dot(Vdp *vdp)
{
    const Bitmap bitmap = bitmap_of(vdp, false);
    if (vdp->command.opcode == VDP_POINT) {
        vdp->registers[R_COLOUR] = read_source(vdp, &bitmap, operand(vdp, R_SX));
    } else {
        bitmap_put(&bitmap, operand(vdp, R_DX), operand(vdp, R_DY), vdp->registers[R_COLOUR], logic(vdp));
        canvas_touch(vdp);
    }
    command_stop(vdp);
}

/* ---- The engine ---- */

void command_start(Vdp *vdp, uint64_t now)
{
    VdpCommand *command = &vdp->command;
    command_stop(vdp);
    if (!vdp_in_bitmap_mode(vdp) || vdp->registers[R_COMMAND] >> 4 < VDP_POINT)
        return;
    command->opcode = vdp->registers[R_COMMAND] >> 4;
    command->clock = now * PACE_SCALE;
    command->working = !kind_of(vdp)->transfer;
    if (kind_of(vdp)->block) {
        begin_row(vdp);
    } else if (command->opcode == VDP_LINE) {
        command->target_x = (uint16_t)operand(vdp, R_DX);
        command->units_left = (uint16_t)(operand(vdp, R_NX) + 1);
        command->error = (operand(vdp, R_NX) - 1) >> 1 & Y_MASK;
    } else if (command->opcode == VDP_SRCH) {
        command->source_x = (uint16_t)operand(vdp, R_SX);
    } else {
        do_single_dot(vdp);
    }
    if (kind_of(vdp)->transfer) {
        command->transfer_ready = true;
        if (command->colour_fresh || command->opcode == VDP_LMCM)
            transfer_unit(vdp);
    }
}

void command_run(Vdp *vdp, uint64_t until, VdpLoad load)
{
    uint64_t limit = until * PACE_SCALE;
    if (!vdp->command.working || vdp->command.clock > limit)
        return;
    Pace pace = pace_of(vdp->command.opcode, load);
    if (vdp->command.opcode == VDP_LINE)
        run_line(vdp, limit, pace);
    else if (vdp->command.opcode == VDP_SRCH)
        run_search(vdp, limit, pace);
    else
        run_block(vdp, limit, pace);
}

void command_colour_used(Vdp *vdp)
{
    vdp->command.colour_fresh = true;
    if (vdp->command.opcode == VDP_STOP)
        vdp->command.transfer_ready = false;
    else if (kind_of(vdp)->transfer)
        transfer_unit(vdp);
}

void command_yield_slot(Vdp *vdp, uint64_t now, VdpLoad load)
{
    /* However many accesses come at once, they cannot take slots that lie far ahead. */
    if (command_due(vdp) < now + VDP_LINE_CYCLES)
        vdp->command.clock += pace_of(vdp->command.opcode, load).yield;
}

static uint64_t cycles_rounded_up(uint64_t clock)
{
    return (clock + PACE_SCALE - 1) / PACE_SCALE;
}

uint64_t command_due(const Vdp *vdp)
{
    return cycles_rounded_up(vdp->command.clock);
}

uint64_t command_earliest_end(const Vdp *vdp)
{
    const VdpCommand *command = &vdp->command;
    unsigned units = 1;
    if (kind_of(vdp)->block) {
        units = command->units_left + (rows_left(vdp) - 1) * measure_row(vdp).units;
    } else if (command->opcode == VDP_LINE) {
        units = smaller(command->units_left, units_to_edge(vdp, command->target_x, bitmap_width(vdp, false)));
    }
    return cycles_rounded_up(command->clock +
                             (uint64_t)(units - 1) * pace_of(command->opcode, VDP_LOAD_BLANK).unit);
}

bool command_may_write(const Vdp *vdp, uint32_t address, uint32_t size)
{
    if (!kind_of(vdp)->writes)
        return false;
    unsigned shift = bitmap_row_shift(vdp);
    unsigned rows = kind_of(vdp)->block ? rows_left(vdp) : vdp->command.units_left;
    unsigned top = argument(vdp, R45_DIY) ? operand(vdp, R_DY) - (rows - 1) : operand(vdp, R_DY);
    uint32_t start = top << shift, length = rows << shift;
    /* A small VRAM repeats, so addresses are compared within its size. */
    return (address - start) % vdp->vram_size < length || (start - address) % vdp->vram_size < size;
}

bool command_is_possible(const Vdp *vdp, uint64_t now)
{
    const VdpCommand *command = &vdp->command;
    if (command->opcode == VDP_STOP)
        return !command->working;
    if (!vdp_in_bitmap_mode(vdp) || command->opcode < VDP_SRCH || command->working == kind_of(vdp)->transfer)
        return false;
    return (command->units_left > 0 || command->opcode == VDP_SRCH) &&
           (!command->working || command_due(vdp) - now < vdp_frame_cycles(vdp));
}
