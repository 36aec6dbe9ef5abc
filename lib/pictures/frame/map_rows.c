/* Mapping a range of rows, strip by strip. */
#include "pictures/frame/lines.h"
#include "pictures/frame/mapper.h"

pixel_grade vivid_grade_for(const vivid_curve *curve, uint32_t output_bits)
{
    if (curve->output != VIVID_OUTPUT_SDR) {
        return GRADE_PQ;
    }
    return output_bits == 8 ? GRADE_SDR_8_BITS : GRADE_SDR;
}

void vivid_map_range(const vivid_mapper *mapper, const picture_layout *input, size_t first,
                     size_t end, const picture_layout *output, pixel_grade grade)
{
    const line_port from = vivid_port_for_reading(input, mapper->kernel);
    const line_port to = vivid_port_for_writing(output, mapper->kernel, grade != GRADE_PQ);
    strip_memory memory;
    pixel_run *run = kernel_aligned(memory.run);
    if (from.coding.shares_rows || to.coding.shares_rows) {
        first += first % 2;
        end = min_size(end + end % 2, input->picture.height);
    }
    for (size_t y = first; y < end; y += 2) {
        for (size_t x = 0; x < input->picture.width; x += LINE_PIXELS) {
            const strip s = strip_at(input, x, y, end);
            vivid_port_read(&from, &s, &memory);
            if (mapper->kernel->map_lines(&mapper->tables, run, s.lines, grade)) {
                mapper->kernel->redo(&mapper->tables, &from.coding, &from.exact, &memory.samples,
                                     run);
            }
            vivid_port_write(&to, &s, &memory);
        }
    }
}

vivid_status vivid_mapper_map(const vivid_mapper *mapper, const vivid_picture *input,
                              uint32_t first_row, uint32_t row_count, const vivid_picture *output)
{
    picture_layout from;
    picture_layout to;
    vivid_status status = vivid_picture_load(input, NULL, &from);
    if (status == VIVID_OK) {
        status = vivid_picture_load(output, NULL, &to);
    }
    if (status != VIVID_OK) {
        return status;
    }
    const uint32_t height = from.picture.height;
    if (!mapper->is_prepared || from.picture.transfer != mapper->transfer ||
        from.picture.width != to.picture.width || height != to.picture.height ||
        first_row > height || row_count > height - first_row) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_map_range(mapper, &from, first_row, (size_t)first_row + row_count, &to,
                    vivid_grade_for(&mapper->tables.curve, to.picture.bits));
    return VIVID_OK;
}
