/* The kernels' names, and the choice among them. */
#include "pictures/frame/kernel.h"

#include <string.h>
#include <vivid/mapper.h>

#ifdef VIVID_X86_KERNELS
#include "pictures/frame/x86/cpu.h"
#endif

static const char names[][8] = {
    [VIVID_KERNEL_AUTO] = "auto",     [VIVID_KERNEL_C] = "c",       [VIVID_KERNEL_AVX2] = "avx2",
    [VIVID_KERNEL_AVX512] = "avx512", [VIVID_KERNEL_NEON] = "neon",
};

const char *vivid_kernel_name(uint32_t kernel)
{
    return kernel < COUNT_OF(names) ? names[kernel] : NULL;
}

vivid_status vivid_kernel_find(const char *name, uint32_t *kernel)
{
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            *kernel = i;
            return VIVID_OK;
        }
    }
    return VIVID_ERROR_NOT_FOUND;
}

static bool admits(uint32_t asked, uint32_t id)
{
    return asked == id || asked == VIVID_KERNEL_AUTO;
}

const pixel_kernel *vivid_kernel_select(uint32_t id)
{
#ifdef VIVID_X86_KERNELS
    if (admits(id, VIVID_KERNEL_AVX512) && vivid_cpu_has_avx512()) {
        return &vivid_kernel_avx512;
    }
    if (admits(id, VIVID_KERNEL_AVX2) && vivid_cpu_has_avx2()) {
        return &vivid_kernel_avx2;
    }
#endif
#ifdef VIVID_ARM_KERNELS
    if (admits(id, VIVID_KERNEL_NEON)) { /* every AArch64 CPU has it */
        return &vivid_kernel_neon;
    }
#endif
    return admits(id, VIVID_KERNEL_C) ? &vivid_kernel_c : NULL;
}
