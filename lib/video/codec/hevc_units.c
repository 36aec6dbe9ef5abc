/* From bytes to HEVC NAL units, of which only the start is kept. */
#include "core/base/finding.h"
#include "video/codec/hevc_state.h"

static void warn_of_stray_bytes(vivid_hevc *reader, uint64_t offset, const char *message)
{
    vivid_warn_at(&reader->listener, offset, "stream.stray_bytes", message);
}

void vivid_hevc_nal_begin(vivid_hevc *reader, uint64_t offset)
{
    hevc_unit *unit = &reader->unit;
    unit->offset = offset;
    unit->size = 0;
    unit->wanted = HEVC_HEADER_SIZE;
    unit->zeros = 0;
    unit->is_scanned = false;
}

static void plan_unit(hevc_unit *unit)
{
    const hevc_nal nal = hevc_nal_of(unit->head);
    if (!hevc_is_base(nal)) {
        return;
    }
    if (hevc_is_slice(nal)) {
        unit->wanted += HEVC_SLICE_HEAD_SIZE;
    } else if (nal.type >= HEVC_VPS && nal.type <= HEVC_PPS) {
        unit->wanted = sizeof unit->head;
    } else if (hevc_is_sei(nal)) {
        unit->is_scanned = true;
        unit->scanner = (sei_scanner){.zeros = 0};
    }
}

bool vivid_hevc_nal_bytes(vivid_hevc *reader, const uint8_t *bytes, size_t size)
{
    hevc_unit *unit = &reader->unit;
    byte_span input = {bytes, size};
    for (; input.size > 0 && unit->size < unit->wanted; span_skip(&input, 1)) {
        if (is_escape(&unit->zeros, input.bytes[0])) {
            continue;
        }
        unit->head[unit->size++] = input.bytes[0];
        if (unit->size == HEVC_HEADER_SIZE) {
            plan_unit(unit);
        }
    }
    while (unit->is_scanned && vivid_sei_next(&unit->scanner, &input)) {
        vivid_hevc_take_message(reader);
    }
    return unit->is_scanned || unit->size < unit->wanted;
}

static void note_format(vivid_stream_facts *facts, const hevc_sps *sps, hevc_timing fallback)
{
    const hevc_timing timing = sps->timing.time_scale != 0 ? sps->timing : fallback;
    facts->width = sps->width;
    facts->height = sps->height;
    facts->bit_depth = sps->bit_depth;
    facts->color_primaries = sps->color_primaries;
    facts->transfer_characteristics = sps->transfer_characteristics;
    facts->matrix_coefficients = sps->matrix_coefficients;
    facts->range = sps->range;
    if (facts->transfer == VIVID_TRANSFER_UNKNOWN) {
        facts->transfer = vivid_transfer_of_code(sps->transfer_characteristics);
    }
    vivid_facts_set_frame_rate(facts, timing.time_scale, timing.units_in_tick);
}

static void take_parameter_set(vivid_hevc *reader, uint32_t type)
{
    hevc_parameter_sets *sets = &reader->sets;
    const byte_span body = hevc_body_of(&reader->unit);
    if (type == HEVC_VPS) {
        vivid_hevc_read_vps(sets, body);
    } else if (type == HEVC_SPS ? !vivid_hevc_read_sps(sets, body)
                                : !vivid_hevc_read_pps(sets, body)) {
        vivid_warn_at(&reader->listener, reader->unit.offset, "stream.bad_parameter_set",
                      type == HEVC_SPS ? "a sequence parameter set is damaged"
                                       : "a picture parameter set is damaged");
    }
    for (size_t i = 0; i < COUNT_OF(sets->sps) && reader->facts.bit_depth == 0; i++) {
        if (sets->sps[i].order_bits != 0) {
            note_format(&reader->facts, &sets->sps[i], sets->timing);
        }
    }
}

uint32_t vivid_hevc_reorder_depth(const vivid_hevc *reader)
{
    uint32_t depth = 0;
    for (size_t i = 0; i < COUNT_OF(reader->sets.sps); i++) {
        const uint32_t reordered = reader->sets.sps[i].max_reordered;
        depth = reordered > depth ? reordered : depth;
    }
    return depth;
}

static void take_unit(vivid_hevc *reader, hevc_nal nal)
{
    if (hevc_is_slice(nal)) {
        vivid_hevc_take_slice(reader);
    } else if (hevc_is_sei(nal)) {
        vivid_hevc_end_messages(reader);
    } else if (nal.type >= HEVC_VPS && nal.type <= HEVC_PPS) {
        take_parameter_set(reader, nal.type);
    } else if (nal.type >= HEVC_DELIMITER && nal.type <= HEVC_END_OF_STREAM) {
        vivid_hevc_end_access_unit(reader);
        reader->follows_end = reader->follows_end || nal.type != HEVC_DELIMITER;
    } else if (nal.type == HEVC_DOLBY_VISION_RPU) {
        reader->facts.other_formats |= VIVID_OTHER_DOLBY_VISION;
    }
}

static void close_unit(hevc_unit *unit)
{
    unit->is_scanned = false;
    unit->size = unit->wanted = 0;
}

void vivid_hevc_nal_end(vivid_hevc *reader)
{
    hevc_unit *unit = &reader->unit;
    if (unit->size >= HEVC_HEADER_SIZE && hevc_nal_of(unit->head).is_valid) {
        if (hevc_nal_of(unit->head).layer == 0) {
            take_unit(reader, hevc_nal_of(unit->head));
        }
    } else if (unit->size > 0) {
        warn_of_stray_bytes(reader, unit->offset, "a NAL unit has a bad header, and is ignored");
    }
    close_unit(unit);
}

void vivid_hevc_discontinuity(vivid_hevc *reader)
{
    hevc_unit *unit = &reader->unit;
    if (hevc_starts_picture(unit->head, unit->size)) {
        vivid_hevc_take_slice(reader);
    }
    close_unit(unit);
    reader->splitter.zeros = 0;
    reader->has_begun = true;
    reader->pending.origin = VIVID_ORIGIN_NONE;
    vivid_hevc_close_picture(reader);
}

void vivid_hevc_set_offset(vivid_hevc *reader, uint64_t offset)
{
    reader->offset = offset;
}

/* A message that ends in zeros and lacks its stop bit leaves them with the next start code. */
static void give_back_zeros(vivid_hevc *reader, uint64_t spare)
{
    const sei_scanner *scanner = &reader->unit.scanner;
    const uint64_t missing = scanner->message.size - scanner->message.received;
    if (reader->unit.is_scanned && missing <= spare && vivid_sei_is_ours(&scanner->message)) {
        for (uint64_t i = 0; i < missing; i++) {
            vivid_hevc_nal_bytes(reader, (const uint8_t[]){0}, 1);
        }
    }
}

/* `offset` is that of the byte after the part. */
static void take_part(vivid_hevc *reader, const annexb_part *part, uint64_t offset)
{
    if (part->zeros > 0) {
        give_back_zeros(reader, part->zeros - 2);
        vivid_hevc_nal_end(reader);
        vivid_hevc_nal_begin(reader, offset);
    } else if (reader->has_begun) {
        vivid_hevc_nal_bytes(reader, part->data.bytes, part->data.size);
    } else {
        warn_of_stray_bytes(reader, 0, "the bytes before the first start code are not video");
    }
    reader->has_begun = true;
}

vivid_status vivid_hevc_feed(vivid_hevc *reader, const uint8_t *bytes, size_t size, size_t *used)
{
    if (reader->is_finished) {
        return VIVID_ERROR_ARGUMENT;
    }
    byte_span input = {bytes, size};
    annexb_part part;
    while (!reader->has_news && vivid_annexb_next(&reader->splitter, &input, &part)) {
        take_part(reader, &part, reader->offset + (size - input.size));
    }
    *used = size - input.size;
    reader->offset += *used;
    return VIVID_OK;
}

void vivid_hevc_finish(vivid_hevc *reader)
{
    give_back_zeros(reader, reader->splitter.zeros);
    vivid_hevc_nal_end(reader);
    vivid_hevc_end_access_unit(reader);
    vivid_hevc_stop_waiting(reader);
    reader->is_finished = reader->has_news = true;
}
