#include <vivid/base.h>

#define QUOTE(x) #x
#define VERSION_TEXT(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *vivid_version(void)
{
    return VERSION_TEXT(VIVID_VERSION_MAJOR, VIVID_VERSION_MINOR, VIVID_VERSION_PATCH);
}

const char *vivid_status_text(vivid_status status)
{
    switch (status) {
    case VIVID_OK:
        return "done";
    case VIVID_END:
        return "no further item";
    case VIVID_ERROR_ARGUMENT:
        return "an argument is out of range";
    case VIVID_ERROR_TRUNCATED:
        return "the input is cut short";
    case VIVID_ERROR_FOREIGN:
        return "the input is another kind of data";
    case VIVID_ERROR_VERSION:
        return "the input is of an unsupported version";
    case VIVID_ERROR_MALFORMED:
        return "the input is malformed";
    case VIVID_ERROR_UNSUPPORTED:
        return "this variant is not supported";
    case VIVID_ERROR_LIMIT:
        return "the input is beyond a limit of the reader";
    case VIVID_ERROR_SPACE:
        return "the buffer is too small";
    case VIVID_ERROR_IO:
        return "reading or writing failed";
    case VIVID_ERROR_NOT_FOUND:
        return "not found";
    default:
        return "unknown status";
    }
}
