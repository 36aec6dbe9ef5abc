/* Tables of expected values, and the words for a display and its flags. */
#include "helpers/curves.h"
#include "signals/export/describe.h"

#include <vivid/expected.h>

#define UWA_HEADER "id,r,g,b,Y,x,y,u,v,r_nits,g_nits,b_nits,notes,Y_code,Y_text\n"

static buffer out;

/* It lasts until the next call. */
static const char *written(const vivid_expected *rows, size_t count, uint32_t standard,
                           const vivid_display *display, uint32_t format)
{
    out.size = 0;
    const vivid_sink sink = buffer_sink(&out);
    assert_ok(vivid_expected_write(rows, count, standard, display, format, &sink));
    return buffer_text(&out);
}

/* No two numbers are alike, so that none can take another's column. */
static vivid_expected sample_row(void)
{
    return (vivid_expected){
        .id = "a,b",
        .code = {1, 2, 3},
        .light = {.nits = {4, 5, 6}, .xyz = {7, 1000.0 / 3, 9}, .xy = {.1, .2}, .uv = {.3, .4}},
    };
}

TEST(each_number_has_its_column)
{
    const vivid_expected row = sample_row();
    assert_string_equal(written(&row, 1, VIVID_STANDARD_MOBILE, NULL, VIVID_FORMAT_CSV), UWA_HEADER
                        "\"a,b\",1,2,3,333.333333333,0.1,0.2,0.3,0.4,4,5,6,,333.333333333,\n");
    assert_string_equal(written(&row, 1, VIVID_STANDARD_DCI, NULL, VIVID_FORMAT_CSV),
                        "id,cv_x,cv_y,cv_z,X,Y,Z,x,y\n\"a,b\",1,2,3,7,333.333333333,9,0.1,0.2\n");
    assert_string_equal(written(NULL, 0, VIVID_STANDARD_MOBILE, NULL, VIVID_FORMAT_CSV),
                        UWA_HEADER);
}

TEST(the_display_is_stated_if_one_mapped_the_rows)
{
    const vivid_expected row = sample_row();
    vivid_display display = sdr_display();
    display.black_nits = 0.0005;
    display.mastering_nits = 1234.5;
    assert_contains(written(&row, 1, VIVID_STANDARD_PROJECTOR, &display, VIVID_FORMAT_TEXT),
                    "expected values\n"
                    "Display: SDR, peak 100 cd/m2, black 0.0005 cd/m2, mastering 1234.5 cd/m2\n");
    assert_contains(written(&row, 1, VIVID_STANDARD_PROJECTOR, &display, VIVID_FORMAT_JSON),
                    "\"output\": \"sdr\",\n    \"peak_nits\": 100,\n    \"black_nits\": 0.0005,\n"
                    "    \"mastering_nits\": 1234.5,\n");
    assert_contains(written(&row, 1, VIVID_STANDARD_PROJECTOR, NULL, VIVID_FORMAT_TEXT),
                    "test signals\n\n");
    assert_null(strstr(written(&row, 1, VIVID_STANDARD_DCI, &display, VIVID_FORMAT_JSON), "peak"));
}

TEST(a_curve_remembers_its_display)
{
    vivid_display display = sdr_display();
    display.black_nits = 0.1;
    display.mastering_nits = 1000;
    const vivid_curve curve = solved(scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_1), display);
    const vivid_display remembered = vivid_curve_display(&curve);
    assert_memory_equal(&remembered, &display, sizeof display);
}

TEST(every_note_but_the_open_points_is_given_and_explained)
{
    const vivid_display dim = hdr_display(200, 0);
    vivid_expected row = sample_row();
    row.curve_flags = UINT32_MAX;
    row.scene = VIVID_SCENE_DIRECT;
    row.transfer = VIVID_TRANSFER_HLG;
    assert_contains(written(&row, 1, VIVID_STANDARD_DISPLAY, &dim, VIVID_FORMAT_CSV),
                    ",6,falls fell_back duplicate_spline zero_width zero_power reserved_value "
                    "disputed imprecise not_direct hlg_input,");
    const char *text = written(&row, 1, VIVID_STANDARD_DISPLAY, &dim, VIVID_FORMAT_TEXT);
    assert_contains(text, "\n\nfalls: ");
    assert_contains(text, "\ndisputed: ");
    assert_contains(text, "\nnot_direct: ");
    assert_contains(text, "\nhlg_input: ");
    assert_null(strstr(text, "open_"));
    row.curve_flags = VIVID_CURVE_OPEN_MAJOR | VIVID_CURVE_OPEN_MINOR;
    assert_contains(written(&row, 1, VIVID_STANDARD_DISPLAY, &dim, VIVID_FORMAT_CSV),
                    ",6,not_direct hlg_input,");
}

TEST(the_direct_curve_is_known_by_its_metadata)
{
    const vivid_metadata direct = scene_of(VIVID_STANDARD_PROJECTOR, VIVID_SCENE_DIRECT);
    const vivid_display dim = hdr_display(200, 0);
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    size_t count = 0;
    assert_ok(vivid_expect_metadata(&direct, &dim, rows, COUNT_OF(rows), &count));
    assert_string_equal(rows[0].id, "grey1");
    assert_contains(written(&rows[count - 1], 1, VIVID_STANDARD_PROJECTOR, &dim, VIVID_FORMAT_JSON),
                    "\"notes\": \"not_direct\"");
}

TEST(flag_names_are_cut_to_their_room)
{
    char text[9];
    assert_string_equal(vivid_flag_names(0, text, sizeof text), "");
    assert_string_equal(vivid_flag_names(UINT32_MAX, text, sizeof text), "falls fe");
}

TEST(a_bad_request_writes_nothing)
{
    const vivid_expected row = sample_row();
    const vivid_display impossible = hdr_display(100, 100);
    const vivid_sink sink = buffer_sink(&out), failing = failing_sink();
    const uint32_t part = VIVID_STANDARD_DISPLAY;
    out.size = 0;
    assert_int_equal(vivid_expected_write(&row, 1, 0, NULL, VIVID_FORMAT_CSV, &sink),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_expected_write(&row, 1, part, &impossible, VIVID_FORMAT_CSV, &sink),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_expected_write(&row, 1, part, NULL, VIVID_FORMAT_SVG, &sink),
                     VIVID_ERROR_UNSUPPORTED);
    assert_int_equal(out.size, 0);
    assert_int_equal(vivid_expected_write(&row, 1, part, NULL, VIVID_FORMAT_TEXT, &failing),
                     VIVID_ERROR_IO);
}

RUN_TESTS(CASE(each_number_has_its_column), CASE(the_display_is_stated_if_one_mapped_the_rows),
          CASE(a_curve_remembers_its_display),
          CASE(every_note_but_the_open_points_is_given_and_explained),
          CASE(the_direct_curve_is_known_by_its_metadata), CASE(flag_names_are_cut_to_their_room),
          CASE(a_bad_request_writes_nothing))
