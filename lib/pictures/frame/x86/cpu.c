#include "pictures/frame/x86/cpu.h"

#include <cpuid.h>
#include <stdint.h>

/* Bits of XCR0: the registers that the operating system saves. */
enum {
    SAVES_YMM = 0x06,
    SAVES_ZMM = 0xE6
};

static bool has_all(uint32_t bits, uint32_t wanted)
{
    return (bits & wanted) == wanted;
}

static bool can_run(uint32_t registers, uint32_t extensions)
{
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, bit_OSXSAVE | bit_AVX | bit_FMA)) {
        return false;
    }
    __asm__ volatile("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    return has_all(a, registers) && __get_cpuid_count(7, 0, &a, &b, &c, &d) &&
           has_all(b, extensions);
}

bool vivid_cpu_has_avx2(void)
{
    return can_run(SAVES_YMM, bit_AVX2);
}

bool vivid_cpu_has_avx512(void)
{
    return can_run(SAVES_ZMM, bit_AVX2 | bit_AVX512F | bit_AVX512BW);
}
