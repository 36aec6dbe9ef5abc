/* The mapper beside FFmpeg's tone mapping and memcpy, on 4K 4:2:0 10-bit frames.
 *
 *     bench_pictures [--no-ffmpeg]
 *
 * Times are the best of several. Ours are CPU time, but for the two threads. FFmpeg's is the wall
 * time of its fastest frame, from the first filter to the last, so the machine should be idle.
 * A computed scene comes first, then a frame of each real clip, if VIVID_SAMPLES names their
 * folder. Last come the slowest pictures that a search finds. */
#include "helpers/camera.h"
#include "helpers/clock.h"
#include "helpers/slow_pictures.h"

#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <vivid/measure.h>
#include <vivid/standards.h>

enum {
    WIDTH = 3840,
    HEIGHT = 2160,
    PASSES = 4,
    ROUNDS = 12,
    FFMPEG_FRAMES = 12
};

#define TO_LINEAR "zscale=t=linear:npl=1000,format=gbrpf32le,"
#define TO_PQ TO_LINEAR "tonemap=mobius,zscale=t=smpte2084:npl=1000"
#define TO_SDR                                                                                     \
    "zscale=t=linear:npl=100,format=gbrpf32le,zscale=p=bt709,tonemap=mobius,"                      \
    "zscale=t=bt709:m=bt709:r=tv"

typedef struct job {
    const char *name, *filters;
    uint32_t transfer, output, bits;
} job;

static const job jobs[] = {
    {"PQ to PQ", TO_PQ, VIVID_TRANSFER_PQ, VIVID_OUTPUT_HDR, 10},
    {"HLG to PQ", TO_PQ, VIVID_TRANSFER_HLG, VIVID_OUTPUT_HDR, 10},
    {"PQ to SDR", TO_SDR, VIVID_TRANSFER_PQ, VIVID_OUTPUT_SDR, 10},
    {"HLG to SDR", TO_SDR, VIVID_TRANSFER_HLG, VIVID_OUTPUT_SDR, 10},
    {"PQ to SDR 8", TO_SDR, VIVID_TRANSFER_PQ, VIVID_OUTPUT_SDR, 8},
    {"HLG to SDR 8", TO_SDR, VIVID_TRANSFER_HLG, VIVID_OUTPUT_SDR, 8},
};

/* A frame with its metadata. Its transfer is unknown if it serves as both PQ and HLG. */
typedef struct content {
    const char *name;
    vivid_picture picture;
    vivid_metadata metadata;
    double mastering_nits;
    double ffmpeg_ms[COUNT_OF(jobs)];
    double ms[COUNT_OF(jobs)][MOST_KERNELS], preparing_ms[COUNT_OF(jobs)][MOST_KERNELS], copy_ms;
} content;

static void need(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "bench_pictures: cannot %s\n", what);
        exit(1);
    }
}

static vivid_picture new_frame(uint32_t format, uint32_t bits, uint32_t scale)
{
    vivid_picture p;
    vivid_picture_init(&p, sizeof p, format, bits, scale * WIDTH, scale * HEIGHT);
    const size_t size = vivid_picture_bytes(&p);
    void *memory = NULL;
    need(posix_memalign(&memory, 64, size) == 0, "allocate a frame");
    vivid_picture_attach(&p, memset(memory, 0, size), size);
    return p;
}

/* Every level from black to white under slow waves of colour, with grain. */
static vivid_picture new_scene(uint32_t scale)
{
    const vivid_picture p = new_frame(VIVID_PIXELS_YCBCR_420, 10, scale);
    rng r = {1};
    for (size_t y = 0; y < p.height; y++) {
        const double down = (double)y / p.height;
        const double cr = 512 + 50 * sin(17 * down);
        for (size_t x = 0; x < p.width; x++) {
            const double across = (double)x / p.width;
            const double cb = 432 + 160 * fabs(fmod(7 * across, 2) - 1);
            set_sample(&p, 0, x, y, 56 + 438 * (across + down) + random_below(&r, 17));
            set_sample(&p, 1, x, y, cb + random_below(&r, 5));
            set_sample(&p, 2, x, y, cr + random_below(&r, 5));
        }
    }
    return p;
}

static vivid_picture decode_sample(const char *name, uint32_t transfer)
{
    vivid_picture p = new_frame(VIVID_PIXELS_YCBCR_420, 10, 1);
    p.transfer = transfer;
    char command[256];
    snprintf(command, sizeof command,
             "ffmpeg -nostdin -v error -i \"$VIVID_SAMPLES/%s\" -frames:v 1 -s %dx%d "
             "-pix_fmt yuv420p10le -f rawvideo -",
             name, WIDTH, HEIGHT);
    FILE *pipe = popen(command, "r");
    need(pipe && fread(p.planes[0], vivid_picture_bytes(&p), 1, pipe) == 1 && pclose(pipe) == 0,
         "decode a sample");
    return p;
}

static content with_scene_5(const char *name, vivid_picture picture)
{
    content c = {.name = name, .picture = picture, .mastering_nits = VIVID_DEFAULT_MASTERING_NITS};
    vivid_scene_metadata(VIVID_STANDARD_DISPLAY, VIVID_SCENE_5, &c.metadata);
    return c;
}

static content camera_frame(void)
{
    vivid_metadata messages[CAMERA_MESSAGES];
    const buffer clip = read_sample(CAMERA_CLIP);
    need(camera_messages(&clip, messages) > 0, "read the camera's messages");
    free(clip.bytes);
    return (content){.name = "camera clip",
                     .picture = decode_sample(CAMERA_CLIP, VIVID_TRANSFER_HLG),
                     .metadata = messages[0],
                     .mastering_nits = CAMERA_MASTERING_NITS};
}

static vivid_curve curve_of(const content *c, uint32_t output)
{
    const bool is_sdr = output == VIVID_OUTPUT_SDR;
    vivid_display display;
    vivid_curve curve;
    vivid_display_init(&display, sizeof display, is_sdr ? 100 : 1000, is_sdr ? 0 : 0.05);
    display.output = output;
    display.mastering_nits = c->mastering_nits;
    need(vivid_curve_solve(&c->metadata, &display, &curve) == VIVID_OK, "solve");
    return curve;
}

static double ffmpeg_frame_ms(const char *path, const job *j)
{
    char text[1024];
    snprintf(text, sizeof text,
             "ffmpeg -nostdin -nostats -threads 1 -filter_threads 1 -stream_loop -1 -f rawvideo "
             "-pix_fmt yuv420p10le -s %dx%d -i %s -frames:v %d -vf setparams=range=tv:"
             "color_primaries=bt2020:colorspace=bt2020nc:color_trc=%s,bench=start,%s,format=%s,"
             "bench=stop "
             "-f null - 2>&1",
             WIDTH, HEIGHT, path, FFMPEG_FRAMES,
             j->transfer == VIVID_TRANSFER_PQ ? "smpte2084" : "arib-std-b67", j->filters,
             j->bits == 8 ? "yuv420p" : "yuv420p10le");
    FILE *log = popen(text, "r");
    double seconds = 0;
    while (log && fgets(text, sizeof text, log)) {
        const char *least = strstr(text, " min:");
        seconds = least ? strtod(least + strlen(" min:"), NULL) : seconds;
    }
    need(log && pclose(log) == 0 && seconds > 0, "run ffmpeg with zscale");
    return 1e3 * seconds;
}

/* 0 is no time yet. */
static void keep_least(double *least, double ms)
{
    *least = *least > 0 ? fmin(*least, ms) : ms;
}

static bool suits(const vivid_picture *picture, const job *j)
{
    return picture->transfer == VIVID_TRANSFER_UNKNOWN || picture->transfer == j->transfer;
}

static void time_ffmpeg(const vivid_picture *scene, double ms[COUNT_OF(jobs)])
{
    char path[] = "/tmp/vivid-bench-XXXXXX";
    const size_t size = vivid_picture_bytes(scene);
    const int file = mkstemp(path);
    need(file >= 0 && write(file, scene->planes[0], size) == (ssize_t)size, "write a frame");
    close(file);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        if (suits(scene, &jobs[i])) {
            keep_least(&ms[i], ffmpeg_frame_ms(path, &jobs[i]));
        }
    }
    unlink(path);
}

/* Sets `ms` to the least CPU time of a statement. */
#define TIME_BEST(ms, statement)                                                                   \
    double ms = INFINITY;                                                                          \
    for (int round = 0; round < ROUNDS; round++) {                                                 \
        const double start = cpu_seconds();                                                        \
        statement;                                                                                 \
        (ms) = fmin(ms, 1e3 * (cpu_seconds() - start));                                            \
    }

typedef struct band {
    const vivid_mapper *mapper;
    const vivid_picture *input, *output;
    uint32_t first, count;
} band;

static void *map_band(void *argument)
{
    const band *b = argument;
    need(vivid_mapper_map(b->mapper, b->input, b->first, b->count, b->output) == VIVID_OK, "map");
    return NULL;
}

static double map_ms(const vivid_mapper *mapper, const vivid_picture *input,
                     const vivid_picture *output)
{
    band whole = {mapper, input, output, 0, input->height};
    TIME_BEST(ms, map_band(&whole))
    return ms;
}

static void time_kernels(const kernel_set *set, content *c)
{
    vivid_picture scene = c->picture;
    const vivid_picture outputs[] = {new_frame(scene.format, 10, 1), new_frame(scene.format, 8, 1)};
    TIME_BEST(copy, memcpy(outputs[0].planes[0], scene.planes[0], vivid_picture_bytes(&scene)))
    keep_least(&c->copy_ms, copy);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        const vivid_curve curve = curve_of(c, jobs[i].output);
        scene.transfer = jobs[i].transfer;
        for (size_t k = set->count; suits(&c->picture, &jobs[i]) && k-- > 0;) {
            TIME_BEST(preparing, vivid_mapper_prepare(set->mappers[k], &curve, scene.transfer))
            keep_least(&c->preparing_ms[i][k], preparing);
            keep_least(&c->ms[i][k], map_ms(set->mappers[k], &scene, &outputs[jobs[i].bits == 8]));
        }
    }
    free(outputs[0].planes[0]);
    free(outputs[1].planes[0]);
}

/* A shared machine is slow for seconds on end, so both sides are timed in several passes. */
static void compare_kernels(const kernel_set *set, content *c, bool has_ffmpeg)
{
    for (int pass = 0; pass < PASSES; pass++) {
        if (has_ffmpeg) {
            time_ffmpeg(&c->picture, c->ffmpeg_ms);
        }
        time_kernels(set, c);
    }
    printf("\n%s; memcpy takes %.2f ms\n", c->name, c->copy_ms);
    printf("job           kernel      ms  FFmpeg ms  times FFmpeg  memcpys  preparing\n");
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        for (size_t k = set->count; suits(&c->picture, &jobs[i]) && k-- > 0;) {
            const double ms = c->ms[i][k];
            printf("%-14s%-7s%7.1f%11.1f%14.1f%9.1f%10.2f%%\n", jobs[i].name, set->names[k], ms,
                   c->ffmpeg_ms[i], c->ffmpeg_ms[i] / ms, ms / c->copy_ms,
                   100 * c->preparing_ms[i][k] / ms);
        }
    }
    fflush(stdout);
}

static double two_thread_speedup(const vivid_mapper *mapper, const vivid_picture *input,
                                 const vivid_picture *output)
{
    band whole = {mapper, input, output, 0, HEIGHT};
    band upper = {mapper, input, output, 0, HEIGHT / 2};
    band lower = {mapper, input, output, HEIGHT / 2, HEIGHT / 2};
    double one = INFINITY;
    double two = INFINITY;
    for (int round = 0; round < 4 * ROUNDS; round++) {
        const double start = wall_seconds();
        map_band(&whole);
        const double middle = wall_seconds();
        pthread_t thread;
        need(pthread_create(&thread, NULL, map_band, &lower) == 0, "start a thread");
        map_band(&upper);
        pthread_join(thread, NULL);
        two = fmin(two, wall_seconds() - middle);
        one = fmin(one, middle - start);
    }
    return one / two;
}

static double format_ms(const vivid_mapper *mapper, const vivid_picture *scene, uint32_t format,
                        uint32_t bits)
{
    vivid_picture input = new_frame(format, bits, 1);
    const vivid_picture output = new_frame(format, bits, 1);
    need(vivid_mapper_map(mapper, scene, 0, HEIGHT, &input) == VIVID_OK, "convert");
    input.transfer = scene->transfer;
    const double ms = map_ms(mapper, &input, &output);
    free(input.planes[0]);
    free(output.planes[0]);
    return ms;
}

static double measure_ms(const vivid_picture *scene)
{
    vivid_metadata metadata;
    void *memory = malloc(vivid_measure_size());
    need(memory != NULL, "allocate");
    TIME_BEST(ms, vivid_measure_picture(memory, vivid_measure_size(), scene, &metadata))
    free(memory);
    return ms;
}

/* Against a job to PQ, with the widest kernel. */
static void compare_uses(const kernel_set *set, const content *c, size_t job_index)
{
    static const char *const names[] = {"analyze", "P010", "4:4:4 12-bit", "16-bit RGB",
                                        "float RGB"};
    vivid_mapper *mapper = set->mappers[set->count - 1];
    vivid_picture scene = c->picture;
    scene.transfer = jobs[job_index].transfer;
    const vivid_curve curve = curve_of(c, VIVID_OUTPUT_HDR);
    vivid_mapper_prepare(mapper, &curve, scene.transfer);
    const double ms[] = {measure_ms(&scene), format_ms(mapper, &scene, VIVID_PIXELS_P010, 10),
                         format_ms(mapper, &scene, VIVID_PIXELS_YCBCR_444, 12),
                         format_ms(mapper, &scene, VIVID_PIXELS_RGB, 16),
                         format_ms(mapper, &scene, VIVID_PIXELS_RGB, VIVID_FLOAT_BITS)};
    for (size_t i = 0; i < COUNT_OF(ms); i++) {
        printf("%-14s%-7s%7.1f%11.1f%14.1f%9.2f times the time of %s\n", names[i],
               set->names[set->count - 1], ms[i], c->ffmpeg_ms[job_index],
               c->ffmpeg_ms[job_index] / ms[i], ms[i] / c->ms[job_index][set->count - 1],
               jobs[job_index].name);
    }
}

static void compare_scales(const kernel_set *set, const content *c)
{
    vivid_mapper *mapper = set->mappers[set->count - 1];
    const vivid_curve curve = curve_of(c, VIVID_OUTPUT_HDR);
    vivid_picture scenes[] = {c->picture, new_scene(2)};
    const vivid_picture outputs[] = {new_frame(VIVID_PIXELS_YCBCR_420, 10, 1),
                                     new_frame(VIVID_PIXELS_YCBCR_420, 10, 2)};
    scenes[0].transfer = scenes[1].transfer = VIVID_TRANSFER_PQ;
    vivid_mapper_prepare(mapper, &curve, VIVID_TRANSFER_PQ);
    printf("\nPQ to PQ: two threads give %.2f times the speed, and 8K takes %.2f times the time\n",
           two_thread_speedup(mapper, &scenes[0], &outputs[0]),
           map_ms(mapper, &scenes[1], &outputs[1]) / c->ms[0][set->count - 1]);
    free(scenes[1].planes[0]);
    free(outputs[0].planes[0]);
    free(outputs[1].planes[0]);
}

static void compare_slowest(const kernel_set *set, const content *usual)
{
    const size_t k = set->count - 1;
    vivid_picture input = new_frame(VIVID_PIXELS_YCBCR_420, 10, 1);
    printf("\nThe slowest found with %s: ms, and times the computed scene's time\n"
           "%-14s%13s%13s%13s%13s%13s%11s\n",
           set->names[k], "job", "orange", "black", "flat", "grainy", "all", "FFmpeg ms");
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        const vivid_picture output = new_frame(input.format, jobs[i].bits, 1);
        input.transfer = jobs[i].transfer;
        printf("%-14s", jobs[i].name);
        for (slow_kind kind = GRAINY_ORANGE; kind < SLOW_KINDS; kind++) {
            find_slowest(set->mappers[k], kind, jobs[i].output, &input, &output);
            const double ms = map_ms(set->mappers[k], &input, &output);
            printf("%8.1f%5.1f", ms, ms / usual->ms[i][k]);
            fflush(stdout);
        }
        printf("%11.1f\n", usual->ffmpeg_ms[i]);
        free(output.planes[0]);
    }
    free(input.planes[0]);
}

int main(int argc, char **argv)
{
    need(argc == 1 || (argc == 2 && strcmp(argv[1], "--no-ffmpeg") == 0), "use those arguments");
    content contents[3];
    size_t count = 0;
    contents[count++] = with_scene_5("computed scene", new_scene(1));
    if (argc == 1 && getenv("VIVID_SAMPLES") != NULL) {
        contents[count++] = with_scene_5(
            "self-test stream", decode_sample("video/selftest-pq.hevc", VIVID_TRANSFER_PQ));
        contents[count++] = camera_frame();
    }
    kernel_set set = open_kernels(NULL);
    for (size_t i = 0; i < count; i++) {
        compare_kernels(&set, &contents[i], argc == 1);
        for (size_t j = 0; jobs[j].output == VIVID_OUTPUT_HDR; j++) {
            if (suits(&contents[i].picture, &jobs[j])) {
                compare_uses(&set, &contents[i], j);
            }
        }
    }
    compare_scales(&set, &contents[0]);
    compare_slowest(&set, &contents[0]);
    close_kernels(&set);
    while (count > 0) {
        free(contents[--count].picture.planes[0]);
    }
    return 0;
}
