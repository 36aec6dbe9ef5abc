/* Annex A of Parts 3-1, 3-2 and 3-7. */
#include "core/scenes/scenes.h"

#define STATISTICS(average, variance, maximum)                                                     \
    .system_start_code = 1, .average_maxrgb_pq = (average), .variance_maxrgb_pq = (variance),      \
    .maximum_maxrgb_pq = (maximum)

#define SATURATION                                                                                 \
    .color_saturation_mapping_flag = 1, .color_saturation_num = 2, .color_saturation_gain = {38, 25}

#define BASE(target, m_p, m_a, mode, delta)                                                        \
    .targeted_system_display_maximum_luminance_pq = (target), .base_enable_flag = 1,               \
    .base_param_m_p = (m_p), .base_param_m_m = 24, .base_param_m_a = (m_a), .base_param_m_n = 10,  \
    .base_param_K1 = 1, .base_param_K2 = 1, .base_param_K3 = 1,                                    \
    .base_param_Delta_enable_mode = (mode), .base_param_enable_Delta = (delta)

#define SDR_TARGET .targeted_system_display_maximum_luminance_pq = VIVID_SDR_TARGET_CODE

/* A spline is: mode, MB, TH, Delta1, Delta2, Strength. */
static const vivid_metadata scenes[] = {
    /* A.1 */
    {STATISTICS(1893, 4055, 4094), SATURATION},
    {STATISTICS(2309, 3583, 4094), SATURATION},
    {STATISTICS(3047, 2103, 4094), SATURATION},
    /* A.2 */
    {STATISTICS(1893, 4055, 4094), SATURATION, .parameter_set_count = 2,
     .parameter_sets =
         {{BASE(2770, 9241, 750, 6, 16), .spline_count = 2,
           .splines = {{0, 224, 368, 267, 534, 127, {0}}, {1, 0, 2715, 613, 613, 165, {0}}}},
          {SDR_TARGET, .spline_count = 1, .splines = {{1, 0, 1973, 794, 1023, 127, {0}}}}}},
    {STATISTICS(2309, 3583, 4094), SATURATION, .parameter_set_count = 2,
     .parameter_sets =
         {{BASE(2770, 8871, 723, 6, 8), .spline_count = 2,
           .splines = {{0, 204, 599, 271, 391, 127, {0}}, {1, 0, 2855, 613, 613, 165, {0}}}},
          {SDR_TARGET, .spline_count = 1, .splines = {{1, 0, 2783, 819, 491, 127, {0}}}}}},
    {STATISTICS(3047, 2103, 4094), SATURATION, .parameter_set_count = 1,
     .parameter_sets = {{BASE(2770, 8217, 707, 6, 0), .spline_count = 2,
                         .splines = {{0, 176, 1007, 139, 279, 114, {0}},
                                     {1, 0, 3499, 291, 291, 165, {0}}}}}},
    /* A.3 */
    {STATISTICS(1024, 1024, 2048), .parameter_set_count = 1,
     .parameter_sets = {{BASE(2674, 5734, 920, 0, 0)}}},
    /* A.4 */
    {STATISTICS(3046, 1535, 4095), SATURATION, .parameter_set_count = 1,
     .parameter_sets = {{BASE(2770, 5734, 563, 0, 0), .spline_count = 1,
                         .splines = {{0, 224, 0, 511, 511, 127, {0}}}}}},
    {STATISTICS(3046, 1535, 4095), SATURATION, .parameter_set_count = 1,
     .parameter_sets = {{BASE(2770, 5734, 510, 0, 0), .spline_count = 1,
                         .splines = {{0, 224, 0, 511, 511, 127, {0}}}}}},
};

enum {
    MOBILE_DELTA_MODE = 1 /* Part 3-2's A.2 differs from the others in this alone */
};

vivid_status vivid_scene_metadata(uint32_t standard, uint32_t scene, vivid_metadata *metadata)
{
    if (!is_uwa_standard(standard) || scene < 1 || scene > COUNT_OF(scenes)) {
        return VIVID_ERROR_ARGUMENT;
    }
    *metadata = scenes[scene - 1];
    if (standard == VIVID_STANDARD_MOBILE && is_curve_scene(scene)) {
        metadata->parameter_sets[0].base_param_Delta_enable_mode = MOBILE_DELTA_MODE;
    }
    return VIVID_OK;
}

vivid_status vivid_scene_identify(const vivid_metadata *metadata, uint32_t *standard,
                                  uint32_t *scene)
{
    for (uint32_t part = VIVID_STANDARD_DISPLAY; part <= VIVID_STANDARD_MOBILE; part++) {
        vivid_metadata known;
        for (uint32_t n = 1; vivid_scene_metadata(part, n, &known) == VIVID_OK; n++) {
            /* The first test is only a short cut. */
            if (known.average_maxrgb_pq == metadata->average_maxrgb_pq &&
                vivid_metadata_equal(&known, metadata)) {
                *standard = part;
                *scene = n;
                return VIVID_OK;
            }
        }
    }
    return VIVID_ERROR_NOT_FOUND;
}
