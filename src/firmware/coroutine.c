/* Coroutines on ucontext, with the sanitizers told of each switch. */
#include "firmware/coroutine.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <ucontext.h>

#ifndef __has_feature
#define __has_feature(feature) 0
#endif

/* The sanitizers must be told of every change of stack. */
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#include <sanitizer/asan_interface.h>
#define ADDRESS_SANITIZER(statement) statement
#else
#define ADDRESS_SANITIZER(statement) (void)0
#endif
#if defined(__SANITIZE_THREAD__) || __has_feature(thread_sanitizer)
#include <sanitizer/tsan_interface.h>
#define THREAD_SANITIZER(statement) statement
#else
#define THREAD_SANITIZER(statement) (void)0
#endif

/* Only the pages that are touched take memory. */
enum { STACK_SIZE = 8 << 20, GUARD_SIZE = 64 << 10 };

struct Coroutine {
    ucontext_t inside, outside;
    void (*body)(void *argument);
    void *argument;
    uint8_t *stack;
    bool started;

    const void *outer_stack;
    size_t outer_stack_size;
    void *inner_frames, *outer_frames;
    void *inner_fiber, *outer_fiber;
};

Coroutine *coroutine_create(void (*body)(void *argument), void *argument)
{
    Coroutine *coroutine = calloc(1, sizeof *coroutine);
    if (!coroutine)
        return NULL;
    void *stack = mmap(NULL, STACK_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (stack == MAP_FAILED) {
        free(coroutine);
        return NULL;
    }
    mprotect(stack, GUARD_SIZE, PROT_NONE);
#ifdef MADV_NOHUGEPAGE
    madvise(stack, STACK_SIZE, MADV_NOHUGEPAGE);
#endif
    coroutine->body = body;
    coroutine->argument = argument;
    coroutine->stack = stack;
    return coroutine;
}

void coroutine_rewind(Coroutine *coroutine)
{
    if (!coroutine->started)
        return;
    coroutine->started = false;
    ADDRESS_SANITIZER(ASAN_UNPOISON_MEMORY_REGION(coroutine->stack, STACK_SIZE));
    THREAD_SANITIZER(__tsan_destroy_fiber(coroutine->inner_fiber));
}

void coroutine_destroy(Coroutine *coroutine)
{
    if (!coroutine)
        return;
    coroutine_rewind(coroutine);
    munmap(coroutine->stack, STACK_SIZE);
    free(coroutine);
}

static void arrive_inside(Coroutine *coroutine)
{
    (void)coroutine;
    ADDRESS_SANITIZER(__sanitizer_finish_switch_fiber(coroutine->inner_frames, &coroutine->outer_stack,
                                                      &coroutine->outer_stack_size));
}

/* makecontext passes only ints, so the pointer comes in halves. */
static void enter(unsigned high, unsigned low)
{
    Coroutine *coroutine =
        (Coroutine *)(uintptr_t)((uint64_t)high << 32 | low); /* NOLINT(performance-no-int-to-ptr) */
    arrive_inside(coroutine);
    coroutine->body(coroutine->argument);
}

static void start(Coroutine *coroutine)
{
    uint64_t address = (uintptr_t)coroutine;
    getcontext(&coroutine->inside);
    coroutine->inside.uc_stack = (stack_t){.ss_sp = coroutine->stack, .ss_size = STACK_SIZE};
    makecontext(&coroutine->inside, (void (*)(void))enter, 2, (unsigned)(address >> 32), (unsigned)address);
    coroutine->inner_frames = NULL;
    coroutine->started = true;
    THREAD_SANITIZER(coroutine->inner_fiber = __tsan_create_fiber(0));
}

/* Not swapcontext, for which AddressSanitizer prints a warning on standard error. */
static inline __attribute__((always_inline)) void leave_for(const ucontext_t *to, volatile bool *left)
{
    if (!*left) {
        *left = true;
        setcontext(to);
    }
}

void coroutine_resume(Coroutine *coroutine)
{
    volatile bool left = false;
    if (!coroutine->started)
        start(coroutine);
    ADDRESS_SANITIZER(__sanitizer_start_switch_fiber(&coroutine->outer_frames, coroutine->stack, STACK_SIZE));
    THREAD_SANITIZER(coroutine->outer_fiber = __tsan_get_current_fiber());
    THREAD_SANITIZER(__tsan_switch_to_fiber(coroutine->inner_fiber, 0));
    getcontext(&coroutine->outside);
    leave_for(&coroutine->inside, &left);
    ADDRESS_SANITIZER(__sanitizer_finish_switch_fiber(coroutine->outer_frames, NULL, NULL));
}

void coroutine_suspend(Coroutine *coroutine)
{
    volatile bool left = false;
    ADDRESS_SANITIZER(__sanitizer_start_switch_fiber(&coroutine->inner_frames, coroutine->outer_stack,
                                                     coroutine->outer_stack_size));
    THREAD_SANITIZER(__tsan_switch_to_fiber(coroutine->outer_fiber, 0));
    getcontext(&coroutine->inside);
    leave_for(&coroutine->outside, &left);
    arrive_inside(coroutine);
}
