/* Single units and signalling, against bytes worked out from the codecs' syntax. */
#include "helpers/muxing.h"
#include "helpers/random.h"

#include <vivid/carriage.h>

#define SCENE_1 "260004000501000765fd7ffe5130c8"
#define SCENE_2 "260004000501000905dffffe5130c8"
#define SEI_OF(scene) "04 0f" scene "80"

enum {
    HEVC = VIVID_CODEC_HEVC,
    AVC = VIVID_CODEC_AVC,
    VVC = VIVID_CODEC_VVC,
    AV1 = VIVID_CODEC_AV1,
    START_CODES = VIVID_FRAMING_START_CODES,
    LENGTHS = VIVID_FRAMING_LENGTHS,
    BARE = VIVID_FRAMING_NONE
};

typedef struct bytes {
    uint8_t at[VIVID_CARRIAGE_MAX_SIZE];
    size_t size;
} bytes;

static bytes bytes_of(const char *hex)
{
    bytes b;
    b.size = from_hex(hex, b.at, sizeof b.at);
    return b;
}

static void assert_bytes(const uint8_t *actual, size_t size, const char *hex)
{
    const bytes expected = bytes_of(hex);
    assert_int_equal(size, expected.size);
    assert_memory_equal(actual, expected.at, size);
}

static vivid_carriage carriage_of(uint32_t codec, uint32_t framing)
{
    vivid_carriage carriage;
    vivid_carriage_init(&carriage, sizeof carriage, codec, framing);
    return carriage;
}

static vivid_status wrap(vivid_carriage carriage, bytes message, bytes *unit)
{
    return vivid_carriage_write(&carriage, message.at, message.size, unit->at, sizeof unit->at,
                                &unit->size);
}

static vivid_status find(vivid_carriage carriage, bytes unit, findings *heard, bytes *message)
{
    const vivid_listener listener = findings_listener(heard);
    return vivid_carriage_find(&carriage, unit.at, unit.size, &listener, message->at,
                               sizeof message->at, &message->size);
}

TEST(units_have_the_bytes_of_their_codec)
{
    static const struct {
        uint32_t codec, framing, temporal_id;
        const char *message, *unit;
    } cases[] = {
        {HEVC, START_CODES, 0, SCENE_1, "00000001 4e01" SEI_OF(SCENE_1)},
        {HEVC, LENGTHS, 2, SCENE_1, "00000014 4e03" SEI_OF(SCENE_1)},
        {AVC, BARE, 0, SCENE_1, "06" SEI_OF(SCENE_1)},
        {VVC, BARE, 6, SCENE_1, "00bf" SEI_OF(SCENE_1)},
        {AV1, START_CODES, 0, SCENE_1, "2a 11 04" SCENE_1 "80"},
        {AV1, BARE, 7, SCENE_1, "2e e0 11 04" SCENE_1 "80"},
        {HEVC, BARE, 0, "260004000501 00000000000000",
         "4e01 040d 260004000501 000003 000003 000003 00 80"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        vivid_carriage carriage = carriage_of(cases[i].codec, cases[i].framing);
        carriage.temporal_id = cases[i].temporal_id;
        bytes unit;
        assert_ok(wrap(carriage, bytes_of(cases[i].message), &unit));
        assert_bytes(unit.at, unit.size, cases[i].unit);
    }
}

TEST(what_is_written_is_found_again)
{
    rng r = {1};
    for (size_t i = 0; i < 3000; i++) {
        vivid_carriage carriage = carriage_of(HEVC + random_below(&r, 4), random_below(&r, 3));
        carriage.length_size = 2 + random_below(&r, 3);
        bytes message = bytes_of("2600040005");
        while (message.size < 5 + i % (VIVID_FRAME_MESSAGE_CAPACITY - 4)) {
            message.at[message.size++] =
                (uint8_t)(i % 2 ? 0 : 0x80030100 >> 8 * random_below(&r, 4));
        }
        bytes unit, found;
        findings heard = {0};
        assert_ok(wrap(carriage, message, &unit));
        assert_ok(find(carriage, unit, &heard, &found));
        assert_int_equal(found.size, message.size);
        assert_memory_equal(found.at, message.at, found.size);
        assert_int_equal(heard.count, 0);
    }
}

TEST(the_message_is_found_among_other_units)
{
    static const struct {
        uint32_t codec, framing;
        const char *unit;
        vivid_status status;
        size_t findings;
    } cases[] = {
        {HEVC, START_CODES,
         "ff 000001 4e01" SEI_OF(SCENE_2) "000001" TINY_IDR "000001 5001" SEI_OF(SCENE_1) "0000", 0,
         0},
        {HEVC, BARE, "4e01 040126 0405b5003c0001 040f" SCENE_1 "9004 03e80190 80", 0, 0},
        {HEVC, BARE, "4e01 040f" SCENE_1, 0, 0},
        {HEVC, BARE, "4e09" SEI_OF(SCENE_1), VIVID_ERROR_NOT_FOUND, 0},
        {HEVC, BARE, "4e01 050f" SCENE_1 "80", VIVID_ERROR_NOT_FOUND, 0},
        {HEVC, BARE, "", VIVID_ERROR_NOT_FOUND, 0},
        {HEVC, BARE, "4e01 0420" SCENE_1, VIVID_ERROR_MALFORMED, 1},
        {AVC, LENGTHS, "00000000 00000002 09f0 00000013 06" SEI_OF(SCENE_1), 0, 0},
        {AVC, LENGTHS, "00000013 06" SEI_OF(SCENE_1) "00001000 65", 0, 1},
        {AVC, LENGTHS, "0000", VIVID_ERROR_MALFORMED, 1},
        {VVC, START_CODES, "000001 00c1" SEI_OF(SCENE_1), 0, 0},
        {VVC, START_CODES, "000001 4e01" SEI_OF(SCENE_1), VIVID_ERROR_NOT_FOUND, 0},
        {AV1, BARE, "1200 2a06 01 03e80190 80 2a 9300 04" SCENE_1 "800000 3201 ff", 0, 0},
        {AV1, BARE, "28 04" SCENE_1, 0, 0},
        {AV1, BARE, "2a ff", VIVID_ERROR_MALFORMED, 1},
        {VIVID_CODEC_AVS3, LENGTHS, "000001b3 ff 000001b5 55" SCENE_1 "00 00000100 ff", 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        findings heard = {0};
        bytes found;
        const vivid_carriage carriage = carriage_of(cases[i].codec, cases[i].framing);
        assert_int_equal(find(carriage, bytes_of(cases[i].unit), &heard, &found), cases[i].status);
        assert_int_equal(heard.count, cases[i].findings);
        if (cases[i].status == VIVID_OK) {
            assert_bytes(found.at, found.size, SCENE_1);
        }
    }
}

TEST(arguments_are_checked)
{
    const bytes scene = bytes_of(SCENE_1);
    bytes unit = {{0}, 0};
    findings heard = {0};
    vivid_carriage carriage = carriage_of(HEVC, LENGTHS);
    assert_int_equal(wrap(carriage_of(0, BARE), scene, &unit), VIVID_ERROR_ARGUMENT);
    assert_int_equal(find(carriage_of(HEVC, 3), scene, &heard, &unit), VIVID_ERROR_ARGUMENT);
    assert_int_equal(wrap((vivid_carriage){0}, scene, &unit), VIVID_ERROR_ARGUMENT);
    assert_int_equal(wrap(carriage_of(VIVID_CODEC_AVS2, BARE), scene, &unit),
                     VIVID_ERROR_UNSUPPORTED);
    assert_int_equal(wrap(carriage, bytes_of("b5003c0001"), &unit), VIVID_ERROR_FOREIGN);
    assert_int_equal(vivid_carriage_write(&carriage, scene.at, scene.size, unit.at, 23, &unit.size),
                     VIVID_ERROR_SPACE);
    bytes padded = {{0x26, 0, 4, 0, 5}, VIVID_FRAME_MESSAGE_CAPACITY + 1};
    assert_int_equal(wrap(carriage, padded, &unit), VIVID_ERROR_ARGUMENT);
    padded.size = 200;
    carriage.length_size = 1;
    assert_int_equal(wrap(carriage, padded, &unit), VIVID_ERROR_ARGUMENT);
    carriage.temporal_id = 7;
    assert_int_equal(wrap(carriage, scene, &unit), VIVID_ERROR_ARGUMENT);
    assert_int_equal(unit.size, 0);

    carriage.temporal_id = 0;
    assert_ok(wrap(carriage, scene, &unit));
    assert_int_equal(
        vivid_carriage_find(&carriage, unit.at, unit.size, NULL, padded.at, 14, &padded.size),
        VIVID_ERROR_SPACE);
}

TEST(the_box_and_the_descriptor_have_their_bytes)
{
    uint8_t box[VIVID_CUVV_BOX_SIZE], descriptor[VIVID_TS_DESCRIPTOR_SIZE];
    vivid_cuvv_box_write(box);
    vivid_ts_descriptor_write(descriptor);
    assert_bytes(box, sizeof box,
                 "0000001e 63757676 0001 0004 0005 00000000000000000000000000000000");
    assert_bytes(descriptor, sizeof descriptor, "f30a 63757676 0001 0004 0005");
}

RUN_TESTS(CASE(units_have_the_bytes_of_their_codec), CASE(what_is_written_is_found_again),
          CASE(the_message_is_found_among_other_units), CASE(arguments_are_checked),
          CASE(the_box_and_the_descriptor_have_their_bytes))
