#include "testing/lab/sheet_light.h"

#include <vivid/calculators.h>

/* Two columns of one luminance may be rounded differently. */
#define LARGEST_DISAGREEMENT 0.01

void vivid_marks_note(decimal_marks *marks, const local_number *number, const char *text,
                      int64_t line)
{
    mark_use *use = number->mark == ',' ? &marks->comma : &marks->point;
    if (number->is_ambiguous && use->ambiguous_line == 0) {
        use->ambiguous_line = line;
        vivid_format(use->ambiguous_text, sizeof use->ambiguous_text, "%s", text);
    }
    use->is_decimal |= number->mark && !number->is_ambiguous;
}

vivid_status vivid_marks_settle(const decimal_marks *marks, char separator,
                                const vivid_listener *listener, char *grouper)
{
    const mark_use *point = &marks->point, *comma = &marks->comma, *doubt = NULL;
    *grouper = (char)(point->is_decimal == comma->is_decimal ? '\0'
                      : point->is_decimal                    ? ','
                                                             : '.');
    if (*grouper) {
        return VIVID_OK;
    }
    /* With both marks nothing is sure. With neither, semicolons go with decimal commas. */
    if (comma->ambiguous_line && (point->is_decimal || separator != ';')) {
        doubt = comma;
    } else if (point->ambiguous_line && (comma->is_decimal || separator == ';')) {
        doubt = point;
    } else {
        return VIVID_OK;
    }
    return vivid_reading_refuse((reading_origin){listener, doubt->ambiguous_line},
                                "readings.number", "",
                                "the mark in '%s' may be a decimal one or group thousands; save "
                                "the sheet with one decimal mark and no grouping",
                                doubt->ambiguous_text);
}

/* A sheet that began as a table of expected values may have one form left over from it. */
static vivid_status compare_with_xyz(const vivid_reading *reading, vivid_xyz xyz,
                                     reading_origin origin)
{
    vivid_uv given = reading->uv, implied = {NAN, NAN};
    double apart = 0;
    vivid_xy_to_uv(reading->xy, &given);
    if (given.v > 0 && xyz.Y > 0 && vivid_xyz_to_uv(xyz, &implied) == VIVID_OK) {
        vivid_chromaticity_error(given, implied, &apart);
    }
    /* X, Y and Z may be rounded to whole numbers, which moves u' and v' by less than this. */
    const double rounding = 10 / (xyz.X + 15 * xyz.Y + 3 * xyz.Z);
    if (apart > LARGEST_DISAGREEMENT_UV + fabs(rounding)) {
        return vivid_reading_refuse(origin, "readings.chromaticity", "",
                                    "%s has a chromaticity that is not that of its X, Y and Z",
                                    reading->id);
    }
    return VIVID_OK;
}

static vivid_status take_color(const double *n, const plan_step *step, reading_origin origin,
                               vivid_reading *reading)
{
    const vivid_xyz xyz = {n[COLUMN_BIG_X], reading->luminance_nits, n[COLUMN_BIG_Z]};
    reading->xy = (vivid_xy){n[COLUMN_X], n[COLUMN_Y]};
    reading->uv = (vivid_uv){n[COLUMN_U], n[COLUMN_V]};
    if (!isnan(n[COLUMN_X]) || !isnan(n[COLUMN_U])) {
        return compare_with_xyz(reading, xyz, origin);
    }
    if (isnan(xyz.X) && isnan(xyz.Z)) {
        return VIVID_OK;
    }
    if (!isnan(xyz.X + xyz.Y + xyz.Z)) {
        return vivid_file_chromaticity(origin, step, xyz, reading);
    }
    return step->asks & VIVID_ASKS_CHROMATICITY
               ? vivid_reading_refuse(origin, "readings.chromaticity", "",
                                      "the row has only some of X, Y and Z")
               : VIVID_OK;
}

vivid_status vivid_light_put(readings_file *file, size_t place, const light_row *row, char grouper)
{
    const reading_origin origin = {file->listener, row->line};
    const plan_step *step = &file->readings.list.steps[place];
    double n[LIGHT_COLUMN_COUNT];
    for (size_t role = 0; role < LIGHT_COLUMN_COUNT; role++) {
        n[role] = settled_value(row, role, grouper);
    }
    const double nits = n[COLUMN_LUMINANCE], again = n[COLUMN_LUMINANCE_AGAIN];
    if (fabs(nits - again) > LARGEST_DISAGREEMENT * fabs(nits)) {
        return vivid_reading_refuse(origin, "readings.columns", "Y",
                                    "the two luminance columns disagree: %g and %g", nits, again);
    }
    vivid_reading reading;
    vivid_reading_init(&reading, sizeof reading, step->id);
    reading.luminance_nits = isnan(nits) ? again : nits;
    reading.value = row->has_value ? 0 : NAN; /* a number that is out of place */
    vivid_status status = take_color(n, step, origin, &reading);
    if (status == VIVID_OK) {
        status = vivid_readings_put(&file->readings, place, &reading, origin);
    }
    file->readings.results[place].is_bound |= row->is_bound;
    return status;
}
