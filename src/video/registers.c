/* What writing a control register does. */
#include "video/registers.h"

#include "video/beam.h"
#include "video/canvas.h"

/* The registers that can change the picture, the sprite flags or the timing, one bit each. */
#define DISPLAY_REGISTERS (((1ULL << R_ADDRESS_HIGH) - 1) | 1ULL << R_ADJUST | 1ULL << R_SCROLL)

uint8_t vdp_register_bits(const Vdp *vdp, unsigned number)
{
    static const uint8_t tms[VDP_REGISTERS] = {0x03, 0xFB, 0x0F, 0xFF, 0x07, 0x7F, 0x07, 0xFF};
    /* clang-format off */
    static const uint8_t v9938[VDP_REGISTERS] = {
        0x7E, 0x7B, 0x7F, 0xFF, 0x3F, 0xFF, 0x3F, 0xFF, 0xFB, 0xBF, 0x07, 0x03,
        0xFF, 0xFF, 0x07, 0x0F, 0x0F, 0xBF, 0xFF, 0xFF, 0x3F, 0x3F, 0x3F, 0xFF,
        [R_SX] = 0xFF, 0x01, 0xFF, 0x03, 0xFF, 0x01, 0xFF, 0x03, 0xFF, 0x03, 0xFF, 0x03, 0xFF, 0x7F, 0xFF,
    };
    /* clang-format on */
    return (vdp_is_tms(vdp) ? tms : v9938)[number % VDP_REGISTERS];
}

VdpMode vdp_decode_mode(const Vdp *vdp)
{
    bool tms = vdp_is_tms(vdp);
    unsigned upper = vdp->registers[R_MODE_0] & (R0_M3 | R0_M4 | R0_M5);
    unsigned lower = vdp->registers[R_MODE_1] & (R1_M1 | R1_M2);
    enum { M1 = R1_M1 << 8, M2 = R1_M2 << 8, M3 = R0_M3, M4 = R0_M4, M5 = R0_M5 };
    switch (lower << 8 | upper) {
    case 0:
        return VDP_GRAPHIC_1;
    case M1:
        return VDP_TEXT_1;
    case M2:
        return VDP_MULTICOLOUR;
    case M3:
        return VDP_GRAPHIC_2;
    case M3 | M1:
        return tms ? VDP_TEXT_1_BANKED : VDP_NO_TEXT_MODE;
    case M3 | M2:
        return tms ? VDP_MULTICOLOUR_BANKED : VDP_NO_MODE;
    case M4:
        return VDP_GRAPHIC_3;
    case M4 | M1:
        return VDP_TEXT_2;
    case M4 | M3:
        return VDP_GRAPHIC_4;
    case M5:
        return VDP_GRAPHIC_5;
    case M5 | M3:
        return VDP_GRAPHIC_6;
    case M5 | M4 | M3:
        return VDP_GRAPHIC_7;
    default:
        return tms ? VDP_STRIPES : VDP_NO_MODE;
    }
}

static void write_display_register(Vdp *vdp, unsigned number, uint8_t value, uint64_t now)
{
    /* Writing R#13 restarts the blinking even with the same value. */
    if (vdp->registers[number] == value && number != R_BLINK_PERIODS)
        return;
    beam_scan(vdp, now);
    canvas_touch(vdp);
    vdp->registers[number] = value;
    vdp->mode = vdp_decode_mode(vdp);
    if (!vdp_in_bitmap_mode(vdp))
        command_stop(vdp);
    if (!(vdp->registers[R_MODE_0] & R0_IE1))
        vdp->line_flag = false;
    if (number == R_BLINK_PERIODS)
        beam_restart_blinking(vdp);
    beam_plan(vdp, now);
}

void vdp_write_register(Vdp *vdp, unsigned number, uint8_t value, uint64_t now)
{
    number %= vdp_is_tms(vdp) ? R_BACKDROP + 1 : VDP_REGISTERS;
    value &= vdp_register_bits(vdp, number);
    beam_run(vdp, now);
    if (DISPLAY_REGISTERS >> number & 1) {
        write_display_register(vdp, number, value, now);
        return;
    }
    vdp->registers[number] = value;
    switch (number) {
    case R_PALETTE_NUMBER:
        vdp->palette_latched = false;
        break;
    case R_INTERRUPT_LINE:
        beam_plan(vdp, now);
        break;
    case R_COLOUR:
        if (vdp->command.opcode != VDP_STOP)
            beam_scan_if_due(vdp, now);
        command_colour_used(vdp);
        break;
    case R_COMMAND:
        beam_scan_if_due(vdp, now);
        command_start(vdp, now);
        break;
    default:
        break;
    }
}
