/* Workbooks. Checksums would stop nearly every mutation, so an input that is no archive is packed
 * into one, as its shared strings up to the first NUL and its worksheet after that. */
#include "fuzz.h"
#include "support/archive/zip.h"

#include <string.h>
#include <vivid/readings.h>
#include <vivid/standards.h>

static void count_error(void *context, const vivid_finding *finding)
{
    *(size_t *)context += finding->severity == VIVID_SEVERITY_ERROR;
}

static vivid_status append(void *context, const void *bytes, size_t size)
{
    uint8_t **end = context;
    memcpy(*end, bytes, size);
    *end += size;
    return VIVID_OK;
}

static size_t pack(const uint8_t *data, size_t size, uint8_t *file)
{
    char *text = calloc(size + 2, 1);
    MUST(text);
    memcpy(text, data, size);
    const zip_part parts[] = {{"xl/workbook.xml", "<workbook/>"},
                              {"xl/sharedStrings.xml", text},
                              {"xl/worksheets/sheet1.xml", text + strlen(text) + 1}};
    uint8_t *end = file;
    text_writer writer;
    vivid_text_begin(&writer, &(const vivid_sink){append, &end});
    vivid_zip_write(&writer, parts, COUNT_OF(parts), NULL, NULL);
    MUST(vivid_text_flush(&writer) == VIVID_OK);
    free(text);
    return (size_t)(end - file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static void *memory;
    uint8_t *file = malloc(size + 1024);
    void *store = malloc(vivid_readings_size());
    memory = memory ? memory : malloc(vivid_workbook_size());
    MUST(file && store && memory);
    const vivid_source source = vivid_is_workbook(data, size)
                                    ? vivid_memory_source(data, size)
                                    : vivid_memory_source(file, pack(data, size, file));
    size_t errors = 0;
    const vivid_listener listener = {count_error, &errors};
    vivid_readings *readings = NULL;
    MUST(vivid_readings_init(store, vivid_readings_size(),
                             size % 4 ? VIVID_STANDARD_DISPLAY : VIVID_STANDARD_OF_SHEET,
                             &readings) == VIVID_OK);
    const vivid_status status =
        vivid_workbook_read(readings, memory, vivid_workbook_size(), &source, &listener);
    MUST(status <= VIVID_OK && errors == (status != VIVID_OK));
    free(store);
    free(file);
    return 0;
}
