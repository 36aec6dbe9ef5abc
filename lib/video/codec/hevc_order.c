#include "video/codec/hevc_order.h"

#include "core/base/finding.h"
#include "video/bytestream/refusal.h"

#include <string.h>

/* The first CRA of a stream that starts mid-GOP counts too: its leading pictures are skipped. */
static bool starts_sequence(const hevc_order *order, const hevc_picture *picture)
{
    const hevc_nal nal = picture->nal;
    return picture->follows_end ||
           memcmp(&order->sps, &picture->slice.sps, sizeof order->sps) != 0 ||
           (hevc_is_irap(nal) && (nal.type != HEVC_CRA || !order->has_irap));
}

/* NoOutputOfPriorPicsFlag (C.5.2.2). Where the format changes, the choice is the decoder's. */
static bool drops_prior_pictures(const hevc_order *order, const hevc_picture *picture)
{
    const hevc_sps *sps = &picture->slice.sps;
    if (picture->nal.type == HEVC_CRA) {
        return picture->follows_end;
    }
    return picture->slice.drops_prior_pictures && sps->width == order->sps.width &&
           sps->height == order->sps.height && sps->max_buffered == order->sps.max_buffered;
}

static void start_sequence(hevc_order *order, const hevc_picture *picture,
                           const vivid_listener *listener)
{
    if (order->count > 0 && drops_prior_pictures(order, picture)) {
        vivid_warn_at(listener, picture->offset, "stream.dropped_pictures",
                      "this picture starts a sequence and drops the pictures that still wait to be "
                      "shown; they are not counted as frames, though some decoders show them");
        for (size_t i = 0; i < order->count; i++) {
            order->pictures[i].is_hidden = true;
        }
    }
    if (!hevc_is_irap(picture->nal)) {
        vivid_warn_at(
            listener, picture->offset, "stream.no_random_access",
            "the video starts in mid-GOP; frames are counted from here, but decoders differ "
            "in what they show. To pair its pictures with its messages, first cut it at a key "
            "frame with: " FFMPEG_TO_ANNEXB);
    }
    order->ended_count = order->count;
    order->sps = picture->slice.sps;
    order->anchor_count = picture->slice.order_lsb;
    order->has_irap = false;
}

/* 8.3.1: of the counts with the slice's low bits, the one nearest to the anchor's. */
static int64_t order_count_of(const hevc_order *order, const hevc_slice *slice)
{
    const uint64_t period = (uint64_t)1 << slice->sps.order_bits;
    const uint64_t anchor_lsb = (uint64_t)order->anchor_count % period;
    const int64_t half = (int64_t)period / 2;
    const int64_t step = (int64_t)slice->order_lsb - (int64_t)anchor_lsb;
    return order->anchor_count + step + (step <= -half ? 2 * half : step > half ? -2 * half : 0);
}

/* Neither a leading picture nor one that its own sub-layer never refers to. */
static bool is_anchor(hevc_nal nal)
{
    return nal.temporal_id == 0 &&
           (hevc_is_irap(nal) || (nal.type < HEVC_RADL_N && nal.type % 2 == 1));
}

/* 8.1.3: the leading pictures that refer to what came before the sequence. */
static bool is_skipped(const hevc_order *order, hevc_nal nal, int64_t order_count)
{
    return (nal.type == HEVC_RASL_N || nal.type == HEVC_RASL_R) &&
           (!order->has_irap || order_count <= order->first_irap_count);
}

/* Keeps the current sequence's pictures sorted. */
static void insert(hevc_order *order, const hevc_picture *picture, int64_t order_count)
{
    size_t at = order->count++;
    for (; at > order->ended_count && order->pictures[at - 1].order_count > order_count; at--) {
        order->pictures[at] = order->pictures[at - 1];
    }
    order->pictures[at] = *picture;
    order->pictures[at].order_count = order_count;
}

bool vivid_hevc_order_add(hevc_order *order, const hevc_picture *picture,
                          const vivid_listener *listener)
{
    const hevc_nal nal = picture->nal;
    if (starts_sequence(order, picture)) {
        start_sequence(order, picture, listener);
    }
    const int64_t order_count = order_count_of(order, &picture->slice);
    if (hevc_is_irap(nal) && !order->has_irap) {
        order->has_irap = true;
        order->first_irap_count = order_count;
    }
    if (is_anchor(nal)) {
        order->anchor_count = order_count;
    }
    if (!picture->slice.is_output || is_skipped(order, nal, order_count)) {
        return false;
    }
    insert(order, picture, order_count);
    return true;
}

bool vivid_hevc_order_take(hevc_order *order, hevc_picture *picture)
{
    if (order->ended_count > 0) {
        order->ended_count--;
    } else if (order->count <= order->sps.max_reordered) {
        return false;
    }
    *picture = order->pictures[0];
    order->count--;
    memmove(order->pictures, order->pictures + 1, order->count * sizeof *picture);
    return true;
}
