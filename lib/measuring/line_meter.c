/* A program that prints X Y Z. Its last line of just three numbers counts, so that it may talk; and
 * decimal commas, which would make more, are not misread. */
#include "measuring/protocol.h"

#include <string.h>

#define READING_SECONDS 300 /* a spectroradiometer can take 252 in the dark */

static void start(vivid_meter *meter)
{
    meter->state.phase = VIVID_METER_READY;
}

static void read_once(vivid_meter *meter)
{
    vivid_meter_send(meter, "", READING_SECONDS);
}

static void stop(vivid_meter *meter)
{
    meter->state.phase = VIVID_METER_STOPPED;
}

static bool hear(vivid_meter *meter, const char *line, bool is_whole)
{
    vivid_xyz xyz = {0, 0, 0};
    const char *rest = is_whole ? vivid_meter_triple(line, &xyz) : NULL;
    if (rest && !rest[strspn(rest, " ")]) {
        meter->state.xyz = xyz;
        meter->has_result = true;
    }
    return false;
}

static void hear_end(vivid_meter *meter)
{
    meter->state.phase = meter->has_result ? VIVID_METER_RESULT : VIVID_METER_MISREAD;
    if (!meter->has_result) {
        vivid_meter_note(meter, "it printed no line of three numbers, X Y Z");
    }
}

const meter_protocol vivid_line_meter = {"command", start, read_once, stop, hear, hear_end};
