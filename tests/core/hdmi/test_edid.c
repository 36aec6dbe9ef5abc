/* Whole EDIDs, built here block by block. */
#include "helpers/check.h"

#include <vivid/hdmi.h>

#define OURS "ee01 037504 0110 80969800 f401 c000"
#define OTHER "ee01 037504 0110 00000000 0000 4000"
#define CTA_WITH_OURS "02031300" OURS

static uint8_t bytes[VIVID_EDID_MAX_SIZE];
static findings heard;

static void seal(uint8_t *block)
{
    block[127] = 0;
    for (size_t i = 0; i < 127; i++) {
        block[127] = (uint8_t)(block[127] - block[i]);
    }
}

static void put_block(size_t index, const char *hex)
{
    uint8_t *block = bytes + 128 * index;
    memset(block, 0, 128);
    from_hex(hex, block, 127);
    seal(block);
}

static void begin(uint8_t extension_count)
{
    memset(bytes, 0, sizeof bytes);
    put_block(0, "00ffffffffffff00 0443 cdab");
    from_hex("000000fc00 5456 e9 31 20 0a2020", bytes + 72, 18);
    bytes[126] = extension_count;
    seal(bytes);
}

/* `code` is the one finding to expect, or NULL for none. */
static vivid_edid parsed(size_t blocks, const char *code)
{
    const vivid_listener listener = findings_listener(&heard);
    vivid_edid edid;
    heard.count = 0;
    assert_ok(vivid_edid_parse(bytes, 128 * blocks, &listener, &edid));
    assert_int_equal(heard.count, code != NULL);
    assert_true(!code || finding_with(&heard, code));
    return edid;
}

static vivid_edid with_extension(const char *hex, const char *code)
{
    begin(1);
    put_block(1, hex);
    return parsed(2, code);
}

TEST(reads_the_product_and_the_block_among_others)
{
    const vivid_edid edid = with_extension("02031e00 42 1004 e4 01 8b8490 e2 0500" OURS, NULL);
    assert_string_equal(edid.manufacturer, "ABC");
    assert_string_equal(edid.product_name, "TV?1");
    assert_int_equal(edid.product_code, 0xABCD);
    assert_int_equal(edid.vsvdb_offset, 128 + 15);
    assert_int_equal(edid.vsvdb.display_maximum_luminance, 10000000);
}

TEST(looks_only_where_data_blocks_are)
{
    static const char *const elsewhere[] = {
        "02030400" OURS, "02030000" OURS,    "02021300" OURS,
        "40031300" OURS, "02031400 6f" OURS, "7020120000 7e000f" OURS,
    };
    for (size_t i = 0; i < COUNT_OF(elsewhere); i++) {
        assert_int_equal(with_extension(elsewhere[i], NULL).vsvdb_count, 0);
    }
    assert_int_equal(with_extension("7020790000 200001aa 81000f" OURS, NULL).vsvdb_count, 1);
    assert_int_equal(with_extension("02030900 e401 047503", "edid.reversed_oui").vsvdb_count, 0);
    assert_int_equal(with_extension("02031400 ef01037504", "edid.length").vsvdb_count, 1);
}

TEST(counts_malformed_blocks)
{
    static const char *const broken[] = {
        "02031200" OURS,          "02030300",   "02038000",
        "02030900 e401037504",    "70207a0000", "7020110000 81000f" OURS,
        "7020790000 81000e" OURS,
    };
    for (size_t i = 0; i < COUNT_OF(broken); i++) {
        const vivid_edid edid = with_extension(broken[i], "edid.malformed");
        assert_true(edid.malformed_count == 1 && edid.first_malformed == 1 && !edid.vsvdb_count);
    }
}

TEST(compares_repeated_blocks)
{
    assert_false(with_extension("02032200" OURS OURS, "edid.duplicate").vsvdbs_disagree);
    assert_true(with_extension("02032200" OURS OTHER, "edid.duplicate").vsvdbs_disagree);
}

TEST(checks_every_checksum_of_256_blocks)
{
    begin(255);
    put_block(255, CTA_WITH_OURS);
    assert_int_equal(parsed(256, NULL).vsvdb_offset, 255 * 128 + 4);
    for (size_t block = 0; block < 256; block++) {
        bytes[128 * block + 100] ^= 1;
        const vivid_edid edid = parsed(256, "edid.checksum");
        assert_true(edid.bad_checksum_count == 1 && edid.first_bad_checksum == block);
        bytes[128 * block + 100] ^= 1;
    }
}

TEST(follows_the_announced_count)
{
    begin(1);
    put_block(1, "02030700 e27803");
    put_block(3, CTA_WITH_OURS);
    assert_int_equal(parsed(4, NULL).vsvdb_count, 1);
    put_block(1, "02030400 e27803");
    assert_int_equal(parsed(4, "edid.extra_data").vsvdb_count, 0);
    memcpy(bytes + 256, bytes, 256);
    assert_int_equal(parsed(4, NULL).block_count, 2);
    memset(bytes + 256, 0xFF, 256);
    assert_int_equal(parsed(4, NULL).block_count, 2);
}

TEST(checks_a_block_map)
{
    begin(2);
    put_block(1, "f0 02");
    put_block(2, CTA_WITH_OURS);
    assert_int_equal(parsed(3, NULL).vsvdb_count, 1);
    put_block(1, "f0 02 02");
    assert_int_equal(parsed(3, "edid.block_map").vsvdb_count, 1);
}

TEST(refuses_what_is_no_whole_edid)
{
    vivid_edid edid;
    with_extension(CTA_WITH_OURS, NULL);
    for (size_t size = 0; size < 256; size++) {
        assert_int_equal(vivid_edid_parse(bytes, size, NULL, &edid), VIVID_ERROR_TRUNCATED);
    }
    bytes[7] = 0xFF;
    assert_int_equal(vivid_edid_parse(bytes, 256, NULL, &edid), VIVID_ERROR_FOREIGN);
}

RUN_TESTS(CASE(reads_the_product_and_the_block_among_others),
          CASE(looks_only_where_data_blocks_are), CASE(counts_malformed_blocks),
          CASE(compares_repeated_blocks), CASE(checks_every_checksum_of_256_blocks),
          CASE(follows_the_announced_count), CASE(checks_a_block_map),
          CASE(refuses_what_is_no_whole_edid))
