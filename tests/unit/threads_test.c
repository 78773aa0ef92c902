/* Machines share nothing. This is also what ThreadSanitizer is given to watch. */
#include <pthread.h>

#include "scenes.h"

typedef struct {
    pthread_t thread;
    const Scene *scene;
    Outcome outcome;
} Job;

static void *run_job(void *context)
{
    Job *job = context;
    job->outcome = finish(start(job->scene, NULL));
    return NULL;
}

static void machines_on_threads_do_not_meet(void)
{
    Job jobs[SCENES];
    for (size_t i = 0; i < SCENES; i++) {
        jobs[i].scene = &scenes[i];
        CHECK_EQUAL(pthread_create(&jobs[i].thread, NULL, run_job, &jobs[i]), 0);
    }
    for (size_t i = 0; i < SCENES; i++)
        pthread_join(jobs[i].thread, NULL);
    for (size_t i = 0; i < SCENES; i++)
        check_same(jobs[i].outcome, finish(start(&scenes[i], NULL)));
}

int main(void)
{
    RUN(machines_on_threads_do_not_meet);
    return check_status();
}
