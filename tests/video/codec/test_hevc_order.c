/* Which pictures are frames, and in what order. Each tag is the place that H.265 gives
 * a picture. */
#include "helpers/hevc_stream.h"
#include "video/codec/hevc.h"

#define END_OF_SEQUENCE "00000001 4801"

enum {
    TRAIL_N = 0,
    TSA_R = 3
};

static const reading *check(synth *s, const char *tags, const char *warning)
{
    const reading *r = read_hevc(&s->out, VIVID_ORDER_DISPLAY);
    assert_string_equal(r->tags, tags);
    assert_true(warning ? finding_with(&r->found, warning) != NULL : r->found.count == 0);
    free(s->out.bytes);
    return r;
}

static synth started(void)
{
    synth s = {.reordered = 2};
    synth_sets(&s);
    return s;
}

/* Four pictures that end at `order_count`, whose tags are their counts plus one. */
static void add_pyramid(synth *s, uint32_t order_count, uint32_t anchor_type)
{
    const bool is_open = anchor_type == HEVC_CRA;
    synth_picture(s, anchor_type, order_count, order_count + 1);
    synth_picture(s, is_open ? HEVC_RASL_R : HEVC_TRAIL_R, order_count - 2, order_count - 1);
    synth_picture(s, is_open ? HEVC_RASL_N : TRAIL_N, order_count - 3, order_count - 2);
    synth_picture(s, is_open ? HEVC_RASL_N : TRAIL_N, order_count - 1, order_count);
}

TEST(pyramids_and_open_gops_come_out_in_order_as_the_count_wraps)
{
    for (int elaborate = 0; elaborate < 2; elaborate++) {
        synth s = {.reordered = 2, .is_elaborate = elaborate};
        synth_sets(&s);
        synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
        for (uint32_t count = 4; count <= 20; count += 4) {
            add_pyramid(&s, count, count == 16 ? HEVC_CRA : HEVC_TRAIL_R);
        }
        synth_picture(&s, HEVC_IDR_W_RADL, 0, 23);
        synth_picture(&s, HEVC_RADL_N, 15, 22);
        assert_string_equal(read_hevc(&s.out, VIVID_ORDER_DECODE)->tags,
                            "1 5 3 2 4 9 7 6 8 13 11 10 12 17 15 14 16 21 19 18 20 23 22");
        const reading *r =
            check(&s, "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23", NULL);
        assert_int_equal(r->frames[1].decode_index, 3);
    }
}

TEST(only_referenced_pictures_of_the_lowest_sub_layer_anchor_the_count)
{
    const synth_slice others[] = {{.type = TRAIL_N, .order_count = 1},
                                  {.type = TSA_R, .order_count = 1, .temporal_id = 1}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        synth s = started();
        synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
        synth_picture(&s, HEVC_TRAIL_R, 7, 3);
        synth_message(&s, 2);
        synth_add(&s, others[i]);
        synth_picture(&s, HEVC_TRAIL_R, 15, 4); /* 8 after the anchor; -1 if seen from 1 */
        check(&s, "1 2 3 4", NULL);
    }
}

TEST(the_leading_pictures_of_a_first_cra_or_a_bla_are_no_frames)
{
    synth s = started();
    add_pyramid(&s, 8, HEVC_CRA);
    add_pyramid(&s, 12, HEVC_CRA);
    synth_picture(&s, HEVC_BLA_W_LP, 6, 20);
    synth_picture(&s, HEVC_RASL_N, 4, 99);
    synth_picture(&s, HEVC_RADL_N, 5, 19);
    assert_int_equal(check(&s, "9 10 11 12 13 19 20", NULL)->facts.picture_count, 11);
}

TEST(the_leading_pictures_of_a_lost_cra_are_frames)
{
    synth s = started();
    synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
    synth_picture(&s, HEVC_RASL_R, 2, 3);
    synth_picture(&s, HEVC_RASL_N, 1, 2);
    check(&s, "1 2 3", NULL);
}

TEST(a_stream_may_start_mid_gop_with_its_parameter_sets_early_or_late)
{
    for (int is_late = 0; is_late < 2; is_late++) {
        synth s = {.reordered = 2, .transfer_code = 16};
        if (!is_late) {
            synth_sets(&s);
        }
        synth_picture(&s, TRAIL_N, 7, 8);
        add_pyramid(&s, 12, HEVC_TRAIL_R);
        synth_sets(&s);
        add_pyramid(&s, 16, HEVC_CRA);
        const reading *r = check(&s, "8 10 11 12 13 17", "stream.no_random_access");
        assert_int_equal(r->found.count, 1);
        assert_int_equal(r->frames[0].transfer, VIVID_TRANSFER_PQ);
    }
}

static size_t frames_before_late_sets(uint32_t pictures, size_t filler_size)
{
    synth s = {.reordered = 0};
    for (uint32_t i = 0; i < pictures; i++) {
        synth_picture(&s, HEVC_TRAIL_R, i, 0);
        for (size_t size = 0; size < filler_size; size += 16) {
            buffer_append(&s.out, "................", 16);
        }
    }
    synth_sets(&s);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 0);
    const reading *r = read_hevc(&s.out, VIVID_ORDER_DISPLAY);
    assert_int_equal(r->facts.picture_count, pictures + 1);
    assert_int_equal(finding_with(&r->found, "stream.undecodable_picture") != NULL, r->count == 1);
    free(s.out.bytes);
    return r->count - 1;
}

TEST(parameter_sets_are_awaited_only_so_long)
{
    assert_int_equal(frames_before_late_sets(126, 0), 126);
    assert_int_equal(frames_before_late_sets(127, 0), 0);
    assert_int_equal(frames_before_late_sets(3, 1500000), 3);
    assert_int_equal(frames_before_late_sets(3, 2600000), 0);
}

TEST(a_new_sequence_shows_or_drops_the_waiting_pictures)
{
    const struct {
        const char *before;
        synth_slice slice;
        const char *tags;
    } cases[] = {
        {END_OF_SEQUENCE, {.type = HEVC_IDR_N_LP}, "1 2 3 4 5 9"},
        {"", {.type = HEVC_IDR_N_LP, .drops_prior_pictures = true}, "1 2 3 9"},
        {END_OF_SEQUENCE, {.type = HEVC_CRA, .order_count = 2}, "1 2 3 9"},
        {"", {.type = HEVC_CRA, .order_count = 6, .drops_prior_pictures = true}, "1 2 3 4 5 9"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        synth s = started();
        synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
        add_pyramid(&s, 4, HEVC_TRAIL_R);
        synth_hex(&s, cases[i].before);
        synth_message(&s, 9);
        synth_add(&s, cases[i].slice);
        check(&s, cases[i].tags, strchr(cases[i].tags, '5') ? NULL : "stream.dropped_pictures");
    }
}

TEST(pictures_that_are_not_output_or_not_readable_are_no_frames)
{
    synth s = {.is_elaborate = true};
    synth_sets(&s);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
    synth_add(&s, (synth_slice){.type = HEVC_TRAIL_R, .order_count = 1, .is_not_output = true});
    synth_add(&s, (synth_slice){.type = HEVC_TRAIL_R, .order_count = 2, .layer = 1});
    synth_add(&s, (synth_slice){.type = 22, .order_count = 2}); /* reserved */
    const int64_t lacking = synth_add(&s, (synth_slice){.type = HEVC_TRAIL_R, .pps_id = 5});
    synth_add(&s, (synth_slice){.type = HEVC_TRAIL_R, .pps_id = 64});
    synth_hex(&s, "00000001 0201 c0");
    synth_picture(&s, HEVC_TRAIL_R, 3, 2);
    const reading *r = check(&s, "1 2", "stream.undecodable_picture");
    assert_int_equal(r->found.count, 3);
    assert_int_equal(r->found.items[0].finding.offset, lacking);
    assert_int_equal(r->frames[1].decode_index, 5);
}

static vivid_hevc *new_reader(void)
{
    vivid_hevc *reader = NULL;
    assert_ok(vivid_hevc_init(malloc(vivid_hevc_size()), vivid_hevc_size(), VIVID_ORDER_DISPLAY,
                              NULL, &reader));
    return reader;
}

TEST(feeding_waits_until_the_frames_are_taken)
{
    synth s = {.reordered = 0};
    synth_sets(&s);
    for (uint32_t i = 0; i < 4; i++) {
        synth_picture(&s, HEVC_IDR_N_LP, 0, i + 1);
    }
    vivid_hevc *reader = new_reader();
    vivid_frame frame;
    size_t used = 0, more = 1;
    assert_ok(vivid_hevc_feed(reader, s.out.bytes, s.out.size, &used));
    assert_ok(vivid_hevc_feed(reader, s.out.bytes + used, s.out.size - used, &more));
    assert_true(used < s.out.size && more == 0);
    assert_int_equal(vivid_hevc_next(reader, &frame), VIVID_END);
    assert_ok(vivid_hevc_feed(reader, s.out.bytes + used, s.out.size - used, &more));
    assert_ok(vivid_hevc_next(reader, &frame));
    assert_int_equal(frame.metadata.minimum_maxrgb_pq, 1);
    vivid_hevc_finish(reader);
    assert_int_equal(vivid_hevc_feed(reader, s.out.bytes, 1, &used), VIVID_ERROR_ARGUMENT);
    vivid_hevc *other = NULL;
    assert_int_equal(vivid_hevc_init(reader, vivid_hevc_size() - 1, 0, NULL, &other),
                     VIVID_ERROR_SPACE);
    assert_int_equal(vivid_hevc_init(reader, vivid_hevc_size(), 2, NULL, &other),
                     VIVID_ERROR_ARGUMENT);
    free(reader);
    free(s.out.bytes);
}

TEST(a_demuxer_that_takes_no_frames_loses_only_the_oldest)
{
    static const uint8_t slice[] = {0x02, 0x01, 0xD0, 0x55};
    vivid_hevc *reader = new_reader();
    for (uint64_t i = 0; i < 300; i++) {
        vivid_hevc_nal_begin(reader, i);
        vivid_hevc_nal_bytes(reader, slice, sizeof slice);
        vivid_hevc_nal_end(reader);
    }
    vivid_hevc_finish(reader);
    vivid_frame frame;
    int64_t expected = 300 - 127;
    while (vivid_hevc_next_picture(reader, &frame) == VIVID_OK) {
        assert_int_equal(frame.decode_index, expected++);
        assert_int_equal(frame.index, VIVID_NOWHERE);
    }
    assert_int_equal(expected, 300);
    free(reader);
}

RUN_TESTS(CASE(pyramids_and_open_gops_come_out_in_order_as_the_count_wraps),
          CASE(only_referenced_pictures_of_the_lowest_sub_layer_anchor_the_count),
          CASE(the_leading_pictures_of_a_first_cra_or_a_bla_are_no_frames),
          CASE(the_leading_pictures_of_a_lost_cra_are_frames),
          CASE(a_stream_may_start_mid_gop_with_its_parameter_sets_early_or_late),
          CASE(parameter_sets_are_awaited_only_so_long),
          CASE(a_new_sequence_shows_or_drops_the_waiting_pictures),
          CASE(pictures_that_are_not_output_or_not_readable_are_no_frames),
          CASE(feeding_waits_until_the_frames_are_taken),
          CASE(a_demuxer_that_takes_no_frames_loses_only_the_oldest))
