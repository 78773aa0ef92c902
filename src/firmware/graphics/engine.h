/* Gives work to the V9938's command engine. A command waits for the one before it, and is left running. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_ENGINE_H
#define TTYMSX_FIRMWARE_GRAPHICS_ENGINE_H

#include "firmware/firmware.h"

/* Logical operations, as in LOGOPR and the low four bits of R#46. */
enum {
    OPERATION_PSET,
    OPERATION_AND,
    OPERATION_OR,
    OPERATION_XOR,
    OPERATION_PRESET,
    OPERATION_TRANSPARENT = 8, /* added to one of those: colour 0 changes nothing */
    OPERATION_MASK = 0x0F,
};

typedef struct {
    int x, y;
} Point;

typedef struct {
    uint8_t colour, operation;
} Ink;

/* A rectangle as the VDP walks it, from `corner`. Y counts through all the pages. */
typedef struct {
    Point corner;
    int width, height;
    uint8_t direction; /* as in R#45 */
} Area;

void engine_plot(Firmware *fw, Point at, Ink ink);
/* `to` must not be above `from`. */
void engine_line(Firmware *fw, Point from, Point to, Ink ink);
void engine_fill(Firmware *fw, Area area, Ink ink);
void engine_copy(Firmware *fw, Area source, Point target, uint8_t operation);

/* Drawing an area dot by dot: `first` holds the first dot's colour, and engine_send gives each later one. */
void engine_start_transfer(Firmware *fw, Area area, Ink first);
void engine_send(Firmware *fw, uint8_t colour);
void engine_stop(Firmware *fw);

#endif
