#include "video/bytestream/refusal.h"

#include "core/base/finding.h"
#include "video/bytestream/phrase.h"

/* No command is offered: FFmpeg would have to encode anew, and that drops the metadata. */
vivid_status vivid_refuse_codec(const vivid_listener *listener, uint64_t offset, const char *holder,
                                const char *codec)
{
    phrase message = {0};
    vivid_phrase_add(&message, "the video in this ");
    vivid_phrase_add(&message, holder);
    vivid_phrase_add(&message, " is ");
    vivid_phrase_add(&message, codec);
    vivid_phrase_add(&message, ", and HDR Vivid is read from HEVC only; converting the video would "
                               "not keep its metadata");
    return vivid_fail_at(listener, VIVID_ERROR_UNSUPPORTED, offset, "stream.unsupported_codec",
                         message.text);
}

vivid_status vivid_refuse_container(const vivid_listener *listener, const char *container,
                                    const char *command)
{
    phrase message = {0};
    vivid_phrase_add(&message, "this is ");
    vivid_phrase_add(&message, container);
    vivid_phrase_add(&message,
                     ", and only video is read, as an HEVC stream, MP4, MOV, Matroska or MPEG-TS");
    if (command) {
        vivid_phrase_add(&message, "; if it holds HEVC, copy the video out with: ");
        vivid_phrase_add(&message, command);
    }
    return vivid_fail_at(listener, VIVID_ERROR_UNSUPPORTED, 0, "stream.unsupported_container",
                         message.text);
}
