/* What the machine prints, as plain UTF-8 on the standard streams. */
#ifndef TTYMSX_APP_SESSION_TRANSCRIPT_H
#define TTYMSX_APP_SESSION_TRANSCRIPT_H

#include <stdio.h>
#include <ttymsx/types.h>

#include "formats/buffer.h"
#include "formats/charset.h"

typedef struct {
    FILE *output;      /* NULL in full screen, where nothing is written */
    FILE *last_stream; /* flushed before the other is written to, which keeps the two in order */
    bool shares_terminal;
    bool mid_line; /* on the terminal */
    bool output_mid_line;
    Charset charset;
    enum { PRINT_PLAIN, PRINT_GRAPHIC, PRINT_ESCAPE, PRINT_TWO_MORE, PRINT_ONE_MORE } state;
    uint64_t count; /* of characters */
    Buffer recent;  /* the last of the text, for scripts to search */
} Transcript;

void transcript_init(Transcript *transcript, FILE *output, Charset charset);
void transcript_free(Transcript *transcript);
void transcript_print(Transcript *transcript, TtymsxTextKind kind, uint8_t code);
/* The stream for a script's answers, brought to the start of a line. */
FILE *transcript_fresh_line(Transcript *transcript);
/* Text from the debug ports, for standard error. */
void transcript_debug(Transcript *transcript, const char *text);
bool transcript_ends_with(const Transcript *transcript, const char *text);
/* Whether the text has been printed since the last one that was found with `use_up`. */
bool transcript_find(Transcript *transcript, const char *text, bool use_up);

#endif
