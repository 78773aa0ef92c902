/* The video display processor: a V9938 or a TMS9918A. It does nothing until it is touched or its next event
 * is due. Times are Z80 cycles and never go back. video/picture.h and video/text.h are for looking at it. */
#ifndef TTYMSX_VIDEO_VDP_H
#define TTYMSX_VIDEO_VDP_H

#include <stdbool.h>
#include <stdint.h>

#include "formats/state_io.h"
#include "video/command.h"

enum {
    VDP_VRAM_MAX = 128 * 1024,
    VDP_REGISTERS = 64,
    VDP_COLOURS = 16,
    VDP_LINE_CYCLES = 228,
    VDP_LINES_60_HZ = 262,
    VDP_LINES_50_HZ = 313,
};

/* The 9929A is the 9918A of 50 Hz countries. */
typedef enum { VDP_V9938, VDP_TMS9918A, VDP_TMS9929A } VdpChip;

typedef enum {
    VDP_GRAPHIC_1,
    VDP_GRAPHIC_2,
    VDP_MULTICOLOUR,
    VDP_MULTICOLOUR_BANKED, /* undocumented: patterns in three banks, as in GRAPHIC 2 */
    VDP_GRAPHIC_3,
    VDP_GRAPHIC_4,
    VDP_GRAPHIC_5,
    VDP_GRAPHIC_6,
    VDP_GRAPHIC_7,
    VDP_TEXT_1,
    VDP_TEXT_1_BANKED, /* undocumented, likewise */
    VDP_TEXT_2,
    VDP_NO_TEXT_MODE, /* the V9938 with M1 and M3: a field of colour 15, as wide as text */
    VDP_STRIPES,      /* the TMS chips with both M1 and M2: 40 fixed bars */
    VDP_NO_MODE,      /* any other mix: a field of colour 15 */
} VdpMode;

/* Where the beam is. Lines count from vertical sync; rows count from the top of the picture. */
typedef struct {
    uint64_t frame_start;
    uint64_t frames;         /* vertical retraces so far */
    uint64_t line_interrupt; /* when FH will be latched in this frame, if ever */
    uint64_t next_scan;      /* the next row to check or draw is due */
    uint16_t lines;          /* of this frame */
    uint16_t top, bottom;    /* the picture's first line, and the one that starts the retrace */
    uint16_t rows_checked;   /* for sprite flags */
    uint8_t blink_frames;    /* left in this phase of R#13; 0 while it stands still */
    bool blink, odd_field, retraced;
} VdpBeam;

typedef struct VdpCanvas VdpCanvas;

typedef struct Vdp {
    VdpChip chip;
    uint32_t vram_size;
    uint32_t vram_mask; /* the address lines that reach the memory */
    VdpCanvas *canvas;  /* NULL while nobody watches */
    uint64_t next_event;
    VdpBeam beam;
    VdpCommand command;
    VdpMode mode;
    uint8_t registers[VDP_REGISTERS];
    uint16_t palette[VDP_COLOURS]; /* 0GRBh */
    uint16_t address;              /* the low 14 bits; R#14 has the rest */
    uint8_t read_ahead, latch;
    bool control_latched, palette_latched;
    uint8_t status; /* S#0 */
    bool line_flag; /* FH, as held while IE1 is on */
    uint16_t collision_x, collision_y;
    uint8_t vram[VDP_VRAM_MAX]; /* in the order of the modes up to GRAPHIC 5 */
} Vdp;

/* Power-on: clears VRAM (`vram_size` bytes: 16K, 64K or 128K) and resets. Nobody is watching. */
void vdp_init(Vdp *vdp, VdpChip chip, uint32_t vram_size, uint64_t now);
/* The reset line: VRAM, the frame count and the viewer stay. */
void vdp_reset(Vdp *vdp, uint64_t now);

/* Ports 98h-9Bh; only the low two bits of `port` count. Either may change vdp_irq and vdp_next_event. */
uint8_t vdp_read(Vdp *vdp, unsigned port, uint64_t now);
void vdp_write(Vdp *vdp, unsigned port, uint8_t value, uint64_t now);

/* What the port sequences do, for callers that need not go a byte at a time. */
void vdp_write_register(Vdp *vdp, unsigned number, uint8_t value, uint64_t now);
void vdp_write_bytes(Vdp *vdp, const uint8_t *bytes, size_t count, uint64_t now);
void vdp_read_bytes(Vdp *vdp, uint8_t *bytes, size_t count, uint64_t now);
uint8_t vdp_read_status(Vdp *vdp, unsigned number, uint64_t now);

/* Catches up. Call it when vdp_next_event is due, and before looking at VRAM, registers or a picture. */
void vdp_sync(Vdp *vdp, uint64_t now);

/* `now` if no command is at work (a transfer that waits for the CPU is not); otherwise a later time before
 * which it cannot end. To wait for CE: let time pass to the result, and repeat until it is `now`. */
uint64_t vdp_busy_until(Vdp *vdp, uint64_t now);

/* VRAM in the order that the CPU sees in the current mode, without side effects on the ports. */
uint8_t vdp_peek(const Vdp *vdp, uint32_t address);
void vdp_poke(Vdp *vdp, uint32_t address, uint8_t value, uint64_t now);

/* A block of its own. The chip and the size of VRAM are configuration, and are not saved. */
void vdp_serialize(Vdp *vdp, StateIo *io, uint64_t now);

/* The level of the interrupt line. */
bool vdp_irq(const Vdp *vdp);

static inline uint64_t vdp_next_event(const Vdp *vdp)
{
    return vdp->next_event;
}

/* Goes up at each vertical retrace, which is always an event. */
static inline uint64_t vdp_frames(const Vdp *vdp)
{
    return vdp->beam.frames;
}

/* When the next one is due, unless the registers change. */
uint64_t vdp_next_retrace(const Vdp *vdp);

static inline uint32_t vdp_frame_cycles(const Vdp *vdp)
{
    return (uint32_t)vdp->beam.lines * VDP_LINE_CYCLES;
}

#endif
