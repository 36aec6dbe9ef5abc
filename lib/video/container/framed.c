#include "video/container/framed.h"

#include "core/base/bytes.h"
#include "video/codec/hevc.h"
#include "video/codec/hevc_nal.h"

enum {
    BARE_LENGTH_SIZE = 4,
    TELLING_UNITS = 4 /* a VPS, an SPS, a PPS and a slice */
};

static vivid_status give_unit(framed_units *units, demuxer *d, uint64_t end)
{
    vivid_hevc_nal_begin(d->hevc, units->at);
    for (bool wants_more = true; wants_more && units->at < end;) {
        byte_span piece;
        const vivid_status status = vivid_window_view(&d->input, units->at, 1, &piece);
        if (status < 0 || piece.size == 0) {
            return status < 0 ? status : VIVID_ERROR_TRUNCATED;
        }
        piece.size = piece.size < end - units->at ? piece.size : (size_t)(end - units->at);
        wants_more = vivid_hevc_nal_bytes(d->hevc, piece.bytes, piece.size);
        units->at += piece.size;
    }
    vivid_hevc_nal_end(d->hevc);
    units->at = end;
    return VIVID_OK;
}

vivid_status vivid_framed_step(framed_units *units, demuxer *d)
{
    const size_t width = units->length_size;
    byte_span field;
    if (units->end - units->at < width) {
        return VIVID_ERROR_MALFORMED;
    }
    const vivid_status status = vivid_window_view(&d->input, units->at, width, &field);
    if (status < 0 || field.size < width) {
        return status < 0 ? status : VIVID_ERROR_TRUNCATED;
    }
    const uint64_t size = load_be(field.bytes, width);
    units->at += width;
    if (size > units->end - units->at) {
        return VIVID_ERROR_MALFORMED;
    }
    return size > 0 ? give_unit(units, d, units->at + size) : VIVID_OK;
}

bool vivid_framed_recognise(byte_span head)
{
    for (int units = 0; units < TELLING_UNITS; units++) {
        if (head.size < BARE_LENGTH_SIZE + HEVC_HEADER_SIZE) {
            return false;
        }
        const uint64_t size = load_be(span_take(&head, BARE_LENGTH_SIZE).bytes, BARE_LENGTH_SIZE);
        const hevc_nal nal = hevc_nal_of(head.bytes);
        const bool is_before_slices = nal.type >= HEVC_VPS && nal.type <= HEVC_PREFIX_SEI;
        const byte_span unit = span_take(&head, size < head.size ? (size_t)size : head.size);
        if (size <= HEVC_HEADER_SIZE || !hevc_is_base(nal) || (units == 0 && !is_before_slices) ||
            vivid_annexb_find(unit.bytes, unit.size) < unit.size) {
            return false;
        }
    }
    return true;
}

vivid_status vivid_framed_step_bare(framed_units *units, demuxer *d)
{
    /* The byte before a unit shows whether the last one, which was skipped, is whole. */
    byte_span view = {NULL, 2};
    vivid_status status = VIVID_OK;
    if (units->at > 0) {
        status = vivid_window_view(&d->input, units->at - 1, 2, &view);
    }
    if (status == VIVID_OK && view.size == 1) {
        return VIVID_END;
    }
    *units = (framed_units){units->at, UINT64_MAX, BARE_LENGTH_SIZE};
    if (status == VIVID_OK) {
        status = vivid_framed_step(units, d);
    }
    if (status != VIVID_ERROR_TRUNCATED) {
        return status;
    }
    vivid_warn_at(&d->listener, units->at, "stream.truncated",
                  "the stream is cut short, or a length is wrong; any later frames are missing");
    vivid_demuxer_discontinuity(d);
    return VIVID_END;
}
