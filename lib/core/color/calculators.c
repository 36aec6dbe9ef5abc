/* Display figures from readings (T/UWA 005.3-1, 7.5 and 7.6). */
#include "core/base/common.h"

#include <math.h>
#include <vivid/calculators.h>

/* 7.5.6.3: from 0.000001 to 10000 cd/m2 */
#define REFERENCE_DECADES 10.0

static bool is_luminance(double nits)
{
    return nits >= 0 && isfinite(nits);
}

static vivid_status store_finite(double value, double *result)
{
    if (!isfinite(value)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *result = value;
    return VIVID_OK;
}

static double measurable(double black_nits)
{
    return black_nits > 0 ? black_nits : VIVID_METER_FLOOR_NITS;
}

static vivid_status store_bounded(double value, double black_nits, vivid_bounded *result)
{
    if (!isfinite(value)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *result = (vivid_bounded){.value = value, .is_lower_bound = black_nits == 0};
    return VIVID_OK;
}

vivid_status vivid_contrast(double white_nits, const double *black_nits, size_t count,
                            vivid_bounded *ratio)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        if (!is_luminance(black_nits[i])) {
            return VIVID_ERROR_ARGUMENT;
        }
        sum += black_nits[i];
    }
    if (count == 0 || !is_luminance(white_nits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const double mean = sum / (double)count;
    return store_bounded(white_nits / measurable(mean), mean, ratio);
}

vivid_status vivid_dynamic_range(double peak_nits, double black_nits, vivid_bounded *percent)
{
    if (!(peak_nits > 0) || !is_luminance(black_nits)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const double decades = log10(peak_nits) - log10(measurable(black_nits));
    return store_bounded(100 * decades / REFERENCE_DECADES, black_nits, percent);
}

/* False if either distance is not finite. */
static bool distance(vivid_uv a, vivid_uv b, vivid_uv *apart)
{
    *apart = (vivid_uv){fabs(a.u - b.u), fabs(a.v - b.v)};
    return isfinite(apart->u) && isfinite(apart->v);
}

vivid_status vivid_white_balance(const vivid_uv *whites, size_t count, vivid_uv *error)
{
    const vivid_uv d65 = {0.1978, 0.4683};
    vivid_uv largest = {0, 0};
    for (size_t i = 0; i < count; i++) {
        vivid_uv apart;
        if (!distance(whites[i], d65, &apart)) {
            return VIVID_ERROR_ARGUMENT;
        }
        largest = (vivid_uv){fmax(largest.u, apart.u), fmax(largest.v, apart.v)};
    }
    if (count == 0) {
        return VIVID_ERROR_ARGUMENT;
    }
    *error = largest;
    return VIVID_OK;
}

vivid_status vivid_luminance_error(double expected_nits, double measured_nits, double screen_factor,
                                   double *percent)
{
    if (!(expected_nits > 0) || !is_luminance(measured_nits) || !(screen_factor > 0) ||
        !isfinite(screen_factor)) {
        return VIVID_ERROR_ARGUMENT;
    }
    const double miss = fabs(expected_nits - measured_nits / screen_factor);
    return store_finite(100 * miss / expected_nits, percent);
}

vivid_status vivid_chromaticity_error(vivid_uv expected, vivid_uv measured, double *error)
{
    vivid_uv apart;
    if (!distance(expected, measured, &apart)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *error = fmax(apart.u, apart.v);
    return VIVID_OK;
}
