/* A picture as lines of coloured blocks on a stream, for --print-screen. It needs no terminal. */
#ifndef TTYMSX_TERMINAL_PRINT_SCREEN_H
#define TTYMSX_TERMINAL_PRINT_SCREEN_H

#include <stdio.h>
#include <ttymsx/ttymsx.h>

#include "terminal/settings.h"

/* Fits the window if `out` is a terminal, else $COLUMNS by $LINES, else 80 columns. `msx` supplies the
 * font. False if memory runs out or the write fails. */
bool print_screen(FILE *out, const Ttymsx *msx, TtymsxPicture picture, const TerminalSettings *settings);

#endif
