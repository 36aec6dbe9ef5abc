/* What the tool's tests cannot reach cheaply: files near 4 GiB, and the end of the memory. */
#include "helpers/boxes.h"

#include "core/base/bytes.h"

#include <vivid/inject.h>

#define SLICE "#12 " TINY_IDR
#define MESSAGE "260004000501111007ffffff00" /* makes SLICE "@7" */
#define MARKED "hvc1(*42 0e 'CUVA HDR Video' *21" HVCC_WITH("ff") "cuvv(0001 0004 0005 *16))"
#define TWO_CHUNKS(size) "stsc(#0 #1 #1 #1 #1) stsz(#0 #0 #2 #" size " #" size ")"
#define FRAGMENTED(entry) MOVIE(VIDEO(entry, "") "mvex(trex(#0 #7 #1 #1 #0))")
#define FRAGMENT(size) "moof(traf(tfhd(#131072 #7) trun(#513 #1 #64 #" size ")))"

#define FOUR_GIB 0x100000000LL

/* A file of which only the ends are kept, with a gap that is never looked at. */
typedef struct long_file {
    buffer head, tail;
    int64_t gap;
    int64_t written, wrong; /* of one that is expected */
} long_file;

static int64_t length_of(const long_file *f)
{
    return (int64_t)(f->head.size + f->tail.size) + f->gap;
}

/* How many of `size` bytes lie in the part that has `offset`; `bytes` is NULL for the gap. */
static size_t part_at(const long_file *f, int64_t offset, size_t size, const uint8_t **bytes)
{
    const int64_t gap_at = (int64_t)f->head.size, tail_at = gap_at + f->gap;
    const int64_t end = offset < gap_at ? gap_at : offset < tail_at ? tail_at : length_of(f);
    assert_true(offset < end);
    *bytes = offset < gap_at    ? f->head.bytes + offset
             : offset < tail_at ? NULL
                                : f->tail.bytes + (offset - tail_at);
    return end - offset < (int64_t)size ? (size_t)(end - offset) : size;
}

static int64_t read_long(void *context, uint64_t offset, void *into, size_t size)
{
    const uint8_t *bytes = NULL;
    size = part_at(context, (int64_t)offset, size, &bytes);
    if (bytes) {
        memcpy(into, bytes, size);
    } else if (offset < 1 << 20) { /* the start is searched for its format */
        memset(into, 0, size);
    }
    return (int64_t)size;
}

static vivid_status compare_long(void *context, const void *given, size_t size)
{
    long_file *f = context;
    for (size_t at = 0, count; at < size; at += count, f->written += (int64_t)count) {
        const uint8_t *bytes = NULL;
        count = part_at(f, f->written, size - at, &bytes);
        f->wrong += bytes && memcmp(bytes, (const uint8_t *)given + at, count) != 0;
    }
    return VIVID_OK;
}

static vivid_status inject(vivid_source source, vivid_sink sink, size_t extra, findings *heard)
{
    uint8_t message[16];
    void *memory = malloc(vivid_inject_size() + extra);
    const vivid_listener listener = findings_listener(heard);
    const vivid_status status =
        vivid_inject_message(memory, vivid_inject_size() + extra, &source, message,
                             from_hex(MESSAGE, message, sizeof message), &listener, &sink, NULL);
    free(memory);
    return status;
}

static void check_long(long_file in, long_file expected)
{
    findings heard = {0};
    assert_ok(inject((vivid_source){length_of(&in), read_long, &in},
                     (vivid_sink){compare_long, &expected}, 0, &heard));
    assert_true(expected.written == length_of(&expected) && expected.wrong == 0);
    free(in.head.bytes);
    free(in.tail.bytes);
    free(expected.head.bytes);
    free(expected.tail.bytes);
}

/* The length of the boxes of a description, whatever its numbers. */
static long long size_of(const char *description)
{
    buffer b = {0};
    put_boxes(&b, description, 0LL, 0LL, 0LL);
    free(b.bytes);
    return (long long)b.size;
}

TEST(tables_and_the_data_box_grow_to_64_bits)
{
    const char *narrow = MOVIE(VIDEO(HVC1, TWO_CHUNKS("16") "stco(#0 #2 #%lld #%lld)"
                                                            "saio(#0 #1 #%lld)"));
    const char *wide = MOVIE(VIDEO(MARKED, TWO_CHUNKS("38") "co64(#0 #2 %016llx %016llx)"
                                                            "saio(01000000 #1 %016llx)"));
    long long first = size_of(narrow) + 8;
    const long long gap = FOUR_GIB - 1 - first - 16;
    long_file in = {.gap = gap}, out = {.gap = gap};
    put_boxes(&in.head, narrow, first, first + 16 + gap, first + 15 + gap);
    put_boxes(&in.head, "#%lld 'mdat'" SLICE, 8 + 32 + gap);
    put_boxes(&in.tail, SLICE);
    first = size_of(wide) + 8;
    put_boxes(&out.head, wide, first, first + 38 + gap, first + 37 + gap);
    put_boxes(&out.head, "#%lld 'mdat' @7", 8 + 76 + gap);
    put_boxes(&out.tail, "@7");
    check_long(in, out);

    in = out = (long_file){.gap = FOUR_GIB - 1 - 8 - 32};
    put_boxes(&in.head, "ffffffff 'mdat'" SLICE SLICE);
    put_boxes(&in.tail, MOVIE(VIDEO(HVC1, TWO_CHUNKS("16") "stco(#0 #2 #8 #24)")));
    put_boxes(&out.head, "#1 'mdat' %016llx @7 @7", 16 + 76 + (long long)out.gap);
    put_boxes(&out.tail, MOVIE(VIDEO(MARKED, TWO_CHUNKS("38") "stco(#0 #2 #16 #54)")));
    check_long(in, out);
}

TEST(the_index_of_fragments_grows_to_64_bits)
{
    const long long gap = FOUR_GIB - 1 - size_of(FRAGMENTED(HVC1)) - 8;
    long_file in = {.gap = gap}, out = {.gap = gap};
    put_boxes(&in.head, FRAGMENTED(HVC1) "#%lld 'free'", gap + 8);
    put_boxes(&in.tail, FRAGMENT("16") "mdat(" SLICE ")"
                                       "mfra(tfra(#0 #7 #0 #1 #5 ffffffff 010101) mfro(#0 #59))");
    put_boxes(&out.head, FRAGMENTED(MARKED) "#%lld 'free'", gap + 8);
    put_boxes(&out.tail, FRAGMENT("38") "mdat(@7) mfra(tfra(01000000 #7 #0 #1 #0 #5 #1 #29 010101)"
                                        "mfro(#0 #67))");
    check_long(in, out);
}

TEST(a_sample_takes_32_bytes_and_failures_are_passed_on)
{
    const uint32_t count = 200000;
    buffer in = {0}, out = {0}, slice = {0};
    put_boxes(&slice, SLICE);
    put_boxes(&in, "#%u 'mdat'", 8 + 16 * count);
    for (uint32_t i = 0; i < count; i++) {
        buffer_append(&in, slice.bytes, slice.size);
    }
    put_boxes(&in, MOVIE(VIDEO(HVC1, "stsc(#0 #1 #1 #%u #1) stsz(#0 #16 #%u) stco(#0 #1 #8)")),
              count, count);
    const vivid_source source = vivid_memory_source(in.bytes, in.size);
    const size_t extra = (size_t)32 * count - (4 << 20);
    findings heard = {0};
    assert_int_equal(inject(source, buffer_sink(&out), 0, &heard), VIVID_ERROR_LIMIT);
    assert_true(finding_with(&heard, "inject.limit") && out.size == 0);
    assert_int_equal(inject(source, failing_sink(), extra, &heard), VIVID_ERROR_IO);
    assert_ok(inject(source, buffer_sink(&out), extra, &heard));
    assert_int_equal(load_be(out.bytes, 4), 8 + PICTURE_SIZE * count);
    free(in.bytes);
    free(out.bytes);
    free(slice.bytes);
}

RUN_TESTS(CASE(tables_and_the_data_box_grow_to_64_bits),
          CASE(the_index_of_fragments_grows_to_64_bits),
          CASE(a_sample_takes_32_bytes_and_failures_are_passed_on))
