/* The rules that a message can break. */
#include "core/base/finding.h"
#include "core/metadata/syntax.h"

typedef struct range_walk {
    syntax_walk walk;
    const vivid_listener *listener;
} range_walk;

static void refuse_field(const vivid_listener *listener, const char *name, const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "metadata.out_of_range", name, message);
}

static void check_field(syntax_walk *walk, const char *name, uint32_t bits, uint16_t *value)
{
    if (*value >> bits != 0) {
        refuse_field(((range_walk *)walk)->listener, name, "the value is too large for the field");
    }
}

bool vivid_syntax_in_range(const vivid_metadata *metadata, const vivid_listener *listener)
{
    if (vivid_syntax_fits(metadata)) {
        return true;
    }
    if (!is_known_start_code(metadata->system_start_code)) {
        refuse_field(listener, "system_start_code", "the value must be 1 to 7");
        return false;
    }
    range_walk check = {{check_field}, listener};
    vivid_metadata copy = *metadata;
    vivid_syntax_walk(&check.walk, &copy);
    return false;
}

static void warn_of_field(const vivid_listener *listener, const char *code, const char *field,
                          const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_WARNING, code, field, message);
}

static void validate_statistics(const vivid_metadata *metadata, const vivid_listener *listener)
{
    if (metadata->minimum_maxrgb_pq > metadata->average_maxrgb_pq) {
        warn_of_field(listener, "metadata.statistics_order", "minimum_maxrgb_pq",
                      "the minimum is above the average");
    }
    if (metadata->average_maxrgb_pq > metadata->maximum_maxrgb_pq) {
        warn_of_field(listener, "metadata.statistics_order", "average_maxrgb_pq",
                      "the average is above the maximum");
    }
}

static void validate_set(const vivid_parameter_set *set, const vivid_listener *listener)
{
    static const char *const names[] = {"base_param_K1", "base_param_K2", "base_param_K3",
                                        "base_param_Delta_enable_mode"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (reserved_fields(set) >> i & 1) {
            warn_of_field(listener, "metadata.reserved_value", names[i],
                          "the value is reserved, and is used as coded");
        }
    }
    if (has_duplicate_spline(set)) {
        warn_of_field(listener, "metadata.duplicate_spline", "3Spline_TH_enable_mode",
                      "both splines are for the same end of the curve, so the first is unused");
    }
    for (size_t i = 0; i < set->spline_count; i++) {
        const vivid_spline *spline = &set->splines[i];
        if (spline->TH_enable_Delta1 == 0 || spline->TH_enable_Delta2 == 0) {
            warn_of_field(listener, "metadata.zero_width_spline",
                          spline->TH_enable_Delta1 == 0 ? "3Spline_TH_enable_Delta1"
                                                        : "3Spline_TH_enable_Delta2",
                          "a spline segment has no width");
        }
    }
}

vivid_status vivid_metadata_validate(const vivid_metadata *metadata, const vivid_listener *listener)
{
    if (!vivid_syntax_in_range(metadata, listener)) {
        return VIVID_ERROR_ARGUMENT;
    }
    validate_statistics(metadata, listener);
    const vivid_parameter_set *sets = metadata->parameter_sets;
    if (metadata->parameter_set_count == 2 && is_sdr_set(&sets[0]) == is_sdr_set(&sets[1])) {
        warn_of_field(listener, "metadata.duplicate_set",
                      "targeted_system_display_maximum_luminance_pq",
                      "both parameter sets are for the same output, so the second is unused");
    }
    for (size_t i = 0; i < metadata->parameter_set_count; i++) {
        validate_set(&sets[i], listener);
    }
    return VIVID_OK;
}

static void validate_padding(const uint8_t *bytes, size_t size, size_t bit_count,
                             const vivid_listener *listener)
{
    uint32_t mask = 0xFFU >> bit_count % 8;
    for (size_t i = bit_count / 8; i < size; i++, mask = 0xFF) {
        if (bytes[i] & mask) {
            vivid_warn_at(listener, i, "metadata.trailing_data",
                          "there is data after the last field");
            return;
        }
    }
}

vivid_status vivid_metadata_validate_bytes(const uint8_t *bytes, size_t size,
                                           const vivid_listener *listener)
{
    vivid_metadata metadata;
    size_t bit_count;
    const vivid_status status = vivid_metadata_parse_counting(bytes, size, &metadata, &bit_count);
    if (status != VIVID_OK) {
        return vivid_fail_at(listener, status, status == VIVID_ERROR_TRUNCATED ? size : 0,
                             "metadata.unreadable", vivid_status_text(status));
    }
    validate_padding(bytes, size, bit_count, listener);
    return vivid_metadata_validate(&metadata, listener);
}
