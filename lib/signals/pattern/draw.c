/* A test pattern as samples, and what rounding to them costs. */
#include "core/color/rgb.h"
#include "pictures/frame/fill.h"
#include "signals/pattern/shapes.h"

#define HLG_NOMINAL_PEAK_NITS 1000.0
#define LEAST_COMPARED_NITS 1.0

static bool can_hold(const vivid_picture *picture, bool is_ycbcr, const vivid_pattern *pattern)
{
    return picture->width == pattern->width && picture->height == pattern->height &&
           (pattern->standard != VIVID_STANDARD_DCI ||
            (!is_ycbcr && picture->range == VIVID_RANGE_FULL && picture->bits >= 12));
}

vivid_status vivid_pattern_draw(const vivid_pattern *pattern, uint64_t frame,
                                const vivid_picture *picture)
{
    known_pattern p;
    picture_layout layout;
    vivid_status status = vivid_pattern_load(pattern, NULL, &p);
    if (status == VIVID_OK) {
        status = vivid_picture_load(picture, NULL, &layout);
    }
    if (status != VIVID_OK) {
        return status;
    }
    if (!can_hold(&layout.picture, layout.is_ycbcr, &p.settings)) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_patch patch;
    for (size_t i = 0; vivid_shape_patch(&p, frame, i, &patch); i++) {
        vivid_fill(&layout, (rectangle){patch.x, patch.y, patch.width, patch.height},
                   vivid_shape_signal(&p, i, &patch, layout.picture.range));
    }
    return VIVID_OK;
}

static double luminance_of(vivid_rgb signal, bool is_hlg)
{
    vivid_rgb nits = rgb_each(vivid_pq_to_nits, signal);
    if (is_hlg) {
        vivid_hlg_to_nits(signal, HLG_NOMINAL_PEAK_NITS, &nits);
    }
    return rgb_luma(nits);
}

static double distance(vivid_rgb a, vivid_rgb b)
{
    return rgb_max(rgb_each(fabs, (vivid_rgb){a.r - b.r, a.g - b.g, a.b - b.b}));
}

static void add_frame_miss(const known_pattern *p, uint64_t frame, uint32_t bits, uint32_t range,
                           vivid_pattern_miss *miss)
{
    vivid_rgb meant_before = {0, 0, 0};
    vivid_rgb got_before = {0, 0, 0};
    vivid_patch patch;
    for (size_t i = 0; vivid_shape_patch(p, frame, i, &patch); i++) {
        const vivid_rgb meant = signal_of_codes(patch.code, UWA_TOP_CODE);
        const vivid_rgb got =
            vivid_through_ycbcr(vivid_shape_signal(p, i, &patch, range), bits, range);
        const double nits = luminance_of(meant, p->design.is_hlg);
        miss->codes = fmax(miss->codes, distance(meant, got) * UWA_TOP_CODE);
        if (nits >= LEAST_COMPARED_NITS) {
            const double error = fabs(luminance_of(got, p->design.is_hlg) / nits - 1);
            miss->luminance_percent = fmax(miss->luminance_percent, 100 * error);
        }
        miss->merged_patches +=
            i > 0 && distance(got, got_before) == 0 && distance(meant, meant_before) > 0;
        meant_before = meant;
        got_before = got;
    }
}

vivid_status vivid_pattern_ycbcr_miss(const vivid_pattern *pattern, uint32_t bits, uint32_t range,
                                      vivid_pattern_miss *miss)
{
    known_pattern p;
    uint16_t black;
    const vivid_status status = vivid_pattern_load(pattern, NULL, &p);
    if (status != VIVID_OK) {
        return status;
    }
    if (p.settings.standard == VIVID_STANDARD_DCI ||
        vivid_code_from_signal(0, bits, range, &black) != VIVID_OK) {
        return VIVID_ERROR_ARGUMENT;
    }
    *miss = (vivid_pattern_miss){0};
    add_frame_miss(&p, 0, bits, range, miss);
    if (p.design.shape == SHAPE_SYNC) { /* the only sequence whose colours change */
        add_frame_miss(&p, vivid_shape_hold_frames(&p), bits, range, miss);
    }
    return VIVID_OK;
}
