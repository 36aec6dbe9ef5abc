/* The mark for a direct curve (A.3) that does not do what its name says. */
#ifndef VIVID_STANDARDS_DIRECT_H
#define VIVID_STANDARDS_DIRECT_H

#include <vivid/expected.h>

#define NOT_DIRECT_NAME "not_direct"
#define NOT_DIRECT_TEXT                                                                            \
    "The direct curve does not pass light through on this display; the computed value is given."

#endif
