/* Structs that begin with a uint32_t size, so that callers built against another release can pass
 * shorter or longer ones. */
#ifndef VIVID_BASE_SIZED_H
#define VIVID_BASE_SIZED_H

#include <vivid/base.h>

/* The size of a struct up to the end of a member. */
#define SIZE_THROUGH(type, member) (offsetof(type, member) + sizeof(((type *)0)->member))

/* For init functions: fills the caller's `size` bytes from `defaults`, then with zeros. */
void vivid_sized_init(void *theirs, size_t size, const void *defaults, size_t our_size);

/* Copies the caller's struct over `ours`, which holds the defaults and its own size.
 * VIVID_ERROR_ARGUMENT if theirs is shorter than `least_size`; VIVID_ERROR_VERSION if it is longer
 * than ours and sets something there. */
vivid_status vivid_sized_load(void *ours, const void *theirs, size_t least_size);

#endif
