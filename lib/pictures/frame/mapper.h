/* The mapper's state. */
#ifndef VIVID_FRAME_MAPPER_H
#define VIVID_FRAME_MAPPER_H

#include "pictures/frame/cells.h"
#include "pictures/frame/layout.h"

#include <vivid/mapper.h>

struct vivid_mapper {
    kernel_tables tables; /* first, to be aligned */
    cell_edges edges;
    const pixel_kernel *kernel;
    uint32_t transfer;
    bool is_prepared;
};

/* Sets a mapper up around any kernel, in vivid_mapper_size() bytes. */
vivid_mapper *vivid_mapper_place(void *memory, const pixel_kernel *kernel);

pixel_grade vivid_grade_for(const vivid_curve *curve, uint32_t output_bits);

/* vivid_mapper_map, for pictures that suit the mapper and a grade that suits its curve. */
void vivid_map_range(const vivid_mapper *mapper, const picture_layout *input, size_t first,
                     size_t end, const picture_layout *output, pixel_grade grade);

#endif
