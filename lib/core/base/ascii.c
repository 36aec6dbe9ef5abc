#include "core/base/ascii.h"

#include "core/base/memory.h"

static int32_t lower_case(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool vivid_text_is(const char *text, size_t length, const char *word)
{
    if (text_length(word) != length) {
        return false;
    }
    for (size_t i = 0; i < length; i++) {
        if (lower_case(text[i]) != lower_case(word[i])) {
            return false;
        }
    }
    return true;
}
