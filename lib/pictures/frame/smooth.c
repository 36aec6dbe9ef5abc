/* Statistics over time: a moving mean, and a measure for scene cuts. */
#include <stdlib.h>
#include <string.h>
#include <vivid/measure.h>

/* One statistic's latest values, as a ring. */
typedef struct history {
    uint16_t codes[VIVID_SMOOTHING_MAX_FRAMES];
    uint32_t sum;
} history;

struct vivid_smoother {
    uint32_t window, held, next;
    history minimum, average, variance, maximum;
};

double vivid_statistics_change(const vivid_metadata *before, const vivid_metadata *after)
{
    return (0.2 * abs(after->maximum_maxrgb_pq - before->maximum_maxrgb_pq) +
            0.8 * abs(after->average_maxrgb_pq - before->average_maxrgb_pq) +
            0.4 * abs(after->variance_maxrgb_pq - before->variance_maxrgb_pq)) /
           4095;
}

size_t vivid_smoother_size(void)
{
    return sizeof(vivid_smoother);
}

vivid_status vivid_smoother_init(void *memory, size_t size, uint32_t window_frames,
                                 vivid_smoother **smoother)
{
    if (size < sizeof(vivid_smoother)) {
        return VIVID_ERROR_SPACE;
    }
    if (window_frames < 1 || window_frames > VIVID_SMOOTHING_MAX_FRAMES) {
        return VIVID_ERROR_ARGUMENT;
    }
    *smoother = memory;
    (*smoother)->window = window_frames;
    vivid_smoother_restart(*smoother);
    return VIVID_OK;
}

void vivid_smoother_restart(vivid_smoother *smoother)
{
    const uint32_t window = smoother->window;
    memset(smoother, 0, sizeof *smoother);
    smoother->window = window;
}

static uint16_t mean_with(const vivid_smoother *smoother, history *h, uint16_t code)
{
    h->sum = h->sum - h->codes[smoother->next] + code;
    h->codes[smoother->next] = code;
    return (uint16_t)(h->sum / smoother->held);
}

vivid_status vivid_smoother_next(vivid_smoother *smoother, const vivid_metadata *measured,
                                 vivid_metadata *smoothed)
{
    const vivid_status status = vivid_metadata_validate(measured, NULL);
    if (status != VIVID_OK) {
        return status;
    }
    vivid_metadata m = *measured;
    smoother->held += smoother->held < smoother->window;
    m.minimum_maxrgb_pq = mean_with(smoother, &smoother->minimum, m.minimum_maxrgb_pq);
    m.average_maxrgb_pq = mean_with(smoother, &smoother->average, m.average_maxrgb_pq);
    m.variance_maxrgb_pq = mean_with(smoother, &smoother->variance, m.variance_maxrgb_pq);
    m.maximum_maxrgb_pq = mean_with(smoother, &smoother->maximum, m.maximum_maxrgb_pq);
    smoother->next = (smoother->next + 1) % smoother->window;
    *smoothed = m;
    return VIVID_OK;
}
