/* The tables and names that both forms of a summary have. */
#include "support/text/print.h"
#include "video/timeline/summary.h"

#include <string.h>
#include <vivid/standards.h>

enum {
    RUN_FIRST,
    RUN_LAST,
    RUN_COUNT,
    RUN_NITS,
    RUN_MODE = RUN_NITS + STATISTIC_COUNT,
    RUN_TARGET,
    RUN_SDR_SET,
    RUN_SCENE,
    RUN_STANDARD,
    RUN_WORDS
};

static const table_column run_columns[] = {
    {"first_frame", "first", 0},        {"last_frame", "last", 0},
    {"frame_count", "frames", 0},       {"minimum_nits", "minimum", 4},
    {"average_nits", "average", 2},     {"maximum_nits", "maximum", 1},
    {"mode", NULL, COLUMN_OF_TEXT},     {"target_nits", NULL, 0},
    {"sdr_set_count", NULL, 0},         {"scene", NULL, COLUMN_OF_TEXT},
    {"standard", NULL, COLUMN_OF_TEXT}, {NULL, "metadata", COLUMN_OF_TEXT},
};

PRINTF_LIKE(2, 3) static void add_words(table_row *row, const char *pattern, ...)
{
    const size_t used = strlen(row->scratch);
    va_list arguments;
    va_start(arguments, pattern);
    vivid_format_list(row->scratch + used, sizeof row->scratch - used, pattern, arguments);
    va_end(arguments);
}

static void describe_sets(const vivid_metadata *metadata, table_row *row)
{
    row->cells[RUN_MODE] = text_cell(metadata->parameter_set_count ? "curve" : "statistics");
    row->cells[RUN_SDR_SET] = number_cell(0);
    add_words(row, "%s mode", row->cells[RUN_MODE].text);
    for (size_t i = 0; i < metadata->parameter_set_count; i++) {
        const vivid_parameter_set *set = &metadata->parameter_sets[i];
        const double nits = nits_of_code(set->targeted_system_display_maximum_luminance_pq);
        add_words(row, i == 0 ? " for " : " and ");
        if (is_sdr_set(set)) {
            add_words(row, "SDR");
            row->cells[RUN_SDR_SET].number++;
            continue;
        }
        add_words(row, "%.*f cd/m2", vivid_nits_decimals(nits), nits);
        if (!row->cells[RUN_TARGET].has_number) {
            row->cells[RUN_TARGET] = number_cell(nits);
        }
    }
}

static void describe_scene(const vivid_metadata *metadata, table_row *row)
{
    uint32_t standard = 0, scene = 0;
    if (vivid_scene_identify(metadata, &standard, &scene) != VIVID_OK) {
        return;
    }
    row->cells[RUN_SCENE] = text_cell(vivid_scene_name(scene));
    row->cells[RUN_STANDARD] = text_cell(vivid_standard_name(standard));
    if (scene <= VIVID_SCENE_6) {
        add_words(row, "scene %u", (unsigned)scene);
    } else {
        add_words(row, "%s", vivid_scene_name(scene));
    }
    add_words(row, standard == VIVID_STANDARD_MOBILE ? " of Part 3-2: " : ": ");
}

static void fill_run(const void *context, size_t index, table_row *row)
{
    const summary_run *run = &((const vivid_summary *)context)->runs[index];
    row->cells[RUN_FIRST] = number_cell((double)run->first);
    row->cells[RUN_LAST] = number_cell((double)(run->first + run->count - 1));
    row->cells[RUN_COUNT] = number_cell((double)run->count);
    if (run->origin != VIVID_ORIGIN_CARRIED) {
        row->cells[RUN_MODE] = text_cell(run->origin == VIVID_ORIGIN_NONE ? "none" : "undecoded");
        row->cells[RUN_WORDS] = row->cells[RUN_MODE];
        return;
    }
    const statistics_range range = vivid_range_of_metadata(&run->metadata);
    for (size_t i = 0; i < STATISTIC_COUNT; i++) {
        row->cells[RUN_NITS + i] = number_cell(nits_of_code(range.lowest[i]));
    }
    describe_scene(&run->metadata, row);
    describe_sets(&run->metadata, row);
    row->cells[RUN_WORDS] = text_cell(row->scratch);
}

table vivid_summary_runs(const vivid_summary *summary)
{
    const uint64_t count =
        summary->run_count < SUMMARY_MAX_RUNS ? summary->run_count : SUMMARY_MAX_RUNS;
    return (table){run_columns, COUNT_OF(run_columns), (size_t)count, fill_run, summary};
}

static const table_column finding_columns[] = {
    {"code", "kind", COLUMN_OF_TEXT},  {"count", "times", 0},
    {"first_frame", NULL, 0},          {"first_line", NULL, 0},
    {"first_offset", NULL, 0},         {"field", NULL, COLUMN_OF_TEXT},
    {"message", NULL, COLUMN_OF_TEXT}, {NULL, "the first", COLUMN_OF_TEXT},
};

static void fill_finding(const void *context, size_t index, table_row *row)
{
    static const char *const units[] = {"frame", "line", "byte"};
    const summary_kind *kind = &((const vivid_summary *)context)->kinds[index];
    const int64_t places[] = {kind->frame, kind->line, kind->offset};
    table_cell *cell = row->cells;
    *cell++ = text_cell(kind->code);
    *cell++ = number_cell((double)kind->count);
    for (size_t i = 0; i < COUNT_OF(places); i++, cell++) {
        if (places[i] != VIVID_NOWHERE) {
            *cell = number_cell((double)places[i]);
            add_words(row, "%s%s %lld", *row->scratch ? ", " : "", units[i], (long long)places[i]);
        }
    }
    add_words(row, "%s%s%s%s", *row->scratch ? ": " : "", kind->field, *kind->field ? ": " : "",
              kind->message);
    *cell++ = text_cell(kind->field);
    *cell++ = text_cell(kind->message);
    *cell = text_cell(row->scratch);
}

table vivid_summary_findings(const vivid_summary *summary)
{
    return (table){finding_columns, COUNT_OF(finding_columns), summary->kind_count, fill_finding,
                   summary};
}

static summary_name name_among(const summary_name *names, size_t count, size_t n)
{
    return n < count ? names[n] : (summary_name){"unknown", "unknown"};
}

summary_name vivid_summary_codec(uint32_t codec)
{
    static const summary_name names[] = {
        {"unknown", "unknown"}, {"hevc", "HEVC"}, {"avc", "AVC"},   {"vvc", "VVC"},
        {"av1", "AV1"},         {"avs2", "AVS2"}, {"avs3", "AVS3"},
    };
    return name_among(names, COUNT_OF(names), codec);
}

summary_name vivid_summary_container(const summary_view *view)
{
    static const summary_name containers[] = {{"none", "elementary stream"},
                                              {"mp4", "MP4 or MOV"},
                                              {"ts", "MPEG transport stream"},
                                              {"matroska", "Matroska"}};
    static const summary_name forms[] = {{"unknown", "video"},
                                         {"json", "metadata JSON"},
                                         {"bin", "hdrvivid_tool's .bin"},
                                         {"hex", "messages in hexadecimal"}};
    return view->facts ? name_among(containers, COUNT_OF(containers), view->facts->container)
                       : name_among(forms, COUNT_OF(forms), view->list.form);
}

summary_name vivid_summary_other_format(size_t n)
{
    static const summary_name names[] = {
        {"hdr10plus", "HDR10+"}, {"dolby_vision", "Dolby Vision"}, {"sl_hdr", "SL-HDR"}};
    return n < COUNT_OF(names) ? names[n] : (summary_name){NULL, NULL};
}
