/* A quick seeded run of every fuzzing target. Each must accept its sample and survive damage to it. */
#include <stdlib.h>

#include "../fuzz/targets.h"
#include "check.h"

enum { ROUNDS = 60, MOST_CHANGES = 6, HEAD_SIZE = 64 };

static const FuzzTarget *target;

static void damage(Buffer *input, uint64_t *seed)
{
    for (uint64_t left = 1 + check_random(seed) % MOST_CHANGES; left > 0; left--) {
        size_t span = check_random(seed) % 2 && input->size > HEAD_SIZE ? HEAD_SIZE : input->size;
        input->bytes[check_random(seed) % span] = (uint8_t)check_random(seed);
    }
    if (check_random(seed) % 4 == 0)
        input->size = check_random(seed) % input->size;
}

static void fuzz(void)
{
    Buffer sample = {0};
    target->sample(&sample);
    CHECK(target->feed(sample.bytes, sample.size));
    uint64_t seed = 1983;
    for (unsigned round = 0; round < ROUNDS; round++) {
        Buffer input = {0};
        buffer_append(&input, sample.bytes, sample.size);
        damage(&input, &seed);
        target->feed(input.bytes, input.size);
        buffer_free(&input);
    }
    CHECK(target->feed(sample.bytes, sample.size));
    buffer_free(&sample);
}

int main(void)
{
    for (target = fuzz_targets; target->name; target++)
        check_run(fuzz, target->name);
    return check_status();
}
