/* A summary for people. */
#include "support/text/escape.h"
#include "support/text/print.h"
#include "video/bytestream/signalling.h"
#include "video/timeline/frames_list.h"
#include "video/timeline/summary.h"

#include <string.h>

enum {
    BT709_CODE = 1, /* of primaries, in ITU-T H.273 */
    BT2020_CODE = 9,
    P3D65_CODE = 12
};

static void label(text_writer *writer, const char *name)
{
    vivid_text_print(writer, "%-12s", name);
}

static void write_count(text_writer *writer, uint64_t count, const char *noun)
{
    vivid_text_print(writer, "%llu %s%s", (unsigned long long)count, noun, count == 1 ? "" : "s");
}

static void write_file(text_writer *writer, const summary_view *view)
{
    const vivid_stream_facts *facts = view->facts;
    label(writer, "File:");
    vivid_text_put(writer, vivid_summary_container(view).title);
    if (facts && facts->container == VIVID_CONTAINER_MP4) {
        char entry[sizeof facts->sample_entry];
        vivid_text_print(writer, "%s, track %lu, ", facts->is_fragmented ? ", fragmented" : "",
                         (unsigned long)facts->track_id);
        vivid_text_plain(writer, vivid_format(entry, sizeof entry, "%.4s", facts->sample_entry));
    } else if (facts && facts->container == VIVID_CONTAINER_TS) {
        vivid_text_print(writer, ", %lu-byte packets, PID %lu", (unsigned long)facts->packet_size,
                         (unsigned long)facts->track_id);
    } else if (facts && facts->container == VIVID_CONTAINER_MATROSKA) {
        vivid_text_print(writer, ", track %lu", (unsigned long)facts->track_id);
    }
    vivid_text_put(writer, "\n");
}

static void write_video(text_writer *writer, const summary_view *view)
{
    const vivid_stream_facts *facts = view->facts;
    const uint64_t count = view->summary->frame_count;
    const double rate = frame_rate_of(&view->list);
    label(writer, "Video:");
    if (facts) {
        vivid_text_print(writer, "%s, ", vivid_summary_codec(facts->codec).title);
    }
    if (facts && facts->width > 0) {
        vivid_text_print(writer, "%lux%lu, %lu bits, ", (unsigned long)facts->width,
                         (unsigned long)facts->height, (unsigned long)facts->bit_depth);
    }
    write_count(writer, count, "frame");
    const double seconds = summary_seconds(view);
    if (facts && facts->is_rate_variable && seconds > 0) {
        vivid_text_print(writer, ", %.2f s at a variable rate, on average %.4g a second", seconds,
                         (double)count / seconds);
    } else if (rate > 0) {
        vivid_text_print(writer, ", %.2f s at %.5g a second", seconds, rate);
    } else if (!facts || facts->codec == VIVID_CODEC_HEVC) {
        vivid_text_put(writer, ", no constant rate stated");
    }
    if (view->list.order == VIVID_ORDER_DECODE) {
        vivid_text_put(writer, ", in decode order");
    }
    if (facts && facts->picture_count > count) {
        vivid_text_put(writer, "; not shown: ");
        write_count(writer, facts->picture_count - count, "picture");
    }
    if (facts && facts->hidden_count > 0) {
        vivid_text_print(writer, " (the edit list hides %llu)",
                         (unsigned long long)facts->hidden_count);
    }
    vivid_text_put(writer, "\n");
}

static void write_colour(text_writer *writer, const summary_view *view)
{
    static const char *const transfers[] = {"transfer function not stated", "PQ", "HLG",
                                            "neither PQ nor HLG"};
    static const char *const ranges[] = {"range not stated", "narrow range", "full range"};
    const uint32_t code = view->facts ? view->facts->color_primaries : VIVID_COLOR_UNSPECIFIED;
    label(writer, "Colour:");
    vivid_text_print(writer, "%s, %s", transfers[view->transfer], ranges[view->range]);
    if (code != VIVID_COLOR_UNSPECIFIED) {
        vivid_text_print(writer, ", %s primaries",
                         code == BT2020_CODE  ? "BT.2020"
                         : code == BT709_CODE ? "BT.709"
                         : code == P3D65_CODE ? "P3D65"
                                              : "other");
    }
    vivid_text_put(writer, "\n");
}

static bool has_messages(const vivid_summary *summary)
{
    return summary->frame_count > summary->origin_counts[VIVID_ORIGIN_NONE];
}

static void write_mastering(text_writer *writer, const summary_view *view)
{
    const vivid_stream_facts *facts = view->facts;
    label(writer, "Mastering:");
    if (view->mastering_nits <= 0) {
        vivid_text_put(writer, "not stated");
    } else if (facts) {
        vivid_text_print(writer, "%.10g to %.10g cd/m2", facts->mastering_black_nits,
                         view->mastering_nits);
    } else {
        vivid_text_print(writer, "%.10g cd/m2", view->mastering_nits);
    }
    if (facts && facts->has_mastering_message) {
        vivid_text_put(writer, "; the mastering display message is present");
    } else if (facts) {
        vivid_text_print(writer, "; the mastering display message is missing%s",
                         has_messages(view->summary) && view->mastering_nits <= 0 &&
                                 !facts->has_signalling
                             ? ", and MediaInfo hides HDR Vivid without it"
                             : "");
    }
    vivid_text_put(writer, "\n");
    if (view->summary->is_mixed) {
        label(writer, "");
        vivid_text_put(writer, "Colour or mastering changes later in the file.\n");
    }
}

static void write_other_metadata(text_writer *writer, const vivid_stream_facts *facts)
{
    if (facts->max_content_light_nits > 0 || facts->max_frame_average_nits > 0) {
        label(writer, "Light:");
        vivid_text_print(writer, "MaxCLL %lu cd/m2, MaxFALL %lu cd/m2\n",
                         (unsigned long)facts->max_content_light_nits,
                         (unsigned long)facts->max_frame_average_nits);
    }
    for (size_t n = 0; vivid_summary_other_format(n).key; n++) {
        if (facts->other_formats >> n & 1) {
            label(writer, "Also:");
            vivid_text_print(writer, "%s\n", vivid_summary_other_format(n).title);
        }
    }
}

static void write_signalling(text_writer *writer, const summary_view *view)
{
    const vivid_stream_facts *facts = view->facts;
    const char *name = facts->container == VIVID_CONTAINER_MP4 ? "box" : "descriptor";
    label(writer, "Signalling:");
    if (!facts->has_signalling) {
        vivid_text_print(writer, "no cuvv %s, which is optional\n", name);
        return;
    }
    vivid_text_print(writer, "a cuvv %s announces HDR Vivid", name);
    const char *separator = ", version ";
    for (uint32_t bit = 0; bit < 16; bit++) {
        if (facts->signalled_version_map >> bit & 1) {
            vivid_text_print(writer, "%s%u", separator, (unsigned)bit + 1);
            separator = " and ";
        }
    }
    vivid_text_print(writer, " (codes %04lX %04lX)%s\n",
                     (unsigned long)facts->signalled_provider_code,
                     (unsigned long)facts->signalled_oriented_code,
                     has_messages(view->summary) ? "" : ", but no frame carries it");
}

static void write_compressor(text_writer *writer, const vivid_stream_facts *facts)
{
    char name[sizeof facts->compressor_name];
    if (*vivid_format(name, sizeof name, "%.31s", facts->compressor_name)) {
        label(writer, "Compressor:");
        vivid_text_plain(writer, name);
        vivid_text_put(writer, strcmp(name, SIGNALLING_COMPRESSOR) == 0
                                   ? ", the name by which some players know HDR Vivid\n"
                                   : "\n");
    }
}

static void write_origins(text_writer *writer, const summary_view *view)
{
    static const char *const phrases[] = {
        [VIVID_ORIGIN_CARRIED] = "carried by",
        [VIVID_ORIGIN_INHERITED] = "inherited by",
        [VIVID_ORIGIN_UNDECODED] = "detected, but not decoded, in",
    };
    const vivid_summary *summary = view->summary;
    const char *separator = "";
    label(writer, "HDR Vivid:");
    for (size_t origin = VIVID_ORIGIN_CARRIED; origin < COUNT_OF(phrases); origin++) {
        if (summary->origin_counts[origin] > 0) {
            vivid_text_print(writer, "%s%s ", separator, phrases[origin]);
            write_count(writer, summary->origin_counts[origin], "frame");
            separator = "; ";
        }
    }
    if (!has_messages(summary)) {
        vivid_text_put(writer, "none");
        if (view->facts && view->facts->message_count > 0) {
            vivid_text_put(writer, " in any frame, apart from ");
            write_count(writer, view->facts->message_count, "stray, damaged or unshown message");
        }
    } else if (summary->origin_counts[VIVID_ORIGIN_NONE] > 0) {
        vivid_text_put(writer, "; absent from ");
        write_count(writer, summary->origin_counts[VIVID_ORIGIN_NONE], "frame");
    }
    vivid_text_put(writer, "\n");
    if (summary->origin_counts[VIVID_ORIGIN_UNDECODED] > 0) {
        label(writer, "");
        vivid_text_put(writer,
                       "libvivid does not decode it in AVS2 or AVS3, or beyond version 1.\n");
    }
}

static void write_statistics(text_writer *writer, const vivid_summary *summary)
{
    static const char *const names[] = {"Minimum:", "Average:", "Maximum:"};
    for (size_t i = 0; i < STATISTIC_COUNT; i++) {
        const double low = nits_of_code(summary->statistics.lowest[i]);
        const double high = nits_of_code(summary->statistics.highest[i]);
        label(writer, names[i]);
        if (low < high) {
            vivid_text_print(writer, "%.*f to ", vivid_nits_decimals(low), low);
        }
        vivid_text_print(writer, "%.*f cd/m2", vivid_nits_decimals(high), high);
        if (low < high && i == STATISTIC_MAXIMUM) {
            vivid_text_print(writer, ", highest at frame %llu",
                             (unsigned long long)summary->brightest_frame);
        }
        vivid_text_put(writer, "\n");
    }
    const uint64_t count = summary->origin_counts[VIVID_ORIGIN_CARRIED] +
                           summary->origin_counts[VIVID_ORIGIN_INHERITED];
    label(writer, "Modes:");
    write_count(writer, count - summary->curve_mode_count, "frame");
    vivid_text_print(writer, " in statistics mode, %llu in curve mode\n",
                     (unsigned long long)summary->curve_mode_count);
}

static void write_runs(text_writer *writer, const vivid_summary *summary)
{
    const table runs = vivid_summary_runs(summary);
    vivid_text_put(writer, "\n");
    write_count(writer, summary->run_count, "run");
    vivid_text_put(writer, " of frames with the same metadata; maxRGB in cd/m2:\n");
    vivid_table_text(writer, &runs);
    if (summary->run_count > runs.row_count) {
        vivid_text_print(writer, "and %llu more\n",
                         (unsigned long long)(summary->run_count - runs.row_count));
    }
}

void vivid_summary_text(text_writer *writer, const summary_view *view)
{
    const vivid_summary *summary = view->summary;
    write_file(writer, view);
    write_video(writer, view);
    if (!view->facts || view->facts->codec == VIVID_CODEC_HEVC) {
        write_colour(writer, view);
        write_mastering(writer, view);
    }
    if (view->facts) {
        write_other_metadata(writer, view->facts);
    }
    if (view->facts && (view->facts->container == VIVID_CONTAINER_MP4 ||
                        view->facts->container == VIVID_CONTAINER_TS)) {
        write_signalling(writer, view);
        write_compressor(writer, view->facts);
    }
    write_origins(writer, view);
    if (summary->statistics.has_values) {
        write_statistics(writer, summary);
        write_runs(writer, summary);
    }
    const table findings = vivid_summary_findings(summary);
    vivid_text_put(writer, findings.row_count ? "\nFindings:\n" : "\nNo findings.\n");
    if (findings.row_count > 0) {
        vivid_table_text(writer, &findings);
    }
}
