#include "testing/lab/sheet_cells.h"

#include "testing/lab/sheet_columns.h"

#define YES_WORDS "yes|y|true|pass|passed|ok|是|通过|支持|合格|符合|正常|√|✓|✔"
#define NO_WORDS "no|n|false|fail|failed|否|异常|×|✗|✘"
#define NOT_WORD "不"

bool vivid_cell_declines(const char *text)
{
    return vivid_is_one_of(text, "n/a|na|n.a.|不适用");
}

bool vivid_cell_is_blank(const char *text)
{
    return !text[strspn(text, "-")] || vivid_is_one_of(text, "nan|/|–|—|——") ||
           vivid_cell_declines(text);
}

bool vivid_cell_number(const char *text, local_number *number)
{
    char digits[128];
    size_t length = strcspn(text, "cCnN");
    *number = (local_number){.value = NAN};
    if (vivid_cell_is_blank(text)) {
        return true;
    }
    if (length >= sizeof digits || (text[length] && !vivid_says_nits(text + length))) {
        return false;
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return vivid_local_number_parse(vivid_format(digits, sizeof digits, "%.*s", (int)length, text),
                                    number);
}

const char *vivid_cell_bound(const char *text)
{
    static const char at_most[] = "≤";
    const size_t sign = *text == '<' ? 1 + (size_t)(text[1] == '=')
                        : strncmp(text, at_most, sizeof at_most - 1) == 0 ? sizeof at_most - 1
                                                                          : 0;
    return sign ? text + sign + strspn(text + sign, " ") : NULL;
}

/* Such as "10", "10.0" or "10-bit"; NaN for anything else. */
static double counted_answer(const char *text)
{
    const size_t length = strspn(text, "0123456789.,");
    const char *unit = text + length + strspn(text + length, " -");
    char digits[16];
    local_number number;
    vivid_format(digits, sizeof digits, "%.*s", (int)length, text);
    const bool has_count = length < sizeof digits && vivid_local_number_parse(digits, &number);
    return has_count && (!*unit || vivid_is_one_of(unit, "bit|bits|位|比特")) ? number.value : NAN;
}

double vivid_cell_answer(const char *text, bool is_count)
{
    const size_t not_length = strlen(NOT_WORD);
    const bool is_denied = strncmp(text, NOT_WORD, not_length) == 0;
    if (!is_count && vivid_is_one_of(text + (is_denied ? not_length : 0), YES_WORDS)) {
        return !is_denied;
    }
    return !is_count && vivid_is_one_of(text, NO_WORDS) ? 0 : counted_answer(text);
}
