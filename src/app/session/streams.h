/* The files and devices that are written while the machine runs: sound, printer, trace and RS-232C. */
#ifndef TTYMSX_APP_SESSION_STREAMS_H
#define TTYMSX_APP_SESSION_STREAMS_H

#include <stdio.h>

#include "app/options.h"

typedef struct {
    const Options *options; /* NULL until they are opened */
    FILE *wav, *printer, *trace;
    uint64_t samples;
    int serial;
    bool serial_stalled;
} Streams;

bool streams_open(Streams *streams, const Options *options);
/* False once a write has failed. */
bool streams_are_sound(const Streams *streams);
bool streams_close(Streams *streams);

void streams_write_samples(Streams *streams, const int16_t *samples, size_t count);
void streams_send_serial(Streams *streams, uint8_t byte);
int streams_receive_serial(Streams *streams);

/* Opens a file for writing, or standard output for "-"; a NULL path gives NULL. Both report a failure. */
bool stream_open(FILE **stream, const char *path);
bool stream_close(FILE *stream, const char *path);

#endif
