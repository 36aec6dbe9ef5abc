/* Every kernel against the double-precision pixel and the C kernel. bench_accuracy runs the same
 * sweeps far more densely. */
#include "frame/mapper.h"
#include "support/camera.h"
#include "support/curves.h"
#include "support/emulated_avx512.h"
#include "support/sweeps.h"

#include <math.h>

static const uint32_t transfers[] = {VIVID_TRANSFER_PQ, VIVID_TRANSFER_HLG};

static void assert_within_a_code(sweep *s, kernel_set *set)
{
    for (size_t k = 0; k < set->count; k++) {
        print_message("%-10s%.3f of a code in %.0f pixels\n", set->names[k], s->worst[k],
                      s->pixels);
    }
    const double worst = worst_of(s);
    close_kernels(set);
    assert_true(worst > 0 && worst < 1);
}

TEST(annex_a_is_within_a_code)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {1}, .rows = 2};
    for (size_t i = 0; i < COUNT_OF(transfers); i++) {
        sweep_annex_a(&s, transfers[i], VIVID_OUTPUT_HDR);
        sweep_annex_a(&s, transfers[i], VIVID_OUTPUT_SDR);
    }
    assert_within_a_code(&s, &set);
}

TEST(the_camera_clip_is_within_a_code)
{
    vivid_metadata messages[CAMERA_MESSAGES];
    buffer clip = read_sample(CAMERA_CLIP);
    assert_int_equal(camera_messages(&clip, messages), CAMERA_MESSAGES);
    free(clip.bytes);
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {2}, .rows = 2};
    for (size_t i = 0; i < CAMERA_MESSAGES; i++) {
        sweep_message(&s, &messages[i], CAMERA_MASTERING_NITS, VIVID_TRANSFER_HLG,
                      i % 2 ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR);
    }
    assert_within_a_code(&s, &set);
}

TEST(random_metadata_is_within_a_code)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {3}, .rows = 1};
    sweep_random(&s, 60, VIVID_OUTPUT_HDR);
    sweep_random(&s, 40, VIVID_OUTPUT_SDR);
    assert_within_a_code(&s, &set);
}

/* A spike two 12-bit codes wide fits between the points at which the curve's table is sampled. */
TEST(jumps_and_spikes_are_not_smeared)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {4}, .rows = 2};
    for (uint16_t width = 0; width < 2; width++) {
        for (uint16_t knot = 1200; knot < 1206; knot++) {
            vivid_metadata metadata = scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5);
            metadata.parameter_sets[0].splines[0] = (vivid_spline){
                .TH_enable_MB = 252,
                .TH_enable = knot,
                .TH_enable_Delta1 = width,
                .TH_enable_Delta2 = width,
            };
            metadata.parameter_sets[0].base_param_m_a = 500;
            const vivid_curve curve = solved(metadata, hdr_display(1000, 0));
            assert_true(curve.largest_fall_pq > 20.0 / 1023);
            sweep_curve(&s, &curve, VIVID_TRANSFER_PQ);
        }
    }
    assert_within_a_code(&s, &set);
}

/* An error that is nothing in 10 bits would still show in a float, or in 16 bits of SDR. */
TEST(black_stays_exactly_black)
{
    const vivid_display displays[] = {sdr_display(), hdr_display(1000, 0.05)};
    float samples[3];
    kernel_set set = open_kernels(EMULATED_AVX512);
    vivid_picture p;
    vivid_picture_init(&p, sizeof p, VIVID_PIXELS_RGB, VIVID_FLOAT_BITS, 1, 1);
    assert_ok(vivid_picture_attach(&p, samples, sizeof samples));
    for (size_t i = 0; i < 4 * set.count; i++) {
        const vivid_curve curve =
            solved(scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5), displays[i % 2]);
        p.transfer = transfers[i / 2 % 2];
        samples[0] = samples[1] = samples[2] = 0;
        assert_ok(vivid_mapper_prepare(set.mappers[i / 4], &curve, p.transfer));
        assert_ok(vivid_mapper_map(set.mappers[i / 4], &p, 0, 1, &p));
        assert_true(samples[0] == 0 && samples[1] == 0 && samples[2] == 0);
    }
    close_kernels(&set);
}

/* Of a grey ramp and a red one, how many pixels the kernel leaves to the reference. */
static size_t count_distrusted(vivid_mapper *mapper, const vivid_curve *curve, uint32_t transfer,
                               double from, double to)
{
    float memory[(sizeof(pixel_run) + KERNEL_ALIGNMENT) / sizeof(float)];
    pixel_run *run = kernel_aligned(memory);
    size_t count = 0;
    assert_ok(vivid_mapper_prepare(mapper, curve, transfer));
    for (size_t i = 0; i < RUN_PIXELS; i++) {
        run->rgb[0][i] = (float)lerp(from, to, (double)i / (RUN_PIXELS - 1));
        run->rgb[1][i] = run->rgb[2][i] = run->rgb[0][i] * (i % 2 ? 1 : 0.8F);
    }
    mapper->kernel->map_lines(&mapper->tables, run, 2);
    for (size_t i = 0; i < RUN_PIXELS; i++) {
        count += signbit(run->room[i]) != 0;
    }
    return count;
}

/* Otherwise the sweeps would only compare the reference with itself, and mapping would crawl. */
TEST(the_kernels_map_annex_a_themselves)
{
    const vivid_display displays[] = {sdr_display(), hdr_display(300, 0.1), hdr_display(1000, 0.05),
                                      hdr_display(4000, 0)};
    kernel_set set = open_kernels(EMULATED_AVX512);
    for (uint32_t scene = 1; vivid_scene_name(scene); scene++) {
        for (size_t i = 0; i < 2 * COUNT_OF(displays); i++) {
            const uint32_t standard = i % 2 ? VIVID_STANDARD_MOBILE : VIVID_STANDARD_DISPLAY;
            const vivid_curve curve = solved(scene_of(standard, scene), displays[i / 2]);
            for (size_t k = 0; k < set.count; k++) {
                assert_in_range(
                    count_distrusted(set.mappers[k], &curve, VIVID_TRANSFER_PQ, 0, 1) +
                        count_distrusted(set.mappers[k], &curve, VIVID_TRANSFER_HLG, 0, 1),
                    0, 2 * RUN_PIXELS / 100);
            }
        }
    }
    close_kernels(&set);
}

/* On a display as bright as the mastering one, clipped highlights lie just around this jump. */
TEST(the_kernels_take_the_jump_in_saturation_themselves)
{
    const vivid_curve curve =
        solved(scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_6), hdr_display(4000, 0));
    const double peak = curve.peak_pq;
    const double code = 1.0 / 1023;
    assert_true(vivid_curve_saturation(&curve, peak + code / 10) < curve.saturation_at_peak - 0.05);
    kernel_set set = open_kernels(EMULATED_AVX512);
    for (size_t k = 0; k < set.count; k++) {
        assert_in_range(
            count_distrusted(set.mappers[k], &curve, VIVID_TRANSFER_PQ, peak - code, peak + code),
            1, RUN_PIXELS / 10);
    }
    close_kernels(&set);
}

TEST(any_formats_and_sizes_agree_with_the_twin_and_keep_the_guards)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    rng r = {5};
    for (int i = 0; i < 300; i++) {
        const char *failure = check_random_picture(&set, &r);
        if (failure != NULL) {
            fail_msg("picture %d: %s", i, failure);
        }
    }
    close_kernels(&set);
}

RUN_TESTS(CASE(annex_a_is_within_a_code), CASE(the_camera_clip_is_within_a_code),
          CASE(random_metadata_is_within_a_code), CASE(jumps_and_spikes_are_not_smeared),
          CASE(black_stays_exactly_black), CASE(the_kernels_map_annex_a_themselves),
          CASE(the_kernels_take_the_jump_in_saturation_themselves),
          CASE(any_formats_and_sizes_agree_with_the_twin_and_keep_the_guards))
