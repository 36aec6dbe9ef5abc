/* The AVX-512 kernel's own source, compiled for any CPU over SIMDe's intrinsics. EMULATED_AVX512
 * points to it, or is NULL where SIMDe is not installed. */
#ifndef TESTS_HELPERS_EMULATED_AVX512_H
#define TESTS_HELPERS_EMULATED_AVX512_H

#include "pictures/frame/kernel.h"

#if __has_include(<simde/x86/avx512.h>) && defined(__x86_64__)

#pragma GCC diagnostic ignored "-Wpsabi"
#define SIMDE_ENABLE_NATIVE_ALIASES
#define SIMDE_NO_NATIVE
#include <simde/x86/avx512.h>

/* Three that SIMDe 0.7 lacks. */
typedef uint16_t sixteen_words __attribute__((vector_size(32)));
typedef uint32_t sixteen_dwords __attribute__((vector_size(64)));
/* NOLINTBEGIN(bugprone-reserved-identifier) */
#ifndef _mm512_cvtepu16_epi32
#define _mm512_cvtepu16_epi32(a) __builtin_convertvector((sixteen_words)(a), sixteen_dwords)
#endif
#ifndef _mm512_cvtepi32_epi16
#define _mm512_cvtepi32_epi16(a)                                                                   \
    (__m256i) __builtin_convertvector((sixteen_dwords)(a), sixteen_words)
#endif
#ifndef _mm512_maskz_expand_ps
#define _mm512_maskz_expand_ps emulated_expand
static inline __m512 emulated_expand(uint16_t mask, __m512 packed)
{
    __m512 x = _mm512_setzero_ps();
    for (int i = 0, taken = 0; i < 16; i++) {
        x[i] = mask >> i & 1 ? packed[taken++] : 0;
    }
    return x;
}
#endif
/* NOLINTEND(bugprone-reserved-identifier) */

#define KERNEL_TARGET
#define vivid_kernel_avx512 emulated_avx512
#include "pictures/frame/x86/avx512.c" /* NOLINT(bugprone-suspicious-include) */

#define EMULATED_AVX512 (&emulated_avx512)
#else
#define EMULATED_AVX512 NULL
#endif

#endif
