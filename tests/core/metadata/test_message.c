#include "helpers/check.h"
#include "helpers/random.h"

#include <vivid/standards.h>

/* As a public self-test stream carries them. */
static const char *const scene_messages[] = {
    "260004000501000765fd7ffe5130c8",
    "260004000501000905dffffe5130c8",
    "260004000501000be7837ffe5130c8",
    "260004000501000765fd7ffeeb4b20cb177000528e219c02e085c2cfed4dccb32d2c1025ed71affdfe898640",
    "260004000501000905dffffeeb4b153b169800528e119984ae87b0efed93ccb32d2c1026b7f337adfe898640",
    "260004000501000be7837ffeab4b00cb161800528e019607de45a2ee4ed5a4691d2d130c80",
};

static vivid_metadata scene(uint32_t number)
{
    vivid_metadata metadata;
    assert_ok(vivid_scene_metadata(VIVID_STANDARD_DISPLAY, number, &metadata));
    return metadata;
}

static vivid_status parse_hex(const char *hex, vivid_metadata *metadata)
{
    uint8_t bytes[80];
    return vivid_metadata_parse(bytes, from_hex(hex, bytes, sizeof bytes), metadata);
}

TEST(scenes_serialize_to_the_bytes_of_a_real_stream)
{
    const uint32_t parts[] = {VIVID_STANDARD_DISPLAY, VIVID_STANDARD_PROJECTOR};
    for (uint32_t i = 0; i < 12; i++) {
        uint8_t expected[VIVID_MESSAGE_MAX_SIZE];
        uint8_t actual[VIVID_MESSAGE_MAX_SIZE];
        size_t size = 0;
        vivid_metadata metadata;
        assert_ok(vivid_scene_metadata(parts[i / 6], 1 + i % 6, &metadata));
        assert_ok(vivid_metadata_serialize(&metadata, actual, sizeof actual, &size));
        assert_int_equal(size, from_hex(scene_messages[i % 6], expected, sizeof expected));
        assert_memory_equal(actual, expected, size);
    }
}

TEST(random_metadata_survives_a_round_trip_and_every_cut_is_truncation)
{
    rng r = {2};
    for (int i = 0; i < 3000; i++) {
        const vivid_metadata original = random_metadata(&r);
        uint8_t bytes[VIVID_MESSAGE_MAX_SIZE + 8] = {0};
        uint8_t body[VIVID_MESSAGE_MAX_SIZE];
        size_t size = 0;
        size_t body_size = 0;
        vivid_metadata back;
        assert_ok(vivid_metadata_serialize(&original, bytes, VIVID_MESSAGE_MAX_SIZE, &size));
        assert_in_range(size, 13, 65);
        assert_ok(vivid_metadata_parse(bytes, i % 2 ? size : sizeof bytes, &back));
        assert_memory_equal(&back, &original, sizeof back);
        assert_ok(vivid_metadata_serialize_body(&original, body, sizeof body, &body_size));
        assert_int_equal(body_size, size - 5);
        assert_ok(vivid_metadata_parse_body(body, body_size, &back));
        assert_int_equal(vivid_metadata_parse(bytes, random_below(&r, (uint32_t)size), &back),
                         VIVID_ERROR_TRUNCATED);
        assert_memory_equal(&back, &original, sizeof back);
    }
}

TEST(the_longest_message_has_65_bytes)
{
    vivid_metadata metadata = scene(VIVID_SCENE_6);
    metadata.parameter_sets[0].splines[1].TH_enable_mode = 2;
    metadata.parameter_sets[1] = metadata.parameter_sets[0];
    metadata.parameter_set_count = 2;
    metadata.color_saturation_num = 7;
    uint8_t bytes[65] = {0};
    size_t size = 0;
    assert_int_equal(vivid_metadata_serialize(&metadata, bytes, 64, &size), VIVID_ERROR_SPACE);
    assert_int_equal(bytes[0], 0);
    assert_ok(vivid_metadata_serialize(&metadata, bytes, 65, &size));
    assert_int_equal(size, 65);
}

TEST(truncated_foreign_and_later_messages_are_told_apart)
{
    static const struct {
        const char *hex;
        vivid_status status;
    } cases[] = {
        {"", VIVID_ERROR_TRUNCATED},
        {"26", VIVID_ERROR_TRUNCATED},
        {"2600040005", VIVID_ERROR_TRUNCATED},
        {"b5", VIVID_ERROR_FOREIGN},
        {"b5003c0001 04 000765fd7ffe5130c8", VIVID_ERROR_FOREIGN},
        {"2600050005 01 000765fd7ffe5130c8", VIVID_ERROR_FOREIGN},
        {"2600040004 01 000765fd7ffe5130c8", VIVID_ERROR_FOREIGN},
        {"2600040009 01 000765fd7ffe5130c8", VIVID_ERROR_FOREIGN},
        {"2600040006 01 000765fd7ffe5130c8", VIVID_ERROR_VERSION},
        {"2600040007", VIVID_ERROR_VERSION},
        {"2600040008 01 000765fd7ffe5130c8", VIVID_ERROR_VERSION},
        {"2600040005 00 000765fd7ffe5130c8", VIVID_ERROR_VERSION},
        {"2600040005 08 000765fd7ffe5130c8", VIVID_ERROR_VERSION},
        {"2600040005 07 000765fd7ffe5130c8", VIVID_OK},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        vivid_metadata metadata;
        assert_int_equal(parse_hex(cases[i].hex, &metadata), cases[i].status);
    }
}

static void assert_only_finding(const vivid_metadata *metadata, const char *code, const char *field)
{
    findings list = {0};
    const vivid_listener listener = findings_listener(&list);
    const bool is_error = strcmp(code, "metadata.out_of_range") == 0;
    const vivid_status status = is_error ? VIVID_ERROR_ARGUMENT : VIVID_OK;
    uint8_t bytes[VIVID_MESSAGE_MAX_SIZE];
    size_t size = 0;
    assert_int_equal(vivid_metadata_validate(metadata, &listener), status);
    assert_int_equal(vivid_metadata_serialize(metadata, bytes, sizeof bytes, &size), status);
    assert_int_equal(list.count, 1);
    assert_string_equal(list.items[0].finding.code, code);
    assert_string_equal(list.items[0].field, field);
}

#define BREAK(member, value, code, field)                                                          \
    do {                                                                                           \
        vivid_metadata broken = scene(VIVID_SCENE_5);                                              \
        broken.member = value;                                                                     \
        assert_only_finding(&broken, "metadata." code, field);                                     \
    } while (0)

TEST(each_rule_names_its_field)
{
    BREAK(system_start_code, 0, "out_of_range", "system_start_code");
    BREAK(average_maxrgb_pq, 4096, "out_of_range", "average_maxrgb_pq");
    BREAK(parameter_set_count, 3, "out_of_range", "tone_mapping_param_enable_num");
    BREAK(parameter_sets[1].spline_count, 900, "out_of_range", "3Spline_enable_num");
    BREAK(color_saturation_num, 8, "out_of_range", "color_saturation_num");
    BREAK(minimum_maxrgb_pq, 2310, "statistics_order", "minimum_maxrgb_pq");
    BREAK(average_maxrgb_pq, 4095, "statistics_order", "average_maxrgb_pq");
    BREAK(parameter_sets[0].base_param_K1, 2, "reserved_value", "base_param_K1");
    BREAK(parameter_sets[0].base_param_K2, 3, "reserved_value", "base_param_K2");
    BREAK(parameter_sets[0].base_param_K3, 0, "reserved_value", "base_param_K3");
    BREAK(parameter_sets[0].base_param_K3, 3, "reserved_value", "base_param_K3");
    BREAK(parameter_sets[0].base_param_Delta_enable_mode, 7, "reserved_value",
          "base_param_Delta_enable_mode");
    BREAK(parameter_sets[1].targeted_system_display_maximum_luminance_pq, 2081, "duplicate_set",
          "targeted_system_display_maximum_luminance_pq");
    BREAK(parameter_sets[0].splines[0].TH_enable_mode, 3, "duplicate_spline",
          "3Spline_TH_enable_mode");
    BREAK(parameter_sets[0].splines[1].TH_enable_Delta2, 0, "zero_width_spline",
          "3Spline_TH_enable_Delta2");
}

static findings validate_hex(const char *hex, vivid_status expected)
{
    findings list = {0};
    const vivid_listener listener = findings_listener(&list);
    uint8_t bytes[80];
    const size_t size = from_hex(hex, bytes, sizeof bytes);
    assert_int_equal(vivid_metadata_validate_bytes(bytes, size, &listener), expected);
    return list;
}

TEST(padding_is_accepted_and_other_trailing_data_is_found)
{
    for (size_t i = 0; i < COUNT_OF(scene_messages); i++) {
        assert_int_equal(validate_hex(scene_messages[i], VIVID_OK).count, 0);
    }
    assert_int_equal(validate_hex("260004000501000765fd7ffe5130c8 0000", VIVID_OK).count, 0);
    findings list = validate_hex("260004000501000765fd7ffe5130cc", VIVID_OK);
    assert_int_equal(finding_with(&list, "metadata.trailing_data")->offset, 14);
    list = validate_hex("260004000501000765fd7ffe5130c8 0080", VIVID_OK);
    assert_int_equal(finding_with(&list, "metadata.trailing_data")->offset, 16);
    list = validate_hex("260004000501", VIVID_ERROR_TRUNCATED);
    assert_int_equal(finding_with(&list, "metadata.unreadable")->offset, 6);
}

TEST(equality_ignores_fields_that_are_not_coded)
{
    const vivid_metadata a = scene(VIVID_SCENE_1);
    vivid_metadata b = a;
    b.color_saturation_gain[2] = 999;
    assert_true(vivid_metadata_equal(&a, &b));
    b.color_saturation_gain[1]++;
    assert_false(vivid_metadata_equal(&a, &b));
}

RUN_TESTS(CASE(scenes_serialize_to_the_bytes_of_a_real_stream),
          CASE(random_metadata_survives_a_round_trip_and_every_cut_is_truncation),
          CASE(the_longest_message_has_65_bytes),
          CASE(truncated_foreign_and_later_messages_are_told_apart),
          CASE(each_rule_names_its_field),
          CASE(padding_is_accepted_and_other_trailing_data_is_found),
          CASE(equality_ignores_fields_that_are_not_coded))
