#include "video/codec/hevc_syntax.h"

#include "core/base/bits.h"

#include <vivid/stream.h>

enum {
    PROFILE_BITS = 88,
    LEVEL_BITS = 8,
    MAX_SUB_LAYERS = 7,
    MAX_SIDE = 1 << 16,
    EXTENDED_ASPECT_RATIO = 255
};

static bit_reader bits_of(byte_span body)
{
    return (bit_reader){.bytes = body.bytes, .size = body.size};
}

static bool flag(bit_reader *bits)
{
    return vivid_bits_read(bits, 1) != 0;
}

static void skip(bit_reader *bits, uint32_t count)
{
    bits->position += count;
    bits->overrun = bits->overrun || bits->position > 8 * bits->size;
}

/* An Exp-Golomb code (9.2). One above `most` is damage, remembered as an overrun, and gives 0. */
static uint32_t number_up_to(bit_reader *bits, uint32_t most)
{
    uint32_t zeros = 0;
    while (zeros < 32 && !bits->overrun && !flag(bits)) {
        zeros++;
    }
    const uint64_t value = ((uint64_t)1 << zeros) - 1 + vivid_bits_read(bits, zeros);
    bits->overrun = bits->overrun || value > most;
    return bits->overrun ? 0 : (uint32_t)value;
}

/* Signed codes have the same lengths. */
static void skip_numbers(bit_reader *bits, uint32_t count)
{
    for (; count > 0; count--) {
        number_up_to(bits, UINT32_MAX - 1);
    }
}

/* 7.3.3 */
static void skip_profiles(bit_reader *bits, uint32_t sub_layers)
{
    skip(bits, PROFILE_BITS + LEVEL_BITS);
    const uint32_t present = sub_layers > 1 ? vivid_bits_read(bits, 16) : 0;
    for (uint32_t i = 0; i + 1 < sub_layers; i++) {
        skip(bits, present >> (15 - 2 * i) & 1 ? PROFILE_BITS : 0);
        skip(bits, present >> (14 - 2 * i) & 1 ? LEVEL_BITS : 0);
    }
}

static uint32_t read_sub_layer_count(bit_reader *bits)
{
    const uint32_t count = vivid_bits_read(bits, 3) + 1;
    bits->overrun = bits->overrun || count > MAX_SUB_LAYERS;
    return count;
}

/* The highest sub-layer's values come last, and hold for the whole stream. */
static void read_buffering(bit_reader *bits, uint32_t sub_layers, hevc_sps *sps)
{
    for (uint32_t left = flag(bits) ? sub_layers : 1; left > 0; left--) {
        sps->max_buffered = number_up_to(bits, HEVC_MAX_BUFFERED - 1) + 1;
        sps->max_reordered = number_up_to(bits, HEVC_MAX_BUFFERED - 1);
        skip_numbers(bits, 1);
    }
}

static hevc_timing read_timing(bit_reader *bits)
{
    hevc_timing timing = {0, 0};
    if (flag(bits)) {
        timing.units_in_tick = vivid_bits_read(bits, 32);
        timing.time_scale = vivid_bits_read(bits, 32);
    }
    return bits->overrun ? (hevc_timing){0, 0} : timing;
}

/* 7.3.2.1 */
void vivid_hevc_read_vps(hevc_parameter_sets *sets, byte_span body)
{
    bit_reader bits = bits_of(body);
    hevc_sps unused;
    skip(&bits, 12);
    const uint32_t sub_layers = read_sub_layer_count(&bits);
    skip(&bits, 17);
    skip_profiles(&bits, sub_layers);
    read_buffering(&bits, sub_layers, &unused);
    const uint32_t layer_ids = vivid_bits_read(&bits, 6) + 1;
    skip(&bits, number_up_to(&bits, 1023) * layer_ids);
    sets->timing = read_timing(&bits);
}

/* Takes the two margins of the conformance window off a side. */
static uint32_t cropped(bit_reader *bits, uint32_t side, uint32_t unit)
{
    uint32_t margins = number_up_to(bits, MAX_SIDE);
    margins += number_up_to(bits, MAX_SIDE);
    return margins * unit < side ? side - margins * unit : side;
}

/* The length of slice_segment_address. */
static uint32_t address_bits(uint32_t width, uint32_t height, uint32_t block_bits)
{
    const uint32_t round_up = (1U << block_bits) - 1;
    const uint32_t blocks =
        ((width + round_up) >> block_bits) * ((height + round_up) >> block_bits);
    uint32_t count = 0;
    while (1U << count < blocks) {
        count++;
    }
    return count;
}

/* 7.3.2.2, from chroma_format_idc to the size of a coding tree block. */
static void read_format(bit_reader *bits, uint32_t sub_layers, hevc_sps *sps)
{
    const uint32_t chroma_format = number_up_to(bits, 3);
    sps->has_colour_planes = chroma_format == 3 && flag(bits);
    const uint32_t width = sps->width = number_up_to(bits, MAX_SIDE);
    const uint32_t height = sps->height = number_up_to(bits, MAX_SIDE);
    if (flag(bits)) {
        sps->width = cropped(bits, width, chroma_format == 1 || chroma_format == 2 ? 2 : 1);
        sps->height = cropped(bits, height, chroma_format == 1 ? 2 : 1);
    }
    sps->bit_depth = number_up_to(bits, 8) + 8;
    skip_numbers(bits, 1);
    sps->order_bits = number_up_to(bits, 12) + 4;
    read_buffering(bits, sub_layers, sps);
    uint32_t block_bits = number_up_to(bits, 3) + 3;
    block_bits += number_up_to(bits, 3);
    sps->address_bits = address_bits(width, height, block_bits);
}

/* 7.3.4 */
static void skip_scaling_lists(bit_reader *bits)
{
    static const struct {
        uint8_t matrices, coefficients;
    } sizes[] = {{6, 16}, {6, 64}, {6, 65}, {2, 65}};
    for (size_t size = 0; size < COUNT_OF(sizes); size++) {
        for (uint32_t i = 0; i < sizes[size].matrices; i++) {
            skip_numbers(bits, flag(bits) ? sizes[size].coefficients : 1);
        }
    }
}

/* 7.3.7. Both return the number of pictures in the set. */
static uint32_t skip_predicted_set(bit_reader *bits, uint32_t previous_count)
{
    skip(bits, 1);
    skip_numbers(bits, 1);
    uint32_t count = 0;
    for (uint32_t i = 0; i <= previous_count; i++) {
        const bool is_used = flag(bits);
        count += is_used || flag(bits);
    }
    return count;
}

static uint32_t skip_explicit_set(bit_reader *bits)
{
    uint32_t count = number_up_to(bits, HEVC_MAX_BUFFERED);
    count += number_up_to(bits, HEVC_MAX_BUFFERED);
    for (uint32_t i = 0; i < count; i++) {
        skip_numbers(bits, 1);
        skip(bits, 1);
    }
    return count;
}

/* 7.3.2.2, from the transform sizes to the VUI. */
static void skip_coding_tools(bit_reader *bits, uint32_t order_bits)
{
    skip_numbers(bits, 4);
    const bool scales = flag(bits);
    if (scales && flag(bits)) {
        skip_scaling_lists(bits);
    }
    skip(bits, 2);
    if (flag(bits)) { /* PCM */
        skip(bits, 8);
        skip_numbers(bits, 2);
        skip(bits, 1);
    }
    const uint32_t short_term_sets = number_up_to(bits, 64);
    for (uint32_t i = 0, count = 0; i < short_term_sets; i++) {
        count = i > 0 && flag(bits) ? skip_predicted_set(bits, count) : skip_explicit_set(bits);
    }
    if (flag(bits)) { /* long-term pictures */
        skip(bits, number_up_to(bits, 32) * (order_bits + 1));
    }
    skip(bits, 2);
}

/* E.2.1, up to the colour description. */
static void read_signal_type(bit_reader *bits, hevc_sps *sps)
{
    if (flag(bits) && vivid_bits_read(bits, 8) == EXTENDED_ASPECT_RATIO) {
        skip(bits, 32);
    }
    skip(bits, flag(bits) ? 1 : 0); /* overscan */
    if (!flag(bits)) {
        return;
    }
    skip(bits, 3);
    sps->range = flag(bits) ? VIVID_RANGE_FULL : VIVID_RANGE_NARROW;
    if (flag(bits)) {
        sps->color_primaries = vivid_bits_read(bits, 8);
        sps->transfer_characteristics = vivid_bits_read(bits, 8);
        sps->matrix_coefficients = vivid_bits_read(bits, 8);
    }
}

/* `sps` is left as it is if the colour cannot be read. */
static bool read_vui(bit_reader *bits, hevc_sps *sps)
{
    if (!flag(bits)) {
        return !bits->overrun;
    }
    hevc_sps coloured = *sps;
    read_signal_type(bits, &coloured);
    if (bits->overrun) {
        return false;
    }
    *sps = coloured;
    skip_numbers(bits, flag(bits) ? 2 : 0); /* chroma location */
    skip(bits, 3);
    skip_numbers(bits, flag(bits) ? 4 : 0); /* display window */
    sps->timing = read_timing(bits);
    return !bits->overrun;
}

bool vivid_hevc_read_sps(hevc_parameter_sets *sets, byte_span body)
{
    bit_reader bits = bits_of(body);
    hevc_sps sps = {.color_primaries = VIVID_COLOR_UNSPECIFIED,
                    .transfer_characteristics = VIVID_COLOR_UNSPECIFIED,
                    .matrix_coefficients = VIVID_COLOR_UNSPECIFIED};
    skip(&bits, 4);
    const uint32_t sub_layers = read_sub_layer_count(&bits);
    skip(&bits, 1);
    skip_profiles(&bits, sub_layers);
    const uint32_t id = number_up_to(&bits, HEVC_SPS_COUNT - 1);
    read_format(&bits, sub_layers, &sps);
    if (bits.overrun) {
        return false;
    }
    skip_coding_tools(&bits, sps.order_bits);
    const bool is_whole = read_vui(&bits, &sps);
    sets->sps[id] = sps;
    return is_whole;
}

/* 7.3.2.3 */
bool vivid_hevc_read_pps(hevc_parameter_sets *sets, byte_span body)
{
    bit_reader bits = bits_of(body);
    hevc_pps pps = {.is_present = true};
    const uint32_t id = number_up_to(&bits, HEVC_PPS_COUNT - 1);
    pps.sps_id = (uint8_t)number_up_to(&bits, HEVC_SPS_COUNT - 1);
    pps.has_dependent_slices = flag(&bits);
    pps.has_output_flag = flag(&bits);
    pps.extra_bits = (uint8_t)vivid_bits_read(&bits, 3);
    if (!bits.overrun) {
        sets->pps[id] = pps;
    }
    return !bits.overrun;
}

/* 7.3.6.1, from slice_reserved_flag to the picture order count. */
static void read_order(bit_reader *bits, hevc_nal nal, const hevc_pps *pps, hevc_slice *slice)
{
    skip(bits, pps->extra_bits);
    number_up_to(bits, 2); /* slice_type */
    slice->is_output = !pps->has_output_flag || flag(bits);
    skip(bits, slice->sps.has_colour_planes ? 2 : 0);
    slice->order_lsb = hevc_is_idr(nal) ? 0 : vivid_bits_read(bits, slice->sps.order_bits);
}

hevc_slice_state vivid_hevc_read_slice(const hevc_parameter_sets *sets, hevc_nal nal,
                                       byte_span body, hevc_slice *slice)
{
    bit_reader bits = bits_of(body);
    const bool is_first = flag(&bits);
    *slice = (hevc_slice){.drops_prior_pictures = hevc_is_irap(nal) && flag(&bits)};
    const hevc_pps *pps = &sets->pps[number_up_to(&bits, HEVC_PPS_COUNT - 1)];
    if (bits.overrun) {
        return HEVC_SLICE_DAMAGED;
    }
    if (!pps->is_present || sets->sps[pps->sps_id].order_bits == 0) {
        return HEVC_SLICE_LACKS_SETS;
    }
    slice->sps = sets->sps[pps->sps_id];
    if (!is_first) {
        slice->is_dependent = pps->has_dependent_slices && flag(&bits);
        skip(&bits, slice->sps.address_bits);
    }
    if (!slice->is_dependent) {
        read_order(&bits, nal, pps, slice);
    }
    return bits.overrun ? HEVC_SLICE_DAMAGED : HEVC_SLICE_READ;
}
