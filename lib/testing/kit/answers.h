/* Another implementation's answers to the kit, as CSV. */
#ifndef VIVID_KIT_ANSWERS_H
#define VIVID_KIT_ANSWERS_H

#include "testing/kit/kit.h"

/* Replaces the rows' answers. Fails as vivid_kit_compare says. */
vivid_status vivid_kit_read_answers(vivid_kit *kit, const vivid_source *source,
                                    const vivid_listener *listener);

#endif
