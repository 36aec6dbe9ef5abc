/* Every limit of the addendum's clause 8 and Table 6, in each column: just inside, on it, and just
 * outside. The limits here are typed from the addendum. */
#include "helpers/lab.h"

#include <math.h>
#include <stdio.h>

static const struct column {
    uint32_t device, room;
    double center, least_side, least_corner; /* the last two are 0 for +-9, and -1 for none */
    double white, corner_white, eotf[3], ambient;
} columns[] = {
    {VIVID_DEVICE_PROJECTOR, VIVID_ROOM_REVIEW, 18, 85, 85, 0.002, 0.008, {20, 12, 6}, 0.002},
    {VIVID_DEVICE_PROJECTOR, VIVID_ROOM_THEATER, 30, 75, -1, 0.006, 0.015, {20, 15, 10}, 0.002},
    {VIVID_DEVICE_DIRECT_VIEW, VIVID_ROOM_REVIEW, 9, 0, 0, 0.002, 0.008, {20, 5, 3}, 0.0005},
    {VIVID_DEVICE_DIRECT_VIEW, VIVID_ROOM_THEATER, 9, 0, 0, 0.006, 0.015, {20, 5, 3}, 0.0005},
};

static const char *const sides[] = {"side/left", "side/right", "side/top", "side/bottom"};
static const char *const corners[] = {"corner/top_left", "corner/top_right", "corner/bottom_left",
                                      "corner/bottom_right"};

/* Moves a number to `limit`, and a hair to either side; `outwards` is the sign of the way out. */
static void try_limit(lab *l, const char *item, double *number, double limit, int outwards)
{
    const double kept = *number;
    for (int step = -1; step <= 1; step++) {
        *number = limit * (1 + 1e-6 * step * outwards);
        assert_verdict(l, item, step > 0 ? FAIL : PASS);
    }
    *number = kept;
}

static void try_range(lab *l, const char *item, double *number, double low, double high)
{
    try_limit(l, item, number, low, -1);
    try_limit(l, item, number, high, 1);
}

static double *nits_of(lab *l, const char *id)
{
    return &lab_reading(l, id)->luminance_nits;
}

static void on_every_column(void (*test)(lab *l, const struct column *c))
{
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        lab *l = lab_open_dci(columns[i].device, columns[i].room);
        assert_int_equal(vivid_report_summary_of(lab_report(l))->verdict, PASS);
        test(l, &columns[i]);
        lab_close(l);
    }
}

static void try_edge(lab *l, const char *item, const char *id, double least_percent)
{
    if (least_percent < 0) {
        *nits_of(l, id) = 1;
        assert_verdict(l, item, NOT_APPLICABLE);
    } else if (least_percent > 0) {
        try_range(l, item, nits_of(l, id), 2.9 * least_percent, 290);
    } else {
        try_range(l, item, nits_of(l, id), 290.6, 308.6);
    }
}

static void try_luminances(lab *l, const struct column *c)
{
    const bool is_projector = c->device == VIVID_DEVICE_PROJECTOR;
    try_range(l, "peak", nits_of(l, "white-1"), 299.6 - c->center, 299.6 + c->center);
    try_range(l, "black", nits_of(l, "dark/1"), 0.004, 0.006);
    try_limit(l, "ambient", nits_of(l, "ambient"), c->ambient, 1);
    try_limit(l, "sdr_black", nits_of(l, "sdr_black"), 0.01, -1);
    lab_set_nits(l, "white-1", 290);
    lab_set_nits(l, "side/", is_projector ? 280 : 300);
    lab_set_nits(l, "corner/", is_projector ? 280 : 300);
    for (size_t i = 0; i < 4; i++) {
        try_edge(l, "luminance/sides", sides[i], c->least_side);
        try_edge(l, "luminance/corners", corners[i], c->least_corner);
    }
    if (is_projector) {
        assert_verdict(l, "luminance/average", NOT_APPLICABLE);
    } else {
        try_range(l, "luminance/average", nits_of(l, "white-1"), 9 * 290.6 - 2400,
                  9 * 308.6 - 2400);
    }
}

TEST(luminances)
{
    on_every_column(try_luminances);
}

static void try_whites(lab *l, const struct column *c)
{
    vivid_xy *center = &lab_reading(l, "white-1")->xy;
    try_range(l, "white_x", &center->x, 0.3128 - c->white, 0.3128 + c->white);
    try_range(l, "white_y", &center->y, 0.3290 - c->white, 0.3290 + c->white);
    *center = (vivid_xy){0.311, 0.331}; /* the corners go by the centre, not by the nominal */
    for (size_t i = 0; i < 4; i++) {
        vivid_xy *corner = &lab_reading(l, corners[i])->xy;
        try_range(l, "corners_x", &corner->x, 0.311 - c->corner_white, 0.311 + c->corner_white);
        try_range(l, "corners_y", &corner->y, 0.331 - c->corner_white, 0.331 + c->corner_white);
    }
}

TEST(white_chromaticity)
{
    on_every_column(try_whites);
}

static void try_eotf(lab *l, const struct column *c)
{
    const char *const items[] = {"eotf/low", "eotf/mid", "eotf/high"};
    for (int n = 0; n < 20; n++) { /* from darkest to brightest */
        const size_t band = n < 4 ? 0 : n < 12 ? 1 : 2;
        char id[16];
        snprintf(id, sizeof id, "%s/%d", n < 10 ? "dark" : "grey", n % 10 + 1);
        const double target = *nits_of(l, id), share = c->eotf[band] / 100;
        try_range(l, items[band], nits_of(l, id), target * (1 - share), target * (1 + share));
    }
}

TEST(every_step_of_the_eotf)
{
    on_every_column(try_eotf);
}

static void try_primaries(lab *l, const struct column *c)
{
    lab_reading(l, "red-1")->xy = (vivid_xy){0.675, 0.315}; /* so that each limit is visible */
    (void)c;
    try_range(l, "red_x", &lab_reading(l, "red-1")->xy.x, 0.67, 0.69);
    try_range(l, "red_y", &lab_reading(l, "red-1")->xy.y, 0.31, 0.33);
    try_range(l, "green_x", &lab_reading(l, "green-1")->xy.x, 0.245, 0.285);
    try_range(l, "green_y", &lab_reading(l, "green-1")->xy.y, 0.67, 0.71);
    try_range(l, "blue_x", &lab_reading(l, "blue-1")->xy.x, 0.12, 0.16);
    try_range(l, "blue_y", &lab_reading(l, "blue-1")->xy.y, 0.02, 0.08);
    assert_contains(lab_item(l, "blue_x")->note, "inferred");
}

TEST(primaries)
{
    on_every_column(try_primaries);
}

TEST(what_the_addendum_does_not_require_decides_nothing)
{
    lab *l = lab_open_dci(VIVID_DEVICE_PROJECTOR, VIVID_ROOM_REVIEW);
    lab_reading(l, "contouring")->value = 0;
    lab_forget(l, "grey_tracking");
    lab_forget(l, "magenta-2");
    lab_reading(l, "cyan-1")->xy = (vivid_xy){0.1998 + 0.05, 0.3320};
    lab_set_nits(l, "ambient", 0.0005);
    assert_verdict(l, "contouring", FAIL);
    assert_verdict(l, "patch/cyan-1", FAIL);
    assert_verdict(l, "patch/magenta-2", MISSING);
    assert_close(lab_item(l, "patch/cyan-1")->value, 0.05, 1e-4);
    assert_contains(lab_item(l, "ambient")->note, "under 0.0005");
    assert_int_equal(vivid_report_summary_of(lab_report(l))->verdict, PASS);
    lab_reading(l, "hdr_mode")->value = 0;
    assert_int_equal(vivid_report_summary_of(lab_report(l))->verdict, FAIL);
    lab_close(l);
}

TEST(shares_of_a_dark_centre_do_not_pass)
{
    lab *l = lab_open_dci(VIVID_DEVICE_PROJECTOR, VIVID_ROOM_REVIEW);
    lab_set_nits(l, "white-1", 0);
    assert_verdict(l, "peak", FAIL);
    assert_verdict(l, "luminance/sides", MISSING);
    assert_verdict(l, "corners_x", MISSING);
    lab_close(l);
}

RUN_TESTS(CASE(luminances), CASE(white_chromaticity), CASE(every_step_of_the_eotf), CASE(primaries),
          CASE(what_the_addendum_does_not_require_decides_nothing),
          CASE(shares_of_a_dark_centre_do_not_pass))
