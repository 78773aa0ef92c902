/* ncurses writes to a spool file, not to the terminal. Its writes would block, and a stalled link would then
 * stop the machine and its sound; and a frame's size must be known to pace the next. */
#include "terminal/curses_screen.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

#undef columns /* term.h makes a macro of every capability's name */

struct CursesScreen {
    SCREEN *screen;
    FILE *spool;
};

static const Capabilities modern_terminal = {.colors = 256,
                                             .is_ansi = true,
                                             .enter = "\033[?1049h",
                                             .leave = "\033[?1049l",
                                             .clear_all = "\033[H\033[2J",
                                             .hide_cursor = "\033[?25l",
                                             .show_cursor = "\033[?25h"};

/* Without the delays, which terminfo writes as $<...>. */
static void copy_capability(char to[CAPABILITY_SIZE], const char *name)
{
    const char *from = tigetstr(name);
    size_t length = 0;
    for (bool in_delay = false; from && *from && length < CAPABILITY_SIZE - 1; from++) {
        in_delay |= from[0] == '$' && from[1] == '<';
        if (!in_delay)
            to[length++] = *from;
        in_delay &= *from != '>';
    }
    to[length] = '\0';
}

static void read_capabilities(Capabilities *capabilities)
{
    capabilities->colors = has_colors() && start_color() == OK ? COLORS : 0;
    capabilities->is_ansi = strncmp(tigetstr("cup"), "\033[", 2) == 0;
    /* An extension that an entry lacks is not NULL but -1. */
    intptr_t shapes = (intptr_t)tigetstr("Ss");
    capabilities->has_cursor_shapes = shapes != 0 && shapes != -1;
    copy_capability(capabilities->enter, "smcup");
    copy_capability(capabilities->leave, "rmcup");
    copy_capability(capabilities->clear_all, "clear");
    copy_capability(capabilities->hide_cursor, "civis");
    copy_capability(capabilities->show_cursor, "cnorm");
}

/* A terminal too new for this host's terminfo is most likely an xterm of some sort. */
static SCREEN *begin_screen(FILE *spool)
{
    int found;
    bool known = setupterm(NULL, fileno(spool), &found) == OK;
    if (known)
        del_curterm(cur_term);
    return newterm(known ? NULL : "xterm-256color", spool, spool);
}

/* Moves what ncurses has written to `out`, or with NULL forgets it. */
static void empty_spool(CursesScreen *screen, Buffer *out)
{
    int spool = fileno(screen->spool);
    off_t size = lseek(spool, 0, SEEK_CUR);
    uint8_t *bytes = out && size > 0 ? buffer_extend(out, (size_t)size) : NULL;
    if (bytes && pread(spool, bytes, (size_t)size, 0) != size)
        out->size -= (size_t)size;
    lseek(spool, 0, SEEK_SET);
}

CursesScreen *curses_open(Capabilities *capabilities)
{
    *capabilities = modern_terminal;
    CursesScreen *screen = calloc(1, sizeof *screen);
    if (!screen)
        return NULL;
    screen->spool = tmpfile();
    screen->screen = screen->spool ? begin_screen(screen->spool) : NULL;
    /* "dumb" cannot move its cursor, and to the direct-colour entries a colour's number is its RGB value. */
    if (!screen->screen || !tigetstr("cup") || tigetnum("colors") > modern_terminal.colors) {
        curses_close(screen);
        return NULL;
    }
    read_capabilities(capabilities);
    typeahead(-1);
    idlok(stdscr, TRUE);
    refresh();
    empty_spool(screen, NULL);
    return screen;
}

void curses_close(CursesScreen *screen)
{
    if (screen && screen->screen) {
        endwin();
        delscreen(screen->screen);
    }
    if (screen && screen->spool)
        fclose(screen->spool);
    free(screen);
}

/* Eight colours make 64 pairs only if the one that cannot be redefined is used too. */
static int pair_of(Ink foreground, Ink background)
{
    if (foreground == COLOR_WHITE && background == COLOR_BLACK)
        return 0;
    int pair = alloc_pair((int)foreground, (int)background);
    return pair > 0 ? pair : 0;
}

static Cell first_inked_cell(const Grid *grid)
{
    for (int i = 0; i < grid->columns * grid->rows; i++)
        if (grid->cells[i].character != ' ')
            return grid->cells[i];
    return grid->cells[0];
}

static void copy_to_window(const Grid *grid, PaletteKind colors)
{
    Cell pen = first_inked_cell(grid);
    for (int row = 0; row < grid->rows; row++) {
        cchar_t line[GRID_MOST_COLUMNS];
        int length = 0, pair = -1;
        for (const Cell *cell = grid_cell(grid, 0, row); cell < grid_cell(grid, grid->columns, row); cell++) {
            if (cell->character == CELL_COVERED)
                continue;
            /* A blank keeps the last foreground, so that the colours need not change between words. */
            Cell next = {cell->character, cell->character == ' ' ? pen.foreground : cell->foreground,
                         cell->background};
            if (pair < 0 || next.foreground != pen.foreground || next.background != pen.background)
                pair = colors == PALETTE_MONO ? 0 : pair_of(next.foreground, next.background);
            pen = next;
            attr_t attributes = colors == PALETTE_MONO && pen.background == INK_LIT ? A_REVERSE : A_NORMAL;
            setcchar(&line[length++], (wchar_t[]){(wchar_t)pen.character, 0}, attributes, 0, &pair);
        }
        mvadd_wchnstr(row, 0, line, length);
    }
}

void curses_paint(CursesScreen *screen, Buffer *out, const Grid *grid, PaletteKind colors, bool afresh)
{
    if (afresh) {
        resize_term(grid->rows, grid->columns);
        if (COLORS > 0) /* pair 0 is the terminal's own colours only if there are to be no others */
            assume_default_colors(colors == PALETTE_MONO ? -1 : COLOR_WHITE,
                                  colors == PALETTE_MONO ? -1 : COLOR_BLACK);
        clearok(curscr, TRUE);
    }
    copy_to_window(grid, colors);
    leaveok(stdscr, grid->cursor.shape == CURSOR_HIDDEN);
    move(grid->cursor.row, grid->cursor.column);
    refresh();
    empty_spool(screen, out);
}
