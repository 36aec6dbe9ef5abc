/* Lists of frames out and back, the .bin, and recognising a file. */
#include "helpers/frames.h"
#include "helpers/random.h"

static void check_fixture_messages(const frames_read *read)
{
    static const char *const messages[] = {
        "", SCENE_5_HEX, "", SCENE_1_HEX "000000", SCENE_1_HEX "80", "2600040006abcd"};
    static const uint32_t origins[] = {VIVID_ORIGIN_NONE,      VIVID_ORIGIN_CARRIED,
                                       VIVID_ORIGIN_INHERITED, VIVID_ORIGIN_CARRIED,
                                       VIVID_ORIGIN_CARRIED,   VIVID_ORIGIN_UNDECODED};
    assert_int_equal(read->status, VIVID_END);
    assert_int_equal(read->count, COUNT_OF(messages));
    for (size_t i = 0; i < read->count; i++) {
        check_message(&read->frames[i], messages[i]);
        assert_int_equal(read->frames[i].origin, origins[i]);
        assert_int_equal(read->frames[i].index, i);
    }
    const vivid_frame scene = scene_frame(5);
    assert_memory_equal(&read->frames[2].metadata, &scene.metadata, sizeof scene.metadata);
}

static const frames_read *check_fixture(const char *name, bool is_pipe)
{
    buffer file = read_data(name);
    const frames_read *read = read_frames(file.bytes, file.size, is_pipe);
    check_fixture_messages(read);
    buffer again = write_frames(&read->list, read->frames, read->count);
    assert_int_equal(again.size, file.size);
    assert_memory_equal(again.bytes, file.bytes, file.size);
    free(again.bytes);
    free(file.bytes);
    return read;
}

TEST(version_1_opens_whole)
{
    for (int is_pipe = 0; is_pipe < 2; is_pipe++) {
        const frames_read *read = check_fixture("formats/metadata-v1.json", is_pipe);
        assert_int_equal(read->heard.count, 0);
        assert_int_equal(read->list.order, VIVID_ORDER_DISPLAY);
        assert_int_equal(read->list.frame_rate_numerator, 24000);
        assert_int_equal(read->list.frame_rate_denominator, 1001);
        assert_int_equal(read->frames[3].transfer, VIVID_TRANSFER_HLG);
        assert_int_equal(read->frames[3].range, VIVID_RANGE_FULL);
        assert_close(read->frames[3].mastering_nits, 1000.5, 0);
        read = check_fixture("formats/metadata.bin", is_pipe);
        assert_int_equal(read->list.order, VIVID_ORDER_DECODE);
        assert_non_null(finding_with(&read->heard, "bin.unsupported_version"));
    }
}

static vivid_frame random_frame(rng *r)
{
    vivid_frame frame = {.origin = random_below(r, 8) ? VIVID_ORIGIN_CARRIED : random_below(r, 3)};
    frame.transfer = random_below(r, 4);
    frame.range = random_below(r, 3);
    frame.mastering_nits = random_below(r, 2) * random_below(r, 100000001) / 10000.0;
    if (frame.origin != VIVID_ORIGIN_NONE) {
        frame.metadata = random_metadata(r);
    }
    if (frame.origin == VIVID_ORIGIN_CARRIED) {
        size_t size = 0;
        assert_ok(vivid_metadata_serialize(&frame.metadata, frame.message, 65, &size));
        const uint32_t padding = random_below(r, 2) * random_below(r, 190);
        frame.message_size = (uint32_t)size + padding;
        frame.message[frame.message_size - 1] |= padding ? (uint8_t)random_below(r, 2) : 0;
    }
    return frame;
}

TEST(random_frames_survive)
{
    static vivid_frame frames[KEPT_FRAMES];
    rng r = {7};
    for (int round = 0; round < 12; round++) {
        const vivid_frame_list list = list_of_form(round % 4 ? VIVID_LIST_JSON : VIVID_LIST_BIN);
        for (size_t i = 0; i < KEPT_FRAMES; i++) {
            frames[i] = random_frame(&r);
        }
        buffer file = write_frames(&list, frames, KEPT_FRAMES);
        const frames_read *read = read_frames(file.bytes, file.size, round % 3 == 0);
        assert_int_equal(read->count, KEPT_FRAMES);
        assert_int_equal(read->heard.count, 0);
        for (size_t i = 0; i < KEPT_FRAMES; i++) {
            const vivid_frame *got = &read->frames[i], *sent = &frames[i];
            assert_int_equal(got->message_size, sent->message_size);
            assert_memory_equal(got->message, sent->message, sizeof got->message);
            if (list.form == VIVID_LIST_JSON) {
                assert_true(got->origin == sent->origin && got->transfer == sent->transfer &&
                            got->range == sent->range);
                assert_close(got->mastering_nits, sent->mastering_nits, 1e-10);
                assert_true(!sent->origin || vivid_metadata_equal(&got->metadata, &sent->metadata));
            }
        }
        free(file.bytes);
    }
}

TEST(metadata_counts_above_stale_bytes)
{
    vivid_frame frames[] = {scene_frame(1), scene_frame(1), {0}};
    frames[0].message_size = (uint32_t)from_hex(SCENE_5_HEX, frames[0].message, 65);
    frames[1] = frames[0];
    frames[1].origin = VIVID_ORIGIN_INHERITED;
    const vivid_frame_list list = list_of_form(VIVID_LIST_HEX);
    buffer text = write_frames(&list, frames, COUNT_OF(frames));
    assert_string_equal(buffer_text(&text), SCENE_1_HEX "\n-\n-\n");
    free(text.bytes);
}

TEST(the_writer_refuses)
{
    const size_t size = vivid_frame_writer_size();
    void *memory = malloc(size);
    const vivid_sink sink = failing_sink();
    vivid_frame_writer *writer = NULL;
    vivid_frame_list lists[] = {list_of_form(VIVID_LIST_STREAM),
                                list_of_form(VIVID_LIST_BIN),
                                list_of_form(9),
                                list_of_form(VIVID_LIST_JSON),
                                {0}};
    lists[1].order = VIVID_ORDER_DISPLAY;
    lists[3].frame_rate_numerator = 25;
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        assert_int_equal(vivid_frame_writer_init(memory, size, &lists[i], &sink, &writer),
                         i < 2 ? VIVID_ERROR_UNSUPPORTED : VIVID_ERROR_ARGUMENT);
    }
    const vivid_frame_list list = list_of_form(VIVID_LIST_BIN);
    assert_int_equal(vivid_frame_writer_init(memory, 8, &list, &sink, &writer), VIVID_ERROR_SPACE);
    assert_ok(vivid_frame_writer_init(memory, size, &list, &sink, &writer));
    vivid_frame bad[] = {{.origin = 4},
                         {.origin = VIVID_ORIGIN_CARRIED},
                         {.transfer = 4},
                         {.range = 3},
                         {.mastering_nits = -1},
                         {.message_size = 257},
                         {.origin = VIVID_ORIGIN_UNDECODED}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_int_equal(vivid_frame_writer_put(writer, &bad[i]), VIVID_ERROR_ARGUMENT);
    }
    vivid_frame avs = {.origin = VIVID_ORIGIN_UNDECODED};
    avs.message_size = (uint32_t)from_hex(SCENE_1_HEX, avs.message, 65);
    assert_int_equal(vivid_frame_writer_put(writer, &avs), VIVID_ERROR_UNSUPPORTED);
    const vivid_frame good = scene_frame(1);
    assert_ok(vivid_frame_writer_put(writer, &good));
    assert_int_equal(vivid_frame_writer_finish(writer), VIVID_ERROR_IO);
    assert_int_equal(vivid_frame_writer_put(writer, &good), VIVID_ERROR_ARGUMENT);
    free(memory);
}

static const frames_read *read_hex(size_t zeros_before, const char *hex, size_t zeros_after,
                                   bool is_pipe)
{
    uint8_t *bytes = calloc(zeros_before + 256 + zeros_after, 1);
    const size_t size = zeros_before + from_hex(hex, bytes + zeros_before, 256) + zeros_after;
    const frames_read *read = read_frames(bytes, size, is_pipe);
    free(bytes);
    return read;
}

TEST(a_bin_may_start_with_many_bare_pictures)
{
    for (size_t zeros = 4088; zeros < 4100; zeros += 2) {
        const frames_read *read = read_hex(zeros, "000f" SCENE_1_HEX, 0, zeros % 4);
        assert_int_equal(read->count, zeros / 2 + 1);
        assert_int_equal(read->frames[0].origin, VIVID_ORIGIN_NONE);
        check_message(&read->frames[KEPT_FRAMES - 1], SCENE_1_HEX);
    }
}

TEST(damage_in_a_bin)
{
    static const struct {
        const char *hex, *code;
        size_t zeros, count;
        vivid_status status;
    } cases[] = {
        {"000f" SCENE_1_HEX "00", "bin.truncated", 0, 1, VIVID_ERROR_TRUNCATED},
        {"000f" SCENE_1_HEX "000f2600", "bin.truncated", 0, 1, VIVID_ERROR_TRUNCATED},
        {"000f" SCENE_1_HEX "0005b5003c0001", "bin.bad_entry", 0, 1, VIVID_ERROR_MALFORMED},
        {"000f" SCENE_1_HEX "0006260004000501", "bin.damaged_message", 0, 2, VIVID_END},
        {"000f" SCENE_1_HEX "030f" SCENE_1_HEX, "bin.long_message", 0x302, 3, VIVID_END},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const frames_read *read = read_hex(0, cases[i].hex, cases[i].zeros, true);
        assert_int_equal(read->status, cases[i].status);
        assert_int_equal(read->count, cases[i].count);
        assert_int_equal(read->heard.count, 1);
        assert_string_equal(read->heard.items[0].finding.code, cases[i].code);
        assert_int_equal(read->heard.items[0].finding.offset, 17);
        assert_int_equal(read->frames[read->count - 1].metadata.average_maxrgb_pq, 1893);
    }
}

static int64_t read_until_failure(void *context, uint64_t offset, void *bytes, size_t size)
{
    const buffer *good = context;
    if (offset + size > good->size) {
        return -1;
    }
    memcpy(bytes, good->bytes + offset, size);
    return (int64_t)size;
}

TEST(files_that_are_no_list)
{
    assert_contains(read_hex(0, "", 0, false)->heard.items[0].message, "is empty");
    assert_contains(read_hex(8192, "", 0, true)->heard.items[0].message, "nothing but zero");
    assert_int_equal(read_hex(17 << 20, "01", 0, false)->status, VIVID_ERROR_LIMIT);
    assert_non_null(finding_with(&read_hex(0, "7b0102", 0, true)->heard, "stream.unrecognised"));
    static uint8_t bin[5000];
    from_hex("000f" SCENE_1_HEX, bin, sizeof bin);
    for (size_t size = 0; size <= sizeof bin; size += sizeof bin) {
        buffer good = {bin, size, size};
        const vivid_source source = {VIVID_LENGTH_UNKNOWN, read_until_failure, &good};
        const frames_read *read = read_frames_from(&source);
        assert_int_equal(read->status, VIVID_ERROR_IO);
        assert_non_null(finding_with(&read->heard, "frames.unreadable"));
    }
    const vivid_source source = vivid_memory_source(bin, sizeof bin);
    vivid_frames *reader;
    assert_int_equal(vivid_frames_init(bin, 8, &source, 0, NULL, &reader), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_frames_init(bin, 8, &source, 2, NULL, &reader), VIVID_ERROR_ARGUMENT);
}

/* AVS3: a sequence header, a picture and its extension. */
TEST(a_stream_goes_to_its_reader)
{
    const frames_read *read =
        read_hex(0, "000001b0 226a8808101015ffff 000001b3 ffff 000001b555" SCENE_1_HEX, 0, true);
    assert_int_equal(read->list.form, VIVID_LIST_STREAM);
    assert_int_equal(read->list.order, VIVID_ORDER_DECODE);
    assert_int_equal(read->count, 1);
    assert_int_equal(read->frames[0].origin, VIVID_ORIGIN_UNDECODED);
    check_message(&read->frames[0], SCENE_1_HEX);
}

RUN_TESTS(CASE(version_1_opens_whole), CASE(random_frames_survive),
          CASE(metadata_counts_above_stale_bytes), CASE(the_writer_refuses),
          CASE(a_bin_may_start_with_many_bare_pictures), CASE(damage_in_a_bin),
          CASE(files_that_are_no_list), CASE(a_stream_goes_to_its_reader))
