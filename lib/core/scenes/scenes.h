/* Kinds of standards and of scenes. */
#ifndef VIVID_SCENES_SCENES_H
#define VIVID_SCENES_SCENES_H

#include "core/base/integer.h"

#include <vivid/standards.h>

static inline bool is_uwa_standard(uint32_t standard)
{
    return standard >= VIVID_STANDARD_DISPLAY && standard <= VIVID_STANDARD_PROJECTOR;
}

static inline bool is_curve_scene(uint32_t scene)
{
    return scene >= VIVID_SCENE_4 && scene <= VIVID_SCENE_6;
}

#endif
