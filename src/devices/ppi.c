/* The 8255 and the key matrix. */
#include "devices/ppi.h"

#include "formats/bus.h"

enum { COMMAND_SETS_MODE = 0x80 };

void ppi_reset(Ppi *ppi)
{
    ppi->slots = 0;
    ppi->control = PPI_MOTOR_OFF | PPI_CAPS_LAMP_OFF;
}

static uint8_t read_keys(Ppi *ppi)
{
    unsigned row = ppi->control & PPI_ROW;
    ppi->rows_read |= (uint16_t)(1U << row);
    ppi->rows_asked |= (uint16_t)(1U << row);
    return row < TTYMSX_KEY_ROWS ? (uint8_t) ~(ppi->held[row] | ppi->typed[row]) : OPEN_BUS;
}

uint8_t ppi_read(Ppi *ppi, unsigned port)
{
    switch (port) {
    case PPI_SLOTS:
        return ppi->slots;
    case PPI_KEYS:
        return read_keys(ppi);
    case PPI_CONTROL:
        return ppi->control;
    default:
        return OPEN_BUS;
    }
}

bool ppi_scan(Ppi *ppi, uint8_t rows[TTYMSX_KEY_ROWS])
{
    unsigned any_down = 0;
    for (unsigned row = 0; row < TTYMSX_KEY_ROWS; row++) {
        unsigned down = ppi->held[row] | ppi->typed[row];
        rows[row] = (uint8_t)~down;
        any_down |= down;
    }
    ppi->rows_read |= (1 << TTYMSX_KEY_ROWS) - 1;
    ppi->control = (ppi->control & ~PPI_ROW) | (TTYMSX_KEY_ROWS - 1);
    return any_down;
}

uint8_t ppi_write_control(Ppi *ppi, unsigned port, uint8_t value)
{
    uint8_t before = ppi->control;
    if (port == PPI_CONTROL) {
        ppi->control = value;
    } else if (port == PPI_COMMAND && !(value & COMMAND_SETS_MODE)) {
        unsigned bit = value >> 1 & 7;
        ppi->control = (uint8_t)((before & ~(1U << bit)) | (value & 1U) << bit);
    }
    return before ^ ppi->control;
}

void ppi_serialize(Ppi *ppi, StateIo *io)
{
    state_u8(io, &ppi->slots);
    state_u8(io, &ppi->control);
    state_bytes(io, ppi->held, sizeof ppi->held);
    state_bytes(io, ppi->typed, sizeof ppi->typed);
    state_u16(io, &ppi->rows_read);
}
