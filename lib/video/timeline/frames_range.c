#include "video/timeline/frames_range.h"

#include "video/bytestream/frame_message.h"

#include <string.h>

statistics_range vivid_range_of_metadata(const vivid_metadata *metadata)
{
    statistics_range range = {
        .has_values = true,
        .lowest = {metadata->minimum_maxrgb_pq, metadata->average_maxrgb_pq,
                   metadata->maximum_maxrgb_pq},
    };
    memcpy(range.highest, range.lowest, sizeof range.highest);
    return range;
}

void vivid_range_widen(statistics_range *range, const statistics_range *other)
{
    for (size_t i = 0; other->has_values && i < STATISTIC_COUNT; i++) {
        if (!range->has_values || other->lowest[i] < range->lowest[i]) {
            range->lowest[i] = other->lowest[i];
        }
        if (!range->has_values || other->highest[i] > range->highest[i]) {
            range->highest[i] = other->highest[i];
        }
    }
    range->has_values = range->has_values || other->has_values;
}

bool vivid_same_curve_parameters(const vivid_metadata *a, const vivid_metadata *b)
{
    vivid_metadata mixed = *b;
    mixed.system_start_code = a->system_start_code;
    mixed.minimum_maxrgb_pq = a->minimum_maxrgb_pq;
    mixed.average_maxrgb_pq = a->average_maxrgb_pq;
    mixed.variance_maxrgb_pq = a->variance_maxrgb_pq;
    mixed.maximum_maxrgb_pq = a->maximum_maxrgb_pq;
    return same_metadata(a, &mixed);
}

int vivid_nits_decimals(double nits)
{
    return nits == 0 || nits >= 1000 ? 0 : nits >= 100 ? 1 : nits >= 10 ? 2 : nits >= 1 ? 3 : 4;
}
