/* The page's two jobs, as the tool does them. Results go to library.js as named texts. */
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <vivid/vivid.h>

/* Imported from library.js. Places in a file are doubles, which JavaScript counts with. */
void host_write(const char *name, const void *bytes, size_t size);
void host_finding(uint32_t severity, const char *code, const char *field, const char *message,
                  double line, double frame, double offset);
double host_read(double offset, void *buffer, size_t size);

/* Exported to it. `room` holds the texts and bytes that it passes. */
uint8_t *page_room(void);
const char *page_calculate(const char *standard, double peak, double black, double mastering,
                           const char *variant, const char *scene, const uint8_t *message,
                           size_t size);
const char *page_read(const char *standard, double peak, double black, double mastering,
                      const char *variant, uint32_t device, uint32_t room, uint32_t language,
                      const char *name, double length);

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const vivid_status tried = (call);                                                         \
        if (tried < 0) {                                                                           \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

#define SINK(name) (&(const vivid_sink){write_named, (void *)(name)})

enum {
    ROOM_SIZE = 16384, /* as in library.js */
    CURVE_POINTS = 513
};

static vivid_status write_named(void *name, const void *bytes, size_t size)
{
    host_write(name, bytes, size);
    return VIVID_OK;
}

static void say(const char *name, const char *text)
{
    host_write(name, text, strlen(text));
}

static void hear(void *context, const vivid_finding *found)
{
    (void)context;
    host_finding(found->severity, found->code, found->field, found->message, (double)found->line,
                 (double)found->frame, (double)found->offset);
}

static const vivid_listener listener = {hear, NULL};

static vivid_status refuse(const char *message)
{
    host_finding(VIVID_SEVERITY_ERROR, "", "", message, VIVID_NOWHERE, VIVID_NOWHERE,
                 VIVID_NOWHERE);
    return VIVID_ERROR_ARGUMENT;
}

static const char *failure_of(vivid_status status)
{
    return status < 0 ? vivid_status_text(status) : "";
}

uint8_t *page_room(void)
{
    static uint8_t room[ROOM_SIZE];
    return room;
}

/* ---- The form ---- */

typedef struct form {
    const char *standard;
    double peak, black, mastering;
    const char *variant;
    uint32_t device, room, language;
} form;

static vivid_status standard_of(const form *f, uint32_t *standard)
{
    return vivid_standard_find(f->standard, standard) == VIVID_OK
               ? VIVID_OK
               : refuse("the standard must be display, mobile, projector or dci");
}

static vivid_status display_of(const form *f, vivid_display *display)
{
    vivid_display_init(display, sizeof *display, f->peak, f->black);
    display->mastering_nits = f->mastering;
    display->variant = strcmp(f->variant, "text") == 0 ? VIVID_VARIANT_TEXT : VIVID_VARIANT_CODE;
    return strcmp(f->variant, vivid_variant_name(display->variant)) == 0
               ? vivid_display_validate(display, &listener)
               : refuse("the variant must be code or text");
}

static vivid_status parse(const uint8_t *message, size_t size, vivid_metadata *metadata)
{
    if (vivid_metadata_parse_body(message, size, metadata) == VIVID_OK) {
        return vivid_metadata_validate(metadata, &listener);
    }
    TRY(vivid_metadata_validate_bytes(message, size, &listener));
    return vivid_metadata_parse(message, size, metadata);
}

static vivid_status draw(const vivid_metadata *metadata, const vivid_display *display)
{
    vivid_curve curve, other;
    TRY(vivid_curve_solve(metadata, display, &curve));
    TRY(vivid_curve_dispute(metadata, &curve, &other));
    if (curve.flags & VIVID_CURVE_DISPUTED) {
        TRY(vivid_curve_write(&other, CURVE_POINTS, VIVID_FORMAT_SVG, SINK("other")));
    }
    return vivid_curve_write(&curve, CURVE_POINTS, VIVID_FORMAT_SVG, SINK("curve"));
}

static vivid_status tabulate(const vivid_expected *rows, size_t count, uint32_t standard,
                             const vivid_display *display)
{
    TRY(vivid_expected_write(rows, count, standard, display, VIVID_FORMAT_TEXT, SINK("text")));
    TRY(vivid_expected_write(rows, count, standard, display, VIVID_FORMAT_CSV, SINK("csv")));
    return vivid_expected_write(rows, count, standard, display, VIVID_FORMAT_JSON, SINK("json"));
}

static vivid_status calculate(const form *f, const char *scene_name, const uint8_t *message,
                              size_t size)
{
    vivid_expected rows[VIVID_EXPECTED_MAX_ROWS];
    vivid_display display;
    vivid_metadata metadata;
    uint32_t standard = 0, scene = 0;
    size_t count = 0;
    TRY(standard_of(f, &standard));
    if (standard == VIVID_STANDARD_DCI) {
        TRY(vivid_expect_signals(standard, rows, VIVID_EXPECTED_MAX_ROWS, &count));
        return tabulate(rows, count, standard, NULL);
    }
    TRY(display_of(f, &display));
    if (strcmp(scene_name, "all") == 0) {
        TRY(vivid_expect_standard(standard, &display, rows, VIVID_EXPECTED_MAX_ROWS, &count));
        return tabulate(rows, count, standard, &display);
    }
    if (strcmp(scene_name, "message") == 0) {
        TRY(parse(message, size, &metadata));
        TRY(vivid_expect_metadata(&metadata, &display, rows, VIVID_EXPECTED_MAX_ROWS, &count));
    } else if (vivid_scene_find(scene_name, &scene) == VIVID_OK) {
        TRY(vivid_scene_metadata(standard, scene, &metadata));
        TRY(vivid_expect_scene(standard, scene, &display, rows, VIVID_EXPECTED_MAX_ROWS, &count));
    } else {
        return refuse("the scene must be 1 to 6, direct, sync1, sync2 or all");
    }
    TRY(draw(&metadata, &display));
    return tabulate(rows, count, standard, &display);
}

const char *page_calculate(const char *standard, double peak, double black, double mastering,
                           const char *variant, const char *scene, const uint8_t *message,
                           size_t size)
{
    const form f = {standard, peak, black, mastering, variant, 0, 0, 0};
    return failure_of(calculate(&f, scene, message, size));
}

/* ---- A file ---- */

/* Each file has an instance of its own, which is thrown away with all its memory. */
static void *take(size_t size)
{
    void *memory = malloc(size);
    if (!memory) {
        abort();
    }
    return memory;
}

#define MEMORY(size) take(size), (size)

static int64_t read_file(void *context, uint64_t offset, void *buffer, size_t size)
{
    (void)context;
    return (int64_t)host_read((double)offset, buffer, size);
}

/* NOLINTBEGIN(clang-analyzer-unix.Malloc): see take */
static vivid_status read_video(const vivid_source *source, const char *name)
{
    vivid_summary *summary = NULL;
    vivid_frames *frames = NULL;
    vivid_plot *plot = NULL;
    vivid_frame frame;
    vivid_status status;
    TRY(vivid_summary_init(MEMORY(vivid_summary_size()), &listener, &summary));
    TRY(vivid_plot_init(MEMORY(vivid_plot_size()), &plot));
    const vivid_listener counting = vivid_summary_listener(summary);
    TRY(vivid_frames_init(MEMORY(vivid_frames_size()), source, VIVID_ORDER_DISPLAY, &counting,
                          &frames));
    while ((status = vivid_frames_next(frames, &frame)) == VIVID_OK) {
        TRY(vivid_summary_add(summary, &frame));
        TRY(vivid_plot_add(plot, &frame));
    }
    TRY(status);
    const vivid_frame_list *list = vivid_frames_list_of(frames);
    TRY(vivid_summary_write(summary, list, vivid_frames_facts_of(frames), VIVID_FORMAT_TEXT,
                            SINK("summary")));
    status = vivid_plot_write(plot, list, name, SINK("plot"));
    return status == VIVID_ERROR_NOT_FOUND ? VIVID_OK : status;
}

static void note_no_standard(void *flag, const vivid_finding *found)
{
    *(bool *)flag |= strcmp(found->code, "readings.standard") == 0;
}

static vivid_status read_sheet(const vivid_source *source, bool is_workbook, uint32_t standard,
                               const vivid_listener *hearing, vivid_readings **readings)
{
    TRY(vivid_readings_init(MEMORY(vivid_readings_size()), standard, readings));
    return is_workbook
               ? vivid_workbook_read(*readings, MEMORY(vivid_workbook_size()), source, hearing)
               : vivid_readings_read(*readings, source, hearing);
}

/* The form gives only what the sheet leaves open, and "borrowed" names that. */
static vivid_status complete(const form *f, vivid_setup *setup, vivid_display *display)
{
    if (setup->standard == VIVID_STANDARD_DCI) {
        say("borrowed", setup->device ? "" : "device ");
        say("borrowed", setup->room ? "" : "room ");
        setup->device = setup->device ? setup->device : f->device;
        setup->room = setup->room ? setup->room : f->room;
        return VIVID_OK;
    }
    if (!setup->display) {
        say("borrowed", "peak black mastering variant ");
        TRY(display_of(f, display));
        setup->display = display;
    }
    if (isnan(setup->declared_peak_nits)) {
        setup->declared_peak_nits = display->peak_nits;
    }
    if (isnan(setup->declared_black_nits)) {
        setup->declared_black_nits = display->black_nits;
    }
    return VIVID_OK;
}

static vivid_status judge_sheet(const form *f, const vivid_source *source, bool is_workbook)
{
    vivid_readings *readings = NULL;
    vivid_report *report = NULL;
    vivid_setup setup;
    vivid_display display;
    uint32_t standard = VIVID_STANDARD_OF_SHEET;
    bool names_none = false;
    const vivid_listener noting = {note_no_standard, &names_none};
    vivid_setup_init(&setup, sizeof setup, 0);
    vivid_display_init(&display, sizeof display, 0, 0);
    if (read_sheet(source, is_workbook, standard, &noting, &readings) == VIVID_OK) {
        names_none = vivid_record_setup(readings, &setup, &display) != VIVID_OK; /* no rows */
    }
    if (names_none) {
        say("borrowed", "standard ");
        TRY(standard_of(f, &standard));
    }
    TRY(read_sheet(source, is_workbook, standard, &listener, &readings));
    TRY(vivid_record_setup(readings, &setup, &display));
    TRY(complete(f, &setup, &display));
    TRY(vivid_report_init(MEMORY(vivid_report_size(VIVID_CHECK_ENTRIES)), &report));
    TRY(vivid_report_set_language(report, f->language));
    TRY(vivid_check(report, &setup, readings, &listener));
    return vivid_report_write(report, VIVID_FORMAT_HTML, SINK("report"));
}
/* NOLINTEND(clang-analyzer-unix.Malloc) */

const char *page_read(const char *standard, double peak, double black, double mastering,
                      const char *variant, uint32_t device, uint32_t room, uint32_t language,
                      const char *name, double length)
{
    const form f = {standard, peak, black, mastering, variant, device, room, language};
    const vivid_source source = {(int64_t)length, read_file, NULL};
    uint8_t head[64];
    const int64_t size = read_file(NULL, 0, head, sizeof head);
    const bool is_workbook = size > 0 && vivid_is_workbook(head, (size_t)size);
    const vivid_status status = is_workbook ? VIVID_ERROR_FOREIGN : read_video(&source, name);
    if (status != VIVID_ERROR_FOREIGN) {
        return failure_of(status);
    }
    say("sheet", "yes");
    return failure_of(judge_sheet(&f, &source, is_workbook));
}
