/* Runs a fuzz target over every file in a folder, and over cuts of each, without libFuzzer. */
#include "fuzz.h"

#include <dirent.h>
#include <string.h>

enum {
    LARGEST_INPUT = 1 << 20,
    CUTS = 64
};

/* Each run gets memory of exactly its size, so that a sanitizer sees any read beyond it. */
static void run_on_copy(const uint8_t *bytes, size_t size)
{
    uint8_t *copy = malloc(size ? size : 1);
    MUST(copy != NULL);
    memcpy(copy, bytes, size);
    LLVMFuzzerTestOneInput(copy, size);
    free(copy);
}

static void replay(const char *folder, const char *name)
{
    static uint8_t bytes[LARGEST_INPUT];
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "rb");
    MUST(file != NULL);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    MUST(feof(file));
    fclose(file);
    printf("%s\n", name);
    fflush(stdout);
    run_on_copy(bytes, size);
    for (size_t cut = 0; cut < size; cut += size / CUTS + 1) {
        run_on_copy(bytes, cut);
    }
}

int main(int argc, char **argv)
{
    DIR *folder = argc == 2 ? opendir(argv[1]) : NULL;
    MUST(folder != NULL);
    size_t count = 0;
    for (const struct dirent *entry; (entry = readdir(folder)) != NULL;) {
        if (entry->d_name[0] != '.') {
            replay(argv[1], entry->d_name);
            count++;
        }
    }
    closedir(folder);
    MUST(count > 0);
    return 0;
}
