#include "helpers/check.h"
#include "helpers/random.h"
#include "support/text/csv_reader.h"
#include "support/text/escape.h"
#include "support/text/local_number.h"

static csv_reader reader;
static csv_cells cells;

TEST(what_we_write_is_read_back)
{
    rng r = {4};
    for (int round = 0; round < 300; round++) {
        char texts[5][12] = {{0}};
        buffer csv = {0};
        const vivid_sink sink = buffer_sink(&csv);
        text_writer writer;
        vivid_text_begin(&writer, &sink);
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            const size_t length = random_below(&r, sizeof texts[i]);
            for (size_t k = 0; k < length; k++) {
                texts[i][k] = "ab,;\"' "[random_below(&r, k > 0 && k + 1 < length ? 7 : 6)];
            }
            vivid_text_csv(&writer, texts[i]);
            vivid_text_put(&writer, i + 1 < COUNT_OF(texts) ? "," : "\n");
        }
        assert_ok(vivid_text_flush(&writer));
        const vivid_source source = vivid_memory_source(csv.bytes, csv.size);
        vivid_csv_begin(&reader, &source, NULL);
        assert_ok(vivid_csv_next(&reader, ","));
        assert_ok(vivid_csv_split(&reader, ',', &cells));
        assert_int_equal(cells.count, COUNT_OF(texts));
        for (size_t i = 0; i < COUNT_OF(texts); i++) {
            assert_string_equal(csv_cell(&cells, i), texts[i]);
        }
        assert_int_equal(vivid_csv_next(&reader, ","), VIVID_END);
        free(csv.bytes);
    }
}

TEST(the_file_has_a_limit)
{
    const vivid_source source = vivid_memory_source("ab\nc\n", 5);
    vivid_csv_begin(&reader, &source, NULL);
    reader.character_count = CSV_MAX_CHARACTERS - 3;
    assert_ok(vivid_csv_next(&reader, NULL));
    assert_int_equal(vivid_csv_next(&reader, NULL), VIVID_ERROR_LIMIT);
}

TEST(numbers_of_any_country)
{
    const struct {
        const char *text;
        double value;
        char mark;
        bool is_ambiguous;
    } cases[] = {
        {"12", 12, 0, false},
        {"-0,5", -0.5, ',', false},
        {"0.125", 0.125, '.', false},
        {"1,125", 1.125, ',', true},
        {"-999.125", -999.125, '.', true},
        {"1000.125", 1000.125, '.', false},
        {"1.1250", 1.125, '.', false},
        {"1,125E+03", 1125, ',', false},
        {"1,125.5", 1125.5, '.', false},
        {"1.125,125", 1125.125, ',', false},
        {"1.125.000", 1125000, 0, false},
        {"12 125", 12125, 0, false},
        {"1'125.5", 1125.5, '.', false},
        {",5", 0.5, ',', false},
    };
    local_number number;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(vivid_local_number_parse(cases[i].text, &number));
        assert_close(number.value, cases[i].value, 0);
        assert_int_equal(number.mark, cases[i].mark);
        assert_int_equal(number.is_ambiguous, cases[i].is_ambiguous);
    }
    const char *const others[] = {"",      "-",    ",",    "1,2,3", "1,125,5", "1.12,5", "1 2",
                                  "0 125", "1.5%", "<0.1", "0x10",  "1e",      "1,125x"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_false(vivid_local_number_parse(others[i], &number));
    }
}

RUN_TESTS(CASE(what_we_write_is_read_back), CASE(the_file_has_a_limit),
          CASE(numbers_of_any_country))
