#include "io/sheets.h"

#include "io/files.h"
#include "io/messages.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_PIPED_WORKBOOK = 64 << 20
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
    uint8_t *piped =
        in->source.length < 0 ? input_read_all(in, LARGEST_PIPED_WORKBOOK, &size) : NULL;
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
