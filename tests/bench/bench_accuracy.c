/* Each kernel's largest error against the double-precision pixel, on dense sweeps.
 *
 *     bench_accuracy [DENSITY]
 *
 * DENSITY is 8 by default, and the time grows with it. The camera clip is read from the folder in
 * VIVID_SAMPLES. The exit status is 1 if an error reaches one code. */
#include "helpers/camera.h"
#include "helpers/emulated_avx512.h"
#include "helpers/sweeps.h"

#include <stdio.h>

typedef struct table {
    kernel_set kernels;
    uint32_t density;
    bool is_8_bits, has_failed;
} table;

static void print_row(table *t, const sweep *s, const char *name, uint32_t output)
{
    printf("%-18s%-7s%9.1f", name,
           t->is_8_bits                 ? "SDR 8"
           : output == VIVID_OUTPUT_SDR ? "SDR"
                                        : "PQ",
           s->pixels / 1e6);
    for (size_t k = 0; k < t->kernels.count; k++) {
        printf("%10.3f", s->worst[k]);
    }
    printf("\n");
    fflush(stdout);
    t->has_failed |= worst_of(s) >= 1;
}

static sweep new_sweep(const table *t, uint32_t rows)
{
    return (sweep){
        .kernels = &t->kernels, .random = {t->density}, .rows = rows, .is_8_bits = t->is_8_bits};
}

static void sweep_camera(table *t, uint32_t output)
{
    if (getenv("VIVID_SAMPLES") == NULL) {
        printf("camera clip: skipped, since VIVID_SAMPLES is not set\n");
        return;
    }
    vivid_metadata messages[CAMERA_MESSAGES];
    buffer clip = read_sample(CAMERA_CLIP);
    const size_t count = camera_messages(&clip, messages);
    free(clip.bytes);
    sweep s = new_sweep(t, 2 * t->density);
    for (size_t i = 0; i < count; i++) {
        sweep_message(&s, &messages[i], CAMERA_MASTERING_NITS, VIVID_TRANSFER_HLG, output);
    }
    t->has_failed |= count != CAMERA_MESSAGES;
    print_row(t, &s, "camera clip, HLG", output);
}

static void sweep_output(table *t, uint32_t output)
{
    sweep s = new_sweep(t, 8 * t->density);
    sweep_annex_a(&s, VIVID_TRANSFER_PQ, output);
    print_row(t, &s, "Annex A, PQ", output);
    s = new_sweep(t, 8 * t->density);
    sweep_annex_a(&s, VIVID_TRANSFER_HLG, output);
    print_row(t, &s, "Annex A, HLG", output);
    sweep_camera(t, output);
    s = new_sweep(t, 4);
    sweep_random(&s, (size_t)125 * t->density, output);
    print_row(t, &s, "random metadata", output);
}

int main(int argc, char **argv)
{
    const long density = argc > 1 ? strtol(argv[1], NULL, 10) : 8;
    if (argc > 2 || density < 1 || density > 1000) {
        fprintf(stderr, "usage: bench_accuracy [DENSITY], from 1 to 1000\n");
        return 2;
    }
    const bool has_avx512 = vivid_kernel_select(VIVID_KERNEL_AVX512) != NULL;
    table t = {open_kernels(has_avx512 ? NULL : EMULATED_AVX512), (uint32_t)density, false, false};
    printf("Largest error in 10-bit codes (8-bit for SDR 8), before rounding\n%-18s%-7s%9s",
           "metadata, input", "output", "Mpixels");
    for (size_t k = 0; k < t.kernels.count; k++) {
        printf("%10s", t.kernels.names[k]);
    }
    printf("\n");
    sweep_output(&t, VIVID_OUTPUT_HDR);
    sweep_output(&t, VIVID_OUTPUT_SDR);
    t.is_8_bits = true;
    sweep_output(&t, VIVID_OUTPUT_SDR);
    close_kernels(&t.kernels);
    return t.has_failed;
}
