/* Beside _XOPEN_SOURCE, macOS shows _SC_NPROCESSORS_ONLN only under this name. */
#define _DARWIN_C_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include "platform/threads.h"

#include "io/messages.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

struct monitor {
    pthread_mutex_t lock;
    pthread_cond_t condition;
};

typedef struct errand {
    void (*job)(void *context);
    void *context;
} errand;

uint32_t core_count(void)
{
#ifdef _SC_NPROCESSORS_ONLN
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 1 ? (uint32_t)count : 1;
#else
    return 1;
#endif
}

static void *run_errand(void *argument)
{
    const errand *e = argument;
    e->job(e->context);
    return NULL;
}

void threads_run(uint32_t count, void (*job)(void *context), void *context)
{
    errand e = {job, context};
    pthread_t *threads = allocate(count * sizeof *threads);
    uint32_t started = 0;
    while (started + 1 < count && pthread_create(&threads[started], NULL, run_errand, &e) == 0) {
        started++;
    }
    job(context);
    for (uint32_t i = 0; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    free(threads);
}

monitor *monitor_create(void)
{
    monitor *m = allocate(sizeof *m);
    if (pthread_mutex_init(&m->lock, NULL) != 0 || pthread_cond_init(&m->condition, NULL) != 0) {
        fail("cannot create a lock");
    }
    return m;
}

void monitor_destroy(monitor *m)
{
    pthread_cond_destroy(&m->condition);
    pthread_mutex_destroy(&m->lock);
    free(m);
}

void monitor_enter(monitor *m)
{
    pthread_mutex_lock(&m->lock);
}

void monitor_leave(monitor *m)
{
    pthread_mutex_unlock(&m->lock);
}

void monitor_wait(monitor *m)
{
    pthread_cond_wait(&m->condition, &m->lock);
}

void monitor_wake_all(monitor *m)
{
    pthread_cond_broadcast(&m->condition);
}
