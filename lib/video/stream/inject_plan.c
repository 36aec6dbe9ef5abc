#include "video/stream/inject_plan.h"

#include "core/base/finding.h"
#include "video/bytestream/frame_message.h"
#include "video/bytestream/phrase.h"
#include "video/codec/hevc.h"

#include <math.h>

#define MASTERING_STEP_NITS 0.0001

static void tell(const inject_plan *plan, uint32_t severity, int64_t frame, const char *code,
                 const char *message)
{
    vivid_finding finding = vivid_finding_of(severity, code, "", message);
    finding.frame = frame;
    vivid_notify(plan->listener, &finding);
}

vivid_status vivid_plan_set_entry(inject_plan *plan, const vivid_frame *frame)
{
    if (!vivid_frame_is_sound(frame) || vivid_frame_would_be_misread(frame)) {
        tell(plan, VIVID_SEVERITY_ERROR, (int64_t)plan->entry_count, "inject.bad_message",
             "the metadata for this frame is out of range, or is in a form that HEVC does not "
             "carry");
        return VIVID_ERROR_ARGUMENT;
    }
    plan->entry = *frame;
    plan->entry.index = (int64_t)plan->entry_count++;
    vivid_frame_settle_message(&plan->entry);
    return VIVID_OK;
}

/* Once the list has ended, its last entry stays. */
static vivid_status next_entry(inject_plan *plan)
{
    if (!plan->frames.next || plan->list_has_ended || plan->is_entry_early) {
        plan->is_entry_early = false;
        return VIVID_OK;
    }
    vivid_frame frame = {0};
    const vivid_status status = plan->frames.next(plan->frames.context, &frame);
    if (status != VIVID_END) {
        return status < 0 ? status : vivid_plan_set_entry(plan, &frame);
    }
    plan->list_has_ended = true;
    if (plan->entry.origin == VIVID_ORIGIN_INHERITED) { /* padding claims nothing */
        plan->entry.origin = VIVID_ORIGIN_NONE;
    }
    if (plan->entry_count == 0) {
        tell(plan, VIVID_SEVERITY_ERROR, VIVID_NOWHERE, "inject.empty_list",
             "the list of metadata has no frames");
        return VIVID_ERROR_NOT_FOUND;
    }
    return VIVID_OK;
}

vivid_status vivid_plan_lead_in(inject_plan *plan)
{
    const vivid_status status = next_entry(plan);
    plan->is_entry_early = true;
    plan->current = plan->entry;
    if (plan->current.origin == VIVID_ORIGIN_INHERITED) {
        plan->current.origin = VIVID_ORIGIN_CARRIED;
        vivid_frame_settle_message(&plan->current);
    }
    return status;
}

/* The name of something that the entry states and the picture does not, or NULL. An absent
 * mastering message has a warning of its own, and an absent range means narrow (H.265 E.3.1). */
static const char *contradiction(const vivid_frame *entry, const vivid_frame *picture)
{
    if (entry->transfer && entry->transfer != picture->transfer) {
        return "transfer";
    }
    if (entry->range && entry->range != (picture->range ? picture->range : VIVID_RANGE_NARROW)) {
        return "range";
    }
    const bool are_stated = entry->mastering_nits > 0 && picture->mastering_nits > 0;
    return are_stated && fabs(entry->mastering_nits - picture->mastering_nits) > MASTERING_STEP_NITS
               ? "mastering_nits"
               : NULL;
}

static void compare_with_video(inject_plan *plan, const vivid_frame *picture)
{
    const char *name = plan->has_warned_of_video ? NULL : contradiction(&plan->entry, picture);
    if (name) {
        phrase text = {0};
        vivid_phrase_add(&text, "the list states a \"");
        vivid_phrase_add(&text, name);
        vivid_phrase_add(&text, "\" that the video does not; only messages are put in, and the "
                                "video keeps what its encoder gave it");
        tell(plan, VIVID_SEVERITY_WARNING, picture->index, "inject.different_video", text.text);
        plan->has_warned_of_video = true;
    }
}

static vivid_status assign(inject_plan *plan, const vivid_frame *picture)
{
    const uint64_t index = (uint64_t)picture->decode_index;
    if (index - plan->next_picture >= PLAN_CAPACITY) {
        return vivid_fail_at(plan->listener, VIVID_ERROR_LIMIT, (uint64_t)picture->offset,
                             "inject.limit",
                             "a picture still waits to be shown after the limit of 1024 others");
    }
    const bool is_shown = picture->index != VIVID_NOWHERE;
    const vivid_status status = is_shown ? next_entry(plan) : VIVID_OK;
    plan->slots[index % PLAN_CAPACITY] = (plan_slot){true, is_shown, plan->entry};
    plan->frame_count += is_shown;
    if (is_shown && status == VIVID_OK) {
        compare_with_video(plan, picture);
    }
    return status;
}

/* VIVID_END once every picture has been given. */
static vivid_status next_picture(inject_plan *plan, vivid_frame *picture)
{
    byte_span *rest = &plan->cursor.rest;
    if (plan->container) {
        return vivid_stream_next(plan->container, picture);
    }
    while (vivid_hevc_next_picture(plan->reader, picture) == VIVID_END) {
        if (plan->video_has_ended) {
            return VIVID_END;
        }
        const vivid_status status =
            rest->size > 0 ? VIVID_OK : vivid_backlog_advance(plan->input, &plan->cursor);
        if (status < 0) {
            return status;
        }
        plan->video_has_ended = status == VIVID_END;
        size_t used = 0;
        vivid_hevc_feed(plan->reader, rest->bytes, rest->size, &used);
        span_skip(rest, used);
        if (plan->video_has_ended) {
            vivid_hevc_finish(plan->reader);
        }
    }
    return VIVID_OK;
}

static vivid_status fail_as_changed(const inject_plan *plan, uint64_t offset)
{
    return vivid_fail_at(plan->listener, VIVID_ERROR_IO, offset, "inject.unreadable",
                         "the input changed while it was read");
}

/* Inheritance goes by decode order, so only here is it known whether an entry's fields hold. */
static void follow_entry(inject_plan *plan, const vivid_frame *entry)
{
    plan->current = *entry;
    if (entry->message_size > 0) {
        plan->inherited = *entry;
    } else if (entry->origin == VIVID_ORIGIN_INHERITED &&
               !(has_metadata(&plan->inherited) &&
                 same_metadata(&plan->inherited.metadata, &entry->metadata))) {
        tell(
            plan, VIVID_SEVERITY_WARNING, entry->index, "inject.not_inherited",
            "the entry's origin is \"inherited\", so the frame gets no message, but its fields are "
            "not those that it will inherit; to put them in, make its origin \"carried\"");
    }
}

vivid_status vivid_plan_next(inject_plan *plan, uint64_t offset, byte_span *message)
{
    plan_slot *slot = &plan->slots[plan->next_picture % PLAN_CAPACITY];
    while (!slot->is_known) {
        vivid_frame picture;
        vivid_status status = next_picture(plan, &picture);
        if (status == VIVID_OK) {
            status = assign(plan, &picture);
        }
        if (status != VIVID_OK) {
            return status < 0 ? status : fail_as_changed(plan, offset);
        }
    }
    if (slot->is_shown) {
        follow_entry(plan, &slot->entry);
    } else if (plan->current.message_size > 0) {
        plan->inherited = plan->current;
    }
    slot->is_known = false;
    plan->next_picture++;
    *message = (byte_span){plan->current.message, plan->current.message_size};
    return VIVID_OK;
}

static void warn_of_length(const inject_plan *plan, bool is_short)
{
    phrase text = {0};
    vivid_phrase_add(&text, is_short ? "the list of metadata is shorter than the video, whose "
                                     : "the list of metadata is longer than the video, whose ");
    vivid_phrase_add(&text, "frames number ");
    vivid_phrase_add_number(&text, plan->frame_count);
    vivid_phrase_add(&text, is_short ? "; from here on it is padded with its last entry"
                                     : "; from here on it is cut");
    tell(plan, VIVID_SEVERITY_WARNING, (int64_t)(is_short ? plan->entry_count : plan->frame_count),
         is_short ? "inject.short_list" : "inject.long_list", text.text);
}

static vivid_status compare_lengths(inject_plan *plan)
{
    const vivid_status status = next_entry(plan);
    if (status == VIVID_OK && plan->frames.next && plan->entry_count != plan->frame_count) {
        warn_of_length(plan, plan->entry_count < plan->frame_count);
    }
    return status;
}

vivid_status vivid_plan_finish(inject_plan *plan)
{
    vivid_frame picture;
    const vivid_status status = next_picture(plan, &picture);
    const vivid_stream_facts *facts = vivid_hevc_facts_of(plan->reader);
    if (status < 0) {
        return status;
    }
    if (facts->picture_count != plan->next_picture) {
        return fail_as_changed(plan, plan->cursor.offset);
    }
    if (facts->picture_count == 0) {
        tell(plan, VIVID_SEVERITY_WARNING, VIVID_NOWHERE, "inject.no_pictures",
             "the stream has no picture to put a message on");
    } else if (plan->frame_count == 0) {
        tell(plan, VIVID_SEVERITY_ERROR, VIVID_NOWHERE, "inject.no_frames",
             "none of the stream's pictures can be shown, so it has no display order");
        return VIVID_ERROR_MALFORMED;
    } else if (!facts->has_mastering_message && !plan->container) {
        tell(plan, VIVID_SEVERITY_WARNING, VIVID_NOWHERE, "inject.no_mastering",
             "the stream has no mastering display message, without which MediaInfo does not name "
             "HDR Vivid; x265 writes one with --master-display");
    }
    return compare_lengths(plan);
}
