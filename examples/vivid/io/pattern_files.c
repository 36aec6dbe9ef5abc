#include "io/pattern_files.h"

#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/frames.h>
#include <vivid/tiff.h>
#include <vivid/y4m.h>

#define NOTABLE_BYTES 1e9
#define NOTABLE_MISS_CODES 0.005

const option y4m_options[] = {
    {"bits", 0, "N", "of a Y4M sample: 8, 10, 12 or 16 (default 10)"},
    {"range", 0, "NAME", "of Y4M: narrow (default) or full"},
    {"chroma", 0, "NAME", "of Y4M: 420 (default), 422 or 444"},
    {0},
};

/* Returns the picture's memory, to be freed. */
static void *start_picture(const pattern_job *job, vivid_picture *picture)
{
    const size_t bytes = vivid_picture_bytes(picture);
    const double total = (double)bytes * (double)job->count;
    if (total >= NOTABLE_BYTES) {
        note("%s: %llu frames take %.1f GB; --frames or --size makes it less", job->facts.id,
             (unsigned long long)job->count, total / 1e9);
    }
    void *memory = allocate(bytes);
    require(vivid_picture_attach(picture, memory, bytes), "the picture");
    return memory;
}

static void draw(const pattern_job *job, uint64_t frame, const vivid_picture *picture)
{
    const uint32_t hold = job->facts.hold_frames;
    if (frame == job->first || (hold && frame % hold == 0)) {
        require(vivid_pattern_draw(&job->pattern, frame, picture), "the pattern");
    }
    progress("frames", frame - job->first, job->count);
}

static output *open_picture_file(const arguments *args, const char *path)
{
    output *out = output_open(path);
    if (platform_is_terminal(out->file)) {
        fail_usage(args, "a picture does not go to a terminal; give -o FILE");
    }
    return out;
}

static void tell_miss(const pattern_job *job, const vivid_picture *picture)
{
    vivid_pattern_miss miss;
    require(vivid_pattern_ycbcr_miss(&job->pattern, picture->bits, picture->range, &miss),
            "the pattern");
    if (miss.codes >= NOTABLE_MISS_CODES) {
        note("%s: %u-bit %s-range Y'CbCr misses its RGB codes by up to %.2f of a 10-bit code, and "
             "its luminance by up to %.2f%%",
             job->facts.id, (unsigned)picture->bits,
             picture->range == VIVID_RANGE_FULL ? "full" : "narrow", miss.codes,
             miss.luminance_percent);
    }
    if (miss.merged_patches) {
        warn("%s: %u steps come out the same as their neighbour; --range full or more --bits keeps "
             "them apart",
             job->facts.id, (unsigned)miss.merged_patches);
    }
}

void write_pattern_y4m(const arguments *args, const pattern_job *job)
{
    static const uint8_t depths[] = {8, 10, 12, 16};
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture,
                       VIVID_PIXELS_YCBCR_420 + option_choice(args, "chroma", "420|422|444", 0),
                       depths[option_choice(args, "bits", "8|10|12|16", 1)], job->pattern.width,
                       job->pattern.height);
    picture.range = VIVID_RANGE_NARROW + option_choice(args, "range", "narrow|full", 0);
    vivid_y4m_header header;
    vivid_y4m_header_init(&header, sizeof header, &picture);
    header.rate_numerator = job->pattern.frame_rate_hz;
    header.rate_denominator = 1;
    output *out = open_picture_file(args, option_text(args, "output"));
    void *memory = start_picture(job, &picture);
    tell_miss(job, &picture);
    require(vivid_y4m_write_header(&header, &out->sink), out->name);
    for (uint64_t frame = job->first; frame < job->first + job->count; frame++) {
        draw(job, frame, &picture);
        require(vivid_y4m_write_frame(&picture, &out->sink), out->name);
    }
    output_commit(out);
    free(memory);
}

/* Where %d or %0Nd stands in a name. */
typedef struct number_mark {
    int start, length, digits;
} number_mark;

static number_mark find_number_mark(const char *path)
{
    for (const char *at = strchr(path, '%'); at; at = strchr(at + 1, '%')) {
        if (at[1] == 'd') {
            return (number_mark){(int)(at - path), 2, 1};
        }
        if (at[1] == '0' && at[2] >= '1' && at[2] <= '9' && at[3] == 'd') {
            return (number_mark){(int)(at - path), 4, at[2] - '0'};
        }
    }
    return (number_mark){0, 0, 0};
}

static void write_tiff_file(const arguments *args, const char *path, const vivid_picture *picture)
{
    output *out = open_picture_file(args, path);
    require(vivid_tiff_write_header(picture->width, picture->height, &out->sink), out->name);
    require(vivid_tiff_write_rows(picture, &out->sink), out->name);
    output_commit(out);
}

void write_pattern_tiff(const arguments *args, const pattern_job *job)
{
    refuse_options(args, Y4M_OPTION_NAMES, "to TIFF");
    const char *path = option_given(args, "output") ? option_text(args, "output") : "-";
    const number_mark mark = find_number_mark(path);
    if (job->count > 1 && !mark.length) {
        fail_usage(args,
                   "%llu frames need a TIFF file each: put %%04d in the name, or give --frame",
                   (unsigned long long)job->count);
    }
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB,
                       job->pattern.standard == VIVID_STANDARD_DCI ? job->facts.bits : 16,
                       job->pattern.width, job->pattern.height);
    void *memory = start_picture(job, &picture);
    const size_t capacity = strlen(path) + 32;
    char *name = allocate(capacity);
    for (uint64_t frame = job->first; frame < job->first + job->count; frame++) {
        snprintf(name, capacity, "%.*s%0*llu%s", mark.start, path, mark.digits,
                 (unsigned long long)frame, path + mark.start + mark.length);
        draw(job, frame, &picture);
        write_tiff_file(args, mark.length ? name : path, &picture);
    }
    free(name);
    free(memory);
}

void write_pattern_metadata(const pattern_job *job, output *out)
{
    vivid_frame_list list;
    vivid_frame_list_init(&list, sizeof list, VIVID_LIST_JSON);
    list.frame_rate_numerator = job->pattern.frame_rate_hz;
    list.frame_rate_denominator = 1;
    void *memory = allocate(vivid_frame_writer_size());
    vivid_frame_writer *writer;
    require(vivid_frame_writer_init(memory, vivid_frame_writer_size(), &list, &out->sink, &writer),
            out->name);
    vivid_frame frame = {.origin = VIVID_ORIGIN_CARRIED,
                         .transfer = job->facts.transfer,
                         .mastering_nits = VIVID_DEFAULT_MASTERING_NITS};
    for (uint64_t n = job->first; n < job->first + job->count; n++) {
        require(vivid_pattern_metadata(&job->pattern, n, &frame.metadata), "the pattern");
        require(vivid_frame_writer_put(writer, &frame), out->name);
    }
    require(vivid_frame_writer_finish(writer), out->name);
    free(memory);
}
