/* ArgyllCMS readings: the first table of a CGATS file. Like Argyll, we read it as words, wherever
 * the lines break. */
#include "signals/pattern/design.h"
#include "support/text/number.h"
#include "testing/lab/readings_file.h"

#include <math.h>

/* Under half the distance between any two greys of the three parts. */
#define SIGNAL_TOLERANCE_PERCENT 3.0

typedef enum ti3_field {
    FIELD_X,
    FIELD_Y,
    FIELD_Z,
    FIELD_R,
    FIELD_G,
    FIELD_B,
    FIELD_ID,
    FIELD_COUNT
} ti3_field;

static const char *const field_names[FIELD_COUNT] = {"XYZ_X", "XYZ_Y", "XYZ_Z",    "RGB_R",
                                                     "RGB_G", "RGB_B", "SAMPLE_ID"};

typedef struct ti3 {
    readings_file *file;
    size_t next_cell;
    const char *word;
    bool is_absolute;
    double white_nits;          /* that Y = 100 stands for, or NaN */
    double announced_count;     /* or NaN */
    size_t places[FIELD_COUNT]; /* from 1; 0 for a field that is absent */
    size_t field_count;
} ti3;

static bool word_is(const ti3 *t, const char *words)
{
    return vivid_is_one_of(t->word, words);
}

/* Nothing here reads beyond END_DATA, so the end of the file is always early. */
static vivid_status next_ti3_word(ti3 *t)
{
    readings_file *file = t->file;
    while (t->next_cell >= file->cells.count || *csv_cell(&file->cells, t->next_cell) == '#') {
        vivid_status status = vivid_csv_next(&file->csv, NULL);
        if (status == VIVID_END) {
            vivid_reading_refuse(vivid_file_origin(file), "readings.truncated", "",
                                 "the file ends before END_DATA");
            return VIVID_ERROR_TRUNCATED;
        }
        if (status == VIVID_OK) {
            status = vivid_csv_split(&file->csv, ' ', &file->cells);
        }
        if (status != VIVID_OK) {
            return status;
        }
        t->next_cell = 0;
    }
    t->word = csv_cell(&file->cells, t->next_cell++);
    return VIVID_OK;
}

static vivid_status read_ti3_number(const ti3 *t, const char *name, const char *text, size_t length,
                                    double *value)
{
    if (!vivid_number_parse(text, length, value)) {
        return vivid_reading_refuse(vivid_file_origin(t->file), "readings.number", name,
                                    "'%.64s' in %s is not a number", t->word, name);
    }
    return VIVID_OK;
}

/* The word at hand is the white's "X Y Z". */
static vivid_status read_white(ti3 *t)
{
    const char *second = t->word + strcspn(t->word, " ");
    second += strspn(second, " ");
    return read_ti3_number(t, "LUMINANCE_XYZ_CDM2", second, strcspn(second, " "), &t->white_nits);
}

static vivid_status read_format(ti3 *t)
{
    vivid_status status;
    t->field_count = 0;
    memset(t->places, 0, sizeof t->places);
    while ((status = next_ti3_word(t)) == VIVID_OK && !word_is(t, "END_DATA_FORMAT")) {
        t->field_count++;
        for (size_t field = 0; field < FIELD_COUNT; field++) {
            t->places[field] = word_is(t, field_names[field]) ? t->field_count : t->places[field];
        }
    }
    return status;
}

/* Reads what the keyword at hand introduces. Any other line is passed over. */
static vivid_status read_keyword(ti3 *t)
{
    const bool is_white = word_is(t, "LUMINANCE_XYZ_CDM2");
    const bool is_count = word_is(t, "NUMBER_OF_SETS");
    if (word_is(t, "BEGIN_DATA_FORMAT")) {
        return read_format(t);
    }
    if (!is_white && !is_count && !word_is(t, "NORMALIZED_TO_Y_100")) {
        t->next_cell = CSV_MAX_CELLS;
        return VIVID_OK;
    }
    const vivid_status status = next_ti3_word(t);
    if (status != VIVID_OK) {
        return status;
    }
    if (is_count) {
        return read_ti3_number(t, "NUMBER_OF_SETS", t->word, strlen(t->word), &t->announced_count);
    }
    if (is_white) {
        return read_white(t);
    }
    t->is_absolute = word_is(t, "NO");
    return VIVID_OK;
}

static vivid_status check_header(const ti3 *t)
{
    static const ti3_field needed[] = {FIELD_ID, FIELD_X, FIELD_Y, FIELD_Z};
    const reading_origin origin = vivid_file_origin(t->file);
    for (size_t i = 0; i < COUNT_OF(needed); i++) {
        if (t->places[needed[i]] == 0) {
            return vivid_reading_refuse(origin, "readings.columns", field_names[needed[i]],
                                        "the data have no field %s", field_names[needed[i]]);
        }
    }
    if (!t->is_absolute && !(t->white_nits > 0)) {
        return vivid_reading_refuse(
            origin, "readings.normalised", "LUMINANCE_XYZ_CDM2",
            "the readings count as normalised to Y = 100, and no LUMINANCE_XYZ_CDM2 gives that "
            "in cd/m2; if they are in cd/m2 already, add NORMALIZED_TO_Y_100 \"NO\"");
    }
    return VIVID_OK;
}

/* The word at hand is a step's sample number, or its id. */
static vivid_status find_step(const ti3 *t, size_t *place)
{
    const vivid_readings *readings = &t->file->readings;
    uint64_t sample = 0;
    if (vivid_number_parse_unsigned(t->word, strlen(t->word), readings->list.count, &sample) &&
        sample > 0 && !readings->list.steps[sample - 1].question) {
        *place = (size_t)sample - 1;
        return VIVID_OK;
    }
    return vivid_readings_place(readings, t->word, vivid_file_origin(t->file), place);
}

/* Every chart numbers its samples from 1, so only the signal can show that it is another one. */
static void compare_signal(const ti3 *t, const plan_step *step, const double percent[3])
{
    const uint32_t standard = t->file->readings.list.standard;
    const double top_code = is_uwa_standard(standard) ? UWA_TOP_CODE : DCI_TOP_CODE;
    pattern_design design;
    if (!vivid_design_find(standard, vivid_step_pattern(step), &design) ||
        (design.shape != SHAPE_FIELD && design.shape != SHAPE_WINDOW &&
         design.shape != SHAPE_CYCLE)) {
        return;
    }
    for (size_t i = 0; i < 3; i++) {
        if (fabs(percent[i] - 100 * design.code[i] / top_code) > SIGNAL_TOLERANCE_PERCENT) {
            vivid_reading_warn(vivid_file_origin(t->file), "readings.other_signal", "",
                               "this sample is taken as %s, which has the codes %d/%d/%d, but "
                               "its RGB is %g/%g/%g%%",
                               step->id, design.code[0], design.code[1], design.code[2], percent[0],
                               percent[1], percent[2]);
            return;
        }
    }
}

static vivid_status read_field(const ti3 *t, size_t position, size_t *place, double *numbers)
{
    if (word_is(t, "END_DATA")) {
        return vivid_reading_refuse(vivid_file_origin(t->file), "readings.columns", "",
                                    "the last sample has %zu of its %zu fields", position - 1,
                                    t->field_count);
    }
    for (size_t field = 0; field < FIELD_ID; field++) {
        if (t->places[field] == position) {
            return read_ti3_number(t, field_names[field], t->word, strlen(t->word),
                                   &numbers[field]);
        }
    }
    return t->places[FIELD_ID] == position ? find_step(t, place) : VIVID_OK;
}

/* Starts with the sample's first word at hand, and ends with its last. */
static vivid_status read_sample(ti3 *t)
{
    double n[FIELD_ID] = {NAN, NAN, NAN, NAN, NAN, NAN};
    size_t place = 0;
    vivid_status status = read_field(t, 1, &place, n);
    for (size_t position = 2; status == VIVID_OK && position <= t->field_count; position++) {
        status = next_ti3_word(t);
        if (status == VIVID_OK) {
            status = read_field(t, position, &place, n);
        }
    }
    if (status != VIVID_OK) {
        return status;
    }
    const plan_step *step = &t->file->readings.list.steps[place];
    vivid_reading reading;
    vivid_reading_init(&reading, sizeof reading, step->id);
    reading.luminance_nits = t->is_absolute ? n[FIELD_Y] : n[FIELD_Y] * t->white_nits / 100;
    compare_signal(t, step, &n[FIELD_R]);
    status = vivid_file_chromaticity(vivid_file_origin(t->file), step,
                                     (vivid_xyz){n[FIELD_X], n[FIELD_Y], n[FIELD_Z]}, &reading);
    return status == VIVID_OK ? vivid_file_put(t->file, place, &reading) : status;
}

vivid_status vivid_ti3_read(readings_file *file)
{
    ti3 t = {.file = file, .white_nits = NAN, .announced_count = NAN};
    vivid_status status = VIVID_OK;
    file->cells.count = 0;
    if (file->readings.list.standard == 0) {
        size_t none;
        return vivid_readings_place(&file->readings, "", vivid_file_origin(file), &none);
    }
    while (status == VIVID_OK && (status = next_ti3_word(&t)) == VIVID_OK &&
           !word_is(&t, "BEGIN_DATA")) {
        status = read_keyword(&t);
    }
    if (status == VIVID_OK) {
        status = check_header(&t);
    }
    size_t count = 0;
    while (status == VIVID_OK && (status = next_ti3_word(&t)) == VIVID_OK &&
           !word_is(&t, "END_DATA")) {
        status = read_sample(&t);
        count++;
    }
    if (status == VIVID_OK && !isnan(t.announced_count) && t.announced_count != (double)count) {
        vivid_reading_warn(vivid_file_origin(file), "readings.count", "NUMBER_OF_SETS",
                           "NUMBER_OF_SETS is %g, but there are %zu samples", t.announced_count,
                           count);
    }
    return status;
}
