/* Running a session, slice by slice, and all the ways in which a run ends. */
#include <math.h>
#include <time.h>

#include "app/progress.h"
#include "app/report.h"
#include "app/session/session_state.h"
#include "app/signals.h"
#include "terminal/tty.h"

enum {
    /* With nothing to do between frames, the machine runs this long at a stretch. */
    SLICE_CYCLES = TTYMSX_CYCLES_PER_SECOND,
    MOST_SLICE_FRAMES = 64,
    IDLE_SECONDS = 10,
    LONGEST_SETTLING_SECONDS = 120,
    LONGEST_PLAY_OUT_SECONDS = 3600
};

static const double flush_seconds = 0.1;

static uint64_t cycles_now(const Session *session)
{
    return ttymsx_now(session->msx).cycles;
}

static uint64_t seconds_later(const Session *session, unsigned seconds)
{
    return cycles_now(session) + (uint64_t)seconds * TTYMSX_CYCLES_PER_SECOND;
}

static double to_seconds(uint64_t cycles)
{
    return (double)cycles / TTYMSX_CYCLES_PER_SECOND;
}

void session_end(Session *session, int status)
{
    if (status != STATUS_DONE)
        session->status = status;
    session->ended = true;
    ttymsx_stop(session->msx);
}

void session_note_stop(Session *session, TtymsxStop stop)
{
    switch (stop.reason) {
    case TTYMSX_STOP_EXIT:
        session->status = stop.status;
        session->ended = session->guest_exited = true;
        break;
    case TTYMSX_STOP_MISSING_ENTRY:
        if (session->status != STATUS_NOT_BUILT)
            report("the built-in firmware has no routine at %04Xh, called from %04Xh; try --firmware with "
                   "your own ROMs",
                   stop.address, stop.caller);
        session->status = STATUS_NOT_BUILT;
        session->ended = session->guest_exited = true;
        break;
    case TTYMSX_STOP_IDLE:
        session->ended |= !session->full_screen && !script_is_running(&session->script);
        break;
    case TTYMSX_STOP_BREAKPOINT:
    case TTYMSX_STOP_WATCHPOINT:
        session->script.last_break = stop;
        break;
    default:
        break;
    }
}

void session_settle(Session *session)
{
    uint64_t deadline = seconds_later(session, LONGEST_SETTLING_SECONDS);
    TtymsxStop stop;
    do {
        stop = ttymsx_run_to_savable(session->msx, deadline);
        if (!session->guest_exited)
            session_note_stop(session, stop);
    } while (stop.reason != TTYMSX_STOP_DEADLINE && stop.reason != TTYMSX_STOP_MISSING_ENTRY &&
             !signals_caught());
}

static bool has_limit(const Session *session)
{
    return session->limit.cycles != UINT64_MAX || session->limit.frames != UINT64_MAX;
}

static bool limit_is_reached(const Session *session)
{
    TtymsxMoment now = ttymsx_now(session->msx);
    return now.cycles >= session->limit.cycles || now.frames >= session->limit.frames;
}

void session_play_out(Session *session)
{
    if (!session->options->wav || session->at_limit || session->full_screen || session->guest_exited)
        return;
    uint64_t deadline = seconds_later(session, LONGEST_PLAY_OUT_SECONDS);
    while (ttymsx_music_playing(session->msx) && cycles_now(session) < deadline &&
           !limit_is_reached(session) && !signals_caught())
        ttymsx_run_frame(session->msx);
}

/* The state is marked with the limit itself, so that a resumed run does not count the overshoot twice. */
static void end_at_limit(Session *session, uint64_t aimed_at)
{
    TtymsxMoment now = ttymsx_now(session->msx), limit = session->limit;
    bool by_frames = now.frames >= limit.frames;
    ttymsx_set_mark(session->msx, by_frames ? (TtymsxMoment){aimed_at, limit.frames}
                                            : (TtymsxMoment){limit.cycles, now.frames});
    session->ended = session->at_limit = true;
    session_settle(session);
}

static void watch_for_idle_polling(Session *session)
{
    IdleWatch *watch = &session->idle;
    uint32_t activity = watch->polled ? ttymsx_activity(session->msx) : 0;
    if (!watch->polled || activity != watch->activity || session->transcript.count != watch->printed)
        watch->since = cycles_now(session);
    session->ended |= to_seconds(cycles_now(session) - watch->since) >= IDLE_SECONDS;
    *watch = (IdleWatch){false, watch->since, session->transcript.count, activity};
}

static void look_at_screen(Session *session)
{
    if (!session->options->until || session->until_seen)
        return;
    uint64_t changes = ttymsx_picture_changes(session->msx);
    if (changes != session->screen_changes || session->ended) {
        session->until_seen = screen_shows(session->msx, session->options->until);
        session->ended |= session->until_seen;
    }
    session->screen_changes = changes;
}

/* Runs to `deadline`, or less if the run ends or a script has something to do. */
static void run_slice(Session *session, uint64_t deadline)
{
    if (deadline > session->limit.cycles)
        deadline = session->limit.cycles;
    if (limit_is_reached(session)) {
        end_at_limit(session, ttymsx_mark(session->msx).cycles);
        return;
    }
    TtymsxStop stop;
    do {
        stop = ttymsx_run_until(session->msx, deadline);
        session_note_stop(session, stop);
    } while (stop.reason == TTYMSX_STOP_IDLE && !session->ended);
    if (!session->ended && limit_is_reached(session))
        end_at_limit(session, deadline);
    look_at_screen(session);
    if (signals_caught() || !streams_are_sound(&session->streams) || ferror(stdout))
        session->ended = true;
}

static void run_scripted_frame(Session *session)
{
    script_advance(&session->script, session);
    if (!session->ended)
        run_slice(session, ttymsx_next_retrace(session->msx));
}

bool session_run_frame(Session *session)
{
    if (!session->ended)
        run_scripted_frame(session);
    return !session->ended;
}

static bool is_paced(const Options *options)
{
    return options->speed > 0 && isfinite(options->speed);
}

static void keep_pace(const Session *session)
{
    double due = to_seconds(cycles_now(session) - session->first_cycle) / session->options->speed;
    double early = session->wall_start + due - monotonic_seconds();
    if (early > 0) {
        fflush(NULL);
        nanosleep(&(struct timespec){(time_t)early, (long)(fmod(early, 1) * 1e9)}, NULL);
    }
}

static bool needs_every_frame(const Session *session)
{
    return script_is_running(&session->script) || session->options->until || is_paced(session->options) ||
           session->limit.frames - ttymsx_now(session->msx).frames <= MOST_SLICE_FRAMES;
}

/* Frames are drawn only for the last moments before a limit, for the sake of changes in mid-frame. */
static void watch_picture_near_limit(Session *session)
{
    const Options *options = session->options;
    bool near = session->limit.cycles - cycles_now(session) <= SLICE_CYCLES / 10 ||
                session->limit.frames - ttymsx_now(session->msx).frames <= 4;
    if ((options->screenshot || options->print_screen) && near)
        ttymsx_watch_picture(session->msx, true);
}

static void run_batch_slice(Session *session)
{
    watch_picture_near_limit(session);
    if (needs_every_frame(session) ||
        session->limit.cycles - cycles_now(session) <= SLICE_CYCLES + SLICE_CYCLES / 10)
        run_scripted_frame(session);
    else
        run_slice(session, cycles_now(session) + SLICE_CYCLES);
}

/* STICK and STRIG read the matrix, which standard input never reaches. */
static bool reads_cursor_keys(const Session *session)
{
    return ttymsx_key_interest(session->msx).since_row_read[TTYMSX_KEY_SPACE / 8] < SLICE_CYCLES;
}

static void look_in_now_and_then(Session *session)
{
    bool wants_keys = !script_is_running(&session->script) && reads_cursor_keys(session);
    session->idle.polled |= wants_keys && !session->config.cartridges[0].rom.size;
    if (!has_limit(session) && !script_is_running(&session->script))
        watch_for_idle_polling(session);
    if (session->may_take_screen && (wants_keys || screen_is_graphic(session->msx)))
        session->wants_screen = true;
    if (monotonic_seconds() >= session->next_flush) {
        fflush(NULL);
        session->next_flush = monotonic_seconds() + flush_seconds;
        if (!session->transcript.mid_line)
            progress_show(to_seconds(cycles_now(session) - session->first_cycle), session->options->seconds);
    }
}

bool session_run_batch(Session *session)
{
    /* A cartridge never comes to a prompt, so with no limit it is the script that ends its run. */
    bool ends_with_script = session->options->script && session->config.cartridges[0].rom.size &&
                            !has_limit(session) && !session->options->until;
    for (uint64_t next_look = 0; !session->ended && !session->wants_screen;) {
        run_batch_slice(session);
        if (is_paced(session->options))
            keep_pace(session);
        if (cycles_now(session) >= next_look || next_look - cycles_now(session) > SLICE_CYCLES) {
            look_in_now_and_then(session);
            next_look = cycles_now(session) + SLICE_CYCLES;
        }
        session->ended |= ends_with_script && !script_is_running(&session->script);
    }
    progress_clear();
    fflush(NULL);
    return !session->ended;
}
