/* The VDP in a save state. */
#include "video/beam.h"
#include "video/canvas.h"
#include "video/registers.h"

enum { MAX_UNITS = 1024 };

static void serialize_registers(Vdp *vdp, StateIo *io)
{
    state_bytes(io, vdp->registers, sizeof vdp->registers);
    for (unsigned number = 0; number < VDP_REGISTERS; number++)
        vdp->registers[number] &= vdp_register_bits(vdp, number);
    vdp->mode = vdp_decode_mode(vdp);
    for (unsigned colour = 0; colour < VDP_COLOURS; colour++) {
        state_u16(io, &vdp->palette[colour]);
        vdp->palette[colour] &= VDP_PALETTE_BITS;
    }
    STATE_RANGED(io, vdp->address, 0, VDP_BANK_MASK);
    state_u8(io, &vdp->read_ahead);
    state_u8(io, &vdp->latch);
    state_bool(io, &vdp->control_latched);
    state_bool(io, &vdp->palette_latched);
    state_u8(io, &vdp->status);
    state_bool(io, &vdp->line_flag);
    state_u16(io, &vdp->collision_x);
    state_u16(io, &vdp->collision_y);
}

static void serialize_beam(Vdp *vdp, StateIo *io)
{
    VdpBeam *beam = &vdp->beam;
    state_u64(io, &beam->frame_start);
    state_u64(io, &beam->frames);
    STATE_RANGED(io, beam->lines, VDP_LINES_60_HZ, VDP_LINES_50_HZ);
    STATE_RANGED(io, beam->top, 0, beam->lines - VDP_SHORT_HEIGHT);
    STATE_RANGED(io, beam->bottom, beam->top + VDP_SHORT_HEIGHT, VDP_LINES_50_HZ);
    STATE_RANGED(io, beam->rows_checked, 0, VDP_TALL_HEIGHT + 1);
    state_u8(io, &beam->blink_frames);
    state_bool(io, &beam->blink);
    state_bool(io, &beam->odd_field);
    state_bool(io, &beam->retraced);
}

static void serialize_command(Vdp *vdp, StateIo *io)
{
    VdpCommand *command = &vdp->command;
    state_u64(io, &command->clock);
    STATE_RANGED(io, command->opcode, VDP_STOP, VDP_HMMC);
    state_u16(io, &command->source_x);
    state_u16(io, &command->target_x);
    STATE_RANGED(io, command->units_left, 0, MAX_UNITS);
    state_u16(io, &command->error);
    state_bool(io, &command->working);
    state_bool(io, &command->transfer_ready);
    state_bool(io, &command->colour_fresh);
    state_bool(io, &command->border_found);
}

void vdp_serialize(Vdp *vdp, StateIo *io, uint64_t now)
{
    if (!io->loading)
        vdp_sync(vdp, now);
    state_begin_block(io, "VDP ", 1);
    serialize_registers(vdp, io);
    serialize_beam(vdp, io);
    serialize_command(vdp, io);
    state_bytes(io, vdp->vram, vdp->vram_size);
    state_require(io, now - vdp->beam.frame_start < vdp_frame_cycles(vdp), "the VDP's frame is out of step");
    state_require(io, command_is_possible(vdp, now), "the VDP's command is impossible");
    state_end_block(io);
    if (io->loading && state_ok(io)) {
        beam_plan(vdp, now);
        vdp_watch(vdp, vdp->canvas, now);
    }
}
