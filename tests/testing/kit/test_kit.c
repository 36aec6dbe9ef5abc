/* What the tool does not reach; tests/cli/test_kit.py and test_compare.py have the rest. */
#include "helpers/reports.h"

#include <math.h>
#include <vivid/kit.h>
#include <vivid/mapper.h>
#include <vivid/standards.h>

enum {
    WIDTH = 7,
    HEIGHT = 5
};

static vivid_picture picture_over(void *memory, size_t size, uint32_t format, uint32_t bits)
{
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, format, bits, WIDTH, HEIGHT);
    picture.transfer = VIVID_TRANSFER_PQ;
    assert_ok(vivid_picture_attach(&picture, memory, size));
    return picture;
}

static vivid_curve scene_5(void)
{
    vivid_metadata metadata;
    vivid_display display;
    vivid_curve curve;
    vivid_display_init(&display, sizeof display, 700, 0.05);
    assert_ok(vivid_scene_metadata(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5, &metadata));
    assert_ok(vivid_curve_solve(&metadata, &display, &curve));
    return curve;
}

/* To be freed. */
static vivid_comparison *new_comparison(void)
{
    vivid_comparison *comparison = NULL;
    void *memory = malloc(vivid_comparison_size());
    assert_ok(vivid_comparison_init(memory, vivid_comparison_size(), &comparison));
    return memory;
}

static double worst_codes(const vivid_curve *curve, const vivid_picture *source,
                          const vivid_picture *theirs)
{
    vivid_comparison *comparison = new_comparison();
    vivid_report *report = new_report(VIVID_COMPARE_ENTRIES);
    assert_ok(vivid_comparison_add(comparison, curve, 0, source, 0, 3, theirs));
    assert_ok(vivid_comparison_add(comparison, curve, 0, source, 3, HEIGHT - 3, theirs));
    assert_ok(vivid_comparison_judge(comparison, 1, report));
    assert_close(vivid_report_fact_at(report, 0)->value, WIDTH * HEIGHT, 0);
    const double worst = vivid_report_find_item(report, "codes/worst")->value;
    free(report);
    free(comparison);
    return worst;
}

TEST(the_mapper_agrees_in_every_format_and_a_changed_sample_shows)
{
    float signals[WIDTH * HEIGHT * 3];
    uint16_t codes[WIDTH * HEIGHT * 3];
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        signals[i] = (float)(30 + i * 37 % 61) / 100;
    }
    const vivid_curve curve = scene_5();
    const vivid_picture source =
        picture_over(signals, sizeof signals, VIVID_PIXELS_RGB, VIVID_FLOAT_BITS);
    vivid_mapper *mapper = NULL;
    void *memory = malloc(vivid_mapper_size());
    assert_ok(vivid_mapper_init(memory, vivid_mapper_size(), VIVID_KERNEL_C, &mapper));
    assert_ok(vivid_mapper_prepare(mapper, &curve, VIVID_TRANSFER_PQ));
    for (uint32_t format = VIVID_PIXELS_YCBCR_420; format <= VIVID_PIXELS_RGB_PLANAR; format++) {
        const vivid_picture theirs = picture_over(codes, sizeof codes, format, 10);
        assert_ok(vivid_mapper_map(mapper, &source, 0, HEIGHT, &theirs));
        assert_close(worst_codes(&curve, &source, &theirs), 0, 1);
        uint16_t *last = &codes[vivid_picture_bytes(&theirs) / sizeof *codes - 1];
        *last = (uint16_t)(*last + (format == VIVID_PIXELS_P010 ? 20 << 6 : 20));
        assert_close(worst_codes(&curve, &source, &theirs), 20, 1);
    }
    free(memory);
}

TEST(pictures_that_do_not_fit_are_refused_and_none_is_no_pass)
{
    uint16_t codes[WIDTH * HEIGHT * 6] = {0};
    const vivid_curve curve = scene_5();
    const vivid_picture ten = picture_over(codes, sizeof codes, VIVID_PIXELS_RGB, 10);
    const vivid_picture twelve = picture_over(codes, sizeof codes, VIVID_PIXELS_RGB, 12);
    const vivid_picture floats =
        picture_over(codes, sizeof codes, VIVID_PIXELS_RGB, VIVID_FLOAT_BITS);
    vivid_picture narrow = ten, unstated = ten;
    narrow.width--;
    unstated.transfer = VIVID_TRANSFER_UNKNOWN;
    vivid_comparison *c = new_comparison(), *other = new_comparison();
    vivid_report *report = new_report(VIVID_COMPARE_ENTRIES);
    assert_ok(vivid_comparison_add(c, &curve, 0, &ten, 0, 0, &ten));
    assert_ok(vivid_comparison_add(other, &curve, 0, &ten, 0, HEIGHT, &twelve));
    const vivid_status statuses[] = {
        vivid_comparison_add(c, &curve, 0, &ten, 0, 1, &twelve),
        vivid_comparison_add(c, &curve, 0, &ten, 0, 1, &floats),
        vivid_comparison_add(c, &curve, 0, &ten, 0, 1, &narrow),
        vivid_comparison_add(c, &curve, 0, &unstated, 0, 1, &ten),
        vivid_comparison_add(c, &curve, 0, &ten, 1, UINT32_MAX, &ten),
        vivid_comparison_merge(c, other),
        vivid_comparison_judge(c, NAN, report),
    };
    for (size_t i = 0; i < COUNT_OF(statuses); i++) {
        assert_int_equal(statuses[i], VIVID_ERROR_ARGUMENT);
    }
    assert_ok(vivid_comparison_judge(c, 1, report));
    assert_int_equal(vivid_report_summary_of(report)->verdict, VIVID_VERDICT_MISSING);
    assert_int_equal(vivid_comparison_init(c, vivid_comparison_size() - 1, &c), VIVID_ERROR_SPACE);
    free(report);
    free(other);
    free(c);
}

TEST(a_kit_keeps_no_answers_from_one_comparison_to_the_next)
{
    vivid_kit *kit = NULL;
    void *memory = malloc(vivid_kit_size());
    assert_int_equal(vivid_kit_init(memory, vivid_kit_size() - 1, 0, &kit), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_kit_init(memory, vivid_kit_size(), 3, &kit), VIVID_ERROR_ARGUMENT);
    assert_ok(vivid_kit_init(memory, vivid_kit_size(), VIVID_KIT_TEXT, &kit));
    buffer text = {0};
    const vivid_sink sink = buffer_sink(&text), failing = failing_sink();
    assert_int_equal(vivid_kit_write(kit, VIVID_FORMAT_HTML, &sink), VIVID_ERROR_UNSUPPORTED);
    assert_int_equal(vivid_kit_write(kit, VIVID_FORMAT_CSV, &failing), VIVID_ERROR_IO);
    assert_ok(vivid_kit_write(kit, VIVID_FORMAT_CSV, &sink));
    const size_t sizes[] = {text.size, strcspn(buffer_text(&text), "\n")};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const vivid_source source = vivid_memory_source(text.bytes, sizes[i]);
        vivid_report *report = new_report(VIVID_COMPARE_ENTRIES);
        assert_int_equal(vivid_kit_compare(kit, &source, -1, NULL, report), VIVID_ERROR_ARGUMENT);
        assert_ok(vivid_kit_compare(kit, &source, 0, NULL, report));
        assert_int_equal(vivid_report_summary_of(report)->verdict,
                         i == 0 ? VIVID_VERDICT_PASS : VIVID_VERDICT_MISSING);
        free(report);
    }
    free(text.bytes);
    free(memory);
}

RUN_TESTS(CASE(the_mapper_agrees_in_every_format_and_a_changed_sample_shows),
          CASE(pictures_that_do_not_fit_are_refused_and_none_is_no_pass),
          CASE(a_kit_keeps_no_answers_from_one_comparison_to_the_next))
