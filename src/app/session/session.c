/* Opening and closing a session, and what can be done to it in between. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "app/media/system_roms.h"
#include "app/report.h"
#include "app/script/developer.h"
#include "app/session/battery.h"
#include "app/session/session_state.h"
#include "app/signals.h"
#include "terminal/tty.h"

enum { MOST_STATE = 32 << 20, TM_FIRST_YEAR = 1900 };

RunMode session_mode(const Options *options)
{
    if (options->tui)
        return RUN_FULL_SCREEN;
    if (options->batch || !isatty(STDOUT_FILENO) || options_claim_stdout(options))
        return RUN_BATCH;
    bool script_has_stdin = options->script && strcmp(options->script, "-") == 0;
    if (script_has_stdin || options->print_screen)
        return RUN_BATCH;
    return isatty(STDIN_FILENO) && !options->lines.count ? RUN_FULL_SCREEN : RUN_BATCH_UNTIL_NEEDED;
}

static bool has_controlling_terminal(void)
{
    int terminal = open("/dev/tty", O_RDWR);
    return terminal >= 0 && close(terminal) == 0;
}

/* ---- Opening ---- */

static TtymsxDate host_date(void)
{
    time_t now = time(NULL);
    struct tm local = {0};
    localtime_r(&now, &local);
    return (TtymsxDate){local.tm_year + TM_FIRST_YEAR,
                        local.tm_mon + 1,
                        local.tm_mday,
                        local.tm_hour,
                        local.tm_min,
                        local.tm_sec};
}

static bool read_state(const char *path, Buffer *state)
{
    int error = host_read_file(path, MOST_STATE, &state->bytes, &state->size);
    return !error || report("%s: %s", path, error == EFBIG ? "too large for a saved state" : strerror(error));
}

static bool restore(Session *session, const char *path, const Buffer *state)
{
    TtymsxError error;
    return ttymsx_load_state(session->msx, (TtymsxBytes){state->bytes, state->size}, &error) ||
           report("%s: %s", path, error.text);
}

static bool configure(Session *session, const Buffer *state)
{
    const Options *options = session->options;
    TtymsxConfig *config = &session->config;
    TtymsxError error;
    *config = options->machine;
    config->serial = options->serial != NULL;
    if (options->load_state && !ttymsx_state_config((TtymsxBytes){state->bytes, state->size}, config, &error))
        return report("%s: %s", options->load_state, error.text);
    if (!battery_load(&session->battery, session->battery_path, options->cmos,
                      session_mode(options) == RUN_FULL_SCREEN))
        return false;
    config->battery = (TtymsxBytes){session->battery.bytes, session->battery.size};
    script_configure(&session->script, config);
    if (!config->clock.year)
        config->clock = host_date();
    return system_roms_load(config, options->firmware) && media_open(&session->media, options, config);
}

static bool switch_on(Session *session)
{
    const Options *options = session->options;
    const StartPlan *plan = &session->media.plan;
    TtymsxHost host = session_host(session);
    TtymsxError error;
    if (session->config.start_dos && session->config.roms.main.size)
        return report("the DOS is part of the built-in firmware; boot your own from a --disk");
    if (plan->has_program && options->firmware && strcmp(options->firmware, "cbios") == 0)
        return report("C-BIOS has no BASIC; leave out --firmware cbios");
    session->msx = ttymsx_create(&session->config, &host, &error);
    if (!session->msx ||
        (plan->program.size &&
         !ttymsx_load_program(session->msx, (TtymsxBytes){plan->program.bytes, plan->program.size}, true,
                              &error)))
        return report("%s", error.text);
    Charset charset = charset_of_region(ttymsx_region(session->msx));
    feed_init(&session->feed, plan, charset);
    transcript_init(&session->transcript, options_claim_stdout(options) ? stderr : stdout, charset);
    if (session->script.is_conversation)
        stdin_text_end(&session->feed.input);
    if (options->trace)
        ttymsx_set_trace(session->msx, options->trace_range.first,
                         options->trace_range.given ? options->trace_range.last : UINT16_MAX);
    if (session->script.takes_pictures)
        ttymsx_watch_picture(session->msx, true);
    return !options->profile || ttymsx_start_profile(session->msx) ||
           report("--profile: %s", strerror(ENOMEM));
}

static void start_the_clocks(Session *session)
{
    const Options *options = session->options;
    TtymsxMoment from = ttymsx_mark(session->msx);
    session->limit = (TtymsxMoment){
        options->seconds < 0 ? UINT64_MAX
                             : from.cycles + (uint64_t)llround(options->seconds * TTYMSX_CYCLES_PER_SECOND),
        options->frames == UINT64_MAX ? UINT64_MAX : from.frames + options->frames};
    session->first_cycle = session->idle.since = ttymsx_now(session->msx).cycles;
    session->may_take_screen = session_mode(options) == RUN_BATCH_UNTIL_NEEDED && has_controlling_terminal();
}

static bool release(Session *session)
{
    if (signals_caught() && signals_caught() != SIGHUP) /* a dropped link closes files as quitting does */
        media_abandon_writes(&session->media);
    ttymsx_destroy(session->msx);
    bool stored = media_close(&session->media);
    stored &= streams_close(&session->streams);
    system_roms_free(&session->config);
    feed_free(&session->feed);
    transcript_free(&session->transcript);
    results_free(&session->results);
    script_free(&session->script);
    symbols_free(&session->symbols);
    buffer_free(&session->battery);
    free(session);
    return stored;
}

Session *session_open(const Options *options)
{
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        report("%s", strerror(ENOMEM));
        return NULL;
    }
    session->options = options;
    session->wall_start = monotonic_seconds();
    Buffer state = {0};
    bool opened =
        results_check_paths(options) &&
        (!options->symbols || symbols_load(&session->symbols, options->symbols)) &&
        script_open(&session->script, options, &session->symbols) &&
        (!options->load_state || read_state(options->load_state, &state)) && configure(session, &state) &&
        switch_on(session) && (!options->load_state || restore(session, options->load_state, &state)) &&
        script_check_keys(&session->script, session->msx) && streams_open(&session->streams, options) &&
        recorder_open(&session->recorder, options, &session->config, session->msx);
    buffer_free(&state);
    if (!opened) {
        release(session);
        return NULL;
    }
    start_the_clocks(session);
    return session;
}

/* ---- In between ---- */

Ttymsx *session_machine(const Session *session)
{
    return session->msx;
}

const Options *session_options(const Session *session)
{
    return session->options;
}

void session_enter_full_screen(Session *session, AudioSink *sink, void *context)
{
    session->full_screen = true;
    session->may_take_screen = session->wants_screen = false;
    session->transcript.output = NULL;
    if (session->feed.input.is_terminal)
        stdin_text_end(&session->feed.input);
    session->speaker = sink;
    session->speaker_context = context;
    TtymsxHost host = session_host(session);
    ttymsx_set_host(session->msx, &host);
}

bool session_is_pasting(const Session *session)
{
    enum { RECENT_FRAMES = 10 };
    return feed_has_text(&session->feed) && !session->feed.was_polled &&
           ttymsx_now(session->msx).frames - session->last_fed_frame < RECENT_FRAMES;
}

void session_count_drawing(Session *session, uint64_t frames, uint64_t bytes)
{
    session->frames_drawn += frames;
    session->bytes_drawn += bytes;
}

static bool apply_input(Session *session, Input input)
{
    Ttymsx *msx = session->msx;
    switch (input.kind) {
    case INPUT_HOLD:
    case INPUT_RELEASE:
        ttymsx_set_key(msx, input.code, input.kind == INPUT_HOLD);
        break;
    case INPUT_CHORD:
        return ttymsx_type_chord(msx, input.chord);
    case INPUT_TYPE:
        return ttymsx_type(msx, input.code);
    case INPUT_PASTE:
        return feed_paste(&session->feed, input.code, session->transcript.charset);
    case INPUT_CANCEL:
        ttymsx_cancel_typing(msx);
        queue_drop(&session->feed.pasted, queue_size(&session->feed.pasted));
        break;
    case INPUT_PLUG:
        ttymsx_plug(msx, input.port, (TtymsxDevice)input.code);
        break;
    case INPUT_BUTTONS:
        ttymsx_set_buttons(msx, input.port, input.code);
        break;
    case INPUT_MOVE:
        ttymsx_move_pointer(msx, input.port, input.x, input.y);
        break;
    case INPUT_PLACE:
        ttymsx_place_pointer(msx, input.port, input.x, input.y);
        break;
    case INPUT_RESET:
        ttymsx_reset(msx);
        break;
    }
    return true;
}

bool session_input(Session *session, Input input)
{
    bool taken = apply_input(session, input);
    if (taken)
        recorder_input(&session->recorder, input);
    return taken;
}

bool session_screenshot(Session *session, const char *path)
{
    return screenshot_write(path, ttymsx_picture(session->msx));
}

bool session_save_state(Session *session, const char *path)
{
    recorder_command(&session->recorder, "save", path);
    session_settle(session);
    recorder_catch_up(&session->recorder);
    if (!session->at_limit)
        ttymsx_set_mark(session->msx, ttymsx_now(session->msx));
    size_t size;
    TtymsxError error;
    uint8_t *state = ttymsx_save_state(session->msx, &size, &error);
    bool saved = state ? result_write(path, state, size) : report("%s: %s", path, error.text);
    free(state);
    return saved;
}

bool session_load_state(Session *session, const char *path)
{
    Buffer state = {0};
    TtymsxMoment before = ttymsx_now(session->msx);
    recorder_wait(&session->recorder);
    bool loaded = read_state(path, &state) && restore(session, path, &state);
    buffer_free(&state);
    if (!loaded)
        return false;
    recorder_catch_up(&session->recorder);
    recorder_command(&session->recorder, "load", path);
    /* The limits count the time that this run has run, wherever the state's clock stands. */
    TtymsxMoment now = ttymsx_now(session->msx);
    if (session->limit.cycles != UINT64_MAX)
        session->limit.cycles += now.cycles - before.cycles;
    if (session->limit.frames != UINT64_MAX)
        session->limit.frames += now.frames - before.frames;
    session->first_cycle += now.cycles - before.cycles;
    session->idle.since = now.cycles;
    return true;
}

bool session_insert(Session *session, unsigned drive, const char *path)
{
    bool inserted = media_insert(&session->media, session->msx, drive, path);
    if (inserted)
        recorder_command(&session->recorder, drive ? "disk b" : "insert", path);
    return inserted;
}

/* ---- Closing ---- */

static void print_stats(const Session *session)
{
    fprintf(stderr,
            "emulated_seconds=%.3f\nwall_seconds=%.3f\nframes_drawn=%" PRIu64 "\nbytes_drawn=%" PRIu64 "\n",
            (double)(ttymsx_now(session->msx).cycles - session->first_cycle) / TTYMSX_CYCLES_PER_SECOND,
            monotonic_seconds() - session->wall_start, session->frames_drawn, session->bytes_drawn);
}

static void judge_what_was_awaited(Session *session)
{
    const char *until = session->options->until;
    bool came = script_finish(&session->script, session);
    bool user_has_quit = session->full_screen && !session->at_limit && !session->guest_exited;
    if (until && !session->until_seen && !user_has_quit && !screen_shows(session->msx, until))
        came = report("--until: '%s' never came", until);
    if ((!came || session->feed.refused_a_line) && !session->status)
        session->status = STATUS_FAILED;
}

static bool write_results(Session *session)
{
    const Options *options = session->options;
    /* Results that were taken as a program ended are out of date if something else has run since. */
    if (!session->ended_at_prompt)
        session->results.has_picture = session->results.has_dumps = false;
    bool written = results_write(&session->results, options, session->msx);
    if (options->save_state)
        written &= session_save_state(session, options->save_state);
    session_play_out(session);
    if (options->profile)
        print_profile(stderr, session->msx);
    if (options->stats)
        print_stats(session);
    return written;
}

int session_close(Session *session)
{
    session->ended = true;
    session->speaker = NULL;
    ttymsx_flush_console(session->msx);
    bool sound = true;
    if (fflush(stdout) != 0 || ferror(stdout))
        sound = signals_caught() || report("standard output: %s", strerror(errno));
    sound &= recorder_close(&session->recorder, !session->guest_exited);
    if (!signals_caught())
        judge_what_was_awaited(session);
    /* The machine may yet run on, to a savable point or the end of a tune; that is no part of the result. */
    session->transcript.output = NULL;
    int status = session->status;
    sound &= write_results(session);
    sound &= media_store(&session->media, session->msx);
    sound &= battery_store(&session->battery, session->battery_path, session->msx);
    sound &= release(session);
    return sound ? status : STATUS_BAD_USE;
}
