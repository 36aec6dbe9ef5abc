#include "io/frames.h"
#include "options/options.h"
#include "platform/platform.h"

#include <stdlib.h>

#define FORMS "json|bin|hex" /* in the order of VIVID_LIST_*, from JSON on */

static const option options[] = {
    {"format", 0, "NAME", "json (default), hex, or bin for hdrvivid_tool"},
    {"order", 0, "NAME", "display (default), or decode: every coded picture, as in a .bin"},
    {0},
};

/* Frames without metadata that are alike. Those before the first message are held back, so that a
 * file with none at all leaves no output. */
typedef struct bare_run {
    uint64_t count;
    double mastering_nits;
    uint32_t transfer, range;
} bare_run;

typedef struct bare_runs {
    bare_run *runs;
    size_t count, capacity;
} bare_runs;

static void hold_back(bare_runs *held, const vivid_frame *frame)
{
    bare_run *last = held->count ? &held->runs[held->count - 1] : NULL;
    if (last && last->mastering_nits == frame->mastering_nits &&
        last->transfer == frame->transfer && last->range == frame->range) {
        last->count++;
        return;
    }
    if (held->count == held->capacity) {
        held->capacity = 2 * held->capacity + 1;
        bare_run *grown = realloc(held->runs, held->capacity * sizeof *grown);
        if (!grown) {
            fail("out of memory");
        }
        held->runs = grown;
    }
    held->runs[held->count++] = (bare_run){1, frame->mastering_nits, frame->transfer, frame->range};
}

static void put(vivid_frame_writer *writer, const vivid_frame *frame, const output *out)
{
    const vivid_status status = vivid_frame_writer_put(writer, frame);
    if (status == VIVID_ERROR_UNSUPPORTED) {
        fail("a .bin cannot hold the messages of AVS video; use --format json or hex");
    }
    require(status, out->name);
}

static void release(const bare_runs *held, vivid_frame_writer *writer, const output *out)
{
    for (size_t i = 0; i < held->count; i++) {
        const bare_run *bare = &held->runs[i];
        const vivid_frame frame = {.mastering_nits = bare->mastering_nits,
                                   .transfer = bare->transfer,
                                   .range = bare->range};
        for (uint64_t n = 0; n < bare->count; n++) {
            put(writer, &frame, out);
        }
    }
}

/* A .bin has no place for an inherited frame's fields, so a change to them would be lost. `last`
 * is the latest frame with a message. */
static void check_inheritance(const frame_file *file, const vivid_frame *frame, vivid_frame *last)
{
    if (frame->message_size > 0) {
        *last = *frame;
    } else if (frame->origin == VIVID_ORIGIN_INHERITED &&
               !(frame_has_metadata(last) &&
                 vivid_metadata_equal(&last->metadata, &frame->metadata))) {
        warn(
            "%s, entry %lld: its origin is \"inherited\", so the .bin leaves out its fields, which "
            "are not the last message's; to keep them, make its origin \"carried\"",
            file->name, (long long)frame->index);
        *last = *frame; /* once for a run */
    }
}

static uint32_t form_from(const arguments *args)
{
    const int32_t implied = output_ending(args, FORMS);
    return VIVID_LIST_JSON +
           option_choice(args, "format", FORMS, implied < 0 ? 0 : (uint32_t)implied);
}

static frame_file *open_in_order(const arguments *args, uint32_t form)
{
    const bool is_bin = form == VIVID_LIST_BIN;
    const uint32_t order = option_choice(args, "order", "display|decode", is_bin);
    if (is_bin && order != VIVID_ORDER_DECODE) {
        fail_usage(args, "a .bin is always in decode order");
    }
    frame_file *file = frames_open(args->operands[0], order, NULL);
    const char *given = file->list->order == VIVID_ORDER_DECODE ? "decode" : "display";
    if (file->list->order != order && (is_bin || option_given(args, "order"))) {
        fail("%s is in %s order, which only its HEVC video can change: put it there with vivid "
             "inject, and extract from that stream",
             file->name, given);
    }
    if (file->list->order != order) {
        note("%s is in %s order, and so is the output", file->name, given);
    }
    file->shows_progress = true;
    return file;
}

/* A list has only the frames and one rate, so it cannot say these things itself. */
static void warn_of_pairing(const frame_file *file, const vivid_frame_list *written)
{
    const vivid_stream_facts *facts = vivid_frames_facts_of(file->reader);
    if (!facts || file->list->order != VIVID_ORDER_DISPLAY) {
        return;
    }
    if (facts->hidden_count > 0) {
        warn("the edit list of %s hides %llu pictures, which are left out; this list fits the MP4 "
             "file itself, and for its bare stream, which has them, give --order decode",
             file->name, (unsigned long long)facts->hidden_count);
    }
    if (facts->is_rate_variable) {
        warn("%s has a variable rate, and the list has no times: it fits only video with the same "
             "frames, as from -fps_mode passthrough, and is not for --retime",
             file->name);
    } else if (written->form == VIVID_LIST_JSON && frames_have_stamps(file) &&
               (written->frame_rate_numerator != facts->frame_rate_numerator ||
                written->frame_rate_denominator != facts->frame_rate_denominator)) {
        warn("the list's \"frame_rate\" is from the first time stamps of %s; all of them give "
             "%u/%u, so put that in its place",
             file->name, (unsigned)facts->frame_rate_numerator,
             (unsigned)facts->frame_rate_denominator);
    }
}

static int run(const arguments *args)
{
    const uint32_t form = form_from(args);
    frame_file *file = open_in_order(args, form);
    output *out = output_from(args);
    if (form == VIVID_LIST_BIN && platform_is_terminal(out->file)) {
        fail_usage(args, "a .bin is not for a terminal; give -o");
    }
    static char buffer[1 << 16]; /* stdio's own would cost a system call for every few entries */
    setvbuf(out->file, buffer, _IOFBF, sizeof buffer);
    bare_runs held = {NULL, 0, 0};
    vivid_frame frame = {0};
    while (frames_next(file, &frame) && frame.origin == VIVID_ORIGIN_NONE) {
        hold_back(&held, &frame);
    }
    if (file->undecoded == 0) {
        frames_require_metadata(file);
    }
    vivid_frame_list list = form == VIVID_LIST_JSON ? frames_settled_list(file) : *file->list;
    list.form = form;
    void *memory = allocate(vivid_frame_writer_size());
    vivid_frame_writer *writer = NULL;
    require(vivid_frame_writer_init(memory, vivid_frame_writer_size(), &list, &out->sink, &writer),
            out->name);
    release(&held, writer, out);
    vivid_frame last = {0};
    do {
        if (form == VIVID_LIST_BIN) {
            check_inheritance(file, &frame, &last);
        }
        put(writer, &frame, out);
    } while (frames_next(file, &frame));
    require(vivid_frame_writer_finish(writer), out->name);
    warn_of_pairing(file, &list);
    output_commit(out);
    free(memory);
    free(held.runs);
    frames_close(file);
    return EXIT_DONE;
}

const command command_extract = {
    .name = "extract",
    .operands = "FILE",
    .summary = "Write out every frame's metadata",
    .details =
        "FILE is HEVC (bare, or in MP4, MOV, Matroska or MPEG-TS), metadata JSON or a .bin.\n"
        "With hex, a line is a frame's message as carried, or - if it has none.\n"
        "Exits with 1, and writes nothing, if there is no HDR Vivid.",
    .example = "vivid extract film.hevc -o film.json",
    .least_operands = 1,
    .most_operands = 1,
    .options = {options, output_options},
    .run = run,
};
