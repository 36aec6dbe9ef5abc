/* The reference solver, one pixel, and tables. */
#include <vivid/base.h>

#ifndef VIVID_INTEGER_ONLY
#include "core/tonemap/arrays.c"
#include "core/tonemap/base_curve.c"
#include "core/tonemap/bridge.c"
#include "core/tonemap/bright.c"
#include "core/tonemap/curve.c"
#include "core/tonemap/dark.c"
#include "core/tonemap/display.c"
#include "core/tonemap/dispute.c"
#include "core/tonemap/fall.c"
#include "core/tonemap/lut.c"
#include "core/tonemap/lut3d.c"
#include "core/tonemap/pixel.c"
#include "core/tonemap/solve.c"
#endif
