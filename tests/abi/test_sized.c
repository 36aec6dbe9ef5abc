/* Callers that were built against another release pass shorter or longer structs. */
#include "helpers/check.h"

#include <vivid/vivid.h>

enum {
    LATER_BYTES = 16,
    FOREIGN_BYTE = 0xA5
};

/* Each of these sets a struct up in `size` bytes, or passes it to the library. */

static void init_display(void *s, size_t size)
{
    vivid_display_init(s, size, 1000, 0.05);
}

static vivid_status use_display(const void *s)
{
    return vivid_display_validate(s, NULL);
}

static void init_lut(void *s, size_t size)
{
    vivid_lut_init(s, size, VIVID_LUT_TONE, 2);
}

static vivid_curve scene_5_on(const vivid_display *display)
{
    vivid_metadata metadata;
    vivid_curve curve;
    assert_ok(vivid_scene_metadata(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5, &metadata));
    assert_ok(vivid_curve_solve(&metadata, display, &curve));
    return curve;
}

static vivid_status use_lut(const void *s)
{
    vivid_display display;
    init_display(&display, sizeof display);
    const vivid_curve curve = scene_5_on(&display);
    float values[2];
    uint32_t clipped;
    return vivid_lut_fill(s, &curve, values, sizeof values, &clipped);
}

static void init_fixed_display(void *s, size_t size)
{
    vivid_fixed_display_init(s, size, 1000 * VIVID_FIXED_ONE, 0);
}

static vivid_status solve_fixed(const vivid_fixed_display *display, vivid_fixed_curve *curve)
{
    const vivid_metadata metadata = {.system_start_code = 1};
    return vivid_fixed_curve_solve(&metadata, display, curve);
}

static vivid_status use_fixed_display(const void *s)
{
    vivid_fixed_curve curve;
    return solve_fixed(s, &curve);
}

static void init_fixed_lut(void *s, size_t size)
{
    vivid_fixed_lut_init(s, size, 2);
}

static vivid_status use_fixed_lut(const void *s)
{
    vivid_fixed_display display;
    vivid_fixed_curve curve;
    uint32_t tone[2];
    init_fixed_display(&display, sizeof display);
    assert_ok(solve_fixed(&display, &curve));
    return vivid_fixed_lut_fill(s, &curve, tone, NULL, NULL);
}

static void init_carriage(void *s, size_t size)
{
    vivid_carriage_init(s, size, VIVID_CODEC_HEVC, VIVID_FRAMING_START_CODES);
}

static vivid_status use_carriage(const void *s)
{
    uint8_t message[VIVID_MESSAGE_MAX_SIZE];
    uint8_t bytes[VIVID_CARRIAGE_MAX_SIZE];
    size_t size = from_hex("260004000501000905dffffe5130c8", message, sizeof message);
    return vivid_carriage_write(s, message, size, bytes, sizeof bytes, &size);
}

static void init_picture(void *s, size_t size)
{
    static uint16_t samples[6];
    vivid_picture_init(s, size, VIVID_PIXELS_YCBCR_420, 10, 2, 2);
    (void)vivid_picture_attach(s, samples, sizeof samples);
}

static vivid_status use_picture(const void *s)
{
    return vivid_picture_validate(s, NULL);
}

static void init_y4m_header(void *s, size_t size)
{
    vivid_picture picture;
    init_picture(&picture, sizeof picture);
    vivid_y4m_header_init(s, size, &picture);
}

static vivid_status use_y4m_header(const void *s)
{
    buffer text = {0};
    const vivid_sink sink = buffer_sink(&text);
    const vivid_status status = vivid_y4m_write_header(s, &sink);
    free(text.bytes);
    return status;
}

static void init_frame_list(void *s, size_t size)
{
    vivid_frame_list_init(s, size, VIVID_LIST_JSON);
}

static vivid_status use_frame_list(const void *s)
{
    const vivid_sink sink = failing_sink();
    vivid_frame_writer *writer;
    void *memory = malloc(vivid_frame_writer_size());
    const vivid_status status =
        vivid_frame_writer_init(memory, vivid_frame_writer_size(), s, &sink, &writer);
    free(memory);
    return status;
}

static void init_pattern(void *s, size_t size)
{
    vivid_pattern_init(s, size, VIVID_STANDARD_DISPLAY, "scene1/grey1");
}

static vivid_status use_pattern(const void *s)
{
    vivid_pattern_facts facts;
    return vivid_pattern_describe(s, NULL, &facts);
}

static void init_setup(void *s, size_t size)
{
    vivid_setup_init(s, size, VIVID_STANDARD_DISPLAY);
}

static vivid_status use_setup(const void *s)
{
    return vivid_setup_validate(s, NULL);
}

static void init_reading(void *s, size_t size)
{
    vivid_reading_init(s, size, "black");
}

static vivid_status use_reading(const void *s)
{
    vivid_readings *readings;
    void *memory = malloc(vivid_readings_size());
    assert_ok(
        vivid_readings_init(memory, vivid_readings_size(), VIVID_STANDARD_DISPLAY, &readings));
    const vivid_status status = vivid_readings_add(readings, s, NULL);
    free(memory);
    return status;
}

static vivid_status add_to_report(const vivid_report_item *item, const vivid_report_point *point)
{
    vivid_report *report;
    void *memory = malloc(vivid_report_size(1));
    assert_ok(vivid_report_init(memory, vivid_report_size(1), &report));
    const vivid_status status =
        item ? vivid_report_add_item(report, item) : vivid_report_add_point(report, point);
    free(memory);
    return status;
}

static void init_report_item(void *s, size_t size)
{
    vivid_report_item_init(s, size, "peak", "Peak");
}

static vivid_status use_report_item(const void *s)
{
    return add_to_report(s, NULL);
}

static void init_report_point(void *s, size_t size)
{
    vivid_report_point_init(s, size, "scene1/grey1", "Scene 1");
}

static vivid_status use_report_point(const void *s)
{
    return add_to_report(NULL, s);
}

typedef struct sized_kind {
    size_t size, first_release_size;
    void (*init)(void *s, size_t size);
    vivid_status (*use)(const void *s);
} sized_kind;

/* `last` is the last member in release 1.0, and never changes. */
#define KIND(name, last)                                                                           \
    {                                                                                              \
        sizeof(vivid_##name), offsetof(vivid_##name, last) + sizeof(((vivid_##name *)0)->last),    \
            init_##name, use_##name                                                                \
    }

static const sized_kind kinds[] = {
    KIND(carriage, temporal_id),
    KIND(display, mastering_nits),
    KIND(fixed_display, reserved),
    KIND(fixed_lut, positions),
    KIND(frame_list, frame_rate_denominator),
    KIND(lut, positions),
    KIND(pattern, id),
    KIND(picture, planes),
    KIND(reading, id),
    KIND(report_item, note),
    KIND(report_point, series),
    KIND(setup, edid), /* NOLINT(bugprone-sizeof-expression) */
    KIND(y4m_header, siting),
};

/* A struct of `size` bytes, with the caller's other data right after it. */
static uint8_t *struct_of(const sized_kind *kind, size_t size)
{
    const size_t room = kind->size + 2 * (size_t)LATER_BYTES;
    uint8_t *bytes = malloc(room);
    memset(bytes, FOREIGN_BYTE, room);
    kind->init(bytes, size);
    for (size_t i = size; i < room; i++) {
        assert_int_equal(bytes[i], FOREIGN_BYTE);
    }
    return bytes;
}

static vivid_status status_at(const sized_kind *kind, size_t size)
{
    uint8_t *bytes = struct_of(kind, size);
    const vivid_status status = kind->use(bytes);
    free(bytes);
    return status;
}

TEST(a_shorter_display_gets_the_default_for_what_it_lacks)
{
    vivid_display *display = malloc(sizeof *display);
    display->mastering_nits = 1000; /* the caller's other data */
    vivid_display_init(display, offsetof(vivid_display, mastering_nits), 1000, 0.05);
    const vivid_curve curve = scene_5_on(display);
    free(display);

    /* The worked example of doc/algorithm.md, which is mastered at 4000 */
    const uint16_t grey[3] = {923, 923, 923};
    vivid_expected row;
    assert_ok(vivid_expect_code(&curve, VIVID_TRANSFER_PQ, grey, &row));
    assert_close(row.light.xyz.Y, 736.9986, 1e-4);
    assert_close(curve.mastering_nits, 4000, 0);
}

TEST(every_struct_of_the_first_release_is_taken)
{
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        assert_ok(status_at(&kinds[k], kinds[k].first_release_size));
    }
}

/* From some size on it is taken, whatever lies beyond it. */
TEST(a_shorter_struct_is_taken_or_refused_but_never_overrun)
{
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        size_t size = sizeof(uint32_t);
        assert_int_equal(status_at(&kinds[k], size), VIVID_ERROR_ARGUMENT);
        while (size < kinds[k].size && status_at(&kinds[k], size) == VIVID_ERROR_ARGUMENT) {
            size += sizeof(uint32_t);
        }
        for (; size <= kinds[k].size; size += sizeof(uint32_t)) {
            /* No release ends within a pointer, and half of one leads anywhere. */
            if (size % sizeof(void *) == 0) {
                assert_ok(status_at(&kinds[k], size));
            }
        }
    }
}

TEST(a_longer_struct_is_taken_until_it_sets_a_later_member)
{
    for (size_t k = 0; k < COUNT_OF(kinds); k++) {
        const size_t size = kinds[k].size + LATER_BYTES;
        uint8_t *bytes = struct_of(&kinds[k], size);
        assert_ok(kinds[k].use(bytes));
        for (size_t i = kinds[k].size; i < size; i++) {
            bytes[i] = 1;
            assert_int_equal(kinds[k].use(bytes), VIVID_ERROR_VERSION);
            bytes[i] = 0;
        }
        free(bytes);
    }
}

RUN_TESTS(CASE(a_shorter_display_gets_the_default_for_what_it_lacks),
          CASE(every_struct_of_the_first_release_is_taken),
          CASE(a_shorter_struct_is_taken_or_refused_but_never_overrun),
          CASE(a_longer_struct_is_taken_until_it_sets_a_later_member))
