#include "io/clip.h"
#include "io/pipeline.h"
#include "options/number_list.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <vivid/frames.h>
#include <vivid/measure.h>

static const option options[] = {
    {"transfer", 0, "NAME", "the video is pq or hlg; required"},
    {"mastering", 0, "N", "a mastering peak to record, in cd/m2"},
    {"crop", 0, "W:H:X:Y", "measure only this rectangle, to leave out black bars"},
    {"smooth", 0, "N", "average over the last N frames of a scene (default 32; 1: not at all)"},
    {"cuts", 0, "LIST", "the frames that start a scene, such as 120,310 (default: detect them)"},
    {"cut-threshold", 0, "X", "the change in the statistics that is a cut, in PQ (default 0.08)"},
    {0},
};

typedef struct rectangle {
    uint32_t width, height, x, y;
} rectangle;

typedef struct frame_slot {
    held_picture held;
    held_picture full_chroma; /* only for a crop that starts within a chroma sample */
    void *scratch;
    vivid_metadata measured;
} frame_slot;

typedef struct scene_cuts {
    double *frames; /* those of --cuts; NULL to detect them */
    size_t count, passed;
    double threshold_pq;
    vivid_metadata before;
} scene_cuts;

typedef struct analysis {
    clip *clip;
    output *out;
    vivid_smoother *smoother;
    vivid_frame_writer *writer;
    rectangle crop;
    scene_cuts cuts;
    vivid_frame frame; /* the next to write */
    frame_slot slots[PIPELINE_MAX_SLOTS];
} analysis;

static scene_cuts cuts_from(const arguments *args)
{
    scene_cuts cuts = {.threshold_pq = option_number(args, "cut-threshold", VIVID_SCENE_CUT_PQ)};
    if (cuts.threshold_pq < 0) {
        fail_usage(args, "--cut-threshold cannot be negative");
    }
    if (option_given(args, "cuts")) {
        refuse_options(args, "cut-threshold", "with --cuts");
        cuts.frames = option_rising_list(args, "cuts", UINT32_MAX, &cuts.count);
    }
    for (size_t i = 0; i < cuts.count; i++) {
        if (cuts.frames[i] != floor(cuts.frames[i])) {
            fail_usage(args, "--cuts takes whole frame numbers, not %.10g", cuts.frames[i]);
        }
    }
    return cuts;
}

static bool starts_scene(scene_cuts *cuts, int64_t index, const vivid_metadata *measured)
{
    if (cuts->frames) {
        const bool listed =
            cuts->passed < cuts->count && cuts->frames[cuts->passed] == (double)index;
        cuts->passed += listed;
        return listed;
    }
    const double change = vivid_statistics_change(&cuts->before, measured);
    cuts->before = *measured;
    return change > cuts->threshold_pq;
}

/* What all frames share. */
static vivid_frame frame_from(const arguments *args)
{
    if (!option_given(args, "transfer")) {
        fail_usage(args, "--transfer is required, since Y4M does not state it: pq or hlg");
    }
    const vivid_frame frame = {
        .origin = VIVID_ORIGIN_CARRIED,
        .transfer = transfer_from(args, VIVID_TRANSFER_UNKNOWN),
        .mastering_nits = option_number(args, "mastering", 0),
    };
    if (option_given(args, "mastering") &&
        !(frame.mastering_nits > 0 && frame.mastering_nits <= VIVID_PQ_MAX_NITS)) {
        fail_usage(args, "--mastering must be above 0 and up to 10000 cd/m2");
    }
    return frame;
}

static rectangle crop_from(const arguments *args, const vivid_y4m_header *header)
{
    const char *text = option_text(args, "crop"), *at = text;
    uint32_t n[4] = {header->width, header->height, 0, 0};
    for (size_t i = 0; text && i < COUNT_OF(n); i++) {
        const size_t digits = strspn(at, "0123456789");
        if (digits == 0 || digits > 9 || at[digits] != (i + 1 < COUNT_OF(n) ? ':' : '\0')) {
            fail_usage(args, "--crop takes W:H:X:Y in pixels, such as 3840:1608:0:276, not '%s'",
                       text);
        }
        n[i] = (uint32_t)strtoul(at, NULL, 10);
        at += digits + 1;
    }
    const rectangle crop = {n[0], n[1], n[2], n[3]};
    if (crop.width == 0 || crop.height == 0 || crop.x + crop.width > header->width ||
        crop.y + crop.height > header->height) {
        fail_usage(args, "--crop %s is empty, or reaches outside the picture of %ux%u", text,
                   (unsigned)header->width, (unsigned)header->height);
    }
    return crop;
}

/* Whether the plane has one sample for two columns; for two rows. */
static uint32_t x_shift(const vivid_picture *picture, size_t plane)
{
    return plane > 0 && picture->format != VIVID_PIXELS_YCBCR_444;
}

static uint32_t y_shift(const vivid_picture *picture, size_t plane)
{
    return plane > 0 && picture->format == VIVID_PIXELS_YCBCR_420;
}

static uint8_t *sample_at(const vivid_picture *picture, size_t plane, uint32_t x, uint32_t y)
{
    return (uint8_t *)picture->planes[plane] +
           (y >> y_shift(picture, plane)) * picture->strides[plane] +
           (size_t)(x >> x_shift(picture, plane)) * (picture->bits > 8 ? 2 : 1);
}

static void repeat_chroma(const vivid_picture *from, const vivid_picture *to, size_t plane)
{
    for (uint32_t y = 0; y < from->height; y++) {
        const uint8_t *in = sample_at(from, plane, 0, y);
        uint8_t *out = sample_at(to, plane, 0, y);
        for (size_t x = 0; x < from->width; x++) {
            if (from->bits > 8) {
                memcpy(out + 2 * x, in + x / 2 * 2, 2);
            } else {
                out[x] = in[x / 2];
            }
        }
    }
}

static vivid_picture cropped(const frame_slot *slot, rectangle crop)
{
    vivid_picture whole = slot->held.picture;
    if (slot->full_chroma.memory) {
        whole.format = VIVID_PIXELS_YCBCR_444;
        for (size_t plane = 1; plane < 3; plane++) {
            repeat_chroma(&slot->held.picture, &slot->full_chroma.picture, plane);
            whole.planes[plane] = slot->full_chroma.picture.planes[plane];
            whole.strides[plane] = slot->full_chroma.picture.strides[plane];
        }
    }
    vivid_picture part = whole;
    part.width = crop.width;
    part.height = crop.height;
    for (size_t plane = 0; plane < 3; plane++) {
        part.planes[plane] = sample_at(&whole, plane, crop.x, crop.y);
    }
    return part;
}

static void set_up_slot(const analysis *a, frame_slot *slot)
{
    vivid_y4m_header header = a->clip->header;
    slot->held = picture_for(&header);
    slot->held.picture.transfer = a->frame.transfer;
    slot->scratch = allocate(vivid_measure_size());
    const vivid_picture *picture = &slot->held.picture;
    if ((a->crop.x & x_shift(picture, 1)) || (a->crop.y & y_shift(picture, 1))) {
        header.format = VIVID_PIXELS_YCBCR_444;
        slot->full_chroma = picture_for(&header);
    }
}

static bool read_frame(void *context, uint32_t index)
{
    analysis *a = context;
    return clip_read(a->clip, &a->slots[index].held.picture);
}

static void measure_frame(void *context, uint32_t index, uint32_t part)
{
    (void)part;
    analysis *a = context;
    frame_slot *slot = &a->slots[index];
    const vivid_picture picture = cropped(slot, a->crop);
    require(vivid_measure_picture(slot->scratch, vivid_measure_size(), &picture, &slot->measured),
            "measuring");
}

static void write_frame(void *context, uint32_t index)
{
    analysis *a = context;
    const vivid_metadata *measured = &a->slots[index].measured;
    if (starts_scene(&a->cuts, a->frame.index, measured)) {
        vivid_smoother_restart(a->smoother);
    }
    require(vivid_smoother_next(a->smoother, measured, &a->frame.metadata), "smoothing");
    require(vivid_frame_writer_put(a->writer, &a->frame), a->out->name);
    a->frame.index++;
}

static void analyze_clip(analysis *a, uint32_t threads)
{
    const pipeline steps = {
        .context = a,
        .slot_count = threads < PIPELINE_MAX_SLOTS ? threads : PIPELINE_MAX_SLOTS,
        .part_count = 1,
        .read = read_frame,
        .work = measure_frame,
        .write = write_frame,
    };
    for (uint32_t i = 0; i < steps.slot_count; i++) {
        set_up_slot(a, &a->slots[i]);
    }
    pipeline_run(&steps, steps.slot_count);
    for (uint32_t i = 0; i < steps.slot_count; i++) {
        free(a->slots[i].held.memory);
        free(a->slots[i].full_chroma.memory);
        free(a->slots[i].scratch);
    }
}

static void start_list(analysis *a, void *memory)
{
    vivid_frame_list list;
    vivid_frame_list_init(&list, sizeof list, VIVID_LIST_JSON);
    list.frame_rate_numerator = a->clip->header.rate_numerator;
    list.frame_rate_denominator = a->clip->header.rate_denominator;
    require(vivid_frame_writer_init(memory, vivid_frame_writer_size(), &list, &a->out->sink,
                                    &a->writer),
            a->out->name);
}

static int run(const arguments *args)
{
    const uint32_t threads = thread_count_from(args);
    const uint32_t window = (uint32_t)option_integer(args, "smooth", 1, VIVID_SMOOTHING_MAX_FRAMES,
                                                     VIVID_SMOOTHING_FRAMES);
    analysis a = {.frame = frame_from(args), .cuts = cuts_from(args)};
    a.clip = clip_open(args, VIVID_RANGE_UNKNOWN);
    a.crop = crop_from(args, &a.clip->header);
    a.frame.range = a.clip->header.range;
    a.out = output_from(args);
    void *smoother_memory = allocate(vivid_smoother_size());
    void *writer_memory = allocate(vivid_frame_writer_size());
    require(vivid_smoother_init(smoother_memory, vivid_smoother_size(), window, &a.smoother),
            "smoothing");
    start_list(&a, writer_memory);
    analyze_clip(&a, threads);
    clip_close(a.clip);
    if (a.cuts.passed < a.cuts.count) {
        warn("--cuts names frame %.0f, but the video has %lld frames", a.cuts.frames[a.cuts.passed],
             (long long)a.frame.index);
    }
    require(vivid_frame_writer_finish(a.writer), a.out->name);
    output_commit(a.out);
    free(a.cuts.frames);
    free(smoother_memory);
    free(writer_memory);
    return EXIT_DONE;
}

const command command_analyze = {
    .name = "analyze",
    .operands = "IN.y4m",
    .summary = "Measure the statistics of Y4M video, and write them as metadata JSON",
    .details = "The input is BT.2020; '-' is a pipe. Encoders measure in different ways, and ours\n"
               "is not known to conform.",
    .example = "vivid analyze clip.y4m --transfer pq --mastering 1000 -o clip.json",
    .least_operands = 1,
    .most_operands = 1,
    .options = {options, clip_options, output_options},
    .run = run,
};
