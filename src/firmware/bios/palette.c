/* The palette. The VDP's cannot be read, so a copy lies in a corner of VRAM that the mode leaves free. */
#include "firmware/bios/palette.h"

#include "firmware/bios/screen.h"
#include "firmware/bios/vram.h"

enum { ENTRY_SIZE = 2, WIDE_TEXT_TABLE = 0x0F00 };

static const uint8_t default_colours[VDP_COLOURS * ENTRY_SIZE] = {
    0x00, 0, 0x00, 0, 0x11, 6, 0x33, 7, 0x17, 1, 0x27, 3, 0x51, 1, 0x27, 6,
    0x71, 1, 0x73, 3, 0x61, 6, 0x64, 6, 0x11, 4, 0x65, 2, 0x55, 5, 0x77, 7,
};

static uint32_t entry_address(Firmware *fw, unsigned colour)
{
    static const uint16_t tables[SCREEN_LAST + 1] = {0x0400, 0x2020, 0x1B80, 0x2020, 0x1B80,
                                                     0x7680, 0x7680, 0xFA80, 0xFA80};
    unsigned mode = fw_peek(fw, SCRMOD);
    unsigned table =
        mode == 0 && screen_is_wide(fw) ? WIDE_TEXT_TABLE : tables[mode < SCREEN_LAST ? mode : SCREEN_LAST];
    return vram_in_active_page(fw, (uint16_t)(table + colour % VDP_COLOURS * ENTRY_SIZE));
}

static void send(Firmware *fw, unsigned first_colour, const uint8_t *bytes, size_t length)
{
    vram_set_register(fw, R_PALETTE_NUMBER, first_colour % VDP_COLOURS);
    for (size_t i = 0; i < length; i++)
        fw_out(fw, PORT_VDP_PALETTE, bytes[i]);
}

static void store(Firmware *fw, unsigned first_colour, const uint8_t *bytes, size_t length)
{
    if (!fw->msx2)
        return;
    vram_write_block(fw, entry_address(fw, first_colour), bytes, length);
    send(fw, first_colour, bytes, length);
}

PaletteEntry palette_get(Firmware *fw, unsigned colour)
{
    uint8_t bytes[ENTRY_SIZE];
    vram_read_block(fw, entry_address(fw, colour), bytes, sizeof bytes);
    return (PaletteEntry){bytes[0], bytes[1]};
}

void palette_set(Firmware *fw, unsigned colour, PaletteEntry entry)
{
    uint8_t bytes[ENTRY_SIZE] = {entry.red_blue, entry.green};
    store(fw, colour, bytes, sizeof bytes);
}

void palette_reset(Firmware *fw)
{
    store(fw, 0, default_colours, sizeof default_colours);
}

void palette_restore(Firmware *fw)
{
    if (!fw->msx2)
        return;
    uint8_t bytes[VDP_COLOURS * ENTRY_SIZE];
    vram_read_block(fw, entry_address(fw, 0), bytes, sizeof bytes);
    send(fw, 0, bytes, sizeof bytes);
}
