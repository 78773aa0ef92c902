/* Keeps the terminal's window showing the machine's screen, sending only what has changed. */
#ifndef TTYMSX_TERMINAL_DISPLAY_H
#define TTYMSX_TERMINAL_DISPLAY_H

#include "terminal/overlay.h"
#include "terminal/terminal.h"

typedef enum { DRAWN_BY_NOTHING, DRAWN_BY_CURSES, DRAWN_BY_ANSI, DRAWN_AS_RASTER } DrawnBy;

typedef struct {
    /* For others to read. */
    Area active_area; /* the cells that the machine's screen takes */
    int dots_wide, dots_high;

    Terminal *terminal;
    Ttymsx *msx;
    const TerminalSettings *settings;
    Scene scene;
    TtymsxTextView view;
    Grid grid, shown;
    DrawnBy drawn_by;
    int next_row; /* of a picture that is being sent in parts */
    Buffer drawing;
    bool outdated, hurried, study_owed;
    unsigned generation;      /* the terminal's, when last drawn */
    uint64_t picture_changes; /* the machine's, likewise */
    uint64_t raster_checksum;
    double next_frame, next_study, sprites_seen;
} Display;

/* The settings may change between frames. */
void display_init(Display *display, Terminal *terminal, Ttymsx *msx, const TerminalSettings *settings);
void display_free(Display *display);
/* Says that the overlay or the settings have changed, or that a state has been loaded. */
void display_outdate(Display *display);
/* Whether the window is behind. */
bool display_is_due(const Display *display);
/* Sends a frame if one is due and the link and --fps allow it. Drawing as the beam goes shows changes in
 * mid-frame, but is wasted while the machine is `hurried`. */
void display_update(Display *display, const Overlay *overlay, double now, bool hurried);
/* The style in use: the chosen one, if the terminal has it. */
PixelStyle display_pixel_style(const Display *display);

#endif
