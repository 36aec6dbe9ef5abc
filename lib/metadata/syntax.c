#include "metadata/syntax.h"

#include "base/finding.h"

/* Most fields have the same name in the struct as in the standard. */
#define FIELD(owner, member, bits) walk->visit(walk, #member, bits, &(owner)->member)
#define SPLINE_FIELD(member, bits) walk->visit(walk, "3Spline_" #member, bits, &spline->member)

/* A count of 0 to 2 is coded as a flag and, if that is set, one bit for the count minus 1.
 * Returns how many items to walk, which an out-of-range count does not take beyond 2. */
static size_t walk_count(syntax_walk *walk, const char *flag_name, const char *count_name,
                         uint16_t *count)
{
    uint16_t flag = *count != 0;
    uint16_t less_one = (uint16_t)(*count - flag);
    walk->visit(walk, flag_name, 1, &flag);
    if (flag) {
        walk->visit(walk, count_name, 1, &less_one);
    }
    *count = flag ? (uint16_t)(less_one + 1) : 0;
    return min_size(*count, 2);
}

static void walk_spline(syntax_walk *walk, vivid_spline *spline)
{
    SPLINE_FIELD(TH_enable_mode, 2);
    if (spline_has_mb(spline)) {
        SPLINE_FIELD(TH_enable_MB, 8);
    }
    SPLINE_FIELD(TH_enable, 12);
    SPLINE_FIELD(TH_enable_Delta1, 10);
    SPLINE_FIELD(TH_enable_Delta2, 10);
    SPLINE_FIELD(enable_Strength, 8);
}

static void walk_set(syntax_walk *walk, vivid_parameter_set *set)
{
    FIELD(set, targeted_system_display_maximum_luminance_pq, 12);
    FIELD(set, base_enable_flag, 1);
    if (set->base_enable_flag) {
        FIELD(set, base_param_m_p, 14);
        FIELD(set, base_param_m_m, 6);
        FIELD(set, base_param_m_a, 10);
        FIELD(set, base_param_m_b, 10);
        FIELD(set, base_param_m_n, 6);
        FIELD(set, base_param_K1, 2);
        FIELD(set, base_param_K2, 2);
        FIELD(set, base_param_K3, 4);
        FIELD(set, base_param_Delta_enable_mode, 3);
        FIELD(set, base_param_enable_Delta, 7);
    }
    const size_t splines =
        walk_count(walk, "3Spline_enable_flag", "3Spline_enable_num", &set->spline_count);
    for (size_t i = 0; i < splines; i++) {
        walk_spline(walk, &set->splines[i]);
    }
}

void vivid_syntax_walk(syntax_walk *walk, vivid_metadata *metadata)
{
    FIELD(metadata, system_start_code, 8);
    FIELD(metadata, minimum_maxrgb_pq, 12);
    FIELD(metadata, average_maxrgb_pq, 12);
    FIELD(metadata, variance_maxrgb_pq, 12);
    FIELD(metadata, maximum_maxrgb_pq, 12);
    const size_t sets = walk_count(walk, "tone_mapping_enable_mode_flag",
                                   "tone_mapping_param_enable_num", &metadata->parameter_set_count);
    for (size_t i = 0; i < sets; i++) {
        walk_set(walk, &metadata->parameter_sets[i]);
    }
    FIELD(metadata, color_saturation_mapping_flag, 1);
    if (metadata->color_saturation_mapping_flag) {
        FIELD(metadata, color_saturation_num, 3);
        const size_t gains = min_size(metadata->color_saturation_num, VIVID_MAX_SATURATION_GAINS);
        for (size_t i = 0; i < gains; i++) {
            walk->visit(walk, "color_saturation_gain", 8, &metadata->color_saturation_gain[i]);
        }
    }
}

typedef struct range_walk {
    syntax_walk walk;
    const vivid_listener *listener;
    bool in_range;
} range_walk;

static void refuse(range_walk *check, const char *name, const char *message)
{
    check->in_range = false;
    vivid_notify_field(check->listener, VIVID_SEVERITY_ERROR, "metadata.out_of_range", name,
                       message);
}

static void check_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    if (*value >> bits != 0) {
        refuse((range_walk *)walk, name, "the value is too large for the field");
    }
}

bool vivid_syntax_in_range(const vivid_metadata *metadata, const vivid_listener *listener)
{
    range_walk check = {{check_field}, listener, true};
    if (!is_known_start_code(metadata->system_start_code)) {
        refuse(&check, "system_start_code", "the value must be 1 to 7");
        return false;
    }
    vivid_metadata copy = *metadata;
    vivid_syntax_walk(&check.walk, &copy);
    return check.in_range;
}

const char *vivid_set_reserved_field(const vivid_parameter_set *set, size_t n)
{
    const char *const names[] = {
        set->base_param_K1 > 1 ? "base_param_K1" : NULL,
        set->base_param_K2 > 1 ? "base_param_K2" : NULL,
        set->base_param_K3 < 1 || set->base_param_K3 > 2 ? "base_param_K3" : NULL,
        set->base_param_Delta_enable_mode == 7 ? "base_param_Delta_enable_mode" : NULL,
    };
    for (size_t i = 0; set->base_enable_flag && i < COUNT_OF(names); i++) {
        if (names[i] && n-- == 0) {
            return names[i];
        }
    }
    return NULL;
}
