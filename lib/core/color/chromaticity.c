/* CIE XYZ, xy and u'v'. */
#include "core/base/common.h"

#include <math.h>
#include <vivid/color.h>

/* Every conversion here is two numerators over one denominator. */
static vivid_status divide_pair(double first, double second, double denominator, double *a,
                                double *b)
{
    if (!(denominator > 0) || !isfinite(denominator) || !isfinite(first / denominator) ||
        !isfinite(second / denominator)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *a = first / denominator;
    *b = second / denominator;
    return VIVID_OK;
}

vivid_status vivid_xyz_to_xy(vivid_xyz xyz, vivid_xy *xy)
{
    return divide_pair(xyz.X, xyz.Y, xyz.X + xyz.Y + xyz.Z, &xy->x, &xy->y);
}

vivid_status vivid_xyz_to_uv(vivid_xyz xyz, vivid_uv *uv)
{
    return divide_pair(4 * xyz.X, 9 * xyz.Y, xyz.X + 15 * xyz.Y + 3 * xyz.Z, &uv->u, &uv->v);
}

vivid_status vivid_xy_to_uv(vivid_xy xy, vivid_uv *uv)
{
    return vivid_xyz_to_uv((vivid_xyz){xy.x, xy.y, 1 - xy.x - xy.y}, uv);
}

vivid_status vivid_uv_to_xy(vivid_uv uv, vivid_xy *xy)
{
    return divide_pair(9 * uv.u, 4 * uv.v, 6 * uv.u - 16 * uv.v + 12, &xy->x, &xy->y);
}

vivid_status vivid_xy_to_xyz(vivid_xy xy, double luminance_nits, vivid_xyz *xyz)
{
    const vivid_status status = divide_pair(
        xy.x * luminance_nits, (1 - xy.x - xy.y) * luminance_nits, xy.y, &xyz->X, &xyz->Z);
    if (status == VIVID_OK) {
        xyz->Y = luminance_nits;
    }
    return status;
}
