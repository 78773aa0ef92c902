/* The I/O ports that the BIOS drives. */
#ifndef TTYMSX_BIOS_PORTS_H
#define TTYMSX_BIOS_PORTS_H

#include "firmware/firmware.h"

enum {
    IO_PRINTER_CONTROL = 0x90,
    IO_PRINTER_DATA = 0x91,
    IO_VDP_DATA = 0x98,
    IO_VDP_CONTROL = 0x99,
    IO_VDP_PALETTE = 0x9A,
    IO_PSG_SELECT = 0xA0,
    IO_PSG_WRITE = 0xA1,
    IO_PSG_READ = 0xA2,
    IO_PRIMARY_SLOTS = 0xA8,
    IO_KEY_COLUMNS = 0xA9,
    IO_PPI_C = 0xAA,
    IO_PPI_CONTROL = 0xAB,
    IO_CLOCK_ADDRESS = 0xB4,
    IO_CLOCK_DATA = 0xB5,
    IO_LIGHT_PEN = 0xB8,
    IO_MAPPER = 0xFC,
};

static inline uint8_t port_in(Firmware *fw, uint8_t port)
{
    return machine_in(fw->machine, port);
}

static inline void port_out(Firmware *fw, uint8_t port, unsigned value)
{
    machine_out(fw->machine, port, (uint8_t)value);
}

#endif
