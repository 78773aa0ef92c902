/* PAINT. The cells still to be tried are kept as one bit each, so no shape can run out of room. */
#include "firmware/graphics/paint.h"

#include "firmware/basic/statements.h"
#include "firmware/bios/vram.h"
#include "firmware/graphics/arguments.h"

enum { WORD_BITS = 64, ROW_WORDS = CANVAS_MOST_WIDTH / WORD_BITS, NONE = -1 };

typedef struct {
    uint64_t reached[ROW_WORDS]; /* next to a painted run */
    uint64_t tried[ROW_WORDS];
} RowMarks;

typedef struct {
    const Canvas *canvas;
    int height;
    RowMarks rows[CANVAS_MOST_HEIGHT];
} Flood;

static uint8_t colour_in(const Canvas *canvas, uint16_t variable)
{
    return fw_peek(canvas->fw, variable) & ((1U << canvas->colour_bits) - 1);
}

bool paint_set_border(const Canvas *canvas, uint8_t border)
{
    if (canvas->kind == CANVAS_TILES)
        border = fw_peek(canvas->fw, ATRBYT);
    else if (border > canvas_last_colour(canvas))
        return false;
    fw_poke(canvas->fw, BRDATR, border);
    return true;
}

bool paint_is_border(const Canvas *canvas, Point cell)
{
    return canvas_read(canvas, cell) == colour_in(canvas, BRDATR);
}

int paint_measure(const Canvas *canvas, Point from, int step, bool *unpainted)
{
    uint8_t border = colour_in(canvas, BRDATR), paint = colour_in(canvas, ATRBYT);
    int width = canvas->width >> canvas->cell_shift, count = 0;
    for (Point cell = from; cell.x >= 0 && cell.x < width; cell.x += step, count++) {
        uint8_t colour = canvas_read(canvas, cell);
        if (colour == border)
            break;
        *unpainted |= colour != paint;
    }
    return count;
}

void paint_fill(const Canvas *canvas, Point first, int length)
{
    canvas_run(canvas, first, length, fw_peek(canvas->fw, ATRBYT));
    fw_charge(canvas->fw, canvas->costs->paint_row + canvas->costs->paint_cell * (unsigned)length);
    vram_await_command(canvas->fw);
}

static void mark(uint64_t *words, int first, int length)
{
    while (length > 0) {
        int skipped = first % WORD_BITS;
        int count = length < WORD_BITS - skipped ? length : WORD_BITS - skipped;
        words[first / WORD_BITS] |= UINT64_MAX >> (WORD_BITS - count) << skipped;
        first += count;
        length -= count;
    }
}

/* The leftmost cell of a row that is waiting to be tried. */
static int next_seed(const Flood *flood, int y)
{
    if (y < 0 || y >= flood->height)
        return NONE;
    for (int word = 0; word < ROW_WORDS; word++) {
        uint64_t waiting = flood->rows[y].reached[word] & ~flood->rows[y].tried[word];
        if (waiting)
            return word * WORD_BITS + __builtin_ctzll(waiting);
    }
    return NONE;
}

/* A run that was painted already leads nowhere, unless PAINT starts in it. */
static void try_seed(Flood *flood, Point seed, bool is_start)
{
    bool leads_on = is_start;
    int right = paint_measure(flood->canvas, seed, 1, &leads_on);
    if (right == 0) {
        mark(flood->rows[seed.y].tried, seed.x, 1);
        return;
    }
    int left = paint_measure(flood->canvas, (Point){seed.x - 1, seed.y}, -1, &leads_on);
    Point first = {seed.x - left, seed.y};
    mark(flood->rows[seed.y].tried, first.x, left + right);
    paint_fill(flood->canvas, first, left + right);
    if (leads_on && seed.y > 0)
        mark(flood->rows[seed.y - 1].reached, first.x, left + right);
    if (leads_on && seed.y + 1 < flood->height)
        mark(flood->rows[seed.y + 1].reached, first.x, left + right);
}

/* The nearest row with a seed, looking first the way that the paint is going. */
static int next_row(const Flood *flood, int y, int *direction)
{
    for (int distance = 1; distance < flood->height; distance++) {
        if (next_seed(flood, y + distance * *direction) != NONE)
            return y + distance * *direction;
        if (next_seed(flood, y - distance * *direction) != NONE) {
            *direction = -*direction;
            return y + distance * *direction;
        }
    }
    return NONE;
}

static void flood_from(const Canvas *canvas, Point start)
{
    Flood flood = {.canvas = canvas, .height = canvas->height >> canvas->cell_shift};
    vram_await_command(canvas->fw);
    try_seed(&flood, start, true);
    int direction = 1;
    for (int y = start.y; (y = next_row(&flood, y, &direction)) != NONE;) {
        for (int x; (x = next_seed(&flood, y)) != NONE;)
            try_seed(&flood, (Point){x, y}, false);
        basic_check_stop(canvas->fw);
    }
}

void stmt_paint(Firmware *fw)
{
    Point start = argument_point(fw);
    Canvas canvas = graphics_canvas(fw);
    uint8_t colour = argument_colour(&canvas, FORCLR);
    basic_require(fw, paint_set_border(&canvas, argument_follows(fw) ? basic_eval_byte(fw) : colour));
    basic_require(fw, canvas_holds(&canvas, start));
    fw_charge(fw, canvas.costs->point);
    flood_from(&canvas, canvas_cell(&canvas, start));
}
