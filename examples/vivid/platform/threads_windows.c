#include "platform/threads.h"

#include "io/messages.h"

#include <process.h>
#include <stdlib.h>
#include <windows.h>

struct monitor {
    SRWLOCK lock;
    CONDITION_VARIABLE condition;
};

typedef struct errand {
    void (*job)(void *context);
    void *context;
} errand;

uint32_t core_count(void)
{
    SYSTEM_INFO info;
    GetSystemInfo(&info);
    return info.dwNumberOfProcessors;
}

static unsigned __stdcall run_errand(void *argument)
{
    const errand *e = argument;
    e->job(e->context);
    return 0;
}

void threads_run(uint32_t count, void (*job)(void *context), void *context)
{
    errand e = {job, context};
    uintptr_t *threads = allocate(count * sizeof *threads);
    for (uint32_t i = 1; i < count; i++) {
        threads[i] = _beginthreadex(NULL, 0, run_errand, &e, 0, NULL);
    }
    job(context);
    for (uint32_t i = 1; i < count; i++) {
        if (threads[i] != 0) {
            WaitForSingleObject((HANDLE)threads[i], INFINITE);
            CloseHandle((HANDLE)threads[i]);
        }
    }
    free(threads);
}

monitor *monitor_create(void)
{
    monitor *m = allocate(sizeof *m);
    InitializeSRWLock(&m->lock);
    InitializeConditionVariable(&m->condition);
    return m;
}

void monitor_destroy(monitor *m)
{
    free(m);
}

void monitor_enter(monitor *m)
{
    AcquireSRWLockExclusive(&m->lock);
}

void monitor_leave(monitor *m)
{
    ReleaseSRWLockExclusive(&m->lock);
}

void monitor_wait(monitor *m)
{
    SleepConditionVariableSRW(&m->condition, &m->lock, INFINITE, 0);
}

void monitor_wake_all(monitor *m)
{
    WakeAllConditionVariable(&m->condition);
}
