/* A text file, however it was saved, as Unicode characters with line numbers. The source is read
 * once and in order, so it may be a pipe.
 *
 * UTF-8, UTF-16 and UTF-32 are recognised with or without a byte-order mark, which is dropped.
 * CRLF and CR become LF. A broken sequence becomes U+FFFD. Text in a legacy code page may be
 * approximate, but the ASCII around it is exact. */
#ifndef VIVID_TEXT_DECODE_H
#define VIVID_TEXT_DECODE_H

#include "core/base/common.h"

#include <vivid/io.h>

enum {
    TEXT_END = -1, /* in place of a character: the text has ended, or the decoder has failed */
    TEXT_REPLACEMENT = 0xFFFD,
    TEXT_WINDOW_SIZE = 4096 /* an encoding is judged by this many bytes */
};

typedef enum text_encoding {
    TEXT_ASCII, /* so far: the first other byte decides among the next three */
    TEXT_UTF8,
    TEXT_SINGLE_BYTE, /* such as Windows-1252: read as Latin-1, with U+FFFD for 80 to 9F */
    TEXT_DOUBLE_BYTE, /* GBK or GB18030: U+FFFD for what GB 2312 lacks */
    TEXT_UTF16,
    TEXT_UTF32
} text_encoding;

typedef struct text_decoder {
    int32_t current;        /* the character at hand, or TEXT_END */
    int64_t line;           /* its line, from 1; a line end belongs to the line that it ends */
    vivid_status status;    /* negative after a failure, which the listener has been told of */
    text_encoding encoding; /* what the text so far is in */
    /* The rest is the decoder's own. */
    vivid_source source;
    vivid_listener listener;
    bool is_big_endian, is_settled, is_drained, after_return;
    uint64_t offset; /* of the next read */
    size_t at, size;
    uint8_t window[TEXT_WINDOW_SIZE];
} text_decoder;

/* Makes the first character current. `listener` may be NULL. The failures, now or later, are
 *   text.unreadable  VIVID_ERROR_IO
 *   text.binary      VIVID_ERROR_FOREIGN: a NUL character, which no text has */
void vivid_decoder_begin(text_decoder *decoder, const vivid_source *source,
                         const vivid_listener *listener);

/* Returns the current character, and moves on to the next. */
int32_t vivid_decoder_take_any(text_decoder *decoder);

/* The same, with no call within a run of printable ASCII, which is most of any file. */
static inline int32_t vivid_decoder_take(text_decoder *decoder)
{
    const int32_t taken = decoder->current;
    const uint8_t next = decoder->at < decoder->size ? decoder->window[decoder->at] : 0;
    if (taken < ' ' || next < ' ' || next >= 0x80 || decoder->encoding >= TEXT_UTF16) {
        return vivid_decoder_take_any(decoder);
    }
    decoder->at++;
    decoder->current = next;
    return taken;
}

static inline bool is_legacy_encoding(text_encoding encoding)
{
    return encoding == TEXT_SINGLE_BYTE || encoding == TEXT_DOUBLE_BYTE;
}

#endif
