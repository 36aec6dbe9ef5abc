#include "support/text/hex_words.h"

#include "support/text/number.h"

#include <string.h>

static bool is_among(int32_t character, const char *set)
{
    return character > 0 && character < 0x80 && strchr(set, character) != NULL;
}

/* A Chinese keyboard types ASCII in full width, and a web page has its own spaces and quotes. */
static int32_t plain(int32_t character)
{
    if (character >= 0xFF01 && character <= 0xFF5E) {
        return character - 0xFF01 + '!';
    }
    const bool is_gap = character == 0xA0 || character == 0x3000 || character == 0xFEFF ||
                        (character >= 0x2000 && character <= 0x202F) ||
                        (character > 0 && character < ' ' && character != '\n');
    return is_gap ? ' ' : character;
}

/* A dump that was copied from a terminal may keep its colours, as ESC [ numbers m. */
static int32_t peek(text_decoder *decoder)
{
    while (decoder->current == 0x1B) {
        do {
            vivid_decoder_take(decoder);
        } while (is_among(decoder->current, "[0123456789;"));
        if (is_among(decoder->current, "mK")) {
            vivid_decoder_take(decoder);
        }
    }
    return plain(decoder->current);
}

static bool at_line_end(text_decoder *decoder)
{
    return peek(decoder) == '\n' || peek(decoder) == TEXT_END;
}

static bool is_separator(int32_t character)
{
    return is_among(character, " ,;:|{}[]()<>\"'`=\\-");
}

static bool at_word_end(text_decoder *decoder)
{
    return at_line_end(decoder) || is_separator(peek(decoder)) || is_among(peek(decoder), "/#");
}

static bool take_among(text_decoder *decoder, const char *set)
{
    return is_among(peek(decoder), set) && vivid_decoder_take(decoder) != TEXT_END;
}

static void skip_line(text_decoder *decoder)
{
    while (!at_line_end(decoder)) {
        vivid_decoder_take(decoder);
    }
}

/* Returns whether the comment goes on past this line. */
static bool skip_c_comment(text_decoder *decoder)
{
    while (!at_line_end(decoder)) {
        if (vivid_decoder_take(decoder) == '*' && take_among(decoder, "/")) {
            return false;
        }
    }
    return true;
}

static void take_hex_digits(text_decoder *decoder, hex_word *word)
{
    int32_t digit;
    while (word->digit_count < HEX_WORD_DIGITS &&
           (digit = vivid_hex_digit((uint32_t)peek(decoder))) >= 0) {
        word->digits[word->digit_count++] = (uint8_t)digit;
        vivid_decoder_take(decoder);
    }
}

static hex_word read_word(text_decoder *decoder)
{
    hex_word word = {.is_star = take_among(decoder, "*")};
    take_hex_digits(decoder, &word);
    const bool may_be_mark = word.digit_count <= 1 && word.digits[0] == 0;
    if (may_be_mark && take_among(decoder, "xX$")) {
        word.is_marked = true;
        word.digit_count = 0;
        take_hex_digits(decoder, &word);
    }
    if (word.digit_count == HEX_WORD_DIGITS) {
        return word;
    }
    word.is_marked |= take_among(decoder, "hHuU");
    if (at_word_end(decoder) && !(word.is_star && word.digit_count > 0)) {
        return word;
    }
    while (!at_word_end(decoder)) {
        vivid_decoder_take(decoder);
    }
    return (hex_word){.digit_count = 0};
}

static void read_next(text_decoder *decoder, hex_line *line)
{
    if (line->in_comment) {
        line->in_comment = skip_c_comment(decoder);
    } else if (is_separator(peek(decoder))) {
        vivid_decoder_take(decoder);
    } else if (!at_word_end(decoder)) {
        line->words[line->count++] = read_word(decoder);
    } else if (!take_among(decoder, "/") || peek(decoder) == '/') {
        skip_line(decoder);
    } else if (take_among(decoder, "*")) {
        line->in_comment = true;
    } else {
        line->words[line->count++] = (hex_word){.digit_count = 0}; /* a lone slash is text */
    }
}

bool vivid_hex_line_read(text_decoder *decoder, hex_line *line)
{
    if (decoder->current == TEXT_END) {
        return false;
    }
    line->count = 0;
    line->number = decoder->line;
    while (!at_line_end(decoder) && line->count < HEX_LINE_WORDS) {
        read_next(decoder, line);
    }
    if (at_line_end(decoder)) {
        vivid_decoder_take(decoder);
    }
    return true;
}

size_t vivid_hex_word_bytes(const hex_word *word, uint8_t bytes[HEX_WORD_DIGITS / 2])
{
    if (word->digit_count == 1 && word->is_marked) {
        bytes[0] = word->digits[0];
        return 1;
    }
    const size_t digits = min_size(word->digit_count, HEX_WORD_DIGITS);
    const size_t count = digits % 2 == 0 ? digits / 2 : 0;
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(word->digits[2 * i] << 4 | word->digits[2 * i + 1]);
    }
    return count;
}

bool vivid_hex_word_number(const hex_word *word, uint32_t radix, uint32_t *number)
{
    *number = 0;
    for (size_t i = 0; i < word->digit_count; i++) {
        if (word->digits[i] >= radix) {
            return false;
        }
        *number = *number * radix + word->digits[i];
    }
    return word->digit_count > 0;
}
