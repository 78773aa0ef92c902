/* --record: writes what is done to the machine, frame by frame, as a script. With no such option, every
 * call does nothing. */
#ifndef TTYMSX_APP_SCRIPT_RECORDER_H
#define TTYMSX_APP_SCRIPT_RECORDER_H

#include <stdio.h>

#include "app/options.h"
#include "app/session/input.h"

typedef struct {
    FILE *script;
    const char *path;
    const Ttymsx *msx;
    uint64_t frame; /* to which the script has waited */
} Recorder;

bool recorder_open(Recorder *recorder, const Options *options, const TtymsxConfig *config, const Ttymsx *msx);
/* Writes the wait that brings the script to the present frame. */
void recorder_wait(Recorder *recorder);
/* Takes the present frame as reached, after a command that itself moves the clock. */
void recorder_catch_up(Recorder *recorder);
void recorder_input(Recorder *recorder, Input input);
void recorder_command(Recorder *recorder, const char *command, const char *path);
/* Ends the script where the run ends, with `quit` unless the guest itself ended it. */
bool recorder_close(Recorder *recorder, bool was_quit);

#endif
