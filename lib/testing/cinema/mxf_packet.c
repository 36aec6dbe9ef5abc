#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "core/base/source.h"
#include "testing/cinema/mxf.h"

#include <string.h>

enum {
    LONGEST_LENGTH = 9 /* in BER: a count, then up to 8 bytes */
};

static bool key_starts(const uint8_t *key, const char *start, size_t size)
{
    return vivid_label_starts(key, (const uint8_t *)start, size);
}

#define KEY_STARTS(key, rest) key_starts(key, MXF_SIGNATURE rest, sizeof(MXF_SIGNATURE rest) - 1)

static mxf_kind kind_of_set(uint8_t number)
{
    switch (number) {
    case 0x3B:
        return MXF_TRACK;
    case 0x28: /* CDCI */
    case 0x29: /* RGBA */
        return MXF_PICTURE_DESCRIPTOR;
    case 0x63:
        return MXF_STEREO_DESCRIPTOR;
    case 0x64:
        return MXF_TEXT_DESCRIPTOR;
    default:
        return MXF_OTHER;
    }
}

static mxf_kind kind_of_essence(uint8_t item, uint8_t element)
{
    if (item == 0x15) {
        return element == 0x08 ? MXF_FRAME : MXF_OTHER_PICTURE;
    }
    return item == 0x17 && element == 0x0B ? MXF_TEXT : MXF_OTHER_ESSENCE;
}

static mxf_kind kind_of(const uint8_t key[LABEL_SIZE])
{
    if (KEY_STARTS(key, "\x02\x53\x01\x01\x0D\x01\x01\x01\x01\x01")) {
        return kind_of_set(key[14]);
    }
    if (KEY_STARTS(key, "\x01\x02\x01\x01\x0D\x01\x03\x01")) {
        return kind_of_essence(key[12], key[14]);
    }
    if (KEY_STARTS(key, "\x02\x04\x01\x01\x0D\x01\x03\x01\x02\x7E\x01")) {
        return MXF_ENCRYPTED;
    }
    /* Header, body and footer; the primer and the index pack differ from them in this byte only. */
    const bool is_pack = KEY_STARTS(key, "\x02\x05\x01\x01\x0D\x01\x02\x01\x01");
    return is_pack && key[13] >= 2 && key[13] <= 4 ? MXF_PARTITION : MXF_OTHER;
}

/* Places the value whose length is at `offset`, and which must not go beyond `limit`. */
static vivid_status read_length(const vivid_source *source, uint64_t offset, uint64_t limit,
                                mxf_packet *packet)
{
    uint8_t bytes[LONGEST_LENGTH] = {0};
    size_t count = 0;
    if (vivid_source_read(source, offset, bytes, sizeof bytes, &count) != VIVID_OK) {
        return VIVID_ERROR_IO;
    }
    const size_t width = bytes[0] < 0x80 ? 0 : bytes[0] - 0x80U;
    if (bytes[0] == 0x80 || width >= LONGEST_LENGTH) {
        return VIVID_ERROR_MALFORMED;
    }
    const uint64_t length = width == 0 ? bytes[0] : load_be(bytes + 1, width);
    packet->value = offset + 1 + width;
    if (count <= width || packet->value > limit || length > limit - packet->value) {
        return VIVID_ERROR_TRUNCATED;
    }
    packet->end = packet->value + length;
    return VIVID_OK;
}

vivid_status vivid_mxf_packet(const vivid_source *source, uint64_t offset, mxf_packet *packet)
{
    uint8_t key[LABEL_SIZE];
    if (offset == (uint64_t)source->length) {
        return VIVID_END;
    }
    const vivid_status status = vivid_source_read_all(source, offset, key, sizeof key);
    if (status != VIVID_OK) {
        return status;
    }
    if (memcmp(key, MXF_SIGNATURE, MXF_SIGNATURE_SIZE) != 0) {
        return VIVID_ERROR_MALFORMED;
    }
    packet->kind = kind_of(key);
    return read_length(source, offset + sizeof key, (uint64_t)source->length, packet);
}

vivid_status vivid_mxf_encrypted(const vivid_source *source, const mxf_packet *packet,
                                 mxf_kind *kind, uint64_t *size)
{
    enum {
        CONTEXT,
        PLAINTEXT_OFFSET,
        SOURCE_KEY,
        SOURCE_LENGTH,
        FIELDS
    };
    uint8_t values[FIELDS][LABEL_SIZE];
    size_t sizes[FIELDS];
    mxf_packet field = {.end = packet->value};
    for (size_t i = CONTEXT; i < FIELDS; i++) {
        vivid_status status = read_length(source, field.end, packet->end, &field);
        if (status == VIVID_OK && field.end - field.value <= LABEL_SIZE) {
            sizes[i] = (size_t)(field.end - field.value);
            status = vivid_source_read_all(source, field.value, values[i], sizes[i]);
        } else if (status != VIVID_ERROR_IO) {
            status = VIVID_ERROR_MALFORMED;
        }
        if (status != VIVID_OK) {
            return status;
        }
    }
    if (sizes[SOURCE_KEY] != LABEL_SIZE || sizes[SOURCE_LENGTH] != sizeof *size) {
        return VIVID_ERROR_MALFORMED;
    }
    *kind = kind_of(values[SOURCE_KEY]);
    *size = load_be(values[SOURCE_LENGTH], sizeof *size);
    return VIVID_OK;
}

vivid_status vivid_mxf_fail(const vivid_listener *listener, vivid_status status, uint64_t offset)
{
    if (status == VIVID_ERROR_TRUNCATED) {
        return vivid_fail_at(listener, status, offset, "mxf.truncated",
                             "the track file is cut short");
    }
    if (status == VIVID_ERROR_MALFORMED) {
        return vivid_fail_at(listener, status, offset, "mxf.malformed",
                             "a packet of the track file is damaged");
    }
    return vivid_fail_at(listener, status, offset, "mxf.unreadable", "the file cannot be read");
}
