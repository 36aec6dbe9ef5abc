/* Usage: player FOLDER. Fills FOLDER/sheet.csv by FOLDER/timetable.csv, to standard output, on a
 * virtual clock. FOLDER/light.txt has a line of X Y Z for each second of the programme.
 * test_reel.py runs it. */
#include "helpers/check.h"

#include <stdio.h>
#include <vivid/run.h>

enum {
    MOST_SECONDS = 30000
};

static vivid_source read_file(const char *folder, const char *name)
{
    static char bytes[3][1 << 21];
    static size_t used;
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const size_t size = fread(bytes[used], 1, sizeof bytes[0] - 1, file);
    fclose(file);
    return vivid_memory_source(bytes[used++], size);
}

static vivid_status print(void *context, const void *bytes, size_t size)
{
    return fwrite(bytes, 1, size, context) == size ? VIVID_OK : VIVID_ERROR_IO;
}

int main(int argc, char **argv)
{
    static vivid_xyz light[MOST_SECONDS];
    assert_int_equal(argc, 2);
    const vivid_source times = read_file(argv[1], "timetable.csv"),
                       sheet = read_file(argv[1], "sheet.csv");
    char *text = read_file(argv[1], "light.txt").context;
    for (size_t i = 0; i < MOST_SECONDS; i++) {
        light[i].X = strtod(text, &text);
        light[i].Y = strtod(text, &text);
        light[i].Z = strtod(text, &text);
    }
    vivid_timetable *timetable = NULL;
    vivid_readings *readings = NULL;
    vivid_run *run = NULL;
    assert_ok(vivid_timetable_read(malloc(vivid_timetable_size()), vivid_timetable_size(), &times,
                                   NULL, &timetable));
    assert_ok(vivid_readings_init(malloc(vivid_readings_size()), vivid_readings_size(),
                                  VIVID_STANDARD_OF_SHEET, &readings));
    assert_ok(vivid_readings_read(readings, &sheet, NULL));
    assert_ok(vivid_run_init(malloc(vivid_run_size()), vivid_run_size(), timetable, readings, 0,
                             NULL, &run));
    const vivid_run_state *state;
    for (double now = 0.37; (state = vivid_run_next(run, now))->action != VIVID_RUN_DONE;) {
        const double next = state->action == VIVID_RUN_WAIT ? state->until : now + 0.11;
        vivid_run_put(run, now, next,
                      &(const vivid_measurement){light[(size_t)next % MOST_SECONDS], 0, NULL});
        now = next;
    }
    vivid_setup setup;
    vivid_display display;
    vivid_setup_init(&setup, sizeof setup, 0);
    vivid_display_init(&display, sizeof display, 0, 0);
    assert_ok(vivid_record_setup(readings, &setup, &display));
    assert_ok(
        vivid_record_write(&setup, readings, VIVID_FORMAT_CSV, &(const vivid_sink){print, stdout}));
    free(run);
    free(readings);
    free(timetable);
    return 0;
}
