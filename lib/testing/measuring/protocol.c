#include "testing/measuring/protocol.h"

#include "support/text/number.h"

#include <string.h>

void vivid_meter_send(vivid_meter *meter, const char *command, double timeout_seconds)
{
    meter->state.phase = VIVID_METER_BUSY;
    meter->state.timeout_seconds = timeout_seconds;
    if (*command && meter->port.write(meter->port.context, command, strlen(command)) != VIVID_OK) {
        vivid_meter_note(meter, "nothing can be sent to it");
        meter->state.phase = VIVID_METER_FAILED;
    }
}

void vivid_meter_note(vivid_meter *meter, const char *pattern, ...)
{
    char text[METER_TEXT_SIZE];
    const size_t used = strlen(meter->message);
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(text, sizeof text, pattern, arguments);
    va_end(arguments);
    vivid_format(meter->message + used, sizeof meter->message - used, "%s%s", used ? "; " : "",
                 text);
}

void vivid_meter_identify(vivid_meter *meter, const char *text)
{
    const size_t used = strlen(meter->identity);
    text += strspn(text, " ");
    size_t length = strcspn(text, ",");
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    vivid_format(meter->identity + used, sizeof meter->identity - used, "%s%.*s",
                 used && length ? " " : "", (int)length, text);
}

const char *vivid_meter_triple(const char *text, vivid_xyz *xyz)
{
    double values[3];
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        text += strspn(text, i > 0 ? " ,;" : " ");
        const size_t length = strcspn(text, " ,;");
        if (!vivid_number_parse(text, length, &values[i])) {
            return NULL;
        }
        text += length;
    }
    *xyz = (vivid_xyz){values[0], values[1], values[2]};
    return text;
}
