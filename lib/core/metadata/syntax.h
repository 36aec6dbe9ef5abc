/* The message's syntax, written once. Parsing, serializing and range checks are walks over it. */
#ifndef VIVID_METADATA_SYNTAX_H
#define VIVID_METADATA_SYNTAX_H

#include "core/base/integer.h"

#include <vivid/metadata.h>

/* The value of a 12-bit PQ field that stands for a signal of 1. */
#define METADATA_PQ_TOP 4095.0

typedef struct syntax_walk syntax_walk;

/* Called for each field that is present, in coded order and under the standard's name. It may
 * replace the value, and the walk goes on by what it leaves. Flags and minus-1 counts are visited
 * as coded. Embed the struct first in a larger one to give the visitor state. */
struct syntax_walk {
    void (*visit)(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value);
};

void vivid_syntax_walk(syntax_walk *walk, vivid_metadata *metadata);

/* The same with NULL for each name. */
void vivid_syntax_walk_unnamed(syntax_walk *walk, vivid_metadata *metadata);

/* Whether every field fits its bits. The second reports those that do not. */
bool vivid_syntax_fits(const vivid_metadata *metadata);
bool vivid_syntax_in_range(const vivid_metadata *metadata, const vivid_listener *listener);

/* As vivid_metadata_parse, and stores how many bits the message takes, header included. */
vivid_status vivid_metadata_parse_counting(const uint8_t *bytes, size_t size,
                                           vivid_metadata *metadata, size_t *bit_count);

/* A bit for each of K1, K2, K3 and the Delta mode that holds a reserved value. */
static inline uint32_t reserved_fields(const vivid_parameter_set *set)
{
    if (!set->base_enable_flag) {
        return 0;
    }
    return (set->base_param_K1 > 1 ? 1U : 0) | (set->base_param_K2 > 1 ? 2U : 0) |
           (set->base_param_K3 < 1 || set->base_param_K3 > 2 ? 4U : 0) |
           (set->base_param_Delta_enable_mode == 7 ? 8U : 0);
}

static inline bool is_known_start_code(uint32_t code)
{
    return code >= 1 && code <= 7;
}

static inline bool is_sdr_set(const vivid_parameter_set *set)
{
    return set->targeted_system_display_maximum_luminance_pq == VIVID_SDR_TARGET_CODE;
}

static inline bool is_dark_spline(const vivid_spline *spline)
{
    return spline->TH_enable_mode == 0;
}

static inline bool spline_has_mb(const vivid_spline *spline)
{
    return spline->TH_enable_mode == 0 || spline->TH_enable_mode == 2;
}

static inline bool has_duplicate_spline(const vivid_parameter_set *set)
{
    return set->spline_count == 2 &&
           is_dark_spline(&set->splines[0]) == is_dark_spline(&set->splines[1]);
}

#endif
