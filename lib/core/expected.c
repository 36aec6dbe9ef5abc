/* The standards' test signals, and the light that they must give. */
#include <vivid/base.h>

#ifndef VIVID_INTEGER_ONLY
#include "core/expected/direct.c"
#include "core/expected/rows.c"
#include "core/expected/signals.c"
#endif
