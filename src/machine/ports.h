/* The numbers of the I/O ports, and the bits of those that belong to no one chip. */
#ifndef TTYMSX_MACHINE_PORTS_H
#define TTYMSX_MACHINE_PORTS_H

#include "devices/ppi.h"
#include "video/registers.h"

enum {
    PORT_DEBUG = 0x2E,
    PORT_SERIAL = 0x80,
    PORT_SERIAL_TIMER = 0x84,
    PORT_PRINTER = 0x90,
    PORT_PRINTER_DATA = 0x91,
    PORT_VDP = 0x98,
    PORT_VDP_DATA = PORT_VDP + VDP_PORT_DATA,
    PORT_VDP_CONTROL = PORT_VDP + VDP_PORT_CONTROL,
    PORT_VDP_PALETTE = PORT_VDP + VDP_PORT_PALETTE,
    PORT_PSG = 0xA0,
    PORT_PSG_WRITE = 0xA1,
    PORT_PSG_READ = 0xA2,
    PORT_PPI = 0xA8,
    PORT_PPI_SLOTS = PORT_PPI + PPI_SLOTS,
    PORT_PPI_KEYS = PORT_PPI + PPI_KEYS,
    PORT_PPI_CONTROL = PORT_PPI + PPI_CONTROL,
    PORT_PPI_COMMAND = PORT_PPI + PPI_COMMAND,
    PORT_CLOCK = 0xB4,
    PORT_CLOCK_DATA = 0xB5,
    PORT_LIGHT_PEN = 0xB8,
    PORT_KANJI = 0xD8,
    PORT_KANJI_SECOND_LEVEL = 0xDA,
    PORT_AV_CONTROL = 0xF7, /* nothing answers */
    PORT_MAPPER = 0xFC,
};

enum { PRINTER_STROBE = 0x01, PRINTER_BUSY = 0x02 };

/* The PSG's port A, above the six pins of a joystick port, and its port B. */
enum { PSG_A_JIS_KEYBOARD = 0x40, PSG_A_TAPE = 0x80 };
enum { PSG_B_PINS_6_AND_7 = 0x03, PSG_B_PIN_8 = 0x10, PSG_B_SECOND_PORT = 0x40, PSG_B_KANA_LAMP_OFF = 0x80 };

#endif
