/* A curve as the table that kernels read. */
#ifndef VIVID_FRAME_CELLS_H
#define VIVID_FRAME_CELLS_H

#include "pictures/frame/kernel.h"

#include <vivid/tonemap.h>

/* The PQ signal at each end of each span of levels. The largest channel's root is
 * peak_root * level^gamma: for PQ the level is that root, and for HLG this is most of the OOTF. */
typedef struct cell_edges {
    double peak_root, gamma;
    double pq[CURVE_SPANS + 1];
} cell_edges;

/* Does nothing if the edges are set so already. At first, `gamma` must be 0. */
void vivid_cell_edges_set(cell_edges *edges, double peak_root, double gamma);

/* A cell in which straight lines would miss the curve has a large error. */
void vivid_curve_table_fill(const cell_edges *edges, const vivid_curve *curve, curve_table *table);

#endif
