/* The VDP as the CPU meets it: reset, the four ports and the status registers. */
#include "video/vdp.h"

#include <string.h>

#include "formats/bus.h"
#include "video/beam.h"
#include "video/canvas.h"
#include "video/vram.h"

/* The unused bits of a coordinate's second status register. */
enum { X_HIGH_ONES = 0xFE, Y_HIGH_ONES = 0xFC };

void vdp_init(Vdp *vdp, VdpChip chip, uint32_t vram_size, uint64_t now)
{
    memset(vdp, 0, sizeof *vdp);
    vdp->chip = chip;
    vdp->vram_size = vram_size;
    vdp->vram_mask = vram_mask_for(vram_size);
    memset(vdp->vram + vram_size, OPEN_BUS, VDP_VRAM_MAX - vram_size);
    vdp_reset(vdp, now);
}

void vdp_reset(Vdp *vdp, uint64_t now)
{
    static const uint16_t palette[VDP_COLOURS] = {0x000, 0x000, 0x611, 0x733, 0x117, 0x327, 0x151, 0x627,
                                                  0x171, 0x373, 0x661, 0x664, 0x411, 0x265, 0x555, 0x777};
    memcpy(vdp->palette, palette, sizeof palette);
    memset(vdp->registers, 0, sizeof vdp->registers);
    vdp->mode = vdp_decode_mode(vdp);
    vdp->command = (VdpCommand){0};
    vdp->address = vdp->collision_x = vdp->collision_y = 0;
    vdp->read_ahead = vdp->latch = vdp->status = 0;
    vdp->control_latched = vdp->palette_latched = vdp->line_flag = false;
    beam_reset(vdp, now);
    canvas_touch(vdp);
}

bool vdp_irq(const Vdp *vdp)
{
    return vdp->line_flag || (vdp->status & S0_F && vdp->registers[R_MODE_1] & R1_IE0);
}

void vdp_sync(Vdp *vdp, uint64_t now)
{
    beam_run(vdp, now);
    beam_scan_if_due(vdp, now);
}

uint64_t vdp_busy_until(Vdp *vdp, uint64_t now)
{
    beam_run(vdp, now);
    return vdp->command.working ? command_earliest_end(vdp) : now;
}

uint8_t vdp_peek(const Vdp *vdp, uint32_t address)
{
    return vram_read(vdp, address);
}

void vdp_poke(Vdp *vdp, uint32_t address, uint8_t value, uint64_t now)
{
    uint32_t index = vram_index(vdp, address);
    beam_run(vdp, now);
    if (vdp->vram[index] == value || index >= vdp->vram_size)
        return;
    beam_scan_if_due(vdp, now);
    canvas_touch(vdp);
    vdp->vram[index] = value;
}

static uint32_t full_address(const Vdp *vdp)
{
    return (uint32_t)vdp->registers[R_ADDRESS_HIGH] << VDP_BANK_BITS | vdp->address;
}

/* The address of the CPU's next access to VRAM, which then steps. */
static uint32_t take_address(Vdp *vdp, uint64_t now)
{
    uint8_t *high = &vdp->registers[R_ADDRESS_HIGH];
    uint32_t address = full_address(vdp);
    vdp->address = (vdp->address + 1) & VDP_BANK_MASK;
    if (vdp->address == 0 && vdp->registers[R_MODE_0] & (R0_M4 | R0_M5))
        *high = (*high + 1) % (VDP_VRAM_MAX >> VDP_BANK_BITS);
    beam_run(vdp, now);
    if (vdp->command.working)
        command_yield_slot(vdp, now, beam_load(vdp, now));
    return address;
}

static bool expansion_ram_selected(const Vdp *vdp)
{
    return vdp->registers[R_ARGUMENT] & R45_MXC;
}

static void fetch_ahead(Vdp *vdp, uint64_t now)
{
    uint32_t address = take_address(vdp, now);
    vdp->read_ahead = expansion_ram_selected(vdp) ? OPEN_BUS : vram_read(vdp, address);
}

static void write_data(Vdp *vdp, uint8_t value, uint64_t now)
{
    uint32_t address = take_address(vdp, now);
    if (!expansion_ram_selected(vdp))
        vdp_poke(vdp, address, value, now);
    vdp->read_ahead = value;
    vdp->control_latched = false;
}

/* Where the next `count` accesses go, stepping the address past them. NULL, with nothing done, unless they
 * are side by side in VRAM and disturb no command. */
static uint8_t *take_span(Vdp *vdp, size_t count, uint64_t now)
{
    uint32_t address = full_address(vdp);
    beam_run(vdp, now);
    if (count == 0 || vdp->address + count > VDP_BANK_MASK || address + count > vdp->vram_size ||
        vdp->command.working || vram_is_interleaved(vdp) || expansion_ram_selected(vdp))
        return NULL;
    vdp->address = (uint16_t)(vdp->address + count);
    vdp->control_latched = false;
    return vdp->vram + address;
}

void vdp_write_bytes(Vdp *vdp, const uint8_t *bytes, size_t count, uint64_t now)
{
    uint8_t *span = take_span(vdp, count, now);
    if (!span) {
        for (size_t i = 0; i < count; i++)
            write_data(vdp, bytes[i], now);
        return;
    }
    vdp->read_ahead = bytes[count - 1];
    if (memcmp(span, bytes, count) == 0)
        return;
    beam_scan_if_due(vdp, now);
    canvas_touch(vdp);
    memcpy(span, bytes, count);
}

void vdp_read_bytes(Vdp *vdp, uint8_t *bytes, size_t count, uint64_t now)
{
    const uint8_t *span = take_span(vdp, count, now);
    if (!span) {
        for (size_t i = 0; i < count; i++)
            bytes[i] = vdp_read(vdp, VDP_PORT_DATA, now);
        return;
    }
    bytes[0] = vdp->read_ahead;
    memcpy(bytes + 1, span, count - 1);
    vdp->read_ahead = span[count - 1];
}

static void write_control(Vdp *vdp, uint8_t value, uint64_t now)
{
    bool tms = vdp_is_tms(vdp);
    vdp->control_latched = !vdp->control_latched;
    if (vdp->control_latched) {
        vdp->latch = value;
        if (tms) /* it has no latch but the address itself */
            vdp->address = (vdp->address & 0xFF00) | value;
        return;
    }
    if (tms || !(value & CONTROL_REGISTER))
        vdp->address = (value << 8 | vdp->latch) & VDP_BANK_MASK;
    if (!(value & (CONTROL_REGISTER | CONTROL_WRITE)))
        fetch_ahead(vdp, now);
    else if (value & CONTROL_REGISTER && (tms || !(value & CONTROL_WRITE)))
        vdp_write_register(vdp, value & CONTROL_NUMBER, vdp->latch, now);
}

static void write_palette(Vdp *vdp, uint8_t value, uint64_t now)
{
    vdp->palette_latched = !vdp->palette_latched;
    if (vdp->palette_latched) {
        vdp->latch = value;
        return;
    }
    uint8_t *number = &vdp->registers[R_PALETTE_NUMBER];
    uint16_t colour = (value << 8 | vdp->latch) & VDP_PALETTE_BITS;
    if (vdp->palette[*number] != colour) {
        vdp_sync(vdp, now);
        canvas_touch(vdp);
        vdp->palette[*number] = colour;
    }
    *number = (*number + 1) % VDP_COLOURS;
}

static void write_indirect(Vdp *vdp, uint8_t value, uint64_t now)
{
    uint8_t pointer = vdp->registers[R_INDIRECT_NUMBER];
    vdp->latch = value;
    vdp_write_register(vdp, pointer & CONTROL_NUMBER, value, now);
    if (!(pointer & R17_AII))
        vdp->registers[R_INDIRECT_NUMBER] = (pointer + 1) & CONTROL_NUMBER;
}

void vdp_write(Vdp *vdp, unsigned port, uint8_t value, uint64_t now)
{
    port %= VDP_PORTS;
    if (port == VDP_PORT_DATA)
        write_data(vdp, value, now);
    else if (port == VDP_PORT_CONTROL)
        write_control(vdp, value, now);
    else if (vdp_is_tms(vdp))
        return;
    else if (port == VDP_PORT_PALETTE)
        write_palette(vdp, value, now);
    else
        write_indirect(vdp, value, now);
}

static uint8_t read_status_0(Vdp *vdp, uint64_t now)
{
    beam_scan_if_due(vdp, now);
    uint8_t status = vdp->status;
    vdp->status &= S0_NUMBER;
    return status;
}

static uint8_t read_status_1(Vdp *vdp, uint64_t now)
{
    bool flag = vdp->registers[R_MODE_0] & R0_IE1 ? vdp->line_flag : beam_on_interrupt_line(vdp, now);
    vdp->line_flag = false;
    return flag ? S1_FH : 0;
}

static uint8_t read_status_2(const Vdp *vdp, uint64_t now)
{
    const VdpCommand *command = &vdp->command;
    return S2_ONES | beam_status(vdp, now) | (command->opcode != VDP_STOP ? S2_CE : 0) |
           (command->border_found ? S2_BD : 0) | (command->transfer_ready ? S2_TR : 0);
}

static uint8_t read_collision(Vdp *vdp, unsigned number, uint64_t now)
{
    beam_scan_if_due(vdp, now);
    uint8_t parts[] = {vdp->collision_x & 0xFF, vdp->collision_x >> 8 | X_HIGH_ONES, vdp->collision_y & 0xFF,
                       vdp->collision_y >> 8 | Y_HIGH_ONES};
    if (number == S_COLLISION_Y)
        vdp->collision_x = vdp->collision_y = 0;
    return parts[number - S_COLLISION_X];
}

static uint8_t read_colour(Vdp *vdp, uint64_t now)
{
    beam_scan_if_due(vdp, now);
    uint8_t colour = vdp->registers[R_COLOUR];
    command_colour_used(vdp);
    return colour;
}

uint8_t vdp_read_status(Vdp *vdp, unsigned number, uint64_t now)
{
    beam_run(vdp, now);
    switch (number) {
    case 0:
        return read_status_0(vdp, now);
    case 1:
        return read_status_1(vdp, now);
    case 2:
        return read_status_2(vdp, now);
    case S_COLLISION_X:
    case S_COLLISION_X + 1:
    case S_COLLISION_Y:
    case S_COLLISION_Y + 1:
        return read_collision(vdp, number, now);
    case S_COLOUR:
        return read_colour(vdp, now);
    case S_BORDER_X:
        return vdp->command.source_x & 0xFF;
    case S_BORDER_X + 1:
        return vdp->command.source_x >> 8 | X_HIGH_ONES;
    default:
        return OPEN_BUS;
    }
}

uint8_t vdp_read(Vdp *vdp, unsigned port, uint64_t now)
{
    port %= VDP_PORTS;
    if (port > VDP_PORT_CONTROL)
        return OPEN_BUS;
    vdp->control_latched = false;
    if (port == VDP_PORT_CONTROL)
        return vdp_read_status(vdp, vdp->registers[R_STATUS_NUMBER], now);
    uint8_t value = vdp->read_ahead;
    fetch_ahead(vdp, now);
    return value;
}
