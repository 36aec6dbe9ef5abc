/* ArgyllCMS's spotread, as version 2.3.1 talks. Only a result line means success: it exits with 0
 * after a fault, and goes on after the end of its input. */
#include "testing/measuring/protocol.h"

#include <string.h>

#define KEY " \n" /* in one write, since each read of its takes up to three bytes */
#define QUIT "q\n"
#define RESULT "Result is XYZ:"
#define START_SECONDS 30
#define SPOTREAD_READING_SECONDS 90 /* it allows a meter 40 in the dark, and may try again */
#define STOP_SECONDS 3

static bool ends_with(const char *line, const char *end)
{
    const size_t length = strlen(line), size = strlen(end);
    return length >= size && strcmp(line + length - size, end) == 0;
}

static void spotread_start(vivid_meter *meter)
{
    vivid_meter_send(meter, "", START_SECONDS);
}

static void spotread_read_once(vivid_meter *meter)
{
    vivid_meter_send(meter, KEY, SPOTREAD_READING_SECONDS);
}

static void spotread_stop(vivid_meter *meter)
{
    vivid_meter_send(meter, QUIT, STOP_SECONDS);
}

static void hear_ready(vivid_meter *meter)
{
    meter->state.phase = meter->has_result   ? VIVID_METER_RESULT
                         : meter->is_reading ? VIVID_METER_MISREAD
                                             : VIVID_METER_READY;
    if (meter->state.phase != VIVID_METER_MISREAD) {
        meter->message[0] = '\0';
    }
    meter->is_reading = false;
}

static bool hear_prompt(vivid_meter *meter, const char *line)
{
    const bool is_ready = ends_with(line, "key to take a reading:"),
               asks = ends_with(line, "to abort:");
    const bool may_retry = ends_with(line, "key to retry:"), may_skip = ends_with(line, "to skip:");
    if (!is_ready && !asks && !may_retry && !may_skip) {
        return false;
    }
    if (meter->is_stopping) {
        spotread_stop(meter);
    } else if (is_ready) {
        hear_ready(meter);
    } else if (asks) {
        meter->state.phase = VIVID_METER_ASKS;
    } else { /* a retry only leads back to the first prompt */
        vivid_meter_send(meter, may_skip ? "s\n" : KEY, SPOTREAD_READING_SECONDS);
    }
    return true;
}

static bool has_any(const char *line, const char *const *parts)
{
    while (*parts && !strstr(line, *parts)) {
        parts++;
    }
    return *parts != NULL;
}

/* Its menu is no news. */
static void hear_line(vivid_meter *meter, const char *line)
{
    static const char *const fatal[] = {
        "Got fatal error",       "Error - ",          "Diagnostic:", "Failed to initialise",
        "initialisation failed", "failed with error", NULL};
    static const char *const names[] = {
        "Instrument Type:", "Identificaton:", "Serial Number:", "Serial number:", NULL};
    static const char *const menu[] = {"Place instrument on spot", "and hit [A-Z]", "' to ",
                                       "Hit ESC", NULL};
    const char *result = strstr(line, RESULT);
    line += strspn(line, " ");
    if (result) {
        meter->has_result =
            meter->is_reading && vivid_meter_triple(result + strlen(RESULT), &meter->state.xyz);
    } else if (has_any(line, fatal)) {
        meter->message[0] = '\0';
        vivid_meter_note(meter, "%s", line);
        meter->state.phase = VIVID_METER_FAILED;
    } else if (has_any(line, names)) {
        vivid_meter_identify(meter, strchr(line, ':') + 1);
        meter->message[0] = '\0';
    } else if (*line && !has_any(line, menu)) {
        if (strstr(line, "Spot read ")) {
            meter->message[0] = '\0';
        }
        vivid_meter_note(meter, "%s", line);
    }
}

static bool spotread_hear(vivid_meter *meter, const char *line, bool is_whole)
{
    if (is_whole) {
        hear_line(meter, line);
    }
    return !is_whole && hear_prompt(meter, line);
}

static void spotread_hear_end(vivid_meter *meter)
{
    vivid_meter_note(meter, "spotread has ended");
    meter->state.phase = VIVID_METER_FAILED;
}

const meter_protocol vivid_spotread = {"spotread",    spotread_start, spotread_read_once,
                                       spotread_stop, spotread_hear,  spotread_hear_end};
