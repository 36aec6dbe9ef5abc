#include "core/base/bits.h"
#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "core/base/sized.h"
#include "core/base/source.h"
#include "helpers/check.h"

TEST(bits_are_read_across_bytes_and_stop_at_the_end)
{
    const uint8_t bytes[] = {0xA5, 0x12, 0x34, 0x56, 0x7F};
    bit_reader reader = {.bytes = bytes, .size = sizeof bytes};
    assert_int_equal(vivid_bits_read(&reader, 0), 0);
    assert_int_equal(vivid_bits_read(&reader, 4), 0xA);
    assert_int_equal(vivid_bits_read(&reader, 32), 0x51234567);
    assert_false(reader.overrun);
    assert_int_equal(vivid_bits_read(&reader, 8), 0xF0);
    assert_true(reader.overrun);
}

TEST(bits_are_written_and_stop_at_the_end)
{
    uint8_t bytes[3] = {0};
    bit_writer writer = {.bytes = bytes, .size = 2};
    vivid_bits_write(&writer, 3, 5);
    vivid_bits_write(&writer, 12, 0xFABC);
    assert_false(writer.overrun);
    vivid_bits_write(&writer, 2, 3);
    assert_true(writer.overrun);
    assert_memory_equal(bytes, "\xB5\x79\x00", 3);
}

TEST(integers_keep_their_byte_order)
{
    uint8_t bytes[3];
    store_be(bytes, 3, 0x010203);
    assert_memory_equal(bytes, "\x01\x02\x03", 3);
    assert_int_equal(load_le(bytes, 3), 0x030201);
    store_le(bytes, 3, 0x010203);
    assert_int_equal(load_be(bytes, 3), 0x030201);
}

TEST(every_status_has_its_own_words)
{
    for (vivid_status a = VIVID_ERROR_NOT_FOUND - 1; a <= VIVID_END; a++) {
        for (vivid_status b = a + 1; b <= VIVID_END; b++) {
            assert_string_not_equal(vivid_status_text(a), vivid_status_text(b));
        }
    }
    assert_int_equal(strtol(vivid_version(), NULL, 10), VIVID_VERSION_MAJOR);
}

TEST(a_failure_is_reported_with_its_place)
{
    findings list = {0};
    const vivid_listener listener = findings_listener(&list);
    assert_int_equal(vivid_fail_at(NULL, VIVID_ERROR_LIMIT, 7, "a.b", "c"), VIVID_ERROR_LIMIT);
    vivid_fail_at(&listener, VIVID_ERROR_LIMIT, 7, "a.b", "c");
    assert_int_equal(list.items[0].finding.offset, 7);
    assert_true(list.items[0].finding.line == VIVID_NOWHERE);
    assert_int_equal(list.items[0].finding.severity, VIVID_SEVERITY_ERROR);
}

typedef struct growing {
    uint32_t size, first, second, third;
} growing;

TEST(sized_structs_cross_releases_both_ways)
{
    const size_t least = SIZE_THROUGH(growing, first);
    const growing defaults = {SIZE_THROUGH(growing, second), 1, 2, 0};
    growing theirs = {9, 9, 9, 9};
    vivid_sized_init(&theirs, least, &defaults, defaults.size);
    assert_memory_equal(&theirs, (&(growing){8, 1, 9, 9}), sizeof theirs);

    growing ours = defaults;
    theirs.first = 5;
    assert_ok(vivid_sized_load(&ours, &theirs, least));
    assert_memory_equal(&ours, (&(growing){12, 5, 2, 0}), sizeof ours);

    vivid_sized_init(&theirs, sizeof theirs, &defaults, defaults.size);
    assert_ok(vivid_sized_load(&ours, &theirs, least));
    theirs.third = 1;
    assert_int_equal(vivid_sized_load(&ours, &theirs, least), VIVID_ERROR_VERSION);
    theirs.size = 4;
    assert_int_equal(vivid_sized_load(&ours, &theirs, least), VIVID_ERROR_ARGUMENT);
}

/* Gives 0, 1, 2 and 3 a byte at a time, then what the context says. */
static int64_t trickle(void *context, uint64_t offset, void *bytes, size_t size)
{
    (void)size;
    *(uint8_t *)bytes = (uint8_t)offset;
    return offset < 4 ? 1 : *(int64_t *)context;
}

TEST(sources_are_read_fully_and_never_beyond_their_length)
{
    uint8_t bytes[8];
    size_t count = 0;
    const vivid_source memory = vivid_memory_source("abc", 3);
    assert_ok(vivid_source_read(&memory, 1, bytes, sizeof bytes, &count));
    assert_int_equal(count, 2);
    assert_memory_equal(bytes, "bc", 2);
    assert_int_equal(vivid_source_read_all(&memory, 9, bytes, 1), VIVID_ERROR_TRUNCATED);

    int64_t ending = 0;
    const vivid_source pipe = {VIVID_LENGTH_UNKNOWN, trickle, &ending};
    assert_ok(vivid_source_read(&pipe, 0, bytes, sizeof bytes, &count));
    assert_int_equal(count, 4);
    assert_memory_equal(bytes, "\0\1\2\3", 4);
    ending = -1;
    assert_int_equal(vivid_source_read_all(&pipe, 0, bytes, 8), VIVID_ERROR_IO);
}

RUN_TESTS(CASE(bits_are_read_across_bytes_and_stop_at_the_end),
          CASE(bits_are_written_and_stop_at_the_end), CASE(integers_keep_their_byte_order),
          CASE(every_status_has_its_own_words), CASE(a_failure_is_reported_with_its_place),
          CASE(sized_structs_cross_releases_both_ways),
          CASE(sources_are_read_fully_and_never_beyond_their_length))
