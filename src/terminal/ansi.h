/* A grid as ECMA-48 control sequences and UTF-8, in as few bytes as is portable. */
#ifndef TTYMSX_TERMINAL_ANSI_H
#define TTYMSX_TERMINAL_ANSI_H

#include "formats/buffer.h"
#include "terminal/grid.h"

/* Turns a window that shows `before`, which may have no cells, into `grid`. Attributes end up normal. */
void ansi_paint(Buffer *out, const Grid *grid, const Grid *before, PaletteKind colors);
/* The grid as lines that could be kept in a file. */
void ansi_print(Buffer *out, const Grid *grid, PaletteKind colors);
/* Rows and columns count from 0. */
void ansi_move(Buffer *out, int column, int row);
/* A number as control sequences have it, and then some text. */
void ansi_number(Buffer *out, unsigned number, const char *after);

#endif
