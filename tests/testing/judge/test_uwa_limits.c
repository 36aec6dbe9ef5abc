/* Every limit of Parts 3-1, 3-2 and 3-7: just inside, on it, and just outside. The limits here are
 * typed from the standards. */
#include "helpers/lab.h"

#include <math.h>
#include <stdio.h>

static const struct part {
    uint32_t standard, interfaces;
    double peak, stable_peak, black, dynamic_range, contrast, gamut, white; /* 0 for none */
    double skin, sky, plant;
} parts[] = {
    {VIVID_STANDARD_DISPLAY, VIVID_INTERFACE_VERIFY | VIVID_INTERFACE_MONITOR, 300, 300, 0.1, 35,
     400, 50, 0.01, 0.02, 0.04, 0.04},
    {VIVID_STANDARD_MOBILE, 0, 450, 450, 0.5, 30, 0, 60, 0.01, 0.02, 0.02, 0.02},
    {VIVID_STANDARD_PROJECTOR, VIVID_INTERFACE_VERIFY, 200, 0, 0.5, 26, 200, 50, 0.02, 0.02, 0.04,
     0.04},
};

/* A reading is its limit times `of_most`, or divided by it for a least value. */
static const struct trial {
    double of_most;
    uint32_t verdict;
} trials[] = {{1 - 1e-6, PASS}, {1, PASS}, {1 + 1e-6, FAIL}};

typedef void limit_test(lab *l, const struct part *p, struct trial t);

static void on_every_part(limit_test *test)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        lab *l = lab_open(parts[i].standard, 1000, parts[i].interfaces);
        for (size_t k = 0; k < COUNT_OF(trials); k++) {
            test(l, &parts[i], trials[k]);
        }
        lab_close(l);
    }
}

static void try_peaks(lab *l, const struct part *p, struct trial t)
{
    lab_set_nits(l, "peak/", p->peak / 2);
    lab_set_nits(l, "stable/", p->peak);
    lab_set_nits(l, "contrast/white", p->peak);
    lab_set_nits(l, p->stable_peak ? "peak/2" : "peak/1", p->peak / t.of_most);
    assert_verdict(l, "peak", t.verdict);
    if (p->stable_peak) {
        lab_set_nits(l, "stable/", 2 * p->peak);
        lab_set_nits(l, "stable/7", p->stable_peak / t.of_most);
        assert_verdict(l, "stable_peak", t.verdict);
        assert_string_equal(lab_item(l, "stable_peak")->place, "stable/7");
    } else {
        assert_null(vivid_report_find_item(lab_report(l), "stable_peak"));
    }
}

TEST(the_best_peak_and_the_least_stable_peak_count)
{
    on_every_part(try_peaks);
}

static void try_black(lab *l, const struct part *p, struct trial t)
{
    lab_set_nits(l, "black", p->black * t.of_most);
    assert_verdict(l, "black", t.verdict);
    /* Ten decades are 100%, and the peak is 10^3. */
    lab_set_nits(l, "black", pow(10, 3 - p->dynamic_range / t.of_most / 10));
    assert_verdict(l, "dynamic_range", t.verdict);
}

TEST(black_and_dynamic_range)
{
    on_every_part(try_black);
}

static void try_contrast(lab *l, const struct part *p, struct trial t)
{
    if (!p->contrast) {
        assert_null(vivid_report_find_item(lab_report(l), "contrast"));
        return;
    }
    lab_set_nits(l, "contrast/black", 0.1);
    lab_set_nits(l, "contrast/black4", 2.5); /* a mean of 0.7 */
    lab_set_nits(l, "contrast/white", 0.7 * p->contrast / t.of_most);
    assert_verdict(l, "contrast", t.verdict);
}

TEST(contrast_takes_the_mean_black)
{
    on_every_part(try_contrast);
}

/* A right triangle inside BT.2020 would be too small, so this shrinks BT.2020 itself. */
static void try_gamut(lab *l, const struct part *p, struct trial t)
{
    const double u[] = {2.832 / 5.088, 0.68 / 12.224, 0.524 / 3.29};
    const double v[] = {2.628 / 5.088, 7.173 / 12.224, 0.414 / 3.29};
    const double area = ((u[1] - u[0]) * (v[2] - v[0]) - (u[2] - u[0]) * (v[1] - v[0])) / 2;
    const double scale = sqrt(p->gamut / t.of_most / 100 * 0.1118 / area);
    const char *const ids[] = {"gamut/red", "gamut/green", "gamut/blue"};
    for (size_t i = 0; i < 3; i++) {
        lab_set_uv(l, ids[i], lerp(0.2, u[i], scale), lerp(0.45, v[i], scale));
    }
    assert_verdict(l, "gamut", t.verdict);
}

TEST(gamut)
{
    on_every_part(try_gamut);
}

static void try_white(lab *l, const struct part *p, struct trial t)
{
    const char *const ids[] = {"white/1", "white/2", "white/3", "white/4"};
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        const double shift = p->white * t.of_most * (i % 2 ? -1 : 1);
        lab_set_uv(l, ids[i], 0.1978 + shift, 0.4683);
        assert_verdict(l, "white_u", t.verdict);
        assert_verdict(l, "white_v", PASS);
        lab_set_uv(l, ids[i], 0.1978, 0.4683 + shift);
        assert_verdict(l, "white_u", PASS);
        assert_verdict(l, "white_v", t.verdict);
        lab_set_uv(l, ids[i], 0.1978, 0.4683);
    }
}

TEST(white_balance)
{
    on_every_part(try_white);
}

TEST(bit_depth_follows_the_measured_peak_in_part_3_1_only)
{
    const struct {
        uint32_t standard, verdict;
        double peak, bits;
    } cases[] = {
        {VIVID_STANDARD_DISPLAY, PASS, 799.99, 8}, {VIVID_STANDARD_DISPLAY, FAIL, 799.99, 7},
        {VIVID_STANDARD_DISPLAY, FAIL, 800, 8},    {VIVID_STANDARD_DISPLAY, FAIL, 800, 9},
        {VIVID_STANDARD_DISPLAY, PASS, 800, 10},   {VIVID_STANDARD_MOBILE, PASS, 2000, 8},
        {VIVID_STANDARD_MOBILE, FAIL, 2000, 7},    {VIVID_STANDARD_PROJECTOR, PASS, 2000, 8},
        {VIVID_STANDARD_PROJECTOR, FAIL, 2000, 7},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        lab *l = lab_open(cases[i].standard, 1000, 0);
        lab_set_nits(l, "peak/", cases[i].peak);
        lab_set_nits(l, "stable/", cases[i].peak);
        lab_reading(l, "bit_depth")->value = cases[i].bits;
        assert_verdict(l, "bit_depth", cases[i].verdict);
        lab_close(l);
    }
}

/* The item that a scene's reading belongs to, such as "verify/curve/mid". */
static const char *item_of(const char *id, const char *group, char item[VIVID_ID_SIZE])
{
    const char *scene = strstr(id, "scene");
    snprintf(item, VIVID_ID_SIZE, "%.*s%s/%s", (int)(scene - id), id,
             scene[5] <= '3' ? "statistics" : "curve", group);
    return item;
}

/* Only this item may fail. */
static void assert_decides(lab *l, const char *item_id, const char *reading_id, uint32_t verdict)
{
    const vivid_report *report = lab_report(l);
    const vivid_report_item *item = vivid_report_find_item(report, item_id);
    assert_non_null(item);
    assert_int_equal(item->verdict, verdict);
    assert_string_equal(item->place, reading_id);
    assert_int_equal(vivid_report_summary_of(report)->verdict, verdict);
    assert_int_equal(vivid_report_summary_of(report)->verdict_counts[FAIL], verdict == FAIL);
}

static void try_greys(lab *l, const struct part *p, struct trial t)
{
    const char *const bands[] = {"low", "mid", "mid", "mid", "mid", "high"};
    const double percent[] = {20, 15, 15, 15, 15, 10};
    size_t tried = 0;
    for (size_t i = 0; i < l->count; i++) {
        const char *id = l->steps[i].id, *grey = strstr(id, "/grey");
        if (!grey) {
            continue;
        }
        const size_t k = (size_t)(grey[5] - '1');
        const double expected = l->readings[i].luminance_nits;
        char item[VIVID_ID_SIZE];
        for (int sign = -1; sign <= 1; sign += 2) {
            l->readings[i].luminance_nits = expected * (1 + sign * t.of_most * percent[k] / 100);
            assert_decides(l, item_of(id, bands[k], item), id, t.verdict);
        }
        l->readings[i].luminance_nits = expected;
        tried++;
    }
    assert_int_equal(tried, p->standard == VIVID_STANDARD_DISPLAY ? 54 : p->interfaces ? 48 : 36);
}

TEST(every_grey_of_every_scene_and_interface)
{
    on_every_part(try_greys);
}

static void try_colors(lab *l, const struct part *p, struct trial t)
{
    size_t tried = 0;
    for (size_t i = 0; i < l->count; i++) {
        const char *id = l->steps[i].id;
        if (!strstr(id, "scene") || strstr(id, "grey")) {
            continue;
        }
        const char *group = strstr(id, "skin") ? "skin" : strstr(id, "sky") ? "sky" : "plant";
        const double limit = strstr(id, "skin") ? p->skin : strstr(id, "sky") ? p->sky : p->plant;
        const vivid_reading exact = l->readings[i];
        const double divisor = 3 - 2 * exact.xy.x + 12 * exact.xy.y;
        const double u = 4 * exact.xy.x / divisor, v = 9 * exact.xy.y / divisor;
        char item[VIVID_ID_SIZE];
        /* The larger of the two distances counts, not their length together. */
        lab_set_uv(l, id, u + limit * t.of_most, v - limit * 0.9);
        assert_decides(l, item_of(id, group, item), id, t.verdict);
        lab_set_uv(l, id, u - limit * 0.9, v - limit * t.of_most);
        assert_decides(l, item, id, t.verdict);
        l->readings[i] = exact;
        tried++;
    }
    assert_int_equal(tried, p->standard == VIVID_STANDARD_DISPLAY ? 25 : p->interfaces ? 20 : 15);
}

TEST(every_color_of_every_scene_and_interface)
{
    on_every_part(try_colors);
}

TEST(every_no_fails_its_own_item)
{
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const uint32_t inputs =
            parts[i].interfaces ? VIVID_INTERFACE_FILE | VIVID_INTERFACE_STREAM : 0;
        lab *l = lab_open(parts[i].standard, 1000, parts[i].interfaces | inputs);
        size_t tried = 0;
        for (size_t k = 0; k < l->count; k++) {
            if (l->steps[k].asks == VIVID_ASKS_YES_OR_NO) {
                l->readings[k].value = 0;
                assert_decides(l, l->steps[k].id, l->steps[k].id, FAIL);
                l->readings[k].value = 1;
                tried++;
            }
        }
        assert_int_equal(tried, inputs ? 18 : 6);
        lab_close(l);
    }
}

RUN_TESTS(CASE(the_best_peak_and_the_least_stable_peak_count), CASE(black_and_dynamic_range),
          CASE(contrast_takes_the_mean_black), CASE(gamut), CASE(white_balance),
          CASE(bit_depth_follows_the_measured_peak_in_part_3_1_only),
          CASE(every_grey_of_every_scene_and_interface),
          CASE(every_color_of_every_scene_and_interface), CASE(every_no_fails_its_own_item))
