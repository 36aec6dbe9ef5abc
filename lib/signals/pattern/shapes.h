/* Where a test pattern's rectangles lie, frame by frame. */
#ifndef VIVID_PATTERN_SHAPES_H
#define VIVID_PATTERN_SHAPES_H

#include "signals/pattern/design.h"

enum {
    CYCLE_HOLD_SECONDS = 30, /* 7.5.2.3 */
    CYCLE_ROUNDS = 4
};

/* A pattern whose members are in range, with its design. */
typedef struct known_pattern {
    vivid_pattern settings;
    pattern_design design;
} known_pattern;

/* Reads a caller's pattern. Fails as vivid_pattern_describe does. */
vivid_status vivid_pattern_load(const vivid_pattern *theirs, const vivid_listener *listener,
                                known_pattern *pattern);

/* As in vivid_pattern_facts. */
uint32_t vivid_shape_frame_count(const known_pattern *pattern);
uint32_t vivid_shape_hold_frames(const known_pattern *pattern);

/* The scene whose metadata goes with a frame; 0 for cinema. */
uint32_t vivid_shape_scene(const known_pattern *pattern, uint64_t frame);

/* As vivid_pattern_patch; false after the last. One that leaves the picture has no area. */
bool vivid_shape_patch(const known_pattern *pattern, uint64_t frame, size_t index,
                       vivid_patch *patch);

/* The signal with which a frame's n-th rectangle is drawn in a picture of this range. */
vivid_rgb vivid_shape_signal(const known_pattern *pattern, size_t index, const vivid_patch *patch,
                             uint32_t range);

/* Whether every rectangle has room, and none but the background lies under another. */
bool vivid_shape_fits(const known_pattern *pattern);

#endif
