/* What the second pass, in kernel/exact.h, needs that is the same for every kernel. */
#ifndef VIVID_FRAME_SECOND_PASS_H
#define VIVID_FRAME_SECOND_PASS_H

#include "pictures/frame/kernel.h"

/* Finds the pieces and the jumps of `tables->curve`, once its cells are filled. */
void vivid_second_pass_prepare(kernel_tables *tables);

/* Gives the reference those pixels of a mapped batch that lie within DOUBTFUL_PQ of a jump. */
void vivid_settle_doubts(const kernel_tables *tables, const exact_coding *coding,
                         exact_batch *batch, size_t count);

#endif
