/* ncurses: what terminfo knows of the terminal, and grids drawn with its sequences. */
#ifndef TTYMSX_TERMINAL_CURSES_SCREEN_H
#define TTYMSX_TERMINAL_CURSES_SCREEN_H

#include "formats/buffer.h"
#include "terminal/grid.h"

enum { CAPABILITY_SIZE = 48 };

/* Sequences that the terminal lacks are empty. */
typedef struct {
    int colors;
    bool is_ansi; /* it can be sent ECMA-48 sequences, and ignores those it does not know */
    bool has_cursor_shapes;
    char enter[CAPABILITY_SIZE], leave[CAPABILITY_SIZE], clear_all[CAPABILITY_SIZE];
    char hide_cursor[CAPABILITY_SIZE], show_cursor[CAPABILITY_SIZE];
} Capabilities;

typedef struct CursesScreen CursesScreen;

/* NULL if ncurses cannot serve; the capabilities are then those of any modern terminal. */
CursesScreen *curses_open(Capabilities *capabilities);
/* Takes NULL. */
void curses_close(CursesScreen *screen);
/* Appends what makes the window show the grid, with the cursor in its place. `afresh` says that something
 * else has drawn there since the last time. */
void curses_paint(CursesScreen *screen, Buffer *out, const Grid *grid, PaletteKind colors, bool afresh);

#endif
