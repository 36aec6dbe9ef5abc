#include "io/pattern_files.h"
#include "options/options.h"

#include <string.h>

static const option own_options[] = {
    {"list", 0, NULL, "list the standard's patterns instead"},
    {"size", 0, "WxH", "up to 8192x8192 (default 3840x2160; mobile 1920x1080; dci 4096x2160)"},
    {"rate", 0, "N", "frames a second (default 50; dci 24)"},
    {"frame", 0, "N", "write this frame, or start at it"},
    {"frames", 0, "N", "how many (default: 1 of a still, else as long as the standard asks)"},
    {"format", 0, "NAME", "y4m or tiff (default y4m; dci has tiff only); text or csv for --list"},
    {"json", 'j', "FILE", "write each frame's metadata here; without -o, only that"},
    {0},
};

static const option geometry_options[] = {
    {"corner-margin", 0, "N", "pixels around the corner windows (default 50)"},
    {"contrast-area", 0, "N", "each contrast window's area, in percent (default 4)"},
    {"contrast-offset", 0, "N",
     "the black ones' distance from the centre, in percent (default 30)"},
    {"contrast-background", 0, "N", "the 10-bit grey around them (default 520)"},
    {0},
};

static void read_size(const arguments *args, vivid_pattern *pattern)
{
    const char *text = option_text(args, "size");
    if (!text) {
        return;
    }
    char width[16];
    const size_t length = strcspn(text, "xX");
    if (!text[length] || length >= sizeof width) {
        fail_usage(args, "--size must be like 3840x2160, not '%s'", text);
    }
    snprintf(width, sizeof width, "%.*s", (int)length, text);
    pattern->width = (uint32_t)parse_integer(args, "the width", width, 1, VIVID_PATTERN_MAX_SIDE);
    pattern->height =
        (uint32_t)parse_integer(args, "the height", text + length + 1, 1, VIVID_PATTERN_MAX_SIDE);
}

static void refuse_pattern(void *context, const vivid_finding *finding)
{
    const bool is_unknown = strcmp(finding->code, "pattern.unknown") == 0;
    fail_usage(context, "%s%s", finding->message, is_unknown ? "; --list gives those it has" : "");
}

static vivid_pattern pattern_from(const arguments *args, const char *id, vivid_pattern_facts *facts)
{
    vivid_pattern p;
    vivid_pattern_init(&p, sizeof p, standard_from(args, 0), id);
    read_size(args, &p);
    p.frame_rate_hz =
        (uint32_t)option_integer(args, "rate", 1, VIVID_PATTERN_MAX_RATE, p.frame_rate_hz);
    p.corner_margin =
        (int32_t)option_integer(args, "corner-margin", 0, VIVID_PATTERN_MAX_SIDE, p.corner_margin);
    p.contrast_area_percent = option_number(args, "contrast-area", p.contrast_area_percent);
    p.contrast_offset_percent = option_number(args, "contrast-offset", p.contrast_offset_percent);
    p.contrast_background =
        (uint32_t)option_integer(args, "contrast-background", 0, 1023, p.contrast_background);
    const vivid_listener listener = {refuse_pattern, (void *)args};
    require(vivid_pattern_describe(&p, &listener, facts), "the pattern");
    return p;
}

static void write_list_row(output *out, const vivid_pattern_facts *facts, bool is_csv)
{
    char line[sizeof facts->id + sizeof facts->description + 64];
    if (is_csv) {
        snprintf(line, sizeof line, "%s,%lu,%lu,%s,\"%s\"\n", facts->id,
                 (unsigned long)facts->frame_count, (unsigned long)facts->hold_frames,
                 facts->transfer == VIVID_TRANSFER_HLG ? "hlg" : "pq", facts->description);
    } else {
        snprintf(line, sizeof line, "%-14s%7lu  %s\n", facts->id, (unsigned long)facts->frame_count,
                 facts->description);
    }
    output_write(out, line, strlen(line));
}

static int list_patterns(const arguments *args)
{
    refuse_options(args, "frame|frames|json|" Y4M_OPTION_NAMES, "to --list");
    const bool is_csv = format_from(args, "text|csv") == VIVID_FORMAT_CSV;
    const char *heading = is_csv ? "id,frames,hold_frames,transfer,description\n"
                                 : "id             frames  pattern\n";
    output *out = output_from(args);
    output_write(out, heading, strlen(heading));
    char id[VIVID_ID_SIZE];
    for (size_t i = 0; vivid_pattern_id(standard_from(args, 0), i, id) == VIVID_OK; i++) {
        vivid_pattern_facts facts;
        pattern_from(args, id, &facts);
        write_list_row(out, &facts, is_csv);
    }
    output_commit(out);
    return EXIT_DONE;
}

static pattern_job job_from(const arguments *args)
{
    pattern_job job;
    job.pattern = pattern_from(args, args->operands[0], &job.facts);
    job.first = (uint64_t)option_integer(args, "frame", 0, INT32_MAX, 0);
    const int64_t count = option_given(args, "frame") ? 1 : job.facts.frame_count;
    job.count = (uint64_t)option_integer(args, "frames", 1, INT32_MAX, count);
    return job;
}

static bool wants_tiff(const arguments *args, bool is_cinema)
{
    const char *path = option_text(args, "output");
    const char *ending = path ? strrchr(path, '.') : NULL;
    const int32_t named = ending ? find_choice(ending + 1, "y4m|tif|tiff") : -1;
    const bool is_tiff =
        option_choice(args, "format", "y4m|tiff", named < 0 ? is_cinema : named > 0);
    if (is_cinema && !is_tiff) {
        fail_usage(args, "the addendum's X\"Y\"Z\" patterns are written as TIFF, not Y4M");
    }
    return is_tiff;
}

static int run(const arguments *args)
{
    if (option_given(args, "list") == (args->operand_count > 0)) {
        fail_usage(args, "give either a pattern's id or --list");
    }
    if (option_given(args, "list")) {
        return list_patterns(args);
    }
    const pattern_job job = job_from(args);
    const bool is_cinema = job.pattern.standard == VIVID_STANDARD_DCI;
    if (is_cinema) {
        refuse_options(args, "json", "to dci, which has no metadata");
    }
    output *json = option_given(args, "json") ? output_open(option_text(args, "json")) : NULL;
    if (json) {
        write_pattern_metadata(&job, json);
    }
    if (!json || option_given(args, "output")) {
        (wants_tiff(args, is_cinema) ? write_pattern_tiff : write_pattern_y4m)(args, &job);
    }
    if (json) {
        output_commit(json);
    }
    return EXIT_DONE;
}

const command command_pattern = {
    .name = "pattern",
    .operands = "ID",
    .summary = "Draw a standard's test picture or sequence",
    .details = "ID is a pattern's, or that of a reading in the plan. TIFF holds one frame a file:\n"
               "for a sequence, put %d or %04d in the name, or choose one with --frame.",
    .example = "vivid pattern --standard display scene5/sky -o sky.y4m -j sky.json",
    .most_operands = 1,
    .options = {standard_options, own_options, y4m_options, geometry_options, output_options},
    .run = run,
};
