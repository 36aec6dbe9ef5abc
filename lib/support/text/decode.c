#include "support/text/decode.h"

#include "core/base/bytes.h"
#include "core/base/finding.h"
#include "core/base/source.h"
#include "support/text/gb2312.h"
#include "support/text/number.h"
#include "support/text/utf8.h"

#include <string.h>

enum {
    LONGEST_SEQUENCE = 4,
    BYTE_ORDER_MARK = 0xFEFF
};

static int32_t give_up(text_decoder *decoder, vivid_status status, const char *code,
                       const char *message)
{
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_ERROR, code, "", message);
    finding.line = decoder->line;
    vivid_notify(&decoder->listener, &finding);
    decoder->status = status;
    decoder->is_drained = true;
    decoder->at = decoder->size = 0;
    return TEXT_END;
}

static size_t bytes_left(const text_decoder *decoder)
{
    return decoder->size - decoder->at;
}

/* Moves the unread bytes to the start of the window, and fills the rest. */
static void refill(text_decoder *decoder)
{
    const size_t kept = bytes_left(decoder);
    size_t count = 0;
    memmove(decoder->window, decoder->window + decoder->at, kept);
    decoder->at = 0;
    if (!decoder->is_drained &&
        vivid_source_read(&decoder->source, decoder->offset, decoder->window + kept,
                          TEXT_WINDOW_SIZE - kept, &count) != VIVID_OK) {
        give_up(decoder, VIVID_ERROR_IO, "text.unreadable", "the input could not be read");
        return;
    }
    decoder->offset += count;
    decoder->size = kept + count;
    decoder->is_drained = decoder->size < TEXT_WINDOW_SIZE;
}

static uint32_t load_unit(const uint8_t *bytes, size_t width, bool is_big_endian)
{
    return (uint32_t)(is_big_endian ? load_be(bytes, width) : load_le(bytes, width));
}

/* How much the window looks like text of such units: how many are ASCII, or the most
 * after a mark. Narrow text has no zero byte, so it scores nothing. */
static size_t wide_score(const text_decoder *decoder, size_t width, bool is_big_endian)
{
    size_t ascii = 0;
    for (size_t at = 0; at + width <= decoder->size; at += width) {
        const uint32_t unit = load_unit(decoder->window + at, width, is_big_endian);
        if (at == 0 && unit == BYTE_ORDER_MARK) {
            return decoder->size;
        }
        ascii += unit >= '\t' && unit < 0x7F;
    }
    return ascii;
}

/* In any language, over a quarter of each of our formats is ASCII. */
static void recognise_width(text_decoder *decoder)
{
    for (size_t width = 4; width >= 2; width /= 2) {
        const size_t little = wide_score(decoder, width, false);
        const size_t big = wide_score(decoder, width, true);
        if (4 * (big > little ? big : little) > decoder->size / width) {
            decoder->encoding = width == 4 ? TEXT_UTF32 : TEXT_UTF16;
            decoder->is_big_endian = big > little;
            return;
        }
    }
}

/* The length of the GB18030 sequence that starts at a byte above 7F; 1 if there is none. */
static size_t double_byte_length(const uint8_t *bytes, size_t size)
{
    if (size < 2 || bytes[0] == 0x80 || bytes[0] == 0xFF) {
        return 1;
    }
    if (is_digit((char)bytes[1])) {
        return size >= 4 && bytes[2] > 0x80 && is_digit((char)bytes[3]) ? 4 : 1;
    }
    return bytes[1] >= 0x40 && bytes[1] != 0x7F && bytes[1] != 0xFF ? 2 : 1;
}

static bool looks_like_utf8(const uint8_t *bytes, size_t size)
{
    size_t sound = 0, broken = 0;
    for (size_t i = 0; i < size;) {
        uint32_t character;
        const size_t length = vivid_utf8_decode((const char *)bytes + i, size - i, &character);
        sound += length > 1;
        broken += character == UTF8_INVALID;
        i += length;
    }
    return sound > broken;
}

/* An accented letter before a plain one is a GBK character too, so pairs of that kind prove
 * nothing. One before a backslash is far likelier to be GBK. */
static bool looks_double_byte(const uint8_t *bytes, size_t size)
{
    size_t telling = 0, broken = 0;
    for (size_t i = 0; i < size;) {
        const size_t length = bytes[i] < 0x80 ? 1 : double_byte_length(bytes + i, size - i);
        telling += length == 4 || (length == 2 && (bytes[i + 1] >= 0x80 || bytes[i + 1] == '\\'));
        broken += length == 1 && bytes[i] >= 0x80 && i + LONGEST_SEQUENCE <= TEXT_WINDOW_SIZE;
        i += length;
    }
    return telling > 4 * broken;
}

/* Judged at the first byte beyond ASCII, and once more if UTF-8 then breaks. */
static void recognise_code_page(text_decoder *decoder)
{
    refill(decoder);
    decoder->is_settled = decoder->encoding != TEXT_ASCII;
    if (looks_like_utf8(decoder->window, decoder->size)) {
        decoder->encoding = TEXT_UTF8;
    } else if (looks_double_byte(decoder->window, decoder->size)) {
        decoder->encoding = TEXT_DOUBLE_BYTE;
    } else {
        decoder->encoding = TEXT_SINGLE_BYTE;
    }
}

static bool is_surrogate(uint32_t unit, uint32_t first)
{
    return unit >= first && unit < first + 0x400;
}

static size_t decode_wide(const text_decoder *decoder, uint32_t *character)
{
    const uint8_t *bytes = decoder->window + decoder->at;
    const size_t size = bytes_left(decoder), width = decoder->encoding == TEXT_UTF16 ? 2 : 4;
    *character = TEXT_REPLACEMENT;
    if (size < width) {
        return size;
    }
    const uint32_t unit = load_unit(bytes, width, decoder->is_big_endian);
    const uint32_t next =
        width == 2 && size >= 4 ? load_unit(bytes + 2, 2, decoder->is_big_endian) : 0;
    if (is_surrogate(unit, 0xD800) && is_surrogate(next, 0xDC00)) {
        *character = 0x10000 + ((unit - 0xD800) << 10) + (next - 0xDC00);
        return 4;
    }
    if (unit <= 0x10FFFF && !is_surrogate(unit, 0xD800) && !is_surrogate(unit, 0xDC00)) {
        *character = unit;
    }
    return width;
}

static size_t decode_double_byte(const uint8_t *bytes, size_t size, uint32_t *character)
{
    const size_t length = double_byte_length(bytes, size);
    *character = length == 2 ? vivid_gb2312_character(bytes[0], bytes[1]) : UTF8_INVALID;
    *character = *character == UTF8_INVALID ? TEXT_REPLACEMENT : *character;
    return length;
}

/* Decodes what starts at a byte above 7F. */
static size_t decode_narrow(const text_decoder *decoder, uint32_t *character)
{
    const uint8_t *bytes = decoder->window + decoder->at;
    if (decoder->encoding == TEXT_DOUBLE_BYTE) {
        return decode_double_byte(bytes, bytes_left(decoder), character);
    }
    if (decoder->encoding == TEXT_SINGLE_BYTE) {
        *character = bytes[0] >= 0xA0 ? bytes[0] : TEXT_REPLACEMENT;
        return 1;
    }
    return vivid_utf8_decode((const char *)bytes, bytes_left(decoder), character);
}

static int32_t read_beyond_ascii(text_decoder *decoder)
{
    uint32_t character;
    size_t length = decode_narrow(decoder, &character);
    if (decoder->encoding == TEXT_ASCII || (character == UTF8_INVALID && !decoder->is_settled)) {
        recognise_code_page(decoder);
        if (decoder->status != VIVID_OK) {
            return TEXT_END;
        }
        length = decode_narrow(decoder, &character);
    }
    decoder->at += length;
    return character == UTF8_INVALID ? TEXT_REPLACEMENT : (int32_t)character;
}

static int32_t read_character(text_decoder *decoder)
{
    if (bytes_left(decoder) < LONGEST_SEQUENCE) {
        refill(decoder);
    }
    if (bytes_left(decoder) == 0) {
        return TEXT_END;
    }
    uint32_t character = decoder->window[decoder->at];
    if (decoder->encoding >= TEXT_UTF16) {
        decoder->at += decode_wide(decoder, &character);
    } else if (character >= 0x80) {
        return read_beyond_ascii(decoder);
    } else {
        decoder->at++;
    }
    return character != 0 ? (int32_t)character
                          : give_up(decoder, VIVID_ERROR_FOREIGN, "text.binary",
                                    "this is not a text file: it has a NUL character");
}

int32_t vivid_decoder_take_any(text_decoder *decoder)
{
    const int32_t taken = decoder->current;
    decoder->line += taken == '\n';
    int32_t next = read_character(decoder);
    if (next == '\n' && decoder->after_return) {
        next = read_character(decoder);
    }
    decoder->after_return = next == '\r';
    decoder->current = next == '\r' ? '\n' : next;
    return taken;
}

void vivid_decoder_begin(text_decoder *decoder, const vivid_source *source,
                         const vivid_listener *listener)
{
    *decoder = (text_decoder){.line = 1, .source = *source};
    if (listener) {
        decoder->listener = *listener;
    }
    refill(decoder);
    if (decoder->size >= 3 && memcmp(decoder->window, "\xEF\xBB\xBF", 3) == 0) {
        decoder->encoding = TEXT_UTF8;
        decoder->is_settled = true;
    } else {
        recognise_width(decoder);
    }
    /* Programs that add a mark do not all look for one that is there. */
    do {
        vivid_decoder_take(decoder);
    } while (decoder->current == BYTE_ORDER_MARK);
}
