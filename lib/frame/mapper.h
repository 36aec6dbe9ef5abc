/* The mapper's state. */
#ifndef VIVID_FRAME_MAPPER_H
#define VIVID_FRAME_MAPPER_H

#include "frame/cells.h"

#include <vivid/mapper.h>

struct vivid_mapper {
    kernel_tables tables; /* first, to be aligned */
    cell_edges edges;
    vivid_curve curve;
    const pixel_kernel *kernel;
    uint32_t transfer;
    bool is_prepared;
};

/* Sets a mapper up around any kernel, in vivid_mapper_size() bytes. */
vivid_mapper *vivid_mapper_place(void *memory, const pixel_kernel *kernel);

#endif
