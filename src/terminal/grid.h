/* What a terminal's window should show, cell by cell. Everything is drawn here first. */
#ifndef TTYMSX_TERMINAL_GRID_H
#define TTYMSX_TERMINAL_GRID_H

#include "terminal/color.h"

enum {
    GRID_MOST_COLUMNS = 2048,
    GRID_MOST_ROWS = 1024,
    CELL_COVERED = 0 /* the character of the cell to the right of a double-width one */
};

typedef struct {
    uint32_t character;
    Ink foreground, background;
} Cell;

typedef struct {
    int column, row, columns, rows;
} Area;

typedef enum { CURSOR_HIDDEN, CURSOR_BLOCK, CURSOR_UNDERLINE } CursorShape;

typedef struct {
    CursorShape shape;
    int column, row;
} Cursor;

/* A zeroed grid has no cells. */
typedef struct {
    int columns, rows;
    Cell *cells;
    Cursor cursor;
} Grid;

/* The cells are then undefined. False, with no cells left, if memory runs out. */
bool grid_resize(Grid *grid, int columns, int rows);
void grid_free(Grid *grid);
/* These two take grids of one size. */
void grid_copy(Grid *to, const Grid *from);
bool grid_equal(const Grid *one, const Grid *other);
/* Blanks every cell and hides the cursor. */
void grid_clear(Grid *grid, Ink background);
/* Sets a cell, and the next for a double-width character. What falls outside is dropped. Gives the width. */
int grid_put(Grid *grid, int column, int row, Cell cell);

/* 1 or 2 cells. */
int character_width(uint32_t character);
/* The character itself if it is ASCII, else the one that looks most like it. */
uint32_t character_as_ascii(uint32_t character);

static inline Cell *grid_cell(const Grid *grid, int column, int row)
{
    return &grid->cells[row * grid->columns + column];
}

static inline Cell blank_cell(Ink background)
{
    return (Cell){' ', background, background};
}

static inline bool cells_equal(Cell one, Cell other)
{
    return one.character == other.character && one.foreground == other.foreground &&
           one.background == other.background;
}

#endif
