/* What every fuzz target shares. */
#ifndef VIVID_FUZZ_H
#define VIVID_FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Unlike assert, it holds in every build type. */
#define MUST(condition) ((condition) ? (void)0 : fuzz_abort(__FILE__, __LINE__, #condition))

__attribute__((noreturn)) static inline void fuzz_abort(const char *file, int line,
                                                        const char *condition)
{
    fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, condition);
    abort();
}

#endif
