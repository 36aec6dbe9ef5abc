/* The part of common.h that compiles where there is no floating point. */
#ifndef VIVID_BASE_INTEGER_H
#define VIVID_BASE_INTEGER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline size_t min_size(size_t a, size_t b)
{
    return a < b ? a : b;
}

#endif
