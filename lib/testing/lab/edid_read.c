/* The bytes of an EDID from a file, binary or text. */
#include "core/base/finding.h"
#include "core/base/source.h"
#include "core/hdmi/edid.h"
#include "testing/lab/edid_dump.h"

#include <vivid/edid_check.h>

/* The file again from its start, although a pipe has given its first bytes already. */
typedef struct replay {
    const vivid_source *source;
    uint8_t head[EDID_HEADER_SIZE];
    size_t head_size;
    bool is_too_long;
} replay;

static int64_t read_again(void *context, uint64_t offset, void *buffer, size_t size)
{
    replay *r = context;
    size_t count = 0;
    if (offset < r->head_size) {
        count = min_size(size, r->head_size - (size_t)offset);
        memcpy(buffer, r->head + offset, count);
    } else if (r->head_size == sizeof r->head &&
               vivid_source_read(r->source, offset, buffer, size, &count) != VIVID_OK) {
        return -1;
    }
    r->is_too_long = offset + count > VIVID_EDID_MAX_FILE_SIZE;
    return r->is_too_long ? -1 : (int64_t)count;
}

static vivid_status refuse_edid(const vivid_listener *listener, vivid_status status)
{
    const char *code = status == VIVID_ERROR_LIMIT ? "edid.limit"
                       : status == VIVID_ERROR_IO  ? "text.unreadable"
                                                   : "edid.foreign";
    const char *message = status == VIVID_ERROR_LIMIT ? EDID_LIMIT_WORDS
                          : status == VIVID_ERROR_IO
                              ? "the input could not be read"
                              : "there is no EDID in it: the header 00 FF FF FF FF FF FF 00 is "
                                "neither its first bytes nor in a hex dump";
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, code, "", message);
    return status;
}

static vivid_status read_binary(const vivid_source *source, const vivid_listener *listener,
                                uint8_t *bytes, size_t *size)
{
    uint8_t beyond;
    size_t extra = 0;
    vivid_status status = vivid_source_read(source, 0, bytes, VIVID_EDID_MAX_SIZE, size);
    if (status == VIVID_OK && *size == VIVID_EDID_MAX_SIZE) {
        status = vivid_source_read(source, *size, &beyond, 1, &extra);
    }
    status = extra > 0 ? VIVID_ERROR_LIMIT : status;
    return status == VIVID_OK ? VIVID_OK : refuse_edid(listener, status);
}

static vivid_status read_text(const vivid_source *source, const vivid_listener *listener,
                              uint8_t *bytes, size_t *size)
{
    const replay *r = source->context;
    text_decoder decoder;
    vivid_decoder_begin(&decoder, source, NULL);
    const vivid_status status = vivid_edid_read_dump(&decoder, listener, bytes, size);
    if (status != VIVID_OK || (decoder.status == VIVID_OK && *size > 0)) {
        return status;
    }
    if (decoder.status == VIVID_ERROR_FOREIGN) {
        vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "edid.foreign", "",
                           "it has a NUL, so it is no hex dump, and as a binary EDID it would "
                           "start with 00 FF FF FF FF FF FF 00");
        return VIVID_ERROR_FOREIGN;
    }
    return refuse_edid(listener, r->is_too_long                     ? VIVID_ERROR_LIMIT
                                 : decoder.status == VIVID_ERROR_IO ? VIVID_ERROR_IO
                                                                    : VIVID_ERROR_FOREIGN);
}

/* Files of several displays may have been joined end to end. */
static vivid_status check_single(const uint8_t *bytes, size_t size, const vivid_listener *listener)
{
    const size_t first_size = vivid_edid_announced_size(bytes, size);
    for (size_t at = first_size; at < size; at += VIVID_EDID_BLOCK_SIZE) {
        if (has_edid_header(bytes + at, size - at) &&
            memcmp(bytes + at, bytes, min_size(first_size, size - at)) != 0) {
            return vivid_fail_at(listener, VIVID_ERROR_UNSUPPORTED, at, "edid.several",
                                 EDID_SEVERAL_WORDS);
        }
    }
    return VIVID_OK;
}

vivid_status vivid_edid_read(const vivid_source *source, const vivid_listener *listener,
                             uint8_t bytes[VIVID_EDID_MAX_SIZE], size_t *size)
{
    replay r = {.source = source};
    const vivid_source again = {VIVID_LENGTH_UNKNOWN, read_again, &r};
    if (source->length > VIVID_EDID_MAX_FILE_SIZE) {
        return refuse_edid(listener, VIVID_ERROR_LIMIT);
    }
    if (vivid_source_read(source, 0, r.head, sizeof r.head, &r.head_size) != VIVID_OK) {
        return refuse_edid(listener, VIVID_ERROR_IO);
    }
    size_t count = 0;
    vivid_status status = has_edid_header(r.head, r.head_size)
                              ? read_binary(&again, listener, bytes, &count)
                              : read_text(&again, listener, bytes, &count);
    if (status == VIVID_OK) {
        status = check_single(bytes, count, listener);
    }
    if (status == VIVID_OK) {
        *size = count;
    }
    return status;
}
