/* The kernel tests without cmocka, for tests/cross/neon.sh. */
#include "helpers/sweeps.h"

#include <stdio.h>

static bool sweeps_pass(const kernel_set *set)
{
    sweep s = {.kernels = set, .random = {1}, .rows = 2};
    for (uint32_t output = VIVID_OUTPUT_HDR; output <= VIVID_OUTPUT_SDR; output++) {
        sweep_annex_a(&s, VIVID_TRANSFER_PQ, output);
        sweep_annex_a(&s, VIVID_TRANSFER_HLG, output);
        sweep_random(&s, 12, output);
    }
    for (size_t k = 0; k < set->count; k++) {
        printf("%-6s%.3f of a code in %.0f pixels\n", set->names[k], s.worst[k], s.pixels);
    }
    return worst_of(&s) < 1;
}

static bool pictures_pass(const kernel_set *set)
{
    rng r = {2};
    for (int i = 0; i < 120; i++) {
        const char *failure = check_random_picture(set, &r);
        if (failure != NULL) {
            printf("picture %d: %s\n", i, failure);
            return false;
        }
    }
    return true;
}

int main(void)
{
    kernel_set set = open_kernels(NULL);
    const bool has_neon = vivid_mapper_kernel(set.mappers[set.count - 1]) == VIVID_KERNEL_NEON;
    const bool passes = has_neon && sweeps_pass(&set) && pictures_pass(&set);
    puts(passes ? "NEON passes" : has_neon ? "NEON fails" : "this build has no NEON kernel");
    close_kernels(&set);
    return !passes;
}
