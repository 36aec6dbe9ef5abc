/* A NAL unit owns the last three zeros before it, or two if there are no more; any others trail the
 * unit before. A new unit gets as many as its slice, so taking it out undoes putting it in. */
#include "video/stream/hevc_rewrite.h"

#include "core/base/finding.h"
#include "core/carriage/sei.h"
#include "video/bytestream/sei_filter.h"
#include "video/codec/hevc_nal.h"

#include <string.h>

enum {
    COPYING,  /* also before the first start code */
    DECIDING, /* its first bytes are held until they say what it is */
    HOLDING   /* an SEI NAL unit is held whole */
};

enum {
    LONG_START_ZEROS = 3,
    DECIDING_SIZE = HEVC_HEADER_SIZE + 1
};

static void put(hevc_rewriter *writer, const uint8_t *bytes, size_t size)
{
    if (writer->status == VIVID_OK && size > 0) {
        writer->status = writer->sink->write(writer->sink->context, bytes, size);
    }
}

static void put_zeros(hevc_rewriter *writer, uint64_t count)
{
    static const uint8_t zeros[256] = {0};
    while (count > 0) {
        const size_t size = count < sizeof zeros ? (size_t)count : sizeof zeros;
        put(writer, zeros, size);
        count -= size;
    }
}

/* The first unit of an access unit needs the long start code (H.265 B.2.2). */
static void put_start_code(hevc_rewriter *writer, uint32_t type)
{
    static const uint8_t code[] = {0, 0, 0, 1};
    const bool is_long = writer->start_zeros == LONG_START_ZEROS || writer->owes_zero_byte;
    put(writer, is_long ? code : code + 1, is_long ? sizeof code : sizeof code - 1);
    writer->owes_zero_byte = false;
    writer->is_within_prefix =
        (type >= HEVC_VPS && type <= HEVC_DELIMITER) || type == HEVC_PREFIX_SEI;
}

static hevc_nal held_nal(const hevc_rewriter *writer)
{
    return writer->held_size >= HEVC_HEADER_SIZE ? hevc_nal_of(writer->held) : (hevc_nal){0};
}

static void put_held(hevc_rewriter *writer, size_t size)
{
    put_start_code(writer, held_nal(writer).type);
    put(writer, writer->held, size);
}

/* It has the slice's temporal id, so that it goes when that sub-layer is dropped. */
static void put_planned_message(hevc_rewriter *writer)
{
    byte_span message = {NULL, 0};
    if (writer->status == VIVID_OK) {
        writer->status = vivid_plan_next(writer->plan, writer->unit_offset, &message);
    }
    if (message.size == 0) {
        return;
    }
    uint8_t unit[HEVC_HEADER_SIZE + SEI_WRITTEN_SIZE(VIVID_FRAME_MESSAGE_CAPACITY)];
    unit[0] = HEVC_PREFIX_SEI << 1;
    unit[1] = writer->held[1];
    const size_t size = vivid_sei_write(message.bytes, message.size, unit + HEVC_HEADER_SIZE);
    put_start_code(writer, HEVC_PREFIX_SEI);
    put(writer, unit, HEVC_HEADER_SIZE + size);
    writer->summary.written_count++;
}

static void decide(hevc_rewriter *writer)
{
    const hevc_nal nal = held_nal(writer);
    if (nal.is_valid && hevc_is_sei(nal) && (nal.layer == 0 || !writer->plan)) {
        writer->stage = HOLDING;
        return;
    }
    if (hevc_starts_picture(writer->held, writer->held_size)) {
        writer->summary.picture_count++;
        if (writer->plan) {
            put_planned_message(writer);
        }
    }
    put_held(writer, writer->held_size);
    writer->stage = COPYING;
}

static void filter_held(hevc_rewriter *writer)
{
    const byte_span body = {writer->held + HEVC_HEADER_SIZE, writer->held_size - HEVC_HEADER_SIZE};
    const sei_census census = vivid_sei_census(body);
    writer->summary.removed_count += census.ours;
    if (census.ours == 0) {
        put_held(writer, writer->held_size);
    } else if (census.has_others) {
        put_held(writer, HEVC_HEADER_SIZE);
        if (writer->status == VIVID_OK) {
            writer->status = vivid_sei_write_others(body, writer->sink);
        }
    } else if (held_nal(writer).type == HEVC_PREFIX_SEI && !writer->is_within_prefix &&
               writer->start_zeros == LONG_START_ZEROS) {
        writer->owes_zero_byte = true;
    }
}

static void end_unit(hevc_rewriter *writer)
{
    if (writer->stage == DECIDING) {
        decide(writer);
    }
    if (writer->stage == HOLDING) {
        filter_held(writer);
    }
}

static void begin_unit(hevc_rewriter *writer, uint64_t zeros, uint64_t offset)
{
    writer->start_zeros = zeros < LONG_START_ZEROS ? zeros : LONG_START_ZEROS;
    put_zeros(writer, zeros - writer->start_zeros);
    writer->stage = DECIDING;
    writer->unit_offset = offset;
    writer->held_size = 0;
}

/* Holds what fits within `capacity`. */
static void hold(hevc_rewriter *writer, byte_span *data, size_t capacity)
{
    const size_t size = min_size(data->size, capacity - writer->held_size);
    memcpy(writer->held + writer->held_size, data->bytes, size);
    writer->held_size += size;
    span_skip(data, size);
}

static void take_data(hevc_rewriter *writer, byte_span data)
{
    if (writer->stage == DECIDING) {
        hold(writer, &data, DECIDING_SIZE);
        if (writer->held_size == DECIDING_SIZE) {
            decide(writer);
        }
    }
    if (writer->stage != HOLDING) {
        put(writer, data.bytes, data.size);
        return;
    }
    hold(writer, &data, REWRITE_HELD_CAPACITY);
    if (data.size > 0) {
        writer->status =
            vivid_fail_at(writer->listener, VIVID_ERROR_LIMIT, writer->unit_offset, "inject.limit",
                          "an SEI NAL unit is longer than the limit of 4 MiB");
    }
}

vivid_status vivid_rewrite_bytes(hevc_rewriter *writer, byte_span input)
{
    annexb_part part;
    writer->offset += input.size;
    while (writer->status == VIVID_OK && vivid_annexb_next(&writer->splitter, &input, &part)) {
        if (part.zeros > 0) {
            end_unit(writer);
            begin_unit(writer, part.zeros, writer->offset - input.size);
        } else {
            take_data(writer, part.data);
        }
    }
    return writer->status;
}

vivid_status vivid_rewrite_finish(hevc_rewriter *writer)
{
    end_unit(writer);
    put_zeros(writer, writer->splitter.zeros);
    return writer->status;
}
