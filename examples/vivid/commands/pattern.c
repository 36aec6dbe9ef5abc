#include "options/pattern.h"
#include "io/encoder.h"
#include "io/pattern_files.h"

#include <stdlib.h>
#include <string.h>

static const option own_options[] = {
    {"list", 0, NULL, "list the standard's patterns instead"},
    {"size", 0, "WxH", "up to 8192x8192 (default 3840x2160; mobile 1920x1080; dci 4096x2160)"},
    {"rate", 0, "N", "frames a second (default 50; dci 24)"},
    {"frame", 0, "N", "write this frame, or start at it"},
    {"frames", 0, "N", "how many (default: 1 of a still, else as long as the standard asks)"},
    {"format", 0, "NAME", "y4m (default), tiff (all that dci has) or mp4; text or csv for --list"},
    {"json", 'j', "FILE", "write each frame's metadata here; without -o, only that"},
    {0},
};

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

static void write_pattern_mp4(const arguments *args, const pattern_job *job)
{
    refuse_options(args, "bits|chroma", "to MP4, which is Main 10");
    const char *path = option_required(args, "output");
    const uint32_t range = VIVID_RANGE_NARROW + option_choice(args, "range", "narrow|full", 0);
    require_encoder();
    film *f = film_of_pattern(&job->pattern, job->first, job->count);
    f->range = range;
    film_write(f, path);
    free(f);
}

static void write_pictures(const arguments *args, const pattern_job *job, bool is_cinema)
{
    static void (*const writers[])(const arguments *, const pattern_job *) = {
        write_pattern_y4m, write_pattern_tiff, write_pattern_mp4};
    const int32_t named = output_ending(args, "y4m|tiff|mp4|tif");
    const uint32_t form = option_choice(args, "format", "y4m|tiff|mp4",
                                        named < 0    ? is_cinema
                                        : named == 3 ? 1
                                                     : (uint32_t)named);
    if (is_cinema && writers[form] != write_pattern_tiff) {
        fail_usage(args, "the addendum's X\"Y\"Z\" patterns are written as TIFF, not Y4M or MP4");
    }
    writers[form](args, job);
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
        write_pictures(args, &job, is_cinema);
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
               "for a sequence, put %d or %04d in the name, or choose one with --frame.\n"
               "MP4 is HEVC with its HDR Vivid metadata, and needs FFmpeg with libx265.",
    .example = "vivid pattern --standard display scene5/sky -o sky.y4m -j sky.json",
    .most_operands = 1,
    .options = {standard_options, own_options, y4m_options, geometry_options, output_options},
    .run = run,
};
