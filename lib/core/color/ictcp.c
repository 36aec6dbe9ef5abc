/* ICtCp (ITU-R BT.2100 Table 7, for PQ) and the difference ITP (ITU-R BT.2124). */
#include "core/color/rgb.h"

#include <vivid/calculators.h>
#include <vivid/transfer.h>

vivid_status vivid_ictcp_from_nits(vivid_rgb nits, vivid_ictcp *ictcp)
{
    static const vivid_matrix to_lms = {{{1688, 2146, 262}, {683, 2951, 462}, {99, 309, 3688}}};
    static const vivid_matrix to_ictcp = {
        {{2048, 2048, 0}, {6610, -13613, 7003}, {17933, -17390, -543}}};
    if (!isfinite(nits.r) || !isfinite(nits.g) || !isfinite(nits.b)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_rgb lms = vivid_rgb_to_rgb(&to_lms, rgb_scale(nits, 1.0 / 4096));
    const vivid_rgb c =
        vivid_rgb_to_rgb(&to_ictcp, rgb_scale(rgb_each(vivid_pq_from_nits, lms), 1.0 / 4096));
    *ictcp = (vivid_ictcp){c.r, c.g, c.b};
    return VIVID_OK;
}

vivid_status vivid_delta_e_itp(vivid_ictcp a, vivid_ictcp b, double *difference)
{
    const double i = a.I - b.I, t = 0.5 * (a.Ct - b.Ct), p = a.Cp - b.Cp;
    const double result = 720 * sqrt(i * i + t * t + p * p);
    if (!isfinite(result)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *difference = result;
    return VIVID_OK;
}
