/* The three statistics of a message that are luminances, and their ranges over many frames. */
#ifndef VIVID_TIMELINE_FRAMES_RANGE_H
#define VIVID_TIMELINE_FRAMES_RANGE_H

#include "core/metadata/syntax.h"

#include <vivid/transfer.h>

enum {
    STATISTIC_MINIMUM,
    STATISTIC_AVERAGE,
    STATISTIC_MAXIMUM,
    STATISTIC_COUNT
};

/* In PQ codes. Start from {0}. */
typedef struct statistics_range {
    bool has_values;
    uint16_t lowest[STATISTIC_COUNT], highest[STATISTIC_COUNT];
} statistics_range;

static inline double nits_of_code(uint16_t code)
{
    return vivid_pq_to_nits(code / METADATA_PQ_TOP);
}

statistics_range vivid_range_of_metadata(const vivid_metadata *metadata);
void vivid_range_widen(statistics_range *range, const statistics_range *other);

/* Whether two messages have the same parameter sets and saturation gains. */
bool vivid_same_curve_parameters(const vivid_metadata *a, const vivid_metadata *b);

/* Places after the point that show a luminance to four digits, but stop at 0.0001 cd/m2. */
int vivid_nits_decimals(double nits);

#endif
