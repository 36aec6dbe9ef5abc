/* Sets of standards, for the tables whose rows belong to some of them. */
#ifndef VIVID_STANDARDS_STANDARD_SET_H
#define VIVID_STANDARDS_STANDARD_SET_H

#include <stdbool.h>
#include <vivid/standards.h>

enum {
    DISPLAY = 1 << VIVID_STANDARD_DISPLAY,
    MOBILE = 1 << VIVID_STANDARD_MOBILE,
    PROJECTOR = 1 << VIVID_STANDARD_PROJECTOR,
    DCI = 1 << VIVID_STANDARD_DCI,
    FIXED = DISPLAY | PROJECTOR,
    UWA = FIXED | MOBILE
};

/* `standard` is a known one. */
static inline bool set_has(uint32_t set, uint32_t standard)
{
    return set >> standard & 1;
}

#endif
