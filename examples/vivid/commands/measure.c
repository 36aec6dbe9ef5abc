#include "io/bench.h"
#include "io/sheets.h"
#include "platform/platform.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define METERS "simulated|spotread|ca410|command" /* the others in the order of VIVID_METER_* */

static const option measure_options[] = {
    {"meter", 0, "KIND", "spotread, ca410, command or simulated; required"},
    {"unattended", 0, NULL, "ask nothing, and leave the rows that need a person"},
    {"repeat", 0, "NAME", "take the repeats on HDMI instead: verify or monitor"},
    {"prompt", 0, NULL,
     "you put up each pattern, and it reads on a key; so it does with no timetable"},
    {0},
};

static void read_timetable(const char *folder, bench *b)
{
    char *path = path_in(folder, "timetable.csv");
    file_facts facts;
    if (platform_examine_path(path, &facts)) {
        input *in = input_open(path);
        const size_t size = vivid_timetable_size();
        b->timetable = allocate(size);
        require(vivid_timetable_read(b->timetable, size, &in->source, &in->listener, &b->timetable),
                path);
        input_close(in);
    }
    free(path);
}

static bool has_results(const bench *b)
{
    vivid_step step;
    bool has_any = false;
    for (size_t i = 0; vivid_plan_step(&b->lab.setup, i, &step) == VIVID_OK; i++) {
        vivid_reading reading;
        vivid_reading_init(&reading, sizeof reading, step.id);
        vivid_readings_get(b->readings, &reading);
        has_any |= !isnan(reading.luminance_nits) || !isnan(reading.xy.x) || !isnan(reading.value);
    }
    return has_any;
}

/* The form and the language stay the sheet's own. */
static void read_sheet(const arguments *args, bench *b)
{
    const sheet_form form = sheet_form_of(b->path);
    b->format = form.format;
    b->readings = readings_new(VIVID_STANDARD_OF_SHEET);
    readings_add_file(b->readings, b->path);
    vivid_setup *setup = &b->lab.setup;
    vivid_setup_init(setup, sizeof *setup, 0);
    vivid_display_init(&b->lab.display, sizeof b->lab.display, 0, 0);
    const vivid_listener listener = usage_listener(args);
    require(vivid_record_setup(b->readings, setup, &b->lab.display), b->path);
    setup->language = language_from(args, form.language);
    require(vivid_setup_validate(setup, &listener), b->path);
}

static void check_simulation(const bench *b)
{
    if (b->is_simulated != (vivid_readings_are_simulated(b->readings) != 0) &&
        (!b->is_simulated || has_results(b))) {
        fail("%s has %s readings, which must not be mixed with %s ones; remove it, and make it "
             "again",
             b->path, b->is_simulated ? "real" : "simulated",
             b->is_simulated ? "simulated" : "real");
    }
    if (b->is_simulated && b->lab.setup.standard != VIVID_STANDARD_DCI && !b->lab.setup.display) {
        fail("a simulated display needs setup/peak in %s", b->path);
    }
}

/* A repeat must be in the plan, or its rows would change what the record says. */
static uint32_t repeat_from(const arguments *args, const vivid_setup *setup)
{
    if (!option_given(args, "repeat")) {
        return 0;
    }
    const bool is_monitor = option_choice(args, "repeat", "verify|monitor", 0) != 0;
    vivid_step step;
    for (size_t i = 0; vivid_plan_step(setup, i, &step) == VIVID_OK; i++) {
        if (vivid_id_is_chosen(is_monitor ? "monitor/" : "verify/", step.id)) {
            return is_monitor ? VIVID_INTERFACE_MONITOR : VIVID_INTERFACE_VERIFY;
        }
    }
    fail_usage(args, "the sheet's setup/interfaces and setup/adaptation call for no such repeat");
}

static int run(const arguments *args)
{
    const char *place = args->operands[0];
    const uint32_t kind = parse_choice(args, "--meter", option_required(args, "meter"), METERS);
    const bool may_ask = !option_given(args, "unattended");
    file_facts facts;
    const bool is_file = platform_examine_path(place, &facts) && facts.is_regular;
    char *in_folder = path_in(place, "sheet.csv");
    bench b = {.path = is_file ? place : in_folder, .is_simulated = kind == 0};
    read_sheet(args, &b);
    check_simulation(&b);
    b.repeat = repeat_from(args, &b.lab.setup);
    if (!is_file && !option_given(args, "prompt")) {
        read_timetable(place, &b);
    }
    if (!b.timetable && !may_ask) {
        fail_usage(args, "--unattended needs a folder with a timetable, from `vivid reel`");
    }
    if (b.is_simulated) {
        refuse_options(args, "port|serial|command|spotread", "to a simulated meter");
    } else if (b.repeat) {
        note("these readings are of the HDMI input%s",
             b.repeat == VIVID_INTERFACE_MONITOR ? ", with the source in monitor mode" : "");
    }
    b.meter = kind ? meter_open(args, kind, may_ask) : simulation_open(&b.lab.setup, b.timetable);
    prepare_update(b.path, &b.lab.setup, b.readings, b.format);
    if (b.is_simulated) {
        vivid_readings_mark_simulated(b.readings);
    }
    if (b.timetable && vivid_timetable_is_shortened(b.timetable)) {
        require(vivid_record_mark_shortened(b.readings), b.path);
    }
    uint32_t missing = b.timetable ? bench_run(&b) : 0;
    missing += may_ask ? bench_ask(&b) : 0;
    b.meter->close(b.meter);
    if (missing > 0) {
        note("%u rows of %s are still empty; another run takes only those", (unsigned)missing,
             b.path);
    }
    free(b.timetable);
    free(b.readings);
    free(in_folder);
    return missing > 0 ? EXIT_NEGATIVE : EXIT_DONE;
}

const command command_measure = {
    .name = "measure",
    .operands = "FOLDER",
    .summary = "Fill in a sheet from a meter, while the programme plays",
    .details =
        "FOLDER is from `vivid reel`. Each reading is saved at once, and a further run takes only\n"
        "what is missing. Given a record sheet instead, as for cinema, it prompts for each "
        "pattern.\n"
        "The exit status is 1 if a row that it tried is left empty.",
    .example = "vivid measure tv --meter spotread",
    .least_operands = 1,
    .most_operands = 1,
    .options = {measure_options, meter_options, language_options},
    .run = run,
};
