/* The core of libvivid: the HDR Vivid message, the tone curve and saturation, PQ and HLG, the
 * display calculators, and each standard's expected values. It needs only libm.
 *
 * VIVID_INTEGER_ONLY leaves out all that has floating point, here and in the vivid_core.c that
 * examples/embed.sh writes. base.h states the conventions of every function. */
#ifndef VIVID_CORE_H
#define VIVID_CORE_H

/* Statuses and findings; sources and sinks */
#include <vivid/base.h>
#include <vivid/io.h>

/* The message: its fields and bytes, in an access unit, on HDMI, and in the standards' scenes */
#include <vivid/access_unit.h>
#include <vivid/hdmi.h>
#include <vivid/metadata.h>
#include <vivid/standards.h>

/* The curve and its tables, in integers */
#include <vivid/curve_terms.h>
#include <vivid/fixed.h>

/* PQ, HLG and code values; with VIVID_INTEGER_ONLY, just the names of transfers and ranges */
#include <vivid/transfer.h>

#ifndef VIVID_INTEGER_ONLY

/* Chromaticity, the display calculators, and the cinema codes */
#include <vivid/calculators.h>
#include <vivid/color.h>
#include <vivid/dci_color.h>
#include <vivid/dci_volume.h>

/* The reference curve, for one colour, an array or a table */
#include <vivid/arrays.h>
#include <vivid/lut.h>
#include <vivid/tonemap.h>

/* The light that each standard expects of a display */
#include <vivid/expected_values.h>

#endif /* VIVID_INTEGER_ONLY */

#endif
