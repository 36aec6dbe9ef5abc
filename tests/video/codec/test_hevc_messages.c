/* Which message a picture has, what the stream states, and what damage does. */
#include "helpers/hevc_stream.h"
#include "video/codec/hevc.h"

#define DELIMITER "00000001 4601 50"
#define MASTERING(maximum)                                                                         \
    PREFIX_SEI "8918 33c286c41d4c0bb884d03e803d134042" maximum "000101d0" STOP

static synth started(void)
{
    synth s = {.transfer_code = 16};
    synth_sets(&s);
    return s;
}

static const reading *finish(synth *s)
{
    const reading *r = read_hevc(&s->out, VIVID_ORDER_DISPLAY);
    free(s->out.bytes);
    return r;
}

static void check_one_warning(const reading *r, const char *code, int64_t offset)
{
    assert_int_equal(r->found.count, 1);
    assert_string_equal(r->found.items[0].finding.code, code);
    assert_int_equal(r->found.items[0].finding.severity, VIVID_SEVERITY_WARNING);
    assert_int_equal(r->found.items[0].finding.offset, offset);
}

TEST(each_form_of_unit_between_two_pictures_has_its_effect)
{
    const struct {
        const char *hex, *tags, *warning;
        int64_t warning_at;
    } cases[] = {
        {"", "- - -", NULL, 0},
        {PREFIX_SEI TAGGED("007") STOP, "- 7 (7)", NULL, 0},
        {"000001 4e01" TAGGED("007") STOP "0000", "- 7 (7)", NULL, 0},
        {SUFFIX_SEI TAGGED("007") STOP, "7 (7) (7)", NULL, 0},
        {PREFIX_SEI "0501aa" TAGGED("007") "ff0500" STOP, "- 7 (7)", NULL, 0},
        {PREFIX_SEI "040d 2600040005 01 0000 03 0000 03 0000 03 00" STOP, "- 0 (0)", NULL, 0},
        {"00000001 4e09" TAGGED("007") STOP, "- - -", NULL, 0},
        {PREFIX_SEI "040126" STOP, "- - -", NULL, 0},
        {PREFIX_SEI "0400" STOP, "- - -", NULL, 0},
        {PREFIX_SEI "050d 2600040005 01007765fd7ffe00" STOP, "- - -", NULL, 0},
        {"00000001", "- - -", NULL, 0},
        {PREFIX_SEI "040f 2600040005 01007765fd7ffe5130c8", "- 7 (7)", "missing_stop_bit", 0},
        {PREFIX_SEI TAGGED("006") TAGGED("007") STOP, "- 7 (7)", "duplicate_message", 0},
        {PREFIX_SEI TAGGED("006") STOP PREFIX_SEI TAGGED("007") STOP, "- 7 (7)",
         "duplicate_message", 22},
        {PREFIX_SEI TAGGED("007") STOP DELIMITER, "- - -", "stray_message", 0},
        {DELIMITER SUFFIX_SEI TAGGED("007") STOP, "- - -", "stray_message", 7},
        {PREFIX_SEI "0408 2600040005 010077" STOP, "- - -", "damaged_message", 0},
        {PREFIX_SEI "0420 2600040005 01007765fd7ffe00" STOP, "- - -", "damaged_message", 0},
        {PREFIX_SEI TAGGED("007") "0520aa" STOP, "- 7 (7)", "damaged_sei", 0},
        {PREFIX_SEI LATER_VERSION STOP, "- ? -", "unsupported_version", 0},
        {PREFIX_SEI TAGGED("007") LATER_VERSION STOP, "- 7 (7)", "unsupported_version", 0},
        {"00000001 ce01" TAGGED("007") STOP, "- - -", "stray_bytes", 0},
        {"00000001 4e", "- - -", "stray_bytes", 0},
        {"00000001 4201 0102", "- - -", "bad_parameter_set", 0},
        {"00000001 4401 01", "- - -", "bad_parameter_set", 0},
        {MASTERING("000103e8"), "- - -", NULL, 0},
        {MASTERING("0000c34f"), "- - -", "bad_mastering", 0},
        {MASTERING("05f5e101"), "- - -", "bad_mastering", 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        synth s = started();
        synth_picture(&s, HEVC_IDR_N_LP, 0, 0);
        const int64_t offset = synth_hex(&s, cases[i].hex);
        synth_picture(&s, HEVC_TRAIL_R, 1, 0);
        synth_picture(&s, HEVC_TRAIL_R, 2, 0);
        const reading *r = finish(&s);
        assert_string_equal(r->tags, cases[i].tags);
        assert_int_equal(r->found.count, cases[i].warning != NULL);
        if (cases[i].warning) {
            assert_contains(r->found.items[0].finding.code, cases[i].warning);
            assert_int_equal(r->found.items[0].finding.offset, offset + cases[i].warning_at);
        }
    }
}

TEST(a_frame_inherits_in_decode_order_and_has_no_bytes_of_its_own)
{
    synth s = {.reordered = 1};
    synth_sets(&s);
    const int64_t message = synth_message(&s, 1);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 0);
    synth_picture(&s, HEVC_TRAIL_R, 2, 3);
    const int64_t slice = synth_add(&s, (synth_slice){.type = HEVC_TRAIL_R, .order_count = 1});
    const int64_t stray = synth_message(&s, 4);
    const reading *r = finish(&s);
    assert_string_equal(r->tags, "1 (3) 3");
    assert_int_equal(r->frames[0].offset, message);
    assert_int_equal(r->frames[0].message_size, 13);
    assert_memory_equal(r->frames[0].message, "\x26\0\4\0\5\1\0\x17\x65\xfd\x7f\xfe", 13);
    assert_int_equal(r->frames[1].offset, slice);
    assert_int_equal(r->frames[1].message_size, 0);
    assert_int_equal(r->facts.message_count, 3);
    check_one_warning(r, "stream.stray_message", stray);
}

TEST(a_message_between_slices_is_their_pictures)
{
    for (int is_dependent = 0; is_dependent < 2; is_dependent++) {
        synth s = {.is_elaborate = is_dependent};
        synth_sets(&s);
        synth_picture(&s, HEVC_CRA, 5, 0);
        synth_message(&s, 1);
        synth_add(&s, (synth_slice){.type = HEVC_CRA,
                                    .order_count = 5,
                                    .is_later = true,
                                    .is_dependent = is_dependent});
        synth_picture(&s, HEVC_TRAIL_R, 6, 2);
        const reading *r = finish(&s);
        assert_string_equal(r->tags, "1 2");
        assert_int_equal(r->found.count, 0);
    }
}

TEST(the_message_of_a_picture_that_lost_its_first_slice_goes_to_no_other)
{
    for (uint32_t type = 0; type <= HEVC_TRAIL_R; type++) {
        synth s = started();
        synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
        synth_picture(&s, HEVC_TRAIL_R, 1, 2);
        const int64_t stray = synth_message(&s, 3);
        synth_add(&s, (synth_slice){.type = type, .order_count = 2, .is_later = true});
        synth_picture(&s, HEVC_TRAIL_R, 3, 4);
        const reading *r = finish(&s);
        assert_string_equal(r->tags, "1 2 4");
        assert_int_equal(finding_with(&r->found, "stream.stray_message")->offset, stray);
    }
}

TEST(a_long_message_is_cut)
{
    synth s = started();
    const int64_t offset = synth_hex(&s, PREFIX_SEI "04ff2d 2600040005 01007765fd7ffe00");
    for (int i = 13; i < 300; i++) {
        synth_hex(&s, "55");
    }
    synth_hex(&s, STOP);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 0);
    const reading *r = finish(&s);
    assert_string_equal(r->tags, "7");
    assert_int_equal(r->frames[0].message_size, VIVID_FRAME_MESSAGE_CAPACITY);
    check_one_warning(r, "stream.long_message", offset);
}

TEST(the_format_is_read_past_every_optional_part)
{
    for (int elaborate = 0; elaborate < 2; elaborate++) {
        synth s = {.transfer_code = 18, .is_full_range = elaborate, .is_elaborate = elaborate};
        synth_sets(&s);
        synth_hex(&s, PREFIX_SEI "9004 03e80190 0407 b5003c00010401" STOP "00000001 7c01 19");
        synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
        const reading *r = finish(&s);
        const vivid_stream_facts *f = &r->facts;
        const uint32_t range = elaborate ? VIVID_RANGE_FULL : VIVID_RANGE_NARROW;
        assert_int_equal(r->found.count, 0);
        assert_true(f->width == 250 && f->height == 140 && f->bit_depth == 10);
        assert_true(f->frame_rate_numerator == 24000 && f->frame_rate_denominator == 1001);
        assert_true(f->color_primaries == 9 && f->matrix_coefficients == 9);
        assert_true(f->transfer == VIVID_TRANSFER_HLG && f->range == range);
        assert_true(r->frames[0].transfer == VIVID_TRANSFER_HLG && r->frames[0].range == range);
        assert_true(f->max_content_light_nits == 1000 && f->max_frame_average_nits == 400);
        assert_int_equal(f->other_formats, VIVID_OTHER_HDR10_PLUS | VIVID_OTHER_DOLBY_VISION);

        s = (synth){.is_elaborate = elaborate};
        synth_sets(&s);
        f = &finish(&s)->facts;
        assert_true(f->frame_rate_numerator == 25 && f->frame_rate_denominator == 1);
        assert_true(f->transfer == VIVID_TRANSFER_UNKNOWN && f->range == VIVID_RANGE_UNKNOWN);
    }
}

TEST(a_cut_sequence_parameter_set_never_gives_a_wrong_colour)
{
    synth whole = started();
    const size_t pps_size = 8;
    for (size_t cut = 1; cut < 16; cut++) {
        synth s = {.reordered = 0};
        buffer_append(&s.out, whole.out.bytes, whole.out.size - pps_size - cut);
        buffer_append(&s.out, whole.out.bytes + whole.out.size - pps_size, pps_size);
        synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
        const reading *r = finish(&s);
        assert_string_equal(r->tags, "1");
        assert_true(r->frames[0].transfer == VIVID_TRANSFER_PQ ||
                    (r->frames[0].transfer == VIVID_TRANSFER_UNKNOWN && r->found.count == 1));
    }
    free(whole.out.bytes);
}

TEST(mastering_and_preferred_transfer_last_until_other_video_is_joined_on)
{
    synth s = {.transfer_code = 14};
    synth_sets(&s);
    synth_hex(&s, MASTERING("00989680") PREFIX_SEI "930112" STOP);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 1);
    synth_sets(&s);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 2);
    synth_hex(&s, MASTERING("02625a01"));
    synth_picture(&s, HEVC_IDR_N_LP, 0, 3);
    s.transfer_code = 1;
    synth_sets(&s);
    synth_picture(&s, HEVC_IDR_N_LP, 0, 4);
    const reading *r = finish(&s);
    const double nits[] = {1000, 1000, 4000.0001, 0};
    for (size_t i = 0; i < COUNT_OF(nits); i++) {
        assert_close(r->frames[i].mastering_nits, nits[i], 1e-9);
        assert_int_equal(r->frames[i].transfer, i < 3 ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_OTHER);
    }
    assert_close(r->facts.mastering_nits, 1000, 0);
    assert_close(r->facts.mastering_black_nits, 6.6, 1e-12);
    assert_int_equal(r->facts.transfer, VIVID_TRANSFER_HLG);
    assert_int_equal(r->facts.transfer_characteristics, 14);
}

TEST(length_words_between_access_units_do_no_harm)
{
    const char *const words[] = {"a7770000", "00010000", "01000000", "00000100", "00020000"};
    synth s = {.reordered = 0};
    for (uint32_t i = 0; i < COUNT_OF(words); i++) {
        synth_hex(&s, words[i]);
        synth_sets(&s);
        synth_picture(&s, HEVC_IDR_N_LP, 0, i + 1);
        synth_hex(&s, "00");
    }
    assert_true(vivid_hevc_recognise(s.out.bytes, s.out.size));
    const reading *r = finish(&s);
    assert_string_equal(r->tags, "1 2 3 4 5");
    check_one_warning(r, "stream.stray_bytes", 0);
}

TEST(hevc_is_told_from_other_codecs)
{
    static uint8_t head[65536];
    const struct {
        const char *hex;
        bool is_hevc, is_hevc_if_long;
    } cases[] = {
        {"5555 000001 0201 d0", true, true},
        {"000001 0001 d0", false, true},
        {"5555", false, false},
        {"000001 6764 001f 000001 68eb 000001 0605 ff 000001 0601 01 000001 6588", false, false},
        {"000001 0079 00 000001 0081 00 000001 0041 c4 000001 0001 94", false, false},
        {"000001 b316 000001 b514 000001 0000 000001 0113 000001 0201", false, false},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        memset(head, 0x55, sizeof head);
        const size_t size = from_hex(cases[i].hex, head, sizeof head);
        assert_int_equal(vivid_hevc_recognise(head, size), cases[i].is_hevc);
        assert_int_equal(vivid_hevc_recognise(head, sizeof head), cases[i].is_hevc_if_long);
    }
}

RUN_TESTS(CASE(each_form_of_unit_between_two_pictures_has_its_effect),
          CASE(a_frame_inherits_in_decode_order_and_has_no_bytes_of_its_own),
          CASE(a_message_between_slices_is_their_pictures),
          CASE(the_message_of_a_picture_that_lost_its_first_slice_goes_to_no_other),
          CASE(a_long_message_is_cut), CASE(the_format_is_read_past_every_optional_part),
          CASE(a_cut_sequence_parameter_set_never_gives_a_wrong_colour),
          CASE(mastering_and_preferred_transfer_last_until_other_video_is_joined_on),
          CASE(length_words_between_access_units_do_no_harm), CASE(hevc_is_told_from_other_codecs))
