/* A whole EDID: its blocks, their checksums, and the search for the HDR Vivid data block. */
#include "core/hdmi/edid.h"

#include "core/base/finding.h"
#include "core/hdmi/data_block.h"
#include "core/hdmi/oui.h"

enum {
    BLOCK_SIZE = VIVID_EDID_BLOCK_SIZE,
    BLOCK_CHECKSUM_AT = 127,
    /* the base block */
    MANUFACTURER_AT = 8,
    PRODUCT_CODE_AT = 10,
    DESCRIPTORS_AT = 54,
    DESCRIPTOR_SIZE = 18,
    NAME_DESCRIPTOR = 0xFC,
    EXTENSION_COUNT_AT = 126,
    /* an extension's first byte */
    EXTENSION_CTA = 0x02,
    EXTENSION_DISPLAYID = 0x70,
    EXTENSION_BLOCK_MAP = 0xF0,
    /* CTA-861 */
    CTA_FIRST_REVISION_WITH_BLOCKS = 3,
    CTA_END_AT = 2,
    CTA_BLOCKS_AT = 4,
    CTA_EXTENDED_EEODB = 0x78,
    EEODB_SIZE = 3,
    /* DisplayID */
    DISPLAYID_LENGTH_AT = 2,
    DISPLAYID_BLOCKS_AT = 5,
    DISPLAYID_BLOCK_HEADER_SIZE = 3,
    DISPLAYID_CTA_BLOCKS = 0x81
};

typedef struct edid_search {
    const uint8_t *bytes;
    const vivid_listener *listener;
    vivid_edid edid;
} edid_search;

static void warn_in_edid(const edid_search *search, const uint8_t *at, const char *code,
                         const char *message)
{
    vivid_warn_at(search->listener, (uint64_t)(at - search->bytes), code, message);
}

/* Returns false, for "this is not sound". */
static bool malformed(const edid_search *search, const uint8_t *at, const char *message)
{
    warn_in_edid(search, at, "edid.malformed", message);
    return false;
}

static bool has_data_blocks(const uint8_t *extension)
{
    return extension[0] == EXTENSION_CTA && extension[1] >= CTA_FIRST_REVISION_WITH_BLOCKS &&
           extension[CTA_END_AT] != 0;
}

size_t vivid_edid_announced_size(const uint8_t *bytes, size_t size)
{
    size_t extensions = size >= BLOCK_SIZE ? bytes[EXTENSION_COUNT_AT] : 0;
    if (extensions > 0 && size >= BLOCK_SIZE + CTA_BLOCKS_AT + EEODB_SIZE) {
        /* HDMI 2.1 overrides the count in the first data block of the first extension. */
        const uint8_t *extension = bytes + BLOCK_SIZE, *block = extension + CTA_BLOCKS_AT;
        if (has_data_blocks(extension) && extension[CTA_END_AT] >= CTA_BLOCKS_AT + EEODB_SIZE &&
            is_extended_block(block, CTA_EXTENDED_EEODB, EEODB_SIZE) && block[2] > 0) {
            extensions = block[2];
        }
    }
    return (1 + extensions) * BLOCK_SIZE;
}

static void keep_vsvdb(edid_search *search, const uint8_t *block, const vivid_vsvdb *vsvdb)
{
    vivid_edid *edid = &search->edid;
    if (data_block_size(block) != VIVID_VSVDB_SIZE) {
        warn_in_edid(search, block, "edid.length",
                     "the HDR Vivid block's length is not 14; its fields are read all the same");
    }
    if (edid->vsvdb_count++ == 0) {
        edid->vsvdb = *vsvdb;
        edid->vsvdb_offset = (uint32_t)(block - search->bytes);
        return;
    }
    edid->vsvdbs_disagree |= memcmp(vsvdb, &edid->vsvdb, sizeof *vsvdb) != 0;
    warn_in_edid(search, block, "edid.duplicate", "this is not the first HDR Vivid block");
}

/* This and the next three return whether what they read is sound. */
static bool read_data_block(edid_search *search, const uint8_t *block)
{
    vivid_vsvdb vsvdb;
    const vivid_status status = vivid_vsvdb_parse(block, data_block_size(block), &vsvdb);
    if (status == VIVID_OK) {
        keep_vsvdb(search, block, &vsvdb);
    } else if (status == VIVID_ERROR_MALFORMED) {
        return malformed(search, block, "the HDR Vivid block is too short for its fields");
    } else if (is_extended_block(block, CTA_EXTENDED_VENDOR_VIDEO, VSVDB_OUI_AT + HDMI_OUI_SIZE) &&
               load_be(block + VSVDB_OUI_AT, HDMI_OUI_SIZE) == HDMI_OUI) {
        warn_in_edid(search, block, "edid.reversed_oui",
                     "this block has the OUI as 04 75 03; HDR Vivid's is sent as 03 75 04");
    }
    return true;
}

static bool read_data_blocks(edid_search *search, const uint8_t *at, const uint8_t *end)
{
    bool is_sound = true;
    for (; at < end; at += data_block_size(at)) {
        if (data_block_size(at) > (size_t)(end - at)) {
            return malformed(search, at, "this data block runs past the end of the data blocks");
        }
        is_sound = read_data_block(search, at) && is_sound;
    }
    return is_sound;
}

static bool read_cta(edid_search *search, const uint8_t *extension)
{
    const size_t end = extension[CTA_END_AT];
    if (end < CTA_BLOCKS_AT || end > BLOCK_CHECKSUM_AT) {
        return malformed(search, extension + CTA_END_AT,
                         "the end of the data blocks is outside the extension");
    }
    return read_data_blocks(search, extension + CTA_BLOCKS_AT, extension + end);
}

/* Zeros end the blocks of a DisplayID section. Makers keep serial numbers in what follows. */
static void check_padding(const edid_search *search, const uint8_t *at, const uint8_t *end)
{
    while (at < end && *at == 0) {
        at++;
    }
    if (at < end) {
        warn_in_edid(search, at, "edid.padding",
                     "the DisplayID section has data in its padding; it is ignored");
    }
}

static bool read_displayid(edid_search *search, const uint8_t *extension)
{
    const size_t end = DISPLAYID_BLOCKS_AT + (size_t)extension[DISPLAYID_LENGTH_AT];
    if (end >= BLOCK_CHECKSUM_AT) {
        return malformed(search, extension + DISPLAYID_LENGTH_AT,
                         "the DisplayID section is longer than the extension");
    }
    bool is_sound = true;
    for (size_t at = DISPLAYID_BLOCKS_AT; at + DISPLAYID_BLOCK_HEADER_SIZE <= end;) {
        const uint8_t *block = extension + at;
        if (load_be(block, DISPLAYID_BLOCK_HEADER_SIZE) == 0) {
            check_padding(search, block, extension + end);
            break;
        }
        at += DISPLAYID_BLOCK_HEADER_SIZE + (size_t)block[2];
        if (at > end) {
            return malformed(search, block, "this DisplayID block runs past its section");
        }
        if (block[0] == DISPLAYID_CTA_BLOCKS &&
            !read_data_blocks(search, block + DISPLAYID_BLOCK_HEADER_SIZE, extension + at)) {
            is_sound = false;
        }
    }
    return is_sound;
}

/* A map lists the first byte of each block after it, and then zeros. */
static void check_block_map(const edid_search *search, const uint8_t *map, size_t blocks_after)
{
    for (size_t i = 1; i < BLOCK_CHECKSUM_AT; i++) {
        if (map[i] != (i <= blocks_after ? map[i * BLOCK_SIZE] : 0)) {
            warn_in_edid(search, map + i, "edid.block_map",
                         "the block map does not match the blocks");
            return;
        }
    }
}

static void read_block(edid_search *search, uint32_t index)
{
    vivid_edid *edid = &search->edid;
    const uint8_t *block = search->bytes + (size_t)index * BLOCK_SIZE;
    if (byte_sum(block, BLOCK_SIZE) != 0) {
        warn_in_edid(search, block + BLOCK_CHECKSUM_AT, "edid.checksum",
                     "the block's checksum is wrong");
        edid->first_bad_checksum = edid->bad_checksum_count++ ? edid->first_bad_checksum : index;
    }
    if (block[0] == EXTENSION_BLOCK_MAP) {
        check_block_map(search, block, edid->block_count - 1 - index);
    } else if ((has_data_blocks(block) && !read_cta(search, block)) ||
               (block[0] == EXTENSION_DISPLAYID && !read_displayid(search, block))) {
        edid->first_malformed = edid->malformed_count++ ? edid->first_malformed : index;
    }
}

/* It ends at a line feed, and is filled with spaces. */
static void read_name(const uint8_t *text, char *name, size_t capacity)
{
    size_t length = 0;
    memset(name, 0, capacity);
    for (; length + 1 < capacity && text[length] >= ' '; length++) {
        name[length] = (char)(text[length] <= '~' ? text[length] : '?');
    }
    while (length > 0 && name[length - 1] == ' ') {
        name[--length] = '\0';
    }
}

static void read_product(const uint8_t *base, vivid_edid *edid)
{
    const uint64_t letters = load_be(base + MANUFACTURER_AT, 2);
    for (uint32_t i = 0; i < 3; i++) {
        const uint64_t letter = letters >> (10 - 5 * i) & 0x1F;
        edid->manufacturer[i] = (char)(letter >= 1 && letter <= 26 ? 'A' + letter - 1 : '?');
    }
    edid->product_code = (uint16_t)load_le(base + PRODUCT_CODE_AT, 2);
    for (size_t at = DESCRIPTORS_AT; at < EXTENSION_COUNT_AT; at += DESCRIPTOR_SIZE) {
        if (load_be(base + at, 4) == NAME_DESCRIPTOR && !edid->product_name[0]) {
            read_name(base + at + 5, edid->product_name, sizeof edid->product_name);
        }
    }
}

/* A memory that is read beyond the EDID gives zeros or FF, or the EDID again. */
static void check_rest(const edid_search *search, size_t announced, size_t size)
{
    const uint8_t *bytes = search->bytes;
    bool is_blank = true, is_repeat = true;
    for (size_t i = announced; i < size; i++) {
        is_blank = is_blank && (bytes[i] == 0 || bytes[i] == 0xFF);
        is_repeat = is_repeat && bytes[i] == bytes[i - announced];
    }
    if (!is_blank && !is_repeat) {
        warn_in_edid(search, bytes + announced, "edid.extra_data",
                     "what follows the announced blocks is ignored, as a source would ignore it");
    }
}

vivid_status vivid_edid_parse(const uint8_t *bytes, size_t size, const vivid_listener *listener,
                              vivid_edid *edid)
{
    if (size > 0 && memcmp(bytes, EDID_HEADER, min_size(size, EDID_HEADER_SIZE)) != 0) {
        return vivid_fail_at(listener, VIVID_ERROR_FOREIGN, 0, "edid.foreign",
                             "an EDID starts with 00 FF FF FF FF FF FF 00");
    }
    const size_t announced = vivid_edid_announced_size(bytes, size);
    if (size < announced) {
        return vivid_fail_at(listener, VIVID_ERROR_TRUNCATED, size, "edid.truncated",
                             size < BLOCK_SIZE ? "the EDID ends inside its base block of 128 bytes"
                                               : "the EDID ends before the last extension block "
                                                 "that it announces; read all of it again");
    }
    edid_search search = {bytes, listener, {.block_count = (uint32_t)(announced / BLOCK_SIZE)}};
    read_product(bytes, &search.edid);
    for (uint32_t index = 0; index < search.edid.block_count; index++) {
        read_block(&search, index);
    }
    check_rest(&search, announced, size);
    *edid = search.edid;
    return VIVID_OK;
}
