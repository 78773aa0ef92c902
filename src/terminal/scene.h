/* Lays out the machine's screen in a grid: as characters, or as blocks with readable lettering. */
#ifndef TTYMSX_TERMINAL_SCENE_H
#define TTYMSX_TERMINAL_SCENE_H

#include <ttymsx/ttymsx.h>

#include "terminal/grid.h"
#include "terminal/lettering.h"

typedef struct {
    PixelStyle pixels;
    TextStyle text;
    Palette *palette;
    Lettering *lettering;
    Font font; /* the machine's */
    TileFont tiles;
} Scene;

/* False if memory runs out. Either way scene_free must follow. */
bool scene_init(Scene *scene, const Ttymsx *msx, const TerminalSettings *settings, PaletteKind colors);
void scene_free(Scene *scene);

/* Takes note of the glyphs that a program has put in the pattern table. */
void scene_study_tiles(Scene *scene, Ttymsx *msx, const TtymsxTextView *view);
/* Whether this screen is better shown as characters than as a picture, in this grid. */
bool scene_is_text(const Scene *scene, const Grid *grid, const TtymsxTextView *view);
/* Each gives the cells that the active area takes. Text may reach beyond the grid. */
Area scene_draw_text(const Scene *scene, Grid *grid, const TtymsxTextView *view);
Area scene_draw_picture(const Scene *scene, Grid *grid, TtymsxPicture picture);

/* A character in its colours, as far as the palette and the style allow. */
Cell scene_letter(const Scene *scene, uint32_t character, uint32_t foreground, uint32_t background);
/* The ink for the window around the active area. */
Ink scene_border(const Scene *scene, uint32_t border);

#endif
