/* The HEVC reader's start, and the frames that it hands out. */
#include "video/bytestream/frame_message.h"
#include "video/codec/hevc_state.h"

#include <string.h>

size_t vivid_hevc_size(void)
{
    return sizeof(vivid_hevc);
}

vivid_status vivid_hevc_init(void *memory, size_t size, uint32_t order,
                             const vivid_listener *listener, vivid_hevc **reader)
{
    if (!memory || order > VIVID_ORDER_DECODE) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (size < sizeof(vivid_hevc)) {
        return VIVID_ERROR_SPACE;
    }
    vivid_hevc *r = memset(memory, 0, sizeof *r);
    r->listener = listener ? *listener : (vivid_listener){NULL, NULL};
    r->frame_order = order;
    r->facts = vivid_no_facts();
    r->facts.codec = VIVID_CODEC_HEVC;
    r->queue.awaits_sets = true;
    *reader = r;
    return VIVID_OK;
}

const vivid_stream_facts *vivid_hevc_facts_of(const vivid_hevc *reader)
{
    return &reader->facts;
}

static vivid_frame frame_of(const hevc_picture *picture, int64_t index)
{
    const held_message *message = &picture->message;
    const hevc_sps *sps = &picture->slice.sps;
    const uint32_t preferred = picture->lasting.preferred_transfer;
    vivid_frame frame = {
        .index = index,
        .decode_index = picture->decode_index,
        .offset = (int64_t)picture->offset,
        .mastering_nits = picture->lasting.mastering_nits,
        .origin = message->origin,
        .transfer = preferred ? preferred : vivid_transfer_of_code(sps->transfer_characteristics),
        .range = sps->range,
    };
    if (has_metadata(&frame)) {
        vivid_metadata_parse(message->bytes, message->size, &frame.metadata);
    }
    if (frame.origin == VIVID_ORIGIN_CARRIED || frame.origin == VIVID_ORIGIN_UNDECODED) {
        frame.offset = (int64_t)message->offset;
        frame.message_size = message->size;
        memcpy(frame.message, message->bytes, message->size);
    }
    return frame;
}

static const hevc_picture *next_coded(hevc_queue *queue)
{
    const size_t closed = queue->count - (queue->last_is_open ? 1 : 0);
    return closed > 0 && !queue->awaits_sets ? hevc_queue_pop(queue) : NULL;
}

static bool next_in_decode_order(vivid_hevc *reader, hevc_picture *picture)
{
    const hevc_picture *coded = next_coded(&reader->queue);
    if (coded) {
        *picture = *coded;
        picture->is_hidden = false;
    }
    return coded != NULL;
}

static bool next_in_display_order(vivid_hevc *reader, hevc_picture *picture)
{
    hevc_order *order = &reader->order;
    while (!vivid_hevc_order_take(order, picture)) {
        const hevc_picture *coded = next_coded(&reader->queue);
        if (!coded) {
            if (reader->is_finished) {
                hevc_order_finish(order);
            }
            return vivid_hevc_order_take(order, picture);
        }
        if (coded->state != HEVC_SLICE_READ ||
            !vivid_hevc_order_add(order, coded, &reader->listener)) {
            *picture = *coded;
            picture->is_hidden = true;
            break;
        }
    }
    return true;
}

static bool next_picture(vivid_hevc *reader, hevc_picture *picture)
{
    reader->has_news = reader->has_news && (reader->frame_order == VIVID_ORDER_DECODE
                                                ? next_in_decode_order(reader, picture)
                                                : next_in_display_order(reader, picture));
    return reader->has_news;
}

vivid_status vivid_hevc_next_picture(vivid_hevc *reader, vivid_frame *frame)
{
    hevc_picture picture;
    if (!next_picture(reader, &picture)) {
        return VIVID_END;
    }
    *frame = frame_of(&picture, picture.is_hidden ? VIVID_NOWHERE : reader->frame_count++);
    return VIVID_OK;
}

vivid_status vivid_hevc_next(vivid_hevc *reader, vivid_frame *frame)
{
    hevc_picture picture;
    do {
        if (!next_picture(reader, &picture)) {
            return VIVID_END;
        }
    } while (picture.is_hidden);
    *frame = frame_of(&picture, reader->frame_count++);
    return VIVID_OK;
}
