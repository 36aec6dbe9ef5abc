/* A hex dump, line by line, as words. Spaces and punctuation separate them, and comments in the
 * manner of C or of a shell are dropped. What the words mean is the caller's business. */
#ifndef VIVID_TEXT_HEX_WORDS_H
#define VIVID_TEXT_HEX_WORDS_H

#include "support/text/decode.h"

enum {
    HEX_WORD_DIGITS = 32, /* a longer word goes on as the next word */
    HEX_LINE_WORDS = 160  /* a longer line goes on as the next line */
};

/* A number may be marked as in 0x1F, \x1F, $1F, 1Fh or 0x1Fu. */
typedef struct hex_word {
    uint8_t digits[HEX_WORD_DIGITS]; /* 0 to 15 each */
    uint8_t digit_count;             /* 0 if the word is no number */
    bool is_marked;
    bool is_star; /* a lone '*' */
} hex_word;

typedef struct hex_line {
    hex_word words[HEX_LINE_WORDS];
    size_t count;
    int64_t number;
    bool in_comment; /* the line ends inside a comment; clear it to read the next line afresh */
} hex_line;

/* Reads the next line over the last; start from all zeros. False at the end of the text. */
bool vivid_hex_line_read(text_decoder *decoder, hex_line *line);

/* Stores the word's bytes as written, and returns how many: 0 unless it is whole bytes. */
size_t vivid_hex_word_bytes(const hex_word *word, uint8_t bytes[HEX_WORD_DIGITS / 2]);

/* The word as a number in a radix up to 16, modulo 2^32. False if it is none. */
bool vivid_hex_word_number(const hex_word *word, uint32_t radix, uint32_t *number);

#endif
