/* One thread takes turns: it reads the terminal, runs the frames that are due, draws if the link has room,
 * and sleeps. Nothing in a turn blocks, so a slow terminal costs frames of the picture and never time or
 * sound. */
#include "app/screen/fullscreen.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "app/report.h"
#include "app/screen/audio.h"
#include "app/screen/menu.h"
#include "app/signals.h"

static const char greeting[] = "F12 or Ctrl-] for the menu, then q to quit";
static const char pause_notice[] = "Paused: press any key";

typedef struct {
    Session *session;
    Ttymsx *msx;
    TerminalSettings settings;
    Terminal terminal;
    Display display;
    Overlay overlay;
    Controls controls;
    Menu menu;
    Pacing pacing;
    Audio *audio;
    double notice_expires;
    double last_stir;  /* the time of the latest key, sound or change of the screen */
    Buffer last_words; /* what was reported in the latest frame, each message ended by a NUL */
    bool hurried, ended;
} Fullscreen;

/* ---- Notices ---- */

static void show_notice(Fullscreen *run, const char *text, double seconds)
{
    snprintf(run->overlay.notice, sizeof run->overlay.notice, "%s", text);
    run->notice_expires = monotonic_seconds() + seconds;
    display_outdate(&run->display);
}

static void take_report(void *context, const char *message)
{
    const double seconds = 5;
    Fullscreen *run = context;
    show_notice(run, message, seconds);
    buffer_append(&run->last_words, message, strlen(message) + 1);
}

/* The reason for a run's end would vanish with the screen. */
static void repeat_last_words(const Fullscreen *run)
{
    const char *words = (const char *)run->last_words.bytes;
    for (size_t at = 0; at < run->last_words.size; at += strlen(words + at) + 1)
        report("%s", words + at);
}

/* ---- Input ---- */

static void take_stroke(Fullscreen *run, Stroke stroke, bool in_burst, double now)
{
    Menu *menu = &run->menu;
    bool is_modifier = stroke.key >= NAMED_SHIFT && stroke.key <= NAMED_RIGHT_ALT;
    bool is_command = stroke.kind != STROKE_RELEASED && !is_modifier;
    if (is_command && *run->overlay.notice && (menu->paused || ttymsx_key_interest(run->msx).editing))
        show_notice(run, "", 0);
    if (!is_command || (!menu->page && !menu->paused && !is_menu_key(stroke.key))) {
        controls_stroke(&run->controls, stroke, in_burst, now);
        return;
    }
    /* A paste must not work the menu, nor a held key flip it. */
    if ((stroke.kind == STROKE_PASTED && !menu->question.title) ||
        (stroke.kind == STROKE_REPEATED && is_menu_key(stroke.key)))
        return;
    menu->paused = false;
    if (menu->page || is_menu_key(stroke.key))
        menu_key(menu, stroke.key);
    if (menu->paused)
        show_notice(run, pause_notice, INFINITY);
    menu_show(menu, &run->overlay);
    display_outdate(&run->display);
}

static size_t event_count(const Terminal *terminal)
{
    return terminal->events.size / sizeof(Event);
}

static Event event_at(const Terminal *terminal, size_t index)
{
    Event event;
    memcpy(&event, terminal->events.bytes + index * sizeof event, sizeof event);
    return event;
}

/* Whether the characters of one read changed too often to be a player's, even bunched up by the link. */
static bool is_burst(const Terminal *terminal)
{
    enum { MOST_PLAYED = 2 };
    unsigned changes = 0;
    uint32_t last = 0;
    for (size_t i = 0; i < event_count(terminal); i++) {
        Event event = event_at(terminal, i);
        if (event.kind == EVENT_KEY && event.stroke.kind != STROKE_RELEASED && event.stroke.key < NAMED_UP) {
            changes += event.stroke.key != last;
            last = event.stroke.key;
        }
    }
    return changes > MOST_PLAYED;
}

static void take_input(Fullscreen *run, double now)
{
    bool in_burst = is_burst(&run->terminal);
    for (size_t i = 0; i < event_count(&run->terminal) && !run->menu.quitting; i++) {
        Event event = event_at(&run->terminal, i);
        if (event.kind == EVENT_KEY)
            take_stroke(run, event.stroke, in_burst, now);
        else if (event.kind == EVENT_MOUSE)
            controls_mouse(&run->controls, &event, &run->display);
        else
            held_keys_release_all(&run->controls.held);
    }
}

/* ---- Running ---- */

static void take_samples(void *context, const int16_t *samples, size_t count)
{
    Fullscreen *run = context;
    if (count > 1 && memcmp(samples, samples + 1, (count - 1) * sizeof *samples) != 0)
        run->last_stir = run->pacing.due;
    if (!run->hurried)
        audio_play(run->audio, samples, count, run->pacing.speed);
}

static bool is_hurried(const Fullscreen *run)
{
    return isinf(run->pacing.speed) || session_is_pasting(run->session) ||
           typed_keys_hurry(&run->controls.typed);
}

static void run_frames(Fullscreen *run, double now)
{
    const double longest_turn = 0.015;
    for (double end = now + longest_turn; !run->ended && now < end; now = monotonic_seconds()) {
        run->hurried = is_hurried(run);
        if (!run->hurried && now < run->pacing.due)
            break;
        uint64_t before = ttymsx_now(run->msx).cycles;
        controls_apply(&run->controls, now);
        run->last_words.size = 0;
        run->ended = !session_run_frame(run->session) || run->controls.typed.input_ended;
        uint64_t after = ttymsx_now(run->msx).cycles;
        if (run->hurried || after < before) /* a script may load a state */
            pacing_restart(&run->pacing, now);
        else
            pacing_advance(&run->pacing, after - before, now);
    }
}

static bool is_stopped(const Fullscreen *run)
{
    return run->menu.page || run->menu.paused;
}

/* A notice that has had its time goes with the next change, so that a still screen sends nothing. */
static void draw(Fullscreen *run, double now)
{
    if (now > run->notice_expires)
        run->overlay.notice[0] = '\0';
    terminal_report_mouse(&run->terminal, controls_pointer_port(&run->controls) < TTYMSX_PORTS);
    uint64_t frames_before = run->terminal.frames_sent;
    display_update(&run->display, &run->overlay, now, run->hurried);
    if (run->terminal.frames_sent != frames_before || event_count(&run->terminal) > 0)
        run->last_stir = now;
}

/* Waking costs more than a frame in which the machine only waits, so such frames are run a few at a time. */
static bool may_doze(const Fullscreen *run, double now)
{
    const double calm = 0.5;
    return now > run->last_stir + calm && !typed_keys_busy(&run->controls.typed) &&
           ttymsx_key_interest(run->msx).since_wait < TTYMSX_CYCLES_PER_SECOND / 10 && !run->hurried;
}

static double time_to_sleep(const Fullscreen *run, double now)
{
    const double when_idle = 0.25, when_behind = 0.02, doze = 0.04;
    double longest = display_is_due(&run->display) ? when_behind : when_idle;
    return is_stopped(run) ? longest : fmin(longest, run->pacing.due - now + (may_doze(run, now) ? doze : 0));
}

static void take_turns(Fullscreen *run)
{
    pacing_restart(&run->pacing, monotonic_seconds());
    while (!run->ended && !signals_caught() &&
           terminal_listen(&run->terminal, time_to_sleep(run, monotonic_seconds()))) {
        bool was_stopped = is_stopped(run);
        take_input(run, monotonic_seconds());
        if (run->menu.quitting)
            break;
        if (was_stopped)
            pacing_restart(&run->pacing, monotonic_seconds());
        if (!is_stopped(run))
            run_frames(run, monotonic_seconds());
        draw(run, monotonic_seconds());
    }
    if (!run->ended)
        run->last_words.size = 0;
}

static void run_on_terminal(Fullscreen *run)
{
    const double greeting_seconds = 5;
    display_init(&run->display, &run->terminal, run->msx, &run->settings);
    controls_init(&run->controls, run->session, &run->settings);
    run->menu = (Menu){.session = run->session,
                       .terminal = &run->terminal,
                       .controls = &run->controls,
                       .settings = &run->settings,
                       .pacing = &run->pacing};
    show_notice(run, greeting, greeting_seconds);
    report_redirect(take_report, run);
    session_enter_full_screen(run->session, run->audio ? take_samples : NULL, run);
    take_turns(run);
    report_redirect(NULL, NULL);
    controls_free(&run->controls);
    display_free(&run->display);
}

bool fullscreen_run(Session *session)
{
    const Options *options = session_options(session);
    Fullscreen run = {.session = session,
                      .msx = session_machine(session),
                      .settings = options->terminal,
                      .pacing.speed = options->speed > 0 ? options->speed : 1};
    if (!terminal_open(&run.terminal, !run.settings.plain_keyboard))
        return report("full screen needs a terminal: /dev/tty: %s", strerror(errno));
    run.audio = options->no_sound ? NULL : audio_open();
    run_on_terminal(&run);
    terminal_close(&run.terminal);
    audio_close(run.audio);
    session_count_drawing(session, run.terminal.frames_sent, run.terminal.tty.bytes_written);
    repeat_last_words(&run);
    buffer_free(&run.last_words);
    return true;
}
