/* Gathering a summary. */
#include "video/timeline/summary.h"

#include "core/base/finding.h"
#include "support/text/print.h"
#include "video/bytestream/frame_message.h"
#include "video/timeline/frames_list.h"

size_t vivid_summary_size(void)
{
    return sizeof(vivid_summary);
}

vivid_status vivid_summary_init(void *memory, size_t size, const vivid_listener *listener,
                                vivid_summary **summary)
{
    if (size < sizeof(vivid_summary)) {
        return VIVID_ERROR_SPACE;
    }
    *summary = memset(memory, 0, sizeof(vivid_summary));
    if (listener) {
        (*summary)->listener = *listener;
    }
    return VIVID_OK;
}

static void count_finding(void *context, const vivid_finding *finding)
{
    vivid_summary *summary = context;
    size_t i = 0;
    while (i < summary->kind_count && strcmp(summary->kinds[i].code, finding->code) != 0) {
        i++;
    }
    if (finding->severity != VIVID_SEVERITY_WARNING || i == SUMMARY_MAX_KINDS) {
        vivid_notify(&summary->listener, finding);
        return;
    }
    summary_kind *kind = &summary->kinds[i];
    /* A stream's reader may find things in decode order. */
    if (kind->count == 0 || (finding->frame != VIVID_NOWHERE && finding->frame < kind->frame)) {
        kind->code = finding->code;
        kind->frame = finding->frame;
        kind->offset = finding->offset;
        kind->line = finding->line;
        vivid_format(kind->field, sizeof kind->field, "%s", finding->field);
        vivid_format(kind->message, sizeof kind->message, "%s", finding->message);
    }
    summary->kind_count += kind->count++ == 0;
}

vivid_listener vivid_summary_listener(vivid_summary *summary)
{
    return (vivid_listener){count_finding, summary};
}

static void count_in_frame(void *context, const vivid_finding *finding)
{
    vivid_summary *summary = context;
    vivid_finding placed = *finding;
    placed.frame = (int64_t)summary->frame_count;
    placed.offset = VIVID_NOWHERE; /* it was one within the message */
    count_finding(summary, &placed);
}

static void validate(vivid_summary *summary, vivid_frame frame)
{
    const vivid_listener listener = {count_in_frame, summary};
    vivid_frame_settle_message(&frame);
    vivid_metadata_validate_bytes(frame.message, frame.message_size, &listener);
}

static void note_stated(vivid_summary *summary, const vivid_frame *frame)
{
    summary->transfer = summary->transfer ? summary->transfer : frame->transfer;
    summary->range = summary->range ? summary->range : frame->range;
    if (summary->mastering_nits == 0) {
        summary->mastering_nits = frame->mastering_nits;
    }
    summary->is_mixed =
        summary->is_mixed || (frame->transfer && frame->transfer != summary->transfer) ||
        (frame->range && frame->range != summary->range) ||
        (frame->mastering_nits > 0 && frame->mastering_nits != summary->mastering_nits);
}

static void extend_runs(vivid_summary *summary, const vivid_frame *frame)
{
    summary_run *last = &summary->last_run;
    const uint32_t origin = has_metadata(frame) ? VIVID_ORIGIN_CARRIED : frame->origin;
    if (summary->run_count == 0 || origin != last->origin ||
        (has_metadata(frame) && !same_metadata(&frame->metadata, &last->metadata))) {
        *last = (summary_run){summary->frame_count, 0, origin, frame->metadata};
        summary->run_count++;
    }
    last->count++;
    if (summary->run_count <= SUMMARY_MAX_RUNS) {
        summary->runs[summary->run_count - 1] = *last;
    }
}

static void note_statistics(vivid_summary *summary, const vivid_metadata *metadata)
{
    if (!summary->statistics.has_values ||
        metadata->maximum_maxrgb_pq > summary->statistics.highest[STATISTIC_MAXIMUM]) {
        summary->brightest_frame = summary->frame_count;
    }
    const statistics_range range = vivid_range_of_metadata(metadata);
    vivid_range_widen(&summary->statistics, &range);
    summary->curve_mode_count += metadata->parameter_set_count > 0;
}

vivid_status vivid_summary_add(vivid_summary *summary, const vivid_frame *frame)
{
    if (!vivid_frame_is_sound(frame)) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (frame->origin == VIVID_ORIGIN_CARRIED) {
        validate(summary, *frame);
    }
    if (has_metadata(frame)) {
        note_statistics(summary, &frame->metadata);
    }
    note_stated(summary, frame);
    extend_runs(summary, frame);
    summary->origin_counts[frame->origin]++;
    summary->frame_count++;
    return VIVID_OK;
}

vivid_status vivid_summary_write(const vivid_summary *summary, const vivid_frame_list *list,
                                 const vivid_stream_facts *facts, uint32_t format,
                                 const vivid_sink *sink)
{
    if (format != VIVID_FORMAT_TEXT && format != VIVID_FORMAT_JSON) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    if (facts && (facts->transfer > VIVID_TRANSFER_OTHER || facts->range > VIVID_RANGE_FULL)) {
        return VIVID_ERROR_ARGUMENT;
    }
    summary_view view = {
        .summary = summary,
        .facts = facts,
        .transfer = facts ? facts->transfer : summary->transfer,
        .range = facts ? facts->range : summary->range,
        .mastering_nits = facts ? facts->mastering_nits : summary->mastering_nits,
    };
    const vivid_status status = vivid_frame_list_load(list, &view.list);
    if (status != VIVID_OK) {
        return status;
    }
    text_writer writer;
    vivid_text_begin(&writer, sink);
    (format == VIVID_FORMAT_JSON ? vivid_summary_json : vivid_summary_text)(&writer, &view);
    return vivid_text_flush(&writer);
}
