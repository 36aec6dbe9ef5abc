/* Section 7: one pixel. */
#include "core/tonemap/pixel.h"

#include "core/base/common.h"
#include "core/color/rgb.h"

static vivid_rgb input_as_pq(const vivid_curve *curve, uint32_t transfer, vivid_rgb signal)
{
    if (transfer == VIVID_TRANSFER_PQ) {
        return rgb_each(clamp_unit, signal);
    }
    vivid_rgb nits = {0, 0, 0};
    vivid_hlg_to_nits(signal, curve->hlg_peak_nits, &nits);
    return rgb_each(vivid_pq_from_nits, nits);
}

/* Steps 1 to 3 */
static vivid_rgb tone_and_saturate(const vivid_curve *curve, vivid_rgb pq)
{
    const double x = rgb_max(pq);
    const vivid_rgb nits = rgb_each(vivid_pq_to_nits, pq);
    const double largest_nits = rgb_max(nits);
    if (largest_nits == 0) {
        return nits;
    }
    const double gain = vivid_pq_to_nits(vivid_curve_tone(curve, x)) / largest_nits;
    const vivid_rgb toned = rgb_each(vivid_pq_from_nits, rgb_scale(nits, gain));
    const double luma = rgb_luma(toned);
    const double factor = vivid_curve_saturation(curve, x);
    const vivid_rgb mixed = {lerp(luma, toned.r, factor), lerp(luma, toned.g, factor),
                             lerp(luma, toned.b, factor)};
    return rgb_each(clamp_unit, mixed);
}

static double sdr_from_nits(double nits)
{
    return pow(clamp_unit(nits / VIVID_SDR_PEAK_NITS), 1 / SDR_GAMMA);
}

static double sdr_to_nits(double signal)
{
    return VIVID_SDR_PEAK_NITS * pow(signal, SDR_GAMMA);
}

/* Step 4 */
static vivid_rgb encode_output(const vivid_curve *curve, vivid_rgb pq)
{
    if (curve->output == VIVID_OUTPUT_HDR) {
        const double peak = curve->peak_pq;
        return (vivid_rgb){fmin(pq.r, peak), fmin(pq.g, peak), fmin(pq.b, peak)};
    }
    /* From the primaries, by RP 177. Deriving it here would take 600 bytes of firmware's stack. */
    static const vivid_matrix to_bt709 = {{
        {1.6604910021084345, -0.5876411387885495, -0.07284986331988488},
        {-0.12455047452159074, 1.1328998971259603, -0.008349422604369477},
        {-0.018150763354905303, -0.10057889800800739, 1.1187296613629127},
    }};
    return rgb_each(sdr_from_nits, vivid_rgb_to_rgb(&to_bt709, rgb_each(vivid_pq_to_nits, pq)));
}

vivid_rgb vivid_curve_map_signal(const vivid_curve *curve, uint32_t transfer, vivid_rgb signal)
{
    return encode_output(curve, tone_and_saturate(curve, input_as_pq(curve, transfer, signal)));
}

void vivid_pixel_set_xyz(vivid_pixel *pixel, vivid_xyz xyz)
{
    pixel->xyz = xyz;
    if (vivid_xyz_to_xy(xyz, &pixel->xy) != VIVID_OK) {
        pixel->xy = vivid_primaries_of(VIVID_PRIMARIES_BT2020)->white;
    }
    vivid_xy_to_uv(pixel->xy, &pixel->uv);
}

vivid_pixel vivid_pixel_of_signal(uint32_t output, vivid_rgb signal)
{
    const bool sdr = output == VIVID_OUTPUT_SDR;
    vivid_pixel pixel = {
        .signal = signal,
        .nits = rgb_each(sdr ? sdr_to_nits : vivid_pq_to_nits, signal),
    };
    vivid_matrix to_xyz;
    vivid_matrix_rgb_to_xyz(
        vivid_primaries_of(sdr ? VIVID_PRIMARIES_BT709 : VIVID_PRIMARIES_BT2020), &to_xyz);
    vivid_pixel_set_xyz(&pixel, vivid_rgb_to_xyz(&to_xyz, pixel.nits));
    return pixel;
}

/* The way through PQ and back can leave the light a rounding error above the peak. */
static void keep_within(vivid_pixel *pixel, double peak_nits)
{
    double *const lights[] = {&pixel->nits.r, &pixel->nits.g, &pixel->nits.b, &pixel->xyz.Y};
    for (size_t i = 0; i < COUNT_OF(lights); i++) {
        *lights[i] = fmin(*lights[i], peak_nits);
    }
}

vivid_status vivid_curve_map(const vivid_curve *curve, uint32_t transfer, vivid_rgb signal,
                             vivid_pixel *pixel)
{
    if (transfer != VIVID_TRANSFER_PQ && transfer != VIVID_TRANSFER_HLG) {
        return VIVID_ERROR_ARGUMENT;
    }
    *pixel = vivid_pixel_of_signal(curve->output, vivid_curve_map_signal(curve, transfer, signal));
    keep_within(pixel, curve->peak_nits);
    return VIVID_OK;
}
