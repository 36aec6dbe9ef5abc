#include "helpers/cinema.h"
#include "helpers/random.h"
#include "pictures/frame/pq_coder.h"

#include <math.h>
#include <vivid/dci_color.h>
#include <vivid/dci_color_file.h>

enum {
    SIDE = 256,
    PIXELS = SIDE * SIDE
};

static uint16_t input[PIXELS][3];
static uint16_t output[3][PIXELS];

static const vivid_dci_converter *converter(void)
{
    static double memory[1000000 / sizeof(double)];
    static vivid_dci_converter *made;
    if (!made) {
        assert_int_equal(vivid_dci_converter_init(memory, vivid_dci_converter_size() - 1, &made),
                         VIVID_ERROR_SPACE);
        assert_ok(vivid_dci_converter_init(memory, sizeof memory, &made));
    }
    return made;
}

static vivid_picture picture_over(void *samples, uint32_t bits)
{
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture,
                       samples == input ? VIVID_PIXELS_RGB : VIVID_PIXELS_RGB_PLANAR, bits, SIDE,
                       SIDE);
    assert_ok(vivid_picture_attach(&picture, samples, sizeof input));
    return picture;
}

/* Every code occurs; the other two of its pixel are near it or anywhere. */
static void fill_input(uint32_t bits, rng *r)
{
    const uint32_t mask = (1U << bits) - 1;
    for (uint32_t i = 0; i < PIXELS; i++) {
        const uint32_t reach = i % 4 ? mask / 32 : mask;
        for (uint32_t c = 0; c < 3; c++) {
            input[i][c] = (uint16_t)((i + (c == i % 3 ? 0 : random_below(r, reach))) & mask);
        }
    }
}

TEST(the_parabolas_keep_well_within_their_error)
{
    static pq_coder coder;
    vivid_pq_coder_init(&coder);
    for (size_t i = 0; i < 16 * (size_t)(PQ_CODER_SEGMENTS - 1); i++) {
        const pq_segment *s = &coder.segments[i / 16];
        const double nits = 10000 * lerp(s[0].start, s[1].start, ((double)(i % 16) + 0.4) / 16);
        assert_close(pq_coder_signal(&coder, nits), vivid_pq_from_nits(nits), PQ_CODER_ERROR / 3);
    }
    for (uint32_t bits = 12; bits <= 16; bits += 4) {
        const uint32_t top = (1U << bits) - 1;
        for (uint32_t code = 1; code <= top; code++) {
            const double edge = vivid_pq_to_nits((code - 0.5) / top);
            assert_int_equal(pq_coder_code(&coder, edge * (1 - 1e-10), bits), code - 1);
            assert_int_equal(pq_coder_code(&coder, edge * (1 + 1e-10), bits), code);
        }
        assert_int_equal(pq_coder_code(&coder, -5, bits), 0);
        assert_int_equal(pq_coder_code(&coder, 25000, bits), top);
    }
}

TEST(frames_have_the_codes_of_single_pixels)
{
    rng r = {6};
    for (uint32_t i = 0; i < 4; i++) {
        const bool encodes = i < 2;
        const uint32_t bits = i % 2 ? 16 : 12;
        const vivid_picture from = picture_over(input, encodes ? bits : 12);
        const vivid_picture to = picture_over(output, encodes ? 12 : bits);
        fill_input(from.bits, &r);
        assert_ok((encodes ? vivid_dci_picture_from_p3
                           : vivid_dci_picture_to_p3)(converter(), &from, NULL, &to));
        for (size_t p = 0; p < PIXELS; p++) {
            uint16_t code[3];
            assert_ok((encodes ? vivid_dci_from_p3 : vivid_dci_to_p3)(input[p], bits, code));
            assert_memory_equal(code, ((uint16_t[]){output[0][p], output[1][p], output[2][p]}), 6);
        }
    }
}

static vivid_dci_volume volume_of_input(uint32_t margin)
{
    const vivid_picture picture = picture_over(input, 12);
    vivid_dci_volume volume;
    assert_ok(vivid_dci_picture_volume(converter(), &picture, margin, NULL, &volume));
    return volume;
}

TEST(a_frame_s_volume_is_that_of_its_pixels)
{
    rng r = {7};
    fill_input(12, &r);
    for (uint32_t margin = 0; margin <= 20; margin += 20) {
        const vivid_dci_volume volume = volume_of_input(margin);
        uint64_t outside = 0;
        uint32_t worst = 0;
        double largest = 0;
        for (uint32_t p = 0; p < PIXELS; p++) {
            vivid_dci_excess excess;
            assert_ok(vivid_dci_color_excess(input[p], margin, &excess));
            outside += excess.excess_nits > 0;
            worst = excess.excess_nits > largest ? p : worst;
            largest = fmax(largest, excess.excess_nits);
        }
        assert_in_range(outside, PIXELS / 10, PIXELS - PIXELS / 10);
        assert_int_equal(volume.outside_count, outside);
        assert_int_equal(volume.worst_y * SIDE + volume.worst_x, worst);
        assert_close(volume.worst.excess_nits, largest, 0);
    }
}

/* Mostly on the faces, edges and corners, where rounding pushes colours out. */
static double random_channel(rng *r)
{
    const uint32_t kind = random_below(r, 6);
    return kind < 2 ? 0 : kind == 2 ? 300 : 300 * pow(random_between(r, 0, 1), kind == 3 ? 1 : 12);
}

TEST(every_colour_of_the_volume_passes_once_rounded)
{
    rng r = {8};
    vivid_matrix matrix; /* from Table 1's chromaticities, not from equation 21 */
    assert_ok(vivid_matrix_rgb_to_xyz(vivid_primaries_of(VIVID_PRIMARIES_P3D65), &matrix));
    for (size_t p = 0; p < (size_t)4 * PIXELS; p++) {
        vivid_rgb rgb;
        rgb.r = random_channel(&r);
        rgb.g = random_channel(&r);
        rgb.b = random_channel(&r);
        const vivid_xyz xyz = vivid_rgb_to_xyz(&matrix, rgb);
        vivid_dci_encode(xyz, input[p % PIXELS]);
        if (p % PIXELS == PIXELS - 1) {
            assert_int_equal(volume_of_input(0).outside_count, 0);
        }
        if (p < PIXELS / 4) {
            vivid_dci_excess excess;
            vivid_dci_subtitle_excess(vivid_dci_subtitle_encode(xyz), &excess);
            assert_close(excess.excess_nits, 0, 0);
        }
    }
}

TEST(a_colour_just_beyond_any_face_fails)
{
    static const vivid_rgb beyond[] = {{305, 100, 100}, {100, 305, 100}, {100, 100, 305},
                                       {-2, 100, 100},  {100, -2, 100},  {100, 100, -2}};
    vivid_matrix matrix;
    assert_ok(vivid_matrix_rgb_to_xyz(vivid_primaries_of(VIVID_PRIMARIES_P3D65), &matrix));
    for (uint32_t i = 0; i < COUNT_OF(beyond); i++) {
        memset(input, 0, sizeof input);
        vivid_dci_encode(vivid_rgb_to_xyz(&matrix, beyond[i]), input[3 * SIDE + 5]);
        memcpy(input[PIXELS - 1], input[3 * SIDE + 5], sizeof input[0]);
        const vivid_dci_volume volume = volume_of_input(0);
        const double distance = i < 3 ? 5 : 2;
        assert_int_equal(volume.worst.channel, i % 3);
        assert_close(volume.worst.excess_nits, 0.75 * distance, 0.25 * distance);
        vivid_report *report = fresh_report();
        assert_ok(vivid_dci_check_volume(&volume, report));
        assert_close(item_with(report, "pixels_outside", VIVID_VERDICT_FAIL)->value, 2, 0);
        assert_string_equal(item_with(report, "worst_excess", VIVID_VERDICT_FAIL)->place,
                            "x 5, y 3");
        const vivid_dci_volume lenient = volume_of_input(100);
        report = fresh_report();
        assert_ok(vivid_dci_check_volume(&lenient, report));
        assert_faults(report, "");
    }
}

static void assert_pair_refused(vivid_picture xyz, vivid_picture rgb, const char *member)
{
    findings heard = {0};
    const vivid_listener listener = findings_listener(&heard);
    output[0][0] = 77;
    assert_int_equal(vivid_dci_picture_to_p3(converter(), &xyz, &listener, &rgb),
                     VIVID_ERROR_ARGUMENT);
    assert_string_equal(heard.items[0].field, member);
    assert_int_equal(output[0][0], 77);
}

TEST(other_pictures_are_refused)
{
    memset(input, 0, sizeof input);
    const vivid_picture xyz = picture_over(input, 12);
    const vivid_picture rgb = picture_over(output, 16);
    vivid_picture other[] = {rgb, rgb, rgb, rgb, rgb, rgb, rgb};
    static const char *const members[] = {"bits",  "bits",   "range", "transfer",
                                          "width", "height", "format"};
    other[0].bits = 10;
    other[1].bits = 8;
    other[2].range = VIVID_RANGE_NARROW;
    other[3].transfer = VIVID_TRANSFER_HLG;
    other[4].width--;
    other[5].height--;
    other[6].format = VIVID_PIXELS_YCBCR_444;
    for (size_t i = 0; i < COUNT_OF(other); i++) {
        assert_pair_refused(xyz, other[i], members[i]);
    }
    assert_pair_refused(picture_over(input, 16), rgb, "bits");
    vivid_dci_volume volume = {0};
    assert_int_equal(vivid_dci_picture_volume(converter(), &xyz, 4096, NULL, &volume),
                     VIVID_ERROR_ARGUMENT);
    input[PIXELS - 1][2] = 4096;
    assert_pair_refused(xyz, rgb, "");
    assert_int_equal(vivid_dci_picture_volume(converter(), &xyz, 0, NULL, &volume),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_color_excess(input[PIXELS - 1], 0, &volume.worst),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_check_volume(&volume, fresh_report()), VIVID_ERROR_ARGUMENT);
}

TEST(one_colour_is_written_as_a_table)
{
    static const uint16_t black[3] = {0};
    buffer text = {0};
    const vivid_sink sink = buffer_sink(&text);
    assert_ok(vivid_dci_color_write(black, 0, VIVID_FORMAT_CSV, &sink));
    assert_string_equal(buffer_text(&text), "cv_x,cv_y,cv_z,X,Y,Z,x,y\n0,0,0,0,0,0,,\n");
    assert_ok(vivid_dci_color_write(black, 16, VIVID_FORMAT_JSON, &sink));
    assert_contains(buffer_text(&text), "\"bits\": 16");
    assert_int_equal(vivid_dci_color_write(black, 10, VIVID_FORMAT_TEXT, &sink),
                     VIVID_ERROR_ARGUMENT);
    assert_int_equal(vivid_dci_color_write(black, 0, VIVID_FORMAT_SVG, &sink),
                     VIVID_ERROR_UNSUPPORTED);
    free(text.bytes);
}

RUN_TESTS(CASE(the_parabolas_keep_well_within_their_error),
          CASE(frames_have_the_codes_of_single_pixels),
          CASE(a_frame_s_volume_is_that_of_its_pixels),
          CASE(every_colour_of_the_volume_passes_once_rounded),
          CASE(a_colour_just_beyond_any_face_fails), CASE(other_pictures_are_refused),
          CASE(one_colour_is_written_as_a_table))
