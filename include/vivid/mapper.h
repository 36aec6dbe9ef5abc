/* Tone mapping of whole pictures: a fast approximation of vivid_curve_map, held to one 10-bit code,
 * or one 8-bit code for 8-bit output. Pixels that it cannot map so closely at first, as at a jump
 * in the curve, take a slower second pass. doc/pictures.md states the measured error and speed.
 *
 * Set a mapper up once, prepare it whenever the curve changes, and map rows. */
#ifndef VIVID_MAPPER_H
#define VIVID_MAPPER_H

#include <vivid/picture.h>
#include <vivid/tonemap.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Kernels may differ from one another by a code. Later releases may add kernels. */
enum {
    VIVID_KERNEL_AUTO = 0, /* the widest that this build has and this CPU runs */
    VIVID_KERNEL_C = 1,    /* portable, and always there */
    VIVID_KERNEL_AVX2 = 2,
    VIVID_KERNEL_AVX512 = 3,
    VIVID_KERNEL_NEON = 4
};

/* "auto", "c", "avx2", "avx512" or "neon"; NULL if unknown. */
VIVID_API const char *vivid_kernel_name(uint32_t kernel);

/* Finds a kernel by that name. VIVID_ERROR_NOT_FOUND if there is none. */
VIVID_API vivid_status vivid_kernel_find(const char *name, uint32_t *kernel);

typedef struct vivid_mapper vivid_mapper;

/* The bytes that a mapper needs, whatever the size of the pictures. */
VIVID_API size_t vivid_mapper_size(void);

/* Sets a mapper up in `memory`, which must then stay where it is. This examines the CPU and builds
 * the tables that no curve changes, so do it once and not for each frame. Fails with
 * VIVID_ERROR_SPACE, VIVID_ERROR_ARGUMENT for an unknown kernel, or VIVID_ERROR_UNSUPPORTED for one
 * that this build or this CPU lacks. */
VIVID_API vivid_status vivid_mapper_init(void *memory, size_t size, uint32_t kernel,
                                         vivid_mapper **mapper);

/* The kernel in use; never VIVID_KERNEL_AUTO. */
VIVID_API uint32_t vivid_mapper_kernel(const vivid_mapper *mapper);

/* Builds the tables of a curve from vivid_curve_solve, for input in `transfer`: PQ or HLG, else
 * VIVID_ERROR_ARGUMENT, as for a curve that was never solved. The curve is copied. No other thread
 * may be using the mapper. */
VIVID_API vivid_status vivid_mapper_prepare(vivid_mapper *mapper, const vivid_curve *curve,
                                            uint32_t transfer);

/* Maps `row_count` rows, from `first_row`, into the same rows of `output`. Any number of threads
 * may do so at once with one mapper, on ranges that do not overlap. A call takes up to 20 KB of
 * stack.
 *
 * The pictures have the same width and height, and may differ in all else. The input's transfer is
 * the prepared one. The output's is not read: the curve decides between BT.2020 PQ and BT.709 SDR.
 * To map in place, give both the same format, planes, strides and bytes a sample; otherwise they
 * must not overlap.
 *
 * Subsampled chroma is repeated on the way in. On the way out it is averaged over the pixels of its
 * block that lie within the picture, and rounded once. If either picture is 4:2:0, rows 2n and
 * 2n + 1 are mapped together, by the call whose range holds row 2n. So any division of a picture
 * into ranges gives the same result, in place too.
 *
 * A code too large for its bits is read as the largest, and P010's unused low bits are ignored.
 * R'G'B' is clamped to 0..1, with NaN read as 0.
 *
 * Fails, with nothing written, as vivid_picture_validate does, or with VIVID_ERROR_ARGUMENT if the
 * mapper is not prepared for the input's transfer, the sides differ or the range leaves the
 * picture. */
VIVID_API vivid_status vivid_mapper_map(const vivid_mapper *mapper, const vivid_picture *input,
                                        uint32_t first_row, uint32_t row_count,
                                        const vivid_picture *output);

#ifdef __cplusplus
}
#endif
#endif
