/* The inside of the HEVC reader. Bytes become NAL units in hevc_units.c; their messages are read
 * in hevc_messages.c and their slices in hevc_pictures.c; hevc_frames.c hands the frames out. */
#ifndef VIVID_CODEC_HEVC_STATE_H
#define VIVID_CODEC_HEVC_STATE_H

#include "core/carriage/sei.h"
#include "video/codec/hevc.h"
#include "video/codec/hevc_order.h"

enum {
    HEVC_PARAMETER_SET_SIZE = 8192 /* of which we read no more */
};

/* How far FFmpeg 5.1 looks ahead for the first parameter sets, with which it then decodes the
 * pictures before them. */
enum {
    HEVC_QUEUE_CAPACITY = 127,
    HEVC_LOOKAHEAD_BYTES = 5000000
};

/* The NAL unit that is being read. */
typedef struct hevc_unit {
    uint64_t offset;
    size_t size, wanted; /* unescaped bytes in `head` */
    uint32_t zeros;
    bool is_scanned; /* it is an SEI NAL unit of the base layer */
    sei_scanner scanner;
    uint8_t head[HEVC_PARAMETER_SET_SIZE];
} hevc_unit;

/* Coded pictures in decode order. It holds two at most, except while a stream that starts mid-GOP
 * has not yet given its parameter sets. */
typedef struct hevc_queue {
    hevc_picture pictures[HEVC_QUEUE_CAPACITY];
    size_t first, count;
    bool last_is_open; /* more of its access unit may come */
    bool awaits_sets;
} hevc_queue;

struct vivid_hevc {
    vivid_listener listener;
    uint32_t frame_order; /* VIVID_ORDER_* */
    vivid_stream_facts facts;

    annexb_splitter splitter;
    uint64_t offset; /* of the next byte */
    bool has_begun;  /* a start code or a stray byte has come */
    hevc_unit unit;

    hevc_parameter_sets sets;
    held_message pending;     /* awaits the next slice */
    held_message last;        /* for a picture that has none */
    lasting_messages stated;  /* since the last picture began */
    lasting_messages lasting; /* in force */
    hevc_sps lasting_sps;     /* what they were stated for */
    bool has_bad_mastering, follows_end, is_hidden;

    hevc_queue queue;
    hevc_order order;
    int64_t frame_count;
    bool has_news; /* vivid_hevc_next has not returned VIVID_END since a picture ended */
    bool is_finished;
};

static inline byte_span hevc_body_of(const hevc_unit *unit)
{
    return (byte_span){unit->head + HEVC_HEADER_SIZE, unit->size - HEVC_HEADER_SIZE};
}

static inline hevc_picture *hevc_queue_at(hevc_queue *queue, size_t index)
{
    return &queue->pictures[(queue->first + index) % HEVC_QUEUE_CAPACITY];
}

/* Valid until the next picture is added. */
static inline const hevc_picture *hevc_queue_pop(hevc_queue *queue)
{
    const hevc_picture *picture = hevc_queue_at(queue, 0);
    queue->first = (queue->first + 1) % HEVC_QUEUE_CAPACITY;
    queue->count--;
    return picture;
}

/* NULL between access units. */
static inline hevc_picture *hevc_open_picture(vivid_hevc *reader)
{
    hevc_queue *queue = &reader->queue;
    return queue->last_is_open ? hevc_queue_at(queue, queue->count - 1) : NULL;
}

/* hevc_messages.c: the current unit's scanner has a whole message, or the unit has ended. */
void vivid_hevc_take_message(vivid_hevc *reader);
void vivid_hevc_end_messages(vivid_hevc *reader);

/* Moves the pending message to `picture`; if that is NULL, the message is a stray. */
void vivid_hevc_place_pending(vivid_hevc *reader, hevc_picture *picture);

/* hevc_pictures.c: the current unit, which has ended, is a slice. */
void vivid_hevc_take_slice(vivid_hevc *reader);
void vivid_hevc_close_picture(vivid_hevc *reader);

/* Settles the pictures that wait for parameter sets, with those that there are. */
void vivid_hevc_stop_waiting(vivid_hevc *reader);

#endif
