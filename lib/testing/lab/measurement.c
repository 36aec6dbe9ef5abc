/* A meter's result, into a record. */
#include "support/text/date.h"
#include "testing/lab/readings.h"

#include <vivid/record.h>

static vivid_status keep_circumstances(vivid_readings *readings,
                                       const vivid_measurement *measurement, reading_origin origin,
                                       step_result *result)
{
    char time[DATE_SIZE] = "";
    if (measurement->time > 0) {
        vivid_date_text(measurement->time, time);
    }
    const vivid_status status = vivid_readings_keep(readings, time, origin, &result->time);
    return status == VIVID_OK
               ? vivid_readings_keep(readings, measurement->meter ? measurement->meter : "", origin,
                                     &result->meter)
               : status;
}

vivid_status vivid_record_measurement(vivid_readings *readings, const char *id,
                                      const vivid_measurement *measurement,
                                      const vivid_listener *listener)
{
    const reading_origin origin = {listener, VIVID_NOWHERE};
    const vivid_xyz xyz = measurement->xyz;
    const double sum = xyz.X + xyz.Y + xyz.Z;
    step_result result = vivid_no_result;
    size_t place = 0;
    vivid_status status = vivid_readings_place(readings, id, origin, &place);
    if (status != VIVID_OK) {
        return status;
    }
    const plan_step *step = &readings->list.steps[place];
    const bool has_color = xyz.Y > 0 && sum > 0;
    if (step->question || !isfinite(sum) ||
        (!has_color && (step->asks & VIVID_ASKS_CHROMATICITY))) {
        return vivid_reading_refuse(origin, "readings.chromaticity", "",
                                    "X, Y and Z of %g, %g and %g are not what %s asks for", xyz.X,
                                    xyz.Y, xyz.Z, step->id);
    }
    result.nits = xyz.Y > 0 ? xyz.Y : 0;
    /* A black's noise is no colour. Six places are more than any meter has. */
    if (has_color && ((step->asks & VIVID_ASKS_CHROMATICITY) || (xyz.X >= 0 && xyz.Z >= 0))) {
        result.xy = (vivid_xy){round(xyz.X / sum * 1e6) / 1e6, round(xyz.Y / sum * 1e6) / 1e6};
        vivid_xy_to_uv(result.xy, &result.uv);
    }
    status = keep_circumstances(readings, measurement, origin, &result);
    if (status == VIVID_OK) {
        result.is_listed = readings->is_record = true;
        readings->results[place] = result;
    }
    return status;
}
