/* The options that shape a test pattern. */
#ifndef TOOL_OPTIONS_PATTERN_H
#define TOOL_OPTIONS_PATTERN_H

#include "options/options.h"

#include <vivid/pattern.h>

extern const option geometry_options[]; /* --corner-margin --contrast-* */

/* By those, --standard, --size and --rate. */
vivid_pattern pattern_from(const arguments *args, const char *id, vivid_pattern_facts *facts);

#endif
