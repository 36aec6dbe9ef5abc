/* Transport streams built by hand after H.222.0, whole and damaged. */
#include "core/base/bytes.h"
#include "helpers/muxing.h"
#include "helpers/random.h"

#include <stdio.h>

#define ASSOCIATION "00", "0001", "0000 e010 0001 f000"
#define MAP_WITH(streams) "02", "0001", "e100 f000" streams
#define HEVC_MAP MAP_WITH("0f e101 f000 24 e100 f000")
#define PES_HEADER "000001e0 0000 8080 05 2100010001"

enum {
    MAP_PID = 0x1000,
    VIDEO_PID = 0x100,
    FILLER = 600, /* with it, a picture takes four packets */
    PACKET = 188
};

static buffer file;
static size_t stride, most_payload;
static uint8_t counters[0x2000];

static void start(size_t packet_size)
{
    file.size = 0;
    stride = packet_size;
    most_payload = 184;
    memset(counters, 0, sizeof counters);
}

static void put_packets(uint32_t pid, const buffer *unit)
{
    for (size_t at = 0, size; at < unit->size; at += size) {
        size = min_size(most_payload, unit->size - at);
        put_hex(&file, stride == 192 ? "47000010" : ""); /* a time stamp that looks like a header */
        put_number(&file, 3, 0x470000 | (at == 0 ? 0x4000 : 0) | pid);
        put_number(&file, 1, (size < 184 ? 0x30 : 0x10) | (counters[pid]++ & 15));
        if (size < 184) {
            put_number(&file, 1, 183 - size);
            put_filler(&file, 0, size < 183);
            put_filler(&file, 0xFF, size < 183 ? 182 - size : 0);
        }
        buffer_append(&file, unit->bytes + at, size);
        put_filler(&file, 0, stride == 204 ? 16 : 0);
    }
}

/* By long division, a bit at a time. */
static uint32_t crc_of(const uint8_t *bytes, size_t size)
{
    uint32_t remainder = 0xFFFFFFFF;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        const bool divides = (remainder >> 31) != ((uint32_t)bytes[bit / 8] >> (7 - bit % 8) & 1);
        remainder = remainder << 1 ^ (divides ? 0x04C11DB7 : 0);
    }
    return remainder;
}

static void put_table(uint32_t pid, const char *table_id, const char *number, const char *body)
{
    char hex[1024];
    buffer unit = {0};
    snprintf(hex, sizeof hex, "00 %s b000 %s c1 0000 %s", table_id, number, body);
    put_hex(&unit, hex);
    store_be(unit.bytes + 2, 2, 0xB000 | unit.size);
    put_number(&unit, 4, crc_of(unit.bytes + 1, unit.size - 1));
    put_packets(pid, &unit);
    free(unit.bytes);
}

static void put_tables(void)
{
    put_table(0, ASSOCIATION);
    put_table(MAP_PID, HEVC_MAP);
}

static void put_pictures(uint32_t pid, uint32_t first, uint32_t last)
{
    for (uint32_t number = first; number <= last; number++) {
        buffer unit = {0};
        put_hex(&unit, PES_HEADER);
        put_parameter_sets(&unit);
        put_picture(&unit, number, 0, FILLER);
        put_packets(pid, &unit);
        free(unit.bytes);
    }
}

static void build(size_t packet_size)
{
    start(packet_size);
    put_tables();
    put_pictures(VIDEO_PID, 1, 6);
}

static uint8_t *packet_of(size_t picture, size_t index)
{
    return file.bytes + (2 + 4 * (picture - 1) + index) * stride + (stride == 192 ? 4 : 0);
}

static void cut_out(uint8_t *from, size_t size)
{
    memmove(from, from + size, (size_t)(file.bytes + file.size - from) - size);
    file.size -= size;
}

/* The bytes from `place` come twice. */
static uint8_t *repeat(const uint8_t *place, size_t size)
{
    const size_t at = (size_t)(place - file.bytes);
    put_filler(&file, 0, size);
    memmove(file.bytes + at + size, file.bytes + at, file.size - size - at);
    return file.bytes + at;
}

static const size_t packet_sizes[] = {188, 192, 204};

TEST(every_packet_size_is_read)
{
    assert_int_equal(crc_of((const uint8_t *)"123456789", 9), 0x0376E6E7); /* CRC-32/MPEG-2 */
    for (size_t i = 0; i < COUNT_OF(packet_sizes); i++) {
        build(packet_sizes[i]);
        const reading *r = assert_frames(&file, "1 2 3 4 5 6", NULL);
        assert_int_equal(r->facts.container, VIVID_CONTAINER_TS);
        assert_int_equal(r->facts.packet_size, stride);
        assert_int_equal(r->facts.track_id, VIDEO_PID);
        assert_false(r->facts.has_signalling);
        assert_memory_equal(file.bytes + r->first.offset, "\x4e\x01\x04", 3);
    }
}

TEST(headers_and_tables_may_be_spread_over_packets)
{
    for (size_t most = 2; most < 20; most++) {
        start(188);
        most_payload = most;
        put_tables();
        put_pictures(VIDEO_PID, 1, 2);
        assert_frames(&file, "1 2", NULL);
    }
}

TEST(a_recording_may_start_at_any_byte)
{
    for (size_t i = 0; i < COUNT_OF(packet_sizes); i++) {
        for (size_t cut = 1; cut < packet_sizes[i]; cut++) {
            start(packet_sizes[i]);
            put_pictures(VIDEO_PID, 1, 3);
            put_tables();
            put_pictures(VIDEO_PID, 4, 5);
            cut_out(file.bytes, cut + (stride == 192 ? 4 : 0));
            assert_frames(&file, "2 3 4 5", NULL);
        }
    }
}

TEST(a_lost_packet_costs_at_most_its_picture)
{
    build(188);
    cut_out(packet_of(3, 0), PACKET);
    assert_frames(&file, "1 2 4 5 6", "ts.lost_packets");
    build(188);
    cut_out(packet_of(3, 2), PACKET);
    assert_frames(&file, "1 2 3 4 5 6", "ts.lost_packets");
    build(188);
    cut_out(packet_of(2, 1), 15 * (size_t)PACKET); /* the counter then seems to repeat */
    assert_non_null(finding_with(&read_as_file(&file)->heard, "ts.lost_packets"));
    build(188);
    packet_of(3, 0)[1] |= 0x80;
    assert_int_equal(assert_frames(&file, "1 2 4 5 6", "ts.lost_packets")->heard.count, 1);
    build(188);
    packet_of(3, 0)[4] = 0xFF; /* no PES header */
    assert_frames(&file, "1 2 3 4 5 6", "ts.lost_packets");
}

TEST(repeats_and_announced_jumps_are_no_loss)
{
    build(188);
    repeat(packet_of(3, 0), PACKET);
    assert_frames(&file, "1 2 3 4 5 6", NULL);
    build(188);
    put_hex(&file, "47010020 b7 80");
    put_filler(&file, 0xFF, 182);
    counters[VIDEO_PID] += 5;
    put_pictures(VIDEO_PID, 7, 7);
    assert_frames(&file, "1 2 3 4 5 6 7", NULL);
}

TEST(packets_are_found_again_after_bytes_are_lost_or_added)
{
    rng r = {5};
    for (size_t i = 0; i < 150; i++) {
        build(packet_sizes[i % 3]);
        cut_out(packet_of(3, 1) + random_below(&r, 188), 1 + random_below(&r, 150));
        assert_frames(&file, "1 2 3 4 5 6", "ts.lost_sync");
        build(packet_sizes[i % 3]);
        const size_t size = 1 + random_below(&r, i % 2 ? 100 : 9000);
        uint8_t *added = repeat(packet_of(3, 1), size);
        for (size_t k = 0; k < size; k++) {
            added[k] = k == 0 ? 0 : (uint8_t)random_below(&r, 256);
        }
        assert_frames(&file, "1 2 3 4 5 6", "ts.lost_sync");
    }
}

TEST(a_bad_sync_byte_costs_only_its_packet)
{
    build(188);
    packet_of(3, 1)[0] = 0;
    assert_frames(&file, "1 2 3 4 5 6", "ts.lost_sync");
}

TEST(ragged_ends_are_told)
{
    build(188);
    memset(repeat(file.bytes, 1000), 0xAA, 1000);
    assert_frames(&file, "1 2 3 4 5 6", "ts.lost_sync");
    build(188);
    file.size -= 100;
    assert_frames(&file, "1 2 3 4 5 6", "ts.truncated");
    build(188);
    put_filler(&file, 0, 9000);
    assert_frames(&file, "1 2 3 4 5 6", "ts.lost_sync");
}

TEST(the_descriptor_is_reported)
{
    start(188);
    put_table(0, ASSOCIATION);
    put_table(MAP_PID, MAP_WITH("06 e100 f012 0504 48455643 f30a 63757676 0001 0004 0005"));
    put_pictures(VIDEO_PID, 1, 1);
    const reading *r = assert_frames(&file, "1", NULL);
    assert_true(r->facts.has_signalling);
    assert_int_equal(r->facts.signalled_version_map, 1);
    assert_int_equal(r->facts.signalled_provider_code, 4);
    assert_int_equal(r->facts.signalled_oriented_code, 5);
    start(188);
    put_table(0, ASSOCIATION);
    put_table(MAP_PID, "02", "0001", "e100 f006 f304 63757676 24 e100 f000");
    put_pictures(VIDEO_PID, 1, 1);
    assert_false(assert_frames(&file, "1", "stream.bad_signalling")->facts.has_signalling);
}

TEST(one_program_is_chosen_and_followed)
{
    start(188);
    put_table(0, "00", "0001", "0001 f000 0002 f001 0003 f002");
    put_table(0x1000, MAP_WITH("1b e100 f000"));
    put_table(0x1001, "02", "0002", "e100 f000 24 e200 f000");
    put_table(0x1002, "02", "0003", "e100 f000 24 e300 f000");
    put_pictures(0x300, 8, 9);
    put_pictures(0x200, 1, 2);
    put_table(0x1001, "02", "0002", "e100 f000 24 e201 f000");
    put_pictures(0x201, 3, 4);
    assert_int_equal(assert_frames(&file, "1 2 3 4", "stream.other_video")->facts.track_id, 0x200);
}

TEST(damaged_tables_wait_for_their_repeat)
{
    build(188);
    file.bytes[2 * PACKET - 1] ^= 1;
    assert_refused(read_as_file(&file), VIVID_ERROR_NOT_FOUND, "ts.no_tables", "ffmpeg -i");
    put_hex(&file, "47400011 00 00bfff"); /* too long for a section */
    put_filler(&file, 0, 180);
    put_tables();
    assert_frames(&file, "1 2 3 4 5 6", NULL);
}

TEST(very_late_tables_lose_the_start)
{
    start(188);
    put_pictures(VIDEO_PID, 1, 2);
    buffer sound = {0};
    put_filler(&sound, 0, 8 << 20);
    put_packets(0x101, &sound);
    free(sound.bytes);
    put_pictures(VIDEO_PID, 3, 4);
    put_tables();
    assert_frames(&file, "3 4", "ts.late_tables");
}

TEST(avs_is_detected)
{
    for (int is_avs3 = 0; is_avs3 < 2; is_avs3++) {
        buffer unit = {0};
        start(188);
        put_table(0, ASSOCIATION);
        put_table(MAP_PID, "02", "0001",
                  is_avs3 ? "e100 f000 d4 e100 f000" : "e100 f000 d2 e100 f000");
        put_hex(&unit, PES_HEADER "000001b3 ff 000001b5 55 2600040005 01 000001 00 ff 000001b6 ff");
        put_packets(VIDEO_PID, &unit);
        free(unit.bytes);
        assert_int_equal(assert_frames(&file, "? -", "stream.avs_undecoded")->facts.codec,
                         is_avs3 ? VIVID_CODEC_AVS3 : VIVID_CODEC_AVS2);
    }
}

TEST(what_cannot_be_read_is_named)
{
    static const char *const cases[][2] = {
        {"e100 f000 33 e100 f000", "VVC"},
        {"e100 f000 06 e100 f006 0504 41563031", "AV1"},
        {"e100 f000 0f e100 f000", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start(188);
        put_table(0, ASSOCIATION);
        put_table(MAP_PID, "02", "0001", cases[i][0]);
        put_pictures(VIDEO_PID, 1, 1);
        if (cases[i][1]) {
            assert_refused(read_as_pipe(&file), VIVID_ERROR_UNSUPPORTED, "stream.unsupported_codec",
                           cases[i][1]);
        } else {
            assert_refused(read_as_pipe(&file), VIVID_ERROR_NOT_FOUND, "stream.no_video",
                           "no video");
        }
    }
    build(188);
    for (size_t i = 0; i < 24; i++) {
        packet_of(1, i)[3] |= 0x80;
    }
    assert_refused(read_as_file(&file), VIVID_ERROR_UNSUPPORTED, "stream.encrypted", "scrambled");
}

TEST(a_failing_source_is_an_error)
{
    build(188);
    put_pictures(VIDEO_PID, 7, 200);
    pipe_state state = {&file, 0, 100000};
    assert_refused(read_source(pipe_source(&state)), VIVID_ERROR_IO, "stream.read_failed",
                   "cannot be read");
}

RUN_TESTS(CASE(every_packet_size_is_read), CASE(headers_and_tables_may_be_spread_over_packets),
          CASE(a_recording_may_start_at_any_byte), CASE(a_lost_packet_costs_at_most_its_picture),
          CASE(repeats_and_announced_jumps_are_no_loss),
          CASE(packets_are_found_again_after_bytes_are_lost_or_added),
          CASE(a_bad_sync_byte_costs_only_its_packet), CASE(ragged_ends_are_told),
          CASE(the_descriptor_is_reported), CASE(one_program_is_chosen_and_followed),
          CASE(damaged_tables_wait_for_their_repeat), CASE(very_late_tables_lose_the_start),
          CASE(avs_is_detected), CASE(what_cannot_be_read_is_named),
          CASE(a_failing_source_is_an_error))
