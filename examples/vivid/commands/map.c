#include "io/clip.h"
#include "io/pipeline.h"
#include "io/timeline.h"
#include "platform/hints.h"
#include "platform/platform.h"

#include <stdlib.h>
#include <vivid/mapper.h>

enum {
    MAX_SLOTS = 3, /* one frame being read, one being mapped and one being written */
    BAND_PIXELS = 1 << 17
};

static const option options[] = {
    {"metadata", 'j', "FILE", "each frame's metadata: a stream, or metadata JSON"},
    {"frame", 0, "N", "use the message of this frame of that file for the whole clip"},
    {"bits", 0, "N", "the output's bits: 8, 10 or 12 (default: the input's; for SDR up to 10)"},
    {"kernel", 0, "NAME", "auto (default), c, avx2, avx512 or neon"},
    {0},
};

typedef struct frame_slot {
    held_picture source, mapped; /* `mapped` has no memory of its own if it is mapped in place */
    vivid_mapper *mapper;
    void *mapper_memory;
    uint64_t prepared_changes; /* the timeline's, when the mapper was prepared */
} frame_slot;

typedef struct mapping {
    clip *clip;
    timeline *timeline;
    output *out;
    vivid_y4m_header header; /* of the output */
    bool has_started;
    uint32_t band_rows;
    frame_slot slots[MAX_SLOTS];
} mapping;

static bool read_frame(void *context, uint32_t index)
{
    mapping *m = context;
    frame_slot *slot = &m->slots[index];
    const timeline *t = m->timeline;
    if (!clip_read(m->clip, &slot->source.picture)) {
        return false;
    }
    timeline_advance(m->timeline);
    if (slot->prepared_changes != t->changes) {
        slot->prepared_changes = t->changes;
        slot->source.picture.transfer = t->transfer;
        require(vivid_mapper_prepare(slot->mapper, &t->curve, t->transfer), "the mapper");
    }
    return true;
}

static void map_band(void *context, uint32_t index, uint32_t band)
{
    const mapping *m = context;
    const frame_slot *slot = &m->slots[index];
    const uint32_t first = band * m->band_rows;
    const uint32_t left = m->header.height - first;
    require(vivid_mapper_map(slot->mapper, &slot->source.picture, first,
                             left < m->band_rows ? left : m->band_rows, &slot->mapped.picture),
            "the mapper");
}

static void write_frame(void *context, uint32_t index)
{
    mapping *m = context;
    if (!m->has_started) {
        m->has_started = true;
        require(vivid_y4m_write_header(&m->header, &m->out->sink), m->out->name);
    }
    require(vivid_y4m_write_frame(&m->slots[index].mapped.picture, &m->out->sink), m->out->name);
}

static uint32_t kernel_from(const arguments *args)
{
    const char *name = option_text(args, "kernel");
    uint32_t kernel = VIVID_KERNEL_AUTO;
    if (name && vivid_kernel_find(name, &kernel) != VIVID_OK) {
        fail_usage(args, "--kernel must be auto, c, avx2, avx512 or neon, not '%s'", name);
    }
    return kernel;
}

static uint32_t output_bits_from(const arguments *args, uint32_t input_bits)
{
    if (option_given(args, "bits")) {
        return 8 + 2 * option_choice(args, "bits", "8|10|12", 0);
    }
    return option_given(args, "sdr") && input_bits > 10 ? 10 : input_bits;
}

static held_picture frame_for(const vivid_y4m_header *header)
{
    const held_picture held = picture_for(header);
    prefer_large_pages(held.picture.planes[0], vivid_picture_bytes(&held.picture));
    return held;
}

static void set_up_slot(const mapping *m, uint32_t kernel, frame_slot *slot)
{
    slot->mapper_memory = allocate(vivid_mapper_size());
    if (vivid_mapper_init(slot->mapper_memory, vivid_mapper_size(), kernel, &slot->mapper) !=
        VIVID_OK) {
        fail("this build or this CPU has no %s kernel", vivid_kernel_name(kernel));
    }
    slot->source = frame_for(&m->clip->header);
    slot->mapped = m->header.bits == m->clip->header.bits
                       ? (held_picture){slot->source.picture, NULL}
                       : frame_for(&m->header);
}

static void map_clip(mapping *m, uint32_t kernel, uint32_t threads)
{
    m->band_rows = BAND_PIXELS / m->header.width & ~1U;
    const pipeline steps = {
        .context = m,
        .slot_count = threads < MAX_SLOTS ? threads : MAX_SLOTS,
        .part_count = (m->header.height + m->band_rows - 1) / m->band_rows,
        .read = read_frame,
        .work = map_band,
        .write = write_frame,
    };
    for (uint32_t i = 0; i < steps.slot_count; i++) {
        set_up_slot(m, kernel, &m->slots[i]);
    }
    pipeline_run(&steps, threads);
    for (uint32_t i = 0; i < steps.slot_count; i++) {
        free(m->slots[i].source.memory);
        free(m->slots[i].mapped.memory);
        free(m->slots[i].mapper_memory);
    }
}

static int run(const arguments *args)
{
    const uint32_t threads = thread_count_from(args);
    const uint32_t kernel = kernel_from(args);
    mapping m = {.timeline = timeline_open(args)};
    m.clip = clip_open(args, m.timeline->range);
    if (m.clip->header.bits == 8) {
        warn(
            "%s has 8 bits, and HDR video has 10 or more: it may be SDR, or have lost its low bits",
            m.clip->in->name);
    }
    m.header = m.clip->header;
    timeline_meet(m.timeline, m.clip->in->name,
                  (frame_rate){m.header.rate_numerator, m.header.rate_denominator});
    m.header.bits = output_bits_from(args, m.header.bits);
    m.out = output_from(args);
    if (platform_is_terminal(m.out->file)) {
        fail_usage(args, "video cannot go to a terminal: give -o, or pipe it to a program");
    }
    prefer_large_pipe(m.clip->in->file);
    prefer_large_pipe(m.out->file);
    map_clip(&m, kernel, threads);
    clip_close(m.clip);
    timeline_close(m.timeline);
    output_commit(m.out);
    return EXIT_DONE;
}

const command command_map = {
    .name = "map",
    .operands = "IN.y4m",
    .summary = "Tone-map Y4M video for a display, to PQ or to SDR",
    .details = "The input is BT.2020 PQ or HLG; '-' is a pipe. The output is BT.2020 PQ, or with\n"
               "--sdr BT.709. Y4M states neither, so tell the next program.",
    .example = "ffmpeg -i in.mp4 -fps_mode passthrough -strict -1 -f yuv4mpegpipe - |\n"
               "    vivid map - --metadata in.mp4 --sdr -o out.y4m",
    .least_operands = 1,
    .most_operands = 1,
    .options = {display_options, message_options, options, pairing_options, standard_options,
                transfer_options, clip_options, output_options},
    .run = run,
};
