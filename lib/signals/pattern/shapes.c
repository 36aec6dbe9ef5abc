#include "signals/pattern/shapes.h"

#include <math.h>
#include <string.h>
#include <vivid/dci_color.h>

enum {
    SYNC_SECONDS = 10, /* 7.6.3.2 */
    SYNC_AREA_PERCENT = 10,
    CORNER_MARGIN = 50, /* Part 3-2's 7.5.3.2 */
    BAR_COUNT = 8,
    RAMP_STEP_COUNT = 64,
    RAMP_LEAST_STEP_WIDTH = 4 /* B.2 */
};

#define CORNER_AREA_PERCENT 2.5
#define CORNER_ASPECT (16.0 / 9)

static const uint8_t cycle_percents[] = {5, 10, 20};

/* Part 3-1's 7.5.8.2, from the top */
static const struct {
    uint16_t first, last, count;
} stripes[] = {{0, 1023, 32}, {660, 675, 16}, {1023, 0, 64}, {660, 672, 4}};

static const uint16_t black[3] = {0, 0, 0};

/* In pixels, before or after rounding. */
typedef struct extent {
    double width, height;
} extent;

uint32_t vivid_shape_hold_frames(const known_pattern *p)
{
    switch (p->design.shape) {
    case SHAPE_CYCLE:
        return CYCLE_HOLD_SECONDS * p->settings.frame_rate_hz;
    case SHAPE_SYNC:
        return p->design.amount;
    default:
        return p->design.shape == SHAPE_FADE;
    }
}

uint32_t vivid_shape_frame_count(const known_pattern *p)
{
    const uint32_t hold = vivid_shape_hold_frames(p);
    switch (p->design.shape) {
    case SHAPE_CYCLE:
        return hold * (uint32_t)COUNT_OF(cycle_percents) * CYCLE_ROUNDS;
    case SHAPE_SYNC: /* whole periods, so that it loops */
        return (SYNC_SECONDS * p->settings.frame_rate_hz + 2 * hold - 1) / (2 * hold) * (2 * hold);
    case SHAPE_FADE:
        return p->design.amount + 1U;
    default:
        return 1;
    }
}

static uint32_t sync_image(const known_pattern *p, uint64_t frame)
{
    return (uint32_t)(frame / p->design.amount % 2);
}

uint32_t vivid_shape_scene(const known_pattern *p, uint64_t frame)
{
    return p->design.shape == SHAPE_SYNC ? VIVID_SCENE_SYNC_1 + sync_image(p, frame)
                                         : p->design.scene;
}

/* To the nearest even place; for cinema, which has no subsampled chroma, to the nearest. */
static double snap(const known_pattern *p, double place)
{
    return p->settings.standard == VIVID_STANDARD_DCI ? round(place) : 2 * round(place / 2);
}

/* The edge after `part` of `parts` equal parts of a side. */
static double divide(const known_pattern *p, uint32_t side, size_t part, size_t parts)
{
    return part == parts ? side : snap(p, side * (double)part / (double)parts);
}

static vivid_patch patch_at(const known_pattern *p, double x, double y, extent size,
                            const uint16_t code[3])
{
    vivid_patch patch = {.code = {code[0], code[1], code[2]}};
    if (x >= 0 && y >= 0 && size.width > 0 && size.height > 0 &&
        x + size.width <= p->settings.width && y + size.height <= p->settings.height) {
        patch.x = (uint32_t)x;
        patch.y = (uint32_t)y;
        patch.width = (uint32_t)size.width;
        patch.height = (uint32_t)size.height;
    }
    return patch;
}

/* The width follows the rounded height, which keeps the area closest. */
static extent window_size(const known_pattern *p, double area_percent, double aspect)
{
    const double area = area_percent / 100 * p->settings.width * p->settings.height;
    const double height = snap(p, sqrt(area / aspect));
    return (extent){height > 0 ? snap(p, area / height) : 0, height};
}

/* A window of the picture's shape, whose centre is off the picture's by fractions of its sides. */
static vivid_patch window(const known_pattern *p, double area_percent, double right, double down,
                          const uint16_t code[3])
{
    const double width = p->settings.width;
    const double height = p->settings.height;
    const extent size = window_size(p, area_percent, width / height);
    return patch_at(p, snap(p, width * (0.5 + right) - size.width / 2),
                    snap(p, height * (0.5 + down) - size.height / 2), size, code);
}

static vivid_patch centre_window(const known_pattern *p, uint64_t frame)
{
    if (p->design.shape == SHAPE_SYNC) {
        return window(p, SYNC_AREA_PERCENT, 0, 0, vivid_sync_signals[sync_image(p, frame)].code);
    }
    if (p->design.shape == SHAPE_CYCLE) {
        const uint64_t turn = frame / vivid_shape_hold_frames(p);
        return window(p, cycle_percents[turn % COUNT_OF(cycle_percents)], 0, 0, p->design.code);
    }
    return window(p, p->design.amount, 0, 0, p->design.code);
}

static vivid_patch corner_window(const known_pattern *p, size_t n)
{
    const uint32_t width = p->settings.width & ~1U;
    const uint32_t height = p->settings.height & ~1U;
    const double margin = p->settings.corner_margin >= 0
                              ? p->settings.corner_margin
                              : fmin(CORNER_MARGIN, snap(p, fmin(width, height) / 8));
    const extent size = window_size(p, CORNER_AREA_PERCENT, CORNER_ASPECT);
    const bool leaves_centre =
        margin + size.width < width / 2.0 && margin + size.height < height / 2.0;
    return patch_at(p, n % 2 ? width - margin - size.width : margin,
                    n / 2 ? height - margin - size.height : margin,
                    leaves_centre ? size : (extent){0, 0}, p->design.code);
}

static vivid_patch contrast_window(const known_pattern *p, size_t n)
{
    const double area = p->settings.contrast_area_percent;
    const double offset = p->settings.contrast_offset_percent / 100;
    return n == 0 ? window(p, area, 0, 0, p->design.code)
                  : window(p, area, n % 2 ? -offset : offset, n <= 2 ? -offset : offset, black);
}

static vivid_patch grid_cell(const known_pattern *p, size_t column, size_t columns, size_t row,
                             size_t rows, const uint16_t code[3])
{
    const double x = divide(p, p->settings.width, column, columns);
    const double y = divide(p, p->settings.height, row, rows);
    const extent size = {divide(p, p->settings.width, column + 1, columns) - x,
                         divide(p, p->settings.height, row + 1, rows) - y};
    return patch_at(p, x, y, size, code);
}

/* White, yellow, cyan, green, magenta, red, blue and black count down in the bits G, R, B. */
static vivid_patch bar(const known_pattern *p, size_t n)
{
    const uint16_t on = p->design.code[0];
    const uint16_t code[3] = {n & 2 ? 0 : on, n & 4 ? 0 : on, n & 1 ? 0 : on};
    return grid_cell(p, n, BAR_COUNT, 0, 1, code);
}

static bool stripe_step(const known_pattern *p, size_t n, vivid_patch *patch)
{
    for (size_t row = 0; row < COUNT_OF(stripes); n -= stripes[row++].count) {
        if (n < stripes[row].count) {
            const double along = (double)n / (stripes[row].count - 1);
            const uint16_t grey =
                (uint16_t)round(lerp(stripes[row].first, stripes[row].last, along));
            *patch = grid_cell(p, n, stripes[row].count, row, COUNT_OF(stripes),
                               (const uint16_t[]){grey, grey, grey});
            return true;
        }
    }
    return false;
}

/* B.1: the scale is centred, 80% of the width by 20% of the height. */
static vivid_patch scale_step(const known_pattern *p, size_t n, size_t count,
                              const uint16_t code[3])
{
    const double x = snap(p, p->settings.width * lerp(0.1, 0.9, (double)n / (double)count));
    const double end = snap(p, p->settings.width * lerp(0.1, 0.9, (double)(n + 1) / (double)count));
    const double y = snap(p, p->settings.height * 0.4);
    return patch_at(p, x, y, (extent){end - x, p->settings.height - 2 * y}, code);
}

static void neutral_codes(uint32_t cv_y, uint16_t code[3])
{
    vivid_xyz xyz = {0, 0, 0};
    vivid_xy_to_xyz(vivid_primaries_of(VIVID_PRIMARIES_P3D65)->white,
                    vivid_pq_to_nits((double)cv_y / DCI_TOP_CODE), &xyz);
    vivid_dci_encode(xyz, code);
}

/* All three codes rise by one a step, so only the middle step can be the nearest to D65. */
static void ramp_codes(const known_pattern *p, size_t step, uint16_t code[3])
{
    neutral_codes(p->design.amount + RAMP_STEP_COUNT / 2U, code);
    for (size_t i = 0; i < 3; i++) {
        code[i] = (uint16_t)(code[i] + step - RAMP_STEP_COUNT / 2);
    }
}

static vivid_patch ramp_step(const known_pattern *p, size_t n)
{
    uint16_t code[3];
    ramp_codes(p, n, code);
    return scale_step(p, n, RAMP_STEP_COUNT, code);
}

static vivid_patch background(const known_pattern *p, uint64_t frame)
{
    vivid_patch patch = {.width = p->settings.width, .height = p->settings.height};
    const pattern_shape shape = p->design.shape;
    if (shape == SHAPE_FIELD || shape == SHAPE_STEPS) {
        memcpy(patch.code, p->design.code, sizeof patch.code);
    } else if (shape == SHAPE_CONTRAST) {
        patch.code[0] = patch.code[1] = patch.code[2] = (uint16_t)p->settings.contrast_background;
    } else if (shape == SHAPE_RAMP) {
        ramp_codes(p, 0, patch.code);
    } else if (shape == SHAPE_FADE) {
        neutral_codes(p->design.amount - (uint32_t)(frame % vivid_shape_frame_count(p)),
                      patch.code);
    }
    return patch;
}

static bool foreground(const known_pattern *p, uint64_t frame, size_t n, vivid_patch *patch)
{
    static const uint8_t counts[] = {[SHAPE_WINDOW] = 1,
                                     [SHAPE_CYCLE] = 1,
                                     [SHAPE_SYNC] = 1,
                                     [SHAPE_CORNERS] = 4,
                                     [SHAPE_CONTRAST] = 5,
                                     [SHAPE_BARS] = BAR_COUNT,
                                     [SHAPE_STEPS] = DCI_STEP_COUNT,
                                     [SHAPE_RAMP] = RAMP_STEP_COUNT,
                                     [SHAPE_FADE] = 0};
    const pattern_shape shape = p->design.shape;
    if (shape == SHAPE_STRIPES) {
        return stripe_step(p, n, patch);
    }
    if (n >= counts[shape]) {
        return false;
    }
    switch (shape) {
    case SHAPE_CORNERS:
        *patch = corner_window(p, n);
        break;
    case SHAPE_CONTRAST:
        *patch = contrast_window(p, n);
        break;
    case SHAPE_BARS:
        *patch = bar(p, n);
        break;
    case SHAPE_STEPS:
        *patch = scale_step(p, n, DCI_STEP_COUNT, vivid_dci_signals[p->design.amount + n].code);
        break;
    case SHAPE_RAMP:
        *patch = ramp_step(p, n);
        break;
    default:
        *patch = centre_window(p, frame);
    }
    return true;
}

bool vivid_shape_patch(const known_pattern *p, uint64_t frame, size_t index, vivid_patch *patch)
{
    if (index > 0) {
        return foreground(p, frame, index - 1, patch);
    }
    *patch = background(p, frame);
    return true;
}

/* The fourth stripe has one step for each code of an 8-bit panel. Narrow range would round its
 * greys to 629, 633, 636 and 639, which such a panel shows as three; so they stay 4 apart. */
vivid_rgb vivid_shape_signal(const known_pattern *p, size_t index, const vivid_patch *patch,
                             uint32_t range)
{
    const size_t first = 1U + stripes[0].count + stripes[1].count + stripes[2].count;
    if (p->design.shape == SHAPE_STRIPES && index >= first && range == VIVID_RANGE_NARROW) {
        const double grey = (628 + patch->code[0] - stripes[3].first - 64) / 876.0;
        return (vivid_rgb){grey, grey, grey};
    }
    return signal_of_codes(patch->code, p->settings.standard == VIVID_STANDARD_DCI ? DCI_TOP_CODE
                                                                                   : UWA_TOP_CODE);
}

static bool overlap(const vivid_patch *a, const vivid_patch *b)
{
    return a->x < b->x + b->width && b->x < a->x + a->width && a->y < b->y + b->height &&
           b->y < a->y + a->height;
}

/* Frame 0 has the cycle's smallest window. The shapes are such that a rectangle which meets any
 * other meets the first. */
bool vivid_shape_fits(const known_pattern *p)
{
    const uint32_t least_width = p->design.shape == SHAPE_RAMP ? RAMP_LEAST_STEP_WIDTH : 1;
    vivid_patch first = {0};
    vivid_patch patch;
    for (size_t n = 0; foreground(p, 0, n, &patch); n++) {
        if (patch.width < least_width || overlap(&patch, &first)) {
            return false;
        }
        first = n == 0 ? patch : first;
    }
    return true;
}
