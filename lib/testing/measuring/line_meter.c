/* A program that prints X Y Z. Its last line of just three numbers counts, so that it may talk; and
 * decimal commas, which would make more, are not misread. */
#include "testing/measuring/protocol.h"

#include <string.h>

#define LINE_READING_SECONDS 300 /* a spectroradiometer can take 252 in the dark */

static void line_start(vivid_meter *meter)
{
    meter->state.phase = VIVID_METER_READY;
}

static void line_read_once(vivid_meter *meter)
{
    vivid_meter_send(meter, "", LINE_READING_SECONDS);
}

static void line_stop(vivid_meter *meter)
{
    meter->state.phase = VIVID_METER_STOPPED;
}

static bool line_hear(vivid_meter *meter, const char *line, bool is_whole)
{
    vivid_xyz xyz = {0, 0, 0};
    const char *rest = is_whole ? vivid_meter_triple(line, &xyz) : NULL;
    if (rest && !rest[strspn(rest, " ")]) {
        meter->state.xyz = xyz;
        meter->has_result = true;
    }
    return false;
}

static void line_hear_end(vivid_meter *meter)
{
    meter->state.phase = meter->has_result ? VIVID_METER_RESULT : VIVID_METER_MISREAD;
    if (!meter->has_result) {
        vivid_meter_note(meter, "it printed no line of three numbers, X Y Z");
    }
}

const meter_protocol vivid_line_meter = {"command", line_start, line_read_once,
                                         line_stop, line_hear,  line_hear_end};
