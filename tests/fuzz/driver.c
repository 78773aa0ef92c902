/* For libFuzzer. TTYMSX_FUZZ_TARGET names the target, whose sample is written to corpus/sample. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/host/host_files.h"
#include "targets.h"

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size);

static const FuzzTarget *target = fuzz_targets;

int LLVMFuzzerInitialize(int *count, char ***arguments)
{
    (void)count;
    (void)arguments;
    const char *name = getenv("TTYMSX_FUZZ_TARGET");
    while (target->name && (!name || strcmp(target->name, name) != 0))
        target++;
    if (!target->name) {
        fputs("TTYMSX_FUZZ_TARGET names no target\n", stderr);
        exit(EXIT_FAILURE);
    }
    Buffer sample = {0};
    target->sample(&sample);
    host_replace_file("corpus/sample", sample.bytes, sample.size);
    buffer_free(&sample);
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *input, size_t size)
{
    target->feed(input, size);
    return 0;
}
