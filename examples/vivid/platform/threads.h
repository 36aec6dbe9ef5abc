/* Threads, which C99 lacks. threads_posix.c and threads_windows.c provide them. */
#ifndef TOOL_PLATFORM_THREADS_H
#define TOOL_PLATFORM_THREADS_H

#include <stdint.h>

/* At least 1. */
uint32_t core_count(void);

/* Runs `job` on `count` threads, the caller's among them, and waits for all. If the system refuses
 * a thread, there are fewer. */
void threads_run(uint32_t count, void (*job)(void *context), void *context);

/* A lock with one condition. */
typedef struct monitor monitor;

monitor *monitor_create(void);
void monitor_destroy(monitor *m);
void monitor_enter(monitor *m);
void monitor_leave(monitor *m);
/* Leaves, sleeps and enters again. It may also wake for no reason. */
void monitor_wait(monitor *m);
void monitor_wake_all(monitor *m);

#endif
