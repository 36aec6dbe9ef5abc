/* The kernel has no C library, but has all that the integer solver asks of these headers. */
#include <linux/types.h>
