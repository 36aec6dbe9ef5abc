/* Kernels against the double-precision pixel and against the C kernel. Needs no cmocka. */
#ifndef TESTS_HELPERS_SWEEPS_H
#define TESTS_HELPERS_SWEEPS_H

#include "helpers/pictures.h"
#include "pictures/frame/kernel.h"

#include <vivid/mapper.h>

enum {
    MOST_KERNELS = 5,
    SWEEP_WIDTH = 1024
};

/* The kernels under test, the C kernel first. */
typedef struct kernel_set {
    size_t count;
    vivid_mapper *mappers[MOST_KERNELS];
    void *memory[MOST_KERNELS];
    const char *names[MOST_KERNELS];
} kernel_set;

/* Every kernel that this CPU runs, and `emulated` unless that is NULL. */
kernel_set open_kernels(const pixel_kernel *emulated);
void close_kernels(kernel_set *set);

/* Each kernel's largest error so far, in 10-bit codes of full-range R'G'B' and before rounding.
 * Below 1, no sample of any 10-bit format can be over one code from the rounded reference. */
typedef struct sweep {
    const kernel_set *kernels;
    rng random;
    uint32_t rows;  /* of SWEEP_WIDTH pixels, for each curve and each of two formats */
    bool is_8_bits; /* maps as for 8-bit output, and counts in its codes */
    double worst[MOST_KERNELS];
    double pixels;
} sweep;

/* Sets a pixel of the first row to the 10-bit narrow codes of a signal, give or take `reach`. */
void set_codes_near(const vivid_picture *p, size_t x, vivid_rgb c, double reach, rng *r);

/* A random message on a random display of one VIVID_OUTPUT_*. */
vivid_curve random_curve(rng *r, uint32_t output);

/* Fills a 10-bit narrow 4:2:0 picture with the colours, of many tried, that a prepared mapper's
 * first pass distrusts. Returns false, and fills nothing, if it finds none. */
bool fill_distrusted(const vivid_mapper *mapper, pixel_grade grade, const vivid_picture *p, rng *r);

/* Ramps, near-black, out-of-range codes, the curve's knots and the edge of BT.709. */
void sweep_curve(sweep *s, const vivid_curve *curve, uint32_t transfer);

/* On several HDR displays, or on the SDR one. */
void sweep_message(sweep *s, const vivid_metadata *metadata, double mastering_nits,
                   uint32_t transfer, uint32_t output);

/* Every scene of Parts 3-1 and 3-2. */
void sweep_annex_a(sweep *s, uint32_t transfer, uint32_t output);

/* Random messages on random displays of one VIVID_OUTPUT_*, in PQ and HLG by turns. */
void sweep_random(sweep *s, size_t curves, uint32_t output);

double worst_of(const sweep *s);

/* Maps a picture of random formats, size and layout with every kernel. Returns NULL if each is
 * within a code of the reference and of the C kernel and kept to its samples; else what failed. */
const char *check_random_picture(const kernel_set *set, rng *r);

#endif
