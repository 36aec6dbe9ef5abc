/* From decode order to the order in which a decoder puts pictures out (H.265 8.3.1, C.5.2). */
#ifndef VIVID_CODEC_HEVC_ORDER_H
#define VIVID_CODEC_HEVC_ORDER_H

#include "video/codec/hevc_picture.h"

/* Start from {0}. */
typedef struct hevc_order {
    hevc_picture pictures[HEVC_MAX_BUFFERED + 1];
    size_t count;
    size_t ended_count;   /* the first pictures are of a sequence that has ended */
    hevc_sps sps;         /* of the current sequence */
    int64_t anchor_count; /* the order count of prevTid0Pic */
    bool has_irap;        /* the current sequence has had a random access point */
    int64_t first_irap_count;
} hevc_order;

/* Takes a picture whose header was read, once vivid_hevc_order_take has returned false. False if a
 * decoder does not put it out; it is then not held. */
bool vivid_hevc_order_add(hevc_order *order, const hevc_picture *picture,
                          const vivid_listener *listener);

/* The next picture, if it is due. One that is dropped comes out hidden. */
bool vivid_hevc_order_take(hevc_order *order, hevc_picture *picture);

/* Makes all pictures due. */
static inline void hevc_order_finish(hevc_order *order)
{
    order->ended_count = order->count;
}

#endif
