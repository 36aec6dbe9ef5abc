/* Hints that let Linux move video faster. Elsewhere, or if they are refused, they do nothing. */
#ifndef TOOL_PLATFORM_HINTS_H
#define TOOL_PLATFORM_HINTS_H

#include <stddef.h>
#include <stdio.h>

/* For memory that has not been touched yet. A 4K frame otherwise starts with 6000 page faults. */
void prefer_large_pages(void *memory, size_t size);

/* If the file is a pipe. A 4K frame otherwise passes in 400 turns between the two processes. */
void prefer_large_pipe(FILE *file);

#endif
