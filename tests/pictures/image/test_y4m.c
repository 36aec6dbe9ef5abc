/* The Y4M reader and writer, against bytes spelled out here. */
#include "helpers/check.h"
#include "helpers/random.h"
#include "pictures/image/y4m_syntax.h"

#include <stdio.h>
#include <vivid/y4m.h>

/* A reader over text, fed as by a pipe that gives three bytes at a time. */
typedef struct reading {
    const uint8_t *bytes;
    size_t size, position;
    bool fails_at_end;
    findings heard;
    vivid_y4m_reader *reader;
    vivid_picture picture;
    uint8_t samples[256];
    double memory[1024];
} reading;

static int64_t trickle(void *context, uint64_t offset, void *to, size_t size)
{
    reading *r = context;
    assert_int_equal(offset, r->position);
    const size_t count = min_size(min_size(size, 3), r->size - r->position);
    memcpy(to, r->bytes + r->position, count);
    r->position += count;
    return count == 0 && r->fails_at_end ? -1 : (int64_t)count;
}

static vivid_status open_bytes(reading *r, const void *bytes, size_t size)
{
    *r = (reading){.bytes = bytes, .size = size};
    const vivid_source source = {VIVID_LENGTH_UNKNOWN, trickle, r};
    const vivid_listener listener = findings_listener(&r->heard);
    const vivid_status status =
        vivid_y4m_reader_init(r->memory, sizeof r->memory, &source, &listener, &r->reader);
    if (status == VIVID_OK) {
        const vivid_y4m_header *h = vivid_y4m_reader_header(r->reader);
        vivid_picture_init(&r->picture, sizeof r->picture, h->format, h->bits, h->width, h->height);
        vivid_picture_attach(&r->picture, r->samples, sizeof r->samples);
    }
    return status;
}

static vivid_status open_text(reading *r, const char *text)
{
    return open_bytes(r, text, strlen(text));
}

static vivid_y4m_header header_of(const char *text)
{
    reading r;
    assert_ok(open_text(&r, text));
    return *vivid_y4m_reader_header(r.reader);
}

static void assert_error(const reading *r, const char *code, int64_t frame, const char *part)
{
    assert_int_equal(r->heard.count, 1);
    const vivid_finding *finding = finding_with(&r->heard, code);
    assert_non_null(finding);
    assert_int_equal(finding->severity, VIVID_SEVERITY_ERROR);
    assert_true(finding->frame == frame);
    assert_contains(finding->message, part);
}

TEST(reads_every_parameter)
{
    const vivid_y4m_header h = header_of("YUV4MPEG2 W3840 H2160  F60000:1001 Ib A4:3 C422p12 "
                                         "XYSCSS=420P10 XCOLORRANGE=FULL Xother Zlater \n");
    const vivid_y4m_header expected = {
        sizeof h, VIVID_PIXELS_YCBCR_422,        12, 3840, 2160, VIVID_RANGE_FULL, 60000, 1001, 4,
        3,        VIVID_SCAN_BOTTOM_FIELD_FIRST, 0};
    assert_memory_equal(&h, &expected, sizeof h);
}

TEST(has_the_customary_defaults)
{
    const vivid_y4m_header h = header_of("YUV4MPEG2 H16384 W1 Im F25:0\n");
    const vivid_y4m_header expected = {
        .size = sizeof h, .format = VIVID_PIXELS_YCBCR_420, .bits = 8, .width = 1, .height = 16384};
    assert_memory_equal(&h, &expected, sizeof h);
    assert_int_equal(header_of("YUV4MPEG2 W1 H1 XYSCSS=444P10\n").bits, 10);
    assert_int_equal(header_of("YUV4MPEG2 W1 H1 C420mpeg2\n").siting, VIVID_SITING_LEFT);
    assert_int_equal(header_of("YUV4MPEG2 W1 H1 XCOLORRANGE=limited\n").range, VIVID_RANGE_NARROW);
}

TEST(names_what_is_wrong_with_a_header)
{
    static const struct {
        const char *text, *code, *part;
        vivid_status status;
    } cases[] = {
        {"", "y4m.truncated", "empty", VIVID_ERROR_TRUNCATED},
        {"YUV4MPEG2 W2 H2", "y4m.truncated", "header", VIVID_ERROR_TRUNCATED},
        {"RIFF", "y4m.foreign", "not Y4M", VIVID_ERROR_FOREIGN},
        {"YUV4MPEG22 W2 H2\n", "y4m.foreign", "not Y4M", VIVID_ERROR_FOREIGN},
        {"YUV4MPEG2 H2\n", "y4m.malformed", "no width", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W2\n", "y4m.malformed", "no height", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W0 H2\n", "y4m.malformed", "'W0'", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W-2 H2\n", "y4m.malformed", "'W-2'", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W2 H\x1b\n", "y4m.malformed", "'H?'", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W2 H2 F25\n", "y4m.malformed", "ratio", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W2 H2 A1:4294967296\n", "y4m.malformed", "ratio", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W2 H2 Ix\n", "y4m.malformed", "'Ix'", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W2 H2 XCOLORRANGE=PC\n", "y4m.malformed", "LIMITED", VIVID_ERROR_MALFORMED},
        {"YUV4MPEG2 W16385 H2\n", "y4m.limit", "16384", VIVID_ERROR_LIMIT},
        {"YUV4MPEG2 W2 H2 Cmono10\n", "y4m.unsupported", "mono10", VIVID_ERROR_UNSUPPORTED},
        {"YUV4MPEG2 W2 H2 C444alpha\n", "y4m.unsupported", "alpha", VIVID_ERROR_UNSUPPORTED},
        {"YUV4MPEG2 W2 H2 C420p17\n", "y4m.unsupported", "420p17", VIVID_ERROR_UNSUPPORTED},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        reading r;
        assert_int_equal(open_text(&r, cases[i].text), cases[i].status);
        assert_error(&r, cases[i].code, VIVID_NOWHERE, cases[i].part);
    }
}

TEST(limits_a_line)
{
    char text[VIVID_Y4M_MAX_LINE + 2];
    reading r;
    snprintf(text, sizeof text, "%-*s\n", VIVID_Y4M_MAX_LINE - 1, "YUV4MPEG2 W2 H2");
    assert_ok(open_text(&r, text));
    snprintf(text, sizeof text, "%-*s\n", VIVID_Y4M_MAX_LINE, "YUV4MPEG2 W2 H2");
    assert_int_equal(open_text(&r, text), VIVID_ERROR_LIMIT);
    assert_error(&r, "y4m.limit", VIVID_NOWHERE, "4096");
}

TEST(reads_little_endian_samples)
{
    reading r;
    assert_ok(open_text(&r, "YUV4MPEG2 W1 H1 C420p10\nFRAME Itp? W1 Xa\n\x01\x02\x03\x01\xff\x03"));
    assert_ok(vivid_y4m_read_frame(r.reader, &r.picture));
    const uint16_t expected[] = {0x201, 0x103, 0x3ff};
    assert_memory_equal(r.samples, expected, sizeof expected);
    assert_int_equal(vivid_y4m_read_frame(r.reader, &r.picture), VIVID_END);
    assert_int_equal(vivid_y4m_read_frame(r.reader, &r.picture), VIVID_END);
    assert_int_equal(r.heard.count, 0);
}

TEST(names_the_frame_that_is_wrong)
{
    static const struct {
        const char *second_frame, *code, *part;
    } cases[] = {
        {"FRA", "y4m.truncated", "header"},
        {"FRAME\n", "y4m.truncated", "0 of its 6 bytes"},
        {"FRAME\nabcde", "y4m.truncated", "5 of its 6 bytes"},
        {"gFRAME\nabcdef", "y4m.malformed", "FRAME"},
        {"FRAMES\nabcdef", "y4m.malformed", "FRAME"},
        {"FRAME W\nabcdef", "y4m.malformed", "'W'"},
        {"FRAME C444\nabcdef", "y4m.unsupported", "changes the format"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[100];
        reading r;
        snprintf(text, sizeof text, "YUV4MPEG2 W2 H2\nFRAME\nabcdef%s", cases[i].second_frame);
        assert_ok(open_text(&r, text));
        assert_ok(vivid_y4m_read_frame(r.reader, &r.picture));
        const vivid_status status = vivid_y4m_read_frame(r.reader, &r.picture);
        assert_true(status < 0);
        assert_int_equal(vivid_y4m_read_frame(r.reader, &r.picture), status);
        assert_error(&r, cases[i].code, 1, cases[i].part);
    }
}

TEST(tells_a_failure_from_the_end)
{
    reading r;
    assert_ok(open_text(&r, "YUV4MPEG2 W2 H2\n"));
    r.fails_at_end = true;
    assert_int_equal(vivid_y4m_read_frame(r.reader, &r.picture), VIVID_ERROR_IO);
    assert_error(&r, "y4m.unreadable", 0, "cannot be read");
}

TEST(refuses_wrong_memory)
{
    reading r;
    assert_ok(open_text(&r, "YUV4MPEG2 W2 H2\nFRAME\nabcdef"));
    r.picture.height = 1;
    assert_int_equal(vivid_y4m_read_frame(r.reader, &r.picture), VIVID_ERROR_ARGUMENT);
    r.picture.height = 2;
    assert_ok(vivid_y4m_read_frame(r.reader, &r.picture));
    const vivid_source source = vivid_memory_source("", 0);
    assert_int_equal(
        vivid_y4m_reader_init(r.memory, vivid_y4m_reader_size() - 1, &source, NULL, &r.reader),
        VIVID_ERROR_SPACE);
}

TEST(writes_a_bottom_up_picture_with_gaps)
{
    uint16_t luma[] = {0x0303, 0x0104, 9, 0x0101, 0x0201, 9};
    uint16_t chroma[] = {0x0205, 0x0306};
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_YCBCR_420, 10, 2, 2);
    memcpy(picture.planes, (void *[]){luma + 3, chroma, chroma + 1}, sizeof picture.planes);
    memcpy(picture.strides, (int64_t[]){-6, 2, 2}, sizeof picture.strides);
    vivid_y4m_header header;
    vivid_y4m_header_init(&header, sizeof header, &picture);
    buffer file = {0};
    const vivid_sink sink = buffer_sink(&file);
    assert_ok(vivid_y4m_write_header(&header, &sink));
    assert_ok(vivid_y4m_write_frame(&picture, &sink));
    assert_string_equal(buffer_text(&file),
                        "YUV4MPEG2 W2 H2 F25:1 Ip A1:1 C420p10 XCOLORRANGE=LIMITED\n"
                        "FRAME\n\1\1\1\2\3\3\4\1\5\2\6\3");
    free(file.bytes);
}

TEST(the_writer_refuses)
{
    uint8_t samples[64] = {0};
    vivid_picture picture;
    vivid_y4m_header header;
    const vivid_sink sink = failing_sink();
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_YCBCR_444, 8, 2, 2);
    vivid_y4m_header_init(&header, sizeof header, &picture);
    assert_int_equal(vivid_y4m_write_frame(&picture, &sink), VIVID_ERROR_ARGUMENT);
    assert_ok(vivid_picture_attach(&picture, samples, sizeof samples));
    assert_int_equal(vivid_y4m_write_header(&header, &sink), VIVID_ERROR_IO);
    assert_int_equal(vivid_y4m_write_frame(&picture, &sink), VIVID_ERROR_IO);
    header.rate_denominator = 0;
    assert_int_equal(vivid_y4m_write_header(&header, &sink), VIVID_ERROR_ARGUMENT);
    picture.format = VIVID_PIXELS_RGB_PLANAR;
    assert_int_equal(vivid_y4m_write_frame(&picture, &sink), VIVID_ERROR_UNSUPPORTED);
}

TEST(what_is_written_is_read_back)
{
    rng random = {3};
    for (int round = 0; round < 200; round++) {
        uint8_t samples[216];
        for (size_t i = 0; i < sizeof samples; i++) {
            samples[i] = (uint8_t)random_below(&random, 256);
        }
        vivid_picture picture;
        vivid_picture_init(&picture, sizeof picture, 1 + random_below(&random, 3),
                           8 + random_below(&random, 9), 1 + random_below(&random, 6),
                           1 + random_below(&random, 6));
        assert_ok(vivid_picture_attach(&picture, samples, sizeof samples));
        vivid_y4m_header header;
        vivid_y4m_header_init(&header, sizeof header, &picture);
        header.range = random_below(&random, 3);
        header.scan = random_below(&random, 4);
        buffer file = {0};
        const vivid_sink sink = buffer_sink(&file);
        assert_ok(vivid_y4m_write_header(&header, &sink));
        assert_ok(vivid_y4m_write_frame(&picture, &sink));
        reading r;
        assert_ok(open_bytes(&r, file.bytes, file.size));
        assert_memory_equal(vivid_y4m_reader_header(r.reader), &header, sizeof header);
        assert_ok(vivid_y4m_read_frame(r.reader, &r.picture));
        assert_memory_equal(r.samples, samples, vivid_picture_bytes(&picture));
        assert_int_equal(vivid_y4m_read_frame(r.reader, &r.picture), VIVID_END);
        free(file.bytes);
    }
}

/* Only a big-endian machine reaches this through the reader and the writer. */
TEST(swaps_samples_in_place)
{
    uint8_t bytes[] = {1, 2, 3, 4, 5, 6};
    vivid_y4m_swap(bytes, bytes, 4);
    assert_memory_equal(bytes, "\2\1\4\3\5\6", sizeof bytes);
}

RUN_TESTS(CASE(reads_every_parameter), CASE(has_the_customary_defaults),
          CASE(names_what_is_wrong_with_a_header), CASE(limits_a_line),
          CASE(reads_little_endian_samples), CASE(names_the_frame_that_is_wrong),
          CASE(tells_a_failure_from_the_end), CASE(refuses_wrong_memory),
          CASE(writes_a_bottom_up_picture_with_gaps), CASE(the_writer_refuses),
          CASE(what_is_written_is_read_back), CASE(swaps_samples_in_place))
