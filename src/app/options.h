/* The command line. A zeroed field is an option that was not given. */
#ifndef TTYMSX_APP_OPTIONS_H
#define TTYMSX_APP_OPTIONS_H

#include <ttymsx/types.h>

#include "terminal/settings.h"

typedef struct {
    const char **words;
    size_t count;
} WordList;

typedef struct {
    bool given;
    uint16_t first, last;
} AddressRange;

typedef struct {
    WordList files; /* and a .com file's arguments */
    WordList lines; /* -e */
    bool demo, dos, batch, tui, help, version;
    const char *list, *tokenize;

    TtymsxConfig machine; /* model, region, memory, width, ports, and a clock whose year is 0 for "now" */
    const char *firmware, *cmos, *kanji, *printer, *serial;
    WordList cartridges, mappers, disks;
    bool no_disk, read_only;
    const char *tape, *tape_out;

    double seconds;  /* negative if not given */
    uint64_t frames; /* UINT64_MAX if not given */
    double speed;    /* a multiple of the real machine's; INFINITY for "max" */
    WordList typed;
    const char *script, *until, *record;
    const char *save_state, *load_state;

    const char *screenshot, *dump_screen, *dump_vram, *dump_memory, *wav;
    bool print_screen, no_sound, stats;
    const char *trace, *symbols;
    AddressRange trace_range;
    bool profile;

    TerminalSettings terminal;
} Options;

/* Says what is wrong, and gives false, if something is. The options point into `arguments`. */
bool options_parse(Options *options, int count, char **arguments);
void options_free(Options *options);
void options_print_help(void);
/* Whether some output option is "-", so that console text must go to standard error. */
bool options_claim_stdout(const Options *options);

#endif
