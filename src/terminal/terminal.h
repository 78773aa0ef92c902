/* The conversation with the terminal: its modes, what it says it can do, and frames sent at its own pace. */
#ifndef TTYMSX_TERMINAL_TERMINAL_H
#define TTYMSX_TERMINAL_TERMINAL_H

#include "terminal/curses_screen.h"
#include "terminal/decoder.h"
#include "terminal/link.h"
#include "terminal/tty.h"

typedef struct {
    /* For others to read. `generation` goes up whenever these change or the window's contents are lost. */
    unsigned generation;
    WindowSize window;
    Capabilities capabilities;
    CursesScreen *curses; /* may be NULL */
    bool lacks_unicode, lacks_sixels, lacks_kitty_graphics;
    uint64_t frames_sent;
    Buffer events; /* keys, the mouse and loss of focus, as Events, since the last terminal_listen */

    Tty tty;
    Link link;
    Decoder decoder;
    double last_input;
    CursorShape cursor;
    bool doubts_unicode, wants_kitty_keys, can_synchronize, leaving;
    bool kitty_keys_on, mouse_on, image_shown, cursor_reshaped; /* what leaving must undo */
} Terminal;

/* Takes over the screen. False and errno if there is no
 * terminal. */
bool terminal_open(Terminal *terminal, bool kitty_keys);
void terminal_close(Terminal *terminal);
/* Gives the screen back and stops the job. Returns when it is continued. */
void terminal_suspend(Terminal *terminal);
/* Waits at most so many seconds for input. False once the terminal has hung up. */
bool terminal_listen(Terminal *terminal, double seconds);
/* While the mouse is reported, most terminals cannot select text with it. */
void terminal_report_mouse(Terminal *terminal, bool on);

bool terminal_is_ready(Terminal *terminal, double now);
/* Sends what draws a frame and leaves the cursor in its place. `has_image` says that it shows a kitty image.
 */
void terminal_send_frame(Terminal *terminal, const Buffer *drawing, CursorShape cursor, bool has_image);

#endif
