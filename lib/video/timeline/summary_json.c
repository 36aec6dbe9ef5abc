/* A summary for programs. */
#include "video/timeline/frames_json.h"
#include "video/timeline/summary.h"

#include <math.h>

enum {
    SUMMARY_JSON_VERSION = 1
};

/* 0 stands for a number that is not stated. */
static void write_stated(json_writer *json, const char *key, double value)
{
    vivid_json_number(json, key, value > 0 ? value : NAN);
}

static void write_json_signalling(json_writer *json, const vivid_stream_facts *facts)
{
    if (!facts->has_signalling) {
        vivid_json_null(json, "signalling");
        return;
    }
    vivid_json_open(json, "signalling", '{');
    vivid_json_integer(json, "version_map", facts->signalled_version_map);
    vivid_json_integer(json, "provider_code", facts->signalled_provider_code);
    vivid_json_integer(json, "oriented_code", facts->signalled_oriented_code);
    vivid_json_close(json, '}');
}

static void write_stream(json_writer *json, const vivid_stream_facts *facts)
{
    if (!facts) {
        vivid_json_null(json, "stream");
        return;
    }
    vivid_json_open(json, "stream", '{');
    vivid_json_string(json, "codec", vivid_summary_codec(facts->codec).key);
    write_stated(json, "width", facts->width);
    write_stated(json, "height", facts->height);
    write_stated(json, "bit_depth", facts->bit_depth);
    vivid_json_integer(json, "color_primaries", facts->color_primaries);
    vivid_json_integer(json, "transfer_characteristics", facts->transfer_characteristics);
    vivid_json_integer(json, "matrix_coefficients", facts->matrix_coefficients);
    vivid_json_boolean(json, "has_mastering_message", facts->has_mastering_message);
    vivid_json_number(json, "mastering_black_nits",
                      facts->mastering_nits > 0 ? facts->mastering_black_nits : NAN);
    write_stated(json, "max_content_light_nits", facts->max_content_light_nits);
    write_stated(json, "max_frame_average_nits", facts->max_frame_average_nits);
    vivid_json_integer(json, "picture_count", (int64_t)facts->picture_count);
    vivid_json_integer(json, "hidden_count", (int64_t)facts->hidden_count);
    vivid_json_integer(json, "message_count", (int64_t)facts->message_count);
    write_json_signalling(json, facts);
    vivid_json_string(json, "compressor_name", facts->compressor_name);
    vivid_json_open(json, "other_formats", '[');
    for (size_t n = 0; vivid_summary_other_format(n).key; n++) {
        if (facts->other_formats >> n & 1) {
            vivid_json_string(json, NULL, vivid_summary_other_format(n).key);
        }
    }
    vivid_json_close(json, ']');
    vivid_json_close(json, '}');
}

static void write_json_statistics(json_writer *json, const vivid_summary *summary)
{
    static const char *const keys[] = {"minimum_nits", "average_nits", "maximum_nits"};
    const statistics_range *range = &summary->statistics;
    if (!range->has_values) {
        vivid_json_null(json, "statistics");
        return;
    }
    vivid_json_open(json, "statistics", '{');
    for (size_t i = 0; i < STATISTIC_COUNT; i++) {
        const double ends[] = {nits_of_code(range->lowest[i]), nits_of_code(range->highest[i])};
        vivid_json_numbers(json, keys[i], ends, COUNT_OF(ends));
    }
    vivid_json_integer(json, "brightest_frame", (int64_t)summary->brightest_frame);
    vivid_json_integer(json, "curve_mode_count", (int64_t)summary->curve_mode_count);
    vivid_json_close(json, '}');
}

void vivid_summary_json(text_writer *writer, const summary_view *view)
{
    const vivid_summary *summary = view->summary;
    json_writer json = vivid_json_document(writer, "vivid-info", SUMMARY_JSON_VERSION, 3);
    vivid_json_string(&json, "container", vivid_summary_container(view).key);
    vivid_json_list_facts(&json, &view->list);
    vivid_json_boolean(&json, "is_rate_variable", view->facts && view->facts->is_rate_variable);
    write_stated(&json, "duration_seconds", summary_seconds(view));
    vivid_json_stated_word(&json, "transfer", &vivid_transfer_words, view->transfer);
    vivid_json_stated_word(&json, "range", &vivid_range_words, view->range);
    write_stated(&json, "mastering_nits", view->mastering_nits);
    vivid_json_boolean(&json, "is_mixed", summary->is_mixed);
    write_stream(&json, view->facts);
    vivid_json_integer(&json, "frame_count", (int64_t)summary->frame_count);
    vivid_json_open(&json, "origins", '{');
    for (size_t i = 0; i < COUNT_OF(summary->origin_counts); i++) {
        vivid_json_integer(&json, vivid_origin_words.words[i], (int64_t)summary->origin_counts[i]);
    }
    vivid_json_close(&json, '}');
    write_json_statistics(&json, summary);
    const table runs = vivid_summary_runs(summary), findings = vivid_summary_findings(summary);
    vivid_json_integer(&json, "run_count", (int64_t)summary->run_count);
    vivid_table_json(&json, "runs", &runs);
    vivid_table_json(&json, "findings", &findings);
    vivid_json_close(&json, '}');
}
