/* The asset map's reader and the walk through a package. The input is files with "~~" between
 * them: the asset map, then those whose paths end in 1, 2 and so on. */
#include "dci_check.h"

#include <string.h>

typedef struct folder {
    const uint8_t *data;
    size_t size;
    int open_count;
} folder;

static size_t end_of_file(const folder *f, size_t at)
{
    while (at < f->size && !(at + 1 < f->size && memcmp(f->data + at, "~~", 2) == 0)) {
        at++;
    }
    return at;
}

static vivid_status open_file(void *context, const char *path, vivid_source *source)
{
    folder *f = context;
    MUST(*path && *path != '/' && !strchr(path, '\\') && f->open_count == 0);
    MUST(strcmp(path, "..") != 0 && strncmp(path, "../", 3) != 0 && !strstr(path, "/../"));
    const int number = strcmp(path, "ASSETMAP") == 0 ? 0 : path[strlen(path) - 1] & 15;
    size_t start = 0;
    for (int i = 0; i < number; i++) {
        start = end_of_file(f, start) + 2;
    }
    if (start > f->size) {
        return VIVID_ERROR_NOT_FOUND;
    }
    *source = vivid_memory_source(f->data + start, end_of_file(f, start) - start);
    f->open_count++;
    return VIVID_OK;
}

static void close_file(void *context)
{
    ((folder *)context)->open_count--;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    folder f = {data, size, 0};
    const vivid_dci_folder callbacks = {open_file, close_file, &f};
    const size_t bytes = vivid_dci_package_size(MOST_ASSETS);
    void *memory = malloc(bytes);
    check_run run;
    MUST(memory);
    begin_run(&run, MOST_ASSETS + 1);
    end_run(&run, vivid_dci_check_package(memory, bytes, &callbacks, &run.listener, run.report));
    MUST(f.open_count == 0);
    free(memory);
    return 0;
}
