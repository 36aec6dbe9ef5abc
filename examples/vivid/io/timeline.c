#include "io/timeline.h"

#include <stdlib.h>

enum {
    H273_BT2020 = 9 /* its primaries, and its matrix of non-constant luminance */
};

static void take_transfer(timeline *t)
{
    t->transfer = transfer_from(t->args, t->stated.transfer);
    if (t->transfer == VIVID_TRANSFER_UNKNOWN) {
        fail_usage(t->args, "nothing states whether the video is PQ or HLG, and Y4M cannot: "
                            "give --transfer pq or --transfer hlg");
    }
    if (t->transfer == VIVID_TRANSFER_OTHER) {
        fail("%s, frame %llu: the stated transfer is neither PQ nor HLG; if that is a mistake, "
             "give --transfer",
             option_text(t->args, "metadata"), (unsigned long long)t->count);
    }
}

static void solve(timeline *t)
{
    t->curve = curve_from(t->args, &t->stated);
    t->changes++;
    warn_of_flags(t->curve.flags & ~t->warned_flags);
    t->warned_flags |= t->curve.flags;
}

static bool is_other_than_bt2020(uint32_t code)
{
    return code != H273_BT2020 && code != VIVID_COLOR_UNSPECIFIED;
}

static void warn_of_colours(const frame_file *file)
{
    const vivid_stream_facts *facts = vivid_frames_facts_of(file->reader);
    if (facts && (is_other_than_bt2020(facts->color_primaries) ||
                  is_other_than_bt2020(facts->matrix_coefficients))) {
        warn("%s states primaries %u and matrix %u (ITU-T H.273), but the video is mapped as "
             "BT.2020, which is 9 and 9",
             file->name, (unsigned)facts->color_primaries, (unsigned)facts->matrix_coefficients);
    }
}

/* What a frame leaves unstated stays as it was. */
static void take_statements(timeline *t, const vivid_frame *frame)
{
    if (frame_has_metadata(frame)) {
        t->stated.metadata = frame->metadata;
    }
    if (frame->transfer != VIVID_TRANSFER_UNKNOWN) {
        t->stated.transfer = frame->transfer;
    }
    if (frame->mastering_nits > 0) {
        t->stated.mastering_nits = frame->mastering_nits;
    }
}

static void read_to_first_message(timeline *t)
{
    pairing *p = &t->pairing;
    const vivid_frame *frame = &p->latest;
    do {
        take_statements(t, frame);
        t->range = frame->range == VIVID_RANGE_UNKNOWN ? t->range : frame->range;
    } while (!frame_has_metadata(frame) && pairing_read(p));
    if (!frame_has_metadata(frame)) {
        frames_require_metadata(t->file);
        fail_negative("%s has no HDR Vivid from --offset on", t->file->name);
    }
    if (t->file->count > p->whole + 1) {
        warn("%s has its first message at frame %llu; the frames before it use that message",
             t->file->name, (unsigned long long)t->file->count - 1);
    }
    if (p->bare_count > 0) {
        note("the frames that --offset leaves without an entry use the first message");
    }
    warn_of_colours(t->file);
}

timeline *timeline_open(const arguments *args)
{
    timeline *t = allocate(sizeof *t);
    t->args = args;
    if (has_metadata_option(args) && option_given(args, "metadata") &&
        !option_given(args, "frame")) {
        t->file = frames_open_displayed(option_text(args, "metadata"));
        pairing_open(&t->pairing, args, t->file);
        read_to_first_message(t);
    } else {
        refuse_options(args, PAIRING_OPTION_NAMES, "to one message for all frames");
        t->stated = metadata_from(args);
    }
    take_transfer(t);
    solve(t);
    return t;
}

static void take_frame(timeline *t, const vivid_frame *frame)
{
    if (!frame_has_metadata(frame) && !t->has_warned_of_gap) {
        t->has_warned_of_gap = true;
        warn("%s, frame %llu: there is no usable message; such frames keep the one before",
             t->file->name, (unsigned long long)t->count);
    }
    const chosen_metadata before = t->stated;
    take_statements(t, frame);
    if (t->stated.transfer != before.transfer) {
        take_transfer(t);
    }
    if (t->stated.transfer != before.transfer ||
        t->stated.mastering_nits != before.mastering_nits ||
        !vivid_metadata_equal(&t->stated.metadata, &before.metadata)) {
        solve(t);
    }
}

void timeline_meet(timeline *t, const char *name, frame_rate rate)
{
    if (t->file) {
        pairing_meet(&t->pairing, name, rate);
    }
}

void timeline_advance(timeline *t)
{
    if (t->file) {
        const bool is_bare = t->pairing.bare_count > 0;
        vivid_frame frame;
        t->is_list_short = !pairing_next(&t->pairing, &frame);
        if (!t->is_list_short && !is_bare) {
            take_frame(t, &frame);
        }
    }
    t->count++;
}

static void warn_of_pairing(timeline *t)
{
    vivid_frame frame;
    const bool do_lengths_differ = t->is_list_short || pairing_next(&t->pairing, &frame);
    t->file->shows_progress = true;
    while (pairing_read(&t->pairing)) {
    }
    const vivid_stream_facts *facts = vivid_frames_facts_of(t->file->reader);
    if (do_lengths_differ) {
        const bool may_repeat = !pairing_explain(&t->pairing, NULL) && t->is_list_short;
        warn("the lengths differ: the video has %llu frame%s and %s has %llu; %s%s",
             (unsigned long long)t->count, t->count == 1 ? "" : "s", t->file->name,
             (unsigned long long)t->file->count,
             t->is_list_short ? "the last message was used for the rest"
                              : "the rest of the metadata was not used",
             may_repeat ? " (FFmpeg may repeat frames without -fps_mode passthrough)" : "");
    } else if (facts && facts->is_rate_variable) {
        warn("%s has a variable rate, which Y4M cannot carry, so the output will drift from its "
             "sound; to put the times back, list them with: ffmpeg -i INPUT -map 0:v:0 -fps_mode "
             "passthrough -enc_time_base 1:1000 -f mkvtimestamp_v2 times.txt, and after encoding "
             "use: mkvmerge --timestamps 0:times.txt ENCODED -o OUTPUT.mkv",
             t->file->name);
    }
}

void timeline_close(timeline *t)
{
    if (t->file) {
        warn_of_pairing(t);
        frames_close(t->file);
    }
    free(t);
}
