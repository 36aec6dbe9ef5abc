/* A whole file or pipe: drives its container's reader and its video's. */
#include "video/stream/recognise.h"
#include "video/stream/stream_state.h"

#include <math.h>
#include <string.h>

enum {
    STORE_SIZE = 8 << 20
};

size_t vivid_stream_size(void)
{
    return sizeof(vivid_stream) + STORE_SIZE;
}

static void fill_code(uint32_t *code, uint32_t stated)
{
    if (*code == VIVID_COLOR_UNSPECIFIED) {
        *code = stated;
    }
}

static void fill_color(vivid_stream_facts *facts, const vivid_stream_facts *stated)
{
    fill_code(&facts->color_primaries, stated->color_primaries);
    fill_code(&facts->transfer_characteristics, stated->transfer_characteristics);
    fill_code(&facts->matrix_coefficients, stated->matrix_coefficients);
    facts->transfer = facts->transfer ? facts->transfer : stated->transfer;
    facts->range = facts->range ? facts->range : stated->range;
}

/* A player goes by the container's rate. The video's is kept if that is within 1%, since a coarse
 * time scale rounds 29.97 to 30. */
static bool is_retimed(const vivid_stream_facts *facts, const vivid_stream_facts *stated)
{
    const double own = (double)facts->frame_rate_numerator * stated->frame_rate_denominator;
    const double played = (double)stated->frame_rate_numerator * facts->frame_rate_denominator;
    return facts->frame_rate_numerator == 0 || fabs(played - own) > 0.01 * own;
}

static void update_timing(vivid_stream *stream)
{
    const demuxer *d = &stream->demuxer;
    vivid_stream_facts *facts = &stream->facts;
    /* A transport stream need not stamp each picture. A picture is counted after its stamp. */
    const uint64_t stamped = stamped_pictures(&d->stamps), shown = (uint64_t)d->hevc->frame_count;
    const bool has_stamps = demuxer_has_hevc(d) && (d->stated.container != VIVID_CONTAINER_TS ||
                                                    stamped - facts->picture_count <= 2);
    facts->is_rate_variable = d->stated.is_rate_variable || (has_stamps && d->stamps.is_variable);
    if (facts->is_rate_variable ? facts->frame_rate_numerator == 0
                                : is_retimed(facts, &d->stated)) {
        facts->frame_rate_numerator = d->stated.frame_rate_numerator;
        facts->frame_rate_denominator = d->stated.frame_rate_denominator;
    }
    facts->hidden_count = d->stated.hidden_count;
    if (has_stamps) {
        vivid_stamps_state(&d->stamps, stamped > shown ? stamped - shown : 0, facts);
    }
}

/* What the video states comes first; the container fills the gaps. */
static void update_facts(vivid_stream *stream)
{
    const demuxer *d = &stream->demuxer;
    const vivid_stream_facts *stated = &d->stated;
    vivid_stream_facts *facts = &stream->facts;
    *facts = demuxer_has_hevc(d) ? *vivid_hevc_facts_of(d->hevc) : d->avs.facts;
    fill_color(facts, stated);
    if (facts->mastering_nits == 0) {
        facts->mastering_nits = stated->mastering_nits;
        facts->mastering_black_nits = stated->mastering_black_nits;
    }
    if (facts->max_content_light_nits == 0 && facts->max_frame_average_nits == 0) {
        facts->max_content_light_nits = stated->max_content_light_nits;
        facts->max_frame_average_nits = stated->max_frame_average_nits;
    }
    update_timing(stream);
    facts->container = stated->container;
    facts->track_id = stated->track_id;
    facts->packet_size = stated->packet_size;
    facts->is_fragmented = stated->is_fragmented;
    memcpy(facts->sample_entry, stated->sample_entry, sizeof facts->sample_entry);
    memcpy(facts->compressor_name, stated->compressor_name, sizeof facts->compressor_name);
    facts->has_signalling = stated->has_signalling;
    facts->signalled_version_map = stated->signalled_version_map;
    facts->signalled_provider_code = stated->signalled_provider_code;
    facts->signalled_oriented_code = stated->signalled_oriented_code;
}

static void fill_frame(vivid_frame *frame, const vivid_stream_facts *stated)
{
    frame->transfer = frame->transfer ? frame->transfer : stated->transfer;
    frame->range = frame->range ? frame->range : stated->range;
    if (frame->mastering_nits == 0) {
        frame->mastering_nits = stated->mastering_nits;
    }
}

static vivid_status open_container(vivid_stream *stream)
{
    demuxer *d = &stream->demuxer;
    byte_span head;
    recognition found = {0};
    vivid_status status = vivid_window_view(&d->input, 0, WINDOW_CAPACITY, &head);
    if (status == VIVID_OK) {
        status = vivid_recognise(head.bytes, head.size, &d->listener, &found);
    }
    if (status < 0) {
        return status;
    }
    d->stated.container = found.container;
    d->stated.codec = found.codec;
    switch (found.container) {
    case VIVID_CONTAINER_MP4:
        return vivid_mp4_open(&stream->container.mp4, d);
    case VIVID_CONTAINER_TS:
        return vivid_ts_open(&stream->container.ts, d, found.grid);
    case VIVID_CONTAINER_MATROSKA:
        return vivid_mkv_open(&stream->container.mkv, d);
    default:
        stream->container.bare = (framed_units){.length_size = found.length_size};
        return VIVID_OK;
    }
}

vivid_status vivid_stream_open(vivid_stream *stream, size_t store_capacity,
                               const vivid_source *source, uint32_t order,
                               const vivid_listener *listener)
{
    demuxer *d = &stream->demuxer;
    stream->status = VIVID_OK;
    stream->gives_hidden = false;
    d->listener = listener ? *listener : (vivid_listener){NULL, NULL};
    d->stated = vivid_no_facts();
    d->stamps = (stamps){0};
    d->pending = (byte_span){NULL, 0};
    d->store = (uint8_t *)(stream + 1);
    d->store_capacity = store_capacity;
    vivid_window_init(&d->input, source, &d->listener);
    vivid_status status =
        vivid_hevc_init(&stream->hevc, sizeof stream->hevc, order, &d->listener, &d->hevc);
    if (status == VIVID_OK) {
        status = open_container(stream);
    }
    if (status == VIVID_OK) {
        vivid_avs_init(&d->avs, d->stated.codec, &d->listener);
        update_facts(stream);
    }
    return status;
}

vivid_status vivid_stream_init(void *memory, size_t size, const vivid_source *source,
                               uint32_t order, const vivid_listener *listener,
                               vivid_stream **stream)
{
    if (size < vivid_stream_size()) {
        return VIVID_ERROR_SPACE;
    }
    if (!source->read) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_status status =
        vivid_stream_open(memory, size - sizeof(vivid_stream), source, order, listener);
    if (status == VIVID_OK) {
        *stream = memory;
    }
    return status;
}

static vivid_status step_bare(uint64_t *offset, demuxer *d)
{
    const vivid_status status = vivid_window_view(&d->input, *offset, 1, &d->pending);
    d->pending_offset = *offset;
    *offset += d->pending.size;
    return status == VIVID_OK && d->pending.size == 0 ? VIVID_END : status;
}

static vivid_status step(vivid_stream *stream)
{
    demuxer *d = &stream->demuxer;
    switch (d->stated.container) {
    case VIVID_CONTAINER_MP4:
        return vivid_mp4_step(&stream->container.mp4, d);
    case VIVID_CONTAINER_TS:
        return vivid_ts_step(&stream->container.ts, d);
    case VIVID_CONTAINER_MATROSKA:
        return vivid_mkv_step(&stream->container.mkv, d);
    default:
        return stream->container.bare.length_size > 0
                   ? vivid_framed_step_bare(&stream->container.bare, d)
                   : step_bare(&stream->container.bare.at, d);
    }
}

static void feed_pending(demuxer *d)
{
    const size_t size = d->pending.size;
    if (demuxer_has_hevc(d)) {
        size_t used = 0;
        vivid_hevc_set_offset(d->hevc, d->pending_offset);
        vivid_hevc_feed(d->hevc, d->pending.bytes, size, &used);
        span_skip(&d->pending, used);
    } else {
        vivid_avs_feed(&d->avs, &d->pending, d->pending_offset);
    }
    d->pending_offset += size - d->pending.size;
}

static bool take_frame(vivid_stream *stream, vivid_frame *frame)
{
    demuxer *d = &stream->demuxer;
    if (!demuxer_has_hevc(d)) {
        return vivid_avs_next(&d->avs, frame) == VIVID_OK;
    }
    return (stream->gives_hidden ? vivid_hevc_next_picture : vivid_hevc_next)(d->hevc, frame) ==
           VIVID_OK;
}

static bool take_last_frame(vivid_stream *stream, vivid_frame *frame)
{
    demuxer *d = &stream->demuxer;
    if (demuxer_has_hevc(d)) {
        vivid_hevc_finish(d->hevc);
    } else {
        vivid_avs_finish(&d->avs);
    }
    return take_frame(stream, frame);
}

static vivid_status read_frame(vivid_stream *stream, vivid_frame *frame)
{
    demuxer *d = &stream->demuxer;
    while (stream->status >= 0) {
        if (take_frame(stream, frame)) {
            return VIVID_OK;
        }
        if (stream->status == VIVID_END) {
            return take_last_frame(stream, frame) ? VIVID_OK : VIVID_END;
        }
        if (d->pending.size > 0) {
            feed_pending(d);
        } else {
            stream->status = step(stream);
        }
    }
    return stream->status;
}

vivid_status vivid_stream_next(vivid_stream *stream, vivid_frame *frame)
{
    const vivid_status status = read_frame(stream, frame);
    if (status == VIVID_OK) {
        fill_frame(frame, &stream->demuxer.stated);
    }
    update_facts(stream);
    return status;
}

const vivid_stream_facts *vivid_stream_facts_of(const vivid_stream *stream)
{
    return &stream->facts;
}
