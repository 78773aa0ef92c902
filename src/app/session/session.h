/* One run of the program: a machine with its media, console, script and outputs. Batch and full screen
 * are two ways of driving it. Whatever fails here says why through report(). */
#ifndef TTYMSX_APP_SESSION_SESSION_H
#define TTYMSX_APP_SESSION_SESSION_H

#include <ttymsx/ttymsx.h>

#include "app/options.h"
#include "app/session/input.h"

typedef struct Session Session;
typedef void AudioSink(void *context, const int16_t *samples, size_t count);

typedef enum { RUN_BATCH, RUN_BATCH_UNTIL_NEEDED, RUN_FULL_SCREEN } RunMode;

/* How a run starts, by the options and by which of the standard streams are terminals. */
RunMode session_mode(const Options *options);

/* NULL if an option or file is bad. `options` must outlast the session. */
Session *session_open(const Options *options);
/* Takes the dumps, stores what must be kept and frees the session. Gives the exit status. */
int session_close(Session *session);

/* For looking only: input goes through session_input. */
Ttymsx *session_machine(const Session *session);
const Options *session_options(const Session *session);

/* Runs as fast as it can until the run ends (false), or the program needs a full screen (true). */
bool session_run_batch(Session *session);

/* From now on the run is a full-screen one, whose sound goes to `sink`, if that is not NULL. */
void session_enter_full_screen(Session *session, AudioSink *sink, void *context);
/* Runs one frame. False once the run has ended, by a limit, a script, CALL EXIT or a signal. */
bool session_run_frame(Session *session);
/* Whether pasted or piped text is being taken in, so that frames should be run without pacing. */
bool session_is_pasting(const Session *session);
/* For --stats. */
void session_count_drawing(Session *session, uint64_t frames, uint64_t bytes);

/* False if the machine has no such character, or its typing queue is full. */
bool session_input(Session *session, Input input);
bool session_screenshot(Session *session, const char *path);
bool session_save_state(Session *session, const char *path);
bool session_load_state(Session *session, const char *path);
/* A disk image or folder goes in `drive`, a tape in the deck, a cartridge in slot 1 with a reset. */
bool session_insert(Session *session, unsigned drive, const char *path);

#endif
