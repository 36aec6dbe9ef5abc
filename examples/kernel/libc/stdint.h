/* The kernel has no C library, but has all that the integer core asks of these headers. */
#include <linux/limits.h>
#include <linux/types.h>

#ifndef UINT64_MAX
#define UINT64_MAX U64_MAX
#endif
