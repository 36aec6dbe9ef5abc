/* Sheets and .ti3 files. */
#include "helpers/lab.h"
#include "testing/lab/readings.h"

#include <math.h>

typedef struct outcome {
    vivid_status status;
    findings heard;
    vivid_readings readings;
} outcome;

static outcome last; /* too large to pass around */

static vivid_status read_more(const void *bytes, size_t size)
{
    const vivid_source source = vivid_memory_source(bytes, size);
    last.heard.count = 0;
    const vivid_listener listener = findings_listener(&last.heard);
    return last.status = vivid_readings_read(&last.readings, &source, &listener);
}

static vivid_status read_bytes(const void *bytes, size_t size)
{
    vivid_readings *readings;
    assert_ok(vivid_readings_init(&last.readings, sizeof last.readings, VIVID_STANDARD_DISPLAY,
                                  &readings));
    return read_more(bytes, size);
}

static vivid_status read_text(const char *text)
{
    return read_bytes(text, strlen(text));
}

static step_result result_of(const char *id)
{
    const size_t place = vivid_steps_find(&last.readings.list, id);
    assert_true(place < last.readings.list.count);
    return last.readings.results[place];
}

typedef struct refusal {
    const char *text, *code;
    int64_t line;
    const char *cause;
} refusal;

static void assert_refusals(const refusal *cases, size_t count, vivid_status status)
{
    for (size_t i = 0; i < count; i++) {
        if (read_text(cases[i].text) != status || !finding_with(&last.heard, cases[i].code)) {
            fail_msg("status %d, and not %s, for: %s", last.status, cases[i].code, cases[i].text);
        }
        const vivid_finding *error = finding_with(&last.heard, cases[i].code);
        assert_int_equal(error->severity, VIVID_SEVERITY_ERROR);
        assert_int_equal(error->line, cases[i].line);
        assert_contains(error->message, cases[i].cause);
        for (size_t place = 0; place < last.readings.list.count; place++) {
            assert_false(last.readings.results[place].is_listed);
        }
    }
}

#define TI3_FIELDS "BEGIN_DATA_FORMAT\nSAMPLE_ID XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nBEGIN_DATA\n"
#define TI3_ABSOLUTE "CTI3\nNORMALIZED_TO_Y_100 \"NO\"\n" TI3_FIELDS

/* Each is Y = 1200.5 at (0.25, 0.5), which is XYZ 600.25, 1200.5, 600.25 and u'v' 2/17, 9/17. */
static void assert_all_give_the_white(const char *const *forms, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (read_text(forms[i]) != VIVID_OK || last.heard.count > 0) {
            fail_msg("%s, for: %s", last.heard.items[0].message, forms[i]);
        }
        const step_result white = result_of("white/1");
        assert_close(white.nits, 1200.5, 1e-9);
        assert_close(white.xy.x, 0.25, 1e-12);
        assert_close(white.xy.y, 0.5, 1e-12);
        assert_close(white.uv.u, 2.0 / 17, 1e-12);
        assert_close(white.uv.v, 9.0 / 17, 1e-12);
    }
}

TEST(one_reading_in_every_form_of_sheet)
{
    const char *const forms[] = {
        "id,Y,x,y\nwhite/1,1200.5,0.25,0.5\n",
        "y,x,id,Y\n0.5,0.25,WHITE/1,1200.5",
        "id,X,Y,Z\nwhite/1,600.25,1200.5,600.25\n",
        "id,x,y,z\nwhite/1,600.25,1200.5,600.25\n",
        "id,Y,u',v'\nwhite/1,1200.5,0.11764705882353,0.52941176470588\n",
        "id,Y,u\xE2\x80\xB2,v\xE2\x80\x99\nwhite/1,1200.5,0.11764705882353,0.52941176470588\n",
        "id,Y,u\xA1\xE4,v\xA1\xE4\nwhite/1,1200.5,0.11764705882353,0.52941176470588\n",
        "id,Y,u\x92,v\x92\nwhite/1,1200.5,0.11764705882353,0.52941176470588\n",
        "id,Y,u\xE2\x80\x98,v\xE2\x80\x99\nwhite/1,1200.5,0.11764705882353,0.52941176470588\n",
        "id,Y_nits,u_prime,v_prime\nwhite/1,1200.5,0.11764705882353,0.52941176470588\n",
        "id,Y cd/m2,x,y,Y target\nwhite/1,1200.5,0.25,0.5,1000\n",
        "id,Y/cd\xC2\xB7m-2,x,y\nwhite/1,1200.5,0.25,0.5\n",
        "id,Y (cd/\xA9\x4F),x,y\nwhite/1,1200.5,0.25,0.5\n", /* GBK's square metre */
        "id,X,Y,Z,x,y\nwhite/1,600,1200.5,600,0.25,0.5\nblack,0.01,0.01,0,0.31,0.33\n",
        "id,Y,x,y,u,v\nwhite/1,1200.5,0.25,0.5,0.118,0.529\n",
        "id,X,Y,Z,Y,x,y,Date\nwhite/1,600,1200.5,600,1200.5,0.25,0.5,today\n",
        "ID,X,Y,Z,Y,X,Y\nwhite/1,,,,1200.5,0.25,0.5\n",
        "id,X,Y,Z,x,y,z\nwhite/1,600.25,1200.5,600.25,,,\n",
        "ID,Y,X,Y\nwhite/1,1200.5,0.25,0.5\n",
        "id,x,y,y\nwhite/1,0.25,0.5,1200.5\n",
        "id,y,x,z,Lv [cd/m2]\nwhite/1,0.5,0.25,0.25,1200.5\n",
        "Id , Y (cd/m\xB2) , x , y\r\n white/1 , \"1,200.5\" , .25 , 5E-1\r\n",
        "\xEF\xBB\xBFsep=;\nBench 2; \"5\"\" panel\"\n\nid;Y;x;y\n;;;\nwhite/1;1.200,5;0,25;0,5;\n",
        "id\tY\tx\ty\twho\nwhite/1\t1\302\240200,5\t0,25\t0,5\t\"two\nlines, \"\"quoted\"\"\"\n",
        "id|Y|x|y\n# a comment\nwhite/1|1'200.5|+0.25|\xEF\xBC\x90\xEF\xBC\x8E\xEF\xBC\x95\n",
        "id;Y;x;y\nwhite/1;1200,5;0,25;0,5\nblack;1,250;;\n",
        "id,Y,x,y,value\nwhite/1,1200.5,0.25,0.5,anything\n",
    };
    assert_all_give_the_white(forms, COUNT_OF(forms));
}

TEST(one_reading_in_every_form_of_ti3)
{
    const char *const forms[] = {
        TI3_ABSOLUTE "21 600.25 1200.5 600.25\nEND_DATA\n",
        TI3_ABSOLUTE "# comment\n\"white/1\"\t600.25\n  1200.5 600.25 END_DATA\nCAL\nBEGIN_DATA",
        "\nCTI3   \nDESCRIPTOR \"it's \"odd\nLUMINANCE_XYZ_CDM2 \"1900 2401 2600\"\n" TI3_FIELDS
        "21 25 50 25\nEND_DATA\n",
        "CTI3\nLUMINANCE_XYZ_CDM2 \"1 2 3\"\nNORMALIZED_TO_Y_100 \"NO\"\n" TI3_FIELDS
        "21 600.25 1200.5 600.25\nEND_DATA\n",
    };
    assert_all_give_the_white(forms, COUNT_OF(forms));
}

TEST(answers_in_english_and_chinese)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"id,value\nsync,YES\n", 1},
        {"id,value\nsync,FALSE\n", 0},
        {"id,value\nsync,1.0\n", 1},
        {"id,value\nsync,0\n", 0},
        {"id,value\nsync,\xE6\x98\xAF\n", 1},
        {"id,value\nsync,\xE4\xB8\x8D\xE7\xAC\xA6\xE5\x90\x88\n", 0},
        /* GBK: yes, no, pass, support and not pass */
        {"id,value\r\nsync,\xCA\xC7\r\n", 1},
        {"id,value\r\nsync,\xB7\xF1\r\n", 0},
        {"id,value\r\nsync,\xCD\xA8\xB9\xFD\r\n", 1},
        {"id,value\r\nsync,\xD6\xA7\xB3\xD6\r\n", 1},
        {"id,value\r\nsync,\xB2\xBB\xCD\xA8\xB9\xFD\r\n", 0},
        /* A GBK character whose second byte is the separator */
        {"id|note|value\r\nsync|\xB1\xB8\xD7\xA2\x96\x7C|no\r\n", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_ok(read_text(cases[i].text));
        assert_close(result_of("sync").value, cases[i].value, 0);
    }
    assert_ok(read_text("id,value\nbit_depth,10-bit\nsimulated,no\n"));
    assert_close(result_of("bit_depth").value, 10, 0);
    assert_false(last.readings.is_simulated);
    assert_ok(read_text("id,Y\nSimulated,\n"));
    assert_true(last.readings.is_simulated);
}

TEST(a_bad_sheet_is_refused_with_its_line_and_nothing_is_kept)
{
    const refusal cases[] = {
        {"id,Y\nblack,1\n\npeak/4,1\n", "readings.unknown_id", 4, "'peak/4'"},
        {"id,Y\n,1\n", "readings.unknown_id", 2, "no id"},
        {"id,Y,n\nblack,,\"a\nb\"\nBlack,1\n", "readings.repeated_id", 4, "line 2"},
        {"id,Y\nblack,1\npeak/1,12o\n", "readings.number", 3, "'12o'"},
        {"id,Y\nblack,0.5\npeak/1,\"1,200\"\npeak/2,\"0,5\"\n", "readings.number", 3, "'1,200'"},
        {"id,Y\npeak/1,-0.001\n", "readings.luminance", 2, "impossible"},
        {"id,Y\nblack,0.05 fL\n", "readings.number", 2, "not a number"},
        {"id,value\nsync,n/a\n", "readings.answer", 2, "yes or no"},
        {"id,value\nsetup/variant,new\n", "readings.entry", 2, "code|text"},
        {"id,value\nsetup/interfaces,file usb\n", "readings.entry", 2, "file|stream|hdmi"},
        {"id,value\nsetup/peak,500\nsetup/peak,600\n", "readings.repeated_id", 3, "another value"},
        {"id,Y,value\nsetup/peak,500,\n", "readings.entry", 2, "column value"},
        {"id,value\nabout/model,\xE9\x46\xD1\xF9\n", "readings.entry", 2, "UTF-8"},
        {"id,Y\nblack,1e999\n", "readings.number", 2, "not a number"},
        {"id\tY\npeak/1\t1,200\n", "readings.number", 2, "thousands"},
        {"id;Y\npeak/1;1.200\n", "readings.number", 2, "'1.200'"},
        {"id,Y\nblack,-0.01\n", "readings.luminance", 2, "write 0"},
        {"id,Y,x,y\nwhite/1,9,0.3,\n", "readings.chromaticity", 2, "only one"},
        {"id,x,y,u,v\nwhite/1,0.25,0.5,0.2,0.47\n", "readings.chromaticity", 2, "not its u'"},
        {"id,X,Y,Z,x,y\nwhite/1,285,300,280,0.3127,0.329\n", "readings.chromaticity", 2, "its X"},
        {"id,X,Y,Z,u,v\nwhite/1,285,300,280,0.1978,0.4683\n", "readings.chromaticity", 2, "its X"},
        {"id,X,Y,Z\nblack,5,0,5\n", "readings.chromaticity", 2, "impossible"},
        {"id,X,Y,Z\nwhite/1,1,1,\n", "readings.chromaticity", 2, "only some"},
        {"id,X,Y,Z\nwhite/1,-1,1,-1\n", "readings.chromaticity", 2, "impossible"},
        {"id,value\nsync,maybe\n", "readings.answer", 2, "yes or no"},
        {"id,value\nsync,2\n", "readings.answer", 2, "yes or no"},
        {"id,value\nbit_depth,yes\n", "readings.answer", 2, "bits"},
        {"id,value\nbit_depth,8.5\n", "readings.answer", 2, "bits"},
        {"id,Y\nblack,0,05\n", "readings.columns", 2, "in quotes"},
        {"id,Y,Y\nblack,1,2\n", "readings.columns", 2, "disagree"},
        {"title\nid,Y,x\n", "readings.columns", 2, "no column y"},
        {"id,Y,x,y,x\n", "readings.columns", 1, "3 and 5"},
        {"id,Y (fL)\n", "readings.columns", 1, "cd/m2"},
        {"id,Y (cd/ft2)\n", "readings.columns", 1, "cd/m2"},
        {"id,Lv [cd/mm2]\n", "readings.columns", 1, "cd/m2"},
        {"id,name\n", "readings.columns", 1, "none of"},
        {"id,Y,vivid_sheet\nblack,1,3\n", "readings.columns", 2, "'3'"},
        {"id,Y,vivid_sheet\nblack,1,v1/mobile\n", "readings.standard", 2, "005.3-2"},
    };
    assert_refusals(cases, COUNT_OF(cases), VIVID_ERROR_MALFORMED);
    const refusal foreign[] = {{"\n \n", "readings.foreign", 2, "empty"},
                               {"\nX,Y,Z\n1,2,3\n", "readings.foreign", 2, "id column"}};
    assert_refusals(foreign, COUNT_OF(foreign), VIVID_ERROR_FOREIGN);
    const refusal later = {"id,Y,vivid_sheet\nnew,1,v3/x\n", "readings.version", 2, "version 3"};
    assert_refusals(&later, 1, VIVID_ERROR_VERSION);
    const refusal open[] = {{"id,Y\nblack,\"1\npeak/1,2\n", "csv.quote", 2, "never closed"},
                            {"title\n\"id,Y\n", "csv.quote", 2, "never closed"}};
    assert_refusals(open, COUNT_OF(open), VIVID_ERROR_TRUNCATED);
}

TEST(a_bad_ti3_file_is_refused_with_its_line)
{
    const refusal cases[] = {
        {"CTI3\n" TI3_FIELDS "1 95 100 108\nEND_DATA\n", "readings.normalised", 5, "Y = 100"},
        {"CTI3\nLUMINANCE_XYZ_CDM2 \"95\"\n", "readings.number", 2, "'95'"},
        {"CTI3\nBEGIN_DATA_FORMAT\nSAMPLE_ID LAB_L\nEND_DATA_FORMAT\nBEGIN_DATA\n",
         "readings.columns", 5, "XYZ_X"},
        {TI3_ABSOLUTE "1 1 1 1\n104 1 1 1\nEND_DATA\n", "readings.unknown_id", 8, "'104'"},
        {TI3_ABSOLUTE "0 1 1 1\nEND_DATA\n", "readings.unknown_id", 7, "'0'"},
        {TI3_ABSOLUTE "1 1 1 1\npeak/1 1 1 1\nEND_DATA\n", "readings.repeated_id", 8, "line 7"},
        {TI3_ABSOLUTE "1 1 1,5 1\nEND_DATA\n", "readings.number", 7, "XYZ_Y"},
        {TI3_ABSOLUTE "1 1 1\nEND_DATA\n", "readings.columns", 8, "3 of its 4"},
    };
    assert_refusals(cases, COUNT_OF(cases), VIVID_ERROR_MALFORMED);
    const refusal cut[] = {{TI3_ABSOLUTE "1 1 1 1\n", "readings.truncated", 7, "END_DATA"},
                           {"CTI3\nNUMBER_OF_SETS", "readings.truncated", 2, "END_DATA"}};
    assert_refusals(cut, COUNT_OF(cut), VIVID_ERROR_TRUNCATED);
}

TEST(doubtful_readings_are_kept_with_a_warning)
{
    assert_ok(read_text("CTI3\nNORMALIZED_TO_Y_100 NO\nNUMBER_OF_SETS 4\nBEGIN_DATA_FORMAT\n"
                        "SAMPLE_ID RGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\n"
                        "BEGIN_DATA\n18 90.2248 0 0 2 1 0\n12 0 0 0 0 0 0\n19 90.2 0 0 1 2 0\n"
                        "END_DATA\n"));
    assert_int_equal(last.heard.count, 2);
    assert_int_equal(finding_with(&last.heard, "readings.other_signal")->line, 10);
    assert_non_null(finding_with(&last.heard, "readings.count"));
    assert_ok(read_text("id,Y,x,y,value\nblack,,,,0.05\nsync,1,,,\nwhite/1,0,0.3333,0.3333,\n"
                        "contrast/black1,0.002,0,0,\n"));
    assert_int_equal(last.heard.count, 3);
    assert_contains(finding_with(&last.heard, "readings.unused")->message, "a luminance in Y");
    assert_true(isnan(result_of("black").nits) && isnan(result_of("sync").value));
    assert_true(isnan(result_of("white/1").xy.x));
    assert_close(result_of("contrast/black1").nits, 0.002, 0);
}

TEST(files_merge_where_they_do_not_overlap)
{
    const char *sheet = "id,Y,value\npeak/1,,\nsync,,yes\n", *again = "id,Y\nblack,1\npeak/1,5\n";
    assert_ok(read_text(TI3_ABSOLUTE "1 9 10 11\nEND_DATA\n"));
    assert_ok(read_more(sheet, strlen(sheet)));
    assert_int_equal(read_more(again, strlen(again)), VIVID_ERROR_MALFORMED);
    assert_int_equal(finding_with(&last.heard, "readings.repeated_id")->line, 3);
    assert_close(result_of("peak/1").nits, 10, 0);
    assert_close(result_of("sync").value, 1, 0);
    assert_false(result_of("black").is_listed);
}

TEST(a_real_ti3_file_gives_absolute_luminance)
{
    buffer file = read_sample("readings/argyll_dispread.ti3");
    assert_int_equal(read_bytes(file.bytes, file.size), VIVID_ERROR_MALFORMED); /* another chart */
    assert_non_null(finding_with(&last.heard, "readings.other_signal"));
    memcpy(strstr((char *)file.bytes, "\n6 25.0"), "\nEND_DATA\n", sizeof "\nEND_DATA\n" - 1);
    assert_ok(read_bytes(file.bytes, file.size));
    assert_close(result_of("peak/1").nits, 116.993625, 1e-9);
    assert_close(result_of("peak/1").xy.x, 111.472593 / (111.472593 + 116.993625 + 126.366896),
                 1e-6);
    assert_close(result_of("stable/2").nits, 0.140624 * 1.16993625, 1e-9);
    free(file.bytes);
}

TEST(the_first_version_of_the_sheet_still_opens_whole)
{
    buffer file = read_data("formats/sheet-v1.csv");
    assert_ok(read_bytes(file.bytes, file.size));
    assert_int_equal(last.heard.count, 0);
    size_t filled = 0;
    for (size_t i = 0; i < last.readings.list.count; i++) {
        const step_result *result = &last.readings.results[i];
        filled += !isnan(result->nits) || !isnan(result->value);
    }
    assert_int_equal(filled, 103 + 19);
    assert_close(result_of("monitor/scene5/grey5").nits, 368.2059, 0);
    assert_close(result_of("gamut/blue").xy.y, 0.06, 0);
    free(file.bytes);
}

TEST(a_caller_adds_readings_under_the_same_rules)
{
    vivid_readings *readings = empty_readings(VIVID_STANDARD_MOBILE), *none = NULL;
    vivid_reading reading;
    vivid_reading_init(&reading, sizeof reading, "black");
    reading.luminance_nits = INFINITY;
    assert_int_equal(vivid_readings_add(readings, &reading, NULL), VIVID_ERROR_ARGUMENT);
    reading.luminance_nits = 1;
    reading.reserved = 1;
    assert_int_equal(vivid_readings_add(readings, &reading, NULL), VIVID_ERROR_ARGUMENT);
    reading.reserved = 0;
    assert_ok(vivid_readings_add(readings, &reading, NULL));
    assert_int_equal(vivid_readings_add(readings, &reading, NULL), VIVID_ERROR_ARGUMENT);
    reading.id = NULL;
    assert_int_equal(vivid_readings_add(readings, &reading, NULL), VIVID_ERROR_ARGUMENT);
    vivid_readings_mark_simulated(readings);
    assert_true(readings->is_simulated);
    assert_int_equal(vivid_readings_init(readings, 8, VIVID_STANDARD_DCI, &none),
                     VIVID_ERROR_SPACE);
    assert_int_equal(vivid_readings_init(readings, vivid_readings_size(), 0, &none),
                     VIVID_ERROR_ARGUMENT);
    assert_null(none);
    free(readings);
}

/* `start`, then `count` of `filler`, then `end`. */
static vivid_status read_padded(const char *start, char filler, size_t count, const char *end)
{
    buffer text = {0};
    buffer_append(&text, start, strlen(start));
    for (size_t i = 0; i < count; i++) {
        buffer_append(&text, &filler, 1);
    }
    buffer_append(&text, end, strlen(end));
    const vivid_status status = read_bytes(text.bytes, text.size);
    free(text.bytes);
    return status;
}

TEST(the_stated_limits_hold)
{
    const size_t row = VIVID_READINGS_MAX_ROW_SIZE, columns = VIVID_READINGS_MAX_COLUMNS;
    assert_ok(read_padded("id,Y,note\nblack,1,", 'a', row - 8, "\n"));
    assert_int_equal(read_padded("id,Y,note\nblack,1,", 'a', row - 7, "\n"), VIVID_ERROR_LIMIT);
    assert_int_equal(read_padded("id,Y,note\nblack,1,\"", '\n', row, ""), VIVID_ERROR_LIMIT);
    assert_ok(read_padded("id,Y", ',', columns - 2, "\nblack,1\n"));
    assert_int_equal(read_padded("id,Y", ',', columns - 1, "\n"), VIVID_ERROR_LIMIT);
    assert_int_equal(read_padded("CTI3\n", 'a', row + 1, "\n"), VIVID_ERROR_LIMIT);
    assert_int_equal(read_padded("id,Y\nblack,", '1', 200, "\n"), VIVID_ERROR_MALFORMED);
    assert_int_equal(read_padded("title", '\n', 1000, "id,Y\n"), VIVID_ERROR_FOREIGN);
    assert_int_equal(read_padded("id,Y\nblack,1", '\0', 1, "\n"), VIVID_ERROR_FOREIGN);
}

RUN_TESTS(CASE(one_reading_in_every_form_of_sheet), CASE(one_reading_in_every_form_of_ti3),
          CASE(answers_in_english_and_chinese),
          CASE(a_bad_sheet_is_refused_with_its_line_and_nothing_is_kept),
          CASE(a_bad_ti3_file_is_refused_with_its_line),
          CASE(doubtful_readings_are_kept_with_a_warning),
          CASE(files_merge_where_they_do_not_overlap),
          CASE(a_real_ti3_file_gives_absolute_luminance),
          CASE(the_first_version_of_the_sheet_still_opens_whole),
          CASE(a_caller_adds_readings_under_the_same_rules), CASE(the_stated_limits_hold))
