/* The 8255 as an MSX uses it, always in mode 0, and the key matrix on its port B. */
#ifndef TTYMSX_DEVICES_PPI_H
#define TTYMSX_DEVICES_PPI_H

#include <ttymsx/types.h>

#include "formats/state_io.h"

/* Ports A8h-ABh. */
enum { PPI_SLOTS, PPI_KEYS, PPI_CONTROL, PPI_COMMAND };

/* Port C. */
enum {
    PPI_ROW = 0x0F,
    PPI_MOTOR_OFF = 0x10,
    PPI_TAPE_OUT = 0x20,
    PPI_CAPS_LAMP_OFF = 0x40,
    PPI_CLICK = 0x80
};

typedef struct {
    uint8_t slots;   /* port A */
    uint8_t control; /* port C */
    /* A set bit is a key that is down: held by the user, or by whatever types for them. */
    uint8_t held[TTYMSX_KEY_ROWS], typed[TTYMSX_KEY_ROWS];
    uint16_t rows_read;  /* a bit for each; whoever wants to know clears it */
    uint16_t rows_asked; /* likewise, but not by ppi_scan; it is for the host alone, and is not saved */
} Ppi;

/* Keys stay down. */
void ppi_reset(Ppi *ppi);
uint8_t ppi_read(Ppi *ppi, unsigned port);
/* What selecting and reading each row in turn does. True if any key is down. */
bool ppi_scan(Ppi *ppi, uint8_t rows[TTYMSX_KEY_ROWS]);
/* A write to any port but PPI_SLOTS. Returns the bits of port C that it changed. */
uint8_t ppi_write_control(Ppi *ppi, unsigned port, uint8_t value);
void ppi_serialize(Ppi *ppi, StateIo *io);

#endif
