/* The V9938's command engine. Its operands stay in R#32-R#46, where it also leaves its results. */
#ifndef TTYMSX_VIDEO_COMMAND_H
#define TTYMSX_VIDEO_COMMAND_H

#include <stdbool.h>
#include <stdint.h>

struct Vdp;

/* The high four bits of R#46. */
typedef enum {
    VDP_STOP,
    VDP_POINT = 4,
    VDP_PSET,
    VDP_SRCH,
    VDP_LINE,
    VDP_LMMV,
    VDP_LMMM,
    VDP_LMCM,
    VDP_LMMC,
    VDP_HMMV,
    VDP_HMMM,
    VDP_YMMM,
    VDP_HMMC,
} VdpOpcode;

/* What the beam leaves of VRAM's time, from most to least. */
typedef enum { VDP_LOAD_BLANK, VDP_LOAD_PICTURE, VDP_LOAD_SPRITES, VDP_LOADS } VdpLoad;

typedef struct {
    uint64_t clock;    /* when the next unit is begun, in hundredths of a cycle */
    uint8_t opcode;    /* VDP_STOP when CE is low */
    bool working;      /* it goes on by itself, unlike a transfer */
    uint16_t source_x; /* in units: dots or bytes */
    uint16_t target_x;
    uint16_t units_left; /* in this row, or of the line */
    uint16_t error;      /* LINE's accumulator */
    bool transfer_ready; /* TR */
    bool colour_fresh;   /* R#44 was written, and no transfer has taken it */
    bool border_found;   /* BD */
} VdpCommand;

/* R#46 was written. */
void command_start(struct Vdp *vdp, uint64_t now);
void command_stop(struct Vdp *vdp);
/* Does the units that begin by `until`. */
void command_run(struct Vdp *vdp, uint64_t until, VdpLoad load);
/* R#44 was written, or S#7 read. */
void command_colour_used(struct Vdp *vdp);
/* The CPU used VRAM, which a working command had to wait for. */
void command_yield_slot(struct Vdp *vdp, uint64_t now, VdpLoad load);
/* When a working command begins its next unit. */
uint64_t command_due(const struct Vdp *vdp);
/* A working command cannot end before this time. */
uint64_t command_earliest_end(const struct Vdp *vdp);
/* Whether a working command may still write to the `size` bytes at `address`. */
bool command_may_write(const struct Vdp *vdp, uint32_t address, uint32_t size);
/* Whether a loaded state is one that the engine could be in. */
bool command_is_possible(const struct Vdp *vdp, uint64_t now);

#endif
