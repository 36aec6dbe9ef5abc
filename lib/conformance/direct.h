/* Whether the direct curve (A.3) does what its name says, which on a dim display it does not. */
#ifndef VIVID_CONFORMANCE_DIRECT_H
#define VIVID_CONFORMANCE_DIRECT_H

#include "base/common.h"

#include <vivid/tonemap.h>

/* True if the direct curve passes light through up to this display's peak. */
bool vivid_direct_curve_is_direct(const vivid_display *display);

#define NOT_DIRECT_NAME "not_direct"
#define NOT_DIRECT_TEXT                                                                            \
    "The direct curve does not pass light through on this display; the computed value is given."

#endif
