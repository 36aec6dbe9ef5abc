/* Setting a mapper up, and preparing it for a curve. */
#include "pictures/frame/mapper.h"

#include "core/color/constants.h"
#include "core/color/hlg.h"
#include "pictures/frame/second_pass.h"

#include <math.h>

size_t vivid_mapper_size(void)
{
    return sizeof(vivid_mapper) + KERNEL_ALIGNMENT - 1;
}

vivid_mapper *vivid_mapper_place(void *memory, const pixel_kernel *kernel)
{
    vivid_mapper *mapper = kernel_aligned(memory);
    kernel_tables *tables = &mapper->tables;
    mapper->kernel = kernel;
    mapper->is_prepared = false;
    mapper->edges.gamma = 0;
    vivid_matrix_rgb_to_rgb(vivid_primaries_of(VIVID_PRIMARIES_BT2020),
                            vivid_primaries_of(VIVID_PRIMARIES_BT709), &tables->exact_to_bt709);
    for (size_t i = 0; i < 9; i++) {
        tables->to_bt709[i / 3][i % 3] = (float)tables->exact_to_bt709.m[i / 3][i % 3];
    }
    vivid_transfer_tables_fill(&tables->transfer, kernel->has_tables_in_registers);
    return mapper;
}

vivid_status vivid_mapper_init(void *memory, size_t size, uint32_t kernel, vivid_mapper **mapper)
{
    if (vivid_kernel_name(kernel) == NULL) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (memory == NULL || size < vivid_mapper_size()) {
        return VIVID_ERROR_SPACE;
    }
    const pixel_kernel *chosen = vivid_kernel_select(kernel);
    if (chosen == NULL) {
        return VIVID_ERROR_UNSUPPORTED;
    }
    *mapper = vivid_mapper_place(memory, chosen);
    return VIVID_OK;
}

uint32_t vivid_mapper_kernel(const vivid_mapper *mapper)
{
    return mapper->kernel->id;
}

/* The kernels rely on this range to stay within their table. */
static bool has_solved_hlg_peak(const vivid_curve *curve)
{
    return curve->hlg_peak_nits >= 1000 && curve->hlg_peak_nits <= VIVID_PQ_MAX_NITS;
}

vivid_status vivid_mapper_prepare(vivid_mapper *mapper, const vivid_curve *curve, uint32_t transfer)
{
    if ((transfer != VIVID_TRANSFER_PQ && transfer != VIVID_TRANSFER_HLG) ||
        !has_solved_hlg_peak(curve)) {
        return VIVID_ERROR_ARGUMENT;
    }
    kernel_tables *tables = &mapper->tables;
    tables->is_hlg = transfer == VIVID_TRANSFER_HLG;
    tables->curve = *curve;
    tables->gamma = tables->is_hlg ? vivid_hlg_gamma(curve->hlg_peak_nits) : 1;
    tables->peak_root = tables->is_hlg ? pow(curve->hlg_peak_nits / VIVID_PQ_MAX_NITS, PQ_M1) : 1;
    vivid_cell_edges_set(&mapper->edges, tables->peak_root, tables->gamma);
    vivid_curve_table_fill(&mapper->edges, curve, &tables->cells);
    vivid_second_pass_prepare(tables);
    mapper->transfer = transfer;
    mapper->is_prepared = true;
    return VIVID_OK;
}
