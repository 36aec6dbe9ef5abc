/* PQ, HLG, chromaticity, the display calculators and the cinema codes. */
#include <vivid/base.h>

#ifndef VIVID_INTEGER_ONLY
#include "core/color/calculators.c"
#include "core/color/chromaticity.c"
#include "core/color/code.c"
#include "core/color/dci.c"
#include "core/color/dci_volume.c"
#include "core/color/gamut.c"
#include "core/color/hlg.c"
#include "core/color/ictcp.c"
#include "core/color/matrix.c"
#include "core/color/pq.c"
#endif
