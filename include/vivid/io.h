/* How bytes enter and leave libvivid, which opens no file itself. */
#ifndef VIVID_IO_H
#define VIVID_IO_H

#include <vivid/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The length of a source that cannot seek. */
#define VIVID_LENGTH_UNKNOWN (-1)

/* An input. `read` copies up to `size` bytes from `offset` and returns how many: 0 at the end,
 * negative on failure. With a known length it is never asked for bytes beyond that length. With
 * VIVID_LENGTH_UNKNOWN (a pipe) it is asked for each byte once, in order from offset 0; a reader
 * that has to seek then fails with VIVID_ERROR_UNSUPPORTED. */
typedef struct vivid_source {
    int64_t length;
    int64_t (*read)(void *context, uint64_t offset, void *buffer, size_t size);
    void *context;
} vivid_source;

/* A source over bytes in memory, which must outlive it. */
VIVID_API vivid_source vivid_memory_source(const void *bytes, size_t size);

/* An output. `write` takes all `size` bytes and returns VIVID_OK. Any other status ends the
 * writing, and is what the writing function returns. Text is UTF-8 with "\n" line ends. */
typedef struct vivid_sink {
    vivid_status (*write)(void *context, const void *bytes, size_t size);
    void *context;
} vivid_sink;

/* The forms of tables and reports. Each writer says which it has, and refuses the others with
 * VIVID_ERROR_UNSUPPORTED. */
enum {
    VIVID_FORMAT_TEXT = 0, /* for people: aligned, with units; the layout may change */
    VIVID_FORMAT_CSV = 1,  /* one header row; columns may be added */
    VIVID_FORMAT_JSON = 2, /* an object with "format" and "version"; keys may be added */
    VIVID_FORMAT_HTML = 3,
    VIVID_FORMAT_SVG = 4,
    VIVID_FORMAT_XLSX = 5 /* a workbook with the CSV's columns */
};

/* Of the words in a sheet or a report. Ids, columns, keys and verdicts in data never change. */
enum {
    VIVID_LANGUAGE_ENGLISH = 0,
    VIVID_LANGUAGE_CHINESE = 1 /* simplified; a language model's translation */
};

#ifdef __cplusplus
}
#endif
#endif
