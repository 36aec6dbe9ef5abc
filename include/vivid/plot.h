/* A chart of the frames' minimum, average and maximum over time, as SVG.
 *
 * Neighbouring frames are merged so that there are never more than 768 columns. A column keeps the
 * lowest and the highest of each statistic, so a spike of one frame still shows. */
#ifndef VIVID_PLOT_H
#define VIVID_PLOT_H

#include <vivid/frames.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct vivid_plot vivid_plot;

/* The memory that a plot needs, however many frames it takes. */
VIVID_API size_t vivid_plot_size(void);

/* Fails with VIVID_ERROR_SPACE. */
VIVID_API vivid_status vivid_plot_init(void *memory, size_t size, vivid_plot **plot);

/* Takes the next frame. VIVID_ERROR_ARGUMENT if a member is out of range. */
VIVID_API vivid_status vivid_plot_add(vivid_plot *plot, const vivid_frame *frame);

/* The axis is time if `list` has a frame rate and display order, and otherwise frames. `title` is
 * any UTF-8 text. VIVID_ERROR_NOT_FOUND, with nothing written, if no frame has metadata. */
VIVID_API vivid_status vivid_plot_write(const vivid_plot *plot, const vivid_frame_list *list,
                                        const char *title, const vivid_sink *sink);

#ifdef __cplusplus
}
#endif
#endif
