/* MP4 files built by hand, for the layouts and faults that FFmpeg does not write. */
#include "helpers/boxes.h"

#include <stdio.h>

/* Four pictures of 40 ticks in one chunk, which begins at DATA. */
#define SIZES "stsz(#0 #38 #4)"
#define CHUNKS "stsc(#0 #1 #1 #4 #1) stco(#0 #1 #100000)"
#define TIMES "stts(#0 #1 #4 #40)"
#define TABLES SIZES CHUNKS TIMES
#define FOUR "@1 @2 @3 @4"
#define EDITED(edits, tables) MOVIE(TRACK("7", "vide", "edts(elst(" edits "))", HVC1, tables))
#define NO_DELAY "ctts(#0 #1 #4 #0)"

enum {
    DATA = 100000
};

static buffer file;

static buffer *boxes(const char *description)
{
    file.size = 0;
    put_boxes(&file, "%s", description);
    return &file;
}

static buffer *movie(const char *index, const char *data)
{
    boxes(index);
    put_boxes(&file, "free(*%d) mdat(%s)", (int)(DATA - 16 - file.size), data);
    return &file;
}

static buffer *repeated(const char *format, const char *part, size_t count)
{
    buffer parts = {0};
    for (size_t i = 0; i < count; i++) {
        buffer_append(&parts, part, strlen(part));
    }
    file.size = 0;
    put_boxes(&file, format, buffer_text(&parts));
    free(parts.bytes);
    return &file;
}

static void assert_malformed(const buffer *content, const char *cause)
{
    assert_refused(read_as_file(content), VIVID_ERROR_MALFORMED, "mp4.malformed", cause);
    assert_refused(read_as_pipe(content), VIVID_ERROR_MALFORMED, "mp4.malformed", cause);
}

TEST(a_plain_file_gives_its_frames_and_facts)
{
    const reading *r = assert_frames(movie(MOVIE(VIDEO(HVC1, TABLES)), FOUR), "1 2 3 4", NULL);
    assert_int_equal(r->facts.container, VIVID_CONTAINER_MP4);
    assert_int_equal(r->facts.codec, VIVID_CODEC_HEVC);
    assert_string_equal(r->facts.sample_entry, "hvc1");
    assert_int_equal(r->facts.track_id, 7);
    assert_int_equal(r->facts.width, 64);
    assert_int_equal(r->facts.frame_rate_numerator, 25);
    assert_int_equal(r->facts.frame_rate_denominator, 1);
    assert_false(r->facts.is_fragmented || r->facts.has_signalling);
    assert_int_equal(r->first.offset, DATA + 4);
    assert_int_equal(r->first.transfer, VIVID_TRANSFER_UNKNOWN);
}

TEST(uneven_durations_state_no_rate)
{
    movie(MOVIE(VIDEO(HVC1, SIZES CHUNKS "stts(#0 #2 #2 #50 #2 #40)")), FOUR);
    assert_int_equal(read_as_file(&file)->facts.frame_rate_numerator, 0);
    movie(MOVIE(VIDEO(HVC1, SIZES CHUNKS "stts(#0 #3 #1 #200 #2 #50 #1 #1)")), FOUR);
    assert_int_equal(read_as_file(&file)->facts.frame_rate_numerator, 20);
}

TEST(boxes_state_what_the_video_does_not)
{
    movie(MOVIE(VIDEO(HVC1_WITH("colr('prof' *9) colr('nclx' 0009 0012 0009 80) clli(03e8 0190)"
                                "mdcv(*16 #12000000 #50) cuvv(0003 0004 0005 *16) #0"),
                      TABLES)),
          FOUR);
    const reading *r = assert_frames(&file, "1 2 3 4", NULL);
    assert_int_equal(r->facts.color_primaries, 9);
    assert_int_equal(r->facts.transfer_characteristics, 18);
    assert_int_equal(r->first.transfer, VIVID_TRANSFER_HLG);
    assert_int_equal(r->first.range, VIVID_RANGE_FULL);
    assert_close(r->first.mastering_nits, 1200, 0);
    assert_close(r->facts.mastering_black_nits, 0.005, 1e-12);
    assert_false(r->facts.has_mastering_message);
    assert_int_equal(r->facts.max_content_light_nits, 1000);
    assert_int_equal(r->facts.max_frame_average_nits, 400);
    assert_true(r->facts.has_signalling);
    assert_int_equal(r->facts.signalled_version_map, 3);
    assert_int_equal(r->facts.signalled_provider_code, 4);
    assert_int_equal(r->facts.signalled_oriented_code, 5);
}

TEST(bad_statements_are_ignored)
{
    movie(MOVIE(VIDEO(HVC1_WITH("mdcv(*16 #1000 #50) colr(00)"), TABLES)), FOUR);
    assert_close(assert_frames(&file, "1 2 3 4", "stream.bad_mastering")->first.mastering_nits, 0,
                 0);
    movie(MOVIE(VIDEO(HVC1_WITH("cuvv(0001)"), TABLES)), FOUR);
    assert_false(assert_frames(&file, "1 2 3 4", "stream.bad_signalling")->facts.has_signalling);
}

TEST(every_form_of_the_tables_is_read)
{
    assert_frames(movie(MOVIE(VIDEO(HVC1, "stz2(#0 #8 #4 26262626)" CHUNKS)), FOUR), "1 2 3 4",
                  NULL);
    assert_frames(movie(MOVIE(VIDEO(HVC1, "stz2(#0 #16 #3 0026 0000 0026)" CHUNKS)), FOUR), "1 2",
                  NULL);
    movie(MOVIE(VIDEO(HVC1, "stz2(#0 #4 #3 00 e0) stsc(#0 #1 #1 #3 #2) stco(#0 #1 #100000)")), "");
    assert_malformed(&file, "lacks the sample entry");
    movie(MOVIE(VIDEO(HVC1, "stsz(#0 #0 #4 #38 #38 #38 #38) stsc(#0 #3 #1 #1 #1 #2 #0 #1 #3 #3 #1)"
                            "co64(#0 #3 #0 #100000 #9 #9 #0 #100076)")),
          "@1 @9 @2 @3 @4");
    assert_frames(&file, "1 2 3 4", NULL);
}

TEST(sample_entries_may_change_the_length_field)
{
    movie(MOVIE(VIDEO(HVC1 "hev1(*78 " HVCC_WITH("fc") ") hvc1(*78 " HVCC_WITH("fd") ")",
                      "stsz(#0 #0 #3 #38 #32 #34) stsc(#0 #3 #1 #1 #1 #2 #1 #2 #3 #1 #3)"
                      "stco(#0 #3 #100000 #100038 #100070)")),
          "@1");
    put_picture(&file, 2, 1, 0);
    put_picture(&file, 3, 2, 0);
    assert_frames(&file, "1 2 3", NULL);
}

/* The file has zeros from its 32nd byte up to `tail`. */
typedef struct sparse {
    buffer head, tail;
    uint64_t tail_offset;
} sparse;

static int64_t read_sparse(void *context, uint64_t offset, void *bytes, size_t size)
{
    const sparse *s = context;
    for (uint64_t at = offset; at < offset + size; at++) {
        ((uint8_t *)bytes)[at - offset] = at < s->head.size ? s->head.bytes[at]
                                          : at < s->tail_offset
                                              ? 0
                                              : s->tail.bytes[at - s->tail_offset];
    }
    return (int64_t)size;
}

TEST(offsets_beyond_32_bits_are_followed)
{
    sparse s = {.tail_offset = (uint64_t)5 << 32};
    put_boxes(&s.head, "#1 'mdat' #5 #152");
    put_boxes(&s.tail, FOUR " " MOVIE(VIDEO(HVC1, SIZES "stsc(#0 #1 #1 #4 #1) co64(#0 #1 #5 #0)")));
    const reading *r =
        read_source((vivid_source){(int64_t)(s.tail_offset + s.tail.size), read_sparse, &s});
    assert_string_equal(r->averages, "1 2 3 4");
    assert_true(r->first.offset == (int64_t)s.tail_offset + 4);
    free(s.head.bytes);
    free(s.tail.bytes);
}

TEST(edit_lists_hide_frames)
{
    static const struct {
        const char *index, *averages, *warning;
    } cases[] = {
        {EDITED("#0 #1 #8 #40 #65536", TABLES), "2 3", NULL},
        {EDITED("#0 #1 #0 #120 #65536", TABLES), "4", NULL},
        {EDITED("#0 #2 #50 #-1 #65536 #4 #0 #65536", TABLES), "1", NULL},
        {EDITED("01000000 #2 #0 #4 #0 #0 #65536 #-1 #-1 #0 #120 #65536", TABLES), "1 4", NULL},
        {EDITED("#0 #1 #16 #80 #65536", TABLES "ctts(#0 #1 #4 #80)"), "1 2 3 4", NULL},
        {EDITED("#0 #1 #16 #0 #65536", TABLES "ctts(#0 #1 #4 #-40)"), "2 3 4", NULL},
        {EDITED("#0 #1 #8 #80 #65536", TABLES NO_DELAY), "3 4", NULL},
        {EDITED("#0 #1 #8 #80 #65536", TABLES), "1 2 3 4", "mp4.false_edit"},
        {EDITED("#0 #3 #4 #120 #65536 #8 #0 #65536 #4 #40 #65536", TABLES), "1 2 4",
         "mp4.complex_edit"},
        {EDITED("#0 #1 #4 #0 #131072", TABLES), "1", "mp4.complex_edit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const reading *r =
            assert_frames(movie(cases[i].index, FOUR), cases[i].averages, cases[i].warning);
        assert_int_equal(r->facts.picture_count, 4);
    }
}

#define SOUND TRACK("3", "soun", "", "mp4a()", "")
#define DEFAULTS "mvex(trex(#0 #3 #1 #1 #5 #0) trex(#0 #7 #1 #20 #38 #0))"
#define FRAGMENTED MOVIE(SOUND VIDEO(HVC1, "") DEFAULTS)

TEST(fragments_place_their_samples_in_every_way)
{
    /* After two samples of sound, which are placed from the fragment's start. */
    boxes(FRAGMENTED "moof(traf(tfhd(#0 #3) trun(#1 #2 #100)) traf(tfhd(#0 #7) trun(#0 #2)))"
                     "mdat(*10 @1 @2)");
    /* From the fragment's start, with every column, and a second run that follows on. */
    put_boxes(&file, "styp() moof(traf(tfhd(00020000 #7) trun(00000f05 #1 #96 #0 #20 #38 #0 #0)"
                     " trun(#0 #1))) mdat(@3 @4)");
    /* From the file's start, with defaults of its own. */
    put_boxes(&file, "moof(traf(tfhd(0000001b #7 #0 #%d #1 #20 #38) trun(#0 #1))) mdat(@5) mfra()",
              (int)file.size + 76);
    const reading *r = assert_frames(&file, "1 2 3 4 5", NULL);
    assert_true(r->facts.is_fragmented);
    assert_int_equal(r->facts.frame_rate_numerator, 50);
}

#define ONE_MORE "moof(traf(tfhd(00020000 #7) trun(#1 #1 #60))) mdat(@5)"

TEST(fragments_may_follow_a_table)
{
    movie(MOVIE(VIDEO(HVC1, TABLES) DEFAULTS), FOUR " *70000");
    put_boxes(&file, ONE_MORE);
    assert_frames(&file, "1 2 3 4 5", NULL);
}

static void assert_needs_file(const char *averages, const char *cause)
{
    assert_string_equal(read_as_file(&file)->averages, averages);
    assert_refused(read_as_pipe(&file), VIVID_ERROR_UNSUPPORTED, "mp4.needs_file", cause);
}

TEST(a_pipe_says_why_it_cannot_give_a_layout)
{
    boxes("mdat(" FOUR ")" MOVIE(VIDEO(HVC1, SIZES "stsc(#0 #1 #1 #4 #1) stco(#0 #1 #8)")));
    assert_needs_file("1 2 3 4", "index comes after its video");
    movie(MOVIE(VIDEO(HVC1, "stsz(#0 #38 #2) stsc(#0 #1 #1 #1 #1) stco(#0 #2 #300038 #100000)")),
          "@2 *200000 @1");
    assert_needs_file("1 2", "not in the order of its index");
    boxes(FRAGMENTED "moof(traf(tfhd(00020000 #7) trun(#1 #1 #68))) moof() mdat(@5)");
    assert_needs_file("5", "beyond a later fragment");
    boxes(MOVIE(VIDEO(HVC1, "") DEFAULTS "free(*8400000)") ONE_MORE);
    assert_needs_file("5", "too large to keep");
}

TEST(a_cut_file_gives_its_first_frames_and_says_so)
{
    movie(MOVIE(VIDEO(HVC1, TABLES)), FOUR);
    for (size_t kept = 0; kept < 4 * (size_t)PICTURE_SIZE; kept++) {
        file.size = DATA + kept;
        for (int is_pipe = 0; is_pipe < 2; is_pipe++) {
            const reading *r = is_pipe ? read_as_pipe(&file) : read_as_file(&file);
            assert_int_equal(r->status, VIVID_END);
            assert_non_null(finding_with(&r->heard, "mp4.truncated"));
            assert_in_range(r->count, kept / PICTURE_SIZE, kept / PICTURE_SIZE + 1);
            assert_memory_equal(r->averages, "1 2 3 4", strlen(r->averages));
        }
    }
    movie(MOVIE(VIDEO(HVC1, "stsz(#0 #200038 #1)" CHUNKS)), "");
    put_picture(&file, 1, 4, 200000);
    file.size--;
    assert_frames(&file, "1", "mp4.truncated");
    boxes(FRAGMENTED ONE_MORE ONE_MORE)->size -= 50;
    assert_frames(&file, "5", "mp4.truncated");
    assert_frames(boxes(FRAGMENTED ONE_MORE "0000"), "5", "mp4.truncated");
    assert_frames(boxes(FRAGMENTED ONE_MORE "*8 " ONE_MORE), "5", "mp4.truncated");
    assert_frames(boxes(FRAGMENTED ONE_MORE "#999999 'junk' " ONE_MORE), "5", "mp4.truncated");
    assert_frames(boxes(FRAGMENTED ONE_MORE "#0 'free' *9"), "5", NULL);
}

TEST(a_damaged_sample_costs_only_itself)
{
    assert_frames(movie(MOVIE(VIDEO(HVC1, TABLES)), "@1 #35 *34 @3 @4"), "1 3 4",
                  "mp4.damaged_sample");
    assert_frames(movie(MOVIE(VIDEO(HVC1, TABLES)), "@1 *38 @3 @4"), "1 3 4", "mp4.damaged_sample");
}

TEST(the_first_readable_track_is_chosen)
{
    movie(MOVIE(SOUND TRACK("1", "vide", "", "jpeg(*78)", "") VIDEO(HVC1, TABLES)
                    TRACK("9", "vide", "", HVC1, "")),
          FOUR);
    assert_int_equal(assert_frames(&file, "1 2 3 4", "stream.other_video")->facts.track_id, 7);
}

TEST(avs_samples_are_searched)
{
    movie(MOVIE(VIDEO("avs3(*78)", "stsz(#0 #16 #2)" CHUNKS)),
          "000001b3 ff 000001b5 55 2600040005 01  000001b6 ffffffffffffffffffffffff");
    assert_int_equal(assert_frames(&file, "? -", "stream.avs_undecoded")->facts.codec,
                     VIVID_CODEC_AVS3);
    file.size -= 16;
    assert_non_null(finding_with(&read_as_file(&file)->heard, "mp4.truncated"));
}

TEST(what_cannot_be_read_is_named)
{
    static const struct {
        const char *description, *code, *cause;
        vivid_status status;
    } cases[] = {
        {"ftyp('miaf') meta()", "mp4.no_index", "still image", VIVID_ERROR_TRUNCATED},
        {"ftyp() #99 'moov'", "mp4.no_index", "ends within", VIVID_ERROR_TRUNCATED},
        {"ftyp() #4 'moov'", "mp4.no_index", "damaged", VIVID_ERROR_TRUNCATED},
        {"styp() moof()", "mp4.no_index", "initialisation segment", VIVID_ERROR_TRUNCATED},
        {MOVIE(SOUND), "stream.no_video", "no video track", VIVID_ERROR_NOT_FOUND},
        {MOVIE(VIDEO("encv()", "")), "stream.encrypted", "encrypted", VIVID_ERROR_UNSUPPORTED},
        {MOVIE(VIDEO("vvc1()", "")), "stream.unsupported_codec", "VVC", VIVID_ERROR_UNSUPPORTED},
        {MOVIE(VIDEO("#8 'a' 1b 'bc'", "")), "stream.unsupported_codec", "'a?bc'",
         VIVID_ERROR_UNSUPPORTED},
        {MOVIE(VIDEO(HVC1 "avc1()", "")), "stream.unsupported_codec", "AVC",
         VIVID_ERROR_UNSUPPORTED},
        {MOVIE("trak(mdia(hdlr(*8 'vide') minf(dinf(dref(#0 #1 alis(#0 'a.mov')))"
               " stbl(stsd(#0 #1 " HVC1 ")))))"),
         "mp4.external_data", "another file", VIVID_ERROR_UNSUPPORTED},
        {EDITED("#0 #1025", TABLES), "mp4.limit", "1024", VIVID_ERROR_LIMIT},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        boxes(cases[i].description);
        assert_refused(read_as_file(&file), cases[i].status, cases[i].code, cases[i].cause);
        assert_refused(read_as_pipe(&file), cases[i].status, cases[i].code, cases[i].cause);
        assert_int_equal(read_as_file(&file)->heard.count, 1);
    }
}

TEST(a_malformed_box_is_named)
{
    static const char *const cases[][2] = {
        {MOVIE("#99 'trak'"), "'trak' box has a size that does not fit"},
        {MOVIE(VIDEO("hvc1(*10)", "")), "'hvc1' box is too short"},
        {MOVIE(VIDEO("hvc1(*78)", "")), "has no 'hvcC'"},
        {MOVIE(VIDEO("hvc1(*78 hvcC(*21 ff 01 a0 0001 0100))", TABLES)), "'hvcC' box is too short"},
        {MOVIE(VIDEO(HVC1, "stsz(#0 #0 #-1)")), "'stsz' box counts more entries"},
        {MOVIE(VIDEO(HVC1, "stz2(#0 #7 #0)")), "4, 8 or 16"},
        {MOVIE(VIDEO(HVC1, CHUNKS)), "no sample sizes"},
        {MOVIE(VIDEO(HVC1, SIZES)), "no chunks"},
        {MOVIE(VIDEO(HVC1, "stsz(#0 #38 #5)" CHUNKS)), "too few chunks"},
        {FRAGMENTED "moof(traf())", "'traf' box has no header"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_malformed(movie(cases[i][0], FOUR), cases[i][1]);
    }
}

TEST(huge_counts_cost_no_time)
{
    repeated(MOVIE(VIDEO("%s", "")), HVC1, 257);
    assert_refused(read_as_file(&file), VIVID_ERROR_LIMIT, "mp4.limit", "256 sample entries");
    repeated(MOVIE(VIDEO(HVC1, "") "mvex(%s)"), "trex(*24)", 257);
    assert_refused(read_as_file(&file), VIVID_ERROR_LIMIT, "mp4.limit", "256 fragmented tracks");
    repeated(
        "mdat(*4000)" MOVIE(VIDEO(HVC1, "stsz(#0 #400 #-1) stsc(#0 #1 #1 #10 #1) stco(#0 #99 %s)")),
        "#8 ", 99);
    assert_refused(read_as_file(&file), VIVID_ERROR_LIMIT, "mp4.limit", "4 times over");
    movie(MOVIE(VIDEO(HVC1, "stsz(#0 #38 #-1) stsc(#0 #1 #1 #-1 #1) stco(#0 #1 #100000)")), FOUR);
    assert_frames(&file, "1 2 3 4", "mp4.truncated");
    repeated(FRAGMENTED "moof(%s)" ONE_MORE,
             "traf(tfhd(#16 #7 #0) trun(#0 #-1)) traf(tfhd(#0 #99) trun(#0 #-1))", 100);
    assert_frames(&file, "5", NULL);
}

RUN_TESTS(CASE(a_plain_file_gives_its_frames_and_facts), CASE(uneven_durations_state_no_rate),
          CASE(boxes_state_what_the_video_does_not), CASE(bad_statements_are_ignored),
          CASE(every_form_of_the_tables_is_read), CASE(sample_entries_may_change_the_length_field),
          CASE(offsets_beyond_32_bits_are_followed), CASE(edit_lists_hide_frames),
          CASE(fragments_place_their_samples_in_every_way), CASE(fragments_may_follow_a_table),
          CASE(a_pipe_says_why_it_cannot_give_a_layout),
          CASE(a_cut_file_gives_its_first_frames_and_says_so),
          CASE(a_damaged_sample_costs_only_itself), CASE(the_first_readable_track_is_chosen),
          CASE(avs_samples_are_searched), CASE(what_cannot_be_read_is_named),
          CASE(a_malformed_box_is_named), CASE(huge_counts_cost_no_time))
