#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */
#include "platform/hints.h"

#ifdef __linux__

#include <fcntl.h>
#include <stdint.h>
#include <sys/mman.h>

enum {
    LARGE_PAGE = 1 << 21,
    LARGE_PIPE = 1 << 20 /* the most that needs no privilege */
};

void prefer_large_pages(void *memory, size_t size)
{
    const size_t before = (0 - (uintptr_t)memory) % LARGE_PAGE;
    if (size >= before + LARGE_PAGE) {
        madvise((uint8_t *)memory + before, (size - before) / LARGE_PAGE * LARGE_PAGE,
                MADV_HUGEPAGE);
    }
}

void prefer_large_pipe(FILE *file)
{
    const int size = fcntl(fileno(file), F_GETPIPE_SZ);
    if (size > 0 && size < LARGE_PIPE) {
        fcntl(fileno(file), F_SETPIPE_SZ, LARGE_PIPE);
    }
}

#else

void prefer_large_pages(void *memory, size_t size)
{
    (void)memory;
    (void)size;
}

void prefer_large_pipe(FILE *file)
{
    (void)file;
}

#endif
