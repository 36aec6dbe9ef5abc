#include "signals/standards/locus.h"

#include "core/base/common.h"

#include <math.h>

/* The CIE 1931 observer's spectral locus at 380, 420, 440 and 450 nm; every 5 from 460 to 530; and
 * 540, 550, 560, 580, 600 and 700. It agrees with colord's CIE1931-2deg-XYZ.cmf to these digits. */
const vivid_xy vivid_locus[LOCUS_POINTS] = {
    {0.1741, 0.0050}, {0.1714, 0.0051}, {0.1644, 0.0109}, {0.1566, 0.0177}, {0.1440, 0.0297},
    {0.1355, 0.0399}, {0.1241, 0.0578}, {0.1096, 0.0868}, {0.0913, 0.1327}, {0.0687, 0.2007},
    {0.0454, 0.2950}, {0.0235, 0.4127}, {0.0082, 0.5384}, {0.0039, 0.6548}, {0.0139, 0.7502},
    {0.0389, 0.8120}, {0.0743, 0.8338}, {0.1142, 0.8262}, {0.1547, 0.8059}, {0.2296, 0.7543},
    {0.3016, 0.6923}, {0.3731, 0.6245}, {0.5125, 0.4866}, {0.6270, 0.3725}, {0.7347, 0.2653},
};

double vivid_distance_outside_locus(vivid_xy xy)
{
    double nearest = INFINITY;
    bool is_inside = false;
    for (size_t i = 0; i < LOCUS_POINTS; i++) {
        const vivid_xy from = vivid_locus[i], to = vivid_locus[(i + 1) % LOCUS_POINTS];
        const double dx = to.x - from.x, dy = to.y - from.y, x = xy.x - from.x, y = xy.y - from.y;
        const double along = clamp_unit((x * dx + y * dy) / (dx * dx + dy * dy));
        nearest = fmin(nearest, hypot(x - along * dx, y - along * dy));
        is_inside ^= (from.y > xy.y) != (to.y > xy.y) && x < y * dx / dy;
    }
    return is_inside ? 0 : nearest;
}
