/* What a file holds, summed up in words and cd/m2. doc/metadata.md lists the JSON's keys.
 *
 *     vivid_summary_init(memory, size, &errors, &summary);
 *     listener = vivid_summary_listener(summary);
 *     vivid_frames_init(other_memory, other_size, &source, order, &listener, &frames);
 *     while (vivid_frames_next(frames, &frame) == VIVID_OK) vivid_summary_add(summary, &frame);
 *     vivid_summary_write(summary, vivid_frames_list_of(frames), vivid_frames_facts_of(frames),
 *                         VIVID_FORMAT_TEXT, &sink);
 */
#ifndef VIVID_SUMMARY_H
#define VIVID_SUMMARY_H

#include <vivid/frames.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vivid_summary vivid_summary;

/* The memory that a summary needs, however many frames it takes. */
VIVID_API size_t vivid_summary_size(void);

/* `listener` is copied, and is told the findings that the summary does not keep: errors, and
 * warnings beyond 64 kinds. Fails with VIVID_ERROR_SPACE. */
VIVID_API vivid_status vivid_summary_init(void *memory, size_t size, const vivid_listener *listener,
                                          vivid_summary **summary);

/* For the reader of the frames. It counts warnings by their code, and keeps the first of each. */
VIVID_API vivid_listener vivid_summary_listener(vivid_summary *summary);

/* Takes the next frame, and validates its message as vivid_metadata_validate_bytes does. Frames are
 * numbered as they come. VIVID_ERROR_ARGUMENT if a member is out of range. */
VIVID_API vivid_status vivid_summary_add(vivid_summary *summary, const vivid_frame *frame);

/* As VIVID_FORMAT_TEXT or VIVID_FORMAT_JSON. `facts` is NULL if the file is not a stream. Of the
 * runs of frames with the same metadata, all are counted and the first 64 listed. */
VIVID_API vivid_status vivid_summary_write(const vivid_summary *summary,
                                           const vivid_frame_list *list,
                                           const vivid_stream_facts *facts, uint32_t format,
                                           const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
