#include <vivid/arrays.h>

void vivid_pq_to_nits_array(const double *pq, size_t count, double *nits)
{
    for (size_t i = 0; i < count; i++) {
        nits[i] = vivid_pq_to_nits(pq[i]);
    }
}

void vivid_pq_from_nits_array(const double *nits, size_t count, double *pq)
{
    for (size_t i = 0; i < count; i++) {
        pq[i] = vivid_pq_from_nits(nits[i]);
    }
}

void vivid_curve_tone_array(const vivid_curve *curve, const double *input_pq, size_t count,
                            double *output_pq)
{
    for (size_t i = 0; i < count; i++) {
        output_pq[i] = vivid_curve_tone(curve, input_pq[i]);
    }
}

void vivid_curve_saturation_array(const vivid_curve *curve, const double *input_pq, size_t count,
                                  double *factors)
{
    for (size_t i = 0; i < count; i++) {
        factors[i] = vivid_curve_saturation(curve, input_pq[i]);
    }
}

vivid_status vivid_curve_map_array(const vivid_curve *curve, uint32_t transfer,
                                   const vivid_rgb *signals, size_t count, vivid_pixel *pixels)
{
    vivid_status status = VIVID_OK;
    for (size_t i = 0; i < count && status == VIVID_OK; i++) {
        status = vivid_curve_map(curve, transfer, signals[i], &pixels[i]);
    }
    return status;
}
