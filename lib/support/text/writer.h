/* Buffered text output. The first failure sticks, so a caller writes freely and asks once. */
#ifndef VIVID_TEXT_WRITER_H
#define VIVID_TEXT_WRITER_H

#include "core/base/common.h"

#include <vivid/io.h>

typedef struct text_writer {
    vivid_sink sink;
    vivid_status status;
    uint32_t language; /* VIVID_LANGUAGE_* of what is said through language/say.h */
    size_t used;
    char buffer[1024];
} text_writer;

void vivid_text_begin(text_writer *writer, const vivid_sink *sink);

/* Hands over what is buffered, and returns the first failure. Writing may go on afterwards. */
vivid_status vivid_text_flush(text_writer *writer);

void vivid_text_bytes(text_writer *writer, const char *bytes, size_t size);
void vivid_text_put(text_writer *writer, const char *text);
void vivid_text_repeat(text_writer *writer, char character, size_t count);

#endif
