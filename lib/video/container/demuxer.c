#include "video/container/demuxer.h"

#include "core/base/bytes.h"
#include "video/bytestream/signalling.h"
#include "video/codec/hevc.h"

void vivid_demuxer_discontinuity(demuxer *d)
{
    if (demuxer_has_hevc(d)) {
        vivid_hevc_discontinuity(d->hevc);
    } else {
        vivid_avs_discontinuity(&d->avs);
    }
}

void vivid_demuxer_signalling(demuxer *d, uint64_t offset, byte_span fields)
{
    if (fields.size < SIGNALLING_FIELDS_SIZE) {
        vivid_warn_at(&d->listener, offset, "stream.bad_signalling",
                      "the container's HDR Vivid signalling is too short, and is ignored");
    } else if (!d->stated.has_signalling) {
        d->stated.has_signalling = 1;
        d->stated.signalled_version_map = (uint32_t)load_be(fields.bytes, 2);
        d->stated.signalled_provider_code = (uint32_t)load_be(fields.bytes + 2, 2);
        d->stated.signalled_oriented_code = (uint32_t)load_be(fields.bytes + 4, 2);
    }
}

void vivid_demuxer_mastering(demuxer *d, uint64_t offset, double nits, double black_nits)
{
    if (nits < 5 || nits > VIVID_PQ_MAX_NITS) {
        vivid_warn_at(
            &d->listener, offset, "stream.bad_mastering",
            "the container's mastering maximum is outside 5..10000 cd/m2, and is ignored");
        return;
    }
    d->stated.mastering_nits = nits;
    d->stated.mastering_black_nits = black_nits;
}

void vivid_demuxer_other_video(const demuxer *d, uint64_t offset)
{
    vivid_warn_at(&d->listener, offset, "stream.other_video",
                  "there is more than one video, and only the first is read or changed; for the "
                  "second use: ffmpeg -i INPUT -map 0:v:1 -c copy -f hevc OUTPUT.hevc");
}
