/* The kit that `kit` writes and `compare` judges by. */
#ifndef TOOL_OPTIONS_KIT_H
#define TOOL_OPTIONS_KIT_H

#include "options/options.h"

#include <vivid/kit.h>

/* Of --variant, or else of the cases that both variants share. To be freed. */
vivid_kit *kit_from(const arguments *args);

#endif
