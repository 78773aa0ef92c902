#include "terminal/grid.h"

#include <stdlib.h>
#include <string.h>

static size_t grid_bytes(const Grid *grid)
{
    return (size_t)grid->columns * (size_t)grid->rows * sizeof *grid->cells;
}

bool grid_resize(Grid *grid, int columns, int rows)
{
    if (grid->cells && grid->columns == columns && grid->rows == rows)
        return true;
    grid_free(grid);
    Grid resized = {.columns = columns, .rows = rows};
    resized.cells = malloc(grid_bytes(&resized));
    if (resized.cells)
        *grid = resized;
    return resized.cells != NULL;
}

void grid_free(Grid *grid)
{
    free(grid->cells);
    *grid = (Grid){0};
}

void grid_copy(Grid *to, const Grid *from)
{
    memcpy(to->cells, from->cells, grid_bytes(from));
    to->cursor = from->cursor;
}

bool grid_equal(const Grid *one, const Grid *other)
{
    return memcmp(&one->cursor, &other->cursor, sizeof one->cursor) == 0 &&
           memcmp(one->cells, other->cells, grid_bytes(one)) == 0;
}

void grid_clear(Grid *grid, Ink background)
{
    for (int i = 0; i < grid->columns * grid->rows; i++)
        grid->cells[i] = blank_cell(background);
    grid->cursor = (Cursor){0};
}

/* Half of a double-width character cannot stay when its other half goes. */
static void replace_cell(Grid *grid, int column, int row, Cell cell)
{
    Cell *target = grid_cell(grid, column, row);
    if (target->character == CELL_COVERED && cell.character != CELL_COVERED && column > 0)
        target[-1] = blank_cell(target[-1].background);
    if (column + 1 < grid->columns && target[1].character == CELL_COVERED)
        target[1] = blank_cell(target[1].background);
    *target = cell;
}

int grid_put(Grid *grid, int column, int row, Cell cell)
{
    int width = character_width(cell.character);
    if (row < 0 || row >= grid->rows || column < 0 || column + width > grid->columns)
        return width;
    replace_cell(grid, column, row, cell.character == ' ' ? blank_cell(cell.background) : cell);
    if (width == 2)
        replace_cell(grid, column + 1, row, (Cell){CELL_COVERED, cell.foreground, cell.background});
    return width;
}

/* Not wcwidth, whose answer depends on the locale at this end of the link. */
int character_width(uint32_t character)
{
    enum { FIRST_CJK = 0x2E80, LAST_HANGUL = 0xD7A3, FIRST_FULL_WIDTH = 0xFF01, LAST_FULL_WIDTH = 0xFF60 };
    bool wide = (character >= FIRST_CJK && character <= LAST_HANGUL) ||
                (character >= FIRST_FULL_WIDTH && character <= LAST_FULL_WIDTH);
    return wide ? 2 : 1;
}

uint32_t character_as_ascii(uint32_t character)
{
    static const char from_a0[] = " !cL*Y|S\"ca<--r-o+23'uP.,1o>///?"
                                  "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPB"
                                  "aaaaaaaceeeeiiiidnooooo/ouuuuypy";
    static const struct {
        uint32_t first, last;
        char ascii;
    } ranges[] = {
        {0x2022, 0x2022, '*'},  {0x2219, 0x2219, '.'}, {0x2264, 0x2264, '<'},   {0x2265, 0x2265, '>'},
        {0x2500, 0x2500, '-'},  {0x2502, 0x2502, '|'}, {0x250C, 0x253C, '+'},   {0x2571, 0x2571, '/'},
        {0x2572, 0x2572, '\\'}, {0x2573, 0x2573, 'X'}, {0x2580, 0x25AC, '#'},   {0x25C7, 0x25D9, 'o'},
        {0x263A, 0x263B, '@'},  {0x263C, 0x266B, '*'}, {0x1FB00, 0x1FBAF, '#'},
    };
    if (character <= '~')
        return character;
    if (character >= 0xA0 && character <= 0xFF)
        return (uint32_t)from_a0[character - 0xA0];
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (character >= ranges[i].first && character <= ranges[i].last)
            return (uint32_t)ranges[i].ascii;
    return '?';
}
