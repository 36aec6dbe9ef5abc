/* Clocks for benchmarks, in seconds. */
#ifndef TESTS_HELPERS_CLOCK_H
#define TESTS_HELPERS_CLOCK_H

#include <time.h>

static inline double seconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static inline double wall_seconds(void)
{
    return seconds_on(CLOCK_MONOTONIC);
}

/* This thread's own time, which other work on the machine disturbs less. */
static inline double cpu_seconds(void)
{
    return seconds_on(CLOCK_THREAD_CPUTIME_ID);
}

#endif
