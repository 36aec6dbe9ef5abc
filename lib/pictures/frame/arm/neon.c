/* The kernel for AArch64's NEON. */
#define LANES 4
#define KERNEL_TARGET
#include "pictures/frame/kernel/vector.h"

#include <arm_neon.h>

KERNEL_INLINE vec mad(vec a, vec b, vec c)
{
    return vfmaq_f32(c, a, b);
}

KERNEL_INLINE wide wide_mad(wide a, wide b, wide c)
{
    return vfmaq_f64(c, a, b);
}

KERNEL_INLINE wide wide_minimum(wide a, wide b)
{
    return vminq_f64(a, b);
}

KERNEL_INLINE wide wide_maximum(wide a, wide b)
{
    return vmaxq_f64(a, b);
}

KERNEL_INLINE vec minimum(vec a, vec b)
{
    return vminq_f32(a, b);
}

/* vmaxnmq_f32 would let a signalling NaN through. */
KERNEL_INLINE vec maximum(vec a, vec b)
{
    return vbslq_f32(vcgtq_f32(a, b), a, b);
}

KERNEL_INLINE uint32_t negative_lanes(uvec x)
{
    return vaddvq_u32(x >> 31 << (uvec){0, 1, 2, 3});
}

KERNEL_INLINE vec square_root(vec x)
{
    return vsqrtq_f32(x);
}

KERNEL_INLINE vec rough_square_root(vec x)
{
    return vsqrtq_f32(x);
}

KERNEL_INLINE void load_cells(const uint8_t *table, const float *offsets, vec cell[4])
{
    const float32x4x2_t even = vzipq_f32(vld1q_f32(cell_of_lane(table, offsets, 0)),
                                         vld1q_f32(cell_of_lane(table, offsets, 2)));
    const float32x4x2_t odd = vzipq_f32(vld1q_f32(cell_of_lane(table, offsets, 1)),
                                        vld1q_f32(cell_of_lane(table, offsets, 3)));
    cell[0] = vzip1q_f32(even.val[0], odd.val[0]);
    cell[1] = vzip2q_f32(even.val[0], odd.val[0]);
    cell[2] = vzip1q_f32(even.val[1], odd.val[1]);
    cell[3] = vzip2q_f32(even.val[1], odd.val[1]);
}

KERNEL_INLINE ivec load_codes(const uint8_t *from, uint16_t high)
{
    return (ivec)vmovl_u16(vmin_u16(vreinterpret_u16_u8(vld1_u8(from)), vdup_n_u16(high)));
}

KERNEL_INLINE void load_pairs(const uint8_t *from, uint16_t high, ivec pair[2])
{
    split_pairs((uvec)vminq_u16(vreinterpretq_u16_u8(vld1q_u8(from)), vdupq_n_u16(high)), pair);
}

KERNEL_INLINE void store_codes(uint8_t *to, ivec codes)
{
    vst1_u8(to, vreinterpret_u8_s16(vmovn_s32(codes)));
}

#include "pictures/frame/kernel/memory_tables.h"

#include "pictures/frame/kernel/body.h"

const pixel_kernel vivid_kernel_neon = KERNEL_OF(VIVID_KERNEL_NEON);
