/* tests/cli/test_dci_pictures.py exchanges files with FFmpeg and ImageMagick. */
#include "helpers/cinema.h"

#include <vivid/tiff.h>

static vivid_picture picture_over(uint16_t *samples, uint32_t bits, uint32_t width, uint32_t height)
{
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB, bits, width, height);
    assert_ok(vivid_picture_attach(&picture, samples, vivid_picture_bytes(&picture)));
    return picture;
}

static buffer written(uint16_t *samples, uint32_t bits, uint32_t width, uint32_t height)
{
    buffer file = {0};
    const vivid_sink sink = buffer_sink(&file);
    const vivid_picture picture = picture_over(samples, bits, width, height);
    assert_ok(vivid_tiff_write_header(width, height, &sink));
    assert_ok(vivid_tiff_write_rows(&picture, &sink));
    return file;
}

/* Frees the file. */
static vivid_status read_into(buffer file, vivid_picture picture, findings *heard)
{
    const vivid_source source = vivid_memory_source(file.bytes, file.size);
    const vivid_listener listener = findings_listener(heard);
    const vivid_status status = vivid_tiff_read(&source, &listener, &picture);
    free(file.bytes);
    return status;
}

TEST(twelve_bits_stand_high_and_may_be_scaled)
{
    static uint16_t codes[4096 * 3];
    static uint16_t wide[4096 * 3];
    static uint16_t back[4096 * 3];
    findings heard = {0};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        codes[i] = (uint16_t)(i / 3);
    }
    assert_ok(read_into(written(codes, 12, 2048, 2), picture_over(wide, 16, 2048, 2), &heard));
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        assert_int_equal(wide[i], 16 * codes[i]);
        const uint32_t scaled = (codes[i] * 65535U + (i % 3 ? 2047 : 0)) / 4095;
        wide[i] = i % 3 == 2 ? wide[i] : (uint16_t)scaled;
    }
    assert_ok(read_into(written(wide, 16, 2048, 2), picture_over(back, 12, 2048, 2), &heard));
    assert_memory_equal(back, codes, sizeof codes);
    assert_int_equal(heard.count, 0);
    assert_ok(read_into(written(codes, 16, 2048, 2), picture_over(back, 12, 2048, 2), &heard));
    assert_non_null(finding_with(&heard, "tiff.low_justified"));
    wide[0] = 7;
    assert_ok(read_into(written(wide, 16, 2048, 2), picture_over(back, 12, 2048, 2), &heard));
    assert_non_null(finding_with(&heard, "tiff.extra_bits"));
}

/* Big-endian and planar, 1x2, with a strip for each row of each plane, stored last to first. */
static buffer planar_file(void)
{
    uint8_t bytes[256];
    buffer file = {0};
    buffer_append(&file, bytes,
                  from_hex("4D4D 002A 00000032 0106 0105 0104 0103 0102 0101"
                           "0012 0010 000E 000C 000A 0008  0002 0002 0002 0002 0002 0002"
                           "0010 0010 0010  000A"
                           "0100 0003 00000001 00010000  0101 0003 00000001 00020000"
                           "0102 0003 00000003 0000002C  0103 0003 00000001 00010000"
                           "0106 0003 00000001 00020000  0111 0003 00000006 00000014"
                           "0115 0003 00000001 00030000  0116 0004 00000001 00000001"
                           "0117 0003 00000006 00000020  011C 0003 00000001 00020000 00000000",
                           bytes, sizeof bytes));
    return file;
}

TEST(planes_and_strips_are_found)
{
    static const uint16_t expected[] = {0x101, 0x103, 0x105, 0x102, 0x104, 0x106};
    uint16_t samples[6];
    findings heard = {0};
    assert_ok(read_into(planar_file(), picture_over(samples, 16, 1, 2), &heard));
    assert_memory_equal(samples, expected, sizeof expected);
    assert_int_equal(read_into(planar_file(), picture_over(samples, 16, 2, 1), &heard),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(read_into(planar_file(), picture_over(samples, 8, 1, 2), &heard),
                     VIVID_ERROR_ARGUMENT);
}

TEST(other_kinds_are_refused_by_name)
{
#define COMPRESSION "0103 0003 00000001 0001"
    static const char *const cases[][4] = {
        {"4D4D", "8950", "tiff.foreign", "not a TIFF"},
        {"002A", "002B", "tiff.unsupported", "BigTIFF"},
        {COMPRESSION, "0103 0003 00000001 0005", "tiff.unsupported", "LZW"},
        {COMPRESSION, "0103 0003 00000001 0063", "tiff.unsupported", "unusual"},
        {COMPRESSION, "0142 0003 00000001 0010", "tiff.unsupported", "tiled"},
        {COMPRESSION, "0112 0003 00000001 0004", "tiff.unsupported", "orientation"},
        {COMPRESSION, "010A 0003 00000001 0002", "tiff.unsupported", "fill order"},
        {COMPRESSION, "0153 0003 00000001 0003", "tiff.unsupported", "floating-point"},
        {COMPRESSION, "0153 0003 00000001 0002", "tiff.unsupported", "signed"},
        {"0106 0003 00000001 0002", "0106 0003 00000001 0006", "tiff.unsupported", "YCbCr"},
        {"0010 0010 0010", "0010 0010 000C", "tiff.unsupported", "12-bit"},
        {"0115 0003 00000001 0003", "0115 0003 00000001 0004", "tiff.unsupported", "alpha"},
        {"00020000 00000000", "00020000 00000032", "tiff.unsupported", "multi-page"},
        {"0100 0003", "0099 0003", "tiff.malformed", "no image"},
        {"0100 0003", "0100 0002", "tiff.malformed", "not an integer"},
        {"0101 0003 00000001 0002", "0101 0003 00000001 0000", "tiff.malformed", "no height"},
        {"0111 0003 00000006", "0111 0003 00000005", "tiff.malformed", "too few strips"},
        {"0008 0002", "0008 0001", "tiff.malformed", "too short"},
        {"0100 0003 00000001 00010000", "0100 0004 00000001 00010001", "tiff.limit", "65536"},
        {"0100 0003 00000001 0001", "0100 0003 00000001 FFFF", "tiff.truncated", "cut short"},
        {"0012 0010", "1012 0010", "tiff.truncated", "cut short"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint16_t samples[6];
        findings heard = {0};
        buffer file = planar_file();
        replace_hex(&file, cases[i][0], cases[i][1]);
        assert_true(read_into(file, picture_over(samples, 16, 1, 2), &heard) < 0);
        assert_int_equal(heard.count, 1);
        assert_string_equal(heard.items[0].finding.code, cases[i][2]);
        assert_contains(heard.items[0].message, cases[i][3]);
    }
}

TEST(failures_of_input_and_output_are_passed_on)
{
    uint32_t width = 0;
    uint32_t height = 0;
    fragile_file file = {planar_file(), 3};
    vivid_source source = fragile_source(&file);
    assert_int_equal(vivid_tiff_read_size(&source, NULL, &width, &height), VIVID_ERROR_IO);
    file.reads_left = SIZE_MAX;
    assert_ok(vivid_tiff_read_size(&source, NULL, &width, &height));
    assert_true(width == 1 && height == 2);
    source.length = VIVID_LENGTH_UNKNOWN;
    assert_int_equal(vivid_tiff_read_size(&source, NULL, &width, &height), VIVID_ERROR_UNSUPPORTED);
    free(file.bytes.bytes);
    uint16_t samples[3] = {0, 0, 4096};
    const vivid_sink sink = failing_sink();
    vivid_picture picture = picture_over(samples, 12, 1, 1);
    assert_int_equal(vivid_tiff_write_rows(&picture, &sink), VIVID_ERROR_ARGUMENT);
    picture.bits = 16;
    assert_int_equal(vivid_tiff_write_rows(&picture, &sink), VIVID_ERROR_IO);
    assert_int_equal(vivid_tiff_write_header(0, 1, &sink), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_tiff_write_header(65536, 65536, &sink), VIVID_ERROR_LIMIT);
}

RUN_TESTS(CASE(twelve_bits_stand_high_and_may_be_scaled), CASE(planes_and_strips_are_found),
          CASE(other_kinds_are_refused_by_name), CASE(failures_of_input_and_output_are_passed_on))
