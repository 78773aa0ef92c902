#include "terminal/overlay.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "formats/charset.h"

enum { PANEL_PAPER = 0x1C1C1C, PANEL_INK = 0xEEEEEE, MARGIN = 1 };

typedef struct {
    uint32_t characters[OVERLAY_LINE_SIZE];
    int count, width;
} Line;

void overlay_add_line(Overlay *overlay, const char *format, ...)
{
    if (overlay->line_count == PANEL_MOST_LINES)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(overlay->lines[overlay->line_count++], OVERLAY_LINE_SIZE, format, arguments);
    va_end(arguments);
}

static Line decode_line(const char *text)
{
    Line line = {.count = 0};
    for (size_t at = 0, size = strlen(text); at < size;) {
        uint32_t character = 0;
        int length = utf8_decode((const uint8_t *)text + at, size - at, &character);
        at += length > 0 ? (size_t)length : 1;
        if (length <= 0 || character < ' ' || unicode_is_combining(character))
            character = '?';
        line.characters[line.count++] = character;
        line.width += character_width(character);
    }
    return line;
}

static Cell panel_cell(const Scene *scene, uint32_t character, bool highlighted)
{
    Cell cell = scene_letter(scene, character, PANEL_INK, PANEL_PAPER);
    return highlighted ? (Cell){cell.character, cell.background, cell.foreground} : cell;
}

/* Fills a strip, leaving out the first `skipped` columns of the text. Gives the column after the text. */
static int draw_line(const Scene *scene, Grid *grid, Area strip, const Line *line, int skipped,
                     bool highlighted)
{
    for (int i = 0; i < strip.columns; i++)
        grid_put(grid, strip.column + i, strip.row, panel_cell(scene, ' ', highlighted));
    int column = strip.column + MARGIN - skipped;
    for (int i = 0; i < line->count; i++) {
        if (column >= strip.column + MARGIN)
            grid_put(grid, column, strip.row, panel_cell(scene, line->characters[i], highlighted));
        column += character_width(line->characters[i]);
    }
    return column;
}

static int smaller(int one, int other)
{
    return one < other ? one : other;
}

static Area centred(const Grid *grid, int columns, int rows)
{
    columns = smaller(columns, grid->columns);
    rows = smaller(rows, grid->rows);
    return (Area){(grid->columns - columns) / 2, (grid->rows - rows) / 2, columns, rows};
}

static void draw_panel(const Overlay *overlay, const Scene *scene, Grid *grid)
{
    int widest = 0;
    for (int i = 0; i < overlay->line_count; i++) {
        int width = decode_line(overlay->lines[i]).width;
        widest = width > widest ? width : widest;
    }
    Area panel = centred(grid, widest + 2 * MARGIN, overlay->line_count);
    int first = overlay->chosen_line < panel.rows ? 0 : overlay->chosen_line - panel.rows + 1;
    grid->cursor = (Cursor){0};
    for (int i = first; i < first + panel.rows; i++) {
        Line line = decode_line(overlay->lines[i]);
        Area strip = {panel.column, panel.row + i - first, panel.columns, 1};
        bool edited = i == overlay->chosen_line && overlay->editing;
        int excess = edited ? line.width + 2 * MARGIN - panel.columns : 0;
        int end = draw_line(scene, grid, strip, &line, excess > 0 ? excess : 0,
                            !edited && (i == 0 || i == overlay->chosen_line));
        if (edited)
            grid->cursor = (Cursor){CURSOR_BLOCK, smaller(end, grid->columns - 1), strip.row};
    }
}

static bool is_free(const Grid *grid, int row)
{
    for (int column = 0; column < grid->columns; column++)
        if (grid_cell(grid, column, row)->character != ' ')
            return false;
    return grid->cursor.shape == CURSOR_HIDDEN || grid->cursor.row != row;
}

/* It takes one of the last rows, if possible one in which it hides nothing. */
static void draw_notice(const char *notice, const Scene *scene, Grid *grid)
{
    Line line = decode_line(notice);
    Area strip = centred(grid, line.width + 2 * MARGIN, 1);
    strip.row = grid->rows - 1;
    if (strip.row > 0 && !is_free(grid, strip.row) && is_free(grid, strip.row - 1))
        strip.row--;
    draw_line(scene, grid, strip, &line, 0, false);
}

void overlay_draw(const Overlay *overlay, const Scene *scene, Grid *grid)
{
    if (overlay->line_count > 0)
        draw_panel(overlay, scene, grid);
    if (*overlay->notice)
        draw_notice(overlay->notice, scene, grid);
}
