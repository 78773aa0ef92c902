/* Unlike ncurses, which sends both colours whenever the pair changes, this sends only the one that differs.
 */
#include "terminal/ansi.h"

#include "formats/charset.h"

enum {
    INK_DEFAULT = 1 << 24,
    FOREGROUND = 30,
    BACKGROUND = 40,
    EXTENDED = 8,
    BRIGHT = 60,
    LONGEST_CELL = 64
};

typedef struct {
    Buffer *out;
    PaletteKind colors;
    Ink foreground, background;
} Painter;

static char *put_text(char *to, const char *text)
{
    while (*text)
        *to++ = *text++;
    return to;
}

static char *put_number(char *to, unsigned number, const char *after)
{
    if (number >= 10)
        to = put_number(to, number / 10, "");
    *to++ = (char)('0' + number % 10);
    return put_text(to, after);
}

void ansi_number(Buffer *out, unsigned number, const char *after)
{
    char digits[sizeof "4294967295"];
    buffer_append(out, digits, (size_t)(put_number(digits, number, "") - digits));
    buffer_append_text(out, after);
}

void ansi_move(Buffer *out, int column, int row)
{
    buffer_append_text(out, "\033[");
    ansi_number(out, (unsigned)row + 1, ";");
    ansi_number(out, (unsigned)column + 1, "H");
}

/* The parameters for one layer's colour, each followed by a semicolon. */
static char *put_color(char *to, PaletteKind colors, unsigned layer, Ink ink)
{
    switch (colors) {
    case PALETTE_RGB:
        to = put_number(put_number(to, layer + EXTENDED, ";2;"), rgb_red(ink), ";");
        return put_number(put_number(to, rgb_green(ink), ";"), rgb_blue(ink), ";");
    case PALETTE_256:
        return put_number(put_number(to, layer + EXTENDED, ";5;"), ink, ";");
    case PALETTE_MONO:
        return put_text(to, ink == INK_LIT ? "7;" : "27;");
    default:
        return put_number(to, layer + (ink < 8 ? ink : BRIGHT + ink - 8), ";");
    }
}

static void paint_cell(Painter *painter, Cell cell)
{
    char text[LONGEST_CELL], *end = text;
    bool new_foreground =
        cell.character != ' ' && cell.foreground != painter->foreground && painter->colors != PALETTE_MONO;
    if (new_foreground || cell.background != painter->background) {
        end = put_text(end, "\033[");
        if (new_foreground)
            end = put_color(end, painter->colors, FOREGROUND, painter->foreground = cell.foreground);
        if (cell.background != painter->background)
            end = put_color(end, painter->colors, BACKGROUND, painter->background = cell.background);
        end[-1] = 'm';
    }
    if (cell.character != CELL_COVERED)
        end += utf8_encode(cell.character, end);
    buffer_append(painter->out, text, (size_t)(end - text));
}

static Painter begin_painting(Buffer *out, PaletteKind colors)
{
    return (Painter){out, colors, INK_DEFAULT, colors == PALETTE_MONO ? INK_UNLIT : INK_DEFAULT};
}

static void end_painting(const Painter *painter)
{
    if (painter->background != begin_painting(painter->out, painter->colors).background)
        buffer_append_text(painter->out, "\033[0m");
}

/* Stepping over a few blanks of the present colour costs more than writing them again. */
static void skip_cells(Painter *painter, const Cell *cells, int count)
{
    enum { STEP_BYTES = 4 };
    int blanks = 0;
    while (blanks < count && blanks < STEP_BYTES &&
           cells_equal(cells[blanks], blank_cell(painter->background)))
        blanks++;
    if (blanks == count) {
        buffer_append(painter->out, "    ", (size_t)count);
    } else if (count == 1) {
        buffer_append_text(painter->out, "\033[C");
    } else {
        buffer_append_text(painter->out, "\033[");
        ansi_number(painter->out, (unsigned)count, "C");
    }
}

static void paint_row(Painter *painter, const Grid *grid, Cell *shown, int row)
{
    const Cell *cells = grid_cell(grid, 0, row);
    int reached = -1;
    for (int column = 0; column < grid->columns; column++) {
        bool same = cells_equal(cells[column], shown[column]);
        shown[column] = cells[column];
        if (same || cells[column].character == CELL_COVERED)
            continue;
        if (reached < 0)
            ansi_move(painter->out, column, row);
        else if (reached < column)
            skip_cells(painter, cells + reached, column - reached);
        paint_cell(painter, cells[column]);
        reached = column + character_width(cells[column].character);
    }
}

bool ansi_paint(Buffer *out, const Grid *grid, Grid *shown, PaletteKind colors, int *row, size_t budget)
{
    Painter painter = begin_painting(out, colors);
    int done = 0;
    for (size_t start = out->size; done < grid->rows && out->size - start < budget; done++) {
        int next = (*row + done) % grid->rows;
        paint_row(&painter, grid, grid_cell(shown, 0, next), next);
    }
    end_painting(&painter);
    *row = done < grid->rows ? (*row + done) % grid->rows : 0;
    return done == grid->rows;
}

void ansi_print(Buffer *out, const Grid *grid, PaletteKind colors)
{
    for (int row = 0; row < grid->rows; row++) {
        Painter painter = begin_painting(out, colors);
        for (int column = 0; column < grid->columns; column++)
            paint_cell(&painter, *grid_cell(grid, column, row));
        end_painting(&painter);
        buffer_append_byte(out, '\n');
    }
}
