/* The kit's messages and displays. */
#ifndef VIVID_KIT_CASES_H
#define VIVID_KIT_CASES_H

#include "core/base/common.h"

#include <vivid/tonemap.h>

enum {
    KIT_VERSION = 1, /* answers are stored under the rows' ids, so a version's rows never change */
    KIT_MAX_CASES = 192,
    KIT_NAME_CAPACITY = 32
};

typedef struct kit_case {
    char name[KIT_NAME_CAPACITY];
    vivid_metadata metadata;
    vivid_display display;
} kit_case;

/* False beyond the last. */
bool vivid_kit_case_at(size_t index, kit_case *made);

#endif
