/* Every kernel against the double-precision pixel and the C kernel. bench_accuracy runs the same
 * sweeps far more densely. */
#include "helpers/camera.h"
#include "helpers/curves.h"
#include "helpers/emulated_avx512.h"
#include "helpers/sweeps.h"
#include "pictures/frame/mapper.h"
#include "pictures/frame/root.h"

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

TEST(sdr_of_8_bits_is_within_a_code_of_its_own)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {6}, .rows = 1, .is_8_bits = true};
    sweep_annex_a(&s, VIVID_TRANSFER_PQ, VIVID_OUTPUT_SDR);
    sweep_random(&s, 40, VIVID_OUTPUT_SDR);
    assert_within_a_code(&s, &set);
}

static bool distrust_all(const kernel_tables *tables, pixel_run *run, size_t lines,
                         pixel_grade grade)
{
    (void)tables;
    (void)grade;
    for (size_t i = 0; i < lines * LINE_PIXELS; i++) {
        run->room[i] = -1;
    }
    return true;
}

/* It loses only in SDR, to the gamma of the first pass and to 1e-8 of light at the edge. */
TEST(the_second_pass_alone_is_all_but_exact)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    pixel_kernel kernels[MOST_KERNELS];
    for (size_t k = 0; k < set.count; k++) {
        kernels[k] = *set.mappers[k]->kernel;
        kernels[k].map_lines = distrust_all;
        set.mappers[k]->kernel = &kernels[k];
    }
    sweep s = {.kernels = &set, .random = {7}, .rows = 1};
    sweep_random(&s, 80, VIVID_OUTPUT_HDR);
    assert_close(worst_of(&s), 0, 0.001);
    sweep_random(&s, 40, VIVID_OUTPUT_SDR);
    assert_close(worst_of(&s), 0, 0.35);
    close_kernels(&set);
}

/* Such pictures fill the second pass's batches, and repeat their colours. */
TEST(pictures_of_distrusted_colours_are_within_a_code)
{
    const picture_kind video = {VIVID_PIXELS_YCBCR_420, 10, VIVID_RANGE_NARROW};
    kernel_set set = open_kernels(EMULATED_AVX512);
    test_picture t[3];
    rng r = {8};
    for (size_t i = 0; i < COUNT_OF(t); i++) {
        t[i] = new_picture(video, 2 * LINE_PIXELS + 6, 2, NULL);
    }
    for (uint32_t done = 0; done < 24;) {
        const vivid_curve curve = random_curve(&r, done % 2 ? VIVID_OUTPUT_SDR : VIVID_OUTPUT_HDR);
        t[0].picture.transfer = transfers[done / 2 % 2];
        assert_ok(vivid_mapper_prepare(set.mappers[0], &curve, t[0].picture.transfer));
        if (!fill_distrusted(set.mappers[0], done % 2 ? GRADE_SDR : GRADE_PQ, &t[0].picture, &r)) {
            continue;
        }
        map_by_reference(&curve, &t[0].picture, &t[1].picture);
        for (size_t k = 0; k < set.count; k++) {
            assert_ok(vivid_mapper_prepare(set.mappers[k], &curve, t[0].picture.transfer));
            assert_ok(vivid_mapper_map(set.mappers[k], &t[0].picture, 0, 2, &t[2].picture));
            assert_close(largest_difference(&t[1].picture, &t[2].picture), 0, 1);
        }
        done++;
    }
    for (size_t i = 0; i < COUNT_OF(t); i++) {
        free(t[i].memory);
    }
    close_kernels(&set);
}

static vivid_curve curve_with_spike(uint16_t knot, uint16_t width)
{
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
    return curve;
}

/* A 12-bit code can be the very knot. A float of HLG can be nearer to it than a kernel resolves. */
TEST(a_signal_at_a_jump_takes_the_side_of_the_reference)
{
    const picture_kind kinds[] = {{VIVID_PIXELS_RGB, 12, VIVID_RANGE_FULL},
                                  {VIVID_PIXELS_RGB, VIVID_FLOAT_BITS, VIVID_RANGE_FULL}};
    kernel_set set = open_kernels(EMULATED_AVX512);
    for (uint16_t knot = 1200; knot < 1240; knot++) {
        const bool is_hlg = knot % 2;
        vivid_curve curve = curve_with_spike(knot, 0);
        test_picture in = new_picture(kinds[is_hlg], 1, 1, NULL);
        const test_picture out[] = {new_picture(kinds[0], 1, 1, NULL),
                                    new_picture(kinds[0], 1, 1, NULL)};
        const double grey = is_hlg ? knot / 4096.0 : knot;
        in.picture.transfer = transfers[is_hlg];
        for (size_t c = 0; c < 3; c++) {
            set_sample(&in.picture, c, 0, 0, grey);
        }
        vivid_rgb nits;
        assert_ok(vivid_hlg_to_nits((vivid_rgb){grey, grey, grey}, curve.hlg_peak_nits, &nits));
        for (size_t i = 0; i < 3 && is_hlg; i++) {
            curve.dark.x[i] = vivid_pq_from_nits(nits.r) + (knot % 4 == 1 ? 1e-14 : -1e-14);
        }
        map_by_reference(&curve, &in.picture, &out[0].picture);
        for (size_t k = 0; k < set.count; k++) {
            assert_ok(vivid_mapper_prepare(set.mappers[k], &curve, in.picture.transfer));
            assert_ok(vivid_mapper_map(set.mappers[k], &in.picture, 0, 1, &out[1].picture));
            assert_close(largest_difference(&out[0].picture, &out[1].picture), 0, 1);
        }
        free(in.memory);
        free(out[0].memory);
        free(out[1].memory);
    }
    close_kernels(&set);
}

/* A spike two 12-bit codes wide fits between the points at which the curve's table is sampled. */
TEST(jumps_and_spikes_are_not_smeared)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {4}, .rows = 2};
    for (uint16_t width = 0; width < 2; width++) {
        for (uint16_t knot = 1200; knot < 1206; knot++) {
            const vivid_curve curve = curve_with_spike(knot, width);
            sweep_curve(&s, &curve, VIVID_TRANSFER_PQ);
        }
    }
    assert_within_a_code(&s, &set);
}

/* Levels are rougher for 8 bits, so near a jump they may fall in the next cell of the table. */
TEST(jumps_at_the_edge_of_a_cell_are_not_smeared_for_8_bits)
{
    kernel_set set = open_kernels(EMULATED_AVX512);
    sweep s = {.kernels = &set, .random = {9}, .rows = 1, .is_8_bits = true};
    vivid_curve curve = curve_with_spike(1200, 0);
    curve.output = VIVID_OUTPUT_SDR;
    curve.dark.slope[0] = 0.3;
    for (int span = 700; span < 1000; span += 10) {
        const double level = (span + (span % 20 ? 0.006 : -0.006)) / CURVE_SPANS;
        curve.dark.x[0] = curve.dark.x[1] = curve.dark.x[2] = exact_pq_of_root(level);
        sweep_curve(&s, &curve, VIVID_TRANSFER_PQ);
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

/* Of a grey ramp and a red one, how many pixels the kernel leaves to the second pass. */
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
    mapper->kernel->map_lines(&mapper->tables, run, 2, vivid_grade_for(curve, 10));
    for (size_t i = 0; i < RUN_PIXELS; i++) {
        count += signbit(run->room[i]) != 0;
    }
    return count;
}

/* Otherwise the sweeps would miss the first pass, and mapping would be slow. */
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
          CASE(random_metadata_is_within_a_code), CASE(sdr_of_8_bits_is_within_a_code_of_its_own),
          CASE(the_second_pass_alone_is_all_but_exact),
          CASE(pictures_of_distrusted_colours_are_within_a_code),
          CASE(a_signal_at_a_jump_takes_the_side_of_the_reference),
          CASE(jumps_and_spikes_are_not_smeared),
          CASE(jumps_at_the_edge_of_a_cell_are_not_smeared_for_8_bits),
          CASE(black_stays_exactly_black), CASE(the_kernels_map_annex_a_themselves),
          CASE(the_kernels_take_the_jump_in_saturation_themselves),
          CASE(any_formats_and_sizes_agree_with_the_twin_and_keep_the_guards))
