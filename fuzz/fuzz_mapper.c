/* From a message and a display to a curve, and a small picture through every kernel, which must
 * stay within a 10-bit code of the reference pixel.
 *
 * An input is a byte of choices; the peak, black and mastering levels as 16-bit PQ; twelve pixels
 * of three 16-bit codes; and a message. */
#include "fuzz.h"

#include <math.h>
#include <vivid/mapper.h>

enum {
    PIXELS = 12,
    DISPLAY_BYTES = 7,
    PICTURE_BYTES = 6 * PIXELS,
    IS_SDR = 1,
    IS_HLG = 2,
    IS_YCBCR = 4
};

static uint16_t word_at(const uint8_t *data)
{
    return (uint16_t)(data[0] << 8 | data[1]);
}

static vivid_display display_of(const uint8_t *data)
{
    const int is_sdr = data[0] & IS_SDR;
    vivid_display display;
    vivid_display_init(&display, sizeof display,
                       is_sdr ? VIVID_SDR_PEAK_NITS : vivid_pq_to_nits(word_at(data + 1) / 65535.0),
                       vivid_pq_to_nits(word_at(data + 3) / 65535.0));
    display.output = is_sdr ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR;
    display.mastering_nits = vivid_pq_to_nits(word_at(data + 5) / 65535.0);
    return display;
}

static vivid_rgb signal_of(const vivid_picture *p, size_t x)
{
    double c[3];
    for (size_t i = 0; i < 3; i++) {
        const uint16_t code = ((const uint16_t *)p->planes[i])[x];
        const int is_chroma = p->format == VIVID_PIXELS_YCBCR_444 && i > 0;
        (is_chroma ? vivid_code_to_chroma : vivid_code_to_signal)(code, 16, p->range, &c[i]);
    }
    if (p->format != VIVID_PIXELS_YCBCR_444) {
        return (vivid_rgb){c[0], c[1], c[2]};
    }
    const double r = c[0] + 1.4746 * c[2];
    const double b = c[0] + 1.8814 * c[1];
    return (vivid_rgb){r, (c[0] - 0.2627 * r - 0.0593 * b) / 0.6780, b};
}

static void check_kernel(vivid_mapper *mapper, const vivid_curve *curve, const vivid_picture *input)
{
    float mapped[PIXELS][3];
    vivid_picture output;
    vivid_picture_init(&output, sizeof output, VIVID_PIXELS_RGB, VIVID_FLOAT_BITS, PIXELS, 1);
    MUST(vivid_picture_attach(&output, mapped, sizeof mapped) == VIVID_OK);
    MUST(vivid_mapper_prepare(mapper, curve, input->transfer) == VIVID_OK);
    MUST(vivid_mapper_map(mapper, input, 0, 1, &output) == VIVID_OK);
    for (size_t x = 0; x < PIXELS; x++) {
        vivid_pixel pixel;
        MUST(vivid_curve_map(curve, input->transfer, signal_of(input, x), &pixel) == VIVID_OK);
        MUST(isfinite(pixel.xyz.Y) && isfinite(pixel.uv.u) && isfinite(pixel.uv.v));
        MUST(fabs(mapped[x][0] - pixel.signal.r) < 1.0 / 1023);
        MUST(fabs(mapped[x][1] - pixel.signal.g) < 1.0 / 1023);
        MUST(fabs(mapped[x][2] - pixel.signal.b) < 1.0 / 1023);
    }
}

/* NULL for a kernel that this CPU lacks. Mappers are kept, since setting one up is the
 * slow part. */
static vivid_mapper *mapper_of(uint32_t kernel)
{
    static void *memory[VIVID_KERNEL_NEON + 1];
    static vivid_mapper *mappers[VIVID_KERNEL_NEON + 1];
    if (memory[kernel] == NULL) {
        memory[kernel] = malloc(vivid_mapper_size());
        vivid_mapper_init(memory[kernel], vivid_mapper_size(), kernel, &mappers[kernel]);
    }
    return mappers[kernel];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const size_t head = DISPLAY_BYTES + PICTURE_BYTES;
    vivid_metadata metadata;
    if (size < head || vivid_metadata_parse(data + head, size - head, &metadata) != VIVID_OK) {
        return 0;
    }
    const vivid_display display = display_of(data);
    vivid_curve curve;
    const vivid_status status = vivid_curve_solve(&metadata, &display, &curve);
    MUST(status == vivid_display_validate(&display, NULL));
    if (status != VIVID_OK) {
        return 0;
    }
    uint16_t codes[3 * PIXELS];
    for (size_t i = 0; i < sizeof codes / sizeof codes[0]; i++) {
        codes[i] = word_at(data + DISPLAY_BYTES + 2 * i);
    }
    vivid_picture input;
    vivid_picture_init(&input, sizeof input,
                       data[0] & IS_YCBCR ? VIVID_PIXELS_YCBCR_444 : VIVID_PIXELS_RGB_PLANAR, 16,
                       PIXELS, 1);
    input.transfer = data[0] & IS_HLG ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ;
    MUST(vivid_picture_attach(&input, codes, sizeof codes) == VIVID_OK);
    for (uint32_t kernel = VIVID_KERNEL_C; kernel <= VIVID_KERNEL_NEON; kernel++) {
        if (mapper_of(kernel) != NULL) {
            check_kernel(mapper_of(kernel), &curve, &input);
        }
    }
    return 0;
}
