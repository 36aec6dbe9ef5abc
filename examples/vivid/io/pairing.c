#include "io/pairing.h"

#include <math.h>

/* Within this, two rates are often one: a coarse time scale rounds 29.97 to 30. */
#define RATE_TOLERANCE 0.005

const option pairing_options[] = {
    {"retime", 0, NULL, "pair the list with the frames by time, from its rate to the video's"},
    {"offset", 0, "N", "start at its entry N; for a negative N, leave that many frames without"},
    {0},
};

static double per_second(frame_rate rate)
{
    return rate.denominator ? (double)rate.numerator / rate.denominator : 0;
}

/* 23.976 means 24000/1001; taken as it is, it would be a whole entry behind at once. */
static frame_rate customary(frame_rate rate)
{
    const double whole = round(per_second(rate) * 1.001);
    const bool is_ntsc =
        whole > 0 && whole < 1000 && fabs(per_second(rate) * 1.001 / whole - 1) < 2e-4;
    return is_ntsc ? (frame_rate){(uint32_t)whole * 1000, 1001} : rate;
}

/* Later time stamps may show that it varies. */
static frame_rate rate_of_list(const pairing *p)
{
    const vivid_stream_facts *facts = vivid_frames_facts_of(p->file->reader);
    return facts && facts->is_rate_variable ? (frame_rate){0, 0} : p->list_rate;
}

bool pairing_read(pairing *p)
{
    p->list_has_ended = p->list_has_ended || !frames_next(p->file, &p->latest);
    return !p->list_has_ended;
}

void pairing_open(pairing *p, const arguments *args, frame_file *file)
{
    const int64_t offset = option_integer(args, "offset", -INT32_MAX, INT32_MAX, 0);
    *p = (pairing){.file = file,
                   .retimes = option_given(args, "retime"),
                   .is_shifted = offset != 0,
                   .bare_count = offset < 0 ? (uint64_t)-offset : 0,
                   .whole = offset > 0 ? (uint64_t)offset : 0,
                   .unit = 1,
                   .whole_step = 1};
    if ((p->retimes || p->is_shifted) && file->list->order != VIVID_ORDER_DISPLAY) {
        fail("%s is in decode order, and --retime and --offset count in display order: put it into "
             "its own video with vivid inject, and give that instead",
             file->name);
    }
    while (file->count <= p->whole && pairing_read(p)) {
    }
    if (p->list_has_ended && offset > 0) {
        fail("--offset %lld is beyond the end of %s, whose entries number %llu", (long long)offset,
             file->name, (unsigned long long)file->count);
    }
}

static void warn_of_rates(const pairing *p)
{
    warn("%s has %.5g frames a second and %s has %.5g, yet they are paired one to one; unless "
         "they are the same frames, give --retime to pair them by time",
         p->file->name, per_second(rate_of_list(p)), p->video_name, per_second(p->video_rate));
}

/* 0 if one is not stated. */
static double difference_of_rates(const pairing *p)
{
    const double list = per_second(rate_of_list(p)), video = per_second(p->video_rate);
    return list > 0 && video > 0 ? fabs(list / video - 1) : 0;
}

static void require_rate(const char *name, frame_rate rate, const char *cure)
{
    if (rate.numerator == 0 || rate.denominator == 0) {
        fail("--retime needs two constant rates, and that of %s is variable or not stated; %s",
             name, cure);
    }
}

static frame_rate required_rate_of_list(const pairing *p)
{
    const frame_rate rate = rate_of_list(p);
    require_rate(p->file->name, rate,
                 "if one rate is near enough, state it as \"frame_rate\" in the list's JSON");
    return rate;
}

/* Its first time stamps may give a rough rate, and there is no looking ahead. */
static void refuse_piped_container(const frame_file *file)
{
    if (frames_have_stamps(file) && file->in->source.length < 0) {
        fail("--retime needs the rate of all the time stamps of %s; give it as a file", file->name);
    }
}

void pairing_meet(pairing *p, const char *video_name, frame_rate video_rate)
{
    const vivid_frame_list settled = frames_settled_list(p->file);
    p->list_rate =
        customary((frame_rate){settled.frame_rate_numerator, settled.frame_rate_denominator});
    p->video_name = video_name;
    p->video_rate = customary(video_rate);
    if (p->retimes) {
        const frame_rate list = required_rate_of_list(p);
        refuse_piped_container(p->file);
        require_rate(video_name, p->video_rate, "measure its own list with vivid analyze");
        const uint64_t step = (uint64_t)list.numerator * p->video_rate.denominator;
        p->unit = (uint64_t)list.denominator * p->video_rate.numerator;
        p->whole_step = step / p->unit;
        p->part_step = step % p->unit;
    } else if (difference_of_rates(p) > RATE_TOLERANCE) {
        p->has_warned_of_rates = true;
        warn_of_rates(p);
    }
}

bool pairing_next(pairing *p, vivid_frame *entry)
{
    if (p->bare_count > 0) {
        p->bare_count--;
        *entry = (vivid_frame){.origin = VIVID_ORIGIN_NONE};
        return true;
    }
    while (p->file->count <= p->whole) {
        if (!pairing_read(p)) {
            return false;
        }
    }
    *entry = p->latest;
    if (p->retimes) {
        required_rate_of_list(p);
    }
    /* The entry from which it inherits may no longer come before it. */
    if ((p->retimes || p->is_shifted) && entry->origin == VIVID_ORIGIN_INHERITED) {
        entry->origin = VIVID_ORIGIN_CARRIED;
    }
    const bool carries = p->part >= p->unit - p->part_step;
    p->part = carries ? p->part - (p->unit - p->part_step) : p->part + p->part_step;
    p->whole += p->whole_step + carries;
    return true;
}

static bool explain_file(const char *name, const vivid_stream_facts *facts, bool starts_mid_gop)
{
    if (starts_mid_gop) {
        warn("%s starts in mid-GOP, where decoders differ in what they show, so every message may "
             "be on the wrong picture; cut it at a key frame, and use the cut for pictures and "
             "metadata: ffmpeg -i INPUT -map 0:v:0 -c copy -f hevc OUTPUT.hevc",
             name);
    }
    const bool hides = facts && facts->hidden_count > 0, varies = facts && facts->is_rate_variable;
    if (hides) {
        warn("the edit list of %s hides %llu pictures, which a copy of its bare stream has; take "
             "pictures and messages both from the MP4 file or both from that copy, or inject a "
             "list from vivid extract --order decode",
             name, (unsigned long long)facts->hidden_count);
    }
    if (varies) {
        warn("%s has a variable rate, and video made from it at a constant one repeats or drops "
             "frames; decode it with -fps_mode passthrough",
             name);
    }
    return starts_mid_gop || hides || varies;
}

bool pairing_explain(const pairing *p, const vivid_stream_facts *video)
{
    const bool has_two_rates = !p->retimes && difference_of_rates(p) > 0;
    if (has_two_rates && !p->has_warned_of_rates) {
        warn_of_rates(p);
    }
    const bool is_of_list = explain_file(p->file->name, vivid_frames_facts_of(p->file->reader),
                                         p->file->starts_mid_gop);
    return explain_file(p->video_name, video, false) || is_of_list || has_two_rates;
}
