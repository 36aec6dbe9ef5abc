/* For Windows alone. */
#ifndef TOOL_PLATFORM_WIDE_H
#define TOOL_PLATFORM_WIDE_H

#include <wchar.h>

/* UTF-16 from UTF-8, to be freed; NULL on failure. */
wchar_t *wide_from(const char *text);

#endif
