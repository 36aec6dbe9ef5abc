/* Describing pictures. */
#include "helpers/check.h"

#include <vivid/picture.h>

static uint8_t memory[512];

static vivid_picture described(uint32_t format, uint32_t bits)
{
    vivid_picture p;
    vivid_picture_init(&p, sizeof p, format, bits, 5, 3);
    return p;
}

static vivid_picture attached(uint32_t format, uint32_t bits)
{
    vivid_picture p = described(format, bits);
    assert_ok(vivid_picture_attach(&p, memory, sizeof memory));
    return p;
}

TEST(subsampled_planes_round_up)
{
    static const uint32_t sizes[][3] = {
        {VIVID_PIXELS_YCBCR_420, 8, 15 + 2 * 6},
        {VIVID_PIXELS_YCBCR_422, 10, 2 * (15 + 2 * 9)},
        {VIVID_PIXELS_YCBCR_444, 12, 2 * 45},
        {VIVID_PIXELS_P010, 10, 2 * (15 + 12)},
        {VIVID_PIXELS_RGB, VIVID_FLOAT_BITS, 4 * 45},
        {VIVID_PIXELS_RGB_PLANAR, 16, 2 * 45},
    };
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        vivid_picture p = described(sizes[i][0], sizes[i][1]);
        assert_int_equal(vivid_picture_bytes(&p), sizes[i][2]);
        assert_int_equal(vivid_picture_attach(&p, memory, sizes[i][2] - 1), VIVID_ERROR_SPACE);
        assert_ok(vivid_picture_attach(&p, memory, sizes[i][2]));
        assert_ok(vivid_picture_validate(&p, NULL));
    }
    const vivid_picture p010 = attached(VIVID_PIXELS_P010, 10);
    assert_ptr_equal(p010.planes[1], memory + 30);
    assert_int_equal(p010.strides[1], 12);
    assert_null(p010.planes[2]);
}

static void assert_names(vivid_picture p, const char *member)
{
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    assert_int_equal(vivid_picture_validate(&p, &listener), VIVID_ERROR_ARGUMENT);
    assert_int_equal(heard.count, 1);
    assert_string_equal(heard.items[0].finding.code, "picture.invalid");
    assert_string_equal(heard.items[0].field, member);
}

#define assert_invalid(member, change)                                                             \
    do {                                                                                           \
        vivid_picture p = attached(VIVID_PIXELS_YCBCR_420, 10);                                    \
        p.change;                                                                                  \
        assert_names(p, member);                                                                   \
    } while (0)

TEST(an_invalid_member_is_named)
{
    assert_invalid("size", size = 8);
    assert_invalid("format", format = 0);
    assert_invalid("format", format = 7);
    assert_invalid("bits", bits = 7);
    assert_invalid("bits", bits = 17);
    assert_invalid("bits", bits = VIVID_FLOAT_BITS);
    assert_invalid("range", range = 9);
    assert_invalid("width", width = 0);
    assert_invalid("height", height = VIVID_PICTURE_MAX_SIDE + 1);
    assert_invalid("planes", planes[1] = NULL);
    assert_invalid("strides", strides[0] = 5);
    assert_invalid("strides", strides[2] = -5);
    assert_invalid("strides", strides[0] = INT64_MIN);
    assert_names(described(VIVID_PIXELS_P010, 8), "bits");
    vivid_picture floats = described(VIVID_PIXELS_RGB, VIVID_FLOAT_BITS);
    floats.range = VIVID_RANGE_NARROW;
    assert_names(floats, "range");
    assert_int_equal(vivid_picture_bytes(&floats), 0);
    assert_int_equal(vivid_picture_attach(&floats, memory, sizeof memory), VIVID_ERROR_ARGUMENT);
}

TEST(a_later_member_is_refused)
{
    vivid_picture p = attached(VIVID_PIXELS_RGB, 16);
    p.reserved = 1;
    assert_int_equal(vivid_picture_validate(&p, NULL), VIVID_ERROR_VERSION);
}

RUN_TESTS(CASE(subsampled_planes_round_up), CASE(an_invalid_member_is_named),
          CASE(a_later_member_is_refused))
