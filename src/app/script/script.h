/* --script and --type: commands that are carried out between frames. */
#ifndef TTYMSX_APP_SCRIPT_SCRIPT_H
#define TTYMSX_APP_SCRIPT_SCRIPT_H

#include "app/script/script_syntax.h"

typedef struct {
    const char *path;
    Symbols *symbols;
    WordList typed; /* what is left of the --type texts, which come first */
    Buffer text;    /* of a file, checked before the run */
    size_t position;
    unsigned line;
    bool running, is_conversation, takes_pictures;

    Command command;
    bool command_is_open, has_failed;
    char failure[SCRIPT_PROBLEM_SIZE];
    TtymsxStop last_break;

    TtymsxDate clock;
    uint8_t battery[TTYMSX_BATTERY_SIZE];
    bool has_battery;
} Script;

extern const Verb script_verbs[];

/* Reads and checks the whole script, unless it is standard input. Reports the first mistake. */
bool script_open(Script *script, const Options *options, Symbols *symbols);
/* Applies its `clock` and `battery` lines. */
void script_configure(const Script *script, TtymsxConfig *config);
/* The check that has to wait for the machine: that it has every character to be typed. */
bool script_check_keys(Script *script, Ttymsx *msx);
void script_free(Script *script);

/* Carries out commands until one has to wait. */
void script_advance(Script *script, Session *session);
/* As the run ends: false, with the reason and the screen printed, if a command failed or still waits. */
bool script_finish(Script *script, Session *session);

static inline bool script_is_running(const Script *script)
{
    return script->running;
}

#endif
