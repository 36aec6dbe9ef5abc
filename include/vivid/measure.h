/* Metadata measured from pictures. We lack the standard's text on this, encoders differ, and we
 * claim no conformance: doc/video.md gives the definitions and their sources. */
#ifndef VIVID_MEASURE_H
#define VIVID_MEASURE_H

#include <vivid/metadata.h>
#include <vivid/picture.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- One picture ---- */

/* The working memory that measuring needs, whatever the picture. */
VIVID_API size_t vivid_measure_size(void);

/* Makes a statistics-mode message, with system_start_code 1, from a BT.2020 PQ or HLG picture.
 * maxRGB is the largest of a pixel's channels as display light, for HLG at a peak of 1000 cd/m2.
 * Each statistic is floor(4095 pq(L)), where L is
 *   minimum, maximum  the smallest and the largest maxRGB
 *   average           the mean of maxRGB
 *   variance          its 90th percentile less its 10th, by nearest rank (one source)
 * Samples are read as vivid_mapper_map reads them. `memory` is used during the call only. Fails as
 * vivid_picture_validate does, with VIVID_ERROR_ARGUMENT for another transfer, or with
 * VIVID_ERROR_SPACE. */
VIVID_API vivid_status vivid_measure_picture(void *memory, size_t size,
                                             const vivid_picture *picture,
                                             vivid_metadata *metadata);

/* ---- A sequence ---- */

#define VIVID_SMOOTHING_FRAMES 32 /* the usual window (one source) */
#define VIVID_SMOOTHING_MAX_FRAMES 1024
#define VIVID_SCENE_CUT_PQ 0.08 /* a vivid_statistics_change above this suggests a scene cut */

/* How far two messages' statistics are apart, 0 to 1.4 in PQ: the differences of the maximum, the
 * average and the variance, weighted 0.2, 0.8 and 0.4 as in the curve's source peak. This measure
 * and its threshold are libvivid's own. */
VIVID_API double vivid_statistics_change(const vivid_metadata *before, const vivid_metadata *after);

typedef struct vivid_smoother vivid_smoother;

/* The bytes that a smoother needs, whatever its window. */
VIVID_API size_t vivid_smoother_size(void);

/* `window_frames` is from 1, which changes nothing, to VIVID_SMOOTHING_MAX_FRAMES. Fails with
 * VIVID_ERROR_SPACE or VIVID_ERROR_ARGUMENT. */
VIVID_API vivid_status vivid_smoother_init(void *memory, size_t size, uint32_t window_frames,
                                           vivid_smoother **smoother);

/* Forgets the frames so far. Call it before the first frame of a new scene. */
VIVID_API void vivid_smoother_restart(vivid_smoother *smoother);

/* Takes the next frame's message, and copies it with each statistic replaced by its mean, rounded
 * down, over the window that ends at this frame. `smoothed` may be `measured`. Fails as
 * vivid_metadata_validate does, and the frame is then not counted. */
VIVID_API vivid_status vivid_smoother_next(vivid_smoother *smoother, const vivid_metadata *measured,
                                           vivid_metadata *smoothed);

#ifdef __cplusplus
}
#endif
#endif
