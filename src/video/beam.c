/* Frames, lines and interrupts, and the order in which commands, sprite checks and drawing catch up. */
#include "video/beam.h"

#include "formats/bus.h"
#include "video/canvas.h"
#include "video/registers.h"
#include "video/sprites.h"

/* Lines, from vertical sync, with R#18 at rest. */
enum {
    TOP_60_HZ = 32, /* of a picture of 212 rows; one of 192 is centred in it */
    TOP_50_HZ = 59,
    LINE_COUNTER_RESET = 15, /* up to here R#19 is still compared with the rows of the frame before */
};

/* Within a line. The VDP's clock ticks six times in a Z80 cycle, and four times in a dot. */
enum {
    CYCLE_TICKS = 6,
    DOT_TICKS = 4,
    LEFT_BORDER_CYCLE = 34, /* where F and VR change */
    MID_ROW_CYCLE = 128,    /* a row is drawn whole, as things stand here */
    RIGHT_BORDER_TICK = 1282,
    TEXT_RIGHT_BORDER_TICK = 1254,
    HR_CYCLES = 52,
    TEXT_HR_CYCLES = 68,
    FH_CYCLES = 48,
    TEXT_FH_CYCLES = 53,
};

enum { BLINK_UNIT_FRAMES = 10 };

static uint64_t line_time(const VdpBeam *beam, unsigned line, unsigned cycle)
{
    return beam->frame_start + line * VDP_LINE_CYCLES + cycle;
}

static uint64_t frame_end(const VdpBeam *beam)
{
    return line_time(beam, beam->lines, 0);
}

static uint64_t picture_start(const VdpBeam *beam)
{
    return line_time(beam, beam->top, LEFT_BORDER_CYCLE);
}

static uint64_t picture_end(const VdpBeam *beam)
{
    return line_time(beam, beam->bottom, LEFT_BORDER_CYCLE);
}

static unsigned right_border_cycle(const Vdp *vdp)
{
    int tick = vdp_in_text_mode(vdp) ? TEXT_RIGHT_BORDER_TICK : RIGHT_BORDER_TICK;
    return (unsigned)(tick + vdp_adjust_x(vdp) * DOT_TICKS + CYCLE_TICKS - 1) / CYCLE_TICKS;
}

/* When, in this frame, the row that R#19 names ends. */
static uint64_t line_match_time(const Vdp *vdp)
{
    const VdpBeam *beam = &vdp->beam;
    unsigned line = beam->top + (uint8_t)(vdp->registers[R_INTERRUPT_LINE] - vdp->registers[R_SCROLL]);
    if (line >= beam->lines) {
        line -= beam->lines;
        if ((int)line >= LINE_COUNTER_RESET + vdp_adjust_y(vdp))
            return NEVER;
    }
    return line_time(beam, line, right_border_cycle(vdp));
}

static void place_top(Vdp *vdp)
{
    int top = vdp->beam.lines == VDP_LINES_50_HZ ? TOP_50_HZ : TOP_60_HZ;
    vdp->beam.top = (uint16_t)(top + (VDP_TALL_HEIGHT - (int)vdp_height(vdp)) / 2 + vdp_adjust_y(vdp));
}

/* Going from 212 rows to 192 between those two misses the end of the picture: the frame then has no F. */
static void place_bottom(Vdp *vdp, uint64_t now)
{
    VdpBeam *beam = &vdp->beam;
    beam->bottom = (uint16_t)(beam->top + vdp_height(vdp));
    if (picture_end(beam) <= now)
        beam->bottom = beam->lines;
}

static void plan_next_event(Vdp *vdp)
{
    const VdpBeam *beam = &vdp->beam;
    vdp->next_event = earlier(frame_end(beam), beam->line_interrupt);
    if (!beam->retraced)
        vdp->next_event = earlier(vdp->next_event, picture_end(beam));
}

void beam_plan(Vdp *vdp, uint64_t now)
{
    VdpBeam *beam = &vdp->beam;
    if (now < picture_start(beam))
        place_top(vdp);
    if (!beam->retraced) {
        place_bottom(vdp, now);
        beam->next_scan = now;
    }
    uint64_t match = vdp->registers[R_MODE_0] & R0_IE1 ? line_match_time(vdp) : NEVER;
    beam->line_interrupt = match > now ? match : NEVER;
    plan_next_event(vdp);
}

static void begin_blink_phase(Vdp *vdp, bool blink)
{
    unsigned on = vdp->registers[R_BLINK_PERIODS] >> 4, off = vdp->registers[R_BLINK_PERIODS] & 0x0F;
    vdp->beam.blink = blink;
    vdp->beam.blink_frames = on && off ? (blink ? on : off) * BLINK_UNIT_FRAMES : 0;
    canvas_touch(vdp);
}

void beam_restart_blinking(Vdp *vdp)
{
    begin_blink_phase(vdp, vdp->registers[R_BLINK_PERIODS] >> 4);
}

static void begin_frame(Vdp *vdp, uint64_t now)
{
    VdpBeam *beam = &vdp->beam;
    bool is_50_hz = vdp->chip == VDP_TMS9929A || vdp->registers[R_MODE_3] & R9_NT;
    beam->frame_start = now;
    beam->lines = is_50_hz ? VDP_LINES_50_HZ : VDP_LINES_60_HZ;
    beam->rows_checked = 0;
    beam->retraced = false;
    beam->odd_field = !beam->odd_field;
    beam_plan(vdp, now);
    if (vdp->canvas)
        canvas_begin_frame(vdp);
    if (beam->blink_frames && --beam->blink_frames == 0)
        begin_blink_phase(vdp, !beam->blink);
}

void beam_reset(Vdp *vdp, uint64_t now)
{
    vdp->beam = (VdpBeam){.frames = vdp->beam.frames};
    begin_frame(vdp, now);
}

static unsigned picture_rows(const VdpBeam *beam)
{
    return (unsigned)earlier(beam->bottom - beam->top, VDP_TALL_HEIGHT);
}

/* How many rows, up to `most`, have reached `cycle` by `now`. Brings next_scan forward to the one after. */
static unsigned rows_due(VdpBeam *beam, unsigned cycle, unsigned most, uint64_t now)
{
    uint64_t first = line_time(beam, beam->top, cycle);
    unsigned rows = now < first ? 0 : (unsigned)earlier((now - first) / VDP_LINE_CYCLES + 1, most);
    if (rows < most)
        beam->next_scan = earlier(beam->next_scan, first + rows * VDP_LINE_CYCLES);
    return rows;
}

void beam_scan(Vdp *vdp, uint64_t now)
{
    VdpBeam *beam = &vdp->beam;
    beam->next_scan = NEVER;
    if (beam->retraced)
        return;
    /* Sprites are found a line ahead, so those of the row below the picture are checked too. */
    unsigned rows = rows_due(beam, LEFT_BORDER_CYCLE, picture_rows(beam) + 1, now);
    if (rows > beam->rows_checked) {
        sprites_check(vdp, beam->rows_checked, rows);
        beam->rows_checked = (uint16_t)rows;
    }
    if (vdp->canvas)
        canvas_draw(vdp, rows_due(beam, MID_ROW_CYCLE, picture_rows(beam), now));
}

static void end_picture(Vdp *vdp, uint64_t now)
{
    beam_scan(vdp, now);
    vdp->beam.retraced = true;
    vdp->beam.frames++;
    if (vdp->canvas)
        canvas_end_picture(vdp, picture_rows(&vdp->beam));
}

static void handle_event(Vdp *vdp, uint64_t now)
{
    VdpBeam *beam = &vdp->beam;
    if (now >= beam->line_interrupt) {
        vdp->line_flag = true;
        beam->line_interrupt = NEVER;
    }
    if (!beam->retraced && now >= picture_end(beam)) {
        end_picture(vdp, now);
        vdp->status |= S0_F;
    }
    if (now >= frame_end(beam)) {
        if (!beam->retraced)
            end_picture(vdp, now);
        begin_frame(vdp, now);
    }
    plan_next_event(vdp);
}

VdpLoad beam_load(const Vdp *vdp, uint64_t now)
{
    if (vdp->beam.retraced || now < picture_start(&vdp->beam) || !vdp_displaying(vdp))
        return VDP_LOAD_BLANK;
    return vdp->registers[R_MODE_2] & R8_SPD ? VDP_LOAD_PICTURE : VDP_LOAD_SPRITES;
}

/* Runs the command up to a time that is no later than the next event. */
static void run_command(Vdp *vdp, uint64_t until)
{
    VdpBeam *beam = &vdp->beam;
    if (command_due(vdp) > until)
        return;
    if (!beam->retraced) {
        command_run(vdp, earlier(until, picture_start(beam)), VDP_LOAD_BLANK);
        /* Where the rows could tell, the command and the beam take turns. */
        if (vdp->canvas || sprites_at_risk(vdp)) {
            while (vdp->command.working && beam->next_scan <= until) {
                uint64_t turn = beam->next_scan;
                command_run(vdp, turn, beam_load(vdp, turn));
                beam_scan(vdp, turn);
            }
        }
    }
    command_run(vdp, until, beam_load(vdp, until));
}

void beam_catch_up(Vdp *vdp, uint64_t now)
{
    for (;;) {
        uint64_t until = earlier(now, vdp->next_event);
        if (vdp->command.working)
            run_command(vdp, until);
        if (until < vdp->next_event)
            return;
        handle_event(vdp, until);
    }
}

uint8_t beam_status(const Vdp *vdp, uint64_t now)
{
    const VdpBeam *beam = &vdp->beam;
    unsigned cycle = (unsigned)(now - beam->frame_start);
    unsigned since_border = (cycle + VDP_LINE_CYCLES - right_border_cycle(vdp)) % VDP_LINE_CYCLES;
    bool horizontal = since_border < (vdp_in_text_mode(vdp) ? TEXT_HR_CYCLES : HR_CYCLES);
    bool vertical = now + VDP_LINE_CYCLES < picture_start(beam) ||
                    now >= line_time(beam, beam->top + vdp_height(vdp), LEFT_BORDER_CYCLE);
    return (horizontal ? S2_HR : 0) | (vertical ? S2_VR : 0) | (beam->odd_field ? S2_EO : 0);
}

bool beam_on_interrupt_line(const Vdp *vdp, uint64_t now)
{
    uint64_t match = line_match_time(vdp);
    return now >= match && now - match < (vdp_in_text_mode(vdp) ? TEXT_FH_CYCLES : FH_CYCLES);
}

uint64_t vdp_next_retrace(const Vdp *vdp)
{
    return picture_end(&vdp->beam) + (vdp->beam.retraced ? vdp_frame_cycles(vdp) : 0);
}
