/* The reader of whole files: bare streams, AVS, and naming what it does not read. */
#include "helpers/boxes.h"

/* 3840x2160, 4:2:0, 10 bits. AVS3 has a marker bit before each size. */
#define AVS2_SEQUENCE "000001b0 22 52 8f00 21c1 4884 ffff"
#define AVS3_SEQUENCE "000001b0 22 6a 89e0 10e1 52ff ffff"
#define AVS_MESSAGE(type) " 000001b5 " type " 2600040005 01aabb "

static buffer file;

static const buffer *bytes_of(const char *description)
{
    file.size = 0;
    put_boxes(&file, "%s", description);
    return &file;
}

TEST(a_bare_stream_is_read_across_many_buffers)
{
    bytes_of("");
    put_parameter_sets(&file);
    for (uint32_t number = 1; number <= 5; number++) {
        put_picture(&file, number, 0, 40000);
    }
    const reading *r = assert_frames(&file, "1 2 3 4 5", NULL);
    assert_int_equal(r->facts.container, VIVID_CONTAINER_NONE);
    assert_int_equal(r->facts.codec, VIVID_CODEC_HEVC);
    assert_string_equal(r->facts.sample_entry, "");
    for (size_t fails_at = 1; fails_at < file.size; fails_at += 100000) {
        pipe_state state = {&file, 0, fails_at};
        assert_refused(read_source(pipe_source(&state)), VIVID_ERROR_IO, "stream.read_failed",
                       "read");
    }
}

TEST(still_video_is_not_taken_for_packets)
{
    bytes_of("");
    put_parameter_sets(&file);
    for (int i = 0; i < 20; i++) {
        put_picture(&file, 0x47, 0, 188 - PICTURE_SIZE);
    }
    assert_int_equal(read_as_file(&file)->facts.container, VIVID_CONTAINER_NONE);
    assert_int_equal(read_as_file(&file)->count, 20);
}

TEST(avs_messages_are_handed_out_undecoded)
{
    bytes_of(AVS3_SEQUENCE " 000001b3 ff" AVS_MESSAGE("55") "000001 00 ff 000001b6 ff" AVS_MESSAGE(
        "54") AVS3_SEQUENCE AVS_MESSAGE("55") "000001b3 ff 000001b5 55 b5003c0001 000001b6");
    const reading *r = assert_frames(&file, "? - ? -", "stream.avs_undecoded");
    assert_int_equal(r->heard.count, 1);
    assert_int_equal(r->facts.codec, VIVID_CODEC_AVS3);
    assert_int_equal(r->facts.message_count, 2);
    assert_int_equal(r->first.offset, 22);
    assert_int_equal(r->first.message_size, 8);
    assert_memory_equal(r->first.message, "\x26\x00\x04\x00\x05\x01\xaa\xbb", 8);

    bytes_of(AVS2_SEQUENCE " 000001b3 ff" AVS_MESSAGE("54"));
    assert_int_equal(assert_frames(&file, "?", "stream.avs_undecoded")->facts.codec,
                     VIVID_CODEC_AVS2);
    assert_frames(bytes_of(AVS2_SEQUENCE " 000001b3 ff"), "-", "stream.avs_unverified");
}

TEST(other_codecs_are_named)
{
    static const char *const cases[][2] = {
        {"00000001 09f0 00000001 6764001f", "AVC"},
        {"00000001 00a188 00000001 0079 00ad", "VVC"},
        {"1200 0a0b 0000", "AV1"},
        {"000001b3 040040", "MPEG-2"},
        {"000001b0 01 000001b5 8913 0000", "MPEG-4"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(read_as_file(bytes_of(cases[i][0])), VIVID_ERROR_UNSUPPORTED,
                       "stream.unsupported_codec", cases[i][1]);
    }
}

TEST(other_containers_are_named)
{
    static const char *const cases[][2] = {
        {"'RIFF' #0 'AVI '", "AVI"},
        {"000001ba 44", "program stream"},
        {"060e2b34", "MXF"},
        {"'YUV4MPEG2 W2'", "Y4M"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_refused(read_as_file(bytes_of(cases[i][0])), VIVID_ERROR_UNSUPPORTED,
                       "stream.unsupported_container", cases[i][1]);
    }
}

TEST(the_rest_is_foreign)
{
    assert_refused(read_as_pipe(bytes_of("")), VIVID_ERROR_FOREIGN, "stream.unrecognised", "empty");
    assert_refused(read_as_file(bytes_of("'Good morning'")), VIVID_ERROR_FOREIGN,
                   "stream.unrecognised", "not an HEVC");
    assert_refused(read_as_file(bytes_of("*100000")), VIVID_ERROR_FOREIGN, "stream.unrecognised",
                   "not an HEVC");
}

TEST(arguments_are_checked)
{
    const size_t size = vivid_stream_size();
    void *memory = malloc(size);
    const vivid_source source = vivid_memory_source("x", 1);
    const vivid_source no_source = {0};
    vivid_stream *stream = NULL;
    assert_int_equal(vivid_stream_init(memory, size - 1, &source, 0, NULL, &stream),
                     VIVID_ERROR_SPACE);
    assert_int_equal(vivid_stream_init(memory, size, &source, 2, NULL, &stream),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_stream_init(memory, size, &no_source, 0, NULL, &stream),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_stream_init(memory, size, &source, 0, NULL, &stream),
                     VIVID_ERROR_FOREIGN);
    assert_null(stream);
    free(memory);
}

RUN_TESTS(CASE(a_bare_stream_is_read_across_many_buffers),
          CASE(still_video_is_not_taken_for_packets), CASE(avs_messages_are_handed_out_undecoded),
          CASE(other_codecs_are_named), CASE(other_containers_are_named), CASE(the_rest_is_foreign),
          CASE(arguments_are_checked))
