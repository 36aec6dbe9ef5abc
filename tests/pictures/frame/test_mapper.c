/* The mapper's contract: setting up, refusals, ranges of rows and mapping in place. */
#include "helpers/curves.h"
#include "helpers/sweeps.h"
#include "pictures/frame/lines.h"

#include <math.h>

static const picture_kind video = {VIVID_PIXELS_YCBCR_420, 10, VIVID_RANGE_NARROW};

static vivid_curve scene_5(void)
{
    return solved(scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5), hdr_display(1000, 0.05));
}

/* The memory is misaligned on purpose. */
static vivid_mapper *new_mapper(void **memory)
{
    vivid_mapper *mapper = NULL;
    *memory = malloc(vivid_mapper_size() + 1);
    assert_ok(
        vivid_mapper_init((uint8_t *)*memory + 1, vivid_mapper_size(), VIVID_KERNEL_AUTO, &mapper));
    return mapper;
}

static vivid_mapper *prepared_mapper(void **memory)
{
    const vivid_curve curve = scene_5();
    vivid_mapper *mapper = new_mapper(memory);
    assert_ok(vivid_mapper_prepare(mapper, &curve, VIVID_TRANSFER_PQ));
    return mapper;
}

TEST(kernels_are_found_by_name)
{
    static const char *const names[] = {"auto", "c", "avx2", "avx512", "neon"};
    uint32_t kernel = 0;
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        assert_string_equal(vivid_kernel_name(i), names[i]);
        assert_ok(vivid_kernel_find(names[i], &kernel));
        assert_int_equal(kernel, i);
    }
    assert_null(vivid_kernel_name(COUNT_OF(names)));
    assert_int_equal(vivid_kernel_find("sse", &kernel), VIVID_ERROR_NOT_FOUND);
}

TEST(auto_takes_the_widest_kernel_that_runs)
{
    const size_t size = vivid_mapper_size();
    void *memory = malloc(size);
    vivid_mapper *mapper = NULL;
    assert_int_equal(vivid_mapper_init(memory, size - 1, VIVID_KERNEL_C, &mapper),
                     VIVID_ERROR_SPACE);
    assert_int_equal(vivid_mapper_init(memory, size, 99, &mapper), VIVID_ERROR_ARGUMENT);
    assert_null(mapper);
    uint32_t widest = 0;
    size_t lacking = 0;
    for (uint32_t kernel = VIVID_KERNEL_C; vivid_kernel_name(kernel); kernel++) {
        const vivid_status status = vivid_mapper_init(memory, size, kernel, &mapper);
        if (status == VIVID_ERROR_UNSUPPORTED) {
            lacking++;
            continue;
        }
        assert_ok(status);
        assert_int_equal(vivid_mapper_kernel(mapper), widest = kernel);
    }
    assert_true(lacking > 0); /* no CPU has both AVX2 and NEON */
    assert_ok(vivid_mapper_init(memory, size, VIVID_KERNEL_AUTO, &mapper));
    assert_int_equal(vivid_mapper_kernel(mapper), widest);
    free(memory);
}

#ifdef __x86_64__
/* The compiler's own examination of the CPU is the second opinion. */
TEST(no_kernel_is_offered_that_the_cpu_lacks)
{
    const bool has_simd = vivid_kernel_select(VIVID_KERNEL_AVX2) != NULL;
    assert_true(!has_simd || (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")));
    assert_int_equal(vivid_kernel_select(VIVID_KERNEL_AVX512) != NULL,
                     has_simd && __builtin_cpu_supports("avx512bw"));
}
#else
TEST(no_kernel_is_offered_that_the_cpu_lacks)
{
    assert_null(vivid_kernel_select(VIVID_KERNEL_AVX2));
    assert_null(vivid_kernel_select(VIVID_KERNEL_AVX512));
}
#endif

static void assert_refused(const vivid_mapper *mapper, vivid_picture input, uint32_t first,
                           uint32_t count, vivid_picture output)
{
    assert_int_equal(vivid_mapper_map(mapper, &input, first, count, &output), VIVID_ERROR_ARGUMENT);
}

TEST(a_refusal_writes_nothing)
{
    void *memory = NULL;
    vivid_mapper *mapper = new_mapper(&memory);
    const test_picture in = new_picture(video, 6, 4, NULL);
    const test_picture out = new_picture(video, 6, 4, NULL);
    const vivid_curve curve = scene_5();
    const vivid_curve unsolved = {0};
    assert_int_equal(vivid_mapper_prepare(mapper, &curve, VIVID_TRANSFER_OTHER),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_mapper_prepare(mapper, &unsolved, VIVID_TRANSFER_HLG),
                     VIVID_ERROR_ARGUMENT);
    assert_refused(mapper, in.picture, 0, 4, out.picture);
    assert_ok(vivid_mapper_prepare(mapper, &curve, VIVID_TRANSFER_HLG));
    assert_refused(mapper, in.picture, 0, 4, out.picture);
    assert_ok(vivid_mapper_prepare(mapper, &curve, VIVID_TRANSFER_PQ));
    assert_refused(mapper, in.picture, 0, 5, out.picture);
    assert_refused(mapper, in.picture, 5, 0, out.picture);
    assert_refused(mapper, in.picture, 2, UINT32_MAX, out.picture);
    vivid_picture wrong[4] = {out.picture, out.picture, out.picture, out.picture};
    wrong[0].width = 5;
    wrong[1].height = 3;
    wrong[2].planes[2] = NULL;
    wrong[3].strides[1] = 5;
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        assert_refused(mapper, in.picture, 0, 2, wrong[i]);
        assert_refused(mapper, wrong[i], 0, 2, out.picture);
    }
    assert_ok(vivid_mapper_map(mapper, &in.picture, 4, 0, &out.picture));
    assert_memory_equal(out.memory, in.memory, out.size);
    free(in.memory);
    free(out.memory);
    free(memory);
}

TEST(any_ranges_in_place_give_the_whole_picture)
{
    void *memory = NULL;
    const vivid_mapper *mapper = prepared_mapper(&memory);
    rng r = {1};
    for (int i = 0; i < 100; i++) {
        const picture_kind kind = random_kind(&r);
        const uint32_t width = 1 + random_below(&r, 2 * LINE_PIXELS + 2);
        const uint32_t height = 1 + random_below(&r, 9);
        const test_picture t = new_picture(kind, width, height, &r);
        const test_picture whole = new_picture(kind, width, height, NULL);
        fill_randomly(&t.picture, &r);
        assert_ok(vivid_mapper_map(mapper, &t.picture, 0, height, &whole.picture));
        for (uint32_t end = height; end > 0;) {
            const uint32_t count = random_below(&r, (uint32_t)min_size(end, 3) + 1);
            end -= count;
            assert_ok(vivid_mapper_map(mapper, &t.picture, end, count, &t.picture));
        }
        assert_close(largest_difference(&t.picture, &whole.picture), 0, 0);
        assert_true(guards_are_intact(&t));
        free(t.memory);
        free(whole.memory);
    }
    free(memory);
}

/* Annex A.3's curve passes light through, so a grey below the peak keeps its very code. */
TEST(the_direct_curve_keeps_every_grey)
{
    const vivid_curve curve =
        solved(scene_of(VIVID_STANDARD_DISPLAY, VIVID_SCENE_DIRECT), hdr_display(1000, 0));
    const test_picture t = new_picture(video, 722 - 64, 1, NULL);
    kernel_set set = open_kernels(NULL);
    for (size_t k = 0; k < set.count; k++) {
        for (size_t x = 0; x < t.picture.width; x++) {
            set_sample(&t.picture, 0, x, 0, (double)(64 + x));
            set_sample(&t.picture, 1, x, 0, 512);
            set_sample(&t.picture, 2, x, 0, 512);
        }
        assert_ok(vivid_mapper_prepare(set.mappers[k], &curve, VIVID_TRANSFER_PQ));
        assert_ok(vivid_mapper_map(set.mappers[k], &t.picture, 0, 1, &t.picture));
        for (size_t x = 0; x < t.picture.width; x++) {
            assert_close(sample_of(&t.picture, 0, x, 0), (double)(64 + x), 0);
            assert_close(sample_of(&t.picture, 1, x, 0), 512, 0);
            assert_close(sample_of(&t.picture, 2, x, 0), 512, 0);
        }
    }
    close_kernels(&set);
    free(t.memory);
}

TEST(every_kernel_reads_every_format_and_measures_alike)
{
    rng r = {2};
    for (int i = 0; i < 100; i++) {
        const uint32_t count = 1 + random_below(&r, LINE_PIXELS);
        const test_picture t = new_picture(random_kind(&r), 2 + count, 4, &r);
        picture_layout layout;
        strip_memory memory;
        pixel_run *run = kernel_aligned(memory.run);
        uint32_t levels[RUN_PIXELS];
        static level_tally tally;
        fill_randomly(&t.picture, &r);
        assert_ok(vivid_picture_load(&t.picture, NULL, &layout));
        for (uint32_t id = VIVID_KERNEL_C; vivid_kernel_name(id); id++) {
            const pixel_kernel *kernel = vivid_kernel_select(id);
            if (kernel == NULL) {
                continue;
            }
            const line_port port = vivid_port_for_reading(&layout, kernel);
            vivid_port_read(&port, &(strip){2, 2, count, 2}, &memory);
            for (size_t x = 0; x < LINE_PIXELS; x++) {
                const vivid_rgb expected = signal_of(&t.picture, 2 + min_size(x, count - 1), 3);
                const size_t at = LINE_PIXELS + x % 2 * LINE_PAIRS + x / 2;
                assert_close(clamp_unit(run->rgb[0][at]), clamp_unit(expected.r), 1e-6);
                assert_close(clamp_unit(run->rgb[1][at]), clamp_unit(expected.g), 1e-6);
                assert_close(clamp_unit(run->rgb[2][at]), clamp_unit(expected.b), 1e-6);
            }
            const vivid_rgb exact = vivid_picture_signal(&layout, 2, 3);
            assert_close(clamp_unit(exact.g), clamp_unit(signal_of(&t.picture, 2, 3).g), 1e-12);
            kernel->measure_lines(run, 2, count, i % 2, &tally);
            if (id == VIVID_KERNEL_C) {
                memcpy(levels, run->pass.first.saturation, sizeof levels);
            }
            assert_memory_equal(levels, run->pass.first.saturation, sizeof levels);
        }
        free(t.memory);
    }
}

RUN_TESTS(CASE(kernels_are_found_by_name), CASE(auto_takes_the_widest_kernel_that_runs),
          CASE(no_kernel_is_offered_that_the_cpu_lacks), CASE(a_refusal_writes_nothing),
          CASE(any_ranges_in_place_give_the_whole_picture), CASE(the_direct_curve_keeps_every_grey),
          CASE(every_kernel_reads_every_format_and_measures_alike))
