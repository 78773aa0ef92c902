/* A way into each of our parsers, for the fuzzer and for the quick seeded run in the unit tests. */
#ifndef TTYMSX_TESTS_FUZZ_TARGETS_H
#define TTYMSX_TESTS_FUZZ_TARGETS_H

#include "formats/buffer.h"

typedef struct {
    const char *name;
    /* Appends a sound input, to start from. */
    void (*sample)(Buffer *input);
    /* True if the parser accepted the input. */
    bool (*feed)(const uint8_t *input, size_t size);
} FuzzTarget;

/* Ended by a NULL name. */
extern const FuzzTarget fuzz_targets[];

#endif
