#include "helpers/cinema.h"

#include "core/base/bytes.h"

#define UNSEEN_COMPONENTS "component_1_size:missing components_2_3_size:missing"
#define UNSEEN_FRAMES "frames:missing codestream_size:missing " UNSEEN_COMPONENTS
#define FRAME_KEY "060E2B34 01020101 0D010301 15010801"

static buffer altered(track_plan plan, const char *old, const char *with)
{
    buffer file = make_track(plan);
    replace_hex(&file, old, with);
    return file;
}

static const char *note_of(const vivid_report *report, const char *id)
{
    return vivid_report_find_item(report, id)->note;
}

TEST(a_sound_track_passes_but_for_its_pixels)
{
    const vivid_report *report = check_buffer(make_track((track_plan){0}));
    assert_faults(report, "");
    assert_close(item_with(report, "frames", VIVID_VERDICT_PASS)->value, 3, 0);
    assert_close(item_with(report, "codestream_size", VIVID_VERDICT_PASS)->value, 226, 0);
    assert_contains(item_with(report, "picture_volume", VIVID_VERDICT_NOT_APPLICABLE)->note,
                    "not checked");
}

TEST(descriptors_are_read_in_every_form)
{
    static const char *const changes[][2] = {
        {"01012900", "01012800"},                                 /* CDCI */
        {"02530101 0D010101 010129", "0253010F 0D010101 010129"}, /* another register */
        {"4B01", "4B09"},                                         /* only a sample rate */
        {"01016300", "01016200"},                                 /* only the rates say 3D */
        {"3002 0008 0000000000000003", "3002 0008 FFFFFFFFFFFFFFFF"},
        {"0401010D 04010101 010A", "04010101 04010101 010A"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const vivid_report *report =
            check_buffer(altered((track_plan){.is_3d = true}, changes[i][0], changes[i][1]));
        assert_faults(report, "");
        assert_close(vivid_report_find_item(report, "edit_rate")->value, 24, 0);
        assert_close(vivid_report_find_item(report, "codestream_size")->high, 1171875, 0);
    }
}

TEST(what_a_header_does_not_state_is_not_passed)
{
    buffer file = altered((track_plan){.is_encrypted = true}, "4B01", "4B09");
    replace_hex(&file, "3001 0008", "3009 0008");
    replace_hex(&file, "3203 0004", "3209 0004");
    assert_faults(check_buffer(file), "picture_size:missing edit_rate:missing "
                                      "codestream_size:missing " UNSEEN_COMPONENTS);
}

TEST(a_codestream_larger_than_its_descriptor_is_judged)
{
    const track_plan plan = {.width = 4096, .rate = 96};
    const vivid_report *report =
        check_buffer(altered(plan, "3203 0004 00001000", "3203 0004 00000800"));
    assert_faults(report, "edit_rate:fail");
    assert_contains(note_of(report, "picture_size"), "2048x1080 and the codestreams 4096x1080");
}

TEST(encrypted_frames_give_their_size_only)
{
    track_plan plan = {.is_encrypted = true, .rate = 120, .odd_frame = 1};
    plan.components[0] = 468750 - 100 - CODESTREAM_OVERHEAD;
    assert_faults(check_buffer(make_track(plan)), UNSEEN_COMPONENTS);
    plan.components[0]++;
    const vivid_report *report = check_buffer(make_track(plan));
    assert_faults(report, "codestream_size:fail " UNSEEN_COMPONENTS);
    assert_contains(note_of(report, "codestream_size"), "1 of 3 frames, most in frame 1");
    assert_contains(note_of(report, "component_1_size"), "encrypted");
    assert_faults(check_buffer(altered(plan, "10 0011", "11 0011")), UNSEEN_FRAMES);
    assert_faults(check_buffer(altered(plan, "15010801 08", "15010801 07")), UNSEEN_FRAMES);
}

TEST(a_codestream_of_another_layout_is_not_passed)
{
    static const char *const changes[][3] = {
        {"FF4F", "FF4E", "not a whole JPEG 2000"},
        {"FF51 0014", "FF51 0001", "not a whole JPEG 2000"},
        {"0000 00000064", "0000 00000F64", "not a whole JPEG 2000"},
        {"0000 00000064", "0000 00000001", "not a whole JPEG 2000"},
        {"FFD9", "0000", "not a whole JPEG 2000"},
        {"0000 00000064", "0001 00000064", "3 or 6 tile-parts"},
        {"0000 00000064", "0000 000000C8", "3 or 6 tile-parts"},
    };
    for (size_t i = 0; i < COUNT_OF(changes); i++) {
        const vivid_report *report =
            check_buffer(altered((track_plan){0}, changes[i][0], changes[i][1]));
        assert_faults(report, UNSEEN_COMPONENTS);
        assert_contains(note_of(report, "component_1_size"), "1 of 3 frames: frame 0");
        assert_contains(note_of(report, "component_1_size"), changes[i][2]);
    }
}

TEST(tile_parts_that_fill_the_packet_need_no_end_marker)
{
    const track_plan plan = {.components = {100, 60, 500}};
    const vivid_report *report = check_buffer(altered(plan, "0000 000001F4", "0000 000001F6"));
    assert_close(item_with(report, "components_2_3_size", VIVID_VERDICT_PASS)->value, 562, 0);
    assert_faults(check_buffer(altered(plan, "0000 000001F4", "0000 000001F7")), UNSEEN_COMPONENTS);
}

TEST(a_sample_rate_that_contradicts_the_edit_rate_is_not_passed)
{
    const buffer file = altered((track_plan){0}, "3001 0008 00000018", "3001 0008 00000019");
    assert_faults(check_buffer(file), "edit_rate:missing");
}

TEST(a_picture_packet_of_another_kind_is_not_passed)
{
    for (size_t variant = 0; variant < 2; variant++) {
        buffer file = altered((track_plan){.is_encrypted = variant}, "3002 0008", "3009 0008");
        replace_hex(&file, FRAME_KEY, "060E2B34 01020101 0D010301 15010901");
        assert_faults(check_buffer(file), UNSEEN_FRAMES);
    }
}

TEST(the_last_tile_part_may_state_no_length)
{
    const track_plan plan = {.components = {100, 60, 500}};
    const vivid_report *report = check_buffer(altered(plan, "0000 000001F4", "0000 00000000"));
    assert_close(item_with(report, "components_2_3_size", VIVID_VERDICT_PASS)->value, 560, 0);
}

/* With and without a stated duration, since the footer's place is then the only sign. */
TEST(no_cut_before_the_last_frame_passes)
{
    for (size_t variant = 0; variant < 2; variant++) {
        const buffer whole =
            altered((track_plan){.is_3d = true}, "3002 0008", variant ? "3009 0008" : "3002 0008");
        const size_t described = find_hex(&whole, HDR_LABEL_HEX) + 16;
        for (size_t size = 4; size < find_hex(&whole, "01040400") - 12; size++) {
            buffer cut = {0};
            buffer_append(&cut, whole.bytes, size);
            if (size < described) {
                assert_file_refused(cut, VIVID_ERROR_TRUNCATED, "mxf.truncated", "cut short");
            } else {
                const vivid_report *report = check_buffer(cut);
                assert_faults(report, UNSEEN_FRAMES);
                assert_contains(note_of(report, "frames"), "the file is cut");
            }
        }
        free(whole.bytes);
    }
}

TEST(a_fault_before_a_cut_still_fails)
{
    buffer file = make_track((track_plan){.rate = 120, .components = {100, 234375, 40}});
    file.size -= 200;
    assert_faults(check_buffer(file), "frames:missing codestream_size:missing "
                                      "component_1_size:missing components_2_3_size:fail");
}

TEST(lost_frames_are_not_passed)
{
    const vivid_report *report = check_buffer(altered((track_plan){0}, FRAME_KEY, "07"));
    assert_faults(report, UNSEEN_FRAMES);
    assert_contains(note_of(report, "frames"), "damaged at byte");
    assert_faults(check_buffer(altered((track_plan){0}, FRAME_KEY "83", FRAME_KEY "89")),
                  UNSEEN_FRAMES);
    buffer file = altered((track_plan){.is_3d = true}, "3002 0008", "3009 0008");
    replace_hex(&file, FRAME_KEY, "060E2B34 01020101 0D010301 16010101");
    report = check_buffer(file);
    assert_faults(report, UNSEEN_FRAMES);
    assert_contains(note_of(report, "frames"), "right eye");
    file = altered((track_plan){0}, "3002 0008", "3009 0008");
    for (size_t i = 0; i < 3; i++) {
        replace_hex(&file, FRAME_KEY, "060E2B34 01020101 0D010301 16010101");
    }
    assert_contains(note_of(check_buffer(file), "frames"), "no JPEG 2000 frame");
}

TEST(damaged_headers_and_other_tracks_are_refused)
{
    static const char *const damage[][2] = {
        {"3210 0010", "3210 000F"}, {"320C 0001", "320C 0FFF"}, {"3210 0010", "3211 000E"}};
    for (size_t i = 0; i < COUNT_OF(damage); i++) {
        assert_file_refused(altered((track_plan){0}, damage[i][0], damage[i][1]),
                            VIVID_ERROR_MALFORMED, "mxf.malformed", "damaged");
    }
    assert_file_refused(altered((track_plan){0}, "01012900", "01014800"), VIVID_ERROR_FOREIGN,
                        "dci.foreign", "sound");
}

TEST(a_failed_read_is_never_a_result)
{
    const buffer files[] = {make_track((track_plan){0}),
                            make_track((track_plan){.is_encrypted = true}),
                            make_subtitle_track(hdr_subtitles, false)};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        fragile_file file = {files[i], SIZE_MAX};
        vivid_source source = fragile_source(&file);
        assert_ok(vivid_dci_check_file(&source, "", NULL, fresh_report()));
        for (size_t reads = SIZE_MAX - file.reads_left; reads > 0; reads--) {
            findings heard = {0};
            const vivid_listener listener = findings_listener(&heard);
            file.reads_left = reads - 1;
            assert_int_equal(vivid_dci_check_file(&source, "", &listener, fresh_report()),
                             VIVID_ERROR_IO);
            assert_int_equal(heard.count, 1);
            assert_contains(heard.items[0].finding.code, ".unreadable");
        }
        file.reads_left = SIZE_MAX;
        source.length = VIVID_LENGTH_UNKNOWN;
        assert_int_equal(vivid_dci_check_file(&source, "", NULL, fresh_report()),
                         VIVID_ERROR_UNSUPPORTED);
        free(files[i].bytes);
    }
}

/* A header, then one frame's packet over and over. */
typedef struct long_track {
    buffer file;
    uint64_t start, period, bytes_read;
} long_track;

static int64_t read_long(void *context, uint64_t offset, void *into, size_t size)
{
    long_track *t = context;
    const uint64_t at = offset < t->start ? offset : t->start + (offset - t->start) % t->period;
    memcpy(into, t->file.bytes + at, size);
    t->bytes_read += size;
    return (int64_t)size;
}

TEST(a_200_gb_track_is_read_by_its_headers)
{
    const uint64_t frames = 100000;
    long_track t = {.file = make_track((track_plan){.components = {1500000, 250000, 250000}})};
    t.start = find_hex(&t.file, FRAME_KEY);
    t.period = 20 + load_be(t.file.bytes + t.start + 17, 3);
    const vivid_source source = {(int64_t)(t.start + frames * t.period), read_long, &t};
    vivid_report *report = fresh_report();
    assert_ok(vivid_dci_check_file(&source, "long", NULL, report));
    assert_close(item_with(report, "frames", VIVID_VERDICT_PASS)->value, (double)frames, 0);
    assert_true(source.length > 200000000000 && t.bytes_read < 100 * frames);
    free(t.file.bytes);
}

RUN_TESTS(CASE(a_sound_track_passes_but_for_its_pixels), CASE(descriptors_are_read_in_every_form),
          CASE(what_a_header_does_not_state_is_not_passed),
          CASE(a_codestream_larger_than_its_descriptor_is_judged),
          CASE(encrypted_frames_give_their_size_only),
          CASE(a_codestream_of_another_layout_is_not_passed),
          CASE(tile_parts_that_fill_the_packet_need_no_end_marker),
          CASE(a_sample_rate_that_contradicts_the_edit_rate_is_not_passed),
          CASE(a_picture_packet_of_another_kind_is_not_passed),
          CASE(the_last_tile_part_may_state_no_length), CASE(no_cut_before_the_last_frame_passes),
          CASE(a_fault_before_a_cut_still_fails), CASE(lost_frames_are_not_passed),
          CASE(damaged_headers_and_other_tracks_are_refused), CASE(a_failed_read_is_never_a_result),
          CASE(a_200_gb_track_is_read_by_its_headers))
