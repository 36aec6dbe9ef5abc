/* Against zlib, where it is installed. */
#include "helpers/check.h"
#include "support/archive/inflate.h"

#ifdef HAVE_ZLIB
#include <zlib.h>

enum {
    MOST = 200000,
    ROOM = 2 * MOST
};

static uint8_t plain[MOST], packed[ROOM], ours[MOST + 1], theirs[MOST + 1];
static inflater z;
static uint32_t seed = 1;

static uint32_t below(uint32_t count)
{
    seed = seed * 1664525 + 1013904223;
    return (seed >> 8) % count;
}

/* Skewed bytes, which give long codes, with repeats from near and far. */
static size_t make_packed(size_t size)
{
    for (size_t at = 0, run = 0, distance = 0; at < size; at++) {
        if (run == 0 && at > 0 && below(20) == 0) {
            run = below(400);
            distance = 1 + below((uint32_t)min_size(at, 40000));
        }
        plain[at] = (uint8_t)(run ? plain[at - distance] : below(1 + below(1 + below(256))));
        run -= run > 0;
    }
    z_stream s = {.next_in = plain, .avail_in = (uInt)size, .next_out = packed, .avail_out = ROOM};
    assert_int_equal(
        deflateInit2(&s, (int)below(10), Z_DEFLATED, 15, 1 + (int)below(9), (int)below(5)), Z_OK);
    assert_int_equal(deflate(&s, Z_FINISH), Z_STREAM_END);
    deflateEnd(&s);
    return s.total_out;
}

static size_t unpack(size_t size)
{
    const vivid_source source = vivid_memory_source(packed, size);
    size_t total = 0, wanted, count;
    vivid_inflate_begin(&z, &source, 0, size, true);
    do {
        wanted = min_size(1 + below(70000), sizeof ours - total);
        total += count = vivid_inflate(&z, ours + total, wanted);
    } while (count == wanted && total < sizeof ours);
    return total;
}

TEST(what_zlib_packs_comes_back)
{
    for (size_t i = 0; i < 150; i++) {
        const size_t size = i < 3 ? i : below(MOST);
        assert_int_equal(unpack(make_packed(size)), size);
        assert_ok(z.status);
        assert_memory_equal(ours, plain, size);
    }
}

TEST(what_zlib_refuses_is_refused)
{
    size_t refused = 0;
    for (size_t i = 0; i < 2000; i++) {
        size_t size = make_packed(below(600));
        packed[below((uint32_t)size)] ^= (uint8_t)(1U << below(8));
        size -= i % 4 ? 0 : below((uint32_t)size);
        uLongf their_size = sizeof theirs;
        const bool is_good = uncompress(theirs, &their_size, packed, size) == Z_OK;
        unpack(size);
        assert_int_equal(z.status == VIVID_OK, is_good);
        refused += !is_good;
    }
    assert_in_range(refused, 1900, 1999);
}

RUN_TESTS(CASE(what_zlib_packs_comes_back), CASE(what_zlib_refuses_is_refused))
#else
int main(void)
{
    print_message("skipped: zlib is not installed\n");
    return 77;
}
#endif
