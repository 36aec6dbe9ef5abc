#include "options/number_list.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SEPARATORS ", \t\r\n"

double *option_rising_list(const arguments *args, const char *name, double most, size_t *count)
{
    const char *text = option_required(args, name);
    const size_t size = strlen(text) + 1;
    char *words = memcpy(allocate(size), text, size);
    double *numbers = allocate(size * sizeof *numbers);
    size_t n = 0;
    for (const char *word = strtok(words, SEPARATORS); word; word = strtok(NULL, SEPARATORS), n++) {
        char what[64];
        snprintf(what, sizeof what, "number %lu of --%s", (unsigned long)n + 1, name);
        numbers[n] = parse_number(args, what, word);
        if (!(numbers[n] >= 0 && numbers[n] <= most)) {
            fail_usage(args, "%s must be from 0 to %.10g, not %s", what, most, word);
        }
        if (n > 0 && numbers[n] <= numbers[n - 1]) {
            fail_usage(args, "%s, %s, must be above the one before", what, word);
        }
    }
    free(words);
    *count = n;
    return numbers;
}
