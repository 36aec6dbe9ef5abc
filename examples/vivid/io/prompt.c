#include "io/prompt.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *prompt(const char *pattern, ...)
{
    static char line[256];
    va_list arguments;
    va_start(arguments, pattern);
    vfprintf(stderr, pattern, arguments);
    va_end(arguments);
    fflush(stderr);
    if (!fgets(line, sizeof line, stdin)) {
        fputc('\n', stderr);
        return NULL;
    }
    /* The rest of a long line must not answer the next question. */
    for (int next = strchr(line, '\n') ? '\n' : 0; next != '\n' && next != EOF;) {
        next = getchar();
    }
    line[strcspn(line, "\r\n")] = '\0';
    return line;
}
