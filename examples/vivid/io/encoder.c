/* Each different picture is encoded once, as a closed group of a few frames with its parameter
 * sets. Groups can then be joined in any order, and any number of times. */
#include "io/encoder.h"

#include "io/files.h"
#include "io/messages.h"
#include "platform/channel.h"

#include <stdlib.h>
#include <string.h>
#include <vivid/inject.h>
#include <vivid/y4m.h>

#define FFMPEG "ffmpeg", "-nostdin", "-y", "-v", "error"
#define HOW_TO_GET_IT                                                                              \
    "On Debian, apt-get install ffmpeg; for other systems see ffmpeg.org/download.html"

/* With no B-frames, a muxer can time a raw stream. The low quantiser keeps flat areas exact. */
#define X265_OPTIONS "log-level=error:bframes=0:open-gop=0:scenecut=0:repeat-headers=1:qp=2:info=0"
/* P3 primaries and D65, with the 4000 cd/m2 of Annex A */
#define WIDE                                                                                       \
    "colorprim=bt2020:colormatrix=bt2020nc:master-display=G(13250,34500)B(7500,3000)R(34000,"      \
    "16000)WP(15635,16450)L(40000000,50)"

enum {
    LARGEST_ENCODING = 1 << 30,
    INJECT_BYTES_A_FRAME = 256,
    VPS_HEADER = 32 << 1
};

typedef struct encoding {
    const film *film;
    uint8_t *bytes[SIGNAL_COUNT];
    size_t group_count; /* of the signal at hand */
    uint64_t keys[VIVID_TIMETABLE_MAX_CUES];
    size_t group_of[VIVID_TIMETABLE_MAX_CUES];                 /* each shot's, among its signal's */
    size_t starts[SIGNAL_COUNT][VIVID_TIMETABLE_MAX_CUES + 1]; /* of the groups, and their end */
} encoding;

static channel *start_ffmpeg(const char *const *words, bool is_heard)
{
    channel *ffmpeg = channel_start(words, is_heard);
    if (!ffmpeg) {
        fail("this needs FFmpeg with libx265, and there is no ffmpeg on the PATH. " HOW_TO_GET_IT);
    }
    return ffmpeg;
}

static void finish_ffmpeg(channel *ffmpeg)
{
    if (!channel_close(ffmpeg, true)) {
        fail("FFmpeg failed");
    }
}

void require_encoder(void)
{
    channel *ffmpeg = start_ffmpeg(
        (const char *const[]){"ffmpeg", "-hide_banner", "-h", "encoder=libx265", NULL}, true);
    char text[4096] = "";
    int64_t count = 1;
    for (size_t size = 0; count > 0 && size < sizeof text - 1; size += (size_t)count) {
        count = channel_read(ffmpeg, text + size, sizeof text - 1 - size, 60);
    }
    channel_close(ffmpeg, false);
    if (!strstr(text, "yuv420p10")) {
        fail("this ffmpeg has no libx265 for 10 bits. " HOW_TO_GET_IT);
    }
}

static vivid_status write_to_ffmpeg(void *context, const void *bytes, size_t size)
{
    if (!channel_write(context, bytes, size)) {
        fail("FFmpeg has stopped");
    }
    return VIVID_OK;
}

/* The prefix keeps a name with a colon or a leading dash a file's. To be freed. */
static char *url_of(const output *out)
{
    if (!out->temporary) {
        fail("video cannot go to %s; name a file", out->name);
    }
    const size_t size = strlen(out->temporary) + sizeof "file:";
    char *url = allocate(size);
    snprintf(url, size, "file:%s", out->temporary);
    return url;
}

/* Beside `path`. It is never committed, so its name shows only in messages. */
static output *open_scratch(const char *path)
{
    static char name[4096];
    snprintf(name, sizeof name, "%s~", path);
    return output_open(name);
}

static vivid_pattern pattern_of(const film *f, const shot *s)
{
    vivid_pattern pattern = f->pattern;
    memcpy(pattern.id, s->cue.pattern, sizeof pattern.id);
    return pattern;
}

static bool is_pattern(const shot *s)
{
    return s->cue.kind > VIVID_CUE_MARK;
}

static void draw(const film *f, const shot *s, uint64_t frame, const vivid_picture *picture)
{
    const vivid_pattern pattern = pattern_of(f, s);
    require(is_pattern(s) ? vivid_pattern_draw(&pattern, s->first + frame, picture)
                          : vivid_cue_draw(&s->cue, &pattern, picture),
            "the pattern");
}

static uint64_t key_of(const vivid_picture *picture)
{
    const uint8_t *bytes = picture->planes[0];
    const size_t size = vivid_picture_bytes(picture);
    uint64_t key = 0;
    for (size_t at = 0; at < size; at += sizeof key) {
        uint64_t word = 0;
        memcpy(&word, bytes + at, size - at < sizeof word ? size - at : sizeof word);
        key = (key ^ key >> 29 ^ word) * 0x9E3779B97F4A7C15U;
    }
    return key;
}

static void send_shot(encoding *e, size_t index, const vivid_picture *picture,
                      const vivid_sink *sink)
{
    const film *f = e->film;
    const shot *s = &f->shots[index];
    const vivid_pattern pattern = pattern_of(f, s);
    vivid_pattern_facts facts = {.hold_frames = 0};
    vivid_pattern_describe(&pattern, NULL, &facts);
    draw(f, s, 0, picture);
    const uint64_t key = key_of(picture);
    size_t *group = &e->group_of[index];
    for (*group = 0; *group < e->group_count && e->keys[*group] != key;) {
        ++*group;
    }
    if (*group < e->group_count) {
        return;
    }
    e->keys[e->group_count++] = key;
    for (uint64_t frame = 0; frame < f->group; frame++) {
        if (frame > 0 && facts.hold_frames > 0 && (s->first + frame) % facts.hold_frames == 0) {
            draw(f, s, frame, picture);
        }
        require(vivid_y4m_write_frame(picture, sink), "the picture");
    }
}

static void send_pictures(encoding *e, shot_signal signal, const vivid_sink *sink)
{
    const film *f = e->film;
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_YCBCR_420, 10, f->pattern.width,
                       f->pattern.height);
    picture.range = f->range;
    const size_t size = vivid_picture_bytes(&picture);
    require(vivid_picture_attach(&picture, allocate(size), size), "the picture");
    vivid_y4m_header header;
    vivid_y4m_header_init(&header, sizeof header, &picture);
    header.rate_numerator = f->pattern.frame_rate_hz;
    header.rate_denominator = 1;
    require(vivid_y4m_write_header(&header, sink), "the picture");
    e->group_count = 0;
    for (size_t i = 0; i < f->count; i++) {
        if (f->shots[i].signal == signal) {
            send_shot(e, i, &picture, sink);
            progress("shots", i, f->count);
        }
    }
    free(picture.planes[0]);
}

static void find_groups(encoding *e, shot_signal signal, const output *scratch)
{
    static const uint8_t start[] = {0, 0, 0, 1, VPS_HEADER};
    input *in = input_open(scratch->temporary);
    size_t size = 0, count = 0;
    const uint8_t *bytes = e->bytes[signal] = input_read_all(in, LARGEST_ENCODING, &size);
    input_close(in);
    forget_inputs();
    for (size_t at = 0; at + sizeof start <= size && count <= e->group_count; at++) {
        if (memcmp(bytes + at, start, sizeof start) == 0) {
            e->starts[signal][count++] = at;
        }
    }
    if (count != e->group_count) {
        fail("FFmpeg did not start a group of frames for each picture");
    }
    e->starts[signal][count] = size;
}

static void encode(encoding *e, shot_signal signal, const char *path)
{
    static const char *const colors[SIGNAL_COUNT] = {
        WIDE ":transfer=smpte2084", WIDE ":transfer=arib-std-b67",
        "colorprim=bt709:colormatrix=bt709:transfer=bt709"};
    const unsigned group = e->film->group;
    char options[512];
    /* Blocks of 8 pixels take over twice the time, and make only edges more exact. In a small
     * picture every patch is near one. */
    const int least_block = e->film->is_for_meter && e->film->pattern.height >= 1080 ? 16 : 8;
    snprintf(options, sizeof options,
             X265_OPTIONS ":min-cu-size=%d:keyint=%u:min-keyint=%u:range=%s:%s", least_block, group,
             group, e->film->range == VIVID_RANGE_FULL ? "full" : "limited", colors[signal]);
    output *scratch = open_scratch(path);
    char *url = url_of(scratch);
    const char *filter =
        signal == SIGNAL_SDR ? "scale=in_color_matrix=bt2020:out_color_matrix=bt709" : "null";
    channel *ffmpeg = start_ffmpeg(
        (const char *const[]){FFMPEG,        "-f",         "yuv4mpegpipe", "-i",
                              "-",           "-vf",        filter,         "-c:v",
                              "libx265",     "-preset",    "superfast",    "-tune",
                              "zerolatency", "-profile:v", "main10",       "-x265-params",
                              options,       "-f",         "hevc",         url,
                              NULL},
        false);
    send_pictures(e, signal, &(const vivid_sink){write_to_ffmpeg, ffmpeg});
    finish_ffmpeg(ffmpeg);
    find_groups(e, signal, scratch);
    output_discard(scratch);
    free(url);
}

static void join_groups(const encoding *e, const vivid_sink *sink)
{
    for (size_t i = 0; i < e->film->count; i++) {
        const shot *s = &e->film->shots[i];
        const size_t *start = &e->starts[s->signal][e->group_of[i]];
        for (uint64_t frame = 0; frame < s->frames; frame += e->film->group) {
            sink->write(sink->context, e->bytes[s->signal] + start[0], start[1] - start[0]);
        }
    }
}

static channel *start_muxer(const film *f, const output *out)
{
    char rate[16];
    char *url = url_of(out);
    snprintf(rate, sizeof rate, "%u", (unsigned)f->pattern.frame_rate_hz);
    const char *const mp4[] = {FFMPEG, "-f",     "hevc", "-r", rate,  "-i", "-", "-c",
                               "copy", "-tag:v", "hvc1", "-f", "mp4", url,  NULL};
    const char *const ts[] = {FFMPEG, "-f",     "hevc",         "-r", rate,     "-i", "-", "-c",
                              "copy", "-bsf:v", "setts=ts=DTS", "-f", "mpegts", url,  NULL};
    channel *ffmpeg = start_ffmpeg(f->is_transport_stream ? ts : mp4, false);
    free(url);
    return ffmpeg;
}

typedef struct playhead {
    const film *film;
    size_t shot;
    uint64_t frame;
    vivid_metadata metadata; /* of the frame before; it changes in a shot only if that is all */
} playhead;

static vivid_status next_frame(void *context, vivid_frame *frame)
{
    playhead *at = context;
    if (at->shot == at->film->count) {
        return VIVID_END;
    }
    const shot *s = &at->film->shots[at->shot];
    const vivid_pattern pattern = pattern_of(at->film, s);
    vivid_status status = VIVID_OK;
    if (at->frame == 0 || at->film->count == 1) {
        status = is_pattern(s)
                     ? vivid_pattern_metadata(&pattern, s->first + at->frame, &at->metadata)
                     : vivid_cue_metadata(&s->cue, &pattern, &at->metadata);
    }
    *frame = (vivid_frame){.origin = s->is_plain ? VIVID_ORIGIN_NONE : VIVID_ORIGIN_CARRIED,
                           .metadata = at->metadata};
    at->frame = (at->frame + 1) % s->frames;
    at->shot += at->frame == 0;
    return status;
}

static void inject(const film *f, const output *plain, const vivid_sink *sink)
{
    size_t size = 2 * vivid_inject_size();
    for (size_t i = 0; i < f->count; i++) {
        size += (size_t)f->shots[i].frames * INJECT_BYTES_A_FRAME;
    }
    if (fflush(plain->file) != 0) {
        fail("cannot write %s", plain->name);
    }
    playhead at = {.film = f};
    input *in = input_open(plain->temporary);
    void *memory = allocate(size);
    require(vivid_inject_frames(memory, size, &in->source,
                                &(const vivid_frame_source){next_frame, &at}, VIVID_ORDER_DECODE,
                                NULL, sink, NULL),
            "the metadata");
    free(memory);
    input_close(in);
    forget_inputs();
}

/* An MP4 gets its marks as it is injected; a transport stream cannot be injected into. */
static void assemble(const encoding *e, const char *path)
{
    const film *f = e->film;
    output *out = output_open(path), *plain = open_scratch(path);
    channel *muxer = start_muxer(f, f->is_transport_stream ? out : plain);
    const vivid_sink to_muxer = {write_to_ffmpeg, muxer};
    if (f->is_transport_stream) {
        join_groups(e, &plain->sink);
        inject(f, plain, &to_muxer);
        finish_ffmpeg(muxer);
    } else {
        join_groups(e, &to_muxer);
        finish_ffmpeg(muxer);
        inject(f, plain, &out->sink);
    }
    output_discard(plain);
    output_commit(out);
}

void film_write(const film *f, const char *path)
{
    encoding *e = allocate(sizeof *e);
    e->film = f;
    for (size_t i = 0; i < f->count; i++) {
        if (!e->bytes[f->shots[i].signal]) {
            encode(e, f->shots[i].signal, path);
        }
    }
    assemble(e, path);
    for (size_t i = 0; i < SIGNAL_COUNT; i++) {
        free(e->bytes[i]);
    }
    free(e);
}
