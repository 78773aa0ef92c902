/* A machine for tests of the library: it is given keys from a string, and what it prints is kept. */
#ifndef TTYMSX_TESTS_RIG_H
#define TTYMSX_TESTS_RIG_H

#include <stdlib.h>
#include <ttymsx/ttymsx.h>
#include <zlib.h>

#include "check.h"

enum { RIG_SECOND = TTYMSX_CYCLES_PER_SECOND, RIG_TEXT = 4096 };

typedef struct {
    const char *keys; /* given only to a guest that waits */
    char output[RIG_TEXT], errors[RIG_TEXT], warning[RIG_TEXT];
    uLong sound; /* a checksum of the samples */
} RigRecord;

typedef struct {
    Ttymsx *msx;
    RigRecord record;
} Rig;

static inline void rig_print(void *context, TtymsxTextKind kind, uint8_t code)
{
    RigRecord *record = context;
    char *text = kind == TTYMSX_TEXT_ERROR ? record->errors : record->output;
    size_t used = strlen(text);
    if (kind <= TTYMSX_TEXT_ERROR && code != '\r' && used + 1 < RIG_TEXT)
        text[used] = (char)code;
}

static inline int rig_key(void *context, TtymsxKeyRequest request)
{
    RigRecord *record = context;
    return *record->keys && !request.polled ? *record->keys++ : TTYMSX_NO_BYTE;
}

static inline void rig_audio(void *context, const int16_t *samples, size_t count)
{
    RigRecord *record = context;
    record->sound = crc32(record->sound, (const Bytef *)samples, (uInt)(count * sizeof *samples));
}

static inline void rig_warning(void *context, const char *text)
{
    RigRecord *record = context;
    snprintf(record->warning, sizeof record->warning, "%s", text);
}

static inline TtymsxHost rig_host(Rig *rig)
{
    return (TtymsxHost){.context = &rig->record,
                        .print = rig_print,
                        .key = rig_key,
                        .audio = rig_audio,
                        .warning = rig_warning};
}

static inline void rig_start(Rig *rig, const TtymsxConfig *config, const char *keys)
{
    TtymsxError error;
    TtymsxHost host = rig_host(rig);
    *rig = (Rig){.record.keys = keys};
    rig->msx = ttymsx_create(config, &host, &error);
    if (!rig->msx) {
        printf("not ok making a machine: %s\n", error.text);
        exit(EXIT_FAILURE);
    }
}

static inline TtymsxStop rig_run(Rig *rig, uint64_t cycles)
{
    return ttymsx_run_until(rig->msx, ttymsx_now(rig->msx).cycles + cycles);
}

#endif
