#include "io/encoder.h"
#include "io/sheets.h"
#include "options/pattern.h"
#include "options/setup.h"
#include "platform/platform.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    USUAL_PATCH_SECONDS = 8,
    CLIP_SECONDS = 60, /* a multiple of every sequence's cycle */
    SWITCH_SECONDS = 10,
    LONG_PROGRAMME_SECONDS = 3600
};

static const option reel_options[] = {
    {"record", 0, NULL, "as for `vivid plan`; the sheet is a record in any case"},
    {"only", 0, "PREFIX,...", "only the steps whose ids start so, such as peak,scene5"},
    {"seconds", 0, "N", "a patch's length where the standard sets none (default 8)"},
    {"wait", 0, "N", "cut the standard's waits to N seconds; the report then says so"},
    {"size", 0, "WxH", "default 3840x2160; mobile 1920x1080"},
    {"rate", 0, "N", "frames a second (default 50)"},
    {"range", 0, "NAME", "narrow (default) or full"},
    {"output", 'o', "FOLDER", "where to put it all; required"},
    {0},
};

typedef struct reel {
    const arguments *args;
    const char *folder, *only;
    vivid_timetable *timetable;
    vivid_pattern pattern;
    lab_setup lab;
} reel;

static void write_film(const reel *r, film *f, const char *name)
{
    char *path = path_in(r->folder, name);
    f->range = VIVID_RANGE_NARROW + option_choice(r->args, "range", "narrow|full", 0);
    film_write(f, path);
    free(path);
    free(f);
}

static void write_programme(const reel *r, uint32_t seconds)
{
    const uint32_t rate = r->pattern.frame_rate_hz;
    film *f = film_new(&r->pattern, rate);
    f->group = seconds > LONG_PROGRAMME_SECONDS ? rate : f->group; /* or it would take gigabytes */
    f->is_for_meter = true;
    const vivid_cue *cue;
    for (size_t i = 0; (cue = vivid_timetable_cue(r->timetable, i)) != NULL; i++) {
        if (i == 0 || cue->start != vivid_timetable_cue(r->timetable, i - 1)->start) {
            film_add(f,
                     (shot){*cue, 0, (uint64_t)(cue->end - cue->start) * rate, SIGNAL_PQ, false});
        }
    }
    write_film(r, f, "programme.mp4");
}

/* 7.4.3: from HDR Vivid to each of the others, and back. */
static void write_switching(const reel *r)
{
    static const shot_signal others[] = {SIGNAL_SDR, SIGNAL_PQ, SIGNAL_HLG};
    const uint64_t frames = (uint64_t)SWITCH_SECONDS * r->pattern.frame_rate_hz;
    const shot vivid = {{.kind = VIVID_CUE_WAIT, .pattern = "bars"}, 0, frames, SIGNAL_PQ, false};
    const shot three_quarters = {
        {.kind = VIVID_CUE_WAIT, .pattern = "bars/hlg"}, 0, frames, SIGNAL_HLG, true};
    film *f = film_new(&r->pattern, frames);
    f->is_transport_stream = true;
    film_add(f, vivid);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        film_add(f, (shot){others[i] == SIGNAL_PQ ? vivid.cue : three_quarters.cue, 0, frames,
                           others[i], true});
        film_add(f, vivid);
    }
    write_film(r, f, "switching.ts");
}

static bool is_asked(const reel *r, const char *id)
{
    vivid_step step;
    return vivid_plan_find(r->pattern.standard, id, &step) == VIVID_OK &&
           vivid_id_is_chosen(r->only, id);
}

static bool asks_for_bars(const reel *r)
{
    vivid_step step;
    bool asks = false;
    for (size_t i = 0; vivid_plan_step(&r->lab.setup, i, &step) == VIVID_OK; i++) {
        asks |= strcmp(step.pattern, "bars") == 0 && vivid_id_is_chosen(r->only, step.id);
    }
    return asks;
}

static void write_clips(const reel *r)
{
    static const struct {
        const char *question, *pattern, *name;
        uint32_t rate; /* 0 for the programme's */
    } clips[] = {
        {"format", "bars", "bars-pq-50.mp4", 50},
        {"format", "bars", "bars-pq-60.mp4", 60},
        {"format", "bars/hlg", "bars-hlg-50.mp4", 50},
        {"format", "bars/hlg", "bars-hlg-60.mp4", 60},
        {"bit_depth", "stripes", "stripes.mp4", 0},
        {"sync", "sync/1", "sync-1.mp4", 0},
        {"sync", "sync/2", "sync-2.mp4", 0},
        {"sync", "sync/3", "sync-3.mp4", 0},
    };
    for (size_t i = 0; i < COUNT_OF(clips); i++) {
        if (is_asked(r, clips[i].question) || (i == 0 && asks_for_bars(r))) {
            vivid_pattern_facts facts;
            vivid_pattern pattern = pattern_from(r->args, clips[i].pattern, &facts);
            pattern.frame_rate_hz = clips[i].rate ? clips[i].rate : pattern.frame_rate_hz;
            const uint64_t frames =
                facts.hold_frames ? facts.frame_count : CLIP_SECONDS * pattern.frame_rate_hz;
            write_film(r, film_of_pattern(&pattern, 0, frames), clips[i].name);
        }
    }
    if (is_asked(r, "switching")) {
        write_switching(r);
    }
}

/* A sheet that is there already keeps its results and its language. It stays uncommitted until the
 * rest is made. */
static output *draft_sheet(reel *r, const char *path)
{
    vivid_readings *readings = readings_new(r->pattern.standard);
    file_facts facts;
    if (platform_examine_path(path, &facts)) {
        r->lab.setup.language = language_from(r->args, sheet_form_of(path).language);
        readings_add_file(readings, path);
        prepare_update(path, &r->lab.setup, readings, VIVID_FORMAT_CSV);
    }
    if (vivid_timetable_is_shortened(r->timetable)) {
        vivid_record_mark_shortened(readings);
    }
    output *out = output_open(path);
    require(vivid_record_write(&r->lab.setup, readings, VIVID_FORMAT_CSV, &out->sink), path);
    free(readings);
    return out;
}

/* Returns the programme's length. A pattern that does not fit is refused before anything
 * is made. */
static uint32_t plan_programme(reel *r)
{
    const vivid_listener listener = usage_listener(r->args);
    const size_t size = vivid_timetable_size();
    r->timetable = allocate(size);
    require(vivid_timetable_plan(r->timetable, size, r->lab.setup.standard, r->only,
                                 (uint32_t)option_integer(r->args, "seconds", 1,
                                                          VIVID_TIMETABLE_MAX_SECONDS,
                                                          USUAL_PATCH_SECONDS),
                                 (uint32_t)option_integer(r->args, "wait", 1, INT32_MAX, 0),
                                 &listener, &r->timetable),
            "the timetable");
    vivid_pattern_facts facts;
    r->pattern = pattern_from(
        r->args, vivid_id_is_chosen(r->only, "bit_depth") ? "stripes" : "peak", &facts);
    if (r->pattern.width % 2 || r->pattern.height % 2) {
        fail_usage(r->args, "4:2:0 video needs an even width and height");
    }
    uint32_t seconds = 0;
    const vivid_cue *cue;
    for (size_t i = 0; (cue = vivid_timetable_cue(r->timetable, i)) != NULL; i++) {
        pattern_from(r->args, cue->kind > VIVID_CUE_MARK ? cue->pattern : "peak", &facts);
        seconds = cue->end;
    }
    return seconds;
}

static int run(const arguments *args)
{
    reel r = {args, option_required(args, "output"), option_text(args, "only"), .timetable = NULL};
    setup_from(args, NULL, &r.lab);
    const uint32_t seconds = plan_programme(&r);
    require_encoder();
    if (!platform_make_folder(r.folder) && errno != EEXIST) {
        fail("cannot make the folder %s: %s", r.folder, strerror(errno));
    }
    char *sheet_path = path_in(r.folder, "sheet.csv"),
         *timetable_path = path_in(r.folder, "timetable.csv");
    output *sheet = draft_sheet(&r, sheet_path);
    write_clips(&r);
    output *timetable = output_open(timetable_path);
    require(vivid_timetable_write(r.timetable, &timetable->sink), timetable_path);
    write_programme(&r, seconds);
    output_commit(timetable);
    output_commit(sheet);
    note("%s/programme.mp4 plays for %u:%02u. Start `vivid measure %s`, and then the player",
         r.folder, (unsigned)seconds / 60, (unsigned)seconds % 60, r.folder);
    free(sheet_path);
    free(timetable_path);
    free(r.timetable);
    return EXIT_DONE;
}

const command command_reel = {
    .name = "reel",
    .operands = "",
    .summary = "Make one video that holds a whole display test, for `vivid measure`",
    .details =
        "The folder gets programme.mp4, timetable.csv, the record sheet sheet.csv, and the clips\n"
        "for the questions. A sheet that is there keeps its results. It needs FFmpeg with libx265.",
    .example = "vivid reel --standard display --interfaces file --peak 1000 --black 0.05 -o tv",
    .options = {standard_options, configured_options, interface_options, language_options,
                reel_options, geometry_options},
    .run = run,
};
