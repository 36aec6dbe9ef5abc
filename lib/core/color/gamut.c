/* The overlap of two triangles, by Sutherland-Hodgman clipping. */
#include "core/base/common.h"

#include <math.h>
#include <vivid/calculators.h>

/* Part 3-1, 7.5.4.3 */
#define BT2020_AREA 0.1118

/* Exact arithmetic gives at most 6 corners; rounding can at worst double them at each of 3 cuts. */
typedef struct polygon {
    vivid_uv corner[24];
    size_t count;
} polygon;

/* Twice the signed area of a, b, point: positive if the point is to the left of a to b. */
static double side(vivid_uv a, vivid_uv b, vivid_uv point)
{
    return (b.u - a.u) * (point.v - a.v) - (b.v - a.v) * (point.u - a.u);
}

static polygon keep_left_of(const polygon *shape, vivid_uv a, vivid_uv b)
{
    polygon kept = {.count = 0};
    for (size_t i = 0; i < shape->count; i++) {
        const vivid_uv from = shape->corner[i];
        const vivid_uv to = shape->corner[(i + 1) % shape->count];
        const double from_side = side(a, b, from);
        const double to_side = side(a, b, to);
        if (from_side >= 0) {
            kept.corner[kept.count++] = from;
        }
        if ((from_side >= 0) != (to_side >= 0)) {
            const double t = from_side / (from_side - to_side);
            kept.corner[kept.count++] = (vivid_uv){lerp(from.u, to.u, t), lerp(from.v, to.v, t)};
        }
    }
    return kept;
}

static double area_of(const polygon *shape)
{
    double doubled = 0;
    for (size_t i = 2; i < shape->count; i++) {
        doubled += side(shape->corner[0], shape->corner[i - 1], shape->corner[i]);
    }
    return fabs(doubled) / 2;
}

vivid_status vivid_gamut_overlap(const vivid_uv a[3], const vivid_uv b[3], double *area)
{
    const double turn = side(b[0], b[1], b[2]);
    if (!isfinite(turn) || !isfinite(side(a[0], a[1], a[2]))) {
        return VIVID_ERROR_ARGUMENT;
    }
    const size_t step = turn > 0 ? 1 : 2; /* walk b anticlockwise */
    polygon shape = {{a[0], a[1], a[2]}, turn != 0 ? 3 : 0};
    for (size_t i = 0; i < 3; i++) {
        shape = keep_left_of(&shape, b[i], b[(i + step) % 3]);
    }
    const double result = area_of(&shape);
    if (!isfinite(result)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *area = result;
    return VIVID_OK;
}

vivid_status vivid_gamut_coverage(const vivid_uv primaries[3], double *percent)
{
    const vivid_primaries *bt2020 = vivid_primaries_of(VIVID_PRIMARIES_BT2020);
    vivid_uv reference[3];
    vivid_xy_to_uv(bt2020->red, &reference[0]);
    vivid_xy_to_uv(bt2020->green, &reference[1]);
    vivid_xy_to_uv(bt2020->blue, &reference[2]);
    double area = 0;
    const vivid_status status = vivid_gamut_overlap(primaries, reference, &area);
    if (status == VIVID_OK) {
        *percent = 100 * area / BT2020_AREA;
    }
    return status;
}
