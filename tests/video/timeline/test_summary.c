/* The luminances here are the ST 2084 formula at code / 4095, worked out apart. */
#include "core/base/finding.h"
#include "helpers/frames.h"

#include <stdio.h>
#include <vivid/standards.h>
#include <vivid/summary.h>

static findings passed_on;

static vivid_summary *summary_of(const vivid_frame *frames, size_t count)
{
    const vivid_listener listener = findings_listener(memset(&passed_on, 0, sizeof passed_on));
    vivid_summary *summary = NULL;
    assert_ok(vivid_summary_init(malloc(vivid_summary_size()), vivid_summary_size(), &listener,
                                 &summary));
    for (size_t i = 0; i < count; i++) {
        assert_ok(vivid_summary_add(summary, &frames[i]));
    }
    return summary;
}

/* Each of the '|'-separated parts must be there. */
static void check(const vivid_summary *summary, const vivid_stream_facts *facts, uint32_t format,
                  const char *parts)
{
    vivid_frame_list list = list_of_form(facts ? VIVID_LIST_STREAM : VIVID_LIST_BIN);
    list.frame_rate_numerator = facts ? 25 : 0;
    list.frame_rate_denominator = 1;
    buffer out = {0};
    const vivid_sink sink = buffer_sink(&out);
    assert_ok(vivid_summary_write(summary, &list, facts, format, &sink));
    for (size_t length; *parts != '\0'; parts += length + (parts[length] == '|')) {
        char part[256];
        length = strcspn(parts, "|");
        snprintf(part, sizeof part, "%.*s", (int)length, parts);
        assert_contains(buffer_text(&out), part);
    }
    free(out.bytes);
}

TEST(runs_scenes_and_luminances)
{
    vivid_frame frames[] = {{0},
                            scene_frame(5),
                            scene_frame(5),
                            scene_frame(VIVID_SCENE_SYNC_1),
                            scene_frame(1),
                            scene_frame(1),
                            {.origin = VIVID_ORIGIN_UNDECODED, .message_size = 5}};
    frames[1].mastering_nits = 1000;
    frames[2].origin = VIVID_ORIGIN_INHERITED;
    frames[3].mastering_nits = 4000;
    assert_ok(vivid_scene_metadata(VIVID_STANDARD_MOBILE, 6, &frames[5].metadata));
    from_hex("2600040006", frames[6].message, 5);
    vivid_summary *summary = summary_of(frames, COUNT_OF(frames));
    check(
        summary, NULL, VIVID_FORMAT_TEXT,
        "7 frames, no constant rate stated, in decode order|Mastering:  1000 cd/m2\n|changes later|"
        "carried by 4 frames; inherited by 1 frame; detected, but not decoded, in 1 frame; "
        "absent from 1 frame|62.87 to 931.4 cd/m2|9977 to 10000 cd/m2, highest at frame 3|"
        "1 frame in statistics mode, 4 in curve mode|6 runs|sync1: |scene 6 of Part 3-2|"
        "1     2       2   0.0000   172.70   9976.7  scene 5: curve mode for 499.3 cd/m2 and SDR|"
        "No findings");
    check(summary, NULL, VIVID_FORMAT_JSON,
          "\"stream\": null|\"is_mixed\": true|\"brightest_frame\": 3|\"average_nits\": [62.868|"
          "\"sdr_set_count\": 1, \"scene\": \"scene5\"|\"mode\": \"undecoded\"");
    free(summary);
}

TEST(findings_are_counted_by_kind)
{
    vivid_frame frames[70];
    for (size_t i = 0; i < COUNT_OF(frames); i++) {
        frames[i] = scene_frame(1);
        frames[i].metadata.minimum_maxrgb_pq = (uint16_t)(1850 + i); /* the average is 1893 */
    }
    frames[69] = scene_frame(1);
    frames[69].message_size = (uint32_t)from_hex(SCENE_1_HEX "80", frames[69].message, 65);
    vivid_summary *summary = summary_of(frames, COUNT_OF(frames));
    const vivid_listener listener = vivid_summary_listener(summary);
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_WARNING, "a.b", "", "\x1B<\"");
    for (finding.frame = 9, finding.offset = 100; finding.frame > 6; finding.frame--) {
        vivid_notify(&listener, &finding);
    }
    check(summary, NULL, VIVID_FORMAT_TEXT,
          "metadata.statistics_order     25  frame 44: minimum_maxrgb_pq: the|"
          "metadata.trailing_data         1  frame 69: |3  frame 7, byte 100:  <\"|and 6 more");
    check(summary, NULL, VIVID_FORMAT_JSON, "\"count\": 25, \"first_frame\": 44|\"run_count\": 70");
    assert_int_equal(passed_on.count, 0);
    vivid_notify_field(&listener, VIVID_SEVERITY_ERROR, "a.b", "", "");
    assert_int_equal(passed_on.count, 1);
    static char codes[62][16];
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        snprintf(codes[i], sizeof codes[i], "k.%d", (int)i);
        vivid_notify_field(&listener, VIVID_SEVERITY_WARNING, codes[i], "", "");
    }
    assert_int_equal(passed_on.count, 2);
    free(summary);
}

TEST(signalling_stands_beside_what_frames_carry)
{
    vivid_stream_facts facts = {
        .codec = VIVID_CODEC_HEVC,
        .width = 64,
        .height = 48,
        .bit_depth = 10,
        .color_primaries = 9,
        .transfer = VIVID_TRANSFER_HLG,
        .picture_count = 3,
        .message_count = 2,
        .max_content_light_nits = 900,
        .container = VIVID_CONTAINER_MP4,
        .other_formats = VIVID_OTHER_DOLBY_VISION,
        .track_id = 2,
        .sample_entry = "hev1",
        .has_signalling = 1,
        .signalled_version_map = 3,
        .signalled_provider_code = 4,
        .signalled_oriented_code = 5,
    };
    const vivid_frame frames[] = {{0}, scene_frame(1)};
    vivid_summary *bare = summary_of(frames, 1), *carrying = summary_of(frames + 1, 1);
    check(bare, &facts, VIVID_FORMAT_TEXT,
          "track 2, hev1|64x48, 10 bits, 1 frame, 0.04 s at 25 a second; not shown: 2 pictures|"
          "HLG, range not stated, BT.2020|MaxCLL 900|Dolby Vision|message is missing\n|"
          "version 1 and 2 (codes 0004 0005), but no frame carries it|apart from 2 stray");
    check(bare, &facts, VIVID_FORMAT_JSON,
          "\"version_map\": 3|\"dolby_vision\"|\"statistics\": null|\"mastering_nits\": null");
    check(carrying, &facts, VIVID_FORMAT_TEXT, "0005)\n|message is missing\n");
    facts.container = VIVID_CONTAINER_TS;
    facts.packet_size = 192;
    facts.has_signalling = 0;
    check(carrying, &facts, VIVID_FORMAT_TEXT, "MediaInfo hides");
    facts.has_mastering_message = 1;
    facts.mastering_nits = 4000;
    check(carrying, &facts, VIVID_FORMAT_TEXT,
          "192-byte packets, PID 2|no cuvv descriptor|0 to 4000 cd/m2|message is present");
    check(carrying, &facts, VIVID_FORMAT_JSON, "\"signalling\": null|\"container\": \"ts\"");
    free(bare);
    free(carrying);
}

TEST(refusals)
{
    vivid_summary *summary = summary_of(NULL, 0), *other;
    const vivid_frame_list list = list_of_form(VIVID_LIST_JSON), unset = {0};
    const vivid_stream_facts facts = {.transfer = 9};
    const vivid_frame frame = {.origin = VIVID_ORIGIN_CARRIED};
    const vivid_sink sink = failing_sink();
    assert_int_equal(vivid_summary_init(summary, 8, NULL, &other), VIVID_ERROR_SPACE);
    assert_int_equal(vivid_summary_add(summary, &frame), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_summary_write(summary, &list, NULL, VIVID_FORMAT_CSV, &sink),
                     VIVID_ERROR_UNSUPPORTED);
    assert_int_equal(vivid_summary_write(summary, &unset, NULL, 0, &sink), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_summary_write(summary, &list, &facts, 0, &sink), VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_summary_write(summary, &list, NULL, 0, &sink), VIVID_ERROR_IO);
    free(summary);
}

RUN_TESTS(CASE(runs_scenes_and_luminances), CASE(findings_are_counted_by_kind),
          CASE(signalling_stands_beside_what_frames_carry), CASE(refusals))
