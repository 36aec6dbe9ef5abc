/* The names that the reader and the writer of metadata JSON share, and reading such a word. */
#include "core/base/ascii.h"
#include "video/timeline/frames_json.h"

#include <string.h>

const word_list vivid_order_words = {2, {"display", "decode"}};
const word_list vivid_origin_words = {4, {"none", "carried", "inherited", "undecoded"}};
const word_list vivid_transfer_words = {4, {"unknown", "pq", "hlg", "other"}};
const word_list vivid_range_words = {3, {"unknown", "narrow", "full"}};

const field_list vivid_field_lists[FIELD_LIST_COUNT] = {
    {"parameter_sets", "tone_mapping_enable_mode_flag", "tone_mapping_param_enable_num",
     "targeted_system_display_maximum_luminance_pq", 1, VIVID_MAX_PARAMETER_SETS, 1},
    {"splines", "3Spline_enable_flag", "3Spline_enable_num", "3Spline_TH_enable_mode", 1,
     VIVID_MAX_SPLINES, 2},
    {"color_saturation_gain", "color_saturation_mapping_flag", "color_saturation_num",
     "color_saturation_gain", 0, VIVID_MAX_SATURATION_GAINS, 0},
};

static bool is_named(const char *name, const char *other)
{
    return name[0] == other[0] && strcmp(name, other) == 0;
}

field_role vivid_field_role(const char *name)
{
    for (size_t i = 0; i < FIELD_LIST_COUNT; i++) {
        const field_list *list = &vivid_field_lists[i];
        if (is_named(name, list->flag)) {
            return (field_role){ROLE_FLAG, list};
        }
        if (is_named(name, list->count)) {
            return (field_role){ROLE_COUNT, list};
        }
        if (is_named(name, list->first)) {
            return (field_role){ROLE_FIRST, list};
        }
    }
    return (field_role){ROLE_PLAIN, NULL};
}

void vivid_json_refuse_value(json_scanner *scanner, const char *wanted)
{
    char found[64] = "";
    if (scanner->text.length > 0 && scanner->text.length < 40) {
        vivid_format(found, sizeof found, ", not '%s'", scanner->text.bytes);
    }
    vivid_json_fail(scanner, VIVID_ERROR_MALFORMED, scanner->line, "json.bad_value",
                    scanner->key.bytes, "the value must be %s%s", wanted, found);
}

uint32_t vivid_json_read_word(json_scanner *scanner, const word_list *words)
{
    char wanted[64] = "one of";
    for (uint32_t i = 0; i < words->count; i++) {
        if (vivid_text_is(scanner->text.bytes, scanner->text.length, words->words[i])) {
            return i;
        }
    }
    for (uint32_t i = 0; i < words->count; i++) {
        const size_t used = strlen(wanted);
        vivid_format(wanted + used, sizeof wanted - used, "%s \"%s\"", i ? "," : "",
                     words->words[i]);
    }
    vivid_json_refuse_value(scanner, wanted);
    return 0;
}
