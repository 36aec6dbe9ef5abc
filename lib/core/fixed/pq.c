/* The signal's root e = pq^(1/m2) lies so near 1 that it would lose 7 bits. So these work on
 * z = (1 - e)/(1 + e), times G = 2 m2/ln 2. With y = (nits/10000)^m1,
 *   G z = K (1 - y)/(A + B y),  y = (K - A G z)/(K + B G z),  log2 pq = -G atanh z
 * where K = (1 - c1) G, A = 1 + c1 and B = c2 + c3. */
#include "core/fixed/pq.h"

/* G f(z), from G z and the terms of the odd function f */
static vivid_fixed odd_series(const vivid_fixed terms[4], vivid_fixed scaled)
{
    const vivid_fixed z = vivid_fixed_multiply(scaled, FIXED_PQ_INVERSE_G);
    return vivid_fixed_multiply(scaled, vivid_fixed_cubic_value(terms, vivid_fixed_multiply(z, z)));
}

vivid_fixed vivid_fixed_pq_from_nits(vivid_fixed nits)
{
    static const vivid_fixed atanh_terms[] = {ATANH_TERMS};
    if (nits == 0) {
        return 0;
    }
    const vivid_fixed y = vivid_fixed_exp2(
        vivid_fixed_multiply(vivid_fixed_log2(nits) - FIXED_PQ_LOG2_MAX_NITS, FIXED_PQ_M1));
    const vivid_fixed scaled = vivid_fixed_divide(vivid_fixed_multiply(FIXED_PQ_K, ONE - y),
                                                  FIXED_PQ_A + vivid_fixed_multiply(FIXED_PQ_B, y));
    return vivid_fixed_exp2(-odd_series(atanh_terms, scaled));
}

vivid_fixed vivid_fixed_pq_to_log2(vivid_fixed pq)
{
    static const vivid_fixed tanh_terms[] = {TANH_TERMS};
    if (pq < ONE >> 21) { /* below the first light, and beyond the series */
        return LOG2_OF_ZERO;
    }
    const vivid_fixed scaled = odd_series(tanh_terms, -vivid_fixed_log2(pq));
    const vivid_fixed above = FIXED_PQ_K - vivid_fixed_multiply(FIXED_PQ_A, scaled);
    const vivid_fixed below = FIXED_PQ_K + vivid_fixed_multiply(FIXED_PQ_B, scaled);
    return above <= 0 ? LOG2_OF_ZERO
                      : vivid_fixed_multiply(vivid_fixed_log2(above) - vivid_fixed_log2(below),
                                             FIXED_PQ_INVERSE_M1);
}

vivid_fixed vivid_fixed_pq_to_nits(vivid_fixed pq)
{
    /* 10000 is 2^14 times a number that is exact here. */
    return vivid_fixed_multiply(vivid_fixed_exp2(vivid_fixed_pq_to_log2(pq) + 14 * ONE),
                                10000 * ONE >> 14);
}
