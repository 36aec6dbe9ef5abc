#include "helpers/check.h"

#include <math.h>
#include <stdio.h>

void check_close(double actual, double expected, double tolerance, const char *what,
                 const char *file, int line)
{
    if (!(fabs(actual - expected) <= tolerance)) {
        print_error("%s is %.15g, not %.15g within %g\n", what, actual, expected, tolerance);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in:\n%.800s\n", part, text);
        _fail(file, line);
    }
}

size_t from_hex(const char *hex, uint8_t *bytes, size_t capacity)
{
    size_t size = 0;
    for (hex += strspn(hex, " "); *hex; hex += 2 + strspn(hex + 2, " ")) {
        const char pair[] = {hex[0], hex[1], '\0'};
        char *end = NULL;
        assert_true(size < capacity);
        bytes[size++] = (uint8_t)strtoul(pair, &end, 16);
        assert_ptr_equal(end, pair + 2);
    }
    return size;
}

void buffer_append(buffer *b, const void *bytes, size_t size)
{
    if (!b->bytes || b->size + size >= b->capacity) {
        b->capacity = 2 * (b->size + size) + 64;
        b->bytes = realloc(b->bytes, b->capacity);
        if (!b->bytes) {
            abort();
        }
    }
    if (size > 0) {
        memcpy(b->bytes + b->size, bytes, size);
    }
    b->size += size;
    b->bytes[b->size] = '\0';
}

static vivid_status append(void *context, const void *bytes, size_t size)
{
    buffer_append(context, bytes, size);
    return VIVID_OK;
}

vivid_sink buffer_sink(buffer *b)
{
    return (vivid_sink){append, b};
}

const char *buffer_text(const buffer *b)
{
    return b->bytes ? (const char *)b->bytes : "";
}

static vivid_status refuse(void *context, const void *bytes, size_t size)
{
    (void)context;
    (void)bytes;
    (void)size;
    return VIVID_ERROR_IO;
}

vivid_sink failing_sink(void)
{
    return (vivid_sink){refuse, NULL};
}

static buffer read_file(const char *folder, const char *name)
{
    char path[4096];
    buffer content = {0};
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail_msg("cannot open %s", path);
        return content;
    }
    uint8_t piece[16384];
    size_t count;
    do {
        count = fread(piece, 1, sizeof piece, file);
        buffer_append(&content, piece, count);
    } while (count == sizeof piece);
    fclose(file);
    return content;
}

buffer read_data(const char *name)
{
    return read_file(TEST_DATA, name);
}

buffer read_sample(const char *name)
{
    const char *folder = getenv("VIVID_SAMPLES");
    if (!folder || !*folder) {
        print_message("skipped: VIVID_SAMPLES is not set, so there is no %s\n", name);
        skip();
        return (buffer){0};
    }
    return read_file(folder, name);
}

static void record(void *context, const vivid_finding *finding)
{
    findings *list = context;
    const size_t i = list->count++;
    if (i < COUNT_OF(list->items)) {
        snprintf(list->items[i].field, sizeof list->items[i].field, "%s", finding->field);
        snprintf(list->items[i].message, sizeof list->items[i].message, "%s", finding->message);
        list->items[i].finding = *finding;
        list->items[i].finding.field = list->items[i].field;
        list->items[i].finding.message = list->items[i].message;
    }
}

vivid_listener findings_listener(findings *list)
{
    return (vivid_listener){record, list};
}

const vivid_finding *finding_with(const findings *list, const char *code)
{
    for (size_t i = 0; i < min_size(list->count, COUNT_OF(list->items)); i++) {
        if (strcmp(list->items[i].finding.code, code) == 0) {
            return &list->items[i].finding;
        }
    }
    return NULL;
}
