#include "terminal/terminal.h"

#include <langinfo.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "terminal/raster.h"

#define CSI "\033["
#define PASTE_AND_FOCUS_ON CSI "?2004h" CSI "?1004h"
#define PASTE_AND_FOCUS_OFF CSI "?1004l" CSI "?2004l"
#define MOUSE_ON CSI "?1000h" CSI "?1003h" CSI "?1006h"
#define MOUSE_OFF CSI "?1006l" CSI "?1003l" CSI "?1000l"
#define KITTY_KEYS_ON CSI ">31u"
#define KITTY_KEYS_OFF CSI "<u"
#define FRAME_BEGINS CSI "?2026h"
#define FRAME_ENDS CSI "?2026l"
#define UNDERLINE_CURSOR CSI "4 q"
#define USUAL_CURSOR CSI "0 q"
#define NORMAL_ATTRIBUTES CSI "0m"
#define ASK_STATUS CSI "5n"
#define ASK_KITTY_KEYS CSI "?u"
#define ASK_FEATURES CSI "?2026$p" CSI "16t" CSI "c"
/* A terminal that decodes UTF-8 moves its cursor by one column for these two bytes. */
#define ASK_UNICODE CSI "2;1H\xC3\xA9" CSI "6n"

enum { DEFAULT_COLUMNS = 80, DEFAULT_ROWS = 24, KITTY_REPORTS_RELEASES = 2, READ_SIZE = 16384 };

static void send_text(Terminal *terminal, const char *text)
{
    buffer_append_text(&terminal->tty.queue, text);
}

/* Ends a frame or some other batch of output with the query that will show when it has arrived. */
static void dispatch(Terminal *terminal)
{
    if (terminal->capabilities.is_ansi && !terminal->link.mute) {
        send_text(terminal, ASK_STATUS);
        link_sent(&terminal->link, monotonic_seconds(), terminal->tty.queue.size - terminal->tty.queue_sent);
    }
    tty_flush(&terminal->tty);
}

/* ---- Entering and leaving ---- */

enum { FAREWELL_SIZE = 240 };

static void compose_farewell(const Terminal *terminal, char text[FAREWELL_SIZE])
{
    const Capabilities *can = &terminal->capabilities;
    snprintf(text, FAREWELL_SIZE, "%s%s%s%s%s%s%s%s", terminal->can_synchronize ? FRAME_ENDS : "",
             terminal->image_shown ? RASTER_KITTY_REMOVE : "", terminal->kitty_keys_on ? KITTY_KEYS_OFF : "",
             terminal->mouse_on ? MOUSE_OFF : "", terminal->cursor_reshaped ? USUAL_CURSOR : "",
             can->is_ansi ? PASTE_AND_FOCUS_OFF NORMAL_ATTRIBUTES : "", can->show_cursor,
             *can->leave ? can->leave : can->clear_all);
}

/* Every change to what leaving must undo goes through here. */
static void set_mode(Terminal *terminal, bool *mode, bool on)
{
    char farewell[FAREWELL_SIZE];
    *mode = on;
    compose_farewell(terminal, farewell);
    tty_set_rescue(farewell);
}

static int clamp_extent(int extent, int fallback, int most)
{
    return extent <= 0 ? fallback : extent < most ? extent : most;
}

static void measure_window(Terminal *terminal)
{
    WindowSize size = tty_size(&terminal->tty);
    terminal->window.columns = clamp_extent(size.columns, DEFAULT_COLUMNS, GRID_MOST_COLUMNS);
    terminal->window.rows = clamp_extent(size.rows, DEFAULT_ROWS, GRID_MOST_ROWS);
    if (size.cell_width > 0 && size.cell_height > 0) {
        terminal->window.cell_width = size.cell_width;
        terminal->window.cell_height = size.cell_height;
    }
    terminal->generation++;
}

static void enter(Terminal *terminal)
{
    set_mode(terminal, &terminal->leaving, false);
    tty_enter(&terminal->tty);
    measure_window(terminal);
    terminal->link = link_start();
    terminal->cursor = CURSOR_HIDDEN;
    send_text(terminal, terminal->capabilities.enter);
    send_text(terminal, terminal->capabilities.hide_cursor);
    if (terminal->capabilities.is_ansi) {
        send_text(terminal, PASTE_AND_FOCUS_ON);
        send_text(terminal, terminal->mouse_on ? MOUSE_ON : "");
        send_text(terminal, terminal->doubts_unicode ? ASK_UNICODE : "");
        send_text(terminal, terminal->wants_kitty_keys ? ASK_KITTY_KEYS : "");
        send_text(terminal, ASK_FEATURES);
    }
    dispatch(terminal);
}

static bool exchange(Terminal *terminal, double seconds)
{
    uint8_t input[READ_SIZE];
    double patience = decoder_patience(&terminal->decoder);
    size_t count =
        tty_exchange(&terminal->tty, fmin(seconds, terminal->last_input + patience - monotonic_seconds()),
                     input, sizeof input);
    if (count > 0) {
        terminal->last_input = monotonic_seconds();
        decoder_feed(&terminal->decoder, input, count);
    } else if (monotonic_seconds() >= terminal->last_input + patience) {
        decoder_give_up(&terminal->decoder);
    }
    return !terminal->tty.gone;
}

/* Replies that are still owed would otherwise be typed at the shell. */
static void await_replies(Terminal *terminal)
{
    const double patience = 2, tick = 0.05;
    Link *link = &terminal->link;
    double deadline = fmax(monotonic_seconds(), link_expected_reply(link)) + patience;
    do {
        link_is_ready(link, monotonic_seconds()); /* which notices a terminal that never replies */
        if (terminal->tty.queue.size == 0 && (link->in_flight == 0 || link->mute))
            return;
    } while (exchange(terminal, tick) && monotonic_seconds() < deadline);
}

static void leave(Terminal *terminal)
{
    char farewell[FAREWELL_SIZE];
    terminal->leaving = true;
    compose_farewell(terminal, farewell);
    send_text(terminal, farewell);
    dispatch(terminal);
    await_replies(terminal);
    tty_leave(&terminal->tty);
    terminal->kitty_keys_on = terminal->decoder.releases_reported = false;
    terminal->image_shown = terminal->cursor_reshaped = false;
}

/* ---- Input ---- */

static void take_kitty_flags(Terminal *terminal, unsigned flags)
{
    if (terminal->kitty_keys_on) { /* a terminal may have taken only some */
        terminal->decoder.releases_reported = flags & KITTY_REPORTS_RELEASES;
    } else if (terminal->wants_kitty_keys) {
        terminal->decoder.releases_reported = true;
        set_mode(terminal, &terminal->kitty_keys_on, true);
        send_text(terminal, KITTY_KEYS_ON ASK_KITTY_KEYS);
        tty_flush(&terminal->tty);
    }
}

static void learn(Terminal *terminal, bool *fact, bool value)
{
    terminal->generation += *fact != value;
    *fact = value;
}

static void take_event(void *context, const Event *event)
{
    Terminal *terminal = context;
    if (terminal->leaving && event->kind != EVENT_STATUS)
        return;
    switch (event->kind) {
    case EVENT_STATUS:
        link_replied(&terminal->link, monotonic_seconds());
        break;
    case EVENT_KITTY_FLAGS:
        take_kitty_flags(terminal, event->value);
        break;
    case EVENT_CAN_SYNCHRONIZE:
        set_mode(terminal, &terminal->can_synchronize, true);
        break;
    case EVENT_ATTRIBUTES:
        terminal->lacks_sixels = !event->value;
        break;
    case EVENT_CELL_PIXELS:
        terminal->window.cell_width = event->column;
        terminal->window.cell_height = event->row;
        break;
    case EVENT_CURSOR_PLACE:
        if (terminal->doubts_unicode)
            learn(terminal, &terminal->lacks_unicode, event->column != 1);
        terminal->doubts_unicode = false;
        break;
    default:
        buffer_append(&terminal->events, event, sizeof *event);
    }
}

/* After SIGSTOP, which cannot be caught, the shell has had the terminal with our modes still on. */
static void reenter(Terminal *terminal)
{
    send_text(terminal, terminal->kitty_keys_on ? KITTY_KEYS_OFF : "");
    terminal->kitty_keys_on = false;
    enter(terminal);
}

bool terminal_listen(Terminal *terminal, double seconds)
{
    terminal->events.size = 0;
    bool present = exchange(terminal, seconds);
    unsigned signals = tty_take_signals();
    if (present && (signals & TTY_STOP_ASKED))
        terminal_suspend(terminal);
    else if (present && (signals & TTY_CONTINUED))
        reenter(terminal);
    else if (signals & TTY_RESIZED)
        measure_window(terminal);
    return present;
}

/* ---- Opening and closing ---- */

static bool locale_is_unicode(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

/* SSH often brings a locale that this host lacks, or none. That says little of the terminal, which is asked.
 */
static void choose_locale(Terminal *terminal)
{
    setlocale(LC_CTYPE, "");
    if (locale_is_unicode())
        return;
    if (!setlocale(LC_CTYPE, "C.UTF-8"))
        setlocale(LC_CTYPE, "en_US.UTF-8");
    terminal->doubts_unicode = locale_is_unicode();
    terminal->lacks_unicode = !terminal->doubts_unicode;
}

/* They would take a kitty image for a window title. */
static bool is_multiplexer(const char *name)
{
    return name &&
           (strncmp(name, "tmux", strlen("tmux")) == 0 || strncmp(name, "screen", strlen("screen")) == 0);
}

bool terminal_open(Terminal *terminal, bool kitty_keys)
{
    *terminal = (Terminal){.wants_kitty_keys = kitty_keys};
    terminal->decoder = (Decoder){.sink = take_event, .context = terminal};
    if (!tty_open(&terminal->tty))
        return false;
    choose_locale(terminal);
    terminal->curses = curses_open(&terminal->capabilities);
    terminal->lacks_unicode |= !terminal->capabilities.is_ansi;
    terminal->lacks_sixels = !terminal->capabilities.is_ansi;
    terminal->lacks_kitty_graphics = !terminal->capabilities.is_ansi || is_multiplexer(getenv("TERM"));
    enter(terminal);
    return true;
}

void terminal_close(Terminal *terminal)
{
    leave(terminal);
    curses_close(terminal->curses);
    tty_close(&terminal->tty);
    buffer_free(&terminal->events);
}

void terminal_suspend(Terminal *terminal)
{
    take_event(terminal, &(Event){.kind = EVENT_FOCUS_LOST});
    leave(terminal);
    tty_stop_job(&terminal->tty);
    enter(terminal);
}

/* ---- Output ---- */

void terminal_report_mouse(Terminal *terminal, bool on)
{
    if (on == terminal->mouse_on || !terminal->capabilities.is_ansi)
        return;
    set_mode(terminal, &terminal->mouse_on, on);
    send_text(terminal, on ? MOUSE_ON : MOUSE_OFF);
}

bool terminal_is_ready(Terminal *terminal, double now)
{
    return terminal->tty.queue.size == 0 && link_is_ready(&terminal->link, now);
}

static void show_cursor(Terminal *terminal, CursorShape cursor)
{
    bool reshaped = cursor == CURSOR_UNDERLINE && terminal->capabilities.has_cursor_shapes;
    if (reshaped != terminal->cursor_reshaped) {
        send_text(terminal, reshaped ? UNDERLINE_CURSOR : USUAL_CURSOR);
        set_mode(terminal, &terminal->cursor_reshaped, reshaped);
    }
    if (terminal->cursor == CURSOR_HIDDEN)
        send_text(terminal, terminal->capabilities.show_cursor);
    terminal->cursor = cursor;
}

void terminal_send_frame(Terminal *terminal, const Buffer *drawing, CursorShape cursor, bool has_image)
{
    enum { BRIEF_DRAWING = 256 }; /* too brief for the cursor to be seen wandering */
    send_text(terminal, terminal->can_synchronize ? FRAME_BEGINS : "");
    if (terminal->cursor != CURSOR_HIDDEN && (cursor == CURSOR_HIDDEN || drawing->size > BRIEF_DRAWING)) {
        send_text(terminal, terminal->capabilities.hide_cursor);
        terminal->cursor = CURSOR_HIDDEN;
    }
    if (has_image != terminal->image_shown) {
        send_text(terminal, has_image ? "" : RASTER_KITTY_REMOVE);
        set_mode(terminal, &terminal->image_shown, has_image);
    }
    buffer_append(&terminal->tty.queue, drawing->bytes, drawing->size);
    if (cursor != CURSOR_HIDDEN)
        show_cursor(terminal, cursor);
    send_text(terminal, terminal->can_synchronize ? FRAME_ENDS : "");
    terminal->frames_sent++;
    dispatch(terminal);
}
