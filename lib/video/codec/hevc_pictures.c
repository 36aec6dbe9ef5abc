/* From slices to coded pictures, each with its message (H.265 7.4.2.4). */
#include "core/base/finding.h"
#include "video/codec/hevc_state.h"

#include <string.h>

static void warn_of_undecodable(vivid_hevc *reader, uint64_t offset, const char *message)
{
    vivid_warn_at(&reader->listener, offset, "stream.undecodable_picture", message);
}

static void read_header(const hevc_parameter_sets *sets, hevc_picture *picture)
{
    const byte_span body = {picture->head, picture->head_size};
    picture->state = vivid_hevc_read_slice(sets, picture->nal, body, &picture->slice);
    if (picture->state != HEVC_SLICE_READ) {
        picture->slice = (hevc_slice){.is_output = false};
    }
}

/* A message lasts until the next of its kind, or until video of another format is joined on. */
static void apply_lasting(vivid_hevc *reader, hevc_picture *picture)
{
    lasting_messages *lasting = &reader->lasting;
    const hevc_sps *sps = &picture->slice.sps;
    if (picture->state == HEVC_SLICE_READ) {
        if (reader->lasting_sps.order_bits != 0 &&
            memcmp(sps, &reader->lasting_sps, sizeof *sps) != 0) {
            *lasting = (lasting_messages){0, 0};
        }
        reader->lasting_sps = *sps;
    }
    if (reader->stated.mastering_nits != 0) {
        lasting->mastering_nits = reader->stated.mastering_nits;
    }
    if (reader->stated.preferred_transfer != VIVID_TRANSFER_UNKNOWN) {
        lasting->preferred_transfer = reader->stated.preferred_transfer;
    }
    reader->stated = (lasting_messages){0, 0};
    picture->lasting = *lasting;
}

static void warn_if_unread(vivid_hevc *reader, const hevc_picture *picture)
{
    if (picture->state != HEVC_SLICE_READ) {
        warn_of_undecodable(reader, picture->offset,
                            picture->state == HEVC_SLICE_LACKS_SETS
                                ? "a picture lacks its parameter sets, and is not a frame"
                                : "a picture's slice header is damaged, and it is not a frame");
    }
}

/* The pictures before the first parameter sets are read with those sets, and are taken to be of the
 * same video as the picture that brought them. */
void vivid_hevc_stop_waiting(vivid_hevc *reader)
{
    hevc_queue *queue = &reader->queue;
    for (size_t i = 0; queue->awaits_sets && i < queue->count; i++) {
        hevc_picture *picture = hevc_queue_at(queue, i);
        read_header(&reader->sets, picture);
        picture->lasting = reader->lasting;
        warn_if_unread(reader, picture);
        reader->has_news = true;
    }
    queue->awaits_sets = false;
}

static bool waiting_is_over(hevc_queue *queue, const hevc_picture *last)
{
    return last->state == HEVC_SLICE_READ || queue->count == HEVC_QUEUE_CAPACITY ||
           last->offset - hevc_queue_at(queue, 0)->offset > HEVC_LOOKAHEAD_BYTES;
}

void vivid_hevc_close_picture(vivid_hevc *reader)
{
    hevc_picture *picture = hevc_open_picture(reader);
    if (!picture) {
        return;
    }
    if (picture->message.origin != VIVID_ORIGIN_NONE) {
        reader->last = picture->message;
    } else if (reader->last.origin == VIVID_ORIGIN_CARRIED) {
        picture->message = reader->last;
        picture->message.origin = VIVID_ORIGIN_INHERITED;
    }
    reader->queue.last_is_open = false;
    reader->has_news = true;
}

static hevc_picture *add_picture(vivid_hevc *reader)
{
    hevc_queue *queue = &reader->queue;
    if (queue->count == HEVC_QUEUE_CAPACITY) { /* slices came where a demuxer expected none */
        hevc_queue_pop(queue);
    }
    hevc_picture *picture = hevc_queue_at(queue, queue->count++);
    const byte_span body = hevc_body_of(&reader->unit);
    *picture = (hevc_picture){
        .decode_index = (int64_t)reader->facts.picture_count++,
        .offset = reader->unit.offset,
        .nal = hevc_nal_of(reader->unit.head),
        .head_size = (uint8_t)body.size,
        .follows_end = reader->follows_end,
        .is_hidden = reader->is_hidden,
    };
    memcpy(picture->head, body.bytes, body.size);
    queue->last_is_open = true;
    reader->follows_end = false;
    return picture;
}

static void start_picture(vivid_hevc *reader)
{
    vivid_hevc_close_picture(reader);
    hevc_picture *picture = add_picture(reader);
    read_header(&reader->sets, picture);
    apply_lasting(reader, picture);
    vivid_hevc_place_pending(reader, picture);
    if (!reader->queue.awaits_sets) {
        warn_if_unread(reader, picture);
    } else if (waiting_is_over(&reader->queue, picture)) {
        vivid_hevc_stop_waiting(reader);
    }
}

/* What cannot be read is given the benefit of the doubt. */
static bool continues(const vivid_hevc *reader, const hevc_picture *picture)
{
    const hevc_nal nal = hevc_nal_of(reader->unit.head);
    hevc_slice slice;
    if (nal.type != picture->nal.type) {
        return false;
    }
    return picture->state != HEVC_SLICE_READ ||
           vivid_hevc_read_slice(&reader->sets, nal, hevc_body_of(&reader->unit), &slice) !=
               HEVC_SLICE_READ ||
           slice.is_dependent || slice.order_lsb == picture->slice.order_lsb;
}

/* A prefix message may stand between two slices of its picture. */
static void continue_picture(vivid_hevc *reader)
{
    const hevc_picture *picture = hevc_open_picture(reader);
    if (picture && !continues(reader, picture)) {
        vivid_hevc_close_picture(reader);
    }
    if (!hevc_open_picture(reader)) {
        warn_of_undecodable(
            reader, reader->unit.offset,
            "a slice is of a picture that lacks its first slice and is not a frame");
    }
    vivid_hevc_place_pending(reader, hevc_open_picture(reader));
}

void vivid_hevc_take_slice(vivid_hevc *reader)
{
    if (hevc_starts_picture(reader->unit.head, reader->unit.size)) {
        start_picture(reader);
    } else {
        continue_picture(reader);
    }
}

void vivid_hevc_end_access_unit(vivid_hevc *reader)
{
    vivid_hevc_place_pending(reader, NULL);
    vivid_hevc_close_picture(reader);
}

void vivid_hevc_set_hidden(vivid_hevc *reader, bool hidden)
{
    reader->is_hidden = hidden;
}
