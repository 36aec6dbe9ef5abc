#include "core/metadata/syntax.h"

/* The standard's names are apart from the walk, so that firmware need not link them. */
/* clang-format off */
#define EACH_NAME(X) \
    X("", targeted_system_display_maximum_luminance_pq) X("", base_enable_flag) \
    X("", base_param_m_p) X("", base_param_m_m) X("", base_param_m_a) X("", base_param_m_b) \
    X("", base_param_m_n) X("", base_param_K1) X("", base_param_K2) X("", base_param_K3) \
    X("", base_param_Delta_enable_mode) X("", base_param_enable_Delta) X("", system_start_code) \
    X("", minimum_maxrgb_pq) X("", average_maxrgb_pq) X("", variance_maxrgb_pq) \
    X("", maximum_maxrgb_pq) X("", color_saturation_mapping_flag) X("", color_saturation_num) \
    X("", tone_mapping_enable_mode_flag) X("", tone_mapping_param_enable_num) \
    X("", color_saturation_gain) X("3Spline_", enable_flag) X("3Spline_", enable_num) \
    X("3Spline_", TH_enable_mode) X("3Spline_", TH_enable_MB) X("3Spline_", TH_enable) \
    X("3Spline_", TH_enable_Delta1) X("3Spline_", TH_enable_Delta2) \
    X("3Spline_", enable_Strength)
/* clang-format on */
#define DECLARE_NAME(prefix, name) const char *name;
#define SPELL_NAME(prefix, name) prefix #name,

typedef struct field_names {
    EACH_NAME(DECLARE_NAME)
} field_names;

static const field_names standard_names = {EACH_NAME(SPELL_NAME)};
static const field_names no_names = {0};

#define FIELD(owner, member, bits) walk->visit(walk, names->member, bits, &(owner)->member)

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

static void walk_spline(syntax_walk *walk, const field_names *names, vivid_spline *spline)
{
    FIELD(spline, TH_enable_mode, 2);
    if (spline_has_mb(spline)) {
        FIELD(spline, TH_enable_MB, 8);
    }
    FIELD(spline, TH_enable, 12);
    FIELD(spline, TH_enable_Delta1, 10);
    FIELD(spline, TH_enable_Delta2, 10);
    FIELD(spline, enable_Strength, 8);
}

static void walk_set(syntax_walk *walk, const field_names *names, vivid_parameter_set *set)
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
        walk_count(walk, names->enable_flag, names->enable_num, &set->spline_count);
    for (size_t i = 0; i < splines; i++) {
        walk_spline(walk, names, &set->splines[i]);
    }
}

static void walk_message(syntax_walk *walk, const field_names *names, vivid_metadata *metadata)
{
    FIELD(metadata, system_start_code, 8);
    FIELD(metadata, minimum_maxrgb_pq, 12);
    FIELD(metadata, average_maxrgb_pq, 12);
    FIELD(metadata, variance_maxrgb_pq, 12);
    FIELD(metadata, maximum_maxrgb_pq, 12);
    const size_t sets =
        walk_count(walk, names->tone_mapping_enable_mode_flag, names->tone_mapping_param_enable_num,
                   &metadata->parameter_set_count);
    for (size_t i = 0; i < sets; i++) {
        walk_set(walk, names, &metadata->parameter_sets[i]);
    }
    FIELD(metadata, color_saturation_mapping_flag, 1);
    if (metadata->color_saturation_mapping_flag) {
        FIELD(metadata, color_saturation_num, 3);
        const size_t gains = min_size(metadata->color_saturation_num, VIVID_MAX_SATURATION_GAINS);
        for (size_t i = 0; i < gains; i++) {
            walk->visit(walk, names->color_saturation_gain, 8, &metadata->color_saturation_gain[i]);
        }
    }
}

void vivid_syntax_walk(syntax_walk *walk, vivid_metadata *metadata)
{
    walk_message(walk, &standard_names, metadata);
}

void vivid_syntax_walk_unnamed(syntax_walk *walk, vivid_metadata *metadata)
{
    walk_message(walk, &no_names, metadata);
}

typedef struct fit_walk {
    syntax_walk walk;
    uint32_t excess;
} fit_walk;

static void fit_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    (void)name;
    ((fit_walk *)walk)->excess |= (uint32_t)*value >> bits;
}

bool vivid_syntax_fits(const vivid_metadata *metadata)
{
    fit_walk check = {{fit_field}, 0};
    vivid_metadata copy = *metadata;
    vivid_syntax_walk_unnamed(&check.walk, &copy);
    return check.excess == 0 && is_known_start_code(metadata->system_start_code);
}
