#include "io/sheets.h"

#include "io/files.h"
#include "io/messages.h"
#include "platform/platform.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_HELD_FILE = 64 << 20
};

vivid_readings *readings_new(uint32_t standard)
{
    const size_t size = vivid_readings_size();
    vivid_readings *readings = NULL;
    require(vivid_readings_init(allocate(size), size, standard, &readings), "the readings");
    return readings;
}

static void add_workbook(vivid_readings *readings, input *in)
{
    size_t size = 0;
    uint8_t *piped = in->source.length < 0 ? input_read_all(in, LARGEST_HELD_FILE, &size) : NULL;
    const vivid_source source = piped ? vivid_memory_source(piped, size) : in->source;
    void *memory = allocate(vivid_workbook_size());
    require(vivid_workbook_read(readings, memory, vivid_workbook_size(), &source, &in->listener),
            in->name);
    free(memory);
    free(piped);
}

static void hear(void *context, const vivid_finding *finding)
{
    const input *in = context;
    in->listener.report(in->listener.context, finding);
    if (strcmp(finding->code, "readings.standard") == 0 && !*finding->field) {
        note("--standard is required for it");
    }
}

void readings_add_file(vivid_readings *readings, const char *path)
{
    input *in = input_open(path);
    const vivid_listener listener = {hear, in};
    if (vivid_is_workbook(in->head, in->head_size)) {
        add_workbook(readings, in);
    } else {
        require(vivid_readings_read(readings, &in->source, &listener), in->name);
    }
    input_close(in);
}

sheet_form sheet_form_of(const char *path)
{
    input *in = input_open(path);
    sheet_form form = {VIVID_FORMAT_CSV, VIVID_LANGUAGE_ENGLISH};
    in->head[sizeof in->head - 1] = '\0';
    if (vivid_is_workbook(in->head, in->head_size)) {
        form.format = VIVID_FORMAT_XLSX;
    } else if (strstr((const char *)in->head, "是或否")) { /* in every Chinese sheet of ours */
        form.language = VIVID_LANGUAGE_CHINESE;
    }
    input_close(in);
    return form;
}

typedef struct comparison {
    const uint8_t *bytes;
    size_t size, at;
    bool differs;
} comparison;

static vivid_status compare(void *context, const void *bytes, size_t size)
{
    comparison *c = context;
    c->differs = c->differs || size > c->size - c->at || memcmp(bytes, c->bytes + c->at, size) != 0;
    c->at += c->differs ? 0 : size;
    return VIVID_OK;
}

static void keep_copy(const char *path, const uint8_t *bytes, size_t size)
{
    const size_t capacity = strlen(path) + 32;
    char *name = allocate(capacity);
    file_facts facts;
    snprintf(name, capacity, "%s.bak", path);
    for (unsigned n = 2; platform_examine_path(name, &facts); n++) {
        snprintf(name, capacity, "%s.%u.bak", path, n);
    }
    output *out = output_open(name);
    output_write(out, bytes, size);
    output_commit(out);
    note("%s is written anew; it stays as it was in %s", path, name);
    free(name);
}

/* To be freed. */
static uint8_t *bytes_of(const char *path, size_t *size)
{
    input *in = input_open(path);
    uint8_t *bytes = input_read_all(in, LARGEST_HELD_FILE, size);
    input_close(in);
    forget_inputs();
    return bytes;
}

/* The sheet as this program last saw it */
static uint8_t *known_bytes;
static size_t known_size;

void prepare_update(const char *path, const vivid_setup *setup, const vivid_readings *readings,
                    uint32_t format)
{
    known_bytes = bytes_of(path, &known_size);
    comparison c = {known_bytes, known_size, 0, false};
    if (vivid_record_write(setup, readings, format, &(const vivid_sink){compare, &c}) != VIVID_OK) {
        fail("%s is the record of another set-up; use another folder, or remove it", path);
    }
    if (c.differs || c.at != c.size) {
        keep_copy(path, known_bytes, known_size);
    }
}

void update_sheet(const char *path, const vivid_setup *setup, const vivid_readings *readings,
                  uint32_t format)
{
    file_facts facts;
    size_t size = 0;
    uint8_t *bytes = platform_examine_path(path, &facts) ? bytes_of(path, &size) : NULL;
    if (bytes && (size != known_size || memcmp(bytes, known_bytes, size) != 0)) {
        warn("%s was changed during the run", path);
        keep_copy(path, bytes, size);
    }
    free(bytes);
    output *out = output_open(path);
    require(vivid_record_write(setup, readings, format, &out->sink), path);
    output_commit(out);
    free(known_bytes);
    known_bytes = bytes_of(path, &known_size);
}
