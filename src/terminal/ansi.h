/* A grid as ECMA-48 control sequences and UTF-8, in as few bytes as is portable. */
#ifndef TTYMSX_TERMINAL_ANSI_H
#define TTYMSX_TERMINAL_ANSI_H

#include "formats/buffer.h"
#include "terminal/grid.h"

/* Turns a window that shows `shown` into `grid`, which has the same size, and `shown` with it. Attributes end
 * up normal. It begins at `*row` and goes round; after about `budget` bytes it gives false, and the row to go
 * on from. */
bool ansi_paint(Buffer *out, const Grid *grid, Grid *shown, PaletteKind colors, int *row, size_t budget);
/* The grid as lines that could be kept in a file. */
void ansi_print(Buffer *out, const Grid *grid, PaletteKind colors);
/* Rows and columns count from 0. */
void ansi_move(Buffer *out, int column, int row);
/* A number as control sequences have it, and then some text. */
void ansi_number(Buffer *out, unsigned number, const char *after);

#endif
