/* A session's inside, for the files that make it up. */
#ifndef TTYMSX_APP_SESSION_SESSION_STATE_H
#define TTYMSX_APP_SESSION_SESSION_STATE_H

#include "app/media/media.h"
#include "app/script/recorder.h"
#include "app/script/script.h"
#include "app/script/symbols.h"
#include "app/session/feed.h"
#include "app/session/results.h"
#include "app/session/session.h"
#include "app/session/streams.h"
#include "app/session/transcript.h"

/* A guest that polls for keys which will never come, and seems to do nothing else. */
typedef struct {
    bool polled; /* since the last look */
    uint64_t since, printed;
    uint32_t activity;
} IdleWatch;

struct Session {
    const Options *options;
    Ttymsx *msx;
    TtymsxConfig config;
    Media media;
    Feed feed;
    Transcript transcript;
    Streams streams;
    Results results;
    Symbols symbols;
    Script script;
    Recorder recorder;
    Buffer battery;
    char battery_path[PATH_MAX];

    bool full_screen, may_take_screen, wants_screen;
    AudioSink *speaker;
    void *speaker_context;

    TtymsxMoment limit; /* UINT64_MAX in either measure for none */
    bool ended, ended_at_prompt, at_limit, guest_exited, until_seen;
    uint64_t screen_changes;
    int status;
    IdleWatch idle;
    bool ended_in_graphics; /* since the last line at the prompt */
    bool key_was_wanted;
    uint64_t last_fed_frame;

    double wall_start, next_flush;
    uint64_t first_cycle, frames_drawn, bytes_drawn;
};

/* session_host.c: what the machine calls. */
TtymsxHost session_host(Session *session);
/* Whether keys pressed now would be mixed up with text that is being fed. */
bool session_is_feeding(const Session *session);

/* session_run.c */
void session_end(Session *session, int status);
/* Runs on to where a state can be saved. */
void session_settle(Session *session);
/* Lets queued music end, if it is being recorded. */
void session_play_out(Session *session);
/* Acts on the reasons for a stop that end a run. */
void session_note_stop(Session *session, TtymsxStop stop);

#endif
