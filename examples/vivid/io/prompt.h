/* Asking the operator. */
#ifndef TOOL_IO_PROMPT_H
#define TOOL_IO_PROMPT_H

#include "io/messages.h"

/* Prints the words on standard error and reads a line, without its end. NULL at the end of the
 * input. */
const char *prompt(const char *pattern, ...) PRINTF_LIKE(1, 2);

#endif
