/* The tables' entries one by one, for the code that stores them and the code that prints them. */
#ifndef VIVID_FIXED_LUT_H
#define VIVID_FIXED_LUT_H

#include "core/fixed/arithmetic.h"

/* T after a table's flags. `highest` starts at 0, and is kept from one entry to the next. */
vivid_fixed vivid_fixed_flagged_tone(const vivid_fixed_curve *curve, uint32_t flags,
                                     vivid_fixed tone, vivid_fixed *highest);

/* nits(tone)/nits(x), or 1 where x has no light */
vivid_fixed vivid_fixed_gain(vivid_fixed x, vivid_fixed tone);

#endif
