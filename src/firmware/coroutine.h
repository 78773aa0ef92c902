/* A C function that runs on a stack of its own, and can be suspended at any depth. */
#ifndef TTYMSX_FIRMWARE_COROUTINE_H
#define TTYMSX_FIRMWARE_COROUTINE_H

typedef struct Coroutine Coroutine;

/* `body` must never return. NULL if memory runs out. */
Coroutine *coroutine_create(void (*body)(void *argument), void *argument);
void coroutine_destroy(Coroutine *coroutine);
/* From outside: runs it until it suspends itself. */
void coroutine_resume(Coroutine *coroutine);
/* From outside: the next resumption starts the body afresh. */
void coroutine_rewind(Coroutine *coroutine);
/* From inside. */
void coroutine_suspend(Coroutine *coroutine);

#endif
