/* The data block, the InfoFrame and the packets, against bytes worked out from their layouts. */
#include "helpers/curves.h"
#include "helpers/random.h"

#include <vivid/hdmi.h>

static void assert_bytes(const uint8_t *bytes, size_t size, const char *hex)
{
    uint8_t expected[VIVID_EMP_SIZE] = {0};
    from_hex(hex, expected, sizeof expected);
    assert_memory_equal(bytes, expected, size);
}

TEST(vsvdb_has_its_layout)
{
    const vivid_vsvdb vsvdb = {10000000, 500, 1, 2, 1, 0, {0}};
    vivid_vsvdb read;
    uint8_t bytes[VIVID_VSVDB_SIZE];
    assert_ok(vivid_vsvdb_serialize(&vsvdb, bytes));
    assert_bytes(bytes, sizeof bytes, "ee 01 037504 01 20 80969800 f401 80 00");
    assert_ok(vivid_vsvdb_parse(bytes, sizeof bytes, &read));
    assert_memory_equal(&read, &vsvdb, sizeof read);
    bytes[13] = 0x7F;
    assert_ok(vivid_vsvdb_parse(bytes, sizeof bytes, &read));
    assert_true(!read.monitor_mode_support && read.rx_mode_support == 1);
}

TEST(vsvdb_refuses_other_blocks)
{
    static const struct {
        const char *hex;
        vivid_status status;
    } cases[] = {
        {"", VIVID_ERROR_TRUNCATED},
        {"ee 01 037504 01", VIVID_ERROR_TRUNCATED},
        {"e4 01 46d000", VIVID_ERROR_FOREIGN},
        {"e4 11 037504", VIVID_ERROR_FOREIGN},
        {"64 01 037504", VIVID_ERROR_FOREIGN},
        {"e0", VIVID_ERROR_FOREIGN},
        {"ec 01 037504 01 20 80969800 f401", VIVID_ERROR_MALFORMED},
    };
    uint8_t bytes[VIVID_VSVDB_SIZE];
    vivid_vsvdb vsvdb = {.version_code = 16};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const size_t size = from_hex(cases[i].hex, bytes, sizeof bytes);
        assert_int_equal(vivid_vsvdb_parse(bytes, size, &vsvdb), cases[i].status);
    }
    assert_int_equal(vivid_vsvdb_serialize(&vsvdb, bytes), VIVID_ERROR_ARGUMENT);
}

TEST(infoframe_has_its_layout)
{
    vivid_infoframe frame = {VIVID_TRANSFER_HLG, 1, 5, 1, {0}}, read;
    uint8_t bytes[VIVID_HDMI_PACKET_SIZE];
    assert_ok(vivid_infoframe_serialize(&frame, bytes));
    assert_bytes(bytes, sizeof bytes, "81011b 8a 037504 01 5c");
    assert_ok(vivid_infoframe_parse(bytes, sizeof bytes, &read));
    assert_memory_equal(&read, &frame, sizeof read);
    assert_ok(vivid_infoframe_parse(bytes, from_hex("810105 e4 037504 01 18", bytes, 9), &read));
    assert_true(read.transfer == VIVID_TRANSFER_PQ && read.version_code == 1);
    frame.transfer = VIVID_TRANSFER_UNKNOWN;
    assert_int_equal(vivid_infoframe_serialize(&frame, bytes), VIVID_ERROR_ARGUMENT);
}

/* One byte of a sound packet changed, and how much of it is given. */
typedef struct damage {
    size_t at, size;
    uint8_t value;
    vivid_status status;
    const char *code;
} damage;

TEST(infoframe_refuses_damage)
{
    static const damage cases[] = {
        {0, 31, 0x82, VIVID_ERROR_FOREIGN, NULL},   {4, 31, 0x0C, VIVID_ERROR_FOREIGN, NULL},
        {1, 31, 2, VIVID_ERROR_VERSION, NULL},      {2, 31, 4, VIVID_ERROR_MALFORMED, NULL},
        {2, 31, 28, VIVID_ERROR_MALFORMED, NULL},   {30, 31, 1, VIVID_ERROR_MALFORMED, NULL},
        {0, 30, 0x81, VIVID_ERROR_TRUNCATED, NULL}, {0, 6, 0x81, VIVID_ERROR_TRUNCATED, NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t bytes[VIVID_HDMI_PACKET_SIZE] = {0x81, 1, 27, 0x8A, 3, 0x75, 4, 1, 0x5C};
        vivid_infoframe read;
        bytes[cases[i].at] = cases[i].value;
        assert_int_equal(vivid_infoframe_parse(bytes, cases[i].size, &read), cases[i].status);
    }
}

/* No two neighbouring fields are alike. */
static const vivid_emp full = {
    .metadata = {1,
                 0x123,
                 0x456,
                 0x789,
                 0xABC,
                 1,
                 {{0xDEF,
                   1,
                   0x2345,
                   0x18,
                   0x2A1,
                   0x1B2,
                   0x0A,
                   1,
                   2,
                   3,
                   6,
                   0x55,
                   2,
                   {{2, 0xC1, 0x9C2, 0x1C3, 0x2C4, 0xC5, {0}},
                    {0, 0xD1, 0x8D2, 0x3D3, 0x0D4, 0xD5, {0}}},
                   {0}}},
                 1,
                 3,
                 {38, 25, 200},
                 {0}},
    .transfer = VIVID_TRANSFER_HLG,
    .version_code = 5,
    .graphic_source_display_value = 0x77,
    .max_display_mastering_luminance = 4000,
};

#define FULL_PACKETS                                                                               \
    "7f8000 96000000020038 037504 01 5123 0456 0789 0abc 0def e345 18 02a1 01b2"                   \
    "7f0001 0a 1b 06 55 0e c1 09c2 01c3 02c4 c5 00 d1 08d2 03d3 00d4 d5 03 2619c80000"             \
    "7f4002 000000 77 00 0fa0"

TEST(packets_have_their_layout)
{
    uint8_t bytes[VIVID_EMP_SIZE];
    vivid_emp read;
    assert_ok(vivid_emp_serialize(&full, NULL, bytes));
    assert_bytes(bytes, sizeof bytes, FULL_PACKETS);
    bytes[3] = 0x16; /* no longer new */
    assert_ok(vivid_emp_parse(bytes, sizeof bytes, NULL, &read));
    assert_memory_equal(&read, &full, sizeof read);
}

TEST(absent_parts_are_zeros)
{
    vivid_emp emp = full;
    uint8_t bytes[VIVID_EMP_SIZE];
    emp.metadata.parameter_set_count = emp.metadata.color_saturation_mapping_flag = 0;
    assert_ok(vivid_emp_serialize(&emp, NULL, bytes));
    assert_bytes(bytes + 10, 21, "037504 01 5123 0456 0789 0abc 0000 8000");
    assert_bytes(bytes + 31, 31, "7f0001");
}

/* With its first set alone. */
static void assert_carried(vivid_metadata metadata)
{
    metadata.parameter_set_count = metadata.parameter_set_count > 0;
    const vivid_emp emp = {.metadata = metadata, .transfer = VIVID_TRANSFER_PQ};
    uint8_t bytes[VIVID_EMP_SIZE];
    vivid_emp read;
    assert_ok(vivid_emp_serialize(&emp, NULL, bytes));
    assert_ok(vivid_emp_parse(bytes, sizeof bytes, NULL, &read));
    assert_true(vivid_metadata_equal(&read.metadata, &metadata));
}

TEST(packets_carry_the_scenes_and_random_messages)
{
    rng r = {7};
    for (uint32_t scene = VIVID_SCENE_1; scene <= VIVID_SCENE_SYNC_2; scene++) {
        assert_carried(scene_of(VIVID_STANDARD_DISPLAY, scene));
    }
    for (size_t i = 0; i < 2000; i++) {
        vivid_metadata metadata = random_metadata(&r);
        metadata.parameter_sets[0].base_param_K3 %= 4;
        metadata.parameter_sets[0].targeted_system_display_maximum_luminance_pq |= 1;
        metadata.color_saturation_mapping_flag &= metadata.color_saturation_num > 0;
        assert_carried(metadata);
    }
}

TEST(packets_refuse_damage)
{
    static const damage cases[] = {
        {0, 93, 0x81, VIVID_ERROR_FOREIGN, "emp.foreign"},
        {5, 93, 1, VIVID_ERROR_FOREIGN, "emp.foreign"},
        {10, 31, 0x46, VIVID_ERROR_FOREIGN, "emp.foreign"},
        {0, 92, 0x7F, VIVID_ERROR_TRUNCATED, "emp.truncated"},
        {33, 93, 2, VIVID_ERROR_MALFORMED, "emp.sequence"},
        {9, 93, 55, VIVID_ERROR_MALFORMED, "emp.sequence"},
        {13, 93, 8, VIVID_ERROR_VERSION, "emp.version"},
        {16, 93, 0x14, VIVID_ERROR_MALFORMED, "metadata.out_of_range"},
        {38, 93, 0x16, VIVID_ERROR_MALFORMED, "metadata.out_of_range"},
        {56, 93, 8, VIVID_ERROR_UNSUPPORTED, "emp.unsupported"},
        {56, 93, 9, VIVID_ERROR_MALFORMED, "metadata.out_of_range"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t bytes[VIVID_EMP_SIZE] = {0};
        findings heard = {0};
        const vivid_listener listener = findings_listener(&heard);
        vivid_emp read = {.version_code = 99};
        from_hex(FULL_PACKETS, bytes, sizeof bytes);
        bytes[cases[i].at] = cases[i].value;
        assert_int_equal(vivid_emp_parse(bytes, cases[i].size, &listener, &read), cases[i].status);
        assert_non_null(finding_with(&heard, cases[i].code));
        assert_int_equal(read.version_code, 99);
    }
}

TEST(packets_refuse_what_they_cannot_carry)
{
    vivid_emp cases[] = {full, full, full, full, full, full};
    uint8_t bytes[VIVID_EMP_SIZE] = {0};
    cases[0].transfer = VIVID_TRANSFER_UNKNOWN;
    cases[1].version_code = 16;
    cases[2].graphic_source_display_value = 256;
    cases[3].metadata.average_maxrgb_pq = 4096;
    cases[4].metadata.parameter_set_count = 2;
    cases[5].metadata.parameter_sets[0].base_param_K3 = 4;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(vivid_emp_serialize(&cases[i], NULL, bytes),
                         i < 4 ? VIVID_ERROR_ARGUMENT : VIVID_ERROR_UNSUPPORTED);
    }
    assert_bytes(bytes, sizeof bytes, "");
}

RUN_TESTS(CASE(vsvdb_has_its_layout), CASE(vsvdb_refuses_other_blocks),
          CASE(infoframe_has_its_layout), CASE(infoframe_refuses_damage),
          CASE(packets_have_their_layout), CASE(absent_parts_are_zeros),
          CASE(packets_carry_the_scenes_and_random_messages), CASE(packets_refuse_damage),
          CASE(packets_refuse_what_they_cannot_carry))
