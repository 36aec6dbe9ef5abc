/* Hybrid log-gamma, by ITU-R BT.2100 Table 5. */
#include "core/color/hlg.h"

#include "core/base/common.h"
#include "core/color/rgb.h"

#include <vivid/transfer.h>

double vivid_hlg_from_scene(double scene)
{
    const double e = clamp_unit(scene);
    return e <= 1.0 / 12 ? sqrt(3 * e) : HLG_A * log(12 * e - HLG_B) + HLG_C;
}

double vivid_hlg_to_scene(double signal)
{
    const double e = clamp_unit(signal);
    /* The rounded constants take a signal of 1 to 1.00000003. */
    return e <= 0.5 ? e * e / 3 : fmin((exp((e - HLG_C) / HLG_A) + HLG_B) / 12, 1);
}

double vivid_hlg_gamma(double peak_nits)
{
    return 1.2 + 0.42 * log10(peak_nits / 1000);
}

static bool is_usable_peak(double peak_nits)
{
    return peak_nits >= 10 && peak_nits <= VIVID_PQ_MAX_NITS;
}

/* Raises a colour's luminance to a power and keeps its chromaticity. */
static vivid_rgb raise_luminance(vivid_rgb light, double gamma)
{
    const double luminance = rgb_luma(light);
    return rgb_scale(light, luminance > 0 ? pow(luminance, gamma) / luminance : 0);
}

vivid_status vivid_hlg_to_nits(vivid_rgb signal, double peak_nits, vivid_rgb *nits)
{
    if (!is_usable_peak(peak_nits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_rgb scene = rgb_each(vivid_hlg_to_scene, signal);
    *nits = rgb_scale(raise_luminance(scene, vivid_hlg_gamma(peak_nits)), peak_nits);
    return VIVID_OK;
}

static double clamp_nits(double nits)
{
    return clamp(nits, 0, VIVID_PQ_MAX_NITS);
}

vivid_status vivid_hlg_from_nits(vivid_rgb nits, double peak_nits, vivid_rgb *signal)
{
    if (!is_usable_peak(peak_nits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_rgb light = rgb_scale(rgb_each(clamp_nits, nits), 1 / peak_nits);
    *signal =
        rgb_each(vivid_hlg_from_scene, raise_luminance(light, 1 / vivid_hlg_gamma(peak_nits)));
    return VIVID_OK;
}
