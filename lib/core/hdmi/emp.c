/* The extended metadata packets of receiver mode (one source). Their payload is D0 to D55, and its
 * layout is written once, as a walk that either reads or writes. */
#include "core/base/finding.h"
#include "core/base/memory.h"
#include "core/hdmi/oui.h"
#include "core/metadata/syntax.h"

#include <vivid/hdmi.h>

enum {
    PAYLOAD_SIZE = 56,
    PACKET_HEADER_SIZE = 3,
    ORGANIZATION_AT = 5, /* in the first packet, as are the next two */
    SET_LENGTH_AT = 8,
    PAYLOAD_AT = 10,
    GAIN_PLACES = 8
};

static const struct packet {
    uint8_t start[PAYLOAD_AT];
    size_t start_size, first, count; /* which of D0 to D55 follow the start */
} packets[] = {
    {{0x7F, 0x80, 0, 0x96, 0, 0, 0, 2, 0, PAYLOAD_SIZE}, PAYLOAD_AT, 0, 21},
    {{0x7F, 0x00, 1}, PACKET_HEADER_SIZE, 21, 28},
    {{0x7F, 0x40, 2}, PACKET_HEADER_SIZE, 49, 7},
};

typedef struct payload {
    uint8_t d[PAYLOAD_SIZE];
    bool is_writing;
} payload;

/* Bits `high` to `low` of the big-endian field at D`at`, of two bytes if `high` is above 7. */
static void walk_bits(payload *p, size_t at, uint32_t high, uint32_t low, uint16_t *value)
{
    const size_t width = high > 7 ? 2 : 1;
    const uint64_t field = load_be(p->d + at, width);
    if (p->is_writing) {
        store_be(p->d + at, width, field | (uint64_t)*value << low);
    } else {
        *value = (uint16_t)((field & (((uint64_t)2 << high) - 1)) >> low);
    }
}

/* A field of its own is read whole, so that stray high bits show as a value out of range. */
static void walk_byte(payload *p, size_t at, uint16_t *value)
{
    walk_bits(p, at, 7, 0, value);
}

static void walk_word(payload *p, size_t at, uint16_t *value)
{
    walk_bits(p, at, 15, 0, value);
}

static void walk_packed_base_curve(payload *p, vivid_parameter_set *set)
{
    walk_bits(p, 14, 13, 0, &set->base_param_m_p);
    walk_byte(p, 16, &set->base_param_m_m);
    walk_word(p, 17, &set->base_param_m_a);
    walk_word(p, 19, &set->base_param_m_b);
    walk_byte(p, 21, &set->base_param_m_n);
    walk_bits(p, 22, 5, 4, &set->base_param_K1);
    walk_bits(p, 22, 3, 2, &set->base_param_K2);
    walk_bits(p, 22, 1, 0, &set->base_param_K3);
    walk_byte(p, 23, &set->base_param_Delta_enable_mode);
    walk_byte(p, 24, &set->base_param_enable_Delta);
}

static void walk_packed_spline(payload *p, size_t at, uint32_t mode_high, vivid_spline *spline)
{
    walk_bits(p, at, mode_high, 0, &spline->TH_enable_mode);
    if (spline_has_mb(spline)) {
        walk_byte(p, at + 1, &spline->TH_enable_MB);
    }
    walk_word(p, at + 2, &spline->TH_enable);
    walk_word(p, at + 4, &spline->TH_enable_Delta1);
    walk_word(p, at + 6, &spline->TH_enable_Delta2);
    walk_byte(p, at + 8, &spline->enable_Strength);
}

static void walk_packed_set(payload *p, vivid_parameter_set *set)
{
    uint16_t has_splines = set->spline_count > 0;
    uint16_t less_one = (uint16_t)(set->spline_count - has_splines);
    walk_word(p, 12, &set->targeted_system_display_maximum_luminance_pq);
    walk_bits(p, 14, 14, 14, &set->base_enable_flag);
    if (set->base_enable_flag) {
        walk_packed_base_curve(p, set);
    }
    walk_bits(p, 25, 2, 2, &has_splines);
    if (has_splines) {
        walk_bits(p, 25, 4, 3, &less_one);
        set->spline_count = (uint16_t)(less_one + 1);
        walk_packed_spline(p, 25, 1, &set->splines[0]);
    }
    if (set->spline_count > 1) {
        walk_packed_spline(p, 34, 7, &set->splines[1]);
    }
}

static void walk_payload(payload *p, vivid_emp *emp)
{
    vivid_metadata *metadata = &emp->metadata;
    uint16_t is_hlg = emp->transfer == VIVID_TRANSFER_HLG;
    walk_byte(p, 3, &metadata->system_start_code);
    walk_bits(p, 4, 15, 12, &emp->version_code);
    walk_bits(p, 4, 11, 0, &metadata->minimum_maxrgb_pq);
    walk_word(p, 6, &metadata->average_maxrgb_pq);
    walk_word(p, 8, &metadata->variance_maxrgb_pq);
    walk_word(p, 10, &metadata->maximum_maxrgb_pq);
    walk_bits(p, 14, 15, 15, &is_hlg);
    emp->transfer = is_hlg ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ;
    if (metadata->parameter_set_count > 0) {
        walk_packed_set(p, &metadata->parameter_sets[0]);
    }
    if (metadata->color_saturation_mapping_flag) {
        walk_byte(p, 43, &metadata->color_saturation_num);
        for (size_t i = 0; i < min_size(metadata->color_saturation_num, VIVID_MAX_SATURATION_GAINS);
             i++) {
            walk_byte(p, 44 + i, &metadata->color_saturation_gain[i]);
        }
    }
    walk_byte(p, 52, &emp->graphic_source_display_value);
    walk_word(p, 54, &emp->max_display_mastering_luminance);
}

static vivid_status refuse_packets(const vivid_listener *listener, vivid_status status,
                                   const char *code, const char *field, const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, code, field, message);
    return status;
}

/* The flags of the first packet's fourth byte change from frame to frame, and are not compared. */
static vivid_status check_packets(const uint8_t *bytes, size_t size, const vivid_listener *listener)
{
    const uint8_t *ours = packets[0].start;
    const bool is_named = size >= PAYLOAD_AT + HDMI_OUI_SIZE && bytes[2] == 0;
    if ((size > 0 && bytes[0] != ours[0]) ||
        (is_named && (!is_our_oui(bytes + PAYLOAD_AT) ||
                      memcmp(bytes + ORGANIZATION_AT, ours + ORGANIZATION_AT, 3) != 0))) {
        return vivid_fail_at(listener, VIVID_ERROR_FOREIGN, 0, "emp.foreign",
                             "this is not an extended metadata packet of HDR Vivid");
    }
    if (size < VIVID_EMP_SIZE) {
        return vivid_fail_at(listener, VIVID_ERROR_TRUNCATED, size, "emp.truncated",
                             "there must be three packets of 31 bytes");
    }
    for (size_t i = 0; i < COUNT_OF(packets); i++) {
        const size_t at = i * VIVID_HDMI_PACKET_SIZE;
        if (memcmp(bytes + at, packets[i].start, PACKET_HEADER_SIZE) != 0) {
            return vivid_fail_at(listener, VIVID_ERROR_MALFORMED, at, "emp.sequence",
                                 "the packets must be a first, a second and a last, in that order");
        }
    }
    if (load_be(bytes + SET_LENGTH_AT, 2) != PAYLOAD_SIZE) {
        return vivid_fail_at(listener, VIVID_ERROR_MALFORMED, SET_LENGTH_AT, "emp.sequence",
                             "the length of the data set must be 56");
    }
    return VIVID_OK;
}

static vivid_status check_parsed(const vivid_metadata *metadata, const vivid_listener *listener)
{
    if (!is_known_start_code(metadata->system_start_code)) {
        return refuse_packets(listener, VIVID_ERROR_VERSION, "emp.version", "system_start_code",
                              "only 1 to 7 have a layout that we know");
    }
    if (metadata->color_saturation_num == GAIN_PLACES) {
        return refuse_packets(listener, VIVID_ERROR_UNSUPPORTED, "emp.unsupported",
                              "color_saturation_num", "a message holds at most 7 gains");
    }
    return vivid_syntax_in_range(metadata, listener) ? VIVID_OK : VIVID_ERROR_MALFORMED;
}

vivid_status vivid_emp_parse(const uint8_t *bytes, size_t size, const vivid_listener *listener,
                             vivid_emp *emp)
{
    vivid_status status = check_packets(bytes, size, listener);
    if (status != VIVID_OK) {
        return status;
    }
    payload p = {.is_writing = false};
    for (size_t i = 0; i < COUNT_OF(packets); i++, bytes += VIVID_HDMI_PACKET_SIZE) {
        memcpy(p.d + packets[i].first, bytes + packets[i].start_size, packets[i].count);
    }
    /* No flag says whether a set or gains are there: read both, and see. */
    vivid_emp read = {.metadata = {.parameter_set_count = 1, .color_saturation_mapping_flag = 1}};
    const vivid_parameter_set *set = &read.metadata.parameter_sets[0];
    walk_payload(&p, &read);
    read.metadata.parameter_set_count = set->targeted_system_display_maximum_luminance_pq != 0 ||
                                        set->base_enable_flag || set->spline_count > 0;
    read.metadata.color_saturation_mapping_flag = read.metadata.color_saturation_num > 0;
    status = check_parsed(&read.metadata, listener);
    if (status == VIVID_OK) {
        *emp = read;
    }
    return status;
}

static vivid_status check_given(const vivid_emp *emp, const vivid_listener *listener)
{
    const vivid_metadata *metadata = &emp->metadata;
    const vivid_parameter_set *set = &metadata->parameter_sets[0];
    const bool has_transfer =
        emp->transfer == VIVID_TRANSFER_PQ || emp->transfer == VIVID_TRANSFER_HLG;
    const char *field = !has_transfer                             ? "transfer"
                        : emp->version_code > 15                  ? "version_code"
                        : emp->graphic_source_display_value > 255 ? "graphic_source_display_value"
                                                                  : NULL;
    if (field) {
        return refuse_packets(listener, VIVID_ERROR_ARGUMENT, "emp.out_of_range", field,
                              "the value is outside the field's range");
    }
    if (!vivid_syntax_in_range(metadata, listener)) {
        return VIVID_ERROR_ARGUMENT;
    }
    if (metadata->parameter_set_count > 1) {
        return refuse_packets(
            listener, VIVID_ERROR_UNSUPPORTED, "emp.unsupported", "parameter_set_count",
            "the packets carry one parameter set; choose the one for the display");
    }
    if (metadata->parameter_set_count > 0 && set->base_enable_flag && set->base_param_K3 > 3) {
        return refuse_packets(listener, VIVID_ERROR_UNSUPPORTED, "emp.unsupported", "base_param_K3",
                              "the packets have two bits for it");
    }
    return VIVID_OK;
}

vivid_status vivid_emp_serialize(const vivid_emp *emp, const vivid_listener *listener,
                                 uint8_t bytes[VIVID_EMP_SIZE])
{
    const vivid_status status = check_given(emp, listener);
    if (status != VIVID_OK) {
        return status;
    }
    payload p = {.is_writing = true};
    vivid_emp copy = *emp;
    store_oui(p.d);
    walk_payload(&p, &copy);
    memset(bytes, 0, VIVID_EMP_SIZE);
    for (size_t i = 0; i < COUNT_OF(packets); i++, bytes += VIVID_HDMI_PACKET_SIZE) {
        memcpy(bytes, packets[i].start, packets[i].start_size);
        memcpy(bytes + packets[i].start_size, p.d + packets[i].first, packets[i].count);
    }
    return VIVID_OK;
}
