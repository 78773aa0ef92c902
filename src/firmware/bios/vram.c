/* VRAM and the VDP's registers, reached through its ports. */
#include "firmware/bios/vram.h"

#include <string.h>

#include "firmware/bios/screen.h"

static void send_control(Firmware *fw, unsigned first, unsigned second)
{
    fw_out(fw, PORT_VDP_CONTROL, first);
    fw_out(fw, PORT_VDP_CONTROL, second);
}

static uint16_t copy_of(unsigned number)
{
    return (uint16_t)(number < MSX1_REGISTERS ? RG0SAV + number : RG8SAV + number - MSX1_REGISTERS);
}

void vram_set_register(Firmware *fw, unsigned number, uint8_t value)
{
    send_control(fw, value, number | CONTROL_REGISTER);
    if (number < (fw->msx2 ? REGISTERS_WITH_COPIES : MSX1_REGISTERS))
        fw_poke(fw, copy_of(number), value);
}

uint8_t vram_register(Firmware *fw, unsigned number)
{
    return fw_peek(fw, copy_of(number));
}

void vram_change_register(Firmware *fw, unsigned number, uint8_t mask, uint8_t bits)
{
    vram_set_register(fw, number, (vram_register(fw, number) & ~mask) | (bits & mask));
}

uint8_t vram_status(Firmware *fw, unsigned number)
{
    if (!fw->msx2)
        return fw_in(fw, PORT_VDP_CONTROL);
    send_control(fw, number, R_STATUS_NUMBER | CONTROL_REGISTER);
    uint8_t status = fw_in(fw, PORT_VDP_CONTROL);
    send_control(fw, 0, R_STATUS_NUMBER | CONTROL_REGISTER);
    return status;
}

uint32_t vram_in_active_page(Firmware *fw, uint16_t offset)
{
    uint8_t mode = fw_peek(fw, SCRMOD);
    if (mode < SCREEN_FIRST_BITMAP)
        return offset;
    return (fw_peek(fw, ACPAGE) * screen_page_size(mode) + offset) % VDP_VRAM_MAX;
}

static void seek(Firmware *fw, uint32_t address, unsigned direction)
{
    if (fw->msx2)
        send_control(fw, address % VDP_VRAM_MAX >> VDP_BANK_BITS, R_ADDRESS_HIGH | CONTROL_REGISTER);
    send_control(fw, address, (address & VDP_BANK_MASK) >> 8 | direction);
}

void vram_seek_read(Firmware *fw, uint32_t address)
{
    seek(fw, address, 0);
}

void vram_seek_write(Firmware *fw, uint32_t address)
{
    seek(fw, address, CONTROL_WRITE);
}

uint8_t vram_read(Firmware *fw, uint32_t address)
{
    vram_seek_read(fw, address);
    return fw_in(fw, PORT_VDP_DATA);
}

void vram_write(Firmware *fw, uint32_t address, uint8_t value)
{
    vram_seek_write(fw, address);
    fw_out(fw, PORT_VDP_DATA, value);
}

void vram_send(Firmware *fw, const uint8_t *bytes, size_t length)
{
    vdp_write_bytes(&fw->machine->vdp, bytes, length, fw->machine->now);
}

void vram_fill(Firmware *fw, uint32_t address, size_t length, uint8_t value)
{
    uint8_t piece[VRAM_PIECE];
    memset(piece, value, sizeof piece);
    vram_seek_write(fw, address);
    for (size_t done = 0; done < length; done += sizeof piece)
        vram_send(fw, piece, length - done < sizeof piece ? length - done : sizeof piece);
}

void vram_read_block(Firmware *fw, uint32_t address, uint8_t *bytes, size_t length)
{
    vram_seek_read(fw, address);
    vdp_read_bytes(&fw->machine->vdp, bytes, length, fw->machine->now);
}

void vram_write_block(Firmware *fw, uint32_t address, const uint8_t *bytes, size_t length)
{
    vram_seek_write(fw, address);
    vram_send(fw, bytes, length);
}

/* The VDP works on through interrupts, so the wait stops at each event to see how much is left. */
void vram_await_command(Firmware *fw)
{
    Machine *machine = fw->machine;
    uint64_t until;
    while ((until = vdp_busy_until(&machine->vdp, machine->now)) > machine->now) {
        if (machine->next_event > machine->now && machine->next_event < until)
            until = machine->next_event;
        fw_charge(fw, (until - machine->now) * (fw->turbo ? FW_TURBO_FACTOR : 1));
    }
    /* Polling would have left status register 0 selected, which rescues a program that forgot to. */
    if (machine->vdp.registers[R_STATUS_NUMBER] != 0)
        send_control(fw, 0, R_STATUS_NUMBER | CONTROL_REGISTER);
}
