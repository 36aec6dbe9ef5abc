/* A whole kernel. The file that includes this has defined what vector.h does and the operations
 * below, and has included memory_tables.h or register_tables.h.
 *
 *   mad(a, b, c), wide_mad           a b + c, fused or not
 *   minimum(a, b), maximum(a, b)     the latter is b if a is NaN
 *   wide_minimum, wide_maximum       of finite numbers
 *   load_cells(table, offsets, out)  the four floats at each lane's offset
 *   load_codes(from, high)           a 16-bit code for each lane, limited to `high`
 *   load_pairs(from, high, out)      two for each lane: the even ones, and the odd ones
 *   store_codes(to, codes), square_root(x)
 *   negative_lanes(x)                a bit for each lane's sign
 *   rough_square_root(x)             within 4e-4, above 0; only for memory_tables.h
 *   look_up(table, index)            only for register_tables.h
 *   compress, expand                 if it defines HAS_COMPRESS; see redo.h */
#ifndef VIVID_FRAME_KERNEL_BODY_H
#define VIVID_FRAME_KERNEL_BODY_H

#include "pictures/frame/kernel/levels.h"
#include "pictures/frame/kernel/pixels.h"
#include "pictures/frame/kernel/planes.h"
#include "pictures/frame/kernel/redo.h"

#include <vivid/mapper.h>

#define KERNEL_OF(id)                                                                              \
    {                                                                                              \
        id, TABLES_IN_REGISTERS, unpack, pack, decode, encode, map_lines, redo, measure_lines      \
    }

#endif
