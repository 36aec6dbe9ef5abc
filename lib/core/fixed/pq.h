/* ST 2084 */
#ifndef VIVID_FIXED_PQ_H
#define VIVID_FIXED_PQ_H

#include "core/fixed/arithmetic.h"

/* Of 0 to 10000 cd/m2 */
vivid_fixed vivid_fixed_pq_from_nits(vivid_fixed nits);

/* Of a signal in 0..1. The logarithm is of the share of 10000 cd/m2, and LOG2_OF_ZERO for none. */
vivid_fixed vivid_fixed_pq_to_log2(vivid_fixed pq);
vivid_fixed vivid_fixed_pq_to_nits(vivid_fixed pq);

#endif
