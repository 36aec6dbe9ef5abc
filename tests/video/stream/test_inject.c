#include "helpers/hevc_stream.h"

#include <vivid/inject.h>

#define SLICE "0201 d055"
#define SETS "00000001 4001 0c 00000001 4601 50"

/* One call's inputs and results. Start from {0}. */
typedef struct job {
    const char *list;         /* a character a frame: a digit is a tag, '-' none, '(' inherits 8 */
    const vivid_frame *frame; /* in place of the list, for ever */
    uint32_t order;
    bool is_pipe, fails_to_write;
    size_t extra_size, unreadable_from, message_size;
    const buffer *in, *changed_in;
    uint64_t position;
    buffer out;
    findings found;
    vivid_inject_summary summary;
} job;

static vivid_metadata tagged(uint32_t tag)
{
    return (vivid_metadata){.system_start_code = 1,
                            .minimum_maxrgb_pq = (uint16_t)tag,
                            .average_maxrgb_pq = 0x765,
                            .variance_maxrgb_pq = 0xfd7,
                            .maximum_maxrgb_pq = 0xffe};
}

static vivid_status next_entry(void *context, vivid_frame *frame)
{
    job *j = context;
    if (j->frame) {
        *frame = *j->frame;
        return VIVID_OK;
    }
    assert_non_null(j->list);
    const char entry = *j->list;
    j->list = entry ? j->list + 1 : NULL;
    frame->metadata = tagged((uint32_t)entry % 16);
    frame->origin = entry == '-'   ? VIVID_ORIGIN_NONE
                    : entry == '(' ? VIVID_ORIGIN_INHERITED
                                   : VIVID_ORIGIN_CARRIED;
    return entry == '!' ? VIVID_ERROR_MALFORMED : entry ? VIVID_OK : VIVID_END;
}

static int64_t read_input(void *context, uint64_t offset, void *bytes, size_t size)
{
    job *j = context;
    assert_true(!j->is_pipe || offset == j->position);
    const buffer *in = j->changed_in && offset < j->position ? j->changed_in : j->in;
    const size_t count = min_size(min_size(size, in->size - (size_t)offset), 50000);
    if (j->unreadable_from && offset + count >= j->unreadable_from) {
        return -1;
    }
    if (count > 0) {
        memcpy(bytes, in->bytes + offset, count);
    }
    j->position = offset + count;
    return (int64_t)count;
}

/* Injects the job's list or frame, or else `metadata`; with none of them, removes. */
static vivid_status run(job *j, const buffer *in, const vivid_metadata *metadata)
{
    const size_t size = vivid_inject_size() + j->extra_size;
    void *memory = malloc(size);
    const vivid_source source = {j->is_pipe ? VIVID_LENGTH_UNKNOWN : (int64_t)in->size, read_input,
                                 j};
    const vivid_frame_source frames = {next_entry, j};
    const vivid_listener listener = findings_listener(&j->found);
    const vivid_sink sink = j->fails_to_write ? failing_sink() : buffer_sink(&j->out);
    vivid_inject_summary *summary = &j->summary;
    vivid_status status;
    j->in = in;
    if (j->list || j->frame) {
        status = vivid_inject_frames(memory, size, &source, &frames, j->order, &listener, &sink,
                                     summary);
    } else if (metadata) {
        uint8_t bytes[300] = {0};
        const size_t count = j->message_size ? j->message_size : 13;
        size_t unused = 0;
        assert_ok(vivid_metadata_serialize(metadata, bytes, sizeof bytes, &unused));
        status =
            vivid_inject_message(memory, size, &source, bytes, count, &listener, &sink, summary);
    } else {
        status = vivid_remove_metadata(memory, size, &source, &listener, &sink, summary);
    }
    free(memory);
    return status;
}

static void check_same(const buffer *actual, const buffer *expected)
{
    assert_int_equal(actual->size, expected->size);
    assert_memory_equal(actual->bytes, expected->bytes, expected->size);
}

static void check_removal(const buffer *in, const buffer *expected)
{
    job j = {.is_pipe = true};
    assert_ok(run(&j, in, NULL));
    check_same(&j.out, expected);
    free(j.out.bytes);
}

static void check_rewriting(const char *hex, const vivid_metadata *metadata, const char *expected)
{
    synth in = {0}, out = {0};
    synth_hex(&in, SETS);
    synth_hex(&in, hex);
    synth_hex(&out, SETS);
    synth_hex(&out, expected);
    job j = {0};
    assert_ok(run(&j, &in.out, metadata));
    check_same(&j.out, &out.out);
    free(in.out.bytes);
    free(out.out.bytes);
    free(j.out.bytes);
}

static void check_failure(job j, const buffer *in, vivid_status status, const char *code)
{
    assert_int_equal(run(&j, in, NULL), status);
    assert_true(!code || finding_with(&j.found, code)->severity == VIVID_SEVERITY_ERROR);
    assert_int_equal(j.summary.picture_count, 0);
    free(j.out.bytes);
}

static void add_filler(synth *s, size_t size)
{
    for (; size >= 16; size -= 16) {
        buffer_append(&s->out, "................", 16);
    }
}

/* Decode order 0 (unshown) 2 1 4 3 ..., with `size` bytes in each of the 2n + 2 pictures. */
static synth reordered_video(uint32_t pairs, size_t size)
{
    synth s = {.reordered = 1};
    synth_sets(&s);
    synth_picture(&s, HEVC_CRA, 0, 0);
    synth_picture(&s, HEVC_RASL_N, 15, 0);
    for (uint32_t i = 0; i < 2 * pairs; i++) {
        synth_picture(&s, HEVC_TRAIL_R, (i ^ 1) + 1, 0);
        add_filler(&s, size);
    }
    return s;
}

TEST(ours_is_removed_and_nothing_else)
{
    const char *const cases[][2] = {
        {PREFIX_SEI TAGGED("007") STOP, ""},
        {"0000" SUFFIX_SEI TAGGED("007") STOP "00", "0000 00"},
        {"00000001 4e09" LATER_VERSION STOP, ""},
        {PREFIX_SEI "0501aa" TAGGED("007") "0502bbcc" STOP, PREFIX_SEI "0501aa 0502bbcc" STOP},
        {PREFIX_SEI TAGGED("006") "0501aa" TAGGED("007") STOP, PREFIX_SEI "0501aa" STOP},
        /* Escapes that the meeting of the neighbours makes needed, and needless. */
        {PREFIX_SEI "05020000" TAGGED("007") "0101aa" STOP, PREFIX_SEI "05020000 03 0101aa" STOP},
        {PREFIX_SEI "040e 2600040005 01007765fd7ffe0000 03 0101aa" STOP, PREFIX_SEI "0101aa" STOP},
        {PREFIX_SEI TAGGED("007") "0505 0000030003"
                                  "aa" STOP,
         PREFIX_SEI "0505 0000030003aa" STOP},
        /* Damage. */
        {PREFIX_SEI "0501aa 040f 2600040005 01007765fd7ffe5130c8", PREFIX_SEI "0501aa" STOP},
        {PREFIX_SEI "0501aa 0420 2600040005 01" STOP, PREFIX_SEI "0501aa" STOP},
        {PREFIX_SEI TAGGED("007") "0520aa" STOP, PREFIX_SEI "0520aa" STOP},
        {SUFFIX_SEI TAGGED("007") STOP "a703", ""},
        {PREFIX_SEI "040126" STOP PREFIX_SEI "0501aa",
         PREFIX_SEI "040126" STOP PREFIX_SEI "0501aa"},
        {"000001 4e01 000001 4e 000001", "000001 4e01 000001 4e 000001"},
        /* Whatever becomes the first unit of an access unit has a long start code. */
        {"000001" SLICE PREFIX_SEI TAGGED("007") STOP "000001" SLICE,
         "000001" SLICE "00000001" SLICE},
        {PREFIX_SEI TAGGED("007") STOP "000001" SLICE, "000001" SLICE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_rewriting(cases[i][0], NULL, cases[i][1]);
    }
}

TEST(a_message_goes_before_the_first_slice_with_its_start_code_and_temporal_id)
{
    const char *const cases[][2] = {
        {"000001" SLICE, "000001 4e01" TAGGED("007") STOP "000001" SLICE},
        {"0000 00000001" SLICE "00", "0000" PREFIX_SEI TAGGED("007") STOP "00000001" SLICE "00"},
        {"000001 0403d0 000001 040350 000001 020bd0",
         "000001 4e03" TAGGED("007") STOP "000001 0403d0 000001 040350 000001 020bd0"},
        {PREFIX_SEI TAGGED("001") "0501aa" STOP "000001" SLICE SUFFIX_SEI TAGGED("002") STOP,
         PREFIX_SEI "0501aa" STOP "000001 4e01" TAGGED("007") STOP "000001" SLICE},
        {"00000001 4e09" TAGGED("001") STOP, "00000001 4e09" TAGGED("001") STOP},
    };
    const vivid_metadata metadata = tagged(7), zeros = {.system_start_code = 1};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        check_rewriting(cases[i][0], &metadata, cases[i][1]);
    }
    check_rewriting("000001" SLICE, &zeros,
                    "000001 4e01 040d 2600040005 01 000003 000003 000003 00 80 000001" SLICE);
}

TEST(a_long_neighbour_is_kept_whole)
{
    synth in = {0}, out = {0};
    synth_hex(&in, SETS PREFIX_SEI TAGGED("007") "05 ffffffff04");
    synth_hex(&out, SETS PREFIX_SEI "05 ffffffff04");
    add_filler(&in, 1024);
    add_filler(&out, 1024);
    synth_hex(&in, STOP);
    synth_hex(&out, STOP);
    check_removal(&in.out, &out.out);
    free(in.out.bytes);
    free(out.out.bytes);
}

TEST(lists_are_placed_padded_and_cut)
{
    const struct {
        const char *list;
        uint32_t order;
        const char *coded_tags, *warning;
        int64_t frame;
    } cases[] = {
        {"12345", VIVID_ORDER_DISPLAY, "1 1 3 2 5 4", NULL, 0},
        {"12", VIVID_ORDER_DISPLAY, "1 1 2 2 2 2", "inject.short_list", 2},
        {"1234", VIVID_ORDER_DISPLAY, "1 1 3 2 4 4", "inject.short_list", 4},
        {"1234567", VIVID_ORDER_DISPLAY, "1 1 3 2 5 4", "inject.long_list", 5},
        {"-2-(8", VIVID_ORDER_DISPLAY, "- - - 2 8 (8)", NULL, 0},
        {"-2-(5", VIVID_ORDER_DISPLAY, "- - - 2 5 (5)", "inject.not_inherited", 3},
        {"-2(-8", VIVID_ORDER_DISPLAY, "- - - 2 8 (8)", "inject.not_inherited", 2},
        {"123456", VIVID_ORDER_DECODE, "1 2 3 4 5 6", NULL, 0},
    };
    synth video = reordered_video(2, 40000);
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        job j = {.list = cases[i / 2].list, .order = cases[i / 2].order, .is_pipe = i % 2};
        assert_ok(run(&j, &video.out, NULL));
        assert_string_equal(read_hevc(&j.out, VIVID_ORDER_DECODE)->tags, cases[i / 2].coded_tags);
        assert_non_null(finding_with(&j.found, "inject.no_mastering"));
        assert_int_equal(j.found.count, cases[i / 2].warning ? 2 : 1);
        if (cases[i / 2].warning) {
            assert_int_equal(finding_with(&j.found, cases[i / 2].warning)->frame,
                             cases[i / 2].frame);
        }
        assert_int_equal(j.summary.picture_count, 6);
        assert_int_equal(j.summary.written_count, strchr(cases[i / 2].list, '-') ? 2 : 6);
        check_removal(&j.out, &video.out);
        free(j.out.bytes);
    }
    free(video.out.bytes);
}

static uint32_t size_written_for(const vivid_frame *frame, const char *tags)
{
    synth video = reordered_video(0, 0);
    job j = {.frame = frame};
    assert_ok(run(&j, &video.out, NULL));
    const reading *r = read_hevc(&j.out, VIVID_ORDER_DISPLAY);
    assert_string_equal(r->tags, tags);
    free(video.out.bytes);
    free(j.out.bytes);
    return r->frames[0].message_size;
}

TEST(a_frames_bytes_are_written_if_they_agree_with_its_metadata)
{
    vivid_frame frame = {.origin = VIVID_ORIGIN_CARRIED, .metadata = tagged(7)};
    from_hex("2600040005 01007765fd7ffe00", frame.message, sizeof frame.message);
    frame.message_size = VIVID_FRAME_MESSAGE_CAPACITY;
    assert_int_equal(size_written_for(&frame, "7"), VIVID_FRAME_MESSAGE_CAPACITY);
    frame.metadata = tagged(8);
    assert_int_equal(size_written_for(&frame, "8"), 13);

    synth video = reordered_video(0, 0);
    frame.metadata.maximum_maxrgb_pq = 4096;
    check_failure((job){.frame = &frame}, &video.out, VIVID_ERROR_ARGUMENT, "inject.bad_message");
    frame.origin = VIVID_ORIGIN_UNDECODED;
    check_failure((job){.frame = &frame}, &video.out, VIVID_ERROR_ARGUMENT, "inject.bad_message");
    frame.message[4] = 6;
    assert_int_equal(size_written_for(&frame, "?"), VIVID_FRAME_MESSAGE_CAPACITY);
    free(video.out.bytes);
}

TEST(one_message_keeps_its_padding_and_must_be_whole)
{
    const vivid_metadata metadata = tagged(7);
    const size_t sizes[] = {64, 256, 12, 257};
    synth video = reordered_video(0, 0);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        job j = {.message_size = sizes[i]};
        assert_int_equal(run(&j, &video.out, &metadata), i < 2 ? VIVID_OK : VIVID_ERROR_ARGUMENT);
        assert_int_equal(read_hevc(&j.out, VIVID_ORDER_DECODE)->frames[1].message_size,
                         i < 2 ? sizes[i] : 0);
        free(j.out.bytes);
    }
    free(video.out.bytes);
}

TEST(a_pipe_needs_memory_for_the_pictures_that_wait_and_a_file_none)
{
    synth video = reordered_video(20, 150000);
    job from_file = {.list = "123456789"};
    job from_pipe = {.list = "123456789", .is_pipe = true, .extra_size = 600000};
    assert_ok(run(&from_file, &video.out, NULL));
    assert_ok(run(&from_pipe, &video.out, NULL));
    check_same(&from_pipe.out, &from_file.out);
    check_removal(&from_pipe.out, &video.out);
    check_failure((job){.list = "1", .is_pipe = true}, &video.out, VIVID_ERROR_LIMIT,
                  "inject.limit");
    free(from_file.out.bytes);
    free(from_pipe.out.bytes);
    free(video.out.bytes);
}

TEST(limits_are_refused)
{
    synth s = reordered_video(0, 0);
    synth_hex(&s, PREFIX_SEI);
    add_filler(&s, 4 << 20);
    check_failure((job){0}, &s.out, VIVID_ERROR_LIMIT, "inject.limit");
    free(s.out.bytes);

    s = reordered_video(0, 0);
    synth_picture(&s, HEVC_TRAIL_R, 7, 0);
    for (int i = 0; i < 1024; i++) {
        synth_picture(&s, 0, 1, 0);
    }
    check_failure((job){.list = "1"}, &s.out, VIVID_ERROR_LIMIT, "inject.limit");
    free(s.out.bytes);
}

TEST(failures_of_the_list_the_source_and_the_sink_are_returned)
{
    synth video = reordered_video(2, 40000);
    const buffer *in = &video.out;
    check_failure((job){.list = ""}, in, VIVID_ERROR_NOT_FOUND, "inject.empty_list");
    check_failure((job){.list = "12!"}, in, VIVID_ERROR_MALFORMED, NULL);
    check_failure((job){.list = "1", .order = 2}, in, VIVID_ERROR_ARGUMENT, NULL);
    check_failure((job){.extra_size = SIZE_MAX}, in, VIVID_ERROR_SPACE, NULL);
    check_failure((job){.list = "1", .fails_to_write = true}, in, VIVID_ERROR_IO, NULL);
    check_failure((job){.unreadable_from = 1}, in, VIVID_ERROR_IO, "inject.unreadable");
    check_failure((job){.list = "1", .is_pipe = true, .unreadable_from = 100000}, in,
                  VIVID_ERROR_IO, "inject.unreadable");
    free(video.out.bytes);
}

TEST(a_file_that_changes_is_refused)
{
    synth two = reordered_video(0, 0), one = reordered_video(0, 0);
    uint8_t *last = one.out.bytes + one.out.size - 1;
    while (memcmp(last - 3, "\0\0\1", 3) != 0) {
        last--;
    }
    *last = 38 << 1; /* filler */
    check_failure((job){.list = "1", .changed_in = &one.out}, &two.out, VIVID_ERROR_IO,
                  "inject.unreadable");
    check_failure((job){.list = "1", .changed_in = &two.out}, &one.out, VIVID_ERROR_IO,
                  "inject.unreadable");
    free(one.out.bytes);
    free(two.out.bytes);
}

TEST(other_inputs_are_refused)
{
    synth s = {0};
    check_failure((job){0}, &s.out, VIVID_ERROR_FOREIGN, "stream.unrecognised");
    synth_hex(&s, "00000001" SLICE);
    check_failure((job){.list = "1"}, &s.out, VIVID_ERROR_MALFORMED, "inject.no_frames");
    s.out.size = 0;
    synth_hex(&s, "00000010 66747970 69736f6d 00000001");
    check_failure((job){.is_pipe = true}, &s.out, VIVID_ERROR_UNSUPPORTED, "inject.container");
    s.out.size = 0;
    for (int i = 0; i < 10; i++) {
        synth_hex(&s, "471fff10 ffffffffffffffff");
        add_filler(&s, 176);
    }
    check_failure((job){0}, &s.out, VIVID_ERROR_UNSUPPORTED, "inject.container");
    free(s.out.bytes);
}

RUN_TESTS(CASE(ours_is_removed_and_nothing_else),
          CASE(a_message_goes_before_the_first_slice_with_its_start_code_and_temporal_id),
          CASE(a_long_neighbour_is_kept_whole), CASE(lists_are_placed_padded_and_cut),
          CASE(a_frames_bytes_are_written_if_they_agree_with_its_metadata),
          CASE(one_message_keeps_its_padding_and_must_be_whole),
          CASE(a_pipe_needs_memory_for_the_pictures_that_wait_and_a_file_none),
          CASE(limits_are_refused), CASE(failures_of_the_list_the_source_and_the_sink_are_returned),
          CASE(a_file_that_changes_is_refused), CASE(other_inputs_are_refused))
