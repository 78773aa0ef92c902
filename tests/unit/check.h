/* The unit tests' harness. main() names each test with RUN and returns check_status(); every
 * test prints one "ok", "not ok" or "skip" line, which tests/run counts. */
#ifndef TTYMSX_TESTS_CHECK_H
#define TTYMSX_TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { CHECK_MOST_REPORTS = 20 };

static unsigned check_failures;
static bool check_skipped;

#define CHECK(condition) check_equal((condition) ? 1 : 0, 1, #condition, __FILE__, __LINE__)
#define CHECK_EQUAL(got, want) check_equal((long long)(got), (long long)(want), #got, __FILE__, __LINE__)
#define CHECK_TEXT(got, want) check_text(got, want, __FILE__, __LINE__)
#define RUN(test) check_run(test, #test)

static inline bool check_equal(long long got, long long want, const char *what, const char *file, int line)
{
    if (got != want && check_failures++ < CHECK_MOST_REPORTS)
        printf("# %s:%d: %s is %lld, expected %lld\n", file, line, what, got, want);
    return got == want;
}

static inline bool check_text(const char *got, const char *want, const char *file, int line)
{
    bool same = strcmp(got, want) == 0;
    if (!same && check_failures++ < CHECK_MOST_REPORTS)
        printf("# %s:%d: got \"%s\", expected \"%s\"\n", file, line, got, want);
    return same;
}

/* For a test whose data is not part of the project and is absent. */
static inline void check_skip(void)
{
    check_skipped = true;
}

/* Xorshift, so that a seed gives the same property test everywhere. The seed must not be 0. */
static inline uint64_t check_random(uint64_t *seed)
{
    *seed ^= *seed << 13;
    *seed ^= *seed >> 7;
    *seed ^= *seed << 17;
    return *seed;
}

static inline void check_run(void (*test)(void), const char *name)
{
    unsigned before = check_failures;
    check_skipped = false;
    test();
    printf("%s %s\n", check_failures != before ? "not ok" : check_skipped ? "skip" : "ok", name);
}

static inline int check_status(void)
{
    return check_failures != 0;
}

#endif
