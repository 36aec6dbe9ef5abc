#include "support/text/local_number.h"

#include "support/text/number.h"

#include <string.h>

#define DIGITS "0123456789"

enum {
    LONGEST_NUMBER = 128
};

/* The end of the groups of three digits that follow the first `lead` digits. */
static const char *skip_groups(const char *digits, size_t lead)
{
    const char *at = digits + lead;
    const char grouper = *at;
    if (lead < 1 || lead > 3 || *digits == '0' || !grouper || !strchr(".,' ", grouper)) {
        return at;
    }
    while (*at == grouper && strspn(at + 1, DIGITS) == 3) {
        at += 4;
    }
    return at;
}

static bool is_mark(char c)
{
    return c == '.' || c == ',';
}

bool vivid_local_number_parse(const char *text, local_number *number)
{
    const char *digits = text + (*text == '-' || *text == '+');
    const size_t lead = strspn(digits, DIGITS);
    const char *after_lead = digits + lead;
    const char *mark = skip_groups(digits, lead);
    const bool is_grouped = mark != after_lead;
    const bool is_ambiguous = is_mark(*after_lead) && mark == after_lead + 4 && !*mark;
    if (is_grouped && is_mark(*after_lead) && mark == after_lead + 4 && !is_mark(*mark)) {
        mark = after_lead; /* the only mark there is */
    } else if (is_grouped && *mark == *after_lead) {
        return false;
    }
    char plain[LONGEST_NUMBER];
    size_t length = 0;
    for (const char *at = text; *at; at++) {
        if (length == sizeof plain) {
            return false;
        }
        if (at == mark && is_mark(*at)) {
            plain[length++] = '.';
        } else if (at < digits || at >= mark || is_digit(*at)) {
            plain[length++] = *at;
        }
    }
    number->mark = (char)(is_mark(*mark) ? *mark : '\0');
    number->is_ambiguous = is_ambiguous;
    return vivid_number_parse(plain, length, &number->value);
}
