#include "testing/lab/readings.h"

#include "core/base/finding.h"
#include "core/base/sized.h"

#include <string.h>
#include <vivid/calculators.h>
#include <vivid/record.h>

/* No light has x + y above 1, but Table 6 of the addendum lets red reach 1.02, and a red beyond
 * that must fail rather than be refused. */
#define LARGEST_XY_SUM 1.05

/* A luminance from here to 1 could be a coordinate, and is too bright for its colour to
 * be noise. */
#define LEAST_COORDINATE 0.1

/* A meter's zero drifts, so at black it may read this far below 0. */
#define ZERO_DRIFT_NITS 0.005

enum {
    MOST_BITS = 16
};

const step_result vivid_no_result = {NAN, {NAN, NAN}, {NAN, NAN}, NAN, .planned_nits = NAN};

static void tell(reading_origin origin, vivid_finding finding, const char *pattern,
                 va_list arguments) PRINTF_LIKE(3, 0);

static void tell(reading_origin origin, vivid_finding finding, const char *pattern,
                 va_list arguments)
{
    char message[320];
    finding.message = vivid_format_list(message, sizeof message, pattern, arguments);
    finding.line = origin.line;
    vivid_notify(origin.listener, &finding);
}

vivid_status vivid_reading_refuse(reading_origin origin, const char *code, const char *field,
                                  const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    tell(origin, vivid_finding_of(VIVID_SEVERITY_ERROR, code, field, ""), pattern, arguments);
    va_end(arguments);
    return origin.line == VIVID_NOWHERE ? VIVID_ERROR_ARGUMENT : VIVID_ERROR_MALFORMED;
}

void vivid_reading_warn(reading_origin origin, const char *code, const char *field,
                        const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    tell(origin, vivid_finding_of(VIVID_SEVERITY_WARNING, code, field, ""), pattern, arguments);
    va_end(arguments);
}

void vivid_reading_init(vivid_reading *reading, size_t size, const char *id)
{
    const vivid_reading defaults = {
        .luminance_nits = NAN, .xy = {NAN, NAN}, .uv = {NAN, NAN}, .value = NAN, .id = id};
    vivid_sized_init(reading, size, &defaults, sizeof defaults);
}

size_t vivid_readings_size(void)
{
    return sizeof(vivid_readings);
}

vivid_status vivid_readings_init(void *memory, size_t size, uint32_t standard,
                                 vivid_readings **readings)
{
    if (!vivid_standard_name(standard) && standard != VIVID_STANDARD_OF_SHEET) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (size < sizeof(vivid_readings)) {
        return VIVID_ERROR_SPACE;
    }
    vivid_readings *made = memory;
    memset(made, 0, sizeof *made);
    made->texts_size = 1;
    if (standard != VIVID_STANDARD_OF_SHEET) {
        vivid_steps_list(standard, &made->list);
    }
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        made->settings[i] = NAN;
    }
    for (size_t i = 0; i < MAX_STEPS; i++) {
        made->results[i] = vivid_no_result;
    }
    *readings = made;
    return VIVID_OK;
}

int32_t vivid_readings_are_simulated(const vivid_readings *readings)
{
    return readings->is_simulated;
}

vivid_status vivid_readings_get(const vivid_readings *readings, vivid_reading *reading)
{
    if (reading->size < SIZE_THROUGH(vivid_reading, id)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const size_t place = vivid_steps_find(&readings->list, reading->id ? reading->id : "");
    if (place == readings->list.count) {
        return VIVID_ERROR_NOT_FOUND;
    }
    const step_result *result =
        readings->results[place].is_unconfirmed ? &vivid_no_result : &readings->results[place];
    reading->luminance_nits = result->nits;
    reading->xy = result->xy;
    reading->uv = result->uv;
    reading->value = result->value;
    return VIVID_OK;
}

void vivid_readings_mark_simulated(vivid_readings *readings)
{
    readings->is_simulated = true;
}

vivid_status vivid_readings_place(const vivid_readings *readings, const char *id,
                                  reading_origin origin, size_t *place)
{
    *place = vivid_steps_find(&readings->list, id);
    if (readings->list.standard == 0) {
        return vivid_reading_refuse(origin, "readings.standard", "",
                                    "the file does not name its standard, so that must be given");
    }
    if (*place == readings->list.count) {
        return vivid_reading_refuse(origin, "readings.unknown_id", "id",
                                    "unknown id '%.64s': no plan of %s has it", id,
                                    vivid_standard_title(readings->list.standard));
    }
    return VIVID_OK;
}

vivid_status vivid_readings_keep(vivid_readings *readings, const char *text, reading_origin origin,
                                 uint16_t *place)
{
    const size_t size = strlen(text) + 1;
    size_t at = 0;
    while (at < readings->texts_size && strcmp(readings->texts + at, text) != 0) {
        at += strlen(readings->texts + at) + 1;
    }
    if (size > VIVID_RECORD_MAX_TEXT + 1 || size > sizeof readings->texts - at) {
        return vivid_reading_refuse(origin, "readings.entry", "",
                                    "a text may have 1000 bytes, and all together 16000");
    }
    if (at == readings->texts_size) {
        memcpy(readings->texts + at, text, size);
        readings->texts_size += size;
    }
    *place = (uint16_t)at;
    return VIVID_OK;
}

static bool is_from_file(reading_origin origin)
{
    return origin.line != VIVID_NOWHERE;
}

static bool is_possible(vivid_xy xy)
{
    return xy.x >= 0 && xy.y > 0 && xy.x + xy.y <= LARGEST_XY_SUM;
}

static bool is_given(double first, double second, double nits)
{
    return !(isnan(first) && isnan(second)) && !(first == 0 && second == 0 && nits < DIM_NITS);
}

static vivid_status refuse_pair(reading_origin origin, const char *id, const char *names,
                                double first, double second)
{
    const char *code = "readings.chromaticity";
    if (isnan(first) || isnan(second)) {
        return vivid_reading_refuse(origin, code, names, "%s has only one of %s", id, names);
    }
    return vivid_reading_refuse(origin, code, names, "%s has the impossible chromaticity (%g, %g)",
                                id, first, second);
}

/* Keeps the form that was given as it is, so that a reading on a limit stays on it. */
static vivid_status take_chromaticity(const vivid_reading *reading, const char *id,
                                      reading_origin origin, step_result *result)
{
    const vivid_xy xy = reading->xy;
    const vivid_uv uv = reading->uv;
    const bool has_uv = is_given(uv.u, uv.v, reading->luminance_nits);
    if (has_uv) {
        if (vivid_uv_to_xy(uv, &result->xy) != VIVID_OK || !is_possible(result->xy)) {
            return refuse_pair(origin, id, "u' and v'", uv.u, uv.v);
        }
        result->uv = uv;
    }
    if (is_given(xy.x, xy.y, reading->luminance_nits)) {
        double apart = 0;
        if (!is_possible(xy) || vivid_xy_to_uv(xy, &result->uv) != VIVID_OK) {
            return refuse_pair(origin, id, "x and y", xy.x, xy.y);
        }
        if (has_uv && vivid_chromaticity_error(uv, result->uv, &apart) == VIVID_OK &&
            apart > LARGEST_DISAGREEMENT_UV) {
            return vivid_reading_refuse(origin, "readings.chromaticity", "u' and v'",
                                        "%s has an x and y that are not its u' and v'", id);
        }
        result->xy = xy;
    }
    if (reading->luminance_nits == 0) {
        result->xy = vivid_no_result.xy;
        result->uv = vivid_no_result.uv;
    }
    return VIVID_OK;
}

/* A file may have a colour that is no colour: it is noise where the step asks for none, and
 * otherwise a slip that spoils that reading alone. */
static vivid_status take_file_color(const vivid_reading *reading, const plan_step *step,
                                    reading_origin origin, step_result *result)
{
    const reading_origin silent = {NULL, origin.line};
    const vivid_xy xy = reading->xy;
    const vivid_uv uv = reading->uv;
    step_result tried = *result;
    if (take_chromaticity(reading, step->id, silent, &tried) == VIVID_OK) {
        *result = tried;
    } else if (!(step->asks & VIVID_ASKS_CHROMATICITY)) {
        result->is_displaced =
            result->nits >= LEAST_COORDINATE && result->nits < 1 && (xy.x > 1 || xy.y > 1);
        return VIVID_OK;
    } else if (!isnan(xy.x + xy.y) && !is_possible(xy)) {
        result->xy = xy;
    } else if (isnan(xy.x) && isnan(xy.y) && !isnan(uv.u + uv.v)) {
        const double sum = 6 * uv.u - 16 * uv.v + 12;
        result->xy = sum != 0 ? (vivid_xy){9 * uv.u / sum, 4 * uv.v / sum} : (vivid_xy){0, 0};
    } else {
        return take_chromaticity(reading, step->id, origin, result);
    }
    return VIVID_OK;
}

static vivid_status take_light(const vivid_reading *given, const plan_step *step,
                               reading_origin origin, step_result *result)
{
    vivid_reading reading = *given;
    double *nits = &reading.luminance_nits;
    if (is_from_file(origin) && step->is_black && *nits < 0 && *nits >= -ZERO_DRIFT_NITS) {
        *nits = 0;
    }
    if (*nits < 0 || (*nits > VIVID_READING_MAX_NITS && !is_from_file(origin))) {
        return vivid_reading_refuse(
            origin, "readings.luminance", "Y", "%s has the impossible luminance %g cd/m2%s",
            step->id, *nits, *nits < 0 ? "; write 0 for a black below the meter's range" : "");
    }
    result->nits = fabs(*nits); /* not -0 */
    return is_from_file(origin) ? take_file_color(&reading, step, origin, result)
                                : take_chromaticity(&reading, step->id, origin, result);
}

static vivid_status take_answer(double value, const plan_step *step, reading_origin origin,
                                step_result *result)
{
    const bool in_bits = step->asks == VIVID_ASKS_BITS;
    const bool is_allowed = in_bits ? value >= 1 && value <= MOST_BITS && value == floor(value)
                                    : value == 0 || value == 1;
    if (!isnan(value) && !is_allowed) {
        return vivid_reading_refuse(origin, "readings.answer", "value", "%s takes %s, not %g",
                                    step->id, in_bits ? "a number of bits" : "yes or no", value);
    }
    result->value = value;
    return VIVID_OK;
}

/* What the step asks for and does not have, or NULL. */
static const char *lack_of(const plan_step *step, const step_result *result)
{
    if (step->question) {
        return isnan(result->value) ? "an answer in value" : NULL;
    }
    if ((step->asks & VIVID_ASKS_LUMINANCE) && isnan(result->nits)) {
        return "a luminance in Y";
    }
    return (step->asks & VIVID_ASKS_CHROMATICITY) && isnan(result->xy.x) ? "a chromaticity" : NULL;
}

vivid_status vivid_readings_put(vivid_readings *readings, size_t place,
                                const vivid_reading *reading, reading_origin origin)
{
    const plan_step *step = &readings->list.steps[place];
    step_result *kept = &readings->results[place];
    step_result result = vivid_no_result;
    const vivid_status status = step->question ? take_answer(reading->value, step, origin, &result)
                                               : take_light(reading, step, origin, &result);
    if (status != VIVID_OK) {
        return status;
    }
    if (has_numbers(&result) && has_numbers(kept)) {
        return vivid_reading_refuse(origin, "readings.repeated_id", "id",
                                    "repeated id: %s has a result already", step->id);
    }
    const char *lack = lack_of(step, &result);
    if (lack &&
        (has_numbers(&result) || !isnan(reading->value) || !isnan(reading->luminance_nits))) {
        vivid_reading_warn(origin, "readings.unused", "", "%s is filled in, but lacks %s", step->id,
                           lack);
    }
    if (has_numbers(&result)) {
        result.planned_nits = kept->planned_nits;
        result.time = kept->time;
        result.meter = kept->meter;
        result.is_unconfirmed = kept->is_unconfirmed;
        *kept = result;
    }
    kept->is_listed = true;
    return VIVID_OK;
}

vivid_status vivid_readings_add(vivid_readings *readings, const vivid_reading *reading,
                                const vivid_listener *listener)
{
    const reading_origin origin = {listener, VIVID_NOWHERE};
    vivid_reading ours;
    size_t place = 0;
    vivid_reading_init(&ours, sizeof ours, NULL);
    vivid_status status = vivid_sized_load(&ours, reading, SIZE_THROUGH(vivid_reading, id));
    if (status == VIVID_OK && ours.reserved != 0) {
        status = VIVID_ERROR_ARGUMENT;
    }
    if (status == VIVID_OK) {
        status = vivid_readings_place(readings, ours.id ? ours.id : "", origin, &place);
    }
    return status == VIVID_OK ? vivid_readings_put(readings, place, &ours, origin) : status;
}

const char *vivid_answer_text(const plan_step *step, const step_result *result)
{
    if (step->asks != VIVID_ASKS_YES_OR_NO || isnan(result->value)) {
        return NULL;
    }
    return result->value == ANSWER_NOT_OFFERED ? "n/a" : result->value != 0 ? "yes" : "no";
}
