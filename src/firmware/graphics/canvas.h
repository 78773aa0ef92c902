/* The screen as a grid of cells to read and colour, whatever the mode. A cell is a dot, or in SCREEN 3 a
 * block of four by four. Nothing here charges time, though it may wait for the VDP. */
#ifndef TTYMSX_FIRMWARE_GRAPHICS_CANVAS_H
#define TTYMSX_FIRMWARE_GRAPHICS_CANVAS_H

#include "firmware/graphics/engine.h"

enum { CANVAS_MOST_WIDTH = 2 * VDP_WIDTH, CANVAS_MOST_HEIGHT = VDP_TALL_HEIGHT };

/* A ratio of 1 in ASPCT1 and ASPCT2. */
enum { ROUND_ASPECT = 256 };

typedef enum {
    CANVAS_TILES,  /* SCREEN 2 and 4: two colours to each eight dots. Text modes are read this way too. */
    CANVAS_BLOCKS, /* SCREEN 3 */
    CANVAS_BITMAP, /* SCREEN 5-8 */
} CanvasKind;

/* The costs that differ between the kinds. Rows and cells are those of the canvas. */
typedef struct {
    unsigned pset, point, character, draw_command;
    unsigned line, line_cell, box, fill, fill_row, fill_cell;
    unsigned circle, circle_radius, paint_row, paint_cell;
} CanvasCosts;

typedef struct {
    Firmware *fw;
    CanvasKind kind;
    unsigned mode;
    int width, height;   /* in dots */
    unsigned cell_shift; /* from dots to cells */
    unsigned colour_bits;
    uint16_t patterns, colours; /* tiles and blocks: where the tables are */
    int page_top;               /* bitmap: the active page's first row */
    const CanvasCosts *costs;
} Canvas;

/* The active page of the current mode. */
Canvas canvas_open(Firmware *fw);
/* How many pages a bitmap mode has with the VRAM that is fitted. */
unsigned canvas_pages(Firmware *fw, unsigned mode);
/* The highest number that BASIC takes for a colour. */
uint8_t canvas_last_colour(const Canvas *canvas);

static inline bool canvas_holds(const Canvas *canvas, Point dot)
{
    return dot.x >= 0 && dot.x < canvas->width && dot.y >= 0 && dot.y < canvas->height;
}

/* The cell under a dot, or the one nearest to a dot that is off the screen. */
Point canvas_cell(const Canvas *canvas, Point dot);

/* In a bitmap mode, call vram_await_command first. */
uint8_t canvas_read(const Canvas *canvas, Point cell);
/* Only bitmap modes heed the logical operation. */
void canvas_plot(const Canvas *canvas, Point cell, Ink ink);
/* `length` cells rightwards. */
void canvas_run(const Canvas *canvas, Point first, int length, uint8_t colour);

/* The BIOS's current cell, which it keeps in CLOC and CMASK. */
Point canvas_cursor(const Canvas *canvas);
void canvas_set_cursor(const Canvas *canvas, Point cell);

#endif
