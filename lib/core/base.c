/* Statuses, findings, bits, and structs that can grow. */
#include "core/base/ascii.c"
#include "core/base/bits.c"
#include "core/base/curve_terms.c"
#include "core/base/finding.c"
#include "core/base/sized.c"
#include "core/base/source.c"
#include "core/base/status.c"
