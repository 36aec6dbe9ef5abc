/* A whole kernel. The file that includes this has defined what vector.h does and the operations
 * below, and has included memory_tables.h or register_tables.h.
 *
 *   mad(a, b, c)                     a b + c, fused or not
 *   minimum, maximum                 of finite numbers
 *   load_cells(table, offsets, out)  the four floats at each lane's offset
 *   load_codes(from, high)           a 16-bit code for each lane, limited to `high`
 *   load_pairs(from, high, out)      two for each lane: the even ones, and the odd ones
 *   store_codes(to, codes)
 *   square_root or look_up           for the one kind of tables or the other */
#ifndef VIVID_FRAME_KERNEL_BODY_H
#define VIVID_FRAME_KERNEL_BODY_H

#include "frame/kernel/codes.h"
#include "frame/kernel/pixels.h"

#include <vivid/mapper.h>

#define KERNEL_OF(id)                                                                              \
    {                                                                                              \
        id, TABLES_IN_REGISTERS, decode_line, map_lines, encode_line, encode_chroma                \
    }

#endif
