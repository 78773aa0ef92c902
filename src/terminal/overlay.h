/* What the program itself puts over the machine's screen: a panel in the middle, and a one-line notice. */
#ifndef TTYMSX_TERMINAL_OVERLAY_H
#define TTYMSX_TERMINAL_OVERLAY_H

#include "terminal/scene.h"

enum { PANEL_MOST_LINES = 24, OVERLAY_LINE_SIZE = 320 };

/* All text is UTF-8. */
typedef struct {
    char notice[OVERLAY_LINE_SIZE];
    char lines[PANEL_MOST_LINES][OVERLAY_LINE_SIZE]; /* the first is the title */
    int line_count;                                  /* 0: there is no panel */
    int chosen_line;                                 /* highlighted and kept in view; 0: none is */
    bool editing;                                    /* the chosen line ends in the cursor instead */
} Overlay;

void overlay_add_line(Overlay *overlay, const char *format, ...) __attribute__((format(printf, 2, 3)));
void overlay_draw(const Overlay *overlay, const Scene *scene, Grid *grid);

#endif
