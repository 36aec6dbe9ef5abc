/* --integer: the integer solver in place of the reference. */
#ifndef TOOL_OPTIONS_INTEGER_H
#define TOOL_OPTIONS_INTEGER_H

#include "options/metadata.h"

#include <vivid/fixed.h>

extern const option integer_options[];

/* Whether --integer is given. If so, solves `fixed` for the display of `reference`. */
bool integer_curve_from(const arguments *args, const chosen_metadata *chosen,
                        const vivid_curve *reference, vivid_fixed_curve *fixed);

#endif
