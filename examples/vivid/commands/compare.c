#include "io/clip.h"
#include "io/pipeline.h"
#include "io/timeline.h"
#include "options/kit.h"
#include "options/report.h"

#include <stdlib.h>
#include <string.h>

#define Y4M_START "YUV4MPEG2"

enum {
    MAX_BANDS = 16
};

static const option options[] = {
    {"tolerance", 0, "N", "the largest error that passes, in 10-bit codes (default 1)"},
    {"source", 0, "FILE", "compare pictures: this Y4M video is what they were mapped from"},
    {"metadata", 'j', "FILE", "each frame's metadata: a stream, or metadata JSON"},
    {"frame", 0, "N", "use the message of this frame of that file for the whole clip"},
    {"bits", 0, "N", "as for map; refuse pictures that have other bits"},
    {"kernel", 0, "NAME", "as for map, and unused: the reference is exact"},
    {0},
};

typedef struct comparing {
    clip *source, *theirs;
    timeline *timeline;
    held_picture source_frame, their_frame;
    uint64_t frames; /* compared so far */
    uint32_t band_count;
    vivid_comparison *bands[MAX_BANDS];
} comparing;

static void compare_answers(const arguments *args, double tolerance, vivid_report *report)
{
    refuse_options(args,
                   "peak|black|mastering|sdr|standard|transfer|range|bits|kernel|retime|"
                   "offset|" METADATA_OPTION_NAMES,
                   "without --source: each row of the kit has its own message and display");
    vivid_kit *kit = kit_from(args);
    input *in = input_open(args->operands[0]);
    if (in->head_size >= strlen(Y4M_START) && memcmp(in->head, Y4M_START, strlen(Y4M_START)) == 0) {
        fail_usage(args, "%s is video: give what it was mapped from as --source", in->name);
    }
    require(vivid_kit_compare(kit, &in->source, tolerance, &in->listener, report), in->name);
    input_close(in);
    free(kit);
}

static bool read_frames(void *context, uint32_t slot)
{
    (void)slot;
    comparing *c = context;
    if (!clip_read(c->source, &c->source_frame.picture)) {
        return false;
    }
    timeline_advance(c->timeline);
    c->source_frame.picture.transfer = c->timeline->transfer;
    return clip_read(c->theirs, &c->their_frame.picture);
}

static void compare_band(void *context, uint32_t slot, uint32_t band)
{
    (void)slot;
    const comparing *c = context;
    const uint32_t height = c->source->header.height;
    const uint32_t first = height * band / c->band_count, end = height * (band + 1) / c->band_count;
    require(vivid_comparison_add(c->bands[band], &c->timeline->curve, c->frames,
                                 &c->source_frame.picture, first, end - first,
                                 &c->their_frame.picture),
            "comparing");
}

static void count_frame(void *context, uint32_t slot)
{
    (void)slot;
    ((comparing *)context)->frames++;
}

static void open_clips(const arguments *args, comparing *c)
{
    c->timeline = timeline_open(args);
    c->source = clip_open_named(args, option_text(args, "source"), c->timeline->range);
    c->theirs = clip_open(args, c->source->header.range);
    const vivid_y4m_header *source = &c->source->header, *theirs = &c->theirs->header;
    if (source->width != theirs->width || source->height != theirs->height) {
        fail("the sizes differ: %s is %ux%u and %s is %ux%u", c->theirs->in->name,
             (unsigned)theirs->width, (unsigned)theirs->height, c->source->in->name,
             (unsigned)source->width, (unsigned)source->height);
    }
    if (option_integer(args, "bits", 8, 16, theirs->bits) != theirs->bits) {
        fail("%s has %u bits, not those of --bits", c->theirs->in->name, (unsigned)theirs->bits);
    }
    timeline_meet(c->timeline, c->source->in->name,
                  (frame_rate){source->rate_numerator, source->rate_denominator});
    c->source_frame = picture_for(source);
    c->their_frame = picture_for(theirs);
}

/* Reads on to the end of the longer one, so that both are counted. */
static void close_clips(comparing *c, vivid_report *report)
{
    while (c->source->status == VIVID_OK && clip_read(c->source, &c->source_frame.picture)) {
        timeline_advance(c->timeline);
    }
    while (c->theirs->status == VIVID_OK && clip_read(c->theirs, &c->their_frame.picture)) {
    }
    vivid_report_item item;
    vivid_report_item_init(&item, sizeof item, "frames", "Frames, against those of the source");
    item.section = "Pixels";
    item.value = (double)c->theirs->count;
    item.low = item.high = (double)c->source->count;
    item.verdict = item.value == item.low ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING;
    item.note =
        item.value == item.low ? "" : "Frames that only one of the two has were not compared.";
    vivid_report_add_item(report, &item);
    clip_close(c->source);
    clip_close(c->theirs);
    timeline_close(c->timeline);
    free(c->source_frame.memory);
    free(c->their_frame.memory);
}

static void describe_display(const vivid_curve *curve, vivid_report *report)
{
    vivid_report_add_fact(report, "output", "Output",
                          curve->output == VIVID_OUTPUT_SDR ? "sdr" : "hdr");
    vivid_report_add_figure(report, "peak_nits", "Peak", curve->peak_nits, "cd/m2");
    vivid_report_add_figure(report, "black_nits", "Black", curve->black_nits, "cd/m2");
    vivid_report_add_figure(report, "mastering_nits", "Mastering peak", curve->mastering_nits,
                            "cd/m2");
    vivid_report_add_fact(report, "variant", "Variant",
                          vivid_variant_name((uint32_t)curve->variant));
}

static void compare_pictures(const arguments *args, double tolerance, vivid_report *report)
{
    const uint32_t threads = thread_count_from(args);
    comparing c = {.band_count = threads < MAX_BANDS ? threads : MAX_BANDS};
    open_clips(args, &c);
    describe_display(&c.timeline->curve, report);
    for (uint32_t i = 0; i < c.band_count; i++) {
        const size_t size = vivid_comparison_size();
        require(vivid_comparison_init(allocate(size), size, &c.bands[i]), "comparing");
    }
    const pipeline steps = {&c, 1, c.band_count, read_frames, compare_band, count_frame};
    pipeline_run(&steps, c.band_count);
    for (uint32_t i = 1; i < c.band_count; i++) {
        require(vivid_comparison_merge(c.bands[0], c.bands[i]), "comparing");
        free(c.bands[i]);
    }
    require(vivid_comparison_judge(c.bands[0], tolerance, report), "the report");
    free(c.bands[0]);
    close_clips(&c, report);
}

static int run(const arguments *args)
{
    const double tolerance = option_number(args, "tolerance", 1);
    if (!(tolerance >= 0 && tolerance <= 1023)) {
        fail_usage(args, "--tolerance must be from 0 to 1023 codes");
    }
    vivid_report *report = report_from(args, VIVID_COMPARE_ENTRIES);
    (option_given(args, "source") ? compare_pictures : compare_answers)(args, tolerance, report);
    return finish_report(args, report);
}

const command command_compare = {
    .name = "compare",
    .operands = "RESULTS.csv | THEIRS.y4m",
    .summary = "Judge another implementation's curves or pictures against ours",
    .details =
        "RESULTS.csv answers the rows of `vivid kit`, as id,output_pq and perhaps saturation;\n"
        "give --variant if the kit had it. With --source, THEIRS.y4m is compared with what\n"
        "`vivid map` would make of that video, under the same options.",
    .example = "vivid compare results.csv\n"
               "  vivid compare dump.y4m --source in.y4m -j in.mp4 --peak 600 -o report.html",
    .least_operands = 1,
    .most_operands = 1,
    .options = {options, display_options, message_options, pairing_options, standard_options,
                transfer_options, clip_options, report_options},
    .run = run,
};
