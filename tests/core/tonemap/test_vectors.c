/* Against other implementations: tests/data/curves.tsv and curves-text.tsv. On each row, the
 * integer solver is held to the reference as well. */
#include "helpers/check.h"
#include "helpers/integer.h"

#include <vivid/tonemap.h>

enum {
    COLUMNS = 7,
    POINTS = 32
};

static void check_points(const vivid_curve *curve, double (*function)(const vivid_curve *, double),
                         char *list)
{
    for (int i = 1; i <= POINTS; i++) {
        const double expected = strtod(list, &list);
        assert_close(function(curve, (double)i / POINTS), expected, 1e-8);
        assert_int_equal(*list++, i < POINTS ? ',' : '\0');
    }
}

/* The rows of the variant text are all HDR, and have no saturation. */
static void check_row(char *line, uint32_t variant)
{
    const bool by_text = variant == VIVID_VARIANT_TEXT;
    char *cells[COLUMNS];
    char *rest = NULL;
    for (size_t i = 0; i < (by_text ? 5 : COLUMNS); i++) {
        cells[i] = strtok_r(i ? NULL : line, "\t", &rest);
        assert_non_null(cells[i]);
    }
    uint8_t message[VIVID_MESSAGE_MAX_SIZE];
    vivid_metadata metadata;
    assert_ok(
        vivid_metadata_parse(message, from_hex(cells[0], message, sizeof message), &metadata));
    vivid_display display;
    vivid_display_init(&display, sizeof display, strtod(cells[1], NULL), strtod(cells[2], NULL));
    display.mastering_nits = strtod(cells[3], NULL);
    display.output = strcmp(cells[4], "sdr") == 0 ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    display.variant = variant;
    vivid_curve curve;
    assert_ok(vivid_curve_solve(&metadata, &display, &curve));
    check_points(&curve, vivid_curve_tone, cells[by_text ? 4 : 5]);
    if (!by_text) {
        check_points(&curve, vivid_curve_saturation, cells[6]);
    }
    const vivid_fixed_display fixed_display = fixed_display_of(&display);
    vivid_fixed_curve fixed;
    assert_ok(vivid_fixed_curve_solve(&metadata, &fixed_display, &fixed));
    assert_false(fixed.flags & VIVID_CURVE_IMPRECISE);
    assert_true(is_same_branch(&curve, &fixed));
    assert_close(worst_error(&curve, &fixed, 1), 0, 0.03);
}

static size_t check_file(const char *name, uint32_t variant)
{
    buffer file = read_data(name);
    char *rest = NULL;
    size_t rows = 0;
    strtok_r((char *)file.bytes, "\n", &rest);
    for (char *line; (line = strtok_r(NULL, "\n", &rest)) != NULL; rows++) {
        check_row(line, variant);
    }
    free(file.bytes);
    return rows;
}

TEST(all_260_rows_agree_within_1e_8)
{
    assert_int_equal(check_file("curves.tsv", VIVID_VARIANT_CODE), 260);
}

TEST(all_160_rows_of_the_text_variant_agree_within_1e_8)
{
    assert_int_equal(check_file("curves-text.tsv", VIVID_VARIANT_TEXT), 160);
}

RUN_TESTS(CASE(all_260_rows_agree_within_1e_8),
          CASE(all_160_rows_of_the_text_variant_agree_within_1e_8))
