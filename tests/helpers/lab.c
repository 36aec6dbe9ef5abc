#include "helpers/lab.h"

#include <math.h>

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

/* Every step gets D65 at `white_nits`, or its expected values, or a good answer. */
static void measure(lab *l, double white_nits, vivid_xy white)
{
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t row_count = 0;
    assert_ok(vivid_expect_standard(l->setup.standard, l->setup.display, rows, COUNT_OF(rows),
                                    &row_count));
    for (; vivid_plan_step(&l->setup, l->count, &l->steps[l->count]) == VIVID_OK; l->count++) {
        const vivid_step *step = &l->steps[l->count];
        vivid_reading *reading = &l->readings[l->count];
        vivid_reading_init(reading, sizeof *reading, step->id);
        if (step->sample == 0) {
            reading->value = step->asks == VIVID_ASKS_BITS ? 10 : 1;
            continue;
        }
        reading->luminance_nits = white_nits;
        reading->xy = white;
        for (size_t i = 0; i < row_count; i++) {
            if (strcmp(rows[i].id, step->pattern) == 0) {
                reading->luminance_nits = rows[i].light.xyz.Y;
                reading->xy = rows[i].light.xy;
            }
        }
    }
}

static lab *lab_new(uint32_t standard)
{
    lab *l = calloc(1, sizeof *l);
    assert_non_null(l);
    l->report_memory = malloc(vivid_report_size(VIVID_CHECK_ENTRIES));
    assert_non_null(l->report_memory);
    vivid_setup_init(&l->setup, sizeof l->setup, standard);
    return l;
}

lab *lab_open(uint32_t standard, double peak_nits, uint32_t interfaces)
{
    lab *l = lab_new(standard);
    vivid_display_init(&l->display, sizeof l->display, peak_nits, 0);
    l->setup.display = &l->display;
    l->setup.interfaces = interfaces;
    measure(l, peak_nits, (vivid_xy){0.3127, 0.3290});
    lab_set_nits(l, "black", 0.01);
    lab_set_nits(l, "contrast/black", 0.01);
    lab_reading(l, "gamut/red")->xy = (vivid_xy){0.708, 0.292};
    lab_reading(l, "gamut/green")->xy = (vivid_xy){0.170, 0.797};
    lab_reading(l, "gamut/blue")->xy = (vivid_xy){0.131, 0.046};
    return l;
}

lab *lab_open_dci(uint32_t device, uint32_t room)
{
    lab *l = lab_new(VIVID_STANDARD_DCI);
    l->setup.device = device;
    l->setup.room = room;
    measure(l, 0, (vivid_xy){NAN, NAN});
    lab_set_nits(l, "sdr_black", 0.02);
    return l;
}

void lab_close(lab *l)
{
    free(l->report_memory);
    free(l);
}

vivid_reading *lab_reading(lab *l, const char *id)
{
    for (size_t i = 0; i < l->count; i++) {
        if (strcmp(l->steps[i].id, id) == 0) {
            return &l->readings[i];
        }
    }
    fail_msg("the plan has no step %s", id);
    return &l->readings[0];
}

void lab_set_nits(lab *l, const char *start, double nits)
{
    for (size_t i = 0; i < l->count; i++) {
        if (starts_with(l->steps[i].id, start)) {
            l->readings[i].luminance_nits = nits;
        }
    }
}

void lab_set_uv(lab *l, const char *id, double u, double v)
{
    vivid_reading *reading = lab_reading(l, id);
    reading->xy = (vivid_xy){NAN, NAN};
    reading->uv = (vivid_uv){u, v};
}

void lab_forget(lab *l, const char *id)
{
    vivid_reading *reading = lab_reading(l, id);
    vivid_reading_init(reading, sizeof *reading, reading->id);
}

vivid_readings *empty_readings(uint32_t standard)
{
    vivid_readings *readings = NULL;
    void *memory = malloc(vivid_readings_size());
    assert_non_null(memory);
    assert_ok(vivid_readings_init(memory, vivid_readings_size(), standard, &readings));
    return readings;
}

const vivid_report *lab_report(lab *l)
{
    vivid_report *report = NULL;
    vivid_readings *readings = empty_readings(l->setup.standard);
    for (size_t i = 0; i < l->count; i++) {
        assert_ok(vivid_readings_add(readings, &l->readings[i], NULL));
    }
    assert_ok(vivid_report_init(l->report_memory, vivid_report_size(VIVID_CHECK_ENTRIES), &report));
    assert_ok(vivid_check(report, &l->setup, readings, NULL));
    free(readings);
    return report;
}

const vivid_report_item *lab_item(lab *l, const char *id)
{
    const vivid_report_item *item = vivid_report_find_item(lab_report(l), id);
    if (!item) {
        fail_msg("the report has no item %s", id);
    }
    return item;
}
