#include "core/base/integer.h"

#include <vivid/base.h>

#define QUOTE(x) #x
#define VERSION_TEXT(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *vivid_version(void)
{
    return VERSION_TEXT(VIVID_VERSION_MAJOR, VIVID_VERSION_MINOR, VIVID_VERSION_PATCH);
}

/* Each text is an array of its own. GCC pools the plain strings of all a file's tables, so in
 * vivid_core.c firmware that asks for one would link them all. */
/* clang-format off */
#define TEXT_OF(status, text) [VIVID_END - (status)] = (const char[]){text}
/* clang-format on */

static const char *const status_texts[] = {
    TEXT_OF(VIVID_OK, "done"),
    TEXT_OF(VIVID_END, "no further item"),
    TEXT_OF(VIVID_ERROR_ARGUMENT, "an argument is out of range"),
    TEXT_OF(VIVID_ERROR_TRUNCATED, "the input is cut short"),
    TEXT_OF(VIVID_ERROR_FOREIGN, "the input is another kind of data"),
    TEXT_OF(VIVID_ERROR_VERSION, "the input is of an unsupported version"),
    TEXT_OF(VIVID_ERROR_MALFORMED, "the input is malformed"),
    TEXT_OF(VIVID_ERROR_UNSUPPORTED, "this variant is not supported"),
    TEXT_OF(VIVID_ERROR_LIMIT, "the input is beyond a limit of the reader"),
    TEXT_OF(VIVID_ERROR_SPACE, "the buffer is too small"),
    TEXT_OF(VIVID_ERROR_IO, "reading or writing failed"),
    TEXT_OF(VIVID_ERROR_NOT_FOUND, "not found"),
};

const char *vivid_status_text(vivid_status status)
{
    if (status > VIVID_END || status <= VIVID_END - (vivid_status)COUNT_OF(status_texts)) {
        return "unknown status";
    }
    return status_texts[VIVID_END - status];
}
