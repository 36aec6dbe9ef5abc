/* Lists of frames in memory, for tests of what reads and writes them. */
#ifndef TESTS_HELPERS_FRAMES_H
#define TESTS_HELPERS_FRAMES_H

#include "helpers/check.h"

#include <vivid/frames.h>

/* Scenes 1 and 5 of Part 3-1, as a public self-test stream carries them. */
#define SCENE_1_HEX "260004000501000765fd7ffe5130c8"
#define SCENE_5_HEX                                                                                \
    "260004000501000905dffffeeb4b153b169800528e119984ae87b0efed93ccb32d2c1026b7f337adfe898640"

enum {
    KEPT_FRAMES = 400
};

typedef struct frames_read {
    vivid_status status; /* VIVID_END if all went well */
    vivid_frame_list list;
    findings heard;
    size_t count;
    vivid_frame frames[KEPT_FRAMES]; /* the last place holds the last frame of a longer list */
} frames_read;

/* Each result lasts until the next call. A pipe gives a few bytes at a time, and checks that it is
 * read in order. */
const frames_read *read_frames_from(const vivid_source *source);
const frames_read *read_frames(const void *bytes, size_t size, bool is_pipe);

vivid_frame_list list_of_form(uint32_t form);
buffer write_frames(const vivid_frame_list *list, const vivid_frame *frames, size_t count);

/* A frame that carries a scene of Part 3-1, without its bytes. */
vivid_frame scene_frame(uint32_t scene);

void check_message(const vivid_frame *frame, const char *hex);

#endif
