#include "helpers/sweeps.h"

#include "core/tonemap/pixel.h"
#include "pictures/frame/lines.h"
#include "pictures/frame/mapper.h"

#include <math.h>
#include <stdlib.h>
#include <vivid/standards.h>

static void need(bool condition)
{
    if (!condition) {
        abort();
    }
}

static void add_kernel(kernel_set *set, const pixel_kernel *kernel, const char *name)
{
    if (kernel != NULL) {
        void *memory = malloc(vivid_mapper_size());
        need(memory != NULL);
        set->memory[set->count] = memory;
        set->names[set->count] = name;
        set->mappers[set->count++] = vivid_mapper_place(memory, kernel);
    }
}

kernel_set open_kernels(const pixel_kernel *emulated)
{
    kernel_set set = {0};
    for (uint32_t id = VIVID_KERNEL_C; vivid_kernel_name(id); id++) {
        add_kernel(&set, vivid_kernel_select(id), vivid_kernel_name(id));
    }
    add_kernel(&set, emulated, "emulated");
    return set;
}

void close_kernels(kernel_set *set)
{
    while (set->count > 0) {
        free(set->memory[--set->count]);
    }
}

static void map_whole(vivid_mapper *mapper, const vivid_curve *curve, const vivid_picture *input,
                      const vivid_picture *output)
{
    need(vivid_mapper_prepare(mapper, curve, input->transfer) == VIVID_OK);
    need(vivid_mapper_map(mapper, input, 0, input->height, output) == VIVID_OK);
}

/* Row 0 is every grey. After it come, by turns: any codes, near-black, and pale colours. */
static void fill_codes(const vivid_picture *p, rng *r)
{
    for (size_t y = 0; y < p->height; y++) {
        for (size_t x = 0; x < SWEEP_WIDTH; x++) {
            const uint32_t reach = y == 0 ? 0 : x % 3 == 0 ? 512 : x % 3 == 1 ? 6 : 100;
            const bool is_dark = y > 0 && x % 3 == 1;
            set_sample(p, 0, x, y, is_dark ? 58 + random_below(r, 20) : (double)x);
            for (size_t index = 1; index < 3; index++) {
                set_sample(p, index, x, y, 512 - reach + (reach ? random_below(r, 2 * reach) : 0));
            }
        }
    }
}

static double tiny(rng *r)
{
    return exp2(random_between(r, -26, -4));
}

static double near_a_knot(const vivid_curve *curve, rng *r)
{
    const uint32_t which = random_below(r, 8);
    const double knot = which < 3    ? curve->dark.x[which]
                        : which < 6  ? curve->bright.x[which - 3]
                        : which == 6 ? curve->peak_pq
                                     : curve->mastering_pq;
    return knot + tiny(r) * random_between(r, -0.1, 0.1);
}

/* Bisects from grey to a pure colour, for one that BT.709 only just holds or lacks once mapped. */
static vivid_rgb edge_of_bt709(const vivid_curve *curve, uint32_t transfer, rng *r)
{
    const double top = random_between(r, 0, 1);
    const uint32_t lacking = random_below(r, 3);
    double pure[3] = {top, top, top};
    pure[lacking] = 0;
    pure[(lacking + 1 + random_below(r, 2)) % 3] *= sqrt(random_between(r, 0, 1));
    vivid_rgb signal = {top, top, top};
    double purity = 0.5;
    const int steps = 8 + (int)random_below(r, 16);
    for (int step = 0; step < steps; step++) {
        signal = (vivid_rgb){lerp(top, pure[0], purity), lerp(top, pure[1], purity),
                             lerp(top, pure[2], purity)};
        const vivid_rgb mapped = vivid_curve_map_signal(curve, transfer, signal);
        purity += ldexp(mapped.r * mapped.g * mapped.b > 0 ? 0.25 : -0.25, -step);
    }
    return signal;
}

static vivid_rgb hard_signal(const vivid_curve *curve, uint32_t transfer, rng *r)
{
    const uint32_t kind = random_below(r, 6);
    if (kind == 0 && curve->output == VIVID_OUTPUT_SDR) {
        return edge_of_bt709(curve, transfer, r);
    }
    const double top = kind == 1   ? tiny(r)
                       : kind == 2 ? near_a_knot(curve, r)
                                   : random_between(r, 0, 1.01);
    double c[3];
    for (size_t i = 0; i < 3; i++) {
        const uint32_t share = random_below(r, 6);
        c[i] = top * (share == 0 ? 0 : share == 1 ? tiny(r) : sqrt(random_between(r, 0, 1)));
    }
    c[random_below(r, 3)] = top;
    return (vivid_rgb){c[0], c[1], c[2]};
}

static void fill_signals(const vivid_picture *p, const vivid_curve *curve, rng *r)
{
    for (size_t y = 0; y < p->height; y++) {
        for (size_t x = 0; x < SWEEP_WIDTH; x++) {
            const vivid_rgb c = hard_signal(curve, p->transfer, r);
            set_sample(p, 0, x, y, c.r);
            set_sample(p, 1, x, y, c.g);
            set_sample(p, 2, x, y, c.b);
        }
    }
}

void set_codes_near(const vivid_picture *p, size_t x, vivid_rgb c, double reach, rng *r)
{
    const double luma = 0.2627 * c.r + 0.6780 * c.g + 0.0593 * c.b;
    const double codes[3] = {64 + 876 * luma, 512 + 896 * (c.b - luma) / 1.8814,
                             512 + 896 * (c.r - luma) / 1.4746};
    for (size_t index = 0; index < 3; index++) {
        set_sample(p, index, x, 0,
                   clamp(floor(codes[index] + 0.5 + random_between(r, -reach, reach)), 0, 1023));
    }
}

bool fill_distrusted(const vivid_mapper *mapper, pixel_grade grade, const vivid_picture *p, rng *r)
{
    const picture_kind video = {VIVID_PIXELS_YCBCR_444, 10, VIVID_RANGE_NARROW};
    const test_picture tried = new_picture(video, LINE_PIXELS, 1, NULL);
    double found[256][3];
    size_t count = 0;
    picture_layout layout;
    need(vivid_picture_load(&tried.picture, NULL, &layout) == VIVID_OK);
    const line_port port = vivid_port_for_reading(&layout, mapper->kernel);
    const strip s = strip_at(&layout, 0, 0, 1);
    strip_memory memory;
    pixel_run *run = kernel_aligned(memory.run);
    for (int round = 0; round < 40; round++) {
        vivid_rgb signal = {0, 0, 0};
        for (size_t x = 0; x < LINE_PIXELS; x++) {
            signal = x % 8 ? signal : hard_signal(&mapper->tables.curve, mapper->transfer, r);
            set_codes_near(&tried.picture, x, signal, 1.5, r);
        }
        vivid_port_read(&port, &s, &memory);
        mapper->kernel->map_lines(&mapper->tables, run, 1, grade);
        for (size_t x = 0; x < LINE_PIXELS && count < COUNT_OF(found); x++) {
            for (size_t index = 0; index < 3; index++) {
                found[count][index] = sample_of(&tried.picture, index, x, 0);
            }
            count += signbit(run->room[x % 2 * LINE_PAIRS + x / 2]) != 0;
        }
    }
    free(tried.memory);
    for (size_t i = 0; count > 0 && i < (size_t)p->width * p->height / 4; i++) {
        const double *codes = found[random_below(r, (uint32_t)count)];
        for (size_t at = 0; at < 6; at++) {
            const size_t index = at < 4 ? 0 : at - 3;
            set_sample(p, index, 2 * i % p->width + at % 2, 2 * i / p->width * 2 + at / 2 % 2,
                       codes[index]);
        }
    }
    return count > 0;
}

static const picture_kind floats = {VIVID_PIXELS_RGB_PLANAR, VIVID_FLOAT_BITS, VIVID_RANGE_FULL};

/* At any grade into floats, which show the error before it is rounded. */
static void map_as(const vivid_mapper *mapper, const vivid_picture *input,
                   const vivid_picture *output, pixel_grade grade)
{
    picture_layout from;
    picture_layout to;
    need(vivid_picture_load(input, NULL, &from) == VIVID_OK);
    need(vivid_picture_load(output, NULL, &to) == VIVID_OK);
    vivid_map_range(mapper, &from, 0, input->height, &to, grade);
}

static void measure(sweep *s, const vivid_curve *curve, const vivid_picture *input)
{
    const test_picture expected = new_picture(floats, input->width, input->height, NULL);
    const test_picture actual = new_picture(floats, input->width, input->height, NULL);
    map_by_reference(curve, input, &expected.picture);
    for (size_t k = 0; k < s->kernels->count; k++) {
        need(vivid_mapper_prepare(s->kernels->mappers[k], curve, input->transfer) == VIVID_OK);
        map_as(s->kernels->mappers[k], input, &actual.picture,
               vivid_grade_for(curve, s->is_8_bits ? 8 : 10));
        s->worst[k] = fmax(s->worst[k], largest_difference(&actual.picture, &expected.picture) *
                                            (s->is_8_bits ? 255.0 / 1023 : 1));
    }
    s->pixels += input->width * input->height;
    free(expected.memory);
    free(actual.memory);
}

void sweep_curve(sweep *s, const vivid_curve *curve, uint32_t transfer)
{
    const picture_kind video = {VIVID_PIXELS_YCBCR_444, 10, VIVID_RANGE_NARROW};
    test_picture codes = new_picture(video, SWEEP_WIDTH, s->rows, NULL);
    test_picture signals = new_picture(floats, SWEEP_WIDTH, s->rows, NULL);
    codes.picture.transfer = signals.picture.transfer = transfer;
    fill_codes(&codes.picture, &s->random);
    fill_signals(&signals.picture, curve, &s->random);
    measure(s, curve, &codes.picture);
    measure(s, curve, &signals.picture);
    free(codes.memory);
    free(signals.memory);
}

void sweep_message(sweep *s, const vivid_metadata *metadata, double mastering_nits,
                   uint32_t transfer, uint32_t output)
{
    static const double displays[][2] = {{100, 0}, {300, 0.1}, {1000, 0.05}, {4000, 0}};
    const bool is_sdr = output == VIVID_OUTPUT_SDR;
    for (size_t i = is_sdr ? 0 : 1; i < (is_sdr ? 1 : COUNT_OF(displays)); i++) {
        vivid_display display;
        vivid_curve curve;
        vivid_display_init(&display, sizeof display, displays[i][0], displays[i][1]);
        display.output = output;
        display.mastering_nits = mastering_nits;
        need(vivid_curve_solve(metadata, &display, &curve) == VIVID_OK);
        sweep_curve(s, &curve, transfer);
    }
}

void sweep_annex_a(sweep *s, uint32_t transfer, uint32_t output)
{
    vivid_metadata metadata;
    for (uint32_t scene = 1; vivid_scene_name(scene); scene++) {
        need(vivid_scene_metadata(VIVID_STANDARD_DISPLAY, scene, &metadata) == VIVID_OK);
        sweep_message(s, &metadata, VIVID_DEFAULT_MASTERING_NITS, transfer, output);
    }
    for (uint32_t scene = VIVID_SCENE_4; scene <= VIVID_SCENE_6; scene++) {
        need(vivid_scene_metadata(VIVID_STANDARD_MOBILE, scene, &metadata) == VIVID_OK);
        sweep_message(s, &metadata, VIVID_DEFAULT_MASTERING_NITS, transfer, output);
    }
}

vivid_curve random_curve(rng *r, uint32_t output)
{
    const vivid_metadata metadata = random_metadata(r);
    vivid_display display = random_display(r);
    while (display.output != output) {
        display = random_display(r);
    }
    vivid_curve curve;
    need(vivid_curve_solve(&metadata, &display, &curve) == VIVID_OK);
    return curve;
}

void sweep_random(sweep *s, size_t curves, uint32_t output)
{
    for (size_t i = 0; i < curves; i++) {
        const vivid_curve curve = random_curve(&s->random, output);
        sweep_curve(s, &curve, i % 2 ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ);
    }
}

double worst_of(const sweep *s)
{
    double worst = 0;
    for (size_t k = 0; k < s->kernels->count; k++) {
        worst = fmax(worst, s->worst[k]);
    }
    return worst;
}

/* One 10-bit code, in the picture's own codes. */
static double allowance(const vivid_picture *p)
{
    return p->bits == VIVID_FLOAT_BITS || p->bits <= 10 ? 1 : 1 << (p->bits - 10);
}

const char *check_random_picture(const kernel_set *set, rng *r)
{
    const vivid_curve curve = random_curve(r, random_below(r, 2));
    const uint32_t width = 1 + random_below(r, random_below(r, 3) ? 3 * LINE_PIXELS : 8);
    const uint32_t height = 1 + random_below(r, 5);
    test_picture input = new_picture(random_kind(r), width, height, r);
    input.picture.transfer = random_below(r, 2) ? VIVID_TRANSFER_HLG : VIVID_TRANSFER_PQ;
    fill_randomly(&input.picture, r);
    const picture_kind kind = random_kind(r);
    const test_picture expected = new_picture(kind, width, height, NULL);
    const test_picture twin = new_picture(kind, width, height, NULL);
    map_by_reference(&curve, &input.picture, &expected.picture);
    map_whole(set->mappers[0], &curve, &input.picture, &twin.picture);
    const char *failure = NULL;
    for (size_t k = 0; k < set->count; k++) {
        const test_picture actual = new_picture(kind, width, height, r);
        const vivid_picture *p = &actual.picture;
        map_whole(set->mappers[k], &curve, &input.picture, p);
        if (largest_difference(p, &expected.picture) > allowance(p)) {
            failure = "a kernel is too far from the reference";
        } else if (largest_difference(p, &twin.picture) > allowance(p)) {
            failure = "a kernel is too far from the C kernel";
        } else if (!guards_are_intact(&actual)) {
            failure = "a kernel wrote outside the picture";
        }
        free(actual.memory);
    }
    free(input.memory);
    free(expected.memory);
    free(twin.memory);
    return failure;
}
