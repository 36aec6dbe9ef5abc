/* Putting HDR Vivid into HEVC, bare (Annex B) or in MP4 or MOV, and taking it out. All other bytes
 * are copied, apart from an MP4 file's sizes and offsets, its cuvv box and its compressor name.
 * doc/streams.md has the details.
 *
 * The input is recognised as stream.h says, and injecting gives its warnings too. The errors are:
 *   inject.container     the input is another container, AVS, or MP4 from a pipe
 *                        (VIVID_ERROR_UNSUPPORTED)
 *   inject.layout        an MP4 file would not stay right (VIVID_ERROR_UNSUPPORTED), or is cut
 *                        short (VIVID_ERROR_TRUNCATED)
 *   inject.unreadable    the source fails, or changes while it is read (VIVID_ERROR_IO)
 *   inject.bad_message   what is to be written is no HDR Vivid message (VIVID_ERROR_ARGUMENT)
 *   inject.empty_list    the list has no entry (VIVID_ERROR_NOT_FOUND)
 *   inject.no_frames     none of the pictures has a place in display order (VIVID_ERROR_MALFORMED)
 *   inject.limit         an SEI NAL unit is above 4 MiB, a picture waits to be shown while 1024
 *                        others are decoded, or a pipe or an MP4 file needs more memory
 *                        (VIVID_ERROR_LIMIT)
 * and the warnings:
 *   inject.short_list       the list ends before the video; its last entry is repeated
 *   inject.long_list        the video ends before the list
 *   inject.no_pictures      the stream has no picture
 *   inject.no_mastering     a bare stream has no mastering display message, which MediaInfo needs
 *   inject.not_inherited    an inherited entry's metadata is not what its picture will inherit
 *   inject.different_video  an entry's transfer, range or mastering_nits is not the video's, which
 *                           stays as it is; said once
 * After a failure, what the sink has taken is not a whole stream. An MP4 file is checked whole
 * before the sink gets its first byte. */
#ifndef VIVID_INJECT_H
#define VIVID_INJECT_H

#include <vivid/stream.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A list of frames. `next` fills `frame` and returns VIVID_OK, or VIVID_END after the last, when it
 * is not called again. An error ends the work and is returned. A frame's origin decides:
 *   CARRIED    `message` is written if it says what `metadata` says, which keeps its padding;
 *              otherwise `metadata` is. To make one, start from all zeros and set those two.
 *   UNDECODED  `message` is written; it must be of a later version.
 *   others     the picture gets no message. */
typedef struct vivid_frame_source {
    vivid_status (*next)(void *context, vivid_frame *frame);
    void *context;
} vivid_frame_source;

typedef struct vivid_inject_summary {
    uint64_t picture_count; /* coded pictures of the base layer */
    uint64_t written_count; /* messages put in */
    uint64_t removed_count; /* messages taken out, damaged and stray ones too */
    uint64_t reserved[5];
} vivid_inject_summary;

/* The memory that the three functions need, whatever the bare stream.
 *
 * An MP4 file takes 32 bytes for each sample, 32 more for each message that does not start its
 * sample, each new SEI NAL unit that differs from the one before (its message and about 10 bytes),
 * and at most 32 for each run of a fragment. This size has 4 MiB for them, which is 30,000 samples
 * with a message of 64 bytes each. Give more for more; up to 4 GiB are used.
 *
 * To inject into a pipe, give more: the rest holds each picture until its place in the order is
 * known. For display order that is the pictures up to the next one shown after it, and a few more;
 * otherwise it is two pictures, or 5 MB where the parameter sets come late. An eighth of the rest
 * is slack, and what is not needed is not touched. */
VIVID_API size_t vivid_inject_size(void);

/* Puts each entry's message before its picture's first slice, and takes out the base layer's old
 * messages. `order` is the list's VIVID_ORDER_*. A picture that is never shown has no entry in
 * display order, and repeats the picture before it in decode order; at the start of an MP4 file,
 * the first entry. At most one entry more than the video needs is asked for. `summary` may be NULL.
 * Fails as above, as the list or the sink does, with VIVID_ERROR_SPACE or VIVID_ERROR_ARGUMENT. */
VIVID_API vivid_status vivid_inject_frames(void *memory, size_t size, const vivid_source *source,
                                           const vivid_frame_source *frames, uint32_t order,
                                           const vivid_listener *listener, const vivid_sink *sink,
                                           vivid_inject_summary *summary);

/* The same with one message for every picture, as vivid_metadata_serialize or a vivid_frame gives
 * it: with its T.35 header, and at most VIVID_FRAME_MESSAGE_CAPACITY bytes. */
VIVID_API vivid_status vivid_inject_message(void *memory, size_t size, const vivid_source *source,
                                            const uint8_t *message, size_t message_size,
                                            const vivid_listener *listener, const vivid_sink *sink,
                                            vivid_inject_summary *summary);

/* Takes out the HDR Vivid messages of every version and layer. Other messages in the same NAL unit
 * stay. It gives back, byte for byte, a stream that had none before it was injected; of
 * an MP4 file, the samples. */
VIVID_API vivid_status vivid_remove_metadata(void *memory, size_t size, const vivid_source *source,
                                             const vivid_listener *listener, const vivid_sink *sink,
                                             vivid_inject_summary *summary);

#ifdef __cplusplus
}
#endif
#endif
