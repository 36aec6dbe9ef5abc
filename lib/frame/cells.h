/* A curve as the table that kernels read. */
#ifndef VIVID_FRAME_CELLS_H
#define VIVID_FRAME_CELLS_H

#include "frame/kernel.h"

#include <vivid/tonemap.h>

/* The PQ signal at each end of each span, which no curve changes. */
typedef struct cell_edges {
    double pq[CURVE_SPANS + 1];
} cell_edges;

void vivid_cell_edges_init(cell_edges *edges);

/* A cell in which straight lines would miss the curve has a large error. The first
 * cell gives black; returns whether the curve lifts the faint light that also falls in it. */
bool vivid_cells_fill(const cell_edges *edges, const vivid_curve *curve,
                      curve_cell cells[CURVE_CELLS]);

#endif
