#include "support/text/writer.h"

#include <string.h>

void vivid_text_begin(text_writer *writer, const vivid_sink *sink)
{
    writer->sink = *sink;
    writer->status = VIVID_OK;
    writer->language = VIVID_LANGUAGE_ENGLISH;
    writer->used = 0;
}

vivid_status vivid_text_flush(text_writer *writer)
{
    if (writer->status == VIVID_OK && writer->used > 0) {
        writer->status = writer->sink.write(writer->sink.context, writer->buffer, writer->used);
    }
    writer->used = 0;
    return writer->status;
}

void vivid_text_bytes(text_writer *writer, const char *bytes, size_t size)
{
    while (size > 0) {
        if (writer->used == sizeof writer->buffer) {
            vivid_text_flush(writer);
        }
        const size_t count = min_size(size, sizeof writer->buffer - writer->used);
        memcpy(writer->buffer + writer->used, bytes, count);
        writer->used += count;
        bytes += count;
        size -= count;
    }
}

void vivid_text_put(text_writer *writer, const char *text)
{
    vivid_text_bytes(writer, text, strlen(text));
}

void vivid_text_repeat(text_writer *writer, char character, size_t count)
{
    while (count-- > 0) {
        vivid_text_bytes(writer, &character, 1);
    }
}
