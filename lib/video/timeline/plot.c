/* Gathering frames into the columns of a plot. */
#include "video/timeline/plot.h"

#include "video/bytestream/frame_message.h"

size_t vivid_plot_size(void)
{
    return sizeof(vivid_plot);
}

vivid_status vivid_plot_init(void *memory, size_t size, vivid_plot **plot)
{
    if (size < sizeof(vivid_plot)) {
        return VIVID_ERROR_SPACE;
    }
    *plot = memset(memory, 0, sizeof(vivid_plot));
    (*plot)->column_frames = 1;
    return VIVID_OK;
}

static void merge(plot_column *column, const plot_column *later)
{
    vivid_range_widen(&column->range, &later->range);
    if (!column->has_event[EVENT_CURVE_CHANGE]) {
        column->first_change = later->first_change;
    }
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        column->has_event[event] = column->has_event[event] || later->has_event[event];
    }
}

static void halve(vivid_plot *plot)
{
    const size_t half = PLOT_MAX_COLUMNS / 2;
    for (size_t i = 0; i < half; i++) {
        plot_column pair = plot->columns[2 * i];
        merge(&pair, &plot->columns[2 * i + 1]);
        plot->columns[i] = pair;
    }
    memset(plot->columns + half, 0, half * sizeof plot->columns[0]);
    plot->column_frames *= 2;
}

vivid_status vivid_plot_add(vivid_plot *plot, const vivid_frame *frame)
{
    if (!vivid_frame_is_sound(frame)) {
        return VIVID_ERROR_ARGUMENT;
    }
    plot_column own = {.first_change = plot->frame_count};
    own.has_event[EVENT_NO_MESSAGE] = frame->origin != VIVID_ORIGIN_CARRIED;
    if (has_metadata(frame)) {
        own.range = vivid_range_of_metadata(&frame->metadata);
        own.has_event[EVENT_CURVE_CHANGE] =
            plot->has_last && !vivid_same_curve_parameters(&plot->last, &frame->metadata);
        plot->last = frame->metadata;
        plot->has_last = true;
    }
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        plot->event_counts[event] += own.has_event[event];
    }
    if (plot->frame_count / plot->column_frames == PLOT_MAX_COLUMNS) {
        halve(plot);
    }
    merge(&plot->columns[plot->frame_count++ / plot->column_frames], &own);
    return VIVID_OK;
}
