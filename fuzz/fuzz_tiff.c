/* The TIFF reader, and that what it reads is written and read back the same. */
#include "fuzz.h"

#include <string.h>
#include <vivid/tiff.h>

static vivid_status append(void *context, const void *bytes, size_t size)
{
    uint8_t **end = context;
    memcpy(*end, bytes, size);
    *end += size;
    return VIVID_OK;
}

static void write_and_read_back(vivid_picture picture, size_t bytes)
{
    const void *samples = picture.planes[0];
    uint8_t *file = malloc(bytes + 1024);
    uint8_t *end = file;
    const vivid_sink sink = {append, &end};
    MUST(file && vivid_tiff_write_header(picture.width, picture.height, &sink) == VIVID_OK);
    MUST(vivid_tiff_write_rows(&picture, &sink) == VIVID_OK);
    const vivid_source source = vivid_memory_source(file, (size_t)(end - file));
    void *again = malloc(bytes);
    MUST(again && vivid_picture_attach(&picture, again, bytes) == VIVID_OK);
    MUST(vivid_tiff_read(&source, NULL, &picture) == VIVID_OK && !memcmp(again, samples, bytes));
    free(again);
    free(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const vivid_source source = vivid_memory_source(data, size);
    uint32_t width = 0;
    uint32_t height = 0;
    if (vivid_tiff_read_size(&source, NULL, &width, &height) != VIVID_OK) {
        return 0;
    }
    vivid_picture picture;
    vivid_picture_init(&picture, sizeof picture, VIVID_PIXELS_RGB, size % 2 ? 12 : 16, width,
                       height);
    const size_t bytes = vivid_picture_bytes(&picture);
    MUST(bytes > 0 && bytes / 1032 <= size);
    void *samples = malloc(bytes);
    MUST(samples && vivid_picture_attach(&picture, samples, bytes) == VIVID_OK);
    if (vivid_tiff_read(&source, NULL, &picture) == VIVID_OK) {
        write_and_read_back(picture, bytes);
    }
    free(samples);
    return 0;
}
